//! The sets: counting, listing, ranking and sampling.

mod automaton;
mod fit_index;
mod formulas;
mod graph;
mod minimise;
mod pairs;
mod peel;
mod peel_graph;
mod random;
mod ranking;
mod set_valued;
mod shapes;
mod tableaux;
mod tails;
mod tree;
mod walk;
mod weak_order;
mod words;

pub use automaton::Automaton;
pub use graph::RowGraph;
pub use pairs::CompatiblePairs;
pub use peel::{Peeler, Remainder};
pub use ranking::Ranked;
pub use set_valued::SetValuedTableaux;
pub use shapes::{shape_counts, tableau_count};
pub use tableaux::Tableaux;
pub use tree::{Cursor, Member, Tree};
pub use words::HeckeWords;
