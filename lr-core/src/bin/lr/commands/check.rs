//! `lr check`.

use crate::input::{Format, GrammarArgs, Input, MethodArg};
use crate::outcome::{Outcome, Status};
use crate::terminal::{Output, note, printable, with_progress};
use crate::view::verdicts;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use lr_core::cli::expect::Tally;
use lr_core::cli::read::{GrammarFile, Span};
use lr_core::collections::Id;
use lr_core::explain::budget::MAX_ERRORS;
use lr_core::explain::{self, Diagnostic, Lint, Options, Place, Severity};
use lr_core::grammar::Symbol;
use lr_core::table::{ConflictCounts, Construction};
use serde_json::{Value, json};
use std::io::Write;

/// Explain the conflicts, and whatever else is wrong with the grammar
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'E -> E + E | E * E | n' | lr check -")]
pub struct Check {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Leave out a kind of warning
    #[arg(short = 'A', long, value_name = "LINT", value_delimiter = ',', value_parser = lint)]
    allow: Vec<Lint>,
    /// How to print the findings; `json` also lists every conflict, accepted or not
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
}

fn lint(name: &str) -> Result<Lint, String> {
    Lint::from_name(name)
        .ok_or_else(|| format!("the lints are {}", Lint::ALL.map(Lint::name).join(", ")))
}

impl Check {
    pub fn run(&self, out: &mut Output) -> Outcome {
        if self.grammar.method == Some(MethodArg::Operator) {
            return super::check_operator::run(&self.grammar, self.format, out);
        }
        let input = self.grammar.read_without_lints()?;
        let built = input.construct()?;
        let breaks: Vec<usize> =
            input.source.text.match_indices('\n').map(|found| found.0).collect();
        let options = Options {
            dialect: input.dialect(),
            accepted: input.file.expected.counts(),
            allowed: &self.allow,
            is_written: &|place| span(&input.file, place).is_some(),
            line_of: &|place| {
                span(&input.file, place)
                    .map(|span| 1 + breaks.partition_point(|&at| at < span.start))
            },
        };
        let tally = Tally::new(&input.file, &built);
        let found = with_progress("checking the grammar", || {
            let conflicts = (self.format == Format::Json).then(|| conflicts(&built));
            (explain::check_only(&built, &options, &|contest| tally.is_open(contest)), conflicts)
        });
        let (mut diagnostics, conflicts) = found;
        diagnostics.splice(..0, miscounts(&tally));
        note_uncounted(built.table.conflict_counts(), tally.counts);
        let has_errors = diagnostics.iter().any(Diagnostic::is_error);
        if let Some(conflicts) = conflicts {
            let diagnostics: Vec<Value> =
                diagnostics.iter().map(|each| as_json(each, &options)).collect();
            out.json(&json!({ "method": built.automaton.method.name(), "conflicts": conflicts, "diagnostics": diagnostics }))?;
        } else {
            for diagnostic in &diagnostics {
                out.styled(&(render(diagnostic, &input) + "\n"))?;
            }
            match tally.counts {
                _ if has_errors => {}
                ConflictCounts { shift_reduce: 0, reduce_reduce: 0 } => {
                    writeln!(out, "no conflicts")?
                }
                ConflictCounts { shift_reduce, reduce_reduce } => {
                    writeln!(
                        out,
                        "conflicts as expected: {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce"
                    )?;
                }
            }
        }
        Ok(Status::findings_if(has_errors))
    }
}

fn miscounts(tally: &Tally) -> Vec<Diagnostic> {
    let shown = tally.miscounts.iter().take(MAX_ERRORS).map(|(source, message)| {
        Diagnostic::new(Severity::Error, Place::Source(*source), message.text.clone())
    });
    let mut errors: Vec<_> = shown.collect();
    if let more @ 1.. = tally.miscounts.len() - errors.len() {
        errors[MAX_ERRORS - 1].notes.push(format!("{more} more like this are not shown"));
    }
    errors
}

/// Without this, `check` and `stats` would seem to disagree.
fn note_uncounted(all: ConflictCounts, counted: ConflictCounts) {
    let uncounted = verdicts::conflicts(ConflictCounts {
        shift_reduce: all.shift_reduce - counted.shift_reduce,
        reduce_reduce: all.reduce_reduce - counted.reduce_reduce,
    });
    if !uncounted.is_empty() {
        note(&format!(
            "not counted, as in Bison: {uncounted} in states that precedence makes unreachable; `lr stats` and `grammar!` count those too"
        ));
    }
}

fn span(file: &GrammarFile, place: Place) -> Option<Span> {
    let places = &file.places;
    match place {
        Place::Source(source) | Place::Prefer(source) => Some(places.sources[source].span.clone()),
        Place::Prec(source) => places.sources[source].prec.clone(),
        Place::Rule(rule) => Some(places.rules[rule].clone()),
        Place::Token(token) => Some(places.tokens[token].clone()),
        Place::Precedence(token) => places.precedences[token].clone(),
        Place::AcceptedConflicts => file.expected.span(),
        Place::Grammar => None,
    }
}

fn render(diagnostic: &Diagnostic, input: &Input) -> String {
    let headline = printable(&diagnostic.headline);
    let mut group = Group::with_title(match diagnostic.severity {
        Severity::Error => Level::ERROR.primary_title(headline),
        Severity::Warning(lint) => Level::WARNING.primary_title(headline).id(lint.name()),
    });
    if let Some(primary) = span(&input.file, diagnostic.place) {
        let labels = diagnostic.labels.iter().filter_map(|label| {
            Some(
                AnnotationKind::Context
                    .span(span(&input.file, label.place)?)
                    .label(printable(&label.text)),
            )
        });
        group = group.element(
            input
                .source
                .snippet()
                .annotation(AnnotationKind::Primary.span(primary))
                .annotations(labels),
        );
    }
    let body = (!diagnostic.body.is_empty())
        .then(|| Level::NOTE.no_name().message(printable(&diagnostic.body.join("\n"))));
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note)));
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(printable(help)));
    Renderer::styled().render(&[group.elements(body.into_iter().chain(notes).chain(help))])
}

fn as_json(diagnostic: &Diagnostic, options: &Options<'_>) -> Value {
    let (severity, lint) = match diagnostic.severity {
        Severity::Error => ("error", None),
        Severity::Warning(lint) => ("warning", Some(lint.name())),
    };
    json!({ "severity": severity, "lint": lint, "line": (options.line_of)(diagnostic.place), "message": diagnostic.render(options) })
}

fn conflicts(built: &Construction) -> Vec<Value> {
    let name = |token| built.grammar.name(Symbol::Token(token));
    let entry = |(conflict, examples): (explain::Conflict, explain::Examples)| {
        let (sentence, position) = examples.sentence().unzip();
        json!({
            "state": conflict.state.index(),
            "token": name(conflict.token),
            "kind": conflict.kind(),
            "ambiguous": examples.ambiguous,
            "example": sentence.map(|tokens| tokens.into_iter().map(name).collect::<Vec<_>>()),
            "position": position,
        })
    };
    explain::conflicts(built).into_iter().map(entry).collect()
}
