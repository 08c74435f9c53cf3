//! The part of the graph that belongs to one permutation u.
//!
//! Several edges may lead to u, and the row of each is a *row above* u. The permutation is peeled only
//! once, under limits that are loose enough for all these edges. A peel is a row and a *rest*, the
//! permutation that remains under it. Each distinct row of the peels becomes a choice, with an edge
//! for each of its rests. Then each incoming edge gets the set of choices that fit under its row, and
//! each distinct set becomes a state. The cost is O(n) for each peel, and a query of a [`FitIndex`]
//! for each distinct row above.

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
    /// The number of the edge.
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

impl<W: Width> Waiting<W> {
    /// The permutation of the arrival at `place`.
    #[inline]
    pub fn permutation(&self, place: usize, degree: usize) -> &[W::Value] {
        &self.permutations[place * degree..][..degree]
    }
}

impl<W: Width> Default for Waiting<W> {
    fn default() -> Self {
        Self { arrivals: Vec::new(), permutations: Vec::new() }
    }
}

/// The edge of an arrival, once its target is known.
pub struct ResolvedEdge {
    pub edge: u32,
    /// A state of the [`Piece`] that holds this, or [`DEAD`].
    pub state: u32,
}

/// A piece of the graph, with its states, choices and edges numbered from 0.
pub struct Piece<W: Width> {
    pub paths: Paths,
    /// The row of each choice, if the tableaux themselves are wanted.
    pub rows: Vec<W::Row>,
    /// Earlier edges, with the states here that they lead to.
    pub resolved: Vec<ResolvedEdge>,
    /// The edges of this piece that lead to permutations not yet peeled.
    pub waiting: Waiting<W>,
}

impl<W: Width> Default for Piece<W> {
    fn default() -> Self {
        Self {
            paths: Paths::default(),
            rows: Vec::new(),
            resolved: Vec::new(),
            waiting: Waiting::default(),
        }
    }
}

/// The settings for building one graph.
#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub bounds: &'a Bounds,
    /// Whether to keep the rows, and to put the edges in the order of the listing.
    pub is_listing: bool,
    pub control: &'a Control<'a>,
}

struct FoundPeel<R> {
    row: R,
    /// The number of this peel's rest in [`Worker::rests`].
    number: u32,
    /// The number of letters of the row that are absorbed.
    absorbed: u32,
}

/// Peels permutations on one thread, and keeps its lists from one permutation to the next.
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
    /// A set of distinct rows, with a bit for each.
    row_set: Vec<u64>,
    /// For each distinct row that some state has, the number of its choice in the piece.
    choice_of_row: Vec<u32>,
}

impl<'a, W: Width> Worker<'a, W> {
    pub fn new(search: Search<'a>) -> Self {
        Self {
            search,
            pace: search.control.pace(),
            peeler: Peeler::new(Rest::FitsBelow),
            weakest: Vec::new(),
            peels: Vec::new(),
            rests: Vec::new(),
            starts: Vec::new(),
            index: FitIndex::default(),
            states: Interner::default(),
            row_set: Vec::new(),
            choice_of_row: Vec::new(),
        }
    }

    /// Adds the states of `u` to `piece`, given all the arrivals at `u`. Those with equal rows should
    /// be next to each other, as the work for a row is then done once.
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
        let mut previous_row = None;
        self.weakest.clear();
        for arrival in arrivals.clone() {
            depth = depth.min(arrival.depth);
            spare = spare.max(arrival.spare);
            if previous_row != Some(&arrival.above) {
                previous_row = Some(&arrival.above);
                self.include_in_weakest(&arrival.above);
            }
        }
        self.find_peels(u, depth, spare)?;
        let rows = self.starts.len() - 1;
        self.find_states(arrivals, piece)?;
        self.add_choices(u.len(), depth, spare, piece)?;
        for state in self.states.lists().iter() {
            piece.paths.choices.push(members(state).map(|row| self.choice_of_row[row]));
            self.pace.step(rows)?;
        }
        Ok(())
    }

    /// Lowers and lengthens `weakest`, so that whatever fits under `above` fits under `weakest`.
    #[inline]
    fn include_in_weakest(&mut self, above: &W::Row) {
        let mut letters = above.letters();
        for (least, letter) in self.weakest.iter_mut().zip(&mut letters) {
            *least = letter.min(*least);
        }
        self.weakest.extend(letters);
    }

    /// Fills `peels`, `rests` and `starts` for a permutation with `depth` rows above it, of whose top
    /// row at most `spare` letters may be absorbed.
    fn find_peels(&mut self, u: &[W::Value], depth: u32, spare: u32) -> Result<()> {
        let Self { peels, rests, starts, search, .. } = self;
        let (shortest, longest) = search.bounds.lengths(depth).into_inner();
        let above = if depth > 0 { Some(&self.weakest[..]) } else { None };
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
        for at in 0..peels.len() {
            if at == 0 || peels[at - 1].row != peels[at].row {
                starts.push(at as u32);
            }
        }
        starts.push(peels.len() as u32);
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
        let first_state = piece.paths.choices.len();
        let mut previous_row = None;
        let mut state = DEAD;
        for arrival in arrivals {
            if previous_row != Some(&arrival.above) {
                previous_row = Some(&arrival.above);
                self.index.fitting_under(&arrival.above, &mut self.row_set);
                state = if self.row_set.iter().all(|&limb| limb == 0) {
                    DEAD
                } else {
                    let (number, _) = self.states.intern(&self.row_set)?;
                    next_id(first_state + number as usize)?
                };
            }
            piece.resolved.push(ResolvedEdge { edge: arrival.edge, state });
            self.pace.step(16 + 4 * self.row_set.len())?;
        }
        self.row_set.fill(0);
        for state in self.states.lists().iter() {
            for (used, rows) in self.row_set.iter_mut().zip(state) {
                *used |= rows;
            }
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
        // The target of an edge whose rest is the identity. Other edges get theirs in a later step.
        let may_be_last_row = *bounds.lengths(depth + 1).start() == 0;
        let end = if may_be_last_row { END } else { DEAD };
        // If each row has bounds of its own, arrivals at different depths must be kept apart.
        let depth_in_key = if bounds.differ_by_row() { depth } else { 0 };
        self.choice_of_row.resize(self.starts.len() - 1, 0);
        for index in members(&self.row_set) {
            let peels = &self.peels[self.starts[index] as usize..self.starts[index + 1] as usize];
            let above = &peels[0].row;
            let row_hash = FxBuildHasher.hash_one(above) & ((1 << ROW_BITS) - 1);
            self.choice_of_row[index] = paths.lengths.len() as u32;
            paths.lengths.push(above.length());
            if self.search.is_listing {
                rows.push(above.clone());
            }
            paths.targets.push_with(|targets| {
                for peel in peels {
                    let rest = &self.rests[peel.number as usize * degree..][..degree];
                    let edge = next_id(targets.len())?;
                    targets.push(end);
                    let first_moved =
                        (0..).zip(rest).position(|(place, &value)| value.into() != place);
                    if let Some(level) = first_moved {
                        let rest_hash = FxBuildHasher.hash_one((rest, depth_in_key));
                        waiting.permutations.extend_from_slice(rest);
                        waiting.arrivals.push(Arrival {
                            above: above.clone(),
                            hash: (rest_hash << ROW_BITS) | row_hash,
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
