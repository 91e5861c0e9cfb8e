//! Takes a grammar's precedence declarations and operators that lack one, and gives declarations
//! with those operators where most languages have them. What was declared keeps its order.

use crate::collections::{IndexMap, Order};
use crate::grammar::Associativity::{self, Left, Right};
use crate::grammar::{Draft, Grammar, Level, Precedence, TokenId};

const MAX_LINES: usize = 40;
const MAX_TOKENS_IN_LINE: usize = 40;

/// Where an operator stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fixity {
    Prefix,
    Infix,
    Postfix,
    /// One operand after another, with no token between them.
    Application,
    /// Part of a longer form, such as `if … then …` or `NAME = …`.
    Other,
}

/// Loosest first, by spelling or by the usual token name. The words in angle brackets stand for
/// operators that are in no other line.
const CUSTOM: [(Associativity, &str); 20] = [
    (Left, "; semicolon semi"),
    (Right, "<keyword>"),
    (Left, ", comma"),
    (Right, "= := <- += -= *= /= %= &= |= ^= <<= >>= assign"),
    (Right, "? : => question colon"),
    (Right, "-> arrow"),
    (Left, "|| or"),
    (Left, "&& and"),
    (Right, "not"),
    (Left, "== != <> ~= === !== < <= > >= in is eq ne neq lt le gt ge"),
    (Left, "| pipe xor"),
    (Left, "& amp"),
    (Left, "<< >> >>> shl shr"),
    (Left, "<infix>"),
    (Left, "+ - plus minus add sub"),
    (Left, "* / % // times star mul mult slash div divide mod"),
    (Right, "<prefix> ! ~ neg uminus unary"),
    (Right, "^ ** pow power caret"),
    (Left, "<application>"),
    (Left, "<postfix> . ( [ dot"),
];

fn customary(word: &str) -> Option<usize> {
    CUSTOM
        .iter()
        .position(|(_, words)| words.split(' ').any(|known| known.eq_ignore_ascii_case(word)))
}

fn rank(fixity: Fixity, word: &str) -> Option<usize> {
    let is_keyword = word.chars().any(char::is_alphabetic);
    match fixity {
        Fixity::Application => customary("<application>"),
        // `E ("," E)+` ends in a list, but binds as its separator does.
        Fixity::Postfix if matches!(word, "," | ";") => customary(word),
        Fixity::Postfix => customary("<postfix>"),
        Fixity::Prefix if is_keyword => {
            customary(word).filter(|&rank| CUSTOM[rank].0 == Right).or(customary("<keyword>"))
        }
        Fixity::Prefix => customary("<prefix>"),
        Fixity::Infix => customary(word).or(customary("<infix>")),
        Fixity::Other => customary(word)
            .filter(|_| !is_keyword && !matches!(word, "|" | "->"))
            .or(customary("<keyword>")),
    }
}

struct Line {
    associativity: Associativity,
    tokens: Vec<TokenId>,
    /// Its place in [`CUSTOM`].
    rank: Option<usize>,
}

/// Precedence declarations, loosest first.
pub(super) struct Block {
    lines: Vec<Line>,
    /// For each token, the first token of its line.
    heads: IndexMap<TokenId, TokenId>,
}

impl Block {
    pub fn of(grammar: &Grammar) -> Self {
        let declared =
            grammar.tokens().entries().filter_map(|(id, token)| Some((token.precedence?, id)));
        let mut declared = declared.collect::<Vec<_>>();
        declared.order_by(|(precedence, _)| precedence.level);
        let mut block = Self { lines: Vec::new(), heads: IndexMap::default() };
        for level in declared.chunk_by(|one, other| one.0.level == other.0.level) {
            let tokens = level.iter().map(|each| each.1).collect::<Vec<_>>();
            for &token in &tokens {
                block.heads.insert(token, tokens[0]);
            }
            let rank = tokens.iter().find_map(|&token| customary(grammar[token].word()));
            block.lines.push(Line { associativity: level[0].0.associativity, tokens, rank });
        }
        block
    }

    fn line_of(&mut self, token: TokenId) -> Option<&mut Line> {
        let head = self.heads.get(&token)?;
        self.lines.iter_mut().find(|line| line.tokens[0] == *head)
    }

    /// Adds `token`, which reads as `word`, and says whether it is new.
    pub fn add(&mut self, token: TokenId, fixity: Fixity, word: &str) -> bool {
        if self.heads.contains_key(&token) {
            return false;
        }
        let rank = rank(fixity, word);
        if let Some(line) = self
            .lines
            .iter()
            .find(|line| line.rank == rank && line.associativity != Associativity::Undeclared)
        {
            return self.add_beside(token, line.tokens[0]);
        }
        let at = self.lines.iter().position(|line| line.rank > rank).unwrap_or(self.lines.len());
        self.lines.insert(
            at,
            Line {
                associativity: rank.map_or(Left, |rank| CUSTOM[rank].0),
                tokens: vec![token],
                rank,
            },
        );
        self.heads.insert(token, token);
        true
    }

    /// Adds `token` to the line of `other`, and says whether it did.
    pub fn add_beside(&mut self, token: TokenId, other: TokenId) -> bool {
        let is_new = !self.heads.contains_key(&token);
        let Some(line) = self.line_of(other).filter(|_| is_new) else { return false };
        line.tokens.push(token);
        let head = line.tokens[0];
        self.heads.insert(token, head);
        true
    }

    /// Gives the line of `token` the usual associativity if it has none, and says whether it did.
    pub fn give_side(&mut self, token: TokenId) -> bool {
        let line =
            self.line_of(token).filter(|line| line.associativity == Associativity::Undeclared);
        let Some(line) = line else { return false };
        line.associativity = line.rank.map_or(Left, |rank| CUSTOM[rank].0);
        true
    }

    pub fn apply(&self, draft: &mut Draft) {
        for (level, Line { associativity, tokens, .. }) in (0..).zip(&self.lines) {
            for &token in tokens {
                draft.tokens[token].precedence =
                    Some(Precedence { level: Level(level), associativity: *associativity });
            }
        }
    }

    /// As a `precedence` block for the macro, or else as yacc's directives.
    pub fn write(&self, draft: &Draft, is_macro: bool) -> String {
        let mut lines = Vec::new();
        for Line { associativity, tokens, .. } in self.lines.iter().take(MAX_LINES) {
            let keyword = match associativity {
                Left => "left",
                Right => "right",
                Associativity::NonAssoc => "nonassoc",
                Associativity::Undeclared if is_macro => "level",
                Associativity::Undeclared => "precedence",
            };
            let mut names = tokens
                .iter()
                .take(MAX_TOKENS_IN_LINE)
                .map(|&token| &*draft.tokens[token].name)
                .collect::<Vec<_>>();
            names.extend((tokens.len() > MAX_TOKENS_IN_LINE).then_some("…"));
            let names = names.join(" ");
            lines.push(if is_macro {
                format!("        {keyword} {names};")
            } else {
                format!("    %{keyword} {names}")
            });
        }
        lines.extend((self.lines.len() > MAX_LINES).then(|| "    …".to_owned()));
        if is_macro {
            format!("    precedence {{\n{}\n    }}", lines.join("\n"))
        } else {
            lines.join("\n")
        }
    }
}
