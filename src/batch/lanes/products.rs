//! The Hecke products of 64 words at a time.
//!
//! Each place of the one-line notation is a vector, with a byte for each word. The letter i puts the
//! larger of the values at the places i and i + 1 first. As the words have different letters, every
//! place is visited at each step, and a mask says in which lanes it changes. O(degree) for a step.

use crate::batch::arrays::copy;
use crate::batch::input::ByteRows;
use crate::control::Pace;
use crate::error::Result;
use crate::insertion::bits::Vector;

/// Beyond this degree, one word at a time is faster.
pub const MAX_DEGREE: usize = 48;
pub const LANES: usize = 64;

/// A byte for each of 64 words.
type ByteLanes = Vector<u8, LANES>;

/// The words of a packet, which are multiplied out a *group* of 64 at a time.
pub struct LaneProducts<'a> {
    rows: &'a ByteRows,
    width: usize,
    /// The products of the current group, up to the largest place that a word of the packet moves.
    line: Vec<ByteLanes>,
    /// `fours[k]` has the letters at the positions 4k to 4k + 3 of each word, as the bytes of one
    /// number. Gathering four letters at once is quicker than gathering them singly.
    fours: Vec<Vector<u32, LANES>>,
}

impl<'a> LaneProducts<'a> {
    #[inline(always)]
    pub fn new(rows: &'a ByteRows, width: usize) -> Self {
        let line = vec![Vector::splat(0); usize::from(rows.largest) + 1];
        Self { rows, width, line, fours: vec![Vector::splat(0); width.div_ceil(4)] }
    }

    /// Multiplies out the `count` words of a group. After each position, `observe` is given that position,
    /// the letters there, and a mask of the lanes whose product did not change.
    #[inline(always)]
    fn multiply(
        &mut self,
        group: usize,
        count: usize,
        mut observe: impl FnMut(usize, ByteLanes, ByteLanes),
    ) {
        let Self { rows, width, line, fours } = self;
        for lane in 0..count.min(LANES) {
            let start = (group * LANES + lane) * *width;
            let (word, _) = rows.bytes[start..].as_chunks();
            for (four, &letters) in fours.iter_mut().zip(word) {
                four.0[lane] = u32::from_le_bytes(letters);
            }
        }
        // Every product starts as the identity.
        for (place, value) in line.iter_mut().zip(1..) {
            *place = Vector::splat(value);
        }
        for position in 0..*width {
            let mut letters = ByteLanes::splat(0);
            for (letter, four) in letters.0.iter_mut().zip(fours[position / 4].0) {
                *letter = (four >> (8 * (position % 4))) as u8;
            }
            // The loop visits each pair of neighbouring places, and swaps without a branch. `here` is the
            // letter that acts on the pair. In the lanes with that letter, the left value gains
            // max(right − left, 0) and the right value loses as much. So 2 5 becomes 5 2, while 5 2
            // stays. In the other lanes the gain is 0. The loss is kept in `lost`, and is subtracted
            // in the next round, when the right place has become the left one.
            let mut left = line[0];
            let mut lost = Vector::splat(0);
            let mut here = Vector::splat(0);
            let mut any_gain = Vector::splat(0);
            for place in 1..line.len() {
                here = here.map(|letter| letter + 1);
                let ascent = line[place].zip(left, u8::saturating_sub);
                let gain = ascent & letters.equals(here);
                line[place - 1] = left.zip(gain, u8::wrapping_add).zip(lost, u8::wrapping_sub);
                left = line[place];
                lost = gain;
                any_gain = any_gain | gain;
            }
            let last = line.len() - 1;
            line[last] = left.zip(lost, u8::wrapping_sub);
            observe(position, letters, any_gain.is_empty());
        }
    }

    /// Writes the products, filled out to `degree` places. All letters must be below `degree`.
    #[inline(always)]
    pub fn write_products(mut self, degree: usize, out: &mut [i32], pace: &mut Pace) -> Result<()> {
        for (group, out) in out.chunks_mut(LANES * degree).enumerate() {
            self.multiply(
                group,
                out.len() / degree,
                #[inline(always)]
                |_, _, _| (),
            );
            for (lane, out) in (0..LANES).zip(out.chunks_mut(degree)) {
                let (moved, fixed) = out.split_at_mut(self.line.len());
                for (slot, place) in moved.iter_mut().zip(&self.line) {
                    *slot = place.0[lane].into();
                }
                copy(self.line.len() as u32 + 1.., fixed);
            }
            pace.step(LANES * (self.width + degree))?;
        }
        Ok(())
    }

    /// Writes the letters that are not absorbed. `out` is zeroed, and is as wide as the words.
    #[inline(always)]
    pub fn write_reduced_words(mut self, out: &mut [i32], pace: &mut Pace) -> Result<()> {
        let width = self.width;
        // For each position, the letters there, with 0 for those that are absorbed.
        let mut kept = vec![ByteLanes::splat(0); width];
        for (group, out) in out.chunks_mut(LANES * width).enumerate() {
            self.multiply(
                group,
                out.len() / width,
                #[inline(always)]
                |position, letters, is_unchanged| kept[position] = letters & !is_unchanged,
            );
            for (lane, out) in (0..LANES).zip(out.chunks_mut(width)) {
                // A 0 is written too, and the next letter overwrites it. That avoids a branch.
                let mut length = 0;
                for letters in &kept {
                    let letter = letters.0[lane];
                    out[length] = letter.into();
                    length += usize::from(letter != 0);
                }
            }
            pace.step(2 * LANES * width)?;
        }
        Ok(())
    }

    /// Writes whether each word has no absorbed letter.
    #[inline(always)]
    pub fn write_are_reduced(mut self, out: &mut [bool], pace: &mut Pace) -> Result<()> {
        for (group, out) in out.chunks_mut(LANES).enumerate() {
            // The bitwise or of the absorbed letters. Padding changes no product either, but it is 0.
            let mut absorbed = ByteLanes::splat(0);
            self.multiply(
                group,
                out.len(),
                #[inline(always)]
                |_, letters, is_unchanged| absorbed = absorbed | (letters & is_unchanged),
            );
            for (is_reduced, letters) in out.iter_mut().zip(absorbed.0) {
                *is_reduced = letters == 0;
            }
            pace.step(LANES * self.width)?;
        }
        Ok(())
    }
}
