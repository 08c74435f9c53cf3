//! The calls behind `rowhecke.batch`.
//!
//! - `insertion`, `inverse`: words to pairs of tableaux, and back.
//! - `monoid`: Hecke products, reduced words and lengths.
//! - `table`, `dream_counts`: the expansion, or the number of pipe dreams, of each permutation.
//! - `histogram`: counts of values, which a census uses too.

pub mod dream_counts;
pub mod histogram;
pub mod insertion;
pub mod inverse;
pub mod monoid;
pub mod table;
