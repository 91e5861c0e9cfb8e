//! Turns a grammar file into a Rust module: an enum of its tokens, and a `grammar!` over them.
//!
//! `plan` rewrites the grammar into one that the macro can say, `names` makes its names
//! identifiers, and `write` prints it. The plan is constructed and checked as the macro will do
//! it, so the module accepts exactly the conflicts and allows exactly the lints that it has.
//! [`lalrpop`] converts a file whose actions are Rust, and keeps them.

pub mod lalrpop;
mod names;
mod plan;
mod write;

use crate::automaton::Method;
use crate::cli::expect::{Tally, miscounted_forks};
use crate::cli::read::{GrammarFile, Message};
use crate::explain::{self, Diagnostic, Dialect, Lint, Options, Severity};
use crate::limits::TooLarge;
use crate::table::{ConflictCounts, Construction};
use plan::Plan;

/// A Rust module.
#[derive(Clone, Debug)]
pub struct Conversion {
    /// Its text. It has no inner attributes, so `include!` can take it too.
    pub source: String,
    /// Where it differs from the file, or does not build.
    pub warnings: Vec<Message>,
}

/// Converts `file`, which was read from `text`. `origin` names it in the first comment.
pub fn convert(
    file: &GrammarFile,
    text: &str,
    origin: &str,
    method: Method,
) -> Result<Conversion, TooLarge> {
    let mut warnings = Vec::new();
    let written = Construction::new(file.grammar.clone(), method)?;
    let plan = Plan::new(file, &written, &mut warnings)?;
    let built = Construction::new(plan.checkable()?, method)?;
    let conflicts = built.table.conflict_counts();
    if method == Method::Glr {
        warnings.extend(miscounted_forks(file)?.into_iter().map(|(_, message)| message));
    } else {
        compare_with_expect(file, &written, conflicts, &mut warnings);
    }
    // The module leaves out the rules and tokens that it does not use.
    let options = Options {
        accepted: Some(conflicts),
        allows_ambiguity: true,
        allowed: &[Lint::UnusedRules, Lint::UnusedTokens],
        ..Options::new(Dialect::Macro)
    };
    let diagnostics = explain::check(&built, &options);
    for error in diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        warnings.push(Message {
            text: format!("`grammar!` will refuse this: {}", error.headline),
            span: None,
        });
    }
    let is_checked = method == Method::Glr && !diagnostics.iter().any(Diagnostic::is_error);
    let ambiguity = is_checked.then(|| ambiguity(&built, options)).flatten();
    let allows_ambiguity = ambiguity.is_some();
    warnings.extend(ambiguity);
    let fires =
        |lint: &Lint| diagnostics.iter().any(|each| each.severity == Severity::Warning(*lint));
    let allowed = Lint::ALL.into_iter().filter(fires).collect();
    let names = names::Names::new(file, &plan);
    let module = write::Module {
        file,
        text,
        origin,
        plan: &plan,
        names,
        method,
        conflicts,
        allowed,
        allows_ambiguity,
    };
    Ok(Conversion { source: module.source(), warnings })
}

/// The warning for an ambiguity that the macro would prove, in a grammar with no other error.
fn ambiguity(built: &Construction, options: Options<'_>) -> Option<Message> {
    let strict = Options { allows_ambiguity: false, allowed: &Lint::ALL, ..options };
    let error = explain::check(built, &strict).into_iter().find(Diagnostic::is_error)?;
    let text = format!(
        "{}; the module has `#[allow(ambiguity)]`, so such input is an error at run time",
        error.headline
    );
    Some(Message { text, span: None })
}

/// `written` is the file's own table, and `accepted` what the module says. The two differ where
/// conflicts lie in unreachable states, which the macro counts.
fn compare_with_expect(
    file: &GrammarFile,
    written: &Construction,
    accepted: ConflictCounts,
    warnings: &mut Vec<Message>,
) {
    let (tally, method) = (Tally::new(file, written), written.automaton.method);
    if file.expected.counts().is_some() || written.table.conflicts().any(|it| tally.is_open(it)) {
        let (expected, found) = (&file.expected, tally.counts);
        for (kind, expect, count, accepted) in [
            ("shift/reduce", &expected.shift_reduce, found.shift_reduce, accepted.shift_reduce),
            ("reduce/reduce", &expected.reduce_reduce, found.reduce_reduce, accepted.reduce_reduce),
        ] {
            let expected = expect.as_ref().map_or(0, |expect| expect.count);
            if expected != count {
                let text = format!(
                    "{kind} conflicts: the file expects {expected}, and has {count} under {method}; the module accepts {accepted}"
                );
                warnings.push(Message { text, span: expect.as_ref().map(|it| it.span.clone()) });
            }
        }
    }
    warnings.extend(tally.miscounts.into_iter().map(|(_, message)| message));
}
