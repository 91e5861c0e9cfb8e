//! Tells a `&mut` behind a type alias from a `Copy` type, which only rustc can.

/// What an action has under a parameter's name. An inherent method is preferred to a trait's.
pub struct Argument<T>(pub T);

impl<'a, T: ?Sized> Argument<&'a mut &mut T> {
    #[inline(always)]
    pub fn __lr_passed(self) -> &'a mut T {
        self.0
    }
}

pub trait Copied<T> {
    fn __lr_passed(self) -> T;
}

impl<T> Copied<T> for Argument<T> {
    #[inline(always)]
    fn __lr_passed(self) -> T {
        self.0
    }
}

#[doc(hidden)]
#[macro_export]
macro_rules! __lalrpop_reborrow {
    ($($name:ident),+) => {
        $(let $name = {
            use $crate::lalrpop::Copied as _;
            $crate::lalrpop::Argument($name).__lr_passed()
        };)+
    };
}
