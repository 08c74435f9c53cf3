//! The ways to write u = v ∗ row in the 0-Hecke monoid, with an increasing row.
//!
//! Such a pair (row, v) is a *peel* of u, and v is its *rest*. Everything counts from 0, and the
//! letter x lies between places x and x + 1. A *minimum* of u is a value with only larger values
//! after it. `docs/peeling.md` proves the three facts used here:
//!
//! 1. A row cuts u's places into *segments* that each end with their least value; v has that value
//!    at the segment's front instead. The letters inside segments are in the row. A letter between
//!    two segments is either a *gap*, which the row lacks, or is in the row and *absorbed*. It can
//!    be absorbed only if the first of the two segments has the larger last value.
//! 2. A tableau of v fits under the row exactly when, for each value a with k > 0 greater values
//!    before it in v, there are at most a − 1 gaps among the first a + k − 1 letters.
//! 3. The best way to finish any row is the *greedy* one, which ends segments only at minima. So
//!    `room`, the most gaps that the greedy way can afford, tells in advance whether a row can be
//!    finished. A segment that does not end at a minimum is *short*.
//!
//! For example, u = 20413 has the minima 0, 1 and 3. Its greedy peel has the segments (20)(41)(3),
//! the row 02, the gaps 1 and 3, and the rest 02143.
//!
//! The search chooses segments from the left, depth first, and costs O(n) for each peel.
//!
//! **Limits on the row** turn into `need`, a lower bound on the gaps. If the row may have at most e
//! entries among the first x letters, then at least x − e of those letters are gaps. A limit on the
//! length of the row gives such an e outright. So does a row above, since entry j must be larger
//! than entry j of that row. The bound is then carried backwards: if x + 1 letters need g gaps, then
//! x letters need g − 1, or all g if the next letter cannot be a gap.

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
    /// The fewest entries.
    pub shortest: u32,
    /// The most entries.
    pub longest: u32,
    /// A row that the peeled row must fit under.
    pub above: Option<&'a [u32]>,
}

impl RowLimits<'_> {
    /// No limits, except that no letter is absorbed if `reduced`.
    pub fn new(reduced: bool) -> Self {
        let absorbed = if reduced { 0 } else { u32::MAX };
        Self { absorbed, shortest: 0, longest: u32::MAX, above: None }
    }
}

/// A segment still to be tried, which covers the places from `start` to `end` inclusive.
struct Segment {
    start: u32,
    end: u32,
    /// The number of gaps among the letters before `start`.
    gaps: i32,
    /// The number of absorbed letters before `start`.
    absorbed: u32,
    /// Whether the letter between the previous segment and this one is absorbed.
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

/// Lists peels. One peeler serves many permutations and keeps its lists between them, so that
/// peeling allocates nothing.
pub struct Peeler<W: Width> {
    wanted: Rest,
    /// For each place, the number of greater values before it.
    greater: Vec<u32>,
    /// One for each place, up to the last that u moves.
    pub(in crate::peeling) places: Vec<Place>,
    /// The stack of the depth-first search.
    pending: Vec<Segment>,
    /// The row and the rest v, as far as the segments chosen so far determine them.
    row: W::Row,
    rest: Vec<W::Value>,
}

impl<W: Width> Peeler<W> {
    pub fn new(wanted: Rest) -> Self {
        Self {
            wanted,
            greater: Vec::new(),
            places: Vec::new(),
            pending: Vec::new(),
            row: W::Row::default(),
            rest: Vec::new(),
        }
    }

