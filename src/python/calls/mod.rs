//! The functions of the extension, and the classes that hold their results.
//!
//! - `monoid`, `bruhat`, `knuth`: Hecke products, Bruhat intervals and K-Knuth classes.
//! - `insertion`, `growth`: insertion of one word, and its growth diagram.
//! - `crystals`: the components of crystals, and the inverse of uncrowding.
//! - `batches/`: calls on many words or permutations.
//! - `sets/`: the lazy sets.
//! - `expansions/`: expansions and polynomials.
//! - `census`: the shards of a census.
//! - `text`: many numbers, or huge ones, as text.

pub mod batches;
pub mod bruhat;
pub mod census;
pub mod crystals;
pub mod expansions;
pub mod growth;
pub mod insertion;
pub mod knuth;
pub mod monoid;
pub mod sets;
pub mod text;
