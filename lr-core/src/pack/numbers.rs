//! An array of numbers in the narrowest cells that hold them.

/// Numbers, each stored little-endian in 1, 2 or 4 bytes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Numbers(Vec<u32>);

impl Numbers {
    /// The bytes per number.
    pub fn width(&self) -> usize {
        match self.0.iter().max() {
            None | Some(..=0xFF) => 1,
            Some(..=0xFFFF) => 2,
            Some(_) => 4,
        }
    }

    /// The size of [`Self::to_bytes`].
    pub fn byte_len(&self) -> usize {
        self.width() * self.0.len()
    }

    /// The numbers as stored.
    pub fn to_bytes(&self) -> Vec<u8> {
        let width = self.width();
        let mut bytes = Vec::with_capacity(width * self.0.len());
        let mut numbers = self.0.as_slice();
        while let [number, rest @ ..] = numbers {
            let mut shift = 0;
            while shift < 8 * width {
                bytes.push((*number >> shift) as u8);
                shift += 8;
            }
            numbers = rest;
        }
        bytes
    }
}

impl From<Vec<u32>> for Numbers {
    fn from(numbers: Vec<u32>) -> Self {
        Self(numbers)
    }
}

impl FromIterator<usize> for Numbers {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let narrow = |number| u32::try_from(number).expect("the limits keep tables within 32 bits");
        Self(numbers.into_iter().map(narrow).collect())
    }
}
