//! Products of double Schubert and Grothendieck polynomials, in the same polynomials.
//!
//! The coefficients depend on the y only through the *simple roots* aᵢ. In cohomology, aᵢ = yᵢ₊₁ − yᵢ.
//! In K-theory, 1 + βaᵢ is the *character* eᵢ = (1 + βyᵢ) / (1 + βyᵢ₊₁). There the coefficients are
//! computed and kept as polynomials in the eᵢ, which is by far the shorter form.
//!
//! | file | job |
//! |---|---|
//! | `plan` | chooses the order of the factors, and whether to turn them |
//! | `ring` | the coefficients while the engine for all Schubert products runs |
//! | `evaluate` | chooses how to pack monomials, and sorts the result |
//! | `terms` | the result: a polynomial for each permutation |
//! | `characters` | from the eᵢ to the aᵢ and back |

mod characters;
mod evaluate;
mod plan;
mod ring;
mod terms;

pub use characters::{characters_to_roots, roots_to_characters};
pub use plan::EquivariantEngine;
pub use terms::EquivariantTerms;

use super::ring::Scalar;
use super::{Ceiling, SchubertQuestion, Sum};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::expand::length_of;
use crate::hecke::Permutation;
use crate::storage::{Integer, Terms};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use std::sync::Arc;

/// An integer, perhaps times a polynomial in the aᵢ, or in K-theory in the eᵢ.
#[derive(Clone)]
pub struct RootMultiple {
    integer: Integer,
    polynomial: Option<Arc<Terms>>,
}

impl From<Integer> for RootMultiple {
    fn from(integer: Integer) -> Self {
        Self { integer, polynomial: None }
    }
}

impl Scalar for RootMultiple {
    const IS_EQUIVARIANT: bool = true;

    fn is_one(&self) -> bool {
        self.polynomial.is_none() && self.integer == Integer::ONE
    }

    fn integer_part(&mut self) -> &mut Integer {
        &mut self.integer
    }
}

pub type EquivariantQuestion<'a> = SchubertQuestion<'a, RootMultiple>;

/// Fails unless β is 0 or ±1. At any other β, the coefficients would not be polynomials in the eᵢ over
/// the integers.
pub fn check_beta(beta: &BigInt) -> Result<()> {
    match beta.to_i64() {
        Some(-1..=1) => Ok(()),
        Some(small) => reject!("beta must be 0, 1 or -1 in the equivariant theory, not {small}"),
        None => reject!("beta must be 0, 1 or -1 in the equivariant theory"),
    }
}

/// The answer of one engine, or of the plan if none is named. `question` is `None` if the
/// product is already known to have no term. The answer is `None` if the engine does not apply.
pub fn answer(
    question: Option<EquivariantQuestion>,
    engine: Option<EquivariantEngine>,
    control: &Control,
) -> Result<Option<EquivariantTerms>> {
    match (question, engine) {
        (None, _) => Ok(Some(EquivariantTerms::default())),
        (Some(question), None) => plan::product(question, control).map(Some),
        (Some(question), Some(engine)) => engine.product(question, control),
    }
}

/// The terms in Sₙ of the product of two sums.
pub fn multiply(
    factors: [Sum<RootMultiple>; 2],
    n: Option<usize>,
    beta: &BigInt,
    control: &Control,
) -> Result<EquivariantTerms> {
    check_beta(beta)?;
    let question = SchubertQuestion::new(factors, Ceiling::new(n, None), beta, control)?;
    Ok(answer(question, None, control)?.unwrap_or_default())
}

/// The coefficient of w in the product of u and v, in the aᵢ, or in K-theory in the eᵢ.
pub fn coefficient(
    triple: [&Permutation; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Arc<Terms>> {
    check_beta(beta)?;
    let [u, v, w] = triple;
    let mut pace = control.pace();
    let has_degree_zero = beta.is_zero()
        && length_of(u, &mut pace)? + length_of(v, &mut pace)? == length_of(w, &mut pace)?;
    if has_degree_zero {
        let ordinary = super::coefficient(triple, beta, control)?;
        return Ok(Arc::new(Terms::single(&[]).scaled(&ordinary, control)?));
    }
    let question = SchubertQuestion::of_triple(triple, beta, control)?;
    let terms = answer(question, None, control)?.unwrap_or_default();
    Ok(terms.get(&w.one_line()).cloned().unwrap_or_default())
}