    /// Calls `visit(row, v)` for each peel, with v as long as `u`. Each peel costs O(n), after
    /// O(n log n) to prepare.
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
        let Some(first) = (0..u.len()).find(is_moved) else {
            // The only peel of the identity has the empty row.
            if limits.shortest == 0 {
                visit(&self.row, u, 0)?;
            }
            return Ok(());
        };
        let last = (first..u.len()).rfind(is_moved).unwrap_or(first);
        let u = &u[..=last];
        self.prepare(u, limits);
        self.pending.clear();
        // All letters before the first moved place are gaps. `queue_segments` counts the last one.
        let gaps_before = (first as i32 - 1).max(0);
        self.queue_segments(u, first, gaps_before, 0, limits.absorbed);
        while let Some(Segment { start, end, gaps, absorbed, absorbs_letter_before }) =
            self.pending.pop()
        {
            let from = start as usize;
            let to = end as usize;
            tick()?;
            // Forget the letters of the segments that were tried here before.
            self.row.cut(start.saturating_sub(1));
            let first_letter = if absorbs_letter_before { start - 1 } else { start };
            self.row.push_run(first_letter..end);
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

    /// Fills `places` for `u`, which must move its last place.
    fn prepare(&mut self, u: &[W::Value], limits: &RowLimits) {
        let last = u.len() - 1;
        self.places.clear();
        self.places.resize(u.len(), Place { next_minimum: 0, room: i32::MAX, need: 0 });
        self.find_minima(u);
        // There are `last` letters, and at least `shortest` of them must not be gaps.
        let shortest = limits.shortest.min(u.len() as u32);
        self.places[last].room = last as i32 - shortest as i32;
        if self.wanted == Rest::FitsBelow {
            self.set_room_for_each_value(u);
        }
        self.set_need_from_limits(limits);
        self.carry_bounds_backwards(u);
    }

    #[inline(always)]
    fn find_minima(&mut self, u: &[W::Value]) {
        let mut least = u.len() - 1;
        for place in (0..u.len()).rev() {
            if u[place] < u[least] {
                least = place;
            }
            self.places[place].next_minimum = least as u32;
        }
    }

    /// Applies fact 2 above to the rest of the greedy peel. This is condition (A) of Lemma 4 in
    /// `docs/peeling.md`.
    #[inline(always)]
    fn set_room_for_each_value(&mut self, u: &[W::Value]) {
        let places = &mut self.places;
        greater_to_the_left(u, &mut self.greater);
        let mut segment_start = 0;
        for (place, &value) in (0..).zip(u) {
            let value: u32 = value.into();
            let mut greater = self.greater[place as usize];
            if places[place as usize].next_minimum == place {
                // A minimum moves to the front of its segment, past values that are all greater.
                greater -= place - segment_start;
                segment_start = place + 1;
            }
            if greater > 0 {
                let room = &mut places[(value + greater - 1) as usize].room;
                *room = (*room).min(value as i32 - 1);
            }
        }
    }

    /// Finds the most entries that the row can have before each place, by taking every letter that
    /// the limits allow. All other letters are gaps.
    #[inline(always)]
    fn set_need_from_limits(&mut self, limits: &RowLimits) {
        let mut entries = 0;
        for (place, known) in (0..).zip(&mut self.places).skip(1) {
            let letter = place - 1;
            let fits_under =
                |above: &[u32]| above.get(entries as usize).is_some_and(|&entry| entry < letter);
            if entries < limits.longest && limits.above.is_none_or(fits_under) {
                entries += 1;
            }
            known.need = (place - entries) as i32;
        }
    }

    /// Tightens the `room` and `need` of each place by those of the next place.
    #[inline(always)]
    fn carry_bounds_backwards(&mut self, u: &[W::Value]) {
        for letter in (0..u.len() - 1).rev() {
            let next = self.places[letter + 1];
            let here = &mut self.places[letter];
            // The letter after a minimum is a gap in every peel.
            let is_forced_gap = here.next_minimum as usize == letter;
            let room = if is_forced_gap { next.room - 1 } else { next.room };
            here.room = here.room.min(room);
            // Any other letter can be a gap only after a short segment. By (B) of Lemma 4, a short
            // segment must have fewer gaps before it than the value of the next minimum.
            let is_too_late = self.wanted == Rest::FitsBelow
                && next.need > u[here.next_minimum as usize].into() as i32;
            let can_be_gap = is_forced_gap || !is_too_late;
            let need = if can_be_gap { next.need - 1 } else { next.need };
            here.need = here.need.max(need);
        }
    }

    /// Queues each segment at `start` after which the row can be finished. `gaps_before` and
    /// `absorbed` do not yet count the letter just before `start`.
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
            // A segment must end with its least value.
            if least.is_some_and(|least| u[end] > least) {
                continue;
            }
            least = Some(u[end]);
            let mut queue = |gaps: i32, absorbed: u32, absorbs_letter_before: bool| {
                let may_end = end == minimum
                    || match self.wanted {
                        Rest::FitsBelow => {
                            // The letter after a short segment is absorbed if that is still
                            // allowed, and otherwise is one more gap.
                            let gaps_after =
                                if absorbed == most_absorbed { gaps + 1 } else { gaps };
                            // The first test is (B) of Lemma 4.
                            gaps < u[minimum].into() as i32
                                && gaps_after <= self.places[end + 1].room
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
            // The letter before the segment, if there is one, is either a gap or absorbed.
            let gaps = if start > 0 { gaps_before + 1 } else { gaps_before };
            queue(gaps, absorbed, false);
            if absorbed < most_absorbed && start > 0 && u[start - 1] > u[end] {
                queue(gaps_before, absorbed + 1, true);
            }
        }
    }
}
