//! The graph that has one path for each tableau of Inc_u.
//!
//! | file | job |
//! |---|---|
//! | `paths` | the graph itself, which knows only the length of each row |
//! | `fit_index` | which of many rows fit under a given one |
//! | `states` | the part of the graph that belongs to one permutation |
//! | `builder` | the order in which permutations are taken, and the sharing among threads |
//! | `row_graph` | the graph together with the entries of its rows |

mod builder;
mod fit_index;
mod paths;
mod row_graph;
mod states;

pub use paths::Paths;
pub use row_graph::RowGraph;
