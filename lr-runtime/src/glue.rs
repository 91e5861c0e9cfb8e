//! Small helpers that let the expansion treat the user's types and code as Rust would in a function.

/// `fn(&()) -> T` gives the lifetime of its argument to any that `T` hides, as `Cow<str>` does.
pub trait Elided<'input> {
    type Type;
}

impl<'input, T, F: FnOnce(&'input ()) -> T> Elided<'input> for F {
    type Type = T;
}

/// Holds for a type that hides no lifetime of the text, whatever that is, or else for `'input`.
pub trait Is<T> {
    fn same(self) -> T;
}

impl<T> Is<T> for T {
    #[inline(always)]
    fn same(self) -> T {
        self
    }
}

/// Mentions all of the parser `P`, so that none of it, and nothing that it calls, is dead code.
pub trait Used<P> {
    fn mention();
}

/// For a branch that is never taken, but that rustc must not see to diverge.
pub fn never<T>() -> T {
    unreachable!()
}

/// A parameter taken by value. An action gets a copy if it is `Copy`, because an inherent method
/// is preferred to a trait's, and otherwise [borrows](Lend) it.
pub struct Param<'a, T>(pub &'a mut T);

impl<T: Copy> Param<'_, T> {
    #[inline(always)]
    pub fn __lr_get(self) -> T {
        *self.0
    }
}

pub trait Lend<'a, T> {
    fn __lr_get(self) -> &'a mut T;
}

impl<'a, T> Lend<'a, T> for Param<'a, T> {
    #[inline(always)]
    fn __lr_get(self) -> &'a mut T {
        self.0
    }
}

/// The same for a guard or a `with`, which gets a copy or a shared reference.
pub struct Shown<'a, T>(pub &'a T);

impl<T: Copy> Shown<'_, T> {
    #[inline(always)]
    pub fn __lr_get(self) -> T {
        *self.0
    }
}

pub trait Show<'a, T> {
    fn __lr_get(self) -> &'a T;
}

impl<'a, T> Show<'a, T> for Shown<'a, T> {
    #[inline(always)]
    fn __lr_get(self) -> &'a T {
        self.0
    }
}

/// Calls what follows `with`, and so gives a closure there its types.
#[inline(always)]
pub fn extend<'a, T: ?Sized>(
    with: impl FnOnce(&'a T, &'a T) -> Option<usize>,
    matched: &'a T,
    rest: &'a T,
) -> Option<usize> {
    with(matched, rest)
}
