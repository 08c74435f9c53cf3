//! A permutation by its first few values.
//!
//! If w has no descent after place m, its later values are those that are left, in ascending order. So
//! its first m values, its *head*, say all about it; the rest is its *tail*. For example, the head 4 1
//! stands for 4 1 2 3. A polynomial in m variables is a sum of 𝔊_w for such w alone, however large
//! its exponents are. Values count from 0 here.

use super::{Permutation, for_each_count, invert, without_trailing_fixed_points};
use smallvec::{SmallVec, smallvec};

impl Permutation {
    /// The place of its last descent, from 1, or 0 for the identity: the fewest places that a head
    /// of it can have, and the number of variables in its polynomials.
    pub fn last_descent(&self) -> usize {
        self.images().windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |place| place + 1)
    }

    /// Its first so many values, which must reach its last descent.
    pub fn head(&self, places: usize) -> impl Iterator<Item = u32> {
        (0..places as u32).map(|place| self.image(place))
    }
}

/// The length of the permutation with this head, whose values are all below `degree`.
#[inline]
pub fn length_of_head(head: &[impl Copy + Into<u32>], degree: usize) -> u64 {
    let values = head.iter().map(|&value| value.into());
    let mut length = 0;
    if degree <= 64 {
        // Each value stands before all the smaller ones that have not yet come.
        let mut to_come = u64::MAX;
        for value in values {
            to_come ^= 1 << value;
            length += u64::from((to_come & ((1 << value) - 1)).count_ones());
        }
        return length;
    }
    // The inversions within the head are those of the ranks of its values. The value of rank k is
    // greater than k values of the head, so all its other smaller values are in the tail.
    let mut places = Vec::from_iter(0..head.len() as u32);
    places.sort_unstable_by_key(|&place| head[place as usize].into());
    let ranks = invert(&places);
    for_each_count(&ranks, |_, greater, _| length += u64::from(greater));
    length + values.zip(ranks).map(|(value, rank)| u64::from(value - rank)).sum::<u64>()
}

/// Writes all the values of the permutation with this head, up to the last that it moves.
#[inline]
pub fn complete_head(head: &[impl Copy + Into<u32>], images: &mut Vec<u32>) {
    images.clear();
    images.extend(head.iter().map(|&value| value.into()));
    let degree = images.iter().max().map_or(0, |largest| largest + 1);
    if degree as usize == head.len() {
        images.truncate(without_trailing_fixed_points(images).len());
    } else if degree <= 64 {
        let in_head = images.iter().fold(0u64, |set, value| set | 1 << value);
        images.extend(crate::storage::bit_positions(!in_head & (u64::MAX >> (64 - degree))));
    } else {
        let mut is_in_head = vec![false; degree as usize];
        images.iter().for_each(|&value| is_in_head[value as usize] = true);
        images.extend((0..degree).filter(|&value| !is_in_head[value as usize]));
    }
}

/// The least number from 1 on that is not among the `distances`.
#[inline(always)]
pub fn least_missing(distances: impl ExactSizeIterator<Item = u32>) -> u32 {
    let count = distances.len();
    if count < 63 {
        // The answer is below 64, so any larger distance may as well be 63. This needs no branch.
        let present = distances.fold(1u64, |set, distance| set | 1 << distance.min(63));
        return present.trailing_ones();
    }
    let mut is_present: SmallVec<[bool; 256]> = smallvec![false; count + 2];
    for distance in distances.filter(|&distance| distance as usize <= count) {
        is_present[distance as usize] = true;
    }
    (1..).find(|&number| !is_present[number as usize]).unwrap_or(1)
}

/// The first step of [transition](super::transition), on the head of a permutation that is not the
/// identity: swaps the value at the last descent r with the largest smaller one after it. Returns r,
/// from 0.
pub fn swap_at_last_descent(head: &mut [u32]) -> usize {
    let last = head.len() - 1;
    let smaller_in_head = head.iter().filter(|&&value| value < head[last]).count();
    let is_last_a_descent = smaller_in_head < head[last] as usize;
    let r = if is_last_a_descent {
        last
    } else {
        head.windows(2).rposition(|pair| pair[0] > pair[1]).unwrap_or(0)
    };
    // For a greater value, the difference wraps round to a large number.
    let distances = head[..r].iter().map(|&value| head[r].wrapping_sub(value));
    let partner = head[r] - least_missing(distances);
    match head.iter().rposition(|&value| value == partner) {
        Some(s) => head.swap(r, s),
        // The partner is in the tail, which stays ascending.
        None => head[r] = partner,
    }
    r
}
