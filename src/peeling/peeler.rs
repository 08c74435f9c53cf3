//! The ways to write u = v ∗ row in the 0-Hecke monoid, with an increasing row.
//!
//! Everything counts from 0, and letter x lies between places x and x + 1. `docs/peeling.md`
//! proves the three facts used here:
//!
//! 1. A row cuts u's places into *segments* that each end with their least value; v has that value
//!    at the segment's front instead. The letters inside segments are in the row. A letter between
//!    two segments is a *gap*, unless it is absorbed, which needs a descent there.
//! 2. A tableau of v fits under the row exactly when, for each value a with k > 0 greater values
//!    before it in v, there are at most a − 1 gaps among the first a + k − 1 letters.
//! 3. Ending segments only at suffix minima is the best way to finish any row. So `room`, worked
//!    out for that way, tells in advance whether a row can be finished: no search is wasted.

use crate::error::Result;
use crate::hecke::greater_to_the_left;

/// What the rest v must satisfy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remainder {
    /// Some increasing tableau of v fits under the row.
    FitsBelow,
    /// v fixes the first place.
    FixesFirst,
    Any,
}

/// A segment still to be tried.
struct Segment {
    start: u32,
    end: u32,
    /// The gaps up to the segment, counting the letter before it.
    gaps: i32,
    /// The length of the row before the segment.
    row_length: u32,
    absorbs_letter_before: bool,
}

pub struct Peeler {
    reduced: bool,
    remainder: Remainder,
    greater: Vec<u32>,
    /// For each place, where the least value from there on stands.
    next_minimum: Vec<u32>,
    /// The most gaps among the first x letters from which the row can be finished.
    pub(super) room: Vec<i32>,
    pending: Vec<Segment>,
    row: Vec<u32>,
    rest: Vec<u32>,
}

impl Peeler {
    /// With `reduced`, no letter is absorbed.
    pub fn new(reduced: bool, remainder: Remainder) -> Self {
        let (greater, next_minimum, row, rest) = Default::default();
        Self {
            reduced,
            remainder,
            greater,
            next_minimum,
            room: Vec::new(),
            pending: Vec::new(),
            row,
            rest,
        }
    }

    /// Calls `visit(row, v)` for each way, with v as long as `u`, which must not be empty.
    /// O(n) for each, after O(n log n).
    #[inline]
    pub fn peel(
        &mut self,
        u: &[u32],
        mut visit: impl FnMut(&[u32], &[u32]) -> Result<()>,
    ) -> Result<()> {
        self.prepare(u);
        self.pending.clear();
        self.row.clear();
        self.rest.resize(u.len(), 0);
        self.queue_segments(u, 0, 0);
        while let Some(Segment { start, end, gaps, row_length, absorbs_letter_before }) =
            self.pending.pop()
        {
            self.row.truncate(row_length as usize);
            if absorbs_letter_before {
                self.row.push(start - 1);
            }
            self.rest[start as usize] = u[end as usize];
            for letter in start..end {
                self.row.push(letter);
                self.rest[letter as usize + 1] = u[letter as usize];
            }
            if end as usize + 1 == u.len() {
                visit(&self.row, &self.rest)?;
            } else {
                self.queue_segments(u, end as usize + 1, gaps);
            }
        }
        Ok(())
    }

    fn prepare(&mut self, u: &[u32]) {
        let last = u.len() - 1;
        self.next_minimum.resize(u.len(), 0);
        let mut least = last;
        for place in (0..u.len()).rev() {
            least = if u[place] < u[least] { place } else { least };
            self.next_minimum[place] = least as u32;
        }
        // Lemma 4 of the page: first each value's own bound, then the gaps that cannot be avoided.
        self.room.clear();
        self.room.resize(u.len(), i32::MAX);
        if self.remainder != Remainder::FitsBelow {
            return;
        }
        greater_to_the_left(u, &mut self.greater);
        let mut segment_start = 0;
        for (place, &value) in (0..).zip(u) {
            let mut greater = self.greater[place as usize];
            if self.next_minimum[place as usize] == place {
                greater -= place - std::mem::replace(&mut segment_start, place + 1);
            }
            if greater > 0 {
                let room = &mut self.room[(value + greater - 1) as usize];
                *room = (*room).min(value as i32 - 1);
            }
        }
        for letter in (0..last).rev() {
            let forced_gap = i32::from(self.next_minimum[letter] as usize == letter);
            self.room[letter] = self.room[letter].min(self.room[letter + 1] - forced_gap);
        }
    }

    /// Queues each segment at `start` after which the row can be finished.
    #[inline]
    fn queue_segments(&mut self, u: &[u32], start: usize, gaps_before: i32) {
        let minimum = self.next_minimum[start] as usize;
        let row_length = self.row.len() as u32;
        let mut queue = |end: usize, gaps: i32, absorbs_letter_before: bool| {
            let may_stop_short = match self.remainder {
                Remainder::FitsBelow => {
                    end < minimum
                        && gaps < u[minimum] as i32
                        && gaps + i32::from(self.reduced) <= self.room[end + 1]
                }
                Remainder::FixesFirst => start > 0,
                Remainder::Any => true,
            };
            if gaps <= self.room[start] && (end == minimum || may_stop_short) {
                self.pending.push(Segment {
                    start: start as u32,
                    end: end as u32,
                    gaps,
                    row_length,
                    absorbs_letter_before,
                });
            }
        };
        let mut least = u32::MAX;
        for end in start..minimum + 1 {
            if u[end] < least {
                least = u[end];
                queue(end, gaps_before + i32::from(start > 0), false);
                if !self.reduced && start > 0 && u[start - 1] > least {
                    queue(end, gaps_before, true);
                }
            }
        }
    }
}
