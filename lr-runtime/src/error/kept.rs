//! The error of another lexer, kept as a value of any type.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::AssertUnwindSafe;

pub(crate) trait Value: Any + Send + Sync {
    fn duplicate(&self) -> Kept;
}

impl<E: Any + Clone + Send + Sync> Value for E {
    fn duplicate(&self) -> Kept {
        Kept::new(self.clone())
    }
}

/// An error's message already has its `Debug` form, so all compare as equal.
pub struct Kept(AssertUnwindSafe<Box<dyn Value>>);

impl Kept {
    pub(crate) fn new(value: impl Value) -> Self {
        Self(AssertUnwindSafe(Box::new(value)))
    }

    pub(super) fn get<E: Any>(&self) -> Option<&E> {
        (&**self.0 as &dyn Any).downcast_ref()
    }
}

impl Clone for Kept {
    fn clone(&self) -> Self {
        (**self.0).duplicate()
    }
}

impl PartialEq for Kept {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Kept {}
