//! Finds the source of an action's error, whose type need not be an error at all. Where that type
//! is known, in the expansion, `(&&&Failed(error)).__lr_cause()` takes the first of these traits
//! that applies.

use core::error::Error;
use core::ops::Deref;

pub type Cause<'a> = Option<&'a (dyn Error + 'static)>;

pub struct Failed<'a, E>(pub &'a E);

pub trait CauseOfError<'a> {
    fn __lr_cause(self) -> Cause<'a>;
}

impl<'a, E: Error> CauseOfError<'a> for &&&Failed<'a, E> {
    fn __lr_cause(self) -> Cause<'a> {
        self.0.source()
    }
}

/// For `Box<dyn Error>` and its like, which are no errors themselves.
pub trait CauseOfPointer<'a> {
    fn __lr_cause(self) -> Cause<'a>;
}

impl<'a, E: Deref<Target: Error>> CauseOfPointer<'a> for &&Failed<'a, E> {
    fn __lr_cause(self) -> Cause<'a> {
        self.0.deref().source()
    }
}

pub trait CauseOfOther<'a> {
    fn __lr_cause(self) -> Cause<'a>;
}

impl<'a, E> CauseOfOther<'a> for &Failed<'a, E> {
    fn __lr_cause(self) -> Cause<'a> {
        None
    }
}

/// That call for one type. It is no part of an error's value, so all are equal.
pub(crate) struct Finder<E>(pub(crate) fn(&E) -> Cause<'_>);

impl<E> Clone for Finder<E> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

impl<E> PartialEq for Finder<E> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<E> Eq for Finder<E> {}
