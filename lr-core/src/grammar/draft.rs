//! A grammar as plain data, which front ends fill in.

use crate::collections::{Id, IdVec};
use crate::id_type;

id_type! {
    /// A terminal symbol.
    pub TokenId
}
id_type! {
    /// A nonterminal symbol.
    pub RuleId
}
id_type! {
    /// A production.
    pub AltId
}
id_type! {
    /// A place where the user wrote an alternative or a piece of sugar. The alternatives that
    /// are expanded from one place share it.
    pub SourceId
}

impl TokenId {
    /// The end of the input, which every grammar has.
    pub const END: Self = Self(0);
}

/// A token or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// The token, if it is one.
    pub fn token(self) -> Option<TokenId> {
        if let Self::Token(token) = self { Some(token) } else { None }
    }

    /// The rule, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        if let Self::Rule(rule) = self { Some(rule) } else { None }
    }
}

/// A terminal, or a name that only carries a precedence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// As the grammar writes it, with any quotes: `NUM`, `"if"`, `'+'`.
    pub name: String,
    /// The text that a literal stands for.
    pub literal: Option<String>,
    /// Its place in the precedence declarations.
    pub precedence: Option<Precedence>,
}

impl Token {
    /// A token that is no literal and has no precedence.
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), literal: None, precedence: None }
    }

    /// How the token reads in a sentence: a literal's text, or else its name.
    pub fn word(&self) -> &str {
        self.literal.as_deref().unwrap_or(&self.name)
    }
}

/// A nonterminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// As the grammar writes it; for sugar, the sugar's text.
    pub name: String,
    /// Where it comes from.
    pub kind: RuleKind,
}

/// Where a rule comes from, which decides how messages speak of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The user wrote it, or the template that it instantiates.
    Written,
    /// The left-recursive list behind a repetition, such as `Expr ++ ","`.
    List,
    /// The end of an alternative with many optional parts. It has that alternative's source and
    /// its rule's name, and messages show its symbols in its place.
    Tail,
    /// A mid-rule action of a yacc grammar.
    MidRule,
    /// `S'`, added for the start symbol `S`.
    Accepting,
}

/// A production.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    /// The left side.
    pub rule: RuleId,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// The token whose precedence it has.
    pub precedence: Option<TokenId>,
    /// Settles the conflicts over reducing it that precedence leaves.
    pub preference: Option<Preference>,
    /// The same before single tokens, where it counts instead. Of two for one token, the first does.
    pub preferences_before: Vec<(TokenId, Preference)>,
    /// The conflicts in which it could end or take the next token are decided by reading on.
    pub is_fork: bool,
    /// Of two alternatives of one rule over the same text, the higher wins.
    pub priority: i64,
    /// Where the user wrote it; accepting alternatives stand nowhere.
    pub source: Option<SourceId>,
}

impl Alternative {
    /// An alternative with the precedence of its last token, as in yacc.
    pub fn new(rule: RuleId, symbols: Vec<Symbol>) -> Self {
        let (precedence, preference, preferences_before, is_fork, priority, source) =
            Default::default();
        let plain = Self {
            rule,
            symbols,
            precedence,
            preference,
            preferences_before,
            is_fork,
            priority,
            source,
        };
        Self { precedence: plain.last_token(), ..plain }
    }

    /// Its preference where `token` is next.
    pub fn preference_before(&self, token: TokenId) -> Option<Preference> {
        let own = self.preferences_before.iter().find(|each| each.0 == token);
        own.map(|each| each.1).or(self.preference)
    }

    /// The token whose precedence it has unless it is given another.
    pub fn last_token(&self) -> Option<TokenId> {
        self.symbols.iter().rev().find_map(|symbol| symbol.token())
    }
}

/// How tightly a precedence declaration binds: a higher level binds tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(pub u32);

/// One line of the precedence declarations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Decides between different lines.
    pub level: Level,
    /// Decides within the line.
    pub associativity: Associativity,
}

/// What happens between two operators of one level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// A syntax error.
    NonAssoc,
    /// Nothing is decided: `level` in the macro, `%precedence` in Bison.
    Undeclared,
}

/// `#[prefer(…)]` on an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preference {
    /// Its reduction gives way to a shift.
    Shift,
    /// Its reduction beats a shift and other reductions.
    Reduce,
}

/// A grammar under construction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    /// The tokens, [`TokenId::END`] first.
    pub tokens: IdVec<TokenId, Token>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// The alternatives. Of two reductions in conflict, the earlier one is taken.
    pub alternatives: IdVec<AltId, Alternative>,
    /// The start symbols, which share one table.
    pub starts: Vec<RuleId>,
    /// The token `error`, if the grammar has it.
    pub error: Option<TokenId>,
}

impl Default for Draft {
    fn default() -> Self {
        Self {
            tokens: vec![Token::named("$")].into(),
            rules: IdVec::default(),
            alternatives: IdVec::default(),
            starts: Vec::new(),
            error: None,
        }
    }
}

impl Draft {
    /// Adds a rule that the user wrote.
    pub fn add_rule(&mut self, name: impl Into<String>) -> RuleId {
        self.rules.push(Rule { name: name.into(), kind: RuleKind::Written })
    }

    /// Adds an alternative that is its own source: both ids have the same number.
    pub fn add_alternative(&mut self, rule: RuleId, symbols: Vec<Symbol>) -> AltId {
        let source = Some(SourceId::new(self.alternatives.len()));
        self.alternatives.push(Alternative { source, ..Alternative::new(rule, symbols) })
    }
}
