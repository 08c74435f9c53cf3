//! Flat containers, which hold millions of short lists without an allocation for each.

mod integers;
mod interner;
mod packed;
mod ragged;
mod sort;
mod tally;
mod terms;

pub use integers::{Integer, power, work_of_bits};
pub use interner::Interner;
pub use packed::Packed;
pub use ragged::Ragged;
pub use sort::sort_by;
pub use tally::Tally;
pub use terms::{Terms, TermsBuilder};

/// The list without its trailing zeros.
#[inline]
pub fn trimmed(parts: &[u32]) -> &[u32] {
    &parts[..parts.iter().rposition(|&part| part != 0).map_or(0, |last| last + 1)]
}
