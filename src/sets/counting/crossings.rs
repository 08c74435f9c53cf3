//! Counts pipe dreams by a transfer matrix, deciding one cell at a time.
//!
//! The cells are taken row by row, each row from the right. A *state* is the permutation that the
//! remaining cells must still make, and its count is the number of ways to fill the cells so far. A
//! cross may go into a cell only if the state has a descent at that cell's letter. It either removes
//! that descent, or is absorbed by a later cross and leaves the state alone.
//!
//! Later rows cannot reach the first place, so each row must bring the least value there: the cells left
//! of that value are all crosses. Only the cells right of it are free, and they do not move it. So the
//! states are grouped by its place, each group goes through its free cells alone, and the value is then
//! taken out of the state.
//!
//! The states are part of the weak order below w, and each cell costs O(states). A state costs far less
//! than a step of transition, but there are many states if w has many inversions. So this count suits
//! permutations with few inversions, and transition suits those with many.

use crate::control::{Control, Pace};
use crate::error::Result;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A state is packed into 128 bits. Each place has a *field* of this many bits for its value, and the
/// first place has the lowest.
const BITS: usize = 5;
const FIELD_MASK: u32 = (1 << BITS) - 1;
const MOST_DEGREE: usize = 128 / BITS;
/// A 1 in the field of each place.
const ONES: u128 = ((1 << (BITS * MOST_DEGREE)) - 1) / ((1 << BITS) - 1);
/// With more states than this at once, transition is usually ahead.
const MOST_STATES: usize = 1 << 18;

/// The states whose least value is at one place.
#[derive(Default)]
struct CrossingStates {
    states: Vec<u128>,
    /// A count that overflows stays at the maximum.
    counts: Vec<u128>,
    /// Finds where a state is in `states`.
    places: HashTable<u32>,
}

impl CrossingStates {
    #[inline(always)]
    fn add(&mut self, state: u128, count: u128) {
        let Self { states, counts, places } = self;
        let at = |&place: &u32| states[place as usize];
        let hash = |state| FxBuildHasher.hash_one(state);
        match places.entry(hash(state), |place| at(place) == state, |place| hash(at(place))) {
            Entry::Occupied(place) => {
                let sum = &mut counts[*place.get() as usize];
                *sum = sum.saturating_add(count);
            }
            Entry::Vacant(slot) => {
                slot.insert(states.len() as u32);
                states.push(state);
                counts.push(count);
            }
        }
    }

    /// Decides the cell whose cross swaps the places `letter` and `letter + 1`. `descents` is scratch
    /// space.
    fn cross(
        &mut self,
        letter: usize,
        reduced: bool,
        descents: &mut Vec<u32>,
        pace: &mut Pace,
    ) -> Result<()> {
        let values_at_letter = |state: u128| {
            let both = (state >> (BITS * letter)) as u32;
            (both & FIELD_MASK, (both >> BITS) & FIELD_MASK)
        };
        // List the states that have a descent. Every index is written, and is kept by adding 1 to
        // `found` if there is a descent. That avoids a branch that would be mispredicted half the time.
        descents.resize(descents.len().max(self.states.len()), 0);
        let mut found = 0;
        for (index, &state) in (0u32..).zip(&self.states) {
            let (left, right) = values_at_letter(state);
            descents[found] = index;
            found += usize::from(left > right);
        }
        for &index in &descents[..found] {
            let index = index as usize;
            let state = self.states[index];
            let count = self.counts[index];
            // A cross can remove the descent. Flipping, in both fields, the bits in which the two
            // values differ swaps those values.
            let (left, right) = values_at_letter(state);
            let different = left ^ right;
            let flips = u128::from(different | (different << BITS)) << (BITS * letter);
            self.add(state ^ flips, count);
            // The descent stays if the cell is empty, and also if it has a cross that is absorbed.
            if !reduced {
                self.counts[index] = count.saturating_add(count);
            }
        }
        pace.step(self.states.len() + 4 * found)
    }
}

/// The first place of `state` that holds `value`, found without a loop or a branch.
#[inline(always)]
fn place_of(value: usize, state: u128) -> usize {
    // A field of `differences` is 0 exactly where the state has the value.
    let differences = state ^ (ONES * value as u128);
    // Subtract 1 from every field. The first field whose top bit turns from 0 to 1 is the first that was 0.
    let top_bits = ONES << (BITS - 1);
    let borrowed = differences.wrapping_sub(ONES) & !differences & top_bits;
    borrowed.trailing_zeros() as usize / BITS
}

/// The number of pipe dreams of the permutation `images`. `None` for the empty permutation, and if the
/// degree, the number of states or the count is too large for this method.
pub fn count_by_crossings(
    images: &[u32],
    reduced: bool,
    control: &Control,
) -> Result<Option<u128>> {
    let degree = images.len();
    if !(1..=MOST_DEGREE).contains(&degree) {
        return Ok(None);
    }
    // The states before and after the current row, by the place of their least value.
    let empty_groups = || Vec::from_iter((0..degree).map(|_| CrossingStates::default()));
    let mut groups = empty_groups();
    let mut next = empty_groups();
    let start = images.iter().rfold(0, |packed, &value| (packed << BITS) | u128::from(value));
    groups[place_of(0, start)].add(start, 1);
    let mut descents = Vec::new();
    let mut pace = control.pace();
    for least in 0..degree - 1 {
        for (place, group) in groups.iter_mut().enumerate() {
            if group.states.is_empty() {
                continue;
            }
            for letter in (place + 1..degree - least - 1).rev() {
                group.cross(letter, reduced, &mut descents, &mut pace)?;
                if group.states.len() > MOST_STATES {
                    return Ok(None);
                }
            }
            // Take the least value out of each state: the fields before it stay, and the later ones
            // move down by one place.
            let before = (1 << (BITS * place)) - 1;
            for (state, count) in group.states.drain(..).zip(group.counts.drain(..)) {
                let rest = (state & before) | ((state >> BITS) & !before);
                next[place_of(least + 1, rest)].add(rest, count);
                pace.step(8)?;
            }
            group.places.clear();
        }
        std::mem::swap(&mut groups, &mut next);
    }
    let count = groups[0].counts[0];
    let has_overflowed = count == u128::MAX;
    Ok(if has_overflowed { None } else { Some(count) })
}
