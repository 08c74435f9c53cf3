//! Each set is the leaves of a [`Tree`], over which ranking and sampling are written once.

mod formulas;
mod pairs;
mod random;
mod ranking;
mod set_valued;
mod tableaux;
mod tree;
mod weak_order;
mod words;

pub use pairs::CompatiblePairs;
pub use ranking::Ranked;
pub use set_valued::SetValuedTableaux;
pub use tableaux::Tableaux;
pub use tree::{Cursor, Member, Tree};
pub use words::HeckeWords;
