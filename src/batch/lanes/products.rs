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
    // Letters come four at a time, which is quicker to gather than one.
    let mut fours = vec![Vector::<u32, LANES>::splat(0); width.div_ceil(4)];
    for (group, out) in out.chunks_mut(LANES * degree).enumerate() {
        for lane in 0..(out.len() / degree).min(LANES) {
            let word = rows.bytes[(group * LANES + lane) * width..].as_chunks().0;
            fours
                .iter_mut()
                .zip(word)
                .for_each(|(four, &letters)| four.0[lane] = u32::from_le_bytes(letters));
        }
        line.iter_mut().zip(1..).for_each(|(place, value)| *place = Vector::splat(value));
        for position in 0..width {
            let mut letters = Vector::<u8, LANES>::splat(0);
            for (letter, four) in letters.0.iter_mut().zip(fours[position / 4].0) {
                *letter = (four >> (8 * (position % 4))) as u8;
            }
            // In the lanes whose letter is `here`, the left place gains max(right − left, 0), and the right
            // place loses as much, which swaps an ascent. In the other lanes the gain is 0.
            let mut left = line[0];
            let mut lost = Vector::splat(0);
            let mut here = Vector::splat(0);
            for place in 1..line.len() {
                here = here.map(|letter| letter + 1);
                let gain = line[place].zip(left, u8::saturating_sub) & letters.equals(here);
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
