//! The number of increasing fillings of a skew shape, as a determinant.
//!
//! Cut the shape into *lines*, which are all rows or all columns, and take from each entry its place
//! along its line. The entries of a line then weakly increase, between two flags, and those across the
//! lines still strictly increase. Such fillings are families of lattice paths that do not meet, so a
//! determinant counts them (Lindström; Gessel and Viennot; Wachs). With h lines it costs O(h³) operations
//! on large integers.

use super::flagged::determinant;
use crate::control::Pace;
use crate::error::Result;
use crate::storage::Integer;

/// The cells of a line that are to be filled. There is at least one.
pub struct OpenLine {
    /// The number of the line, from 0.
    pub number: u32,
    /// Its cells are at the places from `start` up to, but not including, `end`.
    pub start: u32,
    pub end: u32,
    /// The least entry that its first cell may have.
    pub least: u32,
}

/// The weakly increasing lists of `length` numbers from `least` to `most`.
fn weakly_increasing(length: i64, least: i64, most: i64, pace: &mut Pace) -> Result<Integer> {
    if length < 0 || least > most {
        return Ok(Integer::ZERO);
    }
    // This is the binomial coefficient C(longer + shorter, shorter).
    let shorter = length.min(most - least);
    let longer = length.max(most - least);
    let mut count = Integer::ONE;
    for factor in 1..=shorter {
        count = count.times_fraction(longer + factor, factor);
        pace.step(count.work() + 8)?;
    }
    Ok(count)
}

/// The fillings of some lines with entries up to `max_entry`.
///
/// The lines must ascend. Where two of them touch, `least` − `start` must not fall from the first to the
/// second.
pub fn increasing_fillings(lines: &[OpenLine], max_entry: u32, pace: &mut Pace) -> Result<Integer> {
    let lower_flag = |line: &OpenLine| i64::from(line.least) - i64::from(line.start);
    let upper_flag = |line: &OpenLine| i64::from(max_entry) - i64::from(line.end - 1);
    if lines.iter().any(|line| lower_flag(line) > upper_flag(line)) {
        return Ok(Integer::ZERO);
    }
    let mut count = Integer::ONE;
    let touch =
        |line: &OpenLine, next: &OpenLine| line.number + 1 == next.number && line.start < next.end;
    for piece in lines.chunk_by(touch) {
        pace.make_room(piece.len().saturating_pow(2).saturating_mul(size_of::<Integer>()))?;
        // Each entry counts the paths from the start of one line to the end of another.
        let mut matrix = Vec::with_capacity(piece.len() * piece.len());
        for to in piece {
            for from in piece {
                let length = (i64::from(to.end) - i64::from(to.number))
                    - (i64::from(from.start) - i64::from(from.number));
                matrix.push(weakly_increasing(length, lower_flag(from), upper_flag(to), pace)?);
            }
            pace.step(piece.len())?;
        }
        count = count.times(&determinant(&mut matrix, piece.len(), pace)?, pace)?;
    }
    Ok(count)
}
