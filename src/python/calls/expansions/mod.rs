//! Expansions and polynomials.
//!
//! - `stable`: the public functions on the G_λ, which return finished expansions.
//! - `terms`, `equivariant`: the other calls, which return terms for the Python package to present.
//! - `engines`: each engine by name, for tests and benchmarks.

pub mod engines;
pub mod equivariant;
pub mod stable;
pub mod terms;
