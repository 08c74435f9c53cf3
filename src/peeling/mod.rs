//! Row peeling: a tableau of u is a top row over a tableau of some v with u = v ∗ row.
//!
//! | file | step, as `docs/peeling.md` proves and illustrates it |
//! |---|---|
//! | `peeler`, `capacity` | the pairs (row, v) under which some tableau of v fits, within bounds |
//! | `states`, `fit_index`, `build` | those pairs joined into a `graph`, with one path for each tableau |
//! | `minimise` | the graph as an automaton of shapes |
//! | `few` | the tableaux of a tiny permutation, one by one |
//! | `shapes` | the quickest of the routes to the shapes of Inc_w |
//! | `row_graph`, `listing`, `keys` | the graph with its rows, its tableaux in arrays, and their left keys |

mod build;
mod capacity;
mod few;
mod fit_index;
mod graph;
mod keys;
mod listing;
mod minimise;
mod peeler;
mod row_graph;
mod shapes;
mod states;
#[cfg(test)]
mod tests;
mod width;

pub use graph::Paths;
pub use keys::Entries;
pub use peeler::{Limits, Peeler, Remainder};
pub use row_graph::RowGraph;
pub use shapes::{count_of_shape, shape_counts, sum_over_shapes, tableau_count, vexillary_shape};
pub(crate) use width::with_width;
pub use width::{Narrow, Row, Wide, Width};
