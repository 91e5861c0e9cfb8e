//! The typed stacks: one per type of value, so that no value is boxed or wrapped in an enum.

use alloc::vec::Vec;

/// How many values a stack holds before it allocates.
const INLINE: usize = 4;

/// One of a machine's stacks.
#[derive(Clone, Copy)]
pub struct StackId(pub usize);

/// A stack that allocates only when it outgrows [`INLINE`], and then stays on the heap, where a
/// push or pop costs no more than a `Vec`'s.
pub struct Stack<T> {
    heap: Vec<T>,
    inline: [Option<T>; INLINE],
    inline_len: usize,
    held: Option<T>,
}

impl<T> Stack<T> {
    #[inline(always)]
    pub const fn empty() -> Self {
        Self { heap: Vec::new(), inline: [const { None }; INLINE], inline_len: 0, held: None }
    }

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if self.heap.len() == self.heap.capacity() {
            if self.heap.capacity() == 0 && self.inline_len < INLINE {
                // The slot is `None`, so there is nothing to drop.
                core::mem::forget(self.inline[self.inline_len].replace(value));
                self.inline_len += 1;
                return;
            }
            self.grow();
        }
        self.heap.push(value);
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.heap.reserve(4 * INLINE);
        self.heap.extend(self.inline.iter_mut().filter_map(Option::take));
        self.inline_len = 0;
    }

    #[inline(always)]
    pub fn pop(&mut self) -> T {
        if let Some(value) = self.heap.pop() {
            return value;
        }
        self.inline_len = self.inline_len.wrapping_sub(1);
        match self.inline[self.inline_len % INLINE].take() {
            Some(value) => value,
            None => underflow(),
        }
    }
}

#[cold]
fn underflow() -> ! {
    unreachable!("the tables pop only what they pushed")
}

/// What recovery and the push parser do to a stack whose type they do not know.
pub trait AnyStack {
    /// Drops the top value.
    fn discard(&mut self);
    /// Sets the top value aside, so that reductions can run beneath it.
    fn hold(&mut self);
    /// Puts it back.
    fn release(&mut self);
}

impl<T> AnyStack for Stack<T> {
    fn discard(&mut self) {
        self.pop();
    }

    fn hold(&mut self) {
        self.held = Some(self.pop());
    }

    fn release(&mut self) {
        if let Some(value) = self.held.take() {
            self.push(value);
        }
    }
}

/// The action of a repetition.
#[inline(always)]
pub fn appended<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}
