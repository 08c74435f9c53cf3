//! Exactly uniform members of sets that are too large to rank.
//!
//! A word or pair is drawn by drawing P and Q, and undoing the insertion (`uninsertion`). Q comes from
//! a table of counts (`recordings`), with a large number (`limbs`) for each shape. For
//! `pipe_dreams`, Q comes from determinants instead.

mod limbs;
mod pipe_dreams;
mod random;
mod recordings;
mod uninsertion;

pub use pipe_dreams::VexillaryDreams;
pub use random::Random;
pub use recordings::{Labels, Recordings};
pub use uninsertion::{sample_pairs, sample_reduced_words};
