//! Builds the graph of Inc_u by peeling rows, a level at a time.
//!
//! The *level* of a permutation is its least letter, and peeling a row removes that letter. So if
//! permutations are taken by level, every edge into a permutation is known before the permutation is
//! peeled. Each is then peeled once, rows that fit under no row above are never followed, and one
//! level can be split among threads.
//!
//! An *arrival* is an edge that leads to a permutation not yet peeled. A step sorts the arrivals of
//! the lowest level by hash, gives each run of equal permutations to a `Worker`, and points those
//! edges at the states that the worker makes. A large level is first cut into *shares* by hash. Each
//! share makes a `Piece` of the graph, and the pieces are appended in order, so the graph does not
//! depend on the number of threads. The cost is O(n + log edges) for each edge.

use super::paths::{DEAD, Paths};
use super::states::{Arrival, Piece, ROW_BITS, ResolvedEdge, Search, Waiting, Worker};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::next_id;
use crate::peeling::peeler::{Width, with_width};
use crate::storage::sort_by;
use crate::tableau::{Bounds, shape::size};

/// A share of a level is small enough to sort in cache, and large enough to repay a thread.
const ARRIVALS_PER_SHARE: usize = 4096;
const MOST_SHARES: usize = 4096;
/// Stands for the edge into the root.
const NO_EDGE: u32 = u32::MAX;

/// Where to find an arrival. Sorting addresses by hash brings equal permutations together.
#[derive(Clone, Copy)]
struct Address {
    /// A copy of [`Arrival::hash`].
    hash: u64,
    /// The number of a waiting list in [`Builder::lists`].
    list: u32,
    /// The place of the arrival in that list.
    place: u32,
}

pub struct Builder<'a, W: Width> {
    search: Search<'a>,
    degree: usize,
    /// The most rows and the most cells that were asked for, if some paths may have more.
    unmet_bounds: Option<(u32, u64)>,
    /// The graph so far. Its waiting list takes the arrivals that the calling thread makes, and
    /// those of higher levels, which a step puts off.
    whole: Piece<W>,
    worker: Worker<'a, W>,
    /// The waiting lists that a step reads: first that of `whole`, then one from each piece of the
    /// step before.
    lists: Vec<Waiting<W>>,
    /// The arrivals of the level that is being peeled.
    addresses: Vec<Address>,
    /// Whether some edge has led to a permutation with no peel within the bounds.
    has_dead_ends: bool,
}

impl<'a, W: Width> Builder<'a, W> {
    pub fn new(u: &Permutation, search: Search<'a>) -> Self {
        let degree = u.degree();
        let mut whole = Piece::<W>::default();
        let bounds = search.bounds;
        // The number of letters that may be absorbed, or `None` if even reduced tableaux are too large.
        let spare = bounds.max_size.checked_sub(u.length());
        let has_dead_ends = match spare {
            None => true,
            // The identity has only the empty tableau, and nothing to peel.
            Some(_) if degree == 0 => !bounds.contains(&[]),
            Some(spare) => {
                whole.waiting.arrivals.push(Arrival {
                    above: W::Row::default(),
                    hash: 0,
                    edge: NO_EDGE,
                    level: 0,
                    depth: 0,
                    spare: spare.try_into().unwrap_or(u32::MAX),
                });
                whole.waiting.permutations.extend(u.images().iter().map(|&value| W::value(value)));
                false
            }
        };
        Self {
            unmet_bounds: unmet_bounds(u, bounds),
            search,
            degree,
            whole,
            worker: Worker::new(search),
            lists: vec![Waiting::default()],
            addresses: Vec::new(),
            has_dead_ends,
        }
    }

    /// A guess at the whole cost of this graph after peeling `level`, for comparison with the graphs of its
    /// mirror images. It is (edges built + 4 × permutations waiting) / (level + 2)², scaled to an integer. So it
    /// favours a graph that has come far, and has little work in sight.
    fn guessed_cost(&self, level: u32) -> u64 {
        let waiting: usize =
            self.lists.iter().chain([&self.whole.waiting]).map(|list| list.arrivals.len()).sum();
        1024 * (self.edges() + 4 * waiting) as u64 / (u64::from(level) + 2).pow(2)
    }

    fn edges(&self) -> usize {
        self.whole.paths.targets.items().len()
    }

