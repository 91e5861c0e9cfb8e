//! Bounds that fail where an action takes the value of a literal for text, with a message that says
//! what to write.

use core::marker::PhantomData;

/// Holds only where the value of a literal is wanted as `T`, and that is `()`.
#[diagnostic::on_unimplemented(
    message = "a literal token has no value, but this is used as `{T}`",
    label = "this is `()`",
    note = "write the text itself in the action, as in `\"let\" => \"let\"`",
    note = "or name the token, as in `tokens {{ LET = \"let\"; }}`: the value of `k:LET` is its text"
)]
pub trait Gives<T> {
    fn give() -> T;
}

pub struct Literal;

impl Gives<()> for Literal {
    #[inline(always)]
    fn give() {}
}

/// `G` stays unknown until [`close_gate`], so rustc learns `T` from the use and not from the one `impl`.
#[inline(always)]
pub fn literal_value<T, G: Gives<T>>((): (), _: PhantomData<G>) -> T {
    G::give()
}

/// For a branch that is never taken.
pub fn close_gate<T>(_: PhantomData<Literal>) -> T {
    unreachable!()
}
