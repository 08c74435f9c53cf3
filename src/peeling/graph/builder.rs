//! Builds the graph of Inc_u by peeling rows, a level at a time.
//!
//! The *level* of a permutation is its least letter, and peeling removes that letter. So if permutations
//! are taken by level, every edge into one is known before it is peeled. It is then peeled once, rows
//! that fit under no row above are never followed, and one level can be split among threads.
//!
//! A step sorts the arrivals of the lowest level by hash, gives each run of equal permutations to a
//! `Worker`, and points the earlier edges at the states that it makes. A large level is first cut into
//! *shares* by hash. Each share makes a `Piece` of the graph, and the pieces are appended in order, so
//! the graph does not depend on the number of threads. The cost is O(n + log edges) for each edge.

use super::paths::{DEAD, Paths};
use super::states::{Arrival, Piece, ROW_BITS, Search, Waiting, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::next_id;
use crate::peeling::peeler::{Width, with_width};
use crate::storage::sort_by;
use crate::tableau::{Bounds, shape::size};

/// A share of a level is small enough to sort in cache, and large enough to repay a thread.
const ARRIVALS_PER_SHARE: usize = 4096;
/// Stands for the edge into the root.
const NO_EDGE: u32 = u32::MAX;

/// Where to find a permutation that waits to be peeled: (hash, list, index in that list). Sorting
/// by hash brings equal ones together.
type Address = (u64, u32, u32);

pub struct Builder<'a, W: Width> {
    search: Search<'a>,
    degree: usize,
    /// The bounds that this graph cannot keep exactly.
    unmet_bounds: Option<(u32, u64)>,
    /// The last level that was peeled.
    level: u32,
    /// The graph so far. Its waiting list takes the arrivals that this thread makes or puts off.
    whole: Piece<W>,
    worker: Worker<'a, W>,
    /// The waiting lists that a step reads: first that of `whole`, then one from each piece of the
    /// step before.
    lists: Vec<Waiting<W>>,
    addresses: Vec<Address>,
    /// Whether some edge has led to a permutation with no peel within the bounds.
    has_dead_ends: bool,
}

impl<'a, W: Width> Builder<'a, W> {
    pub fn new(u: &Permutation, search: Search<'a>) -> Self {
        let degree = u.degree();
        let mut whole = Piece::<W>::default();
        let spare = search.bounds.max_size.checked_sub(u.length());
        if let Some(spare) = spare.filter(|_| degree > 0) {
            let above = W::Row::default();
            let spare = spare.try_into().unwrap_or(u32::MAX);
            whole.waiting.arrivals.push(Arrival {
                above,
                hash: 0,
                edge: NO_EDGE,
                level: 0,
                depth: 0,
                spare,
            });
            whole.waiting.permutations.extend(u.images().iter().map(|&value| W::value(value)));
        }
        let has_dead_ends = spare.is_none() || degree == 0 && !search.bounds.contains(&[]);
        let bounds = search.bounds;
        let worker = Worker::new(search);
        // Paths that reach one permutation merge, though they may differ in their rows or cells so far.
        // That does no harm if rows are told apart or are not bounded, and if no letter may be
        // absorbed or the size is bounded only by the outer shape.
        let keeps_rows = bounds.differ_by_row() || bounds.max_rows == u32::MAX;
        let keeps_size = bounds.max_size <= u.length()
            || bounds.max_size >= bounds.outer.as_deref().map_or(u64::MAX, size);
        Self {
            unmet_bounds: (!(keeps_rows && keeps_size))
                .then_some((bounds.max_rows, bounds.max_size)),
            search,
            degree,
            level: 0,
            whole,
            worker,
            lists: vec![Waiting::default()],
            addresses: Vec::new(),
            has_dead_ends,
        }
    }

    /// A guess at the total cost, to pick a mirror image: (edges built + 4 × permutations waiting)
    /// / (level + 2)², scaled to an integer.
    pub fn outlook(&self) -> usize {
        let waiting: usize =
            self.lists.iter().chain([&self.whole.waiting]).map(|list| list.arrivals.len()).sum();
        1024 * (self.edges() + 4 * waiting) / (self.level as usize + 2).pow(2)
    }

    fn edges(&self) -> usize {
        self.whole.paths.targets.items().len()
    }

    /// Peels the permutations of the lowest level that is waiting; false if there is none.
    pub fn step(&mut self) -> Result<bool> {
        std::mem::swap(&mut self.lists[0], &mut self.whole.waiting);
        let waiting = self.lists.iter().flat_map(|list| &list.arrivals);
        let Some(level) = waiting.map(|arrival| arrival.level).min() else { return Ok(false) };
        self.level = level;
        self.address(level)?;
        let shares = (self.addresses.len() / ARRIVALS_PER_SHARE).clamp(1, 4096);
        let lists = &self.lists;
        let degree = self.degree;
        let search = self.search;
        if shares == 1 {
            visit_all(
                &mut self.addresses,
                lists,
                degree,
                search,
                &mut self.worker,
                &mut self.whole,
            )?;
            self.resolve(0);
            self.lists.truncate(1);
        } else {
            let mut sorted = by_share(&self.addresses, shares, search.control)?;
            let pieces = search.control.map_quietly(
                sorted.iter_mut(),
                true,
                || Worker::new(search),
                |worker, share| {
                    let mut piece = Piece::default();
                    visit_all(share, lists, degree, search, worker, &mut piece).map(|()| piece)
                },
            )?;
            self.lists.truncate(1);
            pieces.into_iter().try_for_each(|piece| self.append(piece))?;
        }
        self.lists[0].arrivals.clear();
        self.lists[0].permutations.clear();
        Ok(true)
    }

