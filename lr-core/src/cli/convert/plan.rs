//! Rewrites what yacc can say and the macro cannot: alternatives of one rule in several places,
//! the end of the input as a symbol, and an alternative stripped of its last token's precedence.

use crate::cli::read::{GrammarFile, Message};
use crate::collections::{Id, IdVec, components};
use crate::grammar::{
    Alternative, Associativity, Draft, Grammar, Level, Precedence, RuleId, RuleKind, Symbol, Token,
    TokenId, TokenSet,
};
use crate::limits::TooLarge;
use crate::table::Construction;

/// The grammar of the module. Tokens, rules and sources keep the ids that they have in the file.
pub(super) struct Plan {
    /// Only useful alternatives, grouped by rule, in the order in which they are written.
    pub grammar: Grammar,
    /// The tokens that some alternative has.
    pub used: TokenSet,
    /// The ordinary token that stands for token 0, if an alternative has that.
    pub end: Option<TokenId>,
}

impl Plan {
    pub fn new(
        file: &GrammarFile,
        written: &Construction,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, TooLarge> {
        let order = rule_order(written, file, warnings);
        let alts = order.iter().flat_map(|&rule| file.grammar.alternatives_of(rule));
        let alternatives = alts.map(|&alt| file.grammar[alt].clone()).collect();
        let mut draft = Draft { alternatives, ..file.grammar.draft().clone() };
        let end = replace_end(&mut draft, file);
        rank_the_unranked(&mut draft);
        let mut used = TokenSet::new(draft.tokens.len());
        for symbol in draft.alternatives.iter().flat_map(|alternative| &alternative.symbols) {
            if let Symbol::Token(token) = *symbol {
                used.insert(token);
            }
        }
        Ok(Self { grammar: Grammar::new(draft)?, used, end })
    }

    /// The grammar with an alternative for each dropped rule, which a check would take for a mistake.
    pub fn checkable(&self) -> Result<Grammar, TooLarge> {
        let mut draft = self.grammar.draft().clone();
        for rule in draft.rules.ids().filter(|&rule| !self.grammar.is_productive(rule)) {
            draft.alternatives.push(Alternative::new(rule, Vec::new()));
        }
        Grammar::new(draft)
    }
}

crate::id_type!(Position);

/// The file's order, with mid-rule actions after their rule. Of two reductions in one cell the
/// earlier wins, so a rule moves up where that is needed to keep the winner.
fn rule_order(
    built: &Construction,
    file: &GrammarFile,
    warnings: &mut Vec<Message>,
) -> Vec<RuleId> {
    let grammar = &built.grammar;
    let mut rules = Vec::new();
    for (id, _) in grammar.draft().rules.entries().filter(|each| each.1.kind == RuleKind::Written) {
        rules.push(id);
        for &symbol in grammar.alternatives_of(id).iter().flat_map(|&alt| &grammar[alt].symbols) {
            match symbol {
                Symbol::Rule(rule) if grammar[rule].kind == RuleKind::MidRule => rules.push(rule),
                _ => {}
            }
        }
    }
    let rules: IdVec<Position, RuleId> = rules.into();
    let mut position: IdVec<RuleId, _> = IdVec::filled(Position::new(0), grammar.rules().len());
    rules.entries().for_each(|(at, &rule)| position[rule] = at);
    let mut comes_after: IdVec<Position, Vec<Position>> = IdVec::filled(Vec::new(), rules.len());
    for contest in built.table.contests.iter().filter(|contest| !contest.is_fork) {
        if let [winner, losers @ ..] = &contest.resolution.reductions[..]
            && !contest.resolution.shift
        {
            for &loser in losers {
                comes_after[position[grammar[loser].rule]].push(position[grammar[*winner].rule]);
            }
        }
    }
    let mut order = Vec::new();
    for mut group in components(&comes_after) {
        group.sort_unstable();
        if let [first, second, ..] = group[..] {
            let (first, second) = (rules[first], rules[second]);
            let text = format!(
                "`{}` and `{}` each win a reduce/reduce conflict in the file; with each rule in one place, the earlier rule wins them all",
                grammar[first].name, grammar[second].name
            );
            warnings.push(Message { text, span: Some(file.places.rules[second].clone()) });
        }
        order.extend(group.into_iter().map(|at| rules[at]));
    }
    order
}

fn replace_end(draft: &mut Draft, file: &GrammarFile) -> Option<TokenId> {
    let precedence = draft.tokens[TokenId::END].precedence.take();
    let names_end = |alt: &Alternative| {
        alt.symbols.contains(&Symbol::Token(TokenId::END)) || alt.precedence == Some(TokenId::END)
    };
    if !draft.alternatives.iter().any(names_end) {
        return None;
    }
    let alias = file.aliases.iter().find(|alias| alias.1 == TokenId::END);
    let name = alias.map_or("END", |alias| &alias.0);
    let end = draft.tokens.push(Token { precedence, ..Token::named(name) });
    for alternative in draft.alternatives.iter_mut() {
        alternative.precedence =
            alternative.precedence.map(|token| if token == TokenId::END { end } else { token });
        for symbol in
            alternative.symbols.iter_mut().filter(|symbol| **symbol == Symbol::Token(TokenId::END))
        {
            *symbol = Symbol::Token(end);
        }
    }
    Some(end)
}

/// An alternative without precedence loses to every shift, as one on a new loosest level does.
fn rank_the_unranked(draft: &mut Draft) {
    let Draft { tokens, alternatives, .. } = draft;
    let is_ranked =
        |token: Option<TokenId>| token.is_some_and(|token| tokens[token].precedence.is_some());
    let loosest = tokens.next_id();
    let mut is_needed = false;
    for alternative in alternatives.iter_mut().filter(|each| !is_ranked(each.precedence)) {
        let last = alternative.last_token();
        is_needed |= is_ranked(last);
        alternative.precedence = if is_ranked(last) { Some(loosest) } else { last };
    }
    if is_needed {
        tokens.iter_mut().flat_map(|token| &mut token.precedence).for_each(|it| it.level.0 += 1);
        let precedence =
            Some(Precedence { level: Level(0), associativity: Associativity::Undeclared });
        tokens.push(Token { precedence, ..Token::named("NO_PRECEDENCE") });
    }
}
