//! The fixed limits on letters, degrees and lengths. `docs/limits.md` lists them for users.

use crate::control::ensure_free;
use crate::error::{Error, Result};

/// The largest letter or label: every one fits an `int32` array.
pub const MAX_LETTER: u32 = i32::MAX as u32;
/// The largest number that a permutation moves, and the longest weight.
pub const MAX_DEGREE: usize = 10_000_000;
/// The most letters in a word, and the most entries in a tableau.
pub const MAX_LENGTH: usize = 20_000_000;

/// Room for the few lists of numbers that a pass over a word or permutation makes.
const BYTES_PER_NUMBER: usize = 24;

/// Fails unless a permutation of this degree is allowed, and there is room to make one.
#[inline]
pub fn check_degree(degree: usize) -> Result<()> {
    check_at_most(degree, MAX_DEGREE, "degree")?;
    ensure_free(degree * BYTES_PER_NUMBER)
}

/// Fails unless a list of this length is allowed, and there is room to make one.
#[inline]
pub fn check_length(length: usize) -> Result<()> {
    check_at_most(length, MAX_LENGTH, "length")?;
    ensure_free(length * BYTES_PER_NUMBER)
}

/// [`check_length`] for a list that grows one item at a time.
#[inline]
pub fn check_growing(length: usize) -> Result<()> {
    check_grown(length.saturating_sub(1), length)
}

/// [`check_length`] for a list that has grown from the length `before`. To be cheap in a loop, it
/// checks only when the length passes a power of two or the limit.
#[inline]
pub fn check_grown(before: usize, length: usize) -> Result<()> {
    let is_due = before.leading_zeros() != length.leading_zeros() || length > MAX_LENGTH;
    if is_due { check_length(length) } else { Ok(()) }
}

/// The id of the next item in a table that has `count` items. Ids have 32 bits, and the two largest
/// values are kept for use as marks.
#[inline]
pub fn next_id(count: usize) -> Result<u32> {
    check_at_most(count, u32::MAX as usize - 2, "table size")?;
    Ok(count as u32)
}

#[inline]
pub fn check_at_most(value: usize, limit: usize, name: &str) -> Result<()> {
    if value > limit {
        return Err(Error::Limit(format!(
            "{name} {value} is above the fixed {name} limit of {limit}"
        )));
    }
    Ok(())
}

/// Why `value`, called `name`, is not in `least..=MAX_LETTER`.
pub fn out_of_range(
    name: impl std::fmt::Display,
    value: impl std::fmt::Display,
    too_large: bool,
    least: u32,
) -> Error {
    if too_large {
        Error::Limit(format!(
            "{name} is {value}, above the fixed limit of {MAX_LETTER} (2**31 - 1)"
        ))
    } else if least == 1 {
        Error::Invalid(format!("{name} is {value}, but it must be positive"))
    } else {
        Error::Invalid(format!("{name} is {value}, but it must not be negative"))
    }
}
