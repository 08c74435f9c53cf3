//! Flat containers, which hold millions of short lists without an allocation for each.

mod interner;
mod packed;
mod ragged;
mod sort;
mod tally;
mod terms;

pub use interner::Interner;
pub use packed::Packed;
pub use ragged::Ragged;
pub use sort::sort_by;
pub use tally::Tally;
pub use terms::{Coefficient, Terms, TermsBuilder};

/// The heap memory behind a vector.
pub fn bytes_of<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}

/// The memory behind a big integer of this many bits.
pub fn bytes_of_bits(bits: u64) -> usize {
    32 + (bits / 8) as usize
}

/// The list without its trailing zeros.
#[inline]
pub fn trimmed(parts: &[u32]) -> &[u32] {
    &parts[..parts.iter().rposition(|&part| part != 0).map_or(0, |last| last + 1)]
}
