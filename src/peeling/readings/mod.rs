//! What is read off the graph of a set of tableaux.

mod automaton;
mod capped_keys;
mod keys;
mod listing;
mod ranks;
mod shapes;

pub use keys::Entries;
pub use ranks::RankedGraph;
pub use shapes::{count_of_shape, shape_counts, sum_over_shapes, tableau_count, vexillary_shape};
