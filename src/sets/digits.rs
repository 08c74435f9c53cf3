//! Ranks in a tree whose nodes of one depth all have the steps 0, 1, …, up to the same bound. The steps
//! to a member are then the digits of its rank, in a system with a base of its own for each depth.

use crate::control::Pace;
use crate::error::Result;
use crate::storage::work_of_bits;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

/// The `depth` steps to the member of this rank. `base` gives the number of branches at each depth.
pub fn digits_of(
    rank: &BigInt,
    depth: usize,
    base: impl Fn(usize) -> u32,
    pace: &mut Pace,
) -> Result<Vec<u32>> {
    let mut steps = vec![0; depth];
    let mut rest = rank.clone();
    for (place, step) in steps.iter_mut().enumerate().rev() {
        if rest.is_zero() {
            break;
        }
        *step = (&rest % base(place)).to_u32().unwrap_or(0);
        rest /= base(place);
        pace.step(4 * work_of_bits(rest.bits()) + 16)?;
    }
    Ok(steps)
}

/// The inverse of [`digits_of`].
pub fn rank_of(steps: &[u32], base: impl Fn(usize) -> u32, pace: &mut Pace) -> Result<BigInt> {
    let mut rank = BigInt::ZERO;
    for (place, &step) in steps.iter().enumerate() {
        rank = rank * base(place) + step;
        pace.step(work_of_bits(rank.bits()) + 8)?;
    }
    Ok(rank)
}
