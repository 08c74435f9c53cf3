//! The sizes of sets, found without walking through them.

mod bounded_pairs;
mod crossings;
mod fillings;
mod flagged;
mod formulas;
mod hecke_words;
mod many_dreams;
mod memo;

pub use bounded_pairs::{BumplessCounts, bounded_pairs, bumpless_dreams};
pub use fillings::{OpenLine, fillings_of_columns, increasing_fillings};
pub use flagged::Flagged;
pub use formulas::{factorial, reduced_words, set_valued_tableaux, standard_tableaux};
pub use hecke_words::{hecke_words, standard_set_valued_tableaux};
pub use many_dreams::{DreamCounts, DreamQuestions, dream_counts_of_group};
