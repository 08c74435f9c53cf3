//! Counts pipe dreams by a transfer matrix, deciding one cell at a time.
//!
//! The cells are taken row by row, each row from the right. A *state* is the permutation that the
//! remaining cells must still make, and its count is the number of ways to fill the cells so far. A
//! cross may go into a cell only if the state has a descent at that cell's letter. It either removes
//! that descent, or is absorbed by a later cross and leaves the state alone.
//!
//! The states are part of the weak order below w, and each cell costs O(states). That suits short
//! permutations, as a state costs far less than a step of transition, which suits long ones.

use crate::control::Control;
use crate::error::Result;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// A state is packed into 128 bits, with this many for each value.
const BITS: usize = 5;
const MOST_DEGREE: usize = 128 / BITS;
/// With more states than this at once, transition is usually ahead.
const MOST_STATES: usize = 1 << 18;

/// `None` if the permutation is too large for this.
pub fn count_by_crossings(
    images: &[u32],
    reduced: bool,
    control: &Control,
) -> Result<Option<u128>> {
    if images.len() > MOST_DEGREE {
        return Ok(None);
    }
    let start = images.iter().rfold(0, |packed, &value| packed << BITS | u128::from(value));
    let (mut states, mut counts) = (Vec::with_capacity(256), Vec::with_capacity(256));
    let mut places = FxHashMap::with_capacity_and_hasher(256, Default::default());
    let (mut descents, mut pace) = (Vec::new(), control.pace());
    states.push(start);
    counts.push(1u128);
    for row in 0..images.len().saturating_sub(1) {
        places.clear();
        places.extend(states.iter().copied().zip(0u32..));
        for letter in (row..images.len() - 1).rev() {
            let pair = |state: u128| {
                let both = (state >> (BITS * letter)) as u32;
                (both & 31, both >> BITS & 31)
            };
            // The states with a descent are listed first, in a loop without branches, as such a branch
            // would be mispredicted half the time.
            descents.resize(states.len(), 0);
            let mut found = 0;
            for (place, &state) in (0u32..).zip(&states) {
                descents[found] = place;
                found += usize::from(pair(state).0 > pair(state).1);
            }
            for place in descents[..found].iter().map(|&place| place as usize) {
                let ((left, right), count) = (pair(states[place]), counts[place]);
                let swapped = states[place]
                    ^ (u128::from((left ^ right) * (1 + (1 << BITS))) << (BITS * letter));
                // The descent can also stay: with no cross here, or with an absorbed one. But later rows
                // cannot reach place `row`, so the value `row` must move on towards it now.
                let ways = if right as usize == row { 0 } else { 2 - u128::from(reduced) };
                if count == 0 {
                    continue;
                } else if count >> 126 != 0 {
                    return Ok(None);
                }
                counts[place] = ways * count;
                match places.entry(swapped) {
                    Entry::Occupied(known) => {
                        let sum = &mut counts[*known.get() as usize];
                        *sum = sum.saturating_add(count);
                    }
                    Entry::Vacant(slot) => {
                        slot.insert(states.len() as u32);
                        states.push(swapped);
                        counts.push(count);
                    }
                }
            }
            pace.step(states.len() + 4 * found)?;
            if states.len() > MOST_STATES {
                return Ok(None);
            }
        }
        let mut alive = counts.iter();
        states.retain(|_| alive.next() != Some(&0));
        counts.retain(|&count| count != 0);
    }
    Ok(Some(counts[0]).filter(|&count| count != u128::MAX))
}
