//! Whether a permutation contains a pattern.
//!
//! The search matches the entries of the pattern from left to right, and goes back when it is stuck. An
//! entry need be compared with only two earlier ones, its *neighbours*: the next smaller and the next
//! greater. The problem is NP-complete, and a pattern of k places can take O(nᵏ) steps in Sₙ.
//! So once a search has taken long, a pattern with a *rule* of its own goes by that, in O(n log n). Such
//! are the pattern that ascends throughout, 132 and 2143, and their mirror images.

use super::permutation::WORK_OF_A_JUMP;
use super::{Codes, Permutation};
use crate::control::Pace;
use crate::error::Result;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// A rule takes about as long as this many steps of the search for each place of the permutation.
const STEPS_PER_PLACE_OF_A_RULE: usize = 16;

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

/// A way to reflect the matrix of an arrangement.
#[derive(Clone, Copy)]
struct Mirror {
    is_backwards: bool,
    is_from_top: bool,
}

impl Mirror {
    const ALL: [Self; 4] = [
        Self { is_backwards: false, is_from_top: false },
        Self { is_backwards: true, is_from_top: false },
        Self { is_backwards: false, is_from_top: true },
        Self { is_backwards: true, is_from_top: true },
    ];

    fn image(self, mut line: Vec<u32>) -> Vec<u32> {
        if self.is_backwards {
            line.reverse();
        }
        if self.is_from_top {
            let top = line.len() as u32 - 1;
            line.iter_mut().for_each(|value| *value = top - *value);
        }
        line
    }
}

/// Whether some `length` of the values ascend.
fn has_ascending(values: &[u32], length: usize, pace: &mut Pace) -> Result<bool> {
    // For each k, the least value that ends k + 1 ascending ones. These ascend too.
    let mut least_ends = List::new();
    for &value in values {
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

    /// As [`Self::occurs_in`]. `None` if the pattern has no rule.
    ///
    /// Reading both arrangements backwards, or counting the values of both from the top, keeps the answer.
    fn occurs_by_rule(&self, w: &Permutation, n: u32, pace: &mut Pace) -> Result<Option<bool>> {
        let own = Vec::from_iter(self.0.iter().map(|entry| entry.value));
        for mirror in Mirror::ALL {
            let pattern = mirror.image(own.clone());
            let has_rule = pattern.is_sorted() || matches!(pattern[..], [0, 2, 1] | [1, 0, 3, 2]);
            if !has_rule || !fast_path!("pattern-rules") {
                continue;
            }
            pace.make_room(16 * n as usize)?;
            let line = mirror.image((0..n).map(|place| w.image(place)).collect());
            let occurs = match pattern[..] {
                // An arrangement avoids 132 exactly if its code never rises.
                [0, 2, 1] => !Permutation::from_images(line).code().is_sorted_by(|a, b| a >= b),
                [1, 0, 3, 2] => !Codes::default().read(&line).is_vexillary(),
                _ => has_ascending(&line, self.places(), pace)?,
            };
            return Ok(Some(occurs));
        }
        Ok(None)
    }

    /// Whether some of the first n places of w, which must reach its degree, have their values in the
    /// order of the pattern.
    pub fn occurs_in(&self, w: &Permutation, n: usize, pace: &mut Pace) -> Result<bool> {
        if self.places() > n || self.places() == 0 {
            return Ok(self.places() == 0);
        }
        // More fixed points than the pattern has places cannot help.
        let n = n.min(w.degree() + self.places()) as u32;
        let mut patience = Some(STEPS_PER_PLACE_OF_A_RULE * n as usize);
        let mut matched = List::<EntrySearch>::new();
        let mut search = EntrySearch { place: 0, values: self.open_values(&matched, w, n) };
        loop {
            let end = n - (self.places() - matched.len() - 1) as u32;
            let first = if search.values.is_empty() { end } else { search.place };
            let found = (first..end).find(|&place| search.values.contains(&w.image(place)));
            let steps = (found.unwrap_or(end) - first) as usize + 4;
            pace.step(steps)?;
            if let Some(left) = patience {
                patience = left.checked_sub(steps);
                if patience.is_none()
                    && let Some(occurs) = self.occurs_by_rule(w, n, pace)?
                {
                    return Ok(occurs);
                }
            }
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
