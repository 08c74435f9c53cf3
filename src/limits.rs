//! The fixed limits on input, which `docs/limits.md` lists for users.

use crate::error::{Error, Result};

/// The largest letter or label: every one fits an `int32` array.
pub const MAX_LETTER: u32 = i32::MAX as u32;
/// The largest number that a permutation moves, and the longest weight.
pub const MAX_DEGREE: usize = 10_000_000;
/// The most letters in a word, and the most entries in a tableau.
pub const MAX_LENGTH: usize = 20_000_000;

pub fn check_degree(degree: usize) -> Result<()> {
    check_at_most(degree, MAX_DEGREE, "degree")
}

pub fn check_length(length: usize) -> Result<()> {
    check_at_most(length, MAX_LENGTH, "length")
}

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
