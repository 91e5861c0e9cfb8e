//! Takes conflicts and gives one error for each cause, with the cures that were found to work.
//!
//! One conflict is explained at a time. `overlap`, `twice`, `argument`, `boundary` and `lookahead` each know a
//! kind of cause and its rewrites, and `operators` and `method` one that shows all over the table.
//! `family` finds the other conflicts with that cause. `offer` then adds preferences and forks, has
//! `loss` try each cure on sentences, and puts them in order.

mod ambiguity;
mod argument;
mod boundary;
mod clash;
mod family;
mod fork;
mod lookahead;
mod loss;
mod method;
mod offer;
mod operators;
mod overlap;
mod precedence;
mod prefer;
mod rewrite;
mod samples;
mod trial;
mod twice;
mod uneven;

pub(super) use ambiguity::ambiguities;

use super::budget::{AMBIGUITY_STEPS_EACH, MAX_ERRORS};
use super::example::Finder;
use super::show::show;
use super::wording::{Wording, counted, listed};
use super::{Conflict, Diagnostic, Examples, Label, Loss, Place, Reading, Severity};
use crate::collections::{IndexSet, Order};
use crate::grammar::{AltId, Grammar, RuleKind};
use crate::table::Construction;
use loss::Assessor;
use trial::{Outcome, Trials, Variant};

/// How many more conflicts over the same actions are searched for a better example.
const MAX_RIVALS: usize = 4;

/// What is known of a conflict's cause.
#[derive(Default)]
struct Cause {
    notes: Vec<String>,
    /// The rewrites and declarations that take it away, best first.
    cures: Vec<Cure>,
    /// What to say if no cure loses nothing.
    advice: Option<&'static str>,
    /// What a change that goes to the root of it leaves, if not the first cure's.
    outcome: Option<Outcome>,
    /// The readings that the user may want to win always.
    choices: &'static [usize],
    /// Whichever longer alternative goes on, the cause is the same.
    is_suffix: bool,
    /// No fork is worth offering, if the grammar is ambiguous here.
    needs_no_fork: bool,
    /// The alternative to point at, if not the one that could end.
    culprit: Option<AltId>,
    /// Better words for the two readings than the usual ones.
    captions: Option<[String; 2]>,
    /// Whether the note names the tokens of all the conflicts that have this cause.
    names_tokens: bool,
}

impl Cause {
    fn new(note: impl Into<String>) -> Self {
        Self { notes: vec![note.into()], ..Self::default() }
    }
}

/// A change that was tried and took the conflict away.
struct Cure {
    text: String,
    variant: Variant,
    /// What is known of its cost without trying any sentence.
    loss: Option<Loss>,
}

impl Cure {
    fn new(text: String, variant: Variant) -> Self {
        Self { text, variant, loss: None }
    }
}

/// One conflict under examination.
#[derive(Clone, Copy)]
struct Case<'a> {
    grammar: &'a Grammar,
    wording: Wording<'a>,
    conflict: &'a Conflict,
    examples: &'a Examples,
    /// All conflicts that have no error yet, this one included.
    open: &'a [Conflict],
}

impl<'a> Case<'a> {
    /// The alternative that an error points at: one that could end here, and was written as such.
    fn alternative(&self) -> AltId {
        let is_written = |&alt: &AltId| self.grammar[self.grammar[alt].rule].kind != RuleKind::List;
        let alts = self.conflict.reductions();
        alts.clone().find(is_written).or(alts.last()).expect("a conflict has a reduction")
    }

    /// The two trees, if the sentence is ambiguous.
    fn trees(&self) -> Option<[&'a Reading; 2]> {
        let [Some(first), Some(second)] = &self.examples.readings else { return None };
        self.examples.ambiguous.then_some([first, second])
    }

    /// How a cure names `alts`, when the error points at `shown`.
    fn targets(&self, alts: &[AltId], shown: AltId) -> String {
        let is_shown = |alt: AltId| {
            self.conflict.is_shift_reduce()
                && self.grammar[alt].source == self.grammar[shown].source
        };
        listed(alts.iter().map(|&alt| {
            if is_shown(alt) {
                "this alternative".to_owned()
            } else {
                self.wording.alternative(alt)
            }
        }))
    }

    fn cause(self, trials: &mut Trials<'_>) -> Cause {
        let Some(trees) = self.trees() else { return lookahead::cause(self, trials) };
        twice::cause(self, trials)
            .or_else(|| argument::cause(self, trials))
            .or_else(|| overlap::duplicate(self, trials))
            .or_else(|| overlap::empties(self, trees, trials))
            .or_else(|| boundary::cause(self, trees, trials))
            .unwrap_or_else(|| overlap::general(self, trials))
    }
}

