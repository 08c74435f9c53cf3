//! The calls behind `rowhecke._sets`.
//!
//! - `listing`: makes a set, and counts, ranks and samples it.
//! - `members`: the members as Python's objects, and the iterator over them.

pub mod listing;
mod members;
