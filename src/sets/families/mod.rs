//! The sets, each as a [`Tree`](super::Tree).

mod bumpless;
mod bumpless_chunks;
mod fillings;
mod lascoux_tableaux;
mod pairs;
mod permutations;
mod set_valued;
mod tableaux;
mod weak_order;
mod words;

pub use bumpless::BumplessDreams;
pub use bumpless_chunks::KnownForks;
pub use fillings::IncreasingFillings;
pub use lascoux_tableaux::LascouxTableaux;
pub use pairs::CompatiblePairs;
pub use permutations::Permutations;
pub use set_valued::SetValuedTableaux;
pub use tableaux::Tableaux;
pub use words::HeckeWords;
