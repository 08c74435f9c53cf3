use std::ops::Range;

/// Fixed numbers, stored in the narrowest type that holds them all.
pub enum Packed {
    Bytes(Box<[u8]>),
    Shorts(Box<[u16]>),
    Words(Box<[u32]>),
}

impl Packed {
    pub fn new(numbers: &[u32]) -> Self {
        match numbers.iter().fold(0, |bits, number| bits | number) {
            0..0x100 => Self::Bytes(numbers.iter().map(|&number| number as u8).collect()),
            0x100..0x1_0000 => Self::Shorts(numbers.iter().map(|&number| number as u16).collect()),
            _ => Self::Words(numbers.into()),
        }
    }

    /// Appends the numbers at `span` to `out`.
    #[inline]
    pub fn read(&self, span: Range<usize>, out: &mut Vec<u32>) {
        match self {
            Self::Bytes(numbers) => {
                out.extend(numbers[span].iter().map(|&number| u32::from(number)))
            }
            Self::Shorts(numbers) => {
                out.extend(numbers[span].iter().map(|&number| u32::from(number)))
            }
            Self::Words(numbers) => out.extend_from_slice(&numbers[span]),
        }
    }

    pub fn slice(&self, span: Range<usize>) -> Vec<u32> {
        let mut out = Vec::new();
        self.read(span, &mut out);
        out
    }

    pub fn unpack(&self) -> Vec<u32> {
        self.slice(0..self.count_and_width().0)
    }

    pub fn bytes(&self) -> usize {
        let (count, width) = self.count_and_width();
        count * width
    }

    fn count_and_width(&self) -> (usize, usize) {
        match self {
            Self::Bytes(numbers) => (numbers.len(), 1),
            Self::Shorts(numbers) => (numbers.len(), 2),
            Self::Words(numbers) => (numbers.len(), 4),
        }
    }
}
