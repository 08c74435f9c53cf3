//! Writes consecutive members of any tree into arrays.
//!
//! This is a depth-first walk over the [forks](super::forks), which keeps the row of its current path.
//! When the walk comes to a fork for the second time, all the members below that fork are in the array
//! already, but for what the earlier path added to them. So they are copied, and the difference of the
//! two paths is added to each copy. For example, the reduced words of 4321 that start with 13 and with 31
//! go on alike:
//!
//! ```text
//! 1 3 2 1 3 2                     3 1 2 1 3 2
//! 1 3 2 3 1 2   + (2, −2, 0, …) = 3 1 2 3 1 2
//! ```
//!
//! Most trees have far fewer forks than leaves. Listing then costs about as much as copying the array.

use super::forks::{FIRST_EDGE, Forks, NOTHING, PartialRow};
use super::form::{ChunkForm, ChunkRows};
use crate::control::Pace;
use crate::error::Result;
use crate::sets::tree::Tree;
use crate::storage::Place;
use num_bigint::BigUint;

/// The table of forks is started afresh once it takes more bytes than this.
const MOST_BYTES_KEPT: usize = 1 << 26;
/// A difference of rows is repeated up to this many places, so that it is added in long runs.
const PLACES_AT_ONCE: usize = 512;

/// An edge of the current path.
struct PathEdge {
    edge: u32,
    /// If all the members below the source of the edge are being written to this array: their run so far.
    run: Option<CopiedRun>,
}

/// The members below one fork, as they stand in the array.
#[derive(Clone, Copy, Default)]
struct CopiedRun {
    first: usize,
    count: usize,
    /// Where the row of the path down to the fork starts among the saved rows.
    saved_row: usize,
    /// The number of the call that wrote the run. A run of an earlier call is in another array.
    call: u64,
}

/// A position in the listing of a set. Its table of forks serves later positions too.
#[derive(Default)]
pub struct Lister {
    forks: Forks,
    /// From the root to a fork or leaf. The first member below that is the next to be written.
    path: Vec<PathEdge>,
    /// The rank of the next member, or `None` if there is no path.
    rank: Option<BigUint>,
    /// For each fork, the latest run of its members.
    runs: Vec<CopiedRun>,
    calls: u64,
}

impl Lister {
    /// Whether the next member has this rank.
    pub fn is_at(&self, rank: &BigUint) -> bool {
        self.rank.as_ref() == Some(rank)
    }

    /// Moves to the member of this `rank`, to which `steps` lead.
    pub fn seek(
        &mut self,
        tree: &dyn Tree,
        form: &ChunkForm,
        rank: BigUint,
        steps: &[u32],
        pace: &mut Pace,
    ) -> Result<()> {
        self.rank = Some(rank);
        self.find_path(PartialRow { tree, form }, |steps_taken| Some(steps[steps_taken]), pace)
    }

    /// Builds the path from the root. At each fork, `choose` is given the number of steps so far, and
    /// returns the next step, or `None` to stop there.
    fn find_path(
        &mut self,
        filling: PartialRow,
        mut choose: impl FnMut(usize) -> Option<u32>,
        pace: &mut Pace,
    ) -> Result<()> {
        if self.forks.count() == 0 || self.forks.bytes() > MOST_BYTES_KEPT {
            self.forks = Forks::new(filling, pace)?;
            self.runs.clear();
        }
        self.path.clear();
        let mut edge = FIRST_EDGE;
        let mut steps_taken = 0;
        loop {
            self.path.push(PathEdge { edge, run: None });
            let fork = self.forks.edge(edge).target;
            steps_taken += self.forks.edge(edge).length as usize;
            if fork == NOTHING {
                return Ok(());
            }
            let Some(step) = choose(steps_taken) else { return Ok(()) };
            edge = self.forks.edge_from(fork, step, filling, pace)?;
        }
    }

    /// Writes the next members into `rows`. The set must have so many left.
    pub fn write<T: Place>(
        &mut self,
        tree: &dyn Tree,
        form: &ChunkForm,
        rows: &mut ChunkRows<T>,
        pace: &mut Pace,
    ) -> Result<()> {
        let filling = PartialRow { tree, form };
        if self.forks.bytes() > MOST_BYTES_KEPT {
            let step_of = |taken: &PathEdge| self.forks.edge(taken.edge).step;
            let mut choices = Vec::from_iter(self.path[1..].iter().map(step_of)).into_iter();
            self.find_path(filling, |_| choices.next(), pace)?;
        }
        pace.make_room(3 * form.places() * size_of::<T>())?;
        let mut row = vec![T::of(0); form.places()];
        for taken in &mut self.path {
            taken.run = None;
            apply(&self.forks, taken.edge, &mut row, T::wrapping_add);
        }
        self.calls += 1;
        self.walk(filling, &mut row, rows, pace)?;
        self.rank = match self.rank.take() {
            Some(rank) if !self.path.is_empty() => Some(rank + rows.count),
            _ => None,
        };
        Ok(())
    }

