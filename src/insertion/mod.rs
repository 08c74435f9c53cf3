//! The insertion rules and the bijections that they give.
//!
//! Each rule is written as row insertion into an increasing tableau of symbols. Decreasing
//! tableaux come from reversing the [`Alphabet`](crate::hecke::Alphabet), and column insertion
//! from storing columns as rows; "line" means a row of that storage.

mod bijection;
pub mod bits;
mod classical;
mod evacuation;
mod growth;
mod recording;
mod row_rule;
mod rows;
mod scheme;
mod single;
pub mod slices;
#[cfg(test)]
mod tests;
mod trace;
mod word;

pub use bijection::{assemble, hecke_rsk, hecke_rsk_inverse, rsk, rsk_inverse};
pub use evacuation::{Evacuable, evacuate_semistandard, evacuate_strict, read_for_evacuation};
pub use growth::Growth;
pub use recording::landing_cells;
pub use scheme::{Kind, Landing, Rule, Scheme, Variant};
pub use single::{eject, insert};
pub use trace::{Step, trace_phi, trace_psi};
#[cfg(test)]
pub use word::insert_plainly;
pub use word::{extract_word, insert_word};
