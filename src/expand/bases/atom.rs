//! Monical's Lascoux atoms, which at β = 0 are the Demazure atoms.
//!
//! They are made as the Lascoux polynomials are, with π_i − 1 in the place of π_i.

use super::{Basis, Family, Keys, triangular};
use crate::control::Control;
use crate::error::Result;
use crate::expand::Cutoff;
use crate::expand::arithmetic::linear_combination;
use crate::expand::demazure::AtomMaker;
use crate::storage::Terms;
use crate::tableau::Bounds;
use num_bigint::BigInt;

pub static ATOM: Basis = Basis {
    name: "atom",
    symbols: ["Atom", "𝔄", r"\mathfrak{A}"],
    has_beta: false,
    ..LASCOUX_ATOM
};
pub static LASCOUX_ATOM: Basis = Basis {
    name: "lascoux-atom",
    symbols: ["LAtom", "L̄", r"\overline{L}"],
    keys: Keys::Compositions,
    has_beta: true,
    family: &Atoms,
};

struct Atoms;

impl Family for Atoms {
    fn name(&self) -> &'static str {
        LASCOUX_ATOM.name
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        // The atom of α is divisible by the last xᵢ with αᵢ > 0. So the atom is 0 if that variable is
        // set to 0.
        let variables = cutoff.variables.unwrap_or(usize::MAX);
        let kept = terms.filtered(|alpha| alpha.len() <= variables, control)?;
        let mut maker = AtomMaker::new(cutoff.degree, beta, control);
        let mut alpha = Vec::new();
        let atoms = (0..kept.len()).map(|index| {
            control.check()?;
            let coefficient = kept.term(index, &mut alpha);
            Ok((maker.atom(&alpha)?, coefficient))
        });
        linear_combination(atoms, control)
    }

    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let mut maker = AtomMaker::new(bounds.max_size, beta, control);
        triangular::expand(polynomial, bounds.max_size, control, |alpha| maker.atom(alpha))
    }
}