    /// The loop of [`Self::write`]. `row` always holds what the path has added.
    fn walk<T: Place>(
        &mut self,
        filling: PartialRow,
        row: &mut [T],
        rows: &mut ChunkRows<T>,
        pace: &mut Pace,
    ) -> Result<()> {
        let mut saved_rows = Vec::new();
        let mut difference = Vec::new();
        let mut written = 0;
        while written < rows.count
            && let Some(last) = self.path.last()
        {
            let fork = self.forks.edge(last.edge).target;
            if fork == NOTHING {
                rows.set(written, row);
                written += 1;
                pace.step(row.len() / 16 + 8)?;
            } else if let Some(run) = self.runs.get(fork as usize)
                && run.call == self.calls
                && run.count <= rows.count - written
                && fast_path!("copy-runs")
            {
                let earlier_row = &saved_rows[run.saved_row..][..row.len()];
                copy_run(rows, run, written, earlier_row, row, &mut difference);
                written += run.count;
                pace.step(run.count * row.len() / 16 + 8)?;
            } else {
                // The saved rows may take as much memory as the array, and no more.
                let mut run = None;
                if saved_rows.len() < rows.count * row.len() {
                    let saved_row = saved_rows.len();
                    run = Some(CopiedRun { first: written, count: 0, saved_row, call: self.calls });
                    saved_rows.extend_from_slice(row);
                }
                let edge = self.forks.first_edge(fork, filling, pace)?;
                apply(&self.forks, edge, row, T::wrapping_add);
                self.path.push(PathEdge { edge, run });
                continue;
            }
            self.take_next_edge(written, filling, row, pace)?;
        }
        Ok(())
    }

    /// Goes up to the last fork of the path that has another edge, and takes that edge. If there is no
    /// such fork, the path ends up empty. `written` members are in the array.
    #[inline(always)]
    fn take_next_edge<T: Place>(
        &mut self,
        written: usize,
        filling: PartialRow,
        row: &mut [T],
        pace: &mut Pace,
    ) -> Result<()> {
        while let Some(last) = self.path.last_mut() {
            apply(&self.forks, last.edge, row, T::wrapping_sub);
            let next = self.forks.next_edge(last.edge, filling, pace)?;
            if next != NOTHING {
                last.edge = next;
                apply(&self.forks, next, row, T::wrapping_add);
                return Ok(());
            }
            let finished = last.run;
            self.path.pop();
            if let Some(run) = finished
                && let Some(above) = self.path.last()
            {
                let fork = self.forks.edge(above.edge).target as usize;
                if fork >= self.runs.len() {
                    self.runs.resize(self.forks.count(), CopiedRun::default());
                }
                self.runs[fork] = CopiedRun { count: written - run.first, ..run };
            }
        }
        Ok(())
    }
}

/// Adds the changes of an edge to the row, or subtracts them, as `operation` does.
#[inline(always)]
fn apply<T: Place>(forks: &Forks, edge: u32, row: &mut [T], operation: impl Fn(&T, &T) -> T) {
    for change in forks.changes(edge) {
        let place = &mut row[change.place as usize];
        *place = operation(place, &T::of_signed(change.amount));
    }
}

/// Copies the members of `run` to the rows from `target` on, adding `row` − `earlier_row` to each.
/// `difference` is scratch space.
#[inline(always)]
fn copy_run<T: Place>(
    rows: &mut ChunkRows<T>,
    run: &CopiedRun,
    target: usize,
    earlier_row: &[T],
    row: &[T],
    difference: &mut Vec<T>,
) {
    let stride = rows.stride;
    let places = run.count * stride;
    for (number, array) in rows.arrays.iter_mut().enumerate() {
        let own = number * stride..(number + 1) * stride;
        let new_and_old = row[own.clone()].iter().zip(&earlier_row[own]);
        difference.clear();
        difference.extend(new_and_old.map(|(new, old)| new.wrapping_sub(old)));
        while difference.len() < PLACES_AT_ONCE.min(places / 4) {
            difference.extend_from_within(..);
        }

        let (before, after) = array.split_at_mut(target * stride);
        let mut sources = &before[run.first * stride..][..places];
        let mut targets = &mut after[..places];
        while !sources.is_empty() {
            let length = difference.len().min(sources.len());
            let pairs = sources[..length].iter().zip(&difference[..length]);
            for (copy, (source, added)) in targets[..length].iter_mut().zip(pairs) {
                *copy = source.wrapping_add(added);
            }
            sources = &sources[length..];
            targets = &mut targets[length..];
        }
    }
}
