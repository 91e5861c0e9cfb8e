//! Arrays of numbers, stored as byte strings because rustc compiles those fastest.

/// Little-endian numbers of one width. In a constant, the `match` on the width folds away.
#[derive(Clone, Copy)]
pub enum Numbers {
    Narrow(&'static [u8]),
    Medium(&'static [[u8; 2]]),
    Wide(&'static [[u8; 4]]),
}

impl Numbers {
    pub const fn new(width: usize, bytes: &'static [u8]) -> Self {
        match width {
            1 => Self::Narrow(bytes),
            2 => Self::Medium(bytes.as_chunks().0),
            _ => Self::Wide(bytes.as_chunks().0),
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> usize {
        match *self {
            Self::Narrow(numbers) => numbers[index] as usize,
            Self::Medium(numbers) => u16::from_le_bytes(numbers[index]) as usize,
            Self::Wide(numbers) => u32::from_le_bytes(numbers[index]) as usize,
        }
    }

    /// A number that need not fit a `usize`, which may have 16 bits.
    #[inline(always)]
    pub(crate) fn wide(&self, index: usize) -> u32 {
        match *self {
            Self::Wide(numbers) => u32::from_le_bytes(numbers[index]),
            _ => self.get(index) as u32,
        }
    }

    #[inline(always)]
    pub(crate) fn slice(&self, from: usize, len: usize) -> Self {
        match *self {
            Self::Narrow(numbers) => Self::Narrow(&numbers[from..][..len]),
            Self::Medium(numbers) => Self::Medium(&numbers[from..][..len]),
            Self::Wide(numbers) => Self::Wide(&numbers[from..][..len]),
        }
    }

    /// The record at `index`, in an array of records of `N` numbers.
    #[inline(always)]
    pub(crate) fn record<const N: usize>(&self, index: usize) -> [usize; N] {
        let (mut record, mut field) = ([0; N], 0);
        while field < N {
            record[field] = match *self {
                Self::Narrow(numbers) => numbers.as_chunks::<N>().0[index][field] as usize,
                Self::Medium(numbers) => {
                    u16::from_le_bytes(numbers.as_chunks::<N>().0[index][field]) as usize
                }
                Self::Wide(numbers) => {
                    u32::from_le_bytes(numbers.as_chunks::<N>().0[index][field]) as usize
                }
            };
            field += 1;
        }
        record
    }

    /// [`Self::record`] for two numbers, in one load where they fit one. A choice between the second
    /// and another number then waits for no further load.
    #[inline(always)]
    pub(crate) fn pair(&self, index: usize) -> [usize; 2] {
        match *self {
            Self::Medium(numbers) => {
                let both = u32::from_le_bytes(numbers.as_flattened().as_chunks().0[index]);
                [(both & 0xFFFF) as usize, (both >> 16) as usize]
            }
            _ => self.record(index),
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Narrow(numbers) => numbers.len(),
            Self::Medium(numbers) => numbers.len(),
            Self::Wide(numbers) => numbers.len(),
        }
    }
}
