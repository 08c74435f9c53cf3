//! The part of the graph that belongs to one permutation u.
//!
//! Several edges may lead to u, each with its own row above. u is peeled only once, under limits
//! that are loose enough for all of them. Each distinct row of those peels becomes a choice, with an
//! edge for each rest. Then each incoming edge gets the set of choices that fit under its row above,
//! and each distinct set becomes a state. The cost is O(n) for each peel, and a query of a
//! [`FitIndex`] for each distinct row above.

use super::fit_index::{FitIndex, members};
use super::paths::{DEAD, END, Paths};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::next_id;
use crate::peeling::peeler::{Peeler, Rest, Row, RowLimits, Width};
use crate::storage::{Interner, sort_by};
use crate::tableau::Bounds;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// An edge that leads to a permutation which has not been peeled yet, so that its target state is
/// not known.
#[derive(Clone)]
pub struct Arrival<R> {
    /// The row of the edge. It is empty for the root.
    pub above: R,
    /// The high bits are a hash of the permutation, and the low [`ROW_BITS`] one of the row above.
    /// So sorting brings equal permutations together, and among them equal rows.
    pub hash: u64,
    pub edge: u32,
    /// The least place that the permutation moves.
    pub level: u32,
    /// The number of rows above the permutation.
    pub depth: u32,
    /// The number of letters that may still be absorbed.
    pub spare: u32,
}

/// The bits of an [`Arrival::hash`] that come from the row above.
pub const ROW_BITS: u32 = 24;

/// Arrivals that wait to be peeled, with their permutations end to end.
pub struct Waiting<W: Width> {
    pub arrivals: Vec<Arrival<W::Row>>,
    pub permutations: Vec<W::Value>,
}

impl<W: Width> Default for Waiting<W> {
    fn default() -> Self {
        Self { arrivals: Vec::new(), permutations: Vec::new() }
    }
}

/// A piece of the graph, with its states, choices and edges numbered from 0.
pub struct Piece<W: Width> {
    pub paths: Paths,
    /// The row of each choice, if the tableaux themselves are wanted.
    pub rows: Vec<W::Row>,
    /// Earlier edges, with the states here that they lead to.
    pub resolved: Vec<(u32, u32)>,
    /// The edges of this piece that wait in their turn.
    pub waiting: Waiting<W>,
}

impl<W: Width> Default for Piece<W> {
    fn default() -> Self {
        let (paths, rows, resolved, waiting) = Default::default();
        Self { paths, rows, resolved, waiting }
    }
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub bounds: &'a Bounds,
    /// Whether to keep the rows, and to put the edges in the order of the listing.
    pub is_listing: bool,
    pub control: &'a Control<'a>,
}

struct FoundPeel<R> {
    row: R,
    /// Its place among the rests.
    number: u32,
    absorbed: u32,
}

/// The lists that one thread uses again for each permutation.
pub struct Worker<'a, W: Width> {
    search: Search<'a>,
    pace: Pace<'a>,
    peeler: Peeler<W>,
    /// The entrywise minimum of all the rows above, as long as the longest of them. A row that fits
    /// under any of them fits under this one, so the peeler can use it as its limit.
    weakest: Vec<u32>,
    peels: Vec<FoundPeel<W::Row>>,
    /// The rests v of the peels, end to end.
    rests: Vec<W::Value>,
    /// The peels are sorted by row. This has the place where each distinct row starts, and then the
    /// number of peels.
    starts: Vec<u32>,
    index: FitIndex,
    /// The distinct sets of rows that fit under some row above.
    states: Interner<u64>,
    /// A bit for each distinct row.
    row_set: Vec<u64>,
    choice_of_row: Vec<u32>,
}

impl<'a, W: Width> Worker<'a, W> {
    pub fn new(search: Search<'a>) -> Self {
        let (weakest, peels, rests, starts, index, states, row_set, choice_of_row) =
            Default::default();
        Self {
            search,
            pace: search.control.pace(),
            peeler: Peeler::new(Rest::FitsBelow),
            weakest,
            peels,
            rests,
            starts,
            index,
            states,
            row_set,
            choice_of_row,
        }
    }

