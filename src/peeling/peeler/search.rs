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
//!
//! The search chooses segments from the left, depth first, and costs O(n) for each peel.
//!
//! **Limits on the row** turn into a lower bound on the gaps, `need`, as the criterion is an upper
//! one. If the row may have at most e entries among the first x letters, then at least x − e of those
//! letters are gaps. A longest row gives such an e outright. So does a row above, since entry j must
//! be larger than entry j of that row. The bound is then carried backwards: if x + 1 letters need g
//! gaps, then x letters need g − 1, or all g if the next letter cannot be a gap.

use super::width::{Row, Width};
use crate::error::Result;
use crate::hecke::greater_to_the_left;

/// What the rest v must satisfy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rest {
    /// Some increasing tableau of v fits under the row.
    FitsBelow,
    /// v fixes the first place.
    FixesFirst,
    Any,
}

/// What the row must satisfy.
#[derive(Clone)]
pub struct RowLimits<'a> {
    /// The most letters that may be absorbed, each of which is a cell beyond the length of u.
    pub absorbed: u32,
    pub shortest: u32,
    pub longest: u32,
    /// A row that it must fit under.
    pub above: Option<&'a [u32]>,
}

impl RowLimits<'_> {
    pub fn new(reduced: bool) -> Self {
        let absorbed = if reduced { 0 } else { u32::MAX };
        Self { absorbed, shortest: 0, longest: u32::MAX, above: None }
    }
}

/// A segment still to be tried.
struct Segment {
    start: u32,
    end: u32,
    /// The gaps up to the segment, counting the letter before it.
    gaps: i32,
    /// The letters absorbed so far, counting that one.
    absorbed: u32,
    absorbs_letter_before: bool,
}

/// What is known of a place before the search.
#[derive(Clone, Copy, Default)]
pub(in crate::peeling) struct Place {
    /// Where the least value from here on stands.
    next_minimum: u32,
    /// The most gaps before here from which the row can be finished.
    pub room: i32,
    /// The fewest gaps before here with which the row can stay within its [`RowLimits`].
    need: i32,
}

/// Keeps its lists between calls, so that peeling allocates nothing.
pub struct Peeler<W: Width> {
    wanted: Rest,
    /// For each place, the number of greater values before it.
    greater: Vec<u32>,
    /// Up to the last place that u moves.
    pub(in crate::peeling) places: Vec<Place>,
    pending: Vec<Segment>,
    row: W::Row,
    rest: Vec<W::Value>,
}

impl<W: Width> Peeler<W> {
    pub fn new(wanted: Rest) -> Self {
        let (greater, places, pending, row, rest) = Default::default();
        Self { wanted, greater, places, pending, row, rest }
    }

    /// Calls `visit(row, v)` for each way, with v as long as `u`. O(n) for each, after O(n log n).
    #[inline]
    pub fn peel(
        &mut self,
        u: &[W::Value],
        limits: &RowLimits,
        mut visit: impl FnMut(&W::Row, &[W::Value]) -> Result<()>,
    ) -> Result<()> {
        self.search(u, limits, || Ok(()), |row, rest, _| visit(row, rest))
    }

    /// As [`Self::peel`], but `visit` also gets the number of letters absorbed. Under tight limits
    /// the search can go long without finding a row, so it calls `tick` for each segment.
    #[inline]
    pub fn search(
        &mut self,
        u: &[W::Value],
        limits: &RowLimits,
        mut tick: impl FnMut() -> Result<()>,
        mut visit: impl FnMut(&W::Row, &[W::Value], u32) -> Result<()>,
    ) -> Result<()> {
        self.row.cut(0);
        u.clone_into(&mut self.rest);
        let is_moved = |&place: &usize| u[place].into() != place as u32;
        let Some((first, last)) = (0..u.len()).find(is_moved).zip((0..u.len()).rfind(is_moved))
        else {
            return if limits.shortest == 0 { visit(&self.row, u, 0) } else { Ok(()) };
        };
        let u = &u[..=last];
        self.prepare(u, limits);
        self.pending.clear();
        self.queue_segments(u, first, (first as i32 - 1).max(0), 0, limits.absorbed);
        while let Some(Segment { start, end, gaps, absorbed, absorbs_letter_before }) =
            self.pending.pop()
        {
            let from = start as usize;
            let to = end as usize;
            tick()?;
            self.row.cut(start.saturating_sub(1));
            self.row.push_run(start - u32::from(absorbs_letter_before)..end);
            // In v, the last value of the segment stands at its front.
            let mut carried = u[to];
            for (slot, &value) in self.rest[from..=to].iter_mut().zip(&u[from..]) {
                *slot = std::mem::replace(&mut carried, value);
            }
            if to == last {
                visit(&self.row, &self.rest, absorbed)?;
            } else {
                self.queue_segments(u, to + 1, gaps, absorbed, limits.absorbed);
            }
        }
        Ok(())
    }

