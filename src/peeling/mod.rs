//! Row peeling: a tableau of u is a top row over a tableau of some v with u = v ∗ row.
//!
//! | file | step, as `docs/peeling.md` proves and illustrates it |
//! |---|---|
//! | `peeler` | the pairs (row, v) under which some tableau of v fits |
//! | `build`, `fit_index` | those pairs joined into a `graph`, with one path for each tableau |
//! | `minimise` | the graph with only the lengths of its rows, as an automaton of shapes |
//! | `shapes` | the quickest of the routes to the shapes of Inc_w |

mod build;
mod fit_index;
mod graph;
mod minimise;
mod peeler;
mod shapes;
#[cfg(test)]
mod tests;

pub use graph::RowGraph;
pub use peeler::{Peeler, Remainder};
pub use shapes::{shape_counts, sum_over_shapes, tableau_count, vexillary_shape};
