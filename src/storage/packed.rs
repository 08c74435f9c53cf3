//! Lists of numbers that take one or two bytes each if they are small enough.

use std::ops::Range;

/// A list of numbers that never changes, stored in the narrowest type that holds them all.
pub enum Packed {
    U8(Box<[u8]>),
    U16(Box<[u16]>),
    U32(Box<[u32]>),
}

impl Packed {
    pub fn new(numbers: &[u32]) -> Self {
        // The union of all bits needs the same type as the largest number, and is quicker to find.
        let all_bits = numbers.iter().fold(0, |bits, number| bits | number);
        match all_bits {
            0..0x100 => Self::U8(numbers.iter().map(|&number| number as u8).collect()),
            0x100..0x1_0000 => Self::U16(numbers.iter().map(|&number| number as u16).collect()),
            _ => Self::U32(numbers.into()),
        }
    }

    /// Appends the numbers at `span` to `out`.
    #[inline]
    pub fn read(&self, span: Range<usize>, out: &mut Vec<u32>) {
        match self {
            Self::U8(numbers) => out.extend(numbers[span].iter().map(|&number| u32::from(number))),
            Self::U16(numbers) => out.extend(numbers[span].iter().map(|&number| u32::from(number))),
            Self::U32(numbers) => out.extend_from_slice(&numbers[span]),
        }
    }

    pub fn slice(&self, span: Range<usize>) -> Vec<u32> {
        let mut out = Vec::new();
        self.read(span, &mut out);
        out
    }

    pub fn unpack(&self) -> Vec<u32> {
        self.slice(0..self.count())
    }

    pub fn count(&self) -> usize {
        match self {
            Self::U8(numbers) => numbers.len(),
            Self::U16(numbers) => numbers.len(),
            Self::U32(numbers) => numbers.len(),
        }
    }
}