    fn prepare(&mut self, u: &[W::Value], limits: &RowLimits) {
        let last = u.len() - 1;
        let places = &mut self.places;
        places.clear();
        places.resize(u.len(), Place { next_minimum: 0, room: i32::MAX, need: 0 });
        let mut least = last;
        for place in (0..u.len()).rev() {
            least = if u[place] < u[least] { place } else { least };
            places[place].next_minimum = least as u32;
        }
        places[last].room = last as i32 - limits.shortest.min(u.len() as u32) as i32;
        if self.wanted == Rest::FitsBelow {
            // (A) of Lemma 4: each value's own bound, in the greedy peel.
            greater_to_the_left(u, &mut self.greater);
            let mut segment_start = 0;
            for (place, value) in (0..).zip(u.iter().map(|&value| value.into())) {
                let mut greater = self.greater[place as usize];
                if places[place as usize].next_minimum == place {
                    greater -= place - std::mem::replace(&mut segment_start, place + 1);
                }
                if greater > 0 {
                    let room = &mut places[(value + greater - 1) as usize].room;
                    *room = (*room).min(value as i32 - 1);
                }
            }
        }
        // `entries` is the most that the row can have before each place; all other letters are gaps.
        let mut entries = 0;
        for (place, known) in (0..).zip(places.iter_mut()).skip(1) {
            let is_after =
                |above: &[u32]| above.get(entries as usize).is_some_and(|&entry| entry + 1 < place);
            entries += u32::from(entries < limits.longest && limits.above.is_none_or(is_after));
            known.need = (place - entries) as i32;
        }
        for letter in (0..last).rev() {
            let next = places[letter + 1];
            let here = &mut places[letter];
            let is_forced_gap = here.next_minimum as usize == letter;
            here.room = here.room.min(next.room - i32::from(is_forced_gap));
            // The letter is a gap in any case if it follows a minimum. Otherwise it must end a short
            // segment to be one, and (B) of Lemma 4 forbids that once the gaps reach the minimum.
            let is_too_late = self.wanted == Rest::FitsBelow
                && next.need > u[here.next_minimum as usize].into() as i32;
            here.need = here.need.max(next.need - i32::from(is_forced_gap || !is_too_late));
        }
    }

    /// Queues each segment at `start` after which the row can be finished.
    #[inline(always)]
    fn queue_segments(
        &mut self,
        u: &[W::Value],
        start: usize,
        gaps_before: i32,
        absorbed: u32,
        most_absorbed: u32,
    ) {
        let Place { next_minimum, room, .. } = self.places[start];
        let minimum = next_minimum as usize;
        let mut least = None;
        for end in start..minimum + 1 {
            if least.is_some_and(|least| u[end] > least) {
                continue;
            }
            least = Some(u[end]);
            let mut queue = |gaps: i32, absorbed: u32, absorbs_letter_before: bool| {
                let may_end = end == minimum
                    || match self.wanted {
                        Rest::FitsBelow => {
                            gaps < u[minimum].into() as i32
                                && gaps + i32::from(absorbed == most_absorbed)
                                    <= self.places[end + 1].room
                        }
                        Rest::FixesFirst => start > 0,
                        Rest::Any => true,
                    };
                if may_end && (self.places[end].need..=room).contains(&gaps) {
                    let start = start as u32;
                    let end = end as u32;
                    self.pending.push(Segment {
                        start,
                        end,
                        gaps,
                        absorbed,
                        absorbs_letter_before,
                    });
                }
            };
            queue(gaps_before + i32::from(start > 0), absorbed, false);
            if absorbed < most_absorbed && start > 0 && u[start - 1] > u[end] {
                queue(gaps_before, absorbed + 1, true);
            }
        }
    }
}
