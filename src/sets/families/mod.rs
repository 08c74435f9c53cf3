//! The sets, each as a [`Tree`](super::Tree).

mod all_words;
mod bumpless;
mod fillings;
mod lascoux_tableaux;
mod pairs;
mod permutations;
mod set_valued;
mod standard;
mod tableaux;
mod weak_order;
mod words;

pub use all_words::AllWords;
pub use bumpless::BumplessDreams;
pub use fillings::IncreasingFillings;
pub use lascoux_tableaux::LascouxTableaux;
pub use pairs::CompatiblePairs;
pub use permutations::Permutations;
pub use set_valued::SetValuedTableaux;
pub use standard::StandardSetValued;
pub use tableaux::Tableaux;
pub use words::HeckeWords;
