//! Stable Grothendieck functions in the G_λ, which at β = 0 are Stanley and Schur functions.

use super::with_beta;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::peeling::shape_counts;
use crate::storage::Terms;
use num_bigint::BigInt;

pub fn stable_grothendieck(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    with_beta(beta, w.length(), control, |reduced| shape_counts(&w.inverse(), reduced, control))
}

pub fn grothendieck_product(
    first: &[u32],
    second: &[u32],
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    stable_grothendieck(
        &Permutation::grassmannian(first)?.beside(&Permutation::grassmannian(second)?)?,
        beta,
        control,
    )
}