    /// Peels the permutations of the lowest level that is waiting, and returns that level if there is one.
    fn step(&mut self) -> Result<Option<u32>> {
        std::mem::swap(&mut self.lists[0], &mut self.whole.waiting);
        let waiting = self.lists.iter().flat_map(|list| &list.arrivals);
        let Some(level) = waiting.map(|arrival| arrival.level).min() else { return Ok(None) };
        self.list_addresses(level)?;
        let shares = (self.addresses.len() / ARRIVALS_PER_SHARE).clamp(1, MOST_SHARES);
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
                    visit_all(share, lists, degree, search, worker, &mut piece)?;
                    Result::Ok(piece)
                },
            )?;
            self.lists.truncate(1);
            for piece in pieces {
                self.append(piece)?;
            }
        }
        self.lists[0].arrivals.clear();
        self.lists[0].permutations.clear();
        Ok(Some(level))
    }

    /// Lists the addresses of the arrivals at `level`, and moves the others to the waiting list of
    /// the next step.
    fn list_addresses(&mut self, level: u32) -> Result<()> {
        let later = &mut self.whole.waiting;
        let mut pace = self.search.control.pace();
        self.addresses.clear();
        for (number, list) in (0..).zip(&self.lists) {
            for (place, arrival) in list.arrivals.iter().enumerate() {
                if arrival.level == level {
                    let address = Address { hash: arrival.hash, list: number, place: place as u32 };
                    self.addresses.push(address);
                } else {
                    later.arrivals.push(arrival.clone());
                    later.permutations.extend_from_slice(list.permutation(place, self.degree));
                }
                pace.step(4)?;
            }
        }
        Ok(())
    }

    /// Points earlier edges at the states just made, whose numbers are to be raised by `offset`.
    fn resolve(&mut self, offset: u32) {
        let targets = self.whole.paths.targets.items_mut();
        for ResolvedEdge { edge, state } in self.whole.resolved.drain(..) {
            self.has_dead_ends |= state == DEAD;
            if edge != NO_EDGE {
                targets[edge as usize] = if state == DEAD { DEAD } else { state + offset };
            }
        }
    }

    /// Adds a piece to the graph. The states and edges of the piece are numbered from 0, so their
    /// numbers are raised past those already in use.
    fn append(&mut self, mut piece: Piece<W>) -> Result<()> {
        let states = self.whole.paths.choices.len();
        let edges = self.edges();
        // Fail if the joined graph has too many states or edges to number.
        let joined_states = states + piece.paths.choices.len();
        let joined_edges = edges + piece.paths.targets.items().len();
        next_id(joined_states.max(joined_edges))?;
        self.whole.resolved = piece.resolved;
        self.resolve(states as u32);
        self.whole.paths.append(&piece.paths);
        self.whole.rows.append(&mut piece.rows);
        for arrival in &mut piece.waiting.arrivals {
            arrival.edge += edges as u32;
        }
        self.lists.push(piece.waiting);
        self.search.control.check()
    }

    /// Peels all remaining levels. Returns the paths, and for a listing also the row of each choice.
    pub fn finish(mut self) -> Result<(Paths, Vec<W::Row>)> {
        let control = self.search.control;
        control.begin(self.degree);
        while let Some(level) = self.step()? {
            control.advance(1);
            control.guess_cost(self.guessed_cost(level));
        }
        control.guess_cost(0);
        let Piece { mut paths, mut rows, .. } = self.whole;
        if paths.choices.is_empty() && self.has_dead_ends {
            return Ok(Default::default());
        }
        paths.close(&mut rows, control)?;
        Ok((Paths { unmet_bounds: self.unmet_bounds, ..paths }, rows))
    }
}

/// The most rows and the most cells in `bounds`, if the graph of `u` cannot keep to them exactly.
///
/// Paths that reach one permutation merge, though they may differ in their number of rows or cells
/// so far. The merged state gets the loosest of their bounds, so some paths may then be too large.
fn unmet_bounds(u: &Permutation, bounds: &Bounds) -> Option<(u32, u64)> {
    // If each row has bounds of its own, paths with different numbers of rows do not merge.
    let keeps_rows = bounds.differ_by_row() || bounds.max_rows == u32::MAX;
    let absorbs_nothing = bounds.max_size <= u.length();
    let size_of_outer_shape = bounds.outer.as_deref().map_or(u64::MAX, size);
    let keeps_size = absorbs_nothing || bounds.max_size >= size_of_outer_shape;
    if keeps_rows && keeps_size { None } else { Some((bounds.max_rows, bounds.max_size)) }
}

/// Cuts the addresses into `shares` lists by the top bits of their hashes, so that equal
/// permutations stay together.
fn by_share(addresses: &[Address], shares: usize, control: &Control) -> Result<Vec<Vec<Address>>> {
    let room = addresses.len() / shares * 5 / 4;
    let mut sorted = vec![Vec::new(); shares];
    let mut pace = control.pace();
    for share in &mut sorted {
        control.reserve(share, room)?;
    }
    for &address in addresses {
        // Scales the top 32 bits of the hash to a number below `shares`.
        let share = ((address.hash >> 32) * shares as u64) >> 32;
        sorted[share as usize].push(address);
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
    sort_by(addresses, |a, b| a.hash.cmp(&b.hash), search.control)?;
    let arrival = |at: &Address| &lists[at.list as usize].arrivals[at.place as usize];
    let permutation = |at: &Address| lists[at.list as usize].permutation(at.place as usize, degree);
    // Should two hashes collide, a permutation is at worst peeled more than once.
    let is_same = |a: &Address, b: &Address| {
        a.hash >> ROW_BITS == b.hash >> ROW_BITS
            && permutation(a) == permutation(b)
            && (!search.bounds.differ_by_row() || arrival(a).depth == arrival(b).depth)
    };
    for group in addresses.chunk_by(is_same) {
        worker.visit(permutation(&group[0]), group.iter().map(arrival), piece)?;
    }
    Ok(())
}

impl Paths {
    /// The tableaux of `u` within `bounds`, known only by their shapes. If the graph has
    /// [`unmet_bounds`](Self::unmet_bounds), those are applied when the shapes are read.
    pub fn of(u: &Permutation, bounds: &Bounds, control: &Control) -> Result<Self> {
        let search = Search { bounds, is_listing: false, control };
        with_width!(u.degree(), W => {
            let (paths, _) = Builder::<W>::new(u, search).finish()?;
            Ok(paths)
        })
    }
}
