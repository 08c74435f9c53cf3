//! The Lascoux polynomials 𝔏_α, which at β = 0 are the key polynomials.

use super::{Basis, Elements, Family, Keys, triangular};
use crate::control::Control;
use crate::error::Result;
use crate::expand::polynomials::lascoux_sum;
use crate::expand::ranking::with_long_shot;
use crate::expand::{Cutoff, grothendieck_to_lascoux, lascoux_polynomial};
use crate::hecke::Permutation;
use crate::storage::{Tally, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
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

    /// Either way to Grothendieck polynomials can be the quicker by any factor, so the two race.
    fn convert(
        &self,
        terms: &Terms,
        beta: &BigInt,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        if target.basis.keys != Keys::Permutations || beta != target.beta {
            return Ok(None);
        }
        let source = Elements { basis: &LASCOUX, beta };
        let entrants = with_long_shot(Through::Monomials, Through::Codes);
        control.race(&entrants, |way, control| match way {
            Through::Monomials => {
                source.through_monomials(terms, target, bounds, control).map(Some)
            }
            Through::Codes => by_codes(terms, bounds.max_size, beta, control).map(Some),
        })
    }
}

#[derive(Clone, Copy)]
enum Through {
    Monomials,
    Codes,
}

/// A sum of Lascoux polynomials in Grothendieck polynomials, up to the degree `most`.
///
/// The least key in 𝔊_w is the code of w, as the least monomial is. So each 𝔊_w can be taken out of the
/// sum as its Lascoux polynomials, just as it is taken out of a polynomial as its monomials. This is quick
/// if the answer has few terms, however many monomials they have.
fn by_codes(terms: &Terms, most: u64, beta: &BigInt, control: &Control) -> Result<Terms> {
    let element = |code: &[u32]| {
        control.check()?;
        let w = Permutation::from_code(code)?;
        grothendieck_to_lascoux(&w, most, beta, control)?.filtered(|key| size(key) <= most, control)
    };
    let by_codes = triangular::expand(terms, most, control, element)?;
    let mut by_permutations = Tally::new(control);
    by_codes.try_for_each(control, |code, coefficient| {
        by_permutations.add(&Permutation::from_code(code)?.one_line(), coefficient)
    })?;
    by_permutations.finish()
}
