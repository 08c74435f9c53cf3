//! The insertion rules and the bijections that they give.
//!
//! Each rule is written once, as row insertion into an increasing tableau of codes. Decreasing
//! tableaux come from reversing the [`Alphabet`](crate::hecke::Alphabet), and column insertion
//! from storing columns as rows; "line" means a row of that storage.

mod bijection;
mod classical;
mod evacuation;
mod recording;
mod row_rule;
mod rows;
mod scheme;
mod single;
mod trace;

pub use bijection::{
    assemble, extract_word, hecke_rsk, hecke_rsk_inverse, insert_word, rsk, rsk_inverse,
};
pub use evacuation::{evacuate_semistandard, evacuate_strict};
pub use recording::landing_cells;
pub use scheme::{Kind, Landing, Rule, Scheme, Variant};
pub use single::{eject, insert};
pub use trace::{Step, trace_phi, trace_psi};
