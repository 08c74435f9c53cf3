//! Stable Grothendieck functions in the G_λ, which at β = 0 are Stanley and Schur functions.
//!
//! The coefficient of G_λ in G_w is β^(|λ| − ℓ(w)) times the number of tableaux of shape λ in Inc of w⁻¹.
//! These are the paper's formulas (1.1) to (1.4), and `peeling` does the counting.

use super::{products, with_beta};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::peeling::{count_of_shape, shape_counts};
use crate::storage::{Terms, power};
use crate::tableau::Bounds;
use crate::tableau::shape::{corners, size};
use num_bigint::BigInt;
use num_traits::Zero;

/// If both shapes have this many corners, their product is found faster as G_w, for their two
/// Grassmannian permutations side by side, than by Buch's rule.
const CORNERS_WORTH_PEELING: usize = 5;

pub fn stable_grothendieck(
    w: &Permutation,
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let length = w.length();
    with_beta(beta, length, control, |reduced| {
        shape_counts(&w.inverse(), &bounds.reduced_if(reduced, length), control)
    })
}

/// The coefficient of one G_λ in G_w.
pub fn stable_coefficient(
    w: &Permutation,
    shape: &[u32],
    beta: &BigInt,
    control: &Control,
) -> Result<BigInt> {
    let excess =
        size(shape).checked_sub(w.length()).filter(|&excess| excess == 0 || !beta.is_zero());
    let Some(excess) = excess else { return Ok(BigInt::ZERO) };
    let count = count_of_shape(&w.inverse(), shape, control)?;
    Ok(if count.is_zero() { count } else { count * power(beta, excess as u32, control)? })
}

pub fn grothendieck_product(
    first: &[u32],
    second: &[u32],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    let is_jagged = |shape| corners(shape).count() >= CORNERS_WORTH_PEELING;
    if !beta.is_zero()
        && bounds.outer.is_none()
        && is_jagged(first)
        && is_jagged(second)
        && fast_path!("jagged")
    {
        let both = Permutation::grassmannian(first)?.beside(&Permutation::grassmannian(second)?)?;
        return stable_grothendieck(&both, bounds, beta, control);
    }
    products::multiply(&Terms::single(first), &Terms::single(second), bounds, beta, control)
}

/// The coefficient of G_ν in G_λ G_μ.
pub fn littlewood_richardson(
    [lambda, mu, nu]: [&[u32]; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<BigInt> {
    let product = grothendieck_product(lambda, mu, &Bounds::exactly(nu), beta, control)?;
    Ok(product.get(nu).unwrap_or_default().to_big())
}
