//! Ways to hold an increasing tableau of symbols while a rule works on it.
//!
//! | storage | a row is | serves |
//! |---|---|---|
//! | `sorted` | a sorted list | any alphabet. This is the plain one |
//! | `wide` | a bit set of several limbs | Φ and Ψ, on crowded rows or few symbols |
//! | `bits` | a bit set of one limb | up to 64 symbols, for one tableau or up to 32 at once |
//! | `slices` | a vector for each symbol, with one bit for each of 256 tableaux | batches |
//!
//! A *limb* is a 64-bit integer that holds a part of a bit set.
//!
//! The first two answer the questions of [`Rows`](super::rules::Rows), so the rules run on them as
//! written. The last two restate the rules as arithmetic without branches, which is what lets one
//! instruction serve many tableaux. `choice` picks among the first three.

pub mod bits;
pub mod choice;
mod padded;
pub mod slices;
pub mod sorted;
pub mod wide;

pub use choice::{Direction, alphabet_of, run_rule};
