//! What the sums of `rowhecke._algebra` are made of.
//!
//! - `form`: how a stored key looks in Python.
//! - `reader`: the iterator over terms.
//! - `terms`, `equivariant`: the stores of terms, with integers or with polynomials as coefficients.
//! - `bases`: a basis, and the arithmetic of its sums.
//! - `mapping`: the base class that makes a sum a mapping.

mod bases;
mod equivariant;
mod form;
mod mapping;
mod reader;
mod terms;

pub(crate) use bases::Basis;
pub(crate) use equivariant::EquivariantTerms;
pub(crate) use form::TermForm;
pub(crate) use mapping::{TermMap, View};
pub(crate) use terms::Terms;
