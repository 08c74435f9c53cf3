//! The Hecke products of 64 words at a time.
//!
//! Each place of the one-line notation is a vector, with a byte for each word. The letter i puts the
//! larger of the values at the places i and i + 1 first. As the words have different letters, every
//! place is visited at each step, and a mask says in which lanes it changes. O(degree) for a step.

use crate::batch::input::ByteRows;
use crate::control::Pace;
use crate::error::Result;
use crate::insertion::bits::Vector;

/// Beyond this degree, one word at a time is faster.
pub const MAX_DEGREE: usize = 48;
pub const LANES: usize = 64;

/// Writes the products of the words in `rows`, whose letters must be below `degree`.
#[inline(always)]
pub fn write_in_lanes(
    rows: &ByteRows,
    width: usize,
    degree: usize,
    out: &mut [i32],
    pace: &mut Pace,
) -> Result<()> {
    let mut line = vec![Vector::<u8, LANES>::splat(0); degree];
    // `fours[k]` has the letters at the positions 4k to 4k + 3 of each word, as the bytes of one
    // number. Gathering four letters at once is quicker than gathering them singly.
    let mut fours = vec![Vector::<u32, LANES>::splat(0); width.div_ceil(4)];
    for (group, out) in out.chunks_mut(LANES * degree).enumerate() {
        for lane in 0..(out.len() / degree).min(LANES) {
            let start = (group * LANES + lane) * width;
            let (word, _) = rows.bytes[start..].as_chunks();
            fours
                .iter_mut()
                .zip(word)
                .for_each(|(four, &letters)| four.0[lane] = u32::from_le_bytes(letters));
        }
        // Every product starts as the identity.
        for (place, value) in line.iter_mut().zip(1..) {
            *place = Vector::splat(value);
        }
        for position in 0..width {
            let mut letters = Vector::<u8, LANES>::splat(0);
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
            for place in 1..line.len() {
                here = here.map(|letter| letter + 1);
                let ascent = line[place].zip(left, u8::saturating_sub);
                let gain = ascent & letters.equals(here);
                line[place - 1] = left.zip(gain, u8::wrapping_add).zip(lost, u8::wrapping_sub);
                left = line[place];
                lost = gain;
            }
            line[degree - 1] = left.zip(lost, u8::wrapping_sub);
        }
        for (lane, out) in (0..LANES).zip(out.chunks_mut(degree)) {
            out.iter_mut().zip(&line).for_each(|(slot, place)| *slot = place.0[lane].into());
        }
        pace.step(LANES * width)?;
    }
    Ok(())
}
