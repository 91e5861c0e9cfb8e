//! The grammar model.
//!
//! A front end fills a [`Draft`]. [`Grammar::new`] adds the accepting alternatives, leaves out the
//! useless ones and numbers the items. Every id of the draft means the same in the grammar, so a
//! front end can map ids back to its own places.

mod draft;
mod useful;

pub use draft::{
    AltId, Alternative, Associativity, Draft, Level, Precedence, Preference, Rule, RuleId,
    RuleKind, SourceId, Symbol, Token, TokenId,
};
pub(crate) use useful::rules_deriving;

use crate::collections::{Id, IdSet, IdVec, IndexSet};
use crate::limits::{MAX_ITEMS, MAX_TOKENS, TooLarge};

crate::id_type! {
    /// An alternative with a dot in it. The items of one alternative are consecutive.
    pub Item
}

impl Item {
    /// The item with the dot one symbol further right.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }

    /// The item with the dot one symbol further left.
    pub fn retreated(self) -> Self {
        Self(self.0 - 1)
    }
}

/// A set of tokens.
pub type TokenSet = IdSet<TokenId>;

/// A finished grammar. Indexing it with an id gives the token, rule or alternative.
#[derive(Clone, Debug)]
pub struct Grammar {
    draft: Draft,
    rules: IdVec<RuleId, Rule>,
    alternatives: IdVec<AltId, Alternative>,
    accepting: Vec<AltId>,
    productive: IdSet<RuleId>,
    useful: IdVec<RuleId, Vec<AltId>>,
    first_item: IdVec<AltId, Item>,
    items: IdVec<Item, (AltId, Option<Symbol>)>,
}

impl Grammar {
    /// Finishes `draft`, or refuses it for its size.
    pub fn new(draft: Draft) -> Result<Self, TooLarge> {
        if draft.tokens.len() - 1 > MAX_TOKENS {
            return Err(TooLarge::Tokens);
        }
        if draft.alternatives.iter().map(|alt| alt.symbols.len() + 1).sum::<usize>() > MAX_ITEMS {
            return Err(TooLarge::Items);
        }
        let (mut rules, mut alternatives) = (draft.rules.clone(), draft.alternatives.clone());
        let mut accepting = Vec::new();
        let mut primed = IndexSet::default();
        for rule in rules.iter().filter(|rule| rule.name.ends_with('\'')) {
            primed.insert(rule.name.clone());
        }
        for &start in &draft.starts {
            let mut name = format!("{}'", rules[start].name);
            while !primed.insert(name.clone()) {
                name.push('\'');
            }
            let rule = rules.push(Rule { name, kind: RuleKind::Accepting });
            accepting.push(alternatives.push(Alternative::new(rule, vec![Symbol::Rule(start)])));
        }
        let productive = rules_deriving(rules.len(), &alternatives, true);
        let useful = useful::alternatives(rules.len(), &alternatives, &accepting, &productive);
        let (mut first_item, mut items) = (IdVec::default(), IdVec::default());
        for (id, alternative) in alternatives.entries() {
            first_item.push(items.next_id());
            for &symbol in &alternative.symbols {
                items.push((id, Some(symbol)));
            }
            items.push((id, None));
        }
        Ok(Self { draft, rules, alternatives, accepting, productive, useful, first_item, items })
    }

    /// What the grammar was made from; a changed copy makes a variant with the same ids.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// All tokens, [`TokenId::END`] first.
    pub fn tokens(&self) -> &IdVec<TokenId, Token> {
        &self.draft.tokens
    }

    /// The draft's rules, useless ones included, then one accepting rule per start.
    pub fn rules(&self) -> &IdVec<RuleId, Rule> {
        &self.rules
    }

    /// The draft's alternatives, useless ones included, then the accepting ones.
    pub fn alternatives(&self) -> &IdVec<AltId, Alternative> {
        &self.alternatives
    }

    /// The start symbols.
    pub fn starts(&self) -> &[RuleId] {
        &self.draft.starts
    }

    /// `S' -> S` for each start symbol `S`.
    pub fn accepting(&self) -> &[AltId] {
        &self.accepting
    }

    /// Whether reducing `alt` accepts the input.
    pub fn is_accepting(&self, alt: AltId) -> bool {
        alt.index() >= self.draft.alternatives.len()
    }

    /// The alternatives of `rule` that take part in some sentence, in order.
    #[inline]
    pub fn alternatives_of(&self, rule: RuleId) -> &[AltId] {
        &self.useful[rule]
    }

    /// The alternatives that take part in some sentence, and the accepting ones, in order.
    pub fn useful_alternatives(&self) -> impl Iterator<Item = (AltId, &Alternative)> {
        self.alternatives.entries().filter(|&(id, _)| self.is_useful(id))
    }

    /// Whether `alt` takes part in some sentence, or is accepting.
    pub fn is_useful(&self, alt: AltId) -> bool {
        self.useful[self[alt].rule].binary_search(&alt).is_ok()
    }

    /// Whether `rule` derives any sentence.
    pub fn is_productive(&self, rule: RuleId) -> bool {
        self.productive.contains(rule)
    }

    /// Whether `symbol` is a [tail](RuleKind::Tail).
    pub fn is_tail(&self, symbol: Symbol) -> bool {
        symbol.rule().is_some_and(|rule| self[rule].kind == RuleKind::Tail)
    }

    /// The name of `symbol` as the grammar writes it.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self[token].name,
            Symbol::Rule(rule) => &self[rule].name,
        }
    }

    /// The precedence that `alt` takes from its [`Alternative::precedence`] token.
    pub fn precedence(&self, alt: AltId) -> Option<Precedence> {
        self[self[alt].precedence?].precedence
    }

    /// An empty set with room for this grammar's tokens.
    pub fn no_tokens(&self) -> TokenSet {
        TokenSet::new(self.tokens().len())
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    /// The item of `alt` with `dot` symbols before the dot.
    #[inline(always)]
    pub fn item(&self, alt: AltId, dot: usize) -> Item {
        Item::new(self.first_item[alt].index() + dot)
    }

    /// The alternative of `item`.
    #[inline(always)]
    pub fn alt_of(&self, item: Item) -> AltId {
        self.items[item].0
    }

    /// How many symbols stand before the dot of `item`.
    pub fn dot(&self, item: Item) -> usize {
        item.index() - self.first_item[self.alt_of(item)].index()
    }

    /// The symbol after the dot of `item`.
    #[inline(always)]
    pub fn next_symbol(&self, item: Item) -> Option<Symbol> {
        self.items[item].1
    }

    /// All symbols after the dot of `item`.
    pub fn rest(&self, item: Item) -> &[Symbol] {
        &self[self.alt_of(item)].symbols[self.dot(item)..]
    }
}

macro_rules! index_by {
    ($id:ty => $output:ty, $($field:ident).+) => {
        impl std::ops::Index<$id> for Grammar {
            type Output = $output;

            #[inline(always)]
            fn index(&self, id: $id) -> &$output {
                &self.$($field).+[id]
            }
        }
    };
}

index_by!(TokenId => Token, draft.tokens);
index_by!(RuleId => Rule, rules);
index_by!(AltId => Alternative, alternatives);
