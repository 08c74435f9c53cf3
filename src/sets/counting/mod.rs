//! The sizes of sets, found without walking through them.

mod bounded_pairs;
mod crossings;
mod flagged;
mod formulas;

pub use bounded_pairs::bounded_pairs;
pub use formulas::{hecke_words, reduced_words, set_valued_tableaux, standard_tableaux};