    /// Adds the states of `u` to `piece`. With no row above, `u` is the root.
    pub fn visit<'b>(
        &mut self,
        u: &[W::Value],
        arrivals: impl Iterator<Item = &'b Arrival<W::Row>> + Clone,
        piece: &mut Piece<W>,
    ) -> Result<()> {
        // Arrivals may differ in depth and in spare letters. They share one set of choices, so the
        // loosest bounds hold for all; see `Paths::unmet_bounds`.
        let mut depth = u32::MAX;
        let mut spare = 0;
        let mut last = None;
        self.weakest.clear();
        for arrival in arrivals.clone() {
            depth = depth.min(arrival.depth);
            spare = spare.max(arrival.spare);
            if last.replace(&arrival.above) != Some(&arrival.above) {
                let mut letters = arrival.above.letters();
                self.weakest
                    .iter_mut()
                    .zip(&mut letters)
                    .for_each(|(least, letter)| *least = letter.min(*least));
                self.weakest.extend(letters);
            }
        }
        self.find_peels(u, depth, spare)?;
        let rows = self.starts.len() - 1;
        self.find_states(arrivals, piece)?;
        self.add_choices(u.len(), depth, spare, piece)?;
        self.states.lists().iter().try_for_each(|state| {
            piece.paths.choices.push(members(state).map(|row| self.choice_of_row[row]));
            self.pace.step(rows)
        })
    }

    fn find_peels(&mut self, u: &[W::Value], depth: u32, spare: u32) -> Result<()> {
        let Self { peels, rests, starts, search, .. } = self;
        let (shortest, longest) = search.bounds.lengths(depth).into_inner();
        let above = (depth > 0).then_some(&self.weakest[..]);
        let limits = RowLimits { absorbed: spare, shortest, longest, above };
        peels.clear();
        rests.clear();
        let mut pace = search.control.pace();
        let keep = |row: &W::Row, rest: &[W::Value], absorbed| {
            peels.push(FoundPeel { row: row.clone(), number: next_id(peels.len())?, absorbed });
            rests.extend_from_slice(rest);
            self.pace.step(rest.len())
        };
        self.peeler.search(u, &limits, || pace.step(2), keep)?;
        let rest = |peel: &FoundPeel<W::Row>| &rests[peel.number as usize * u.len()..][..u.len()];
        if search.is_listing {
            sort_by(
                peels,
                |a, b| a.row.cmp(&b.row).then_with(|| rest(a).cmp(rest(b))),
                search.control,
            )?;
        } else {
            sort_by(peels, |a, b| a.row.cmp(&b.row), search.control)?;
        }
        starts.clear();
        let is_start = |&at: &u32| at == 0 || peels[at as usize - 1].row != peels[at as usize].row;
        starts.extend((0..peels.len() as u32).filter(is_start).chain([peels.len() as u32]));
        self.pace.step(16 * u.len())
    }

    /// Sends each arrival to its state, and leaves in `row_set` the rows that any state has.
    fn find_states<'b>(
        &mut self,
        arrivals: impl Iterator<Item = &'b Arrival<W::Row>>,
        piece: &mut Piece<W>,
    ) -> Result<()> {
        let rows =
            self.starts[..self.starts.len() - 1].iter().map(|&at| &self.peels[at as usize].row);
        self.index.build(rows, self.search.control)?;
        self.states.clear();
        let first = piece.paths.choices.len();
        let mut last = None;
        let mut state = DEAD;
        for arrival in arrivals {
            if last.replace(&arrival.above) != Some(&arrival.above) {
                self.index.fitting_under(&arrival.above, &mut self.row_set);
                state = if self.row_set.iter().all(|&limb| limb == 0) {
                    DEAD
                } else {
                    next_id(first + self.states.intern(&self.row_set)?.0 as usize)?
                };
            }
            piece.resolved.push((arrival.edge, state));
            self.pace.step(16 + 4 * self.row_set.len())?;
        }
        self.row_set.fill(0);
        for state in self.states.lists().iter() {
            self.row_set.iter_mut().zip(state).for_each(|(used, rows)| *used |= rows);
        }
        Ok(())
    }

    /// Makes a choice of each row in `row_set`, with an edge for each of its rests.
    fn add_choices(
        &mut self,
        degree: usize,
        depth: u32,
        spare: u32,
        piece: &mut Piece<W>,
    ) -> Result<()> {
        let Piece { paths, rows, waiting, .. } = piece;
        let bounds = self.search.bounds;
        let end = if *bounds.lengths(depth + 1).start() == 0 { END } else { DEAD };
        let depth_in_key = if bounds.differ_by_row() { depth } else { 0 };
        self.choice_of_row.resize(self.starts.len() - 1, 0);
        for index in members(&self.row_set) {
            let peels = &self.peels[self.starts[index] as usize..self.starts[index + 1] as usize];
            let above = &peels[0].row;
            let row_hash = FxBuildHasher.hash_one(above) & ((1 << ROW_BITS) - 1);
            self.choice_of_row[index] = paths.lengths.len() as u32;
            paths.lengths.push(above.length());
            rows.extend(self.search.is_listing.then(|| above.clone()));
            paths.targets.push_with(|targets| {
                for peel in peels {
                    let rest = &self.rests[peel.number as usize * degree..][..degree];
                    let edge = next_id(targets.len())?;
                    targets.push(end);
                    if let Some(level) =
                        (0..).zip(rest).position(|(place, &value)| value.into() != place)
                    {
                        waiting.permutations.extend_from_slice(rest);
                        waiting.arrivals.push(Arrival {
                            above: above.clone(),
                            hash: FxBuildHasher.hash_one((rest, depth_in_key)) << ROW_BITS
                                | row_hash,
                            edge,
                            level: level as u32,
                            depth: depth + 1,
                            spare: spare - peel.absorbed,
                        });
                    }
                    self.pace.step(degree)?;
                }
                Result::Ok(())
            })?;
        }
        Ok(())
    }
}