    /// Lists the addresses of the arrivals at `level`, and moves the others to the waiting list of
    /// the next step.
    fn address(&mut self, level: u32) -> Result<()> {
        let later = &mut self.whole.waiting;
        let mut pace = self.search.control.pace();
        self.addresses.clear();
        for (number, list) in (0..).zip(&self.lists) {
            for (place, arrival) in list.arrivals.iter().enumerate() {
                if arrival.level == level {
                    self.addresses.push((arrival.hash, number, place as u32));
                } else {
                    later.arrivals.push(arrival.clone());
                    later.permutations.extend_from_slice(
                        &list.permutations[place * self.degree..][..self.degree],
                    );
                }
                pace.step(4)?;
            }
        }
        Ok(())
    }

    /// Points earlier edges at the states just made, whose numbers are to be raised by `offset`.
    fn resolve(&mut self, offset: u32) {
        let targets = self.whole.paths.targets.items_mut();
        for (edge, state) in self.whole.resolved.drain(..) {
            self.has_dead_ends |= state == DEAD;
            if edge != NO_EDGE {
                targets[edge as usize] = if state == DEAD { DEAD } else { state + offset };
            }
        }
    }

    /// Adds a piece to the graph, raising its numbers by those already in use.
    fn append(&mut self, mut piece: Piece<W>) -> Result<()> {
        let states = self.whole.paths.choices.len();
        let edges = self.edges();
        next_id(
            (states + piece.paths.choices.len()).max(edges + piece.paths.targets.items().len()),
        )?;
        self.whole.resolved = piece.resolved;
        self.resolve(states as u32);
        self.whole.paths.append(&piece.paths);
        self.whole.rows.append(&mut piece.rows);
        piece.waiting.arrivals.iter_mut().for_each(|arrival| arrival.edge += edges as u32);
        self.lists.push(piece.waiting);
        self.search.control.check()
    }

    /// The paths, and for a listing the row of each choice.
    pub fn finish(mut self) -> Result<(Paths, Vec<W::Row>)> {
        let control = self.search.control;
        control.begin(self.degree);
        while self.step()? {
            control.advance(1);
        }
        let Piece { mut paths, mut rows, .. } = self.whole;
        if paths.choices.is_empty() && self.has_dead_ends {
            return Ok(Default::default());
        }
        if let Some(kept) = paths.close(control)? {
            let mut kept = kept.into_iter();
            rows.retain(|_| kept.next() == Some(true));
        }
        Ok((Paths { unmet_bounds: self.unmet_bounds, ..paths }, rows))
    }
}

/// Cuts the addresses into `shares` lists by the top bits of their hashes, so that equal
/// permutations stay together.
fn by_share(addresses: &[Address], shares: usize, control: &Control) -> Result<Vec<Vec<Address>>> {
    let room = addresses.len() / shares * 5 / 4;
    let mut sorted = vec![Vec::new(); shares];
    let mut pace = control.pace();
    sorted.iter_mut().try_for_each(|share| control.reserve(share, room))?;
    for &address in addresses {
        sorted[(((address.0 >> 32) * shares as u64) >> 32) as usize].push(address);
        pace.step(2)?;
    }
    Ok(sorted)
}

/// Peels each distinct permutation at the `addresses`, into `piece`.
fn visit_all<W: Width>(
    addresses: &mut [Address],
    lists: &[Waiting<W>],
    degree: usize,
    search: Search,
    worker: &mut Worker<W>,
    piece: &mut Piece<W>,
) -> Result<()> {
    sort_by(addresses, |a, b| a.0.cmp(&b.0), search.control)?;
    let arrival = |&(_, list, place): &Address| &lists[list as usize].arrivals[place as usize];
    let permutation = |&(_, list, place): &Address| {
        &lists[list as usize].permutations[place as usize * degree..][..degree]
    };
    // Should two hashes collide, a permutation is at worst peeled more than once.
    let is_same = |a: &Address, b: &Address| {
        a.0 >> ROW_BITS == b.0 >> ROW_BITS
            && permutation(a) == permutation(b)
            && (!search.bounds.differ_by_row() || arrival(a).depth == arrival(b).depth)
    };
    addresses.chunk_by(is_same).try_for_each(|group| {
        worker.visit(permutation(&group[0]), group.iter().map(arrival), piece)
    })
}

impl Paths {
    /// The tableaux of `u` within `bounds`, known only by their shapes. Those of its
    /// [`unmet_bounds`](Self::unmet_bounds) are applied when the shapes are read.
    pub fn of(u: &Permutation, bounds: &Bounds, control: &Control) -> Result<Self> {
        let search = Search { bounds, is_listing: false, control };
        with_width!(u.degree(), W => Ok(Builder::<W>::new(u, search).finish()?.0))
    }
}
