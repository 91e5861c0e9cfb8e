//! Makes the entries of a tree from the log.
//!
//! Read from its end, the log is a rightmost derivation: each reduction comes before its symbols, the
//! last one first. So a node is known before what is in it, and the text after it can go to the node
//! around it. Entries are written once they are complete, and turned round at the end.
//!
//! Each leaf reaches from its start to that of the leaf before it, so the leaves spell the text
//! whatever the log says.

use super::entry::{Entry, Fields, FieldsId, KindId, Offset, Role};
use super::gaps::Gaps;
use super::log::{Content, Log, Made, Step, Stray};
use super::syntax::{Op, Place, Trees, Word};
use crate::Span;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// No node: what the frame makes is spliced into the one around it. An `Option` would leave padding in a
/// frame, and copying that stalls the processor.
const SPLICED: KindId = KindId(u16::MAX);

/// A plan that is being followed.
#[derive(Clone, Copy)]
struct Frame {
    place: Place,
    /// How many entries there were before it.
    first: usize,
    /// An empty symbol that ends before this offset is at the start of the innermost node, and so must
    /// stay beside its first token.
    inside: Offset,
    /// The kind of its node, or [`SPLICED`].
    node: KindId,
    /// Those of its node, or else of its elements.
    fields: FieldsId,
}

/// It is compiled for each grammar, whose arrays are then constants.
struct Assembler<'a, 'input, G> {
    gaps: Gaps<'a, 'input, G>,
    steps: Vec<Step>,
    /// By their ends, and one that holds another after that.
    strays: Vec<Stray>,
    /// The spans of inner nodes that plans have yet to come to.
    inner: Vec<Step>,
    /// For each [`Op::Rest`], how many steps are not its own.
    floors: Vec<usize>,
    entries: Vec<Entry>,
    /// The text from here on has its leaves.
    done: Offset,
    fields: Fields,
    unions: BTreeMap<(FieldsId, FieldsId), FieldsId>,
}

pub(super) fn assemble<G: Trees>(
    log: Log,
    gaps: Gaps<'_, '_, G>,
    root: KindId,
) -> (Vec<Entry>, Fields) {
    let (Log { mut steps, mut strays }, syntax) = (log, G::syntax());
    strays.sort_by_key(|stray| (stray.end, Reverse(stray.start)));
    if let Some(last) = steps.last_mut().filter(|last| last.made == Made::Reduction)
        && syntax.word(syntax.plan(last.reduction())).kind() == root
    {
        last.made = Made::Root;
    }
    let mut assembler = Assembler {
        done: gaps.lexer.text.end() as Offset,
        gaps,
        entries: Vec::with_capacity(steps.len() + steps.len() / 4 + 2),
        steps,
        strays,
        inner: Vec::new(),
        floors: alloc::vec![0],
        fields: Fields { written: syntax.fields, unions: Vec::new() },
        unions: BTreeMap::new(),
    };
    assembler.run(root);
    assembler.entries.reverse();
    (assembler.entries, assembler.fields)
}

impl<G: Trees> Assembler<'_, '_, G> {
    fn run(&mut self, root: KindId) {
        let (syntax, mut outer) = (G::syntax(), Vec::new());
        let mut frame = self.frame(Place::REST, Some(root), FieldsId::NONE, 0);
        loop {
            let word = syntax.word(frame.place);
            // Tests in a row, the likeliest first, mispredict less than one jump among all.
            let entered = if word.op() == Op::Symbol {
                let Some(entered) = self.symbol(&mut frame, word, 1) else { continue };
                entered
            } else if syntax.has_inner_nodes() && word.op() == Op::Inner {
                self.inner_node(&mut frame, word)
            } else if word.op() != Op::End
                && let Some(entered) = self.rest(frame, word)
            {
                let Some(entered) = entered else { continue };
                entered
            } else {
                self.close(frame);
                let Some(around) = outer.pop() else { return };
                frame = around;
                continue;
            };
            // So the frames of a list do not pile up.
            if frame.node != SPLICED || syntax.word(frame.place).op() != Op::End {
                outer.push(frame);
            }
            frame = entered;
        }
    }

    /// One move of [`Op::Rest`] or [`Op::Cover`], and any frame to go on in; `None` once they are done.
    #[cold]
    fn rest(&mut self, mut frame: Frame, word: Word) -> Option<Option<Frame>> {
        let has_symbols = word.op() == Op::Rest;
        if has_symbols && self.floors.last() != Some(&self.steps.len()) {
            return Some(self.symbol(&mut frame, word, 0));
        }
        let dropped = self.fill(frame, frame.inside.saturating_sub(1));
        if has_symbols && dropped.is_none() {
            self.floors.pop();
        }
        dropped.map(Some)
    }

    #[inline(always)]
    fn frame(&self, place: Place, node: Option<KindId>, fields: FieldsId, inside: Offset) -> Frame {
        Frame { place, first: self.entries.len(), inside, node: node.unwrap_or(SPLICED), fields }
    }

