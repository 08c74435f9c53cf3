//! The keys of polynomials in two alphabets.
//!
//! A key has the exponents of x, padded with zeros to a fixed number of *x places*, and then those of
//! y. Such keys sort as the pairs of exponents do, and all the arithmetic of one alphabet serves for
//! two polynomials that have the same number of x places.

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Terms, TermsBuilder, trimmed};

/// The exponents of x and those of y, each without trailing zeros.
#[inline]
pub fn split(key: &[u32], x_places: usize) -> [&[u32]; 2] {
    let (of_x, of_y) = key.split_at(x_places.min(key.len()));
    [trimmed(of_x), of_y]
}

/// Writes the key for two lists of exponents, neither of which has trailing zeros. There must be at most
/// `x_places` exponents of x.
#[inline]
pub fn join([of_x, of_y]: [&[u32]; 2], x_places: usize, key: &mut Vec<u32>) {
    of_x.clone_into(key);
    if !of_y.is_empty() {
        key.resize(x_places, 0);
        key.extend_from_slice(of_y);
    }
}

/// The largest i such that xᵢ occurs, or 0 if no x does.
pub fn x_width(terms: &Terms, x_places: usize, control: &Control) -> Result<usize> {
    let mut width = 0;
    terms.try_for_each(control, |key, _| {
        width = width.max(split(key, x_places)[0].len());
        Ok(())
    })?;
    Ok(width)
}

/// The same polynomial with `new` x places instead of `old`. No xᵢ with i > `new` may occur.
pub fn respaced(terms: &Terms, old: usize, new: usize, control: &Control) -> Result<Terms> {
    let mut respaced = TermsBuilder::default();
    let mut new_key = Vec::new();
    let mut pace = control.pace();
    terms.try_for_each(control, |key, coefficient| {
        pace.make_room(new * size_of::<u32>())?;
        join(split(key, old), new, &mut new_key);
        respaced.push(&new_key, coefficient);
        Ok(())
    })?;
    Ok(respaced.finish())
}
