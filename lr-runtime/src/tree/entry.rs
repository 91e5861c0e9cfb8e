//! One node in twelve bytes, and the sets of field names that nodes refer to.

use alloc::vec::Vec;

/// A position in the text. Longer texts are refused.
pub(super) type Offset = u32;

/// 0 for none, or else 1 more than the number of the variant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct KindId(pub(super) u16);

impl KindId {
    pub(super) const NONE: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// No leaf, even if it is empty. Without a kind, it holds what recovery gave up on.
    Branch,
    Token,
    Skip,
    /// A leaf that is missing, or too much.
    Error,
}

/// A set of field names in [`Fields`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct FieldsId(pub(super) u16);

impl FieldsId {
    pub(super) const NONE: Self = Self(0);
    /// They share their 16 bits with a role.
    pub(super) const LIMIT: usize = 1 << 14;
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) start: Offset,
    descendants: u32,
    pub(super) kind: KindId,
    marks: u16,
}

impl Entry {
    #[inline(always)]
    pub(super) fn new(start: Offset, role: Role, kind: KindId, fields: FieldsId) -> Self {
        Self { start, descendants: 0, kind, marks: fields.0 << 2 | role as u16 }
    }

    /// A tree with more entries than this can count is refused.
    #[inline(always)]
    pub(super) fn above(self, descendants: usize) -> Self {
        Self { descendants: descendants as u32, ..self }
    }

    #[inline]
    pub(super) fn start(self) -> usize {
        self.start as usize
    }

    #[inline]
    pub(super) fn descendants(self) -> usize {
        self.descendants as usize
    }

    #[inline]
    pub(super) fn role(self) -> Role {
        [Role::Branch, Role::Token, Role::Skip, Role::Error][usize::from(self.marks & 3)]
    }

    #[inline]
    pub(super) fn fields(self) -> FieldsId {
        FieldsId(self.marks >> 2)
    }
}

/// The sets that the grammar has, and after them the unions that a parse has made, where a list that
/// is a field has elements with fields of their own.
#[derive(Clone)]
pub(super) struct Fields {
    pub(super) written: &'static [&'static [&'static str]],
    /// A written set, and any other.
    pub(super) unions: Vec<(FieldsId, FieldsId)>,
}

impl Fields {
    pub(super) fn has(&self, FieldsId(mut set): FieldsId, name: &str) -> bool {
        while let Some(nth) = usize::from(set).checked_sub(self.written.len()) {
            let (FieldsId(own), FieldsId(rest)) = self.unions[nth];
            if self.written[usize::from(own)].contains(&name) {
                return true;
            }
            set = rest;
        }
        self.written[usize::from(set)].contains(&name)
    }
}
