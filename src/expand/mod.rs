//! Expansions and polynomials, indexed as the field does: by the inverse of the paper's w.
//!
//! Each is counted at β = 1, or over reduced objects at β = 0, and then graded by β.

pub mod arithmetic;
mod lascoux;
mod polynomials;
mod stable;
pub mod transition;

pub use lascoux::{grothendieck_to_lascoux, lascoux_times_stable};
pub use polynomials::{
    Basis, expand, grothendieck_polynomial, lascoux_polynomial, stable_polynomial,
};
pub use stable::{grothendieck_product, stable_grothendieck};

use crate::control::Control;
use crate::error::Result;
use crate::storage::Terms;
use num_bigint::BigInt;
use num_traits::Zero;

/// Grades `count(reduced)`, whose keys sum to at least `lowest`.
fn with_beta(
    beta: &BigInt,
    lowest: u64,
    control: &Control,
    count: impl FnOnce(bool) -> Result<Terms>,
) -> Result<Terms> {
    if beta.is_zero() { count(true) } else { count(false)?.graded(beta, lowest, control) }
}
