//! Whether a permutation contains a pattern.
//!
//! The search matches the entries of the pattern from left to right, and goes back when it is stuck. An
//! entry need be compared with only two earlier ones, its *neighbours*: the next smaller and the next
//! greater. The problem is NP-complete, and a pattern of k places can take O(nᵏ) steps in Sₙ.
//! One that ascends or descends throughout needs no search, and takes O(n log k).

use super::Permutation;
use super::permutation::WORK_OF_A_JUMP;
use crate::control::Pace;
use crate::error::Result;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

type List<T> = SmallVec<[T; 8]>;

#[derive(Clone, Default)]
struct PatternEntry {
    /// From 0.
    value: u32,
    /// The places of its neighbours.
    below: Option<u32>,
    above: Option<u32>,
    /// Whether it is the lower neighbour of some later entry, and whether the upper one.
    bounds_from_below: bool,
    bounds_from_above: bool,
}

/// An arrangement in which every place counts, even a fixed point at the end.
pub struct Pattern(List<PatternEntry>);

/// The search for one entry of the pattern.
struct EntrySearch {
    /// The place of the permutation that it has taken, or is to try next.
    place: u32,
    /// The values that are worth trying.
    values: Range<u32>,
}

/// Whether some `length` of the values ascend.
fn has_ascending(
    values: impl Iterator<Item = u32>,
    length: usize,
    pace: &mut Pace,
) -> Result<bool> {
    // For each k, the least value that ends k + 1 ascending ones. These ascend too.
    let mut least_ends = List::new();
    for value in values {
        let before = least_ends.partition_point(|&end| end < value);
        match least_ends.get_mut(before) {
            Some(end) => *end = value,
            None if before + 1 == length => return Ok(true),
            None => least_ends.push(value),
        }
        pace.step(8)?;
    }
    Ok(false)
}

impl Pattern {
    /// The first so many `places` of a permutation, which must reach its degree.
    pub fn new(pattern: &Permutation, places: usize, pace: &mut Pace) -> Result<Self> {
        let mut entries: List<_> = smallvec![PatternEntry::default(); places];
        let mut place_of: List<u32> = smallvec![0; places];
        for place in 0..places as u32 {
            entries[place as usize].value = pattern.image(place);
            place_of[pattern.image(place) as usize] = place;
            pace.step(WORK_OF_A_JUMP)?;
        }
        // Link the entries in the order of their values. Taking them out of that list from the right
        // leaves each with the links that it has among the earlier ones.
        for pair in place_of.windows(2) {
            entries[pair[0] as usize].above = Some(pair[1]);
            entries[pair[1] as usize].below = Some(pair[0]);
            pace.step(WORK_OF_A_JUMP)?;
        }
        for place in (0..places).rev() {
            let PatternEntry { below, above, .. } = entries[place];
            if let Some(lower) = below {
                entries[lower as usize].above = above;
                entries[lower as usize].bounds_from_below = true;
            }
            if let Some(upper) = above {
                entries[upper as usize].below = below;
                entries[upper as usize].bounds_from_above = true;
            }
            pace.step(2 * WORK_OF_A_JUMP)?;
        }
        Ok(Self(entries))
    }

    pub fn places(&self) -> usize {
        self.0.len()
    }

    /// If so, trailing fixed points of a permutation may help it to contain the pattern.
    pub fn ends_in_fixed_point(&self) -> bool {
        self.0.last().is_some_and(|last| last.value as usize + 1 == self.places())
    }

    /// The values open to the entry after those `matched`. They leave room, between it and its
    /// neighbours, for the entries that are still to come.
    fn open_values(&self, matched: &[EntrySearch], w: &Permutation, n: u32) -> Range<u32> {
        let entry = &self.0[matched.len()];
        let taken_by = |neighbour: u32| w.image(matched[neighbour as usize].place);
        let distance_to = |neighbour: u32| self.0[neighbour as usize].value.abs_diff(entry.value);
        let least = match entry.below {
            Some(lower) => taken_by(lower) + distance_to(lower),
            None => entry.value,
        };
        let most = match entry.above {
            Some(upper) => taken_by(upper) - distance_to(upper),
            None => n - (self.places() as u32 - entry.value),
        };
        least..most + 1
    }

    /// Whether some of the first n places of w, which must reach its degree, have their values in the
    /// order of the pattern.
    pub fn occurs_in(&self, w: &Permutation, n: usize, pace: &mut Pace) -> Result<bool> {
        if self.places() > n || self.places() == 0 {
            return Ok(self.places() == 0);
        }
        // More fixed points than the pattern has places cannot help.
        let n = n.min(w.degree() + self.places()) as u32;
        let ascends = self.0.is_sorted_by_key(|entry| entry.value);
        let descends = self.0.iter().rev().is_sorted_by_key(|entry| entry.value);
        if (ascends || descends) && fast_path!("monotone-pattern") {
            let value_at = |place| w.image(if ascends { place } else { n - 1 - place });
            return has_ascending((0..n).map(value_at), self.places(), pace);
        }
        let mut matched = List::<EntrySearch>::new();
        let mut search = EntrySearch { place: 0, values: self.open_values(&matched, w, n) };
        loop {
            let end = n - (self.places() - matched.len() - 1) as u32;
            let first = if search.values.is_empty() { end } else { search.place };
            let found = (first..end).find(|&place| search.values.contains(&w.image(place)));
            pace.step((found.unwrap_or(end) - first) as usize + 4)?;
            if let Some(place) = found {
                matched.push(EntrySearch { place, values: search.values });
                if matched.len() == self.places() {
                    return Ok(true);
                }
                search = EntrySearch { place: place + 1, values: self.open_values(&matched, w, n) };
                continue;
            }

            let Some(failed) = matched.pop() else { return Ok(false) };
            // A later place can do better only with a value that leaves some later entry more room.
            let entry = &self.0[matched.len()];
            let value = w.image(failed.place);
            search = EntrySearch { place: failed.place + 1, values: failed.values };
            if !entry.bounds_from_above {
                search.values.end = value;
            }
            if !entry.bounds_from_below {
                search.values.start = value + 1;
            }
        }
    }
}