    #[inline(always)]
    fn close(&mut self, Frame { node, first, fields, .. }: Frame) {
        if node != SPLICED {
            let entry = Entry::new(self.done, Role::Branch, node, fields);
            self.entries.push(entry.above(self.entries.len() - first));
        }
    }

    /// Takes the last symbol of the log, and moves `frame` on by so many `words`. It gives a frame to go
    /// on in, which may also be that of something after the symbol.
    #[inline(always)]
    fn symbol(&mut self, frame: &mut Frame, word: Word, words: usize) -> Option<Frame> {
        let step = *self.steps.last().expect("a reduction comes after its symbols");
        if let dropped @ Some(_) = self.fill_after(*frame, step) {
            return dropped;
        }
        self.steps.pop();
        frame.place.0 += words;
        let (fields, inside) = (self.fields_of(*frame, word), step.start.saturating_add(1));
        if matches!(step.made, Made::Reduction | Made::Root | Made::Inner) {
            while G::syntax().has_inner_nodes()
                && let Some(span) = self.steps.pop_if(|step| step.made == Made::Inner)
            {
                self.inner.push(span);
            }
            let plan = G::syntax().plan(step.reduction());
            let kind = G::syntax().word(plan).kind();
            return Some(match kind == KindId::NONE || step.made == Made::Root {
                true => self.frame(plan.next(), None, fields, frame.inside),
                false => self.frame(plan.next(), Some(kind), fields, inside),
            });
        } else if step.made == Made::Error {
            return Some(self.frame(Place::COVER, Some(KindId::NONE), fields, inside));
        }
        let role = if step.made == Made::Token { Role::Token } else { Role::Error };
        if step.start < step.end {
            self.done = self.done.min(step.start);
        }
        self.entries.push(Entry::new(self.done, role, step.kind(), fields));
        None
    }

    #[inline(always)]
    fn inner_node(&mut self, frame: &mut Frame, word: Word) -> Frame {
        let span = *self.inner.last().expect("the log has the span of each inner node");
        self.fill_after(*frame, span).unwrap_or_else(|| {
            self.inner.pop();
            let plan = G::syntax().word(frame.place.next()).place();
            frame.place = frame.place.next().next();
            let (kind, fields) = (G::syntax().word(plan).kind(), self.fields_of(*frame, word));
            self.frame(plan.next(), Some(kind), fields, span.start.saturating_add(1))
        })
    }

    #[inline(always)]
    fn fields_of(&mut self, frame: Frame, word: Word) -> FieldsId {
        let is_inherited = frame.node == SPLICED && word.is_element();
        match (word.fields(), if is_inherited { frame.fields } else { FieldsId::NONE }) {
            (only, FieldsId::NONE) | (FieldsId::NONE, only) => only,
            both => self.union(both),
        }
    }

    #[inline(never)]
    fn union(&mut self, both: (FieldsId, FieldsId)) -> FieldsId {
        let Fields { written, unions } = &mut self.fields;
        *self.unions.entry(both).or_insert_with(|| match written.len() + unions.len() {
            FieldsId::LIMIT.. => both.1,
            next => {
                unions.push(both);
                FieldsId(next as u16)
            }
        })
    }

    /// [`Self::fill`] for the text after `step`.
    #[inline(always)]
    fn fill_after(&mut self, frame: Frame, step: Step) -> Option<Frame> {
        if step.end < self.done && frame.inside <= step.end {
            self.fill(frame, step.end)
        } else {
            None
        }
    }

    /// Makes leaves of the text from `start` on. Dropped symbols stop that, and it gives their frame.
    #[inline(always)]
    fn fill(&mut self, frame: Frame, start: Offset) -> Option<Frame> {
        if self.strays.last().is_some_and(|stray| stray.end > start)
            && let dropped @ Some(_) = self.place_strays(frame, start)
        {
            return dropped;
        }
        self.skip_to(start);
        None
    }

    #[inline(always)]
    fn skip_to(&mut self, start: Offset) {
        if start < self.done {
            let gap = Span { start: start as usize, end: self.done as usize };
            self.gaps.split(gap, &mut self.entries);
            self.done = start;
        }
    }

    #[cold]
    fn place_strays(&mut self, frame: Frame, from: Offset) -> Option<Frame> {
        while let Some(Stray { start, end, content }) = self.strays.pop_if(|stray| stray.end > from)
        {
            // What a fork passed over may have been read again.
            if start >= self.done && end > self.done {
                continue;
            }
            self.skip_to(end);
            let start = start.max(from).min(self.done);
            match content {
                Content::Token(kind) => {
                    self.done = start;
                    self.entries.push(Entry::new(start, Role::Error, kind, FieldsId::NONE));
                }
                Content::Symbols(steps) => {
                    self.floors.push(self.steps.len());
                    self.steps.extend(steps);
                    let node = (frame.place != Place::COVER).then_some(KindId::NONE);
                    return Some(self.frame(
                        Place::REST,
                        node,
                        FieldsId::NONE,
                        start.saturating_add(1),
                    ));
                }
            }
        }
        None
    }
}
