//! Counts of the tableaux in Inc_w. Dec_w has the same counts, and they are the coefficients of G of
//! w⁻¹.

use super::StableQuestion;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;

/// The β at which a coefficient counts all the tableaux of its shape, or only the reduced ones.
pub fn counting_beta(reduced: bool) -> BigInt {
    if reduced { 0.into() } else { 1.into() }
}

/// For each shape within the bounds, the number of tableaux of Inc_w that have it.
pub fn shape_counts(w: &Permutation, bounds: &Bounds, control: &Control) -> Result<Terms> {
    StableQuestion { w: &w.inverse(), bounds, beta: &counting_beta(false) }.terms(control)
}

/// The sum of `weight` over the shapes of the tableaux in Inc_w that are within the bounds.
pub fn sum_over_shapes(
    w: &Permutation,
    bounds: &Bounds,
    control: &Control,
    weight: impl Fn(&[u32]) -> Result<BigInt>,
) -> Result<BigInt> {
    let mut sum = BigInt::ZERO;
    shape_counts(w, bounds, control)?.try_for_each(control, |shape, count| {
        sum += weight(shape)? * count.to_big();
        control.check()
    })?;
    Ok(sum)
}

/// The size of Inc_w, or of its part that is reduced, or has one shape, or both.
pub fn tableau_count(
    w: &Permutation,
    reduced: bool,
    shape: Option<&[u32]>,
    control: &Control,
) -> Result<BigInt> {
    let w = &w.inverse();
    let beta = &counting_beta(reduced);
    let count = match shape {
        Some(shape) => super::coefficient(w, shape, beta, control)?,
        None => StableQuestion { w, bounds: &Bounds::NONE, beta }.count(control)?,
    };
    Ok(count.to_big())
}
