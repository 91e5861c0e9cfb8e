//! `lr check`.

use crate::input::{Format, GrammarArgs, Input, MethodArg};
use crate::outcome::{Outcome, Status};
use crate::terminal::{Output, note, printable, with_progress};
use crate::view::{counted, verdicts};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer};
use lr_core::cli::expect::{Tally, miscounted_forks};
use lr_core::cli::read::{GrammarFile, Message, Span};
use lr_core::collections::Id;
use lr_core::explain::budget::MAX_ERRORS;
use lr_core::explain::{
    self, Conflict, Diagnostic, Examples, Lint, Options, Place, Severity, Trap,
};
use lr_core::grammar::{SourceId, Symbol};
use lr_core::table::{ConflictCounts, Construction};
use serde_json::{Value, json};
use std::io::Write;

/// Explain the conflicts, and whatever else is wrong with the grammar
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 'E -> E + E | E * E | n' | lr check -")]
pub struct Check {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Leave out a kind of warning, or with `ambiguity` the errors for ambiguous forks
    #[arg(short = 'A', long, value_name = "LINT", value_delimiter = ',', value_parser = allowance)]
    allow: Vec<Allowance>,
    /// How to print the findings; `json` also lists every conflict, accepted or not, and every fork
    #[arg(short, long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Allowance {
    Lint(Lint),
    Ambiguity,
}

fn allowance(name: &str) -> Result<Allowance, String> {
    match Lint::from_name(name) {
        Some(lint) => Ok(Allowance::Lint(lint)),
        None if name == "ambiguity" => Ok(Allowance::Ambiguity),
        None => Err(format!("the lints are {}, ambiguity", Lint::ALL.map(Lint::name).join(", "))),
    }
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
        let mut allowed = Lint::ALL.to_vec();
        allowed.retain(|&lint| self.allow.contains(&Allowance::Lint(lint)));
        let options = Options {
            accepted: input.file.expected.counts().filter(|_| !input.is_glr()),
            allows_ambiguity: self.allow.contains(&Allowance::Ambiguity),
            allowed: &allowed,
            is_written: &|place| span(&input.file, place).is_some(),
            line_of: &|place| {
                span(&input.file, place)
                    .map(|span| 1 + breaks.partition_point(|&at| at < span.start))
            },
            ..Options::new(input.dialect())
        };
        let tally = Tally::new(&input.file, &built);
        let found = with_progress("checking the grammar", || {
            let conflicts = (self.format == Format::Json).then(|| {
                [explain::conflicts, Conflict::forks].map(|find| entries(&built, find(&built)))
            });
            (explain::check_only(&built, &options, &|contest| tally.is_open(contest)), conflicts)
        });
        let (mut diagnostics, conflicts) = found;
        let miscounts = match input.is_glr() {
            true => miscounted_forks(&input.file)?,
            false => tally.miscounts.iter().map(|each| (Some(each.0), each.1.clone())).collect(),
        };
        diagnostics.splice(..0, errors(&miscounts));
        note_uncounted(built.table.conflict_counts(), tally.counts);
        let has_errors = diagnostics.iter().any(Diagnostic::is_error);
        let traps = traps(&input, &built);
        if let Some([conflicts, forks]) = conflicts {
            let diagnostics: Vec<Value> =
                diagnostics.iter().map(|each| as_json(each, &options)).collect();
            let mut json = json!({ "method": built.automaton.method.name(), "conflicts": conflicts, "diagnostics": diagnostics });
            let note = |trap: &Trap| json!({ "line": (options.line_of)(trap.place), "message": trap.render() });
            json["notes"] = traps.iter().map(note).collect();
            if input.is_glr() {
                json["forks"] = forks.into();
            }
            out.json(&json)?;
        } else {
            for diagnostic in &diagnostics {
                out.styled(&(render(diagnostic, &input) + "\n"))?;
            }
            for trap in &traps {
                out.styled(&(render_trap(trap, &input) + "\n"))?;
            }
            let forks = counted(built.table.forks().count(), "fork");
            match tally.counts {
                _ if input.is_glr() && has_errors => writeln!(out, "the table has {forks}")?,
                _ if input.is_glr() => writeln!(out, "no conflicts, {forks}")?,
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

pub(super) fn traps(input: &Input, built: &Construction) -> Vec<Trap> {
    let text = input.source.text.as_bytes();
    let line = |span: Span| 1 + text[..span.start].iter().filter(|&&byte| byte == b'\n').count();
    let options = Options {
        is_written: &|place| span(&input.file, place).is_some(),
        line_of: &|place| span(&input.file, place).map(line),
        ..Options::new(input.dialect())
    };
    Trap::of_precedence(built, &options)
}

fn errors(miscounts: &[(Option<SourceId>, Message)]) -> Vec<Diagnostic> {
    let shown = miscounts.iter().take(MAX_ERRORS).map(|(source, message)| {
        let place = source.map_or(Place::AcceptedConflicts, Place::Source);
        Diagnostic::new(Severity::Error, place, message.text.clone())
    });
    let mut errors: Vec<_> = shown.collect();
    if let more @ 1.. = miscounts.len() - errors.len() {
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

fn render_trap(trap: &Trap, input: &Input) -> String {
    let place = span(&input.file, trap.place)
        .map(|span| input.source.snippet().annotation(AnnotationKind::Primary.span(span)));
    let group = Group::with_title(Level::NOTE.primary_title(printable(&trap.headline)))
        .elements(place)
        .element(Level::NOTE.with_name("example").message(printable(&trap.example)))
        .element(Level::HELP.message(printable(&trap.help)));
    Renderer::styled().render(&[group])
}

fn as_json(diagnostic: &Diagnostic, options: &Options<'_>) -> Value {
    let (severity, lint) = match diagnostic.severity {
        Severity::Error => ("error", None),
        Severity::Warning(lint) => ("warning", Some(lint.name())),
    };
    json!({ "severity": severity, "lint": lint, "line": (options.line_of)(diagnostic.place), "message": diagnostic.render(options) })
}

fn entries(built: &Construction, found: Vec<(Conflict, Examples)>) -> Vec<Value> {
    let name = |token| built.grammar.name(Symbol::Token(token));
    let entry = |(conflict, examples): (Conflict, Examples)| {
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
    found.into_iter().map(entry).collect()
}
