//! Regular expressions: what LALRPOP refuses in them, and their form without the empty text.

use crate::cli::read::lalrpop::ast::Terminal;
use regex_syntax::hir::{Hir, HirKind, Repetition};

/// The parts that are copied to take the empty text out of one pattern.
const MAX_COPIES: usize = 2_000;

/// A pattern that does not match the empty text. LALRPOP's lexer never gets past an empty match, so
/// such a match is an error there too.
pub(super) struct Pattern {
    pub hir: Hir,
    /// As `grammar!` takes it.
    pub literal: String,
}

impl Pattern {
    pub fn new(text: &Terminal<'_>) -> Result<Self, String> {
        let source = match text {
            Terminal::Regex(source) => source,
            Terminal::Quoted(text) if !text.is_empty() => {
                return Ok(Self {
                    hir: Hir::literal(text.as_bytes()),
                    literal: format!("{text:?}"),
                });
            }
            _ => return Ok(Self { hir: Hir::fail(), literal: String::new() }),
        };
        let hir = regex_syntax::parse(source).map_err(|error| {
            let message = error.to_string();
            let cause = message.lines().last().unwrap_or_default().trim_start_matches("error: ");
            format!("this regular expression is invalid: {cause}")
        })?;
        if !hir.properties().look_set().is_empty() || is_lazy(&hir) {
            return Err(
                "LALRPOP's patterns have no anchors, no `\\b` and no lazy repetitions".into()
            );
        } else if !is_nullable(&hir) {
            return Ok(Self { hir, literal: raw(source) });
        }
        let hir = nonempty(&hir, &mut { MAX_COPIES })
            .ok_or("this matches the empty text in too many ways; write it so that it cannot")?;
        // The commonest case keeps its spelling.
        let once = source.strip_suffix('*').map(|item| format!("{item}+"));
        let once = once.filter(|once| regex_syntax::parse(once).is_ok_and(|same| same == hir));
        Ok(Self {
            literal: raw(&once.unwrap_or_else(|| hir.to_string().replace('\r', "\\r"))),
            hir,
        })
    }
}

fn raw(source: &str) -> String {
    let after_quotes = source.split('"').skip(1);
    let most = after_quotes.map(|rest| 1 + rest.len() - rest.trim_start_matches('#').len()).max();
    let hashes = "#".repeat(most.unwrap_or(0));
    format!("r{hashes}\"{source}\"{hashes}")
}

fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(Repetition { greedy: false, .. }))
        || hir.kind().subs().iter().any(is_lazy)
}

fn is_nullable(hir: &Hir) -> bool {
    hir.properties().minimum_len() == Some(0)
}

/// `hir` without the empty text. The parser of patterns bounds its depth.
fn nonempty(hir: &Hir, copies: &mut usize) -> Option<Hir> {
    Some(match hir.kind() {
        _ if !is_nullable(hir) => copy(hir, copies)?,
        HirKind::Capture(capture) => nonempty(&capture.sub, copies)?,
        HirKind::Repetition(repetition) if repetition.max != Some(0) => {
            let sub = Box::new(nonempty(&repetition.sub, copies)?);
            Hir::repetition(Repetition { min: 1, max: repetition.max, greedy: true, sub })
        }
        HirKind::Alternation(choices) => {
            let choices = choices.iter().filter(|each| *each.kind() != HirKind::Empty);
            Hir::alternation(choices.map(|each| nonempty(each, copies)).collect::<Option<_>>()?)
        }
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                let head = nonempty(&parts[first], copies);
                let rest = parts[first + 1..].iter().map(|part| copy(part, copies));
                [head].into_iter().chain(rest).collect::<Option<_>>().map(Hir::concat)
            };
            Hir::alternation((0..parts.len()).map(from).collect::<Option<_>>()?)
        }
        _ => Hir::fail(),
    })
}

fn copy(hir: &Hir, copies: &mut usize) -> Option<Hir> {
    fn size(hir: &Hir) -> usize {
        1 + hir.kind().subs().iter().map(size).sum::<usize>()
    }
    *copies = copies.checked_sub(size(hir))?;
    Some(hir.clone())
}
