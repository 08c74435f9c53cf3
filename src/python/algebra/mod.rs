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

pub use bases::Basis;
pub use equivariant::EquivariantTerms;
pub use form::TermForm;
pub use mapping::{TermMap, View};
pub use terms::Terms;
