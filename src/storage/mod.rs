//! Flat containers, which hold millions of short lists without an allocation for each.

mod chained;
mod count;
mod integers;
mod interner;
mod long_arithmetic;
mod monomials;
mod packed;
mod place;
mod pool;
mod powers;
mod ragged;
mod sort;
mod tally;
mod terms;

pub use chained::Chained;
pub use count::{Arithmetic, Count, add_up_neighbours};
pub(crate) use integers::{Integer, work_of_bits};
pub use interner::Interner;
pub use long_arithmetic::{bytes_of_bits, decimal};
pub use monomials::{MonomialPacking, MonomialSums, PackedMonomial, PackedWork, survey_polynomial};
pub use packed::Packed;
pub use place::Place;
pub use pool::Pool;
pub use powers::Powers;
pub use ragged::Ragged;
pub use sort::{sort_by, sort_by_keys, sort_copies_in_pieces, sort_in_pieces};
pub use tally::Tally;
pub use terms::{Terms, TermsBuilder};

/// The list without its trailing zeros.
#[inline]
pub fn trimmed(parts: &[u32]) -> &[u32] {
    match parts.iter().rposition(|&part| part != 0) {
        Some(last) => &parts[..=last],
        None => &[],
    }
}

/// Replaces each number with the sum of those before it, and returns the sum of all.
/// For example, 2, 1, 3 becomes 0, 2, 3, and the result is 6.
#[inline]
pub fn to_prefix_sums<T: num_traits::PrimInt>(numbers: &mut [T]) -> T {
    let mut sum = T::zero();
    for number in numbers {
        let own = *number;
        *number = sum;
        sum = sum + own;
    }
    sum
}

/// The positions of the bits that are set, ascending.
#[inline(always)]
pub fn bit_positions(mut bits: u64) -> impl ExactSizeIterator<Item = u32> + Clone {
    (0..bits.count_ones()).map(move |_| {
        let position = bits.trailing_zeros();
        bits &= bits - 1;
        position
    })
}
