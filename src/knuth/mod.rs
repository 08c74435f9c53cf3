//! K-Knuth equivalence (Buch and Samuel).
//!
//! The relations on words are x ≡ xx and xyx ≡ yxy, and for x < y < z, xzy ≡ zxy and yxz ≡ yzx. A word is
//! equivalent to the row word of its tableau under classical Hecke row insertion, but one class can hold
//! several tableaux.
//!
//! | file | job |
//! |---|---|
//! | `bit_rows` | that insertion, on rows that are bit sets |
//! | `closure` | the classes, given the tableau that each tableau and letter lead to |
//! | `all_classes` | that table for all tableaux on a few letters |
//! | `one_class` | the part of it that one class needs |

mod all_classes;
mod bit_rows;
mod closure;
mod one_class;

pub use all_classes::KnuthClasses;
pub use one_class::{are_equivalent, class_of};
