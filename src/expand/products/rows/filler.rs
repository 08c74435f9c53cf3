//! Fills the rows of Littlewood–Richardson tableaux, from the top.
//!
//! A row is filled by choosing how often each letter occurs, from the largest. A pass from the left
//! first finds how far the smaller letters could reach, so no choice leaves the row unfinished. A
//! [`Filling`] costs O(corners of ν), and so does each row that is put under that filling.

use super::layer::{Filling, Fillings, Layer};
use super::maya::BeadSet;
use crate::control::{Control, Pace};
use crate::error::Result;
use smallvec::SmallVec;

/// With fewer fillings than this in the layer above, sharing a row among threads takes longer than
/// filling it.
const FILLINGS_WORTH_THREADS: usize = 4096;
const TASKS_PER_THREAD: usize = 4;

/// A letter that can occur in the row.
#[derive(Clone, Copy, Default)]
struct Usable {
    letter: u8,
    /// The place of the letter's bead in the Maya diagram of ν.
    bead: u8,
    /// The most times that the letter can occur.
    room: u8,
    /// The furthest column that the smaller letters could reach.
    smaller_reach: u8,
}

/// The row that is being filled takes the columns after `start`, up to `end`.
#[derive(Clone, Copy, Default)]
struct RowSpan {
    start: u8,
    end: u8,
    start_above: u8,
    end_below: u8,
}

