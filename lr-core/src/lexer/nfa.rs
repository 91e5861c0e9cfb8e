//! Thompson's construction over characters. A branch lists its targets in order of preference,
//! which is what gives a lazy repetition its meaning.

use super::{Fault, MAX_PATTERN_SIZE, PatternId, Syntax};
use crate::collections::{HashMap, HashSet, IdVec};
use regex_syntax::ast::ErrorKind;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

crate::id_type!(pub(super) NodeId);
crate::id_type!(pub(super) CharSetId);

/// Sorted, inclusive ranges.
pub(super) type CharSet = Vec<(char, char)>;

pub(super) enum Node {
    Step(CharSetId, NodeId),
    Branch(Vec<NodeId>),
    Match,
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: IdVec<NodeId, (PatternId, Node)>,
    pub(super) starts: Vec<NodeId>,
    pub(super) sets: IdVec<CharSetId, CharSet>,
    /// The patterns with a lazy repetition, which stop where the regex crate would.
    pub(super) lazy: HashSet<PatternId>,
    set_ids: HashMap<CharSet, CharSetId>,
}

impl Nfa {
    pub(super) fn add(&mut self, pattern: PatternId, syntax: &Syntax) -> Result<(), Fault> {
        let limit = self.nodes.len() + MAX_PATTERN_SIZE;
        let mut builder = Builder { nfa: self, pattern, limit };
        let end = builder.node(Node::Match)?;
        let start = match syntax {
            Syntax::Literal { text, .. } if text.is_empty() => return Err(Fault::MatchesEmpty),
            Syntax::Literal { text, ignore_case } => builder.text(text, *ignore_case, end)?,
            Syntax::Regex(source) => builder.build(&parse(source)?, end)?,
        };
        self.starts.push(start);
        Ok(())
    }

    pub(super) fn can_begin_with_whitespace(&self) -> bool {
        let (mut pending, mut seen) = (self.starts.clone(), HashSet::default());
        while let Some(node) = pending.pop() {
            match &self.nodes[node].1 {
                Node::Branch(targets) if seen.insert(node) => pending.extend(targets),
                Node::Step(set, _) => {
                    // No whitespace lies above the ideographic space.
                    let has_space = |&(low, high): &(char, char)| {
                        (low..=high.min('\u{3000}')).any(char::is_whitespace)
                    };
                    if self.sets[*set].iter().any(has_space) {
                        return true;
                    }
                }
                Node::Branch(_) | Node::Match => {}
            }
        }
        false
    }
}

fn parse(source: &str) -> Result<Hir, Fault> {
    let hir = regex_syntax::parse(source).map_err(|error| match error {
        regex_syntax::Error::Parse(error) => match error.kind() {
            ErrorKind::UnsupportedLookAround | ErrorKind::UnsupportedBackreference => {
                Fault::Assertion
            }
            kind => located(kind, error.span(), source),
        },
        regex_syntax::Error::Translate(error) => located(error.kind(), error.span(), source),
        other => Fault::Syntax(other.to_string()),
    })?;
    match hir.properties().minimum_len() {
        _ if !hir.properties().look_set().is_empty() => Err(Fault::Assertion),
        Some(0) => Err(Fault::MatchesEmpty),
        _ => Ok(hir),
    }
}

fn located(reason: impl std::fmt::Display, span: &regex_syntax::ast::Span, source: &str) -> Fault {
    let position = source[..span.start.offset].chars().count() + 1;
    Fault::Syntax(format!(
        "{reason}, at its character {position}\n\
         help: `\\` takes the meaning from a special character; a plain string such as \"(\" is a literal"
    ))
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    pattern: PatternId,
    limit: usize,
}

impl Builder<'_> {
    fn node(&mut self, node: Node) -> Result<NodeId, Fault> {
        if self.nfa.nodes.len() >= self.limit {
            return Err(Fault::TooLarge);
        }
        Ok(self.nfa.nodes.push((self.pattern, node)))
    }

    fn step(&mut self, class: &ClassUnicode, next: NodeId) -> Result<NodeId, Fault> {
        let set: CharSet = class.iter().map(|range| (range.start(), range.end())).collect();
        let Nfa { sets, set_ids, .. } = self.nfa;
        let id = *set_ids.entry(set).or_insert_with_key(|set| sets.push(set.clone()));
        self.node(Node::Step(id, next))
    }

    fn text(&mut self, text: &str, ignore_case: bool, next: NodeId) -> Result<NodeId, Fault> {
        text.chars().rev().try_fold(next, |next, c| {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            if ignore_case {
                class.case_fold_simple();
            }
            self.step(&class, next)
        })
    }

    /// The node that matches `hir` and goes on to `next`. The parser limits how deep `hir` is.
    fn build(&mut self, hir: &Hir, next: NodeId) -> Result<NodeId, Fault> {
        match hir.kind() {
            HirKind::Empty => self.node(Node::Branch(vec![next])),
            HirKind::Look(_) => Err(Fault::Assertion),
            HirKind::Literal(bytes) => self.text(&String::from_utf8_lossy(&bytes.0), false, next),
            HirKind::Class(Class::Unicode(class)) => self.step(class, next),
            HirKind::Class(Class::Bytes(class)) => {
                self.step(&class.to_unicode_class().expect("the parser refuses other bytes"), next)
            }
            HirKind::Capture(group) => self.build(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.build(part, next))
            }
            HirKind::Alternation(choices) => {
                let targets = choices
                    .iter()
                    .map(|choice| self.build(choice, next))
                    .collect::<Result<_, _>>()?;
                self.node(Node::Branch(targets))
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next),
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, Fault> {
        let Repetition { min, max, greedy, ref sub } = *repetition;
        if !greedy {
            self.nfa.lazy.insert(self.pattern);
        }
        let branch =
            |again| Node::Branch(if greedy { vec![again, next] } else { vec![next, again] });
        let (mut start, mut required) = (next, min);
        match max {
            Some(max) => {
                for _ in min..max {
                    let again = self.build(sub, start)?;
                    start = self.node(branch(again))?;
                }
            }
            None => {
                let fork = self.node(Node::Match)?;
                let body = self.build(sub, fork)?;
                self.nfa.nodes[fork].1 = branch(body);
                (start, required) = if min == 0 { (fork, 0) } else { (body, min - 1) };
            }
        }
        (0..required).try_fold(start, |next, _| self.build(sub, next))
    }
}
