//! What a parse did, in the order in which it finished symbols.

use super::entry::{KindId, Offset};
use crate::Span;
use crate::tables::{Reduction, Tables};
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u8)]
pub(super) enum Made {
    Token,
    /// A token that repair inserted, or an `error` that covers nothing.
    Missing,
    /// Any other `error`.
    Error,
    Reduction,
    /// A reduction whose node is the root.
    Root,
    /// No symbol: the span of a node that the next reduction makes for an inline rule.
    Inner,
}

/// One symbol. Its `end` is that of the last token so far, even if it is empty.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) start: Offset,
    pub(super) end: Offset,
    /// The kind of a leaf, or a reduction.
    id: [u8; 3],
    pub(super) made: Made,
}

impl Step {
    #[inline(always)]
    pub(super) fn leaf(made: Made, kind: KindId, span: Span) -> Self {
        Self::new(made, kind.0.into(), span)
    }

    #[inline(always)]
    pub(super) fn of_reduction(reduction: Reduction, span: Span) -> Self {
        Self::new(Made::Reduction, reduction.0 as u32, span)
    }

    #[inline(always)]
    fn new(made: Made, id: u32, Span { start, end }: Span) -> Self {
        let [id @ .., _] = id.to_le_bytes();
        Self { start: start as Offset, end: end as Offset, id, made }
    }

    #[inline(always)]
    pub(super) fn kind(self) -> KindId {
        KindId(u16::from_le_bytes([self.id[0], self.id[1]]))
    }

    #[inline(always)]
    pub(super) fn reduction(self) -> Reduction {
        let [low, middle, high] = self.id;
        Reduction(u32::from_le_bytes([low, middle, high, 0]) as usize)
    }
}

/// Text that is in no symbol of the parse.
pub(super) struct Stray {
    pub(super) start: Offset,
    pub(super) end: Offset,
    pub(super) content: Content,
}

pub(super) enum Content {
    Token(KindId),
    /// Symbols that were dropped from the stack.
    Symbols(Vec<Step>),
}

#[derive(Default)]
pub(super) struct Log {
    /// Those that make up the symbols on the stack.
    pub(super) steps: Vec<Step>,
    pub(super) strays: Vec<Stray>,
}

impl Log {
    /// The empty span after the last token.
    #[inline]
    pub(super) fn here(&self) -> Span {
        Span::empty_at(self.steps.last().map_or(0, |step| step.end as usize))
    }

    pub(super) fn pass_over(&mut self, kind: KindId, span: Span) {
        let (start, end) = (span.start as Offset, span.end as Offset);
        self.strays.push(Stray { start, end, content: Content::Token(kind) });
    }

    /// Makes a stray of the top `count` symbols. No step is moved twice, so drops take linear time.
    pub(super) fn drop_symbols(&mut self, mut count: usize, tables: &Tables) {
        let (mut kept, mut start, mut end) = (self.steps.len(), Offset::MAX, 0);
        for step in self.steps.iter().rev() {
            match step.made {
                Made::Inner => {}
                _ if count == 0 => break,
                Made::Reduction => count = count - 1 + tables.shape(step.reduction()).length,
                _ if step.start < step.end => {
                    (count, start, end) = (count - 1, step.start, step.end.max(end));
                }
                _ => count -= 1,
            }
            kept -= 1;
        }
        let content = Content::Symbols(self.steps.drain(kept..).collect());
        self.strays.extend((start < end).then_some(Stray { start, end, content }));
    }

    /// Moves each offset to the start of a character of `text`: another lexer may have given any.
    pub(super) fn fit(&mut self, text: &str) {
        let fit = |offset: &mut Offset| {
            let within = text.len().min(*offset as usize);
            *offset = (0..=within).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0) as Offset;
        };
        let fit_steps = |steps: &mut [Step]| {
            steps.iter_mut().flat_map(|step| [&mut step.start, &mut step.end]).for_each(fit);
        };
        fit_steps(&mut self.steps);
        for Stray { start, end, content } in &mut self.strays {
            [start, end].into_iter().for_each(fit);
            if let Content::Symbols(steps) = content {
                fit_steps(steps);
            }
        }
    }
}
