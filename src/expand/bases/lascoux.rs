//! The Lascoux polynomials 𝔏_α, which at β = 0 are the key polynomials.

use super::{Basis, Family, Keys, triangular};
use crate::control::Control;
use crate::error::Result;
use crate::expand::{Cutoff, lascoux_polynomial, polynomials::lascoux_sum};
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;

pub static KEY: Basis =
    Basis { name: "key", symbols: ["Key", "κ", r"\kappa"], has_beta: false, ..LASCOUX };
pub static LASCOUX: Basis = Basis {
    name: "lascoux",
    symbols: ["L"; 3],
    keys: Keys::Compositions,
    has_beta: true,
    family: &Lascoux,
};

struct Lascoux;

impl Family for Lascoux {
    fn name(&self) -> &'static str {
        LASCOUX.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        lascoux_sum(terms, cutoff, beta, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let element = |alpha: &[u32]| lascoux_polynomial(alpha, bounds.max_size, beta, control);
        triangular::expand(polynomial, bounds.max_size, control, element)
    }
}
