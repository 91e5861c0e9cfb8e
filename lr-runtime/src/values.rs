//! The typed stacks: one per type of value, so that no value is boxed or wrapped in an enum.
//!
//! All of this is compiled again for each type, so it calls few generic functions.
//!
//! The rare paths here are `extern "C"` so that they cannot unwind. A value that might have to be
//! dropped on unwinding is built in memory and copied from there, which stalls the processor.
//! Without that, the benchmark's JSON of 24 bytes takes 20% longer, and any one of them that can
//! unwind costs about half of it.

use alloc::vec::Vec;

/// The values that a stack makes room for when it first allocates.
const FIRST_CAPACITY: usize = 16;

/// One of a machine's stacks.
#[derive(Clone, Copy)]
pub struct StackId(pub usize);

/// A stack that allocates only when it outgrows its `INLINE` slots, and then stays on the heap, where a
/// push or pop costs no more than a `Vec`'s.
pub struct Stack<T, const INLINE: usize = 4> {
    heap: Vec<T>,
    inline: [Option<T>; INLINE],
    held: Vec<T>,
    inline_len: usize,
}

impl<T, const INLINE: usize> Stack<T, INLINE> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn empty() -> Self {
        Self { heap: Vec::new(), inline: [const { None }; INLINE], held: Vec::new(), inline_len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        while self.heap.len() == self.heap.capacity() {
            if INLINE > 0 && self.heap.capacity() == 0 && self.inline_len < INLINE {
                // What was in the slot needs no dropping.
                core::mem::forget(self.inline[self.inline_len].replace(value));
                self.inline_len += 1;
                return;
            }
            self.grow();
        }
        self.heap.push(value);
    }

    /// Moves to the heap, with room for more.
    #[cold]
    #[inline(never)]
    pub extern "C" fn grow(&mut self) {
        self.heap.reserve(FIRST_CAPACITY);
        let mut nth = 0;
        while nth < self.inline_len {
            let Some(value) = self.inline[nth].take() else { underflow() };
            self.heap.push(value);
            nth += 1;
        }
        self.inline_len = 0;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        // Unlike `pop`, this makes no `Option`, whose tag would split the move of an enum in two.
        if let Some(last) = self.heap.len().checked_sub(1) {
            return self.heap.swap_remove(last);
        }
        if INLINE == 0 {
            underflow()
        }
        self.inline_len = self.inline_len.wrapping_sub(1);
        match self.inline[self.inline_len % INLINE].take() {
            Some(value) => value,
            None => underflow(),
        }
    }

    /// Gives `value` the type of this stack, which it may never reach.
    #[inline(always)]
    pub fn fitting(&self, value: T) -> T {
        value
    }

    /// Drops all values and gives back the heap. After a short parse there is neither.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn free(&mut self) {
        #[cold]
        fn reset<T, const INLINE: usize>(stack: &mut Stack<T, INLINE>) {
            // By way of the heap, so that only a `Vec`'s drop code is needed.
            if stack.inline_len > 0 {
                stack.grow();
            }
            drop((core::mem::take(&mut stack.heap), core::mem::take(&mut stack.held)));
        }
        if self.heap.capacity() | self.held.capacity() | self.inline_len != 0 {
            reset(self);
        }
    }
}

impl<T, const INLINE: usize> Stack<Vec<T>, INLINE> {
    /// Adds `item` to the list on top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append(&mut self, item: T) {
        match (self.heap.last_mut(), self.inline.get_mut(self.inline_len.wrapping_sub(1))) {
            (Some(list), _) | (None, Some(Some(list))) => push_to(list, item),
            (None, _) => underflow(),
        }
    }
}

impl<T: Copy> Stack<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.heap.is_empty() && self.inline_len == 0
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.heap.clear();
        self.inline_len = 0;
    }
}

#[cold]
extern "C" fn underflow() -> ! {
    unreachable!("the tables pop only what they pushed")
}

/// What recovery and the push parser do to a stack whose type they do not know.
pub trait AnyStack {
    /// Drops the top value.
    fn discard(&mut self);
    /// Sets the top value aside, so that reductions can run beneath it.
    fn hold(&mut self);
    /// Puts back the one that was set aside last.
    fn release(&mut self);
}

impl<T, const INLINE: usize> AnyStack for Stack<T, INLINE> {
    fn discard(&mut self) {
        self.pop();
    }

    fn hold(&mut self) {
        let value = self.pop();
        self.held.push(value);
    }

    fn release(&mut self) {
        let value = self.held.swap_remove(self.held.len() - 1);
        self.push(value);
    }
}

/// A repetition's list.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list_of<T>(item: T) -> Vec<T> {
    /// About what a first `push` would allocate, in fewer steps.
    #[inline(never)]
    #[expect(improper_ctypes_definitions)]
    extern "C" fn with_room<T>() -> Vec<T> {
        Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 })
    }
    let mut list = with_room();
    push_to(&mut list, item);
    list
}

#[inline(always)]
fn push_to<T>(list: &mut Vec<T>, item: T) {
    #[inline(never)]
    extern "C" fn make_room<T>(list: &mut Vec<T>) {
        list.reserve(1);
    }
    while list.len() == list.capacity() {
        make_room(list);
    }
    list.push(item);
}

/// What a push parser has been fed since a fork began, from which values are made once it is decided.
pub struct Shelf<T>(Vec<Option<T>>);

impl<T> Shelf<T> {
    pub const fn empty() -> Self {
        Self(Vec::new())
    }

    pub fn put(&mut self, thing: impl Into<T>) {
        self.0.push(Some(thing.into()));
    }

    pub fn take(&mut self, nth: usize) -> T {
        self.0[nth].take().expect("a parse has each token once")
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
