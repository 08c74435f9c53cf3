//! Row peeling: a tableau of u is a top row over a tableau of some v with u = v ∗ row.
//!
//! `docs/peeling.md` proves and illustrates each step. Read it first.
//!
//! | folder | step |
//! |---|---|
//! | `peeler` | for one permutation, the pairs (row, v) under which some tableau of v fits |
//! | `graph` | those pairs joined into a graph, with one path for each tableau |
//! | `readings` | what is read off the graph: shapes, counts, the tableaux themselves, left keys |

mod graph;
mod peeler;
mod readings;
#[cfg(test)]
mod tests;

pub use graph::{Paths, RowGraph};
pub(crate) use peeler::with_width;
pub use peeler::{Narrow, Peeler, Rest, Row, RowLimits, Wide, Width};
pub use readings::*;
