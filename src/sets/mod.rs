//! Each set is the leaves of a [`Tree`], over which ranking and sampling are written once.

mod crossings;
mod flagged;
mod formulas;
mod lattice;
mod limbs;
mod pairs;
mod pipe_dreams;
mod random;
mod ranking;
mod recordings;
mod set_valued;
mod tableaux;
mod tree;
mod uninsertion;
mod weak_order;
mod words;

pub use pairs::CompatiblePairs;
pub use ranking::Ranked;
pub use set_valued::SetValuedTableaux;
pub use tableaux::Tableaux;
pub use tree::{Cursor, Member, Method, Tree};
pub use words::HeckeWords;
