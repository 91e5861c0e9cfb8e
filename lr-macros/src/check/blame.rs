//! Says which declaration keeps the example of an `#[accepts]` from parsing, by finding decisions
//! without which it does parse.

use super::{BuiltIn, public_name, written};
use crate::lower::Program;
use crate::messages::Extent;
use lr_core::analysis::EmptyRecursion;
use lr_core::automaton::{Choice, Reduction, Settlement, StateId};
use lr_core::grammar::Symbol;
use lr_core::lexer::{Example, Lexer, PatternId};
use lr_core::table::{Construction, Contest, Readings, Table};

/// A longer example could have too many readings once nothing is decided.
const MAX_BYTES: usize = 400;
/// So many decisions are named at most.
const MAX_BLAMED: usize = 3;

/// An example that does not parse.
pub struct Refused<'a> {
    pub program: &'a Program<'a>,
    pub built: &'a Construction,
    pub built_in: &'a BuiltIn,
    pub start: StateId,
    pub text: &'a str,
}

impl Refused<'_> {
    /// Lines to add to the error, each after a line end.
    pub fn notes(&self) -> String {
        if self.text.len() > MAX_BYTES {
            return String::new();
        }
        let mut notes = self
            .by_line_ends()
            .or_else(|| self.by_contests())
            .or_else(|| self.by_tokens())
            .unwrap_or_default();
        notes.dedup();
        let gap = if notes.is_empty() { "" } else { "\n" };
        notes.iter().fold(gap.to_owned(), |all, note| all + "\nnote: " + note)
    }

    /// Whether `text` parses, if that can be found out.
    fn parses(&self, lexer: &Lexer, table: &Table, text: &str) -> Option<bool> {
        match lexer.parse(Readings::new(&self.built.grammar, table, self.start), text) {
            Example::Accepted | Example::Ambiguous(_) => Some(true),
            Example::TooManyReadings => None,
            _ => Some(false),
        }
    }

    fn by_line_ends(&self) -> Option<Vec<String>> {
        let lexer = &self.built_in.lexer;
        let trap = self.built_in.swallowed(lexer.swallowed_line_ends().first()?);
        let lines = self.text.lines().map(str::trim).filter(|line| !line.is_empty());
        let tight = lines.collect::<Vec<_>>().join("\n");
        let parses = |text: &str| self.parses(lexer, &self.built.table, text) == Some(true);
        (parses(&tight) || parses(&(tight + "\n")))
            .then(|| vec![format!("{}\nhelp: {}", trap.headline, trap.help)])
    }

    fn by_contests(&self) -> Option<Vec<String>> {
        let Construction { grammar, analysis, automaton, table } = self.built;
        if !EmptyRecursion::new(grammar, analysis).cycles.is_empty() {
            return None;
        }
        let is_decided =
            |contest: &&Contest| !(contest.is_fork && contest.resolution.settlements.is_empty());
        let blamed = needed(table.contests.iter().filter(is_decided).collect(), |reopened| {
            let mut table = Table { rows: table.rows.clone(), contests: Vec::new() };
            for &&Contest { state, token, .. } in reopened {
                let (row, all) = (&mut table.rows[state], &automaton.states[state]);
                if let (Some(to), Err(at)) = (
                    all.goto(Symbol::Token(token)),
                    row.shifts.binary_search_by_key(&token, |shift| shift.0),
                ) {
                    row.shifts.insert(at, (token, to));
                }
                for &Reduction { alt, .. } in
                    all.reductions.iter().filter(|each| each.lookahead.contains(token))
                {
                    let at = row.reductions.partition_point(|each| each.alt < alt);
                    if row.reductions.get(at).is_none_or(|each| each.alt != alt) {
                        row.reductions
                            .insert(at, Reduction { alt, lookahead: grammar.no_tokens() });
                    }
                    row.reductions[at].lookahead.insert(token);
                }
            }
            self.parses(&self.built_in.lexer, &table, self.text)
        })?;
        Some(blamed.into_iter().map(|contest| self.decision(contest)).collect())
    }

    fn decision(&self, Contest { token, resolution, .. }: &Contest) -> String {
        let (program, grammar) = (self.program, &self.built.grammar);
        let (next, settlement) = (public_name(program, *token), resolution.settlements.last());
        let alt = match settlement {
            Some(&(Settlement::Precedence(alt) | Settlement::Preference(alt))) => alt,
            None => resolution.reductions[0],
        };
        let source = grammar[alt].source.map(|source| &program.sources[source]);
        let cite = |span| Extent::from(span).cite(self.built_in.names_files);
        let line = |span: Option<proc_macro2::Span>| span.map(cite).unwrap_or_default();
        let declared = |token| line(program.tokens[token].precedence_span);
        let cause = match (settlement, grammar[alt].precedence) {
            (Some(Settlement::Precedence(_)), Some(own)) if own != *token => format!(
                "the precedence of `{}`{} against that of {next}{}",
                grammar[own].word(),
                declared(own),
                declared(*token)
            ),
            (Some(Settlement::Precedence(_)), _) => {
                format!("the precedence of {next}{}", declared(*token))
            }
            (Some(_), _) => "`#[prefer]`".to_owned(),
            (None, _) => "a conflict that `#[conflicts]` accepts".to_owned(),
        };
        let alternative = written(grammar, alt) + &line(source.map(|source| source.extent.first));
        let effect = match resolution.choice {
            Some(Choice::Shift) => {
                format!("makes the parser read on at {next}, and not end {alternative}")
            }
            Some(Choice::Reduce(ended)) if ended == alt => {
                format!("ends {alternative} before {next}")
            }
            Some(Choice::Reduce(ended)) => {
                format!("ends {} before {next}, and not {alternative}", written(grammar, ended))
            }
            _ => format!("is `nonassoc`, which forbids {next} after {alternative}"),
        };
        format!("{cause} {effect}; the example needs that to be decided otherwise")
    }

    fn by_tokens(&self) -> Option<Vec<String>> {
        let mut lexer = self.built_in.lexer.clone();
        let patterns = &self.built_in.lexer.patterns;
        let tokens =
            patterns.ids().filter(|&id| patterns[id].token.is_some() && !patterns[id].is_fork);
        let blamed = needed(tokens.collect(), |optional| {
            for id in patterns.ids() {
                lexer.patterns[id].is_fork = patterns[id].is_fork || optional.contains(&id);
            }
            self.parses(&lexer, &self.built.table, self.text)
        })?;
        lexer.patterns = patterns.clone();
        blamed.iter().for_each(|&id| lexer.patterns[id].is_soft = true);
        let needs_fork = self.parses(&lexer, &self.built.table, self.text) != Some(true);
        Some(blamed.into_iter().map(|id| self.token_rule(id, needs_fork)).collect())
    }

    fn token_rule(&self, id: PatternId, needs_fork: bool) -> String {
        let pattern = &self.built_in.lexer.patterns[id];
        let name = self.built_in.origins[id].name.trim_matches('`');
        let rule = match (pattern.is_soft, pattern.is_literal) {
            (true, _) => "a soft token is taken wherever it can stand",
            (false, true) => "a literal beats a regular expression, and any shorter match",
            (false, false) => "the longest match wins, and then the priority",
        };
        let help = match needs_fork {
            true => format!("to take whichever parses, write `#[fork] soft {name};`"),
            false => format!("to take it only where it can stand, write `soft {name};`"),
        };
        format!(
            "the example needs some text not to be read as {}, but {rule}\nhelp: {help}",
            self.built_in.cite(id)
        )
    }
}

/// A few of `suspects` that are `enough` together, none of which could be left out.
fn needed<T: Copy>(
    mut suspects: Vec<T>,
    mut enough: impl FnMut(&[T]) -> Option<bool>,
) -> Option<Vec<T>> {
    if suspects.is_empty() || !enough(&suspects)? {
        return None;
    }
    let mut found = Vec::new();
    while found.len() < MAX_BLAMED {
        // The last of the shortest beginning that is enough cannot be left out.
        let (mut short, mut long) = (0, suspects.len());
        while short + 1 < long {
            let middle = short.midpoint(long);
            *(if enough(&[&found, &suspects[..middle]].concat())? {
                &mut long
            } else {
                &mut short
            }) = middle;
        }
        suspects.truncate(long);
        found.push(suspects.pop()?);
        if enough(&found)? {
            break;
        }
    }
    Some(found)
}