/// The errors for the `open` conflicts, in the order of the grammar.
pub(super) fn errors(
    construction: &Construction,
    mut open: Vec<Conflict>,
    wording: Wording<'_>,
) -> Vec<Diagnostic> {
    if open.is_empty() {
        return Vec::new();
    }
    let grammar = &construction.grammar;
    let (mut finder, mut trials) = (Finder::new(construction), Trials::new(construction));
    let mut assessor = Assessor::new(construction, wording.options);
    let mut surveys = [method::survey, operators::survey].into_iter();
    let mut errors = Vec::new();
    while !open.is_empty() && errors.len() < MAX_ERRORS {
        let steps =
            2 * finder.ambiguity_budget.left() / (MAX_ERRORS - errors.len()).min(open.len());
        let steps = steps.min(AMBIGUITY_STEPS_EACH);
        // Two causes are known from the table alone, and each makes conflicts all over it.
        let (conflict, examples, cause) = match surveys
            .find_map(|survey| survey(&open, &mut trials, wording))
        {
            Some((conflict, cause)) => (conflict, finder.examples(&conflict, steps), Some(cause)),
            None => {
                let (conflict, examples) = clearest(&open, &mut finder, steps);
                (conflict, examples, None)
            }
        };
        let case = Case { grammar, wording, conflict: &conflict, examples: &examples, open: &open };
        let cause = cause.unwrap_or_else(|| case.cause(&mut trials));
        let (same, others) = family::split(case, &cause, construction);
        errors.push(error(Case { open: &same, ..case }, cause, &mut trials, &mut assessor));
        open = others;
    }
    sort(&mut errors, wording);
    if let Some(last) = errors.last_mut().filter(|_| !open.is_empty()) {
        last.help.push(remainder(&open, wording));
    }
    errors
}

fn sort(errors: &mut [Diagnostic], wording: Wording<'_>) {
    errors.order_by(|error| match error.place {
        Place::Source(source) => Some(((wording.options.line_of)(error.place), source)),
        _ => None,
    });
}

/// Of the first few conflicts over the same two actions, the one with the best example.
fn clearest(open: &[Conflict], finder: &mut Finder<'_>, steps: usize) -> (Conflict, Examples) {
    let rank = |examples: &Examples| {
        (!examples.ambiguous, examples.sentence().map_or(usize::MAX, |found| found.0.len()))
    };
    let mut best = (open[0], finder.examples(&open[0], steps));
    for other in open[1..].iter().filter(|other| other.actions == open[0].actions).take(MAX_RIVALS)
    {
        let examples = finder.examples(other, steps / (2 * MAX_RIVALS));
        if rank(&examples) < rank(&best.1) {
            best = (*other, examples);
        }
    }
    best
}

/// The error for `case`, whose open conflicts are those with this `cause`.
fn error(
    case: Case<'_>,
    mut cause: Cause,
    trials: &mut Trials<'_>,
    assessor: &mut Assessor<'_>,
) -> Diagnostic {
    let Case { wording, conflict, examples, open: same, .. } = case;
    let (headline, body) = show(conflict, examples, cause.captions.take(), wording);
    let place = wording.place(cause.culprit.unwrap_or_else(|| case.alternative()));
    let mut error = Diagnostic::new(Severity::Error, place, headline);
    (error.help, error.remedies) = offer::help(case, &mut cause, trials, assessor);
    (error.body, error.notes) = (body, cause.notes);
    let mut tokens = IndexSet::from_iter([conflict.token]);
    let others = same
        .iter()
        .map(|other| other.token)
        .filter(|&token| tokens.insert(token))
        .collect::<Vec<_>>();
    if !others.is_empty() && !cause.names_tokens {
        let others = listed(others.into_iter().map(|token| wording.token(token)));
        error.notes.push(format!(
            "the same happens before {others} ({} in all)",
            counted(same.len(), "conflict")
        ));
    }
    for (nth, reading) in examples.readings.iter().enumerate() {
        let alt = reading.as_ref().and_then(|reading| reading.nodes[reading.focus].alt);
        if let Some(place) = alt.map(|alt| wording.place(alt)).filter(|&other| other != place) {
            let text = format!("the {} reading", ["first", "second"][nth]);
            error.labels.push(Label { place, text, is_cited: true });
        }
    }
    error
}

fn remainder(open: &[Conflict], wording: Wording<'_>) -> String {
    let mut seen = IndexSet::default();
    let rules = open.iter().flat_map(Conflict::reductions).map(|alt| wording.grammar[alt].rule);
    let rules = listed(rules.filter(|&rule| seen.insert(rule)).map(|rule| wording.rule(rule)));
    let command = match wording.is_macro() {
        true => "`LR_REPORT=dir cargo build`",
        false => "`lr report` (or `LR_REPORT` for a `grammar!`)",
    };
    format!(
        "besides these errors, the grammar has {}, in {rules};\n{command} writes a page with all of them",
        counted(open.len(), "more conflict")
    )
}
