//! Words of small letters as rows of bytes, which go into vectors without being widened.

use super::Words;
use std::ops::Range;

/// Longer words are few to a packet, and would leave most of a vector idle.
const LONGEST: usize = 1 << 16;

/// Words padded with zeros to one width.
pub struct ByteRows {
    /// With 16 more zeros at the end, so that 16 bytes can be read from any letter on.
    pub bytes: Vec<u8>,
    pub least: u8,
    pub largest: u8,
    /// The number of letters.
    pub size: usize,
}

impl ByteRows {
    /// `None` if a letter is too large or a word is not valid, or if the grid would be mostly padding.
    #[inline(always)]
    pub fn read(source: &dyn Words, range: Range<usize>, width: usize) -> Option<Self> {
        if !(1..=LONGEST).contains(&width) || source.count() * width > 4 * source.capacity() {
            return None;
        }
        let places = range.len() * width;
        let mut bytes = Vec::with_capacity(places + 16);
        if !source.read_bytes(range, width, &mut bytes) {
            return None;
        }
        bytes.extend([0; 16]);
        let mut below_least = u8::MAX;
        let mut largest = 0;
        let mut zeros = 0;
        let mut starts = 0;
        // One pass finds the least and largest letters, the zeros, and the `starts`: places where a
        // letter follows a 0. Subtracting 1 makes 0 the largest byte, so the minimum ignores it. In
        // runs of 128, the counts fit bytes too, and the loop is compiled to vector instructions.
        for (run, after) in bytes[..places].chunks(128).zip(bytes[1..].chunks(128)) {
            let mut more_zeros = 0u8;
            let mut more_starts = 0u8;
            for (&byte, &next) in run.iter().zip(after) {
                below_least = below_least.min(byte.wrapping_sub(1));
                largest = largest.max(byte);
                more_zeros += u8::from(byte == 0);
                more_starts += u8::from((byte == 0) & (next != 0));
            }
            zeros = zeros + usize::from(more_zeros);
            starts = starts + usize::from(more_starts);
        }
        // The padding is valid if every such place is the start of a row.
        let is_start = |&start: &usize| (bytes[start - 1] == 0) & (bytes[start] != 0);
        let is_padded =
            starts == 0 || starts == (width..places).step_by(width).filter(is_start).count();
        (is_padded && largest > 0).then(|| Self {
            bytes,
            least: below_least + 1,
            largest,
            size: places - zeros,
        })
    }
}