pub struct RowFiller<'a, B, Longest> {
    /// The largest letter.
    letters: usize,
    /// Gives the greatest length allowed for each row of ν. Rows count from 0.
    longest: Longest,
    row: RowSpan,
    usable: SmallVec<[Usable; 32]>,
    /// The fillings that end with this row are in the layer with the number `next`, and those that end
    /// with the row above are in the other. The two take turns, so that their memory is used again.
    layers: [Layer<B>; 2],
    next: usize,
    /// How many more rows may be filled before the rule gives up.
    patience: usize,
    /// Whether threads may share a large layer. Rows that threads fill do not count against `patience`.
    pub may_share: bool,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a, B: BeadSet, Longest: Fn(u32) -> u32 + Copy + Sync> RowFiller<'a, B, Longest> {
    #[inline]
    pub fn new(letters: usize, longest: Longest, patience: usize, control: &'a Control) -> Self {
        Self {
            letters,
            longest,
            row: RowSpan::default(),
            usable: SmallVec::new(),
            layers: Default::default(),
            next: 0,
            patience,
            may_share: false,
            pace: control.pace(),
            control,
        }
    }

    #[inline(always)]
    fn next_layer(&mut self) -> &mut Layer<B> {
        &mut self.layers[self.next % 2]
    }

    /// Adds a shape λ with the coefficient `count`, from which the next [`Self::fill`] starts. No row of
    /// λ may be longer than `longest` allows.
    #[inline]
    pub fn start_from(&mut self, lambda: &[u32], count: i64) {
        let nu = B::diagram(lambda, self.letters);
        self.next_layer().fillings.push((Filling { nu, last_row: B::zero() }, count));
    }

    /// The complete tableaux of shape `outer`/`inner`. One ν may be listed several times. `None` if
    /// patience runs out, or a count overflows.
    #[inline]
    pub fn fill(&mut self, outer: &[u32], inner: &[u32]) -> Result<Option<&mut Fillings<B>>> {
        let part = |shape: &[u32], row: usize| shape.get(row).map_or(0, |&part| part as u8);
        for row in 0..outer.len() {
            self.row = RowSpan {
                start: part(inner, row),
                end: part(outer, row),
                start_above: if row == 0 { part(outer, 0) } else { part(inner, row - 1) },
                end_below: part(outer, row + 1),
            };
            let above = self.next;
            self.next = 1 - above;
            self.next_layer().clear();
            let fillings_above = self.layers[above].fillings.len();
            if self.may_share
                && fillings_above >= FILLINGS_WORTH_THREADS
                && self.control.threads() > 1
            {
                self.fill_row_on_threads(above)?;
                continue;
            }
            for index in 0..fillings_above {
                let (filling, count) = self.layers[above].fillings[index];
                self.fill_under(filling, count)?;
                if self.patience == 0 {
                    return Ok(None);
                }
            }
        }
        if self.layers.iter().any(|layer| layer.has_overflowed) {
            return Ok(None);
        }
        Ok(Some(&mut self.next_layer().fillings))
    }

    #[inline(never)]
    fn fill_row_on_threads(&mut self, above: usize) -> Result<()> {
        let above = &self.layers[above].fillings;
        let Self { letters, longest, row, control, .. } = *self;
        let new_filler = || Self { row, ..Self::new(letters, longest, usize::MAX, control) };
        let fillings_per_task = above.len().div_ceil(TASKS_PER_THREAD * control.threads());
        let fill_under_some = |own: &mut Layer<B>, filler: &mut Self, task: usize| {
            std::mem::swap(own, filler.next_layer());
            for &(filling, count) in above.chunks(fillings_per_task).nth(task).unwrap_or_default() {
                filler.fill_under(filling, count)?;
            }
            std::mem::swap(own, filler.next_layer());
            Ok(())
        };
        let tasks = above.len().div_ceil(fillings_per_task);
        let shares = control.share(tasks, new_filler, fill_under_some)?;
        self.next_layer().join(Vec::from_iter(shares.into_iter().map(|share| share.kept)), control)
    }

    /// Adds each way to fill the row under `filling`.
    #[inline]
    fn fill_under(&mut self, filling: Filling<B>, count: i64) -> Result<()> {
        let reach = self.list_usable_letters(filling);
        if reach == self.row.end {
            let unfilled = Filling { nu: filling.nu, last_row: B::zero() };
            self.place(self.usable.len(), self.row.end, unfilled, count)?;
        }
        self.pace.step(self.letters)
    }

    /// Lists the letters that can occur under `filling`, from the smallest. Returns the furthest
    /// column that they can reach together.
    #[inline(always)]
    fn list_usable_letters(&mut self, Filling { nu, mut last_row }: Filling<B>) -> u8 {
        // Among equal rows of ν only the first can grow, and its bead is the top one of their run.
        let mut tops_of_runs = nu & !(nu >> 1);
        let mut tops_of_gaps = !nu & (nu >> 1);
        let mut bead = tops_of_runs.pop_largest();
        let mut letter = 1;
        // The number of empty places above the bead. No bead is in the way of the first row of ν.
        let mut gap = usize::from(u8::MAX / 2);
        let mut reach = self.row.start;
        // Columns are strict, so the letter may go only under the cells of κ and under smaller letters.
        // Such cells end at this column.
        let mut under = self.row.start_above;
        self.usable.clear();
        loop {
            while !last_row.is_zero()
                && (last_row.trailing_zeros() as usize) < usize::from(under) + letter
            {
                last_row = last_row & (last_row - B::one());
                under += 1;
            }
            let row_length = bead + letter - self.letters;
            let spare = (self.longest)(letter as u32 - 1) as usize - row_length;
            let room = gap.min(spare) as u8;
            let limit = self.row.end.min(under);
            if room > 0 && limit > self.row.start {
                let usable =
                    Usable { letter: letter as u8, bead: bead as u8, room, smaller_reach: reach };
                self.usable.push(usable);
                reach = limit.min(reach + room);
            }
            if tops_of_runs.is_zero() {
                return reach;
            }

            // Go down past this run, which has a bead for each of its rows, and past the gap below it.
            let top_of_gap = tops_of_gaps.pop_largest();
            letter += bead - top_of_gap;
            bead = tops_of_runs.pop_largest();
            gap = top_of_gap - bead;
        }
    }

    /// Fills the row up to column `end` in every way, with the first `letters` of the usable letters.
    /// Those letters must be able to reach `end`.
    fn place(&mut self, letters: usize, end: u8, filling: Filling<B>, count: i64) -> Result<()> {
        if self.patience == 0 {
            return Ok(());
        }
        if end == self.row.start {
            self.patience -= 1;
            self.next_layer().add(filling, count);
            return self.pace.step(16);
        }
        // Each turn of the loop chooses the largest letter in the part of the row that is still empty.
        for smaller in (0..letters).rev() {
            let Usable { letter, bead, room, smaller_reach } = self.usable[smaller];
            let other_beads = filling.nu ^ B::bead(bead.into());
            let fewest = end.saturating_sub(smaller_reach).max(1);
            let most = room.min(end - self.row.start);
            for times in fewest..most + 1 {
                let nu = other_beads | B::bead((bead + times).into());
                // The letter takes the columns from `end - times` up to `end`. The columns among these
                // that have a cell below are a run of bits, which is the difference of two powers of 2.
                let power = |column: u8| B::bead((column.min(self.row.end_below) + letter).into());
                let last_row = filling.last_row | (power(end) - power(end - times));
                self.place(smaller, end - times, Filling { nu, last_row }, count)?;
            }
            if smaller_reach < end {
                break;
            }
        }
        Ok(())
    }
}
