//! The static data of a grammar with `#[tree]`, which lr-macros' `emit/tree.rs` writes.

use super::NodeKind;
use super::entry::{FieldsId, KindId};
use crate::lexer::{Dfa, Pattern};
use crate::tables::{Numbers, Reduction, Row, Tables, Terminal};

/// Implemented by the type that the header names.
#[diagnostic::on_unimplemented(
    message = "the grammar of `{Self}` makes no trees",
    label = "this needs `#[tree(Kind)]`",
    note = "write `#[tree(Kind)]` before `parser`; it declares `enum Kind` for the nodes"
)]
pub trait Trees {
    type Kind: NodeKind;
    /// Whether a guard or a `with` reads a parameter.
    const RUNS_ACTIONS: bool;

    fn syntax() -> &'static Syntax;
}

pub struct Syntax {
    /// These skip no alternative that makes a node. Each reduction with code has a plan.
    pub tables: &'static Tables,
    /// The built-in lexer, for the rows of those tables.
    pub dfa: Option<&'static Dfa>,
    /// The kind of each start rule, token and pattern of a skip.
    pub roots: Numbers,
    pub tokens: Numbers,
    pub skips: Numbers,
    /// Whether no skip with a kind can begin with whitespace.
    pub has_plain_whitespace: bool,
    /// Per reduction with code: where its plan begins, and 1 more than a reduction of the machine that
    /// runs its actions, or 0.
    pub reductions: Numbers,
    /// Words in little-endian. A plan is a kind and then `Op`s, from its last symbol to its first.
    pub plans: &'static [u8],
    /// Per reduction with code, its range in `inner_symbols`. Empty if no inline rule makes a node.
    pub inner_ranges: Numbers,
    /// For each node of an inline rule, in the order of the plan, the arguments of `Handle::span`.
    pub inner_symbols: Numbers,
    /// The sets of field names. The first is empty.
    pub fields: &'static [&'static [&'static str]],
}

/// The index of a word of the plans.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place(pub(super) usize);

impl Place {
    /// All plans come after an [`Op::Rest`] and an [`Op::Cover`].
    pub(super) const REST: Self = Self(0);
    pub(super) const COVER: Self = Self(1);

    #[inline(always)]
    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Op {
    End,
    Symbol,
    /// A node of an inline rule. The next word is the place of its plan.
    Inner,
    /// Symbols, as many as there are.
    Rest,
    /// No symbols, but all text from the start of the node on.
    Cover,
}

/// An [`Op`] in 3 bits, one that says whether it has the fields of what it is spliced into, and from
/// bit 16 on its own fields.
#[derive(Clone, Copy)]
pub(super) struct Word(u32);

impl Word {
    #[inline(always)]
    pub(super) fn op(self) -> Op {
        match self.0 & 7 {
            0 => Op::End,
            1 => Op::Symbol,
            2 => Op::Inner,
            3 => Op::Rest,
            _ => Op::Cover,
        }
    }

    #[inline(always)]
    pub(super) fn is_element(self) -> bool {
        self.0 & 8 != 0
    }

    #[inline(always)]
    pub(super) fn fields(self) -> FieldsId {
        FieldsId((self.0 >> 16) as u16)
    }

    #[inline(always)]
    pub(super) fn kind(self) -> KindId {
        KindId(self.0 as u16)
    }

    #[inline(always)]
    pub(super) fn place(self) -> Place {
        Place(self.0 as usize)
    }
}

impl Syntax {
    #[inline(always)]
    pub(super) fn word(&self, Place(at): Place) -> Word {
        Word(u32::from_le_bytes(self.plans.as_chunks().0[at]))
    }

    #[inline(always)]
    pub(super) fn plan(&self, reduction: Reduction) -> Place {
        Place(self.reductions.record::<2>(reduction.0)[0])
    }

    #[inline(always)]
    pub(super) fn action(&self, reduction: Reduction) -> Option<Reduction> {
        self.reductions.record::<2>(reduction.0)[1].checked_sub(1).map(Reduction)
    }

    #[inline(always)]
    pub(super) fn has_inner_nodes(&self) -> bool {
        self.inner_ranges.len() > 0
    }

    #[inline(always)]
    pub(super) fn inner_nodes(&self, reduction: Reduction) -> impl Iterator<Item = [usize; 2]> {
        let [first, end] = match self.has_inner_nodes() {
            false => [0; 2],
            true => self.inner_ranges.record(reduction.0),
        };
        (first..end).map(|nth| self.inner_symbols.record(nth))
    }

    pub(super) fn root(&self, start: Row) -> KindId {
        KindId(self.roots.get(start.0) as u16)
    }

    #[inline(always)]
    pub(super) fn token(&self, token: Terminal) -> KindId {
        KindId(self.tokens.get(token.0) as u16)
    }

    #[inline]
    pub(super) fn skip(&self, pattern: Pattern) -> KindId {
        KindId(self.skips.get(pattern.0) as u16)
    }
}
