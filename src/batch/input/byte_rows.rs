//! Words of small letters as rows of bytes, which go into vectors without being widened.

use super::Words;
use std::ops::Range;

/// Longer words are few to a packet, and would leave most of a vector idle.
const LONGEST: usize = 1 << 16;

/// Whether the reader of [`ByteRows`] can pass over zeros that stand between letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gaps {
    Allowed,
    Forbidden,
}

/// Words padded with zeros to one width.
pub struct ByteRows {
    /// The rows end to end, and then 16 more zeros, so that 16 bytes can be read from any letter on.
    pub bytes: Vec<u8>,
    pub least: u8,
    pub largest: u8,
    /// The number of letters.
    pub size: usize,
}

impl ByteRows {
    /// Reads the words in `range`. Returns `None` if a letter is above 255, if a word is not valid, if
    /// there is no letter at all, or if the rows would be too long or mostly padding.
    #[inline(always)]
    pub fn read(source: &dyn Words, range: Range<usize>, width: usize, gaps: Gaps) -> Option<Self> {
        if !(1..=LONGEST).contains(&width) {
            return None;
        }
        let is_mostly_padding = source.count() * width > 4 * source.capacity();
        if is_mostly_padding {
            return None;
        }
        let places = range.len() * width;
        let mut bytes = Vec::with_capacity(places + 16);
        let has_gaps =
            gaps == Gaps::Allowed && source.read_bytes_with_gaps(range.clone(), width, &mut bytes);
        if !has_gaps {
            bytes.clear();
            if !source.read_bytes(range, width, &mut bytes) {
                return None;
            }
        }
        let (least, largest) = extremes(&bytes);
        bytes.extend([0; 16]);
        if least > 0 {
            return Some(Self { bytes, least, largest, size: places });
        }
        let mut below_least = u8::MAX;
        let mut zeros = 0;
        let mut starts = 0;
        // One pass finds the least letter, and counts the zeros and the *starts*: the places
        // where a letter follows a 0. For the least letter, 1 is subtracted from every byte. That turns
        // 0 into 255, so the minimum ignores the padding.
        //
        // The inner loop has no branch: it adds 0 or 1 to each count. It takes 128 bytes at a time, so
        // that the counts fit in bytes too. This lets the compiler use vector instructions.
        for (run, after) in bytes[..places].chunks(128).zip(bytes[1..].chunks(128)) {
            let mut more_zeros = 0u8;
            let mut more_starts = 0u8;
            for (&byte, &next) in run.iter().zip(after) {
                below_least = below_least.min(byte.wrapping_sub(1));
                more_zeros += u8::from(byte == 0);
                more_starts += u8::from((byte == 0) & (next != 0));
            }
            zeros += usize::from(more_zeros);
            starts += usize::from(more_starts);
        }
        if starts > 0 && !has_gaps {
            // Zeros may only pad a word on the right. So a letter may follow a 0 only at the beginning
            // of a row, and counting the starts there must find all of them.
            let is_start = |&place: &usize| (bytes[place - 1] == 0) & (bytes[place] != 0);
            let starts_of_rows = (width..places).step_by(width).filter(is_start).count();
            if starts_of_rows != starts {
                return None;
            }
        }
        if largest == 0 {
            return None;
        }
        Some(Self { bytes, least: below_least + 1, largest, size: places - zeros })
    }
}

/// The least and the largest of the `bytes`.
#[inline(always)]
fn extremes(bytes: &[u8]) -> (u8, u8) {
    let mut least = u8::MAX;
    let mut largest = 0;
    for &byte in bytes {
        least = least.min(byte);
        largest = largest.max(byte);
    }
    (least, largest)
}
