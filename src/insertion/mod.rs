//! The insertion rules and the bijections that they give.
//!
//! | folder | holds |
//! |---|---|
//! | `rules` | the paper's Φ and Ψ, and classical Hecke insertion, for one letter. Start here |
//! | `storages` | ways to hold a tableau while a rule works on it, some with their own form of the rules |
//! | `bijections` | what is built from the rules: the pairs (P, Q), evacuation, growth diagrams, traces |
//!
//! Each rule is written as row insertion into an increasing tableau of symbols. Decreasing
//! tableaux come from reversing the [`Alphabet`](crate::hecke::Alphabet), and column insertion
//! from storing columns as rows; "line" means a row of that storage.
//!
//! A *symbol* is a letter as the alphabet has renamed it, counting from 0. The *span* is the number
//! of symbols. The *path* of an insertion is the cell that it visits in each row, from the top down.

mod bijections;
mod rules;
mod storages;
#[cfg(test)]
mod tests;

pub use bijections::*;
pub use rules::{Landing, Rule};
pub use storages::{bits, slices};
#[cfg(test)]
pub use tests::insert_plainly;
