//! Fills a draft and its places side by side, for all readers.

use super::{Expected, GlrDirective, GrammarFile, Message, Notation, Places, SourcePlaces, Span};
use crate::collections::IndexSet;
use crate::grammar::{
    AltId, Associativity, Draft, Grammar, Precedence, Rule, RuleId, RuleKind, Symbol, Token,
    TokenId,
};

pub(super) struct Builder {
    pub draft: Draft,
    pub places: Places,
    pub aliases: Vec<(String, TokenId)>,
    pub glr_directives: Vec<(GlrDirective, Span)>,
    pub warnings: Vec<Message>,
    pub notes: Vec<Message>,
    starts: IndexSet<RuleId>,
}

/// What a precedence directive, written without its `%`, declares.
pub(super) fn associativity(directive: &str) -> Option<Associativity> {
    match directive {
        "left" => Some(Associativity::Left),
        "right" => Some(Associativity::Right),
        "nonassoc" | "binary" => Some(Associativity::NonAssoc),
        "precedence" => Some(Associativity::Undeclared),
        _ => None,
    }
}

impl Builder {
    pub fn new() -> Self {
        let mut places = Places::default();
        places.tokens.push(0..0);
        places.precedences.push(None);
        let (aliases, glr_directives, warnings, notes, starts) = Default::default();
        Self { draft: Draft::default(), places, aliases, glr_directives, warnings, notes, starts }
    }

    pub fn add_token(&mut self, token: Token, span: Span) -> TokenId {
        self.places.tokens.push(span);
        self.places.precedences.push(None);
        self.draft.tokens.push(token)
    }

    pub fn add_rule(&mut self, name: &str, kind: RuleKind, span: Span) -> RuleId {
        self.places.rules.push(span);
        self.draft.rules.push(Rule { name: name.to_owned(), kind })
    }

    pub fn add_alternative(
        &mut self,
        rule: RuleId,
        symbols: Vec<Symbol>,
        places: SourcePlaces,
    ) -> AltId {
        self.places.sources.push(places);
        self.draft.add_alternative(rule, symbols)
    }

    pub fn set_precedence(
        &mut self,
        token: TokenId,
        precedence: Precedence,
        span: Span,
    ) -> Result<(), Message> {
        let declared = &mut self.draft.tokens[token];
        if declared.precedence.replace(precedence).is_some() {
            let text = format!("`{}` already has a precedence; declare it once", declared.name);
            return Err(Message::at(span, text));
        }
        self.places.precedences[token] = Some(span);
        Ok(())
    }

    pub fn add_start(&mut self, rule: RuleId) {
        if self.starts.insert(rule) {
            self.draft.starts.push(rule);
        }
    }

    /// A literal reads as its text only where that is one visible word which means nothing else.
    pub fn drop_ambiguous_literals(&mut self) {
        let draft = &mut self.draft;
        let mut taken: IndexSet<String> = draft.tokens.iter().map(|t| t.name.clone()).collect();
        for token in draft.tokens.iter_mut() {
            token.literal.take_if(|text| {
                text.is_empty()
                    || text.contains(|c: char| c.is_whitespace() || c.is_control())
                    || !taken.insert(text.clone())
            });
        }
    }

    pub fn finish(self, notation: Notation) -> Result<GrammarFile, Message> {
        let Self { draft, places, aliases, glr_directives, warnings, notes, .. } = self;
        let grammar = checked(draft, &places)?;
        Ok(GrammarFile {
            grammar,
            notation,
            places,
            aliases,
            expected: Expected::default(),
            expected_of: Vec::new(),
            lr_type: None,
            glr_directives,
            keeps_unreachable_states: false,
            warnings,
            notes,
        })
    }
}

impl GrammarFile {
    /// Makes the rule called `name` the only start symbol.
    pub fn start_at(&mut self, name: &str) -> Result<(), Message> {
        let mut draft = self.grammar.draft().clone();
        let rule = draft.rules.ids().find(|&rule| draft.rules[rule].name == name);
        draft.starts =
            vec![rule.ok_or_else(|| Message::general(format!("there is no rule `{name}`")))?];
        self.grammar = checked(draft, &self.places)?;
        Ok(())
    }
}

fn checked(draft: Draft, places: &Places) -> Result<Grammar, Message> {
    let grammar = Grammar::new(draft).map_err(|limit| Message::general(limit.to_string()))?;
    if let Some(&start) = grammar.starts().iter().find(|&&rule| !grammar.is_productive(rule)) {
        let text = format!(
            "the start symbol `{}` derives no sentence: each of its alternatives needs a rule that never ends",
            grammar[start].name
        );
        return Err(Message::at(places.rules[start].clone(), text));
    }
    Ok(grammar)
}
