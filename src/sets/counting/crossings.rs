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
//! The states are part of the weak order below w, and each cell costs O(states). That suits short
//! permutations, as a state costs far less than a step of transition, which suits long ones.

use crate::control::{Control, Pace};
use crate::error::Result;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// A state is packed into 128 bits, with this many for each value.
const BITS: usize = 5;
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

    /// Decides the cell that can swap `letter` and the place after it.
    fn cross(
        &mut self,
        letter: usize,
        reduced: bool,
        descents: &mut Vec<u32>,
        pace: &mut Pace,
    ) -> Result<()> {
        let pair = |state: u128| {
            let both = (state >> (BITS * letter)) as u32;
            (both & 31, both >> BITS & 31)
        };
        // The states with a descent are listed first, in a loop without branches, as such a branch
        // would be mispredicted half the time.
        descents.resize(descents.len().max(self.states.len()), 0);
        let mut found = 0;
        for (place, &state) in (0u32..).zip(&self.states) {
            descents[found] = place;
            found += usize::from(pair(state).0 > pair(state).1);
        }
        for place in descents[..found].iter().map(|&place| place as usize) {
            let state = self.states[place];
            let count = self.counts[place];
            let change = (pair(state).0 ^ pair(state).1) * (1 + (1 << BITS));
            self.add(state ^ (u128::from(change) << (BITS * letter)), count);
            // The descent can also stay: with no cross here, or with an absorbed one.
            self.counts[place] = count.saturating_add(if reduced { 0 } else { count });
        }
        pace.step(self.states.len() + 4 * found)
    }
}

/// The first place of a value. Subtracting 1 from each field borrows first in the one that was 0.
#[inline(always)]
fn place_of(value: usize, state: u128) -> usize {
    let differences = state ^ (ONES * value as u128);
    let borrowed = differences.wrapping_sub(ONES) & !differences & ONES << (BITS - 1);
    borrowed.trailing_zeros() as usize / BITS
}

/// `None` if the permutation is too large for this.
pub fn count_by_crossings(
    images: &[u32],
    reduced: bool,
    control: &Control,
) -> Result<Option<u128>> {
    let degree = images.len();
    if !(1..=MOST_DEGREE).contains(&degree) {
        return Ok(None);
    }
    let [mut groups, mut next] =
        [(); 2].map(|()| Vec::from_iter((0..degree).map(|_| CrossingStates::default())));
    let start = images.iter().rfold(0, |packed, &value| packed << BITS | u128::from(value));
    groups[place_of(0, start)].add(start, 1);
    let mut descents = Vec::new();
    let mut pace = control.pace();
    for least in 0..degree - 1 {
        for (place, group) in
            groups.iter_mut().enumerate().filter(|(_, group)| !group.states.is_empty())
        {
            for letter in (place + 1..degree - least - 1).rev() {
                group.cross(letter, reduced, &mut descents, &mut pace)?;
                if group.states.len() > MOST_STATES {
                    return Ok(None);
                }
            }
            let before = (1 << (BITS * place)) - 1;
            for (state, count) in group.states.drain(..).zip(group.counts.drain(..)) {
                let rest = state & before | state >> BITS & !before;
                next[place_of(least + 1, rest)].add(rest, count);
                pace.step(8)?;
            }
            group.places.clear();
        }
        std::mem::swap(&mut groups, &mut next);
    }
    Ok(Some(groups[0].counts[0]).filter(|&count| count != u128::MAX))
}
