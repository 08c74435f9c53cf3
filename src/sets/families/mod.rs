//! The sets, each as a [`Tree`](super::Tree).

mod pairs;
mod set_valued;
mod tableaux;
mod weak_order;
mod words;

pub use pairs::CompatiblePairs;
pub use set_valued::SetValuedTableaux;
pub use tableaux::Tableaux;
pub use words::HeckeWords;
