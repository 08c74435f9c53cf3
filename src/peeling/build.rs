//! Builds the graph of Inc_u by peeling rows, a level at a time.
//!
//! Peeling removes a permutation's least letter. So if permutations are taken by least letter, every
//! row above one is known before it is peeled, rows that fit under none are never followed, and the
//! permutations of one level can go to different threads.

use super::graph::{DEAD, Paths};
use super::states::{Arrival, Mail, Piece, ROW_BITS, Search, Worker};
use super::{Row, RowGraph, Width, with_width};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::next_id;
use crate::storage::{Interner, sort_by};
use crate::tableau::Bounds;

/// A share of a level is small enough to sort in cache, and large enough to repay a thread.
const ARRIVALS_PER_SHARE: usize = 4096;
/// Stands for the edge into the root.
const NO_EDGE: u32 = u32::MAX;

/// The hash of an arrival, its bag of mail, and its place there.
type Address = (u64, u32, u32);

pub(super) struct Builder<'a, W: Width> {
    search: Search<'a>,
    degree: usize,
    /// The last one peeled.
    level: u32,
    /// The graph so far, with the mail of the levels that were not shared out.
    whole: Piece<W>,
    worker: Worker<'a, W>,
    bags: Vec<Mail<W>>,
    addresses: Vec<Address>,
    has_dead_ends: bool,
}

impl<'a, W: Width> Builder<'a, W> {
    pub fn new(u: &Permutation, search: Search<'a>) -> Self {
        let (degree, mut whole) = (u.degree(), Piece::<W>::default());
        let spare = search.bounds.max_size.checked_sub(u.length());
        if let Some(spare) = spare.filter(|_| degree > 0) {
            let (above, spare) = (W::Row::default(), spare.try_into().unwrap_or(u32::MAX));
            whole.mail.arrivals.push(Arrival {
                above,
                hash: 0,
                edge: NO_EDGE,
                level: 0,
                depth: 0,
                spare,
            });
            whole.mail.permutations.extend(u.images().iter().map(|&value| W::value(value)));
        }
        let has_dead_ends = spare.is_none() || degree == 0 && !search.bounds.contains(&[]);
        let worker = Worker::new(search, degree);
        Self {
            search,
            degree,
            level: 0,
            whole,
            worker,
            bags: vec![Mail::default()],
            addresses: Vec::new(),
            has_dead_ends,
        }
    }

    /// Lower is better: the work done and to be feared from the next level, for the levels passed.
    pub fn outlook(&self) -> usize {
        let waiting: usize =
            self.bags.iter().chain([&self.whole.mail]).map(|bag| bag.arrivals.len()).sum();
        1024 * (self.edges() + 4 * waiting) / (self.level as usize + 2).pow(2)
    }

    fn edges(&self) -> usize {
        self.whole.paths.targets.items().len()
    }

    /// Peels the permutations of the lowest level that is waiting; false if there is none.
    pub fn step(&mut self) -> Result<bool> {
        std::mem::swap(&mut self.bags[0], &mut self.whole.mail);
        let waiting = self.bags.iter().flat_map(|bag| &bag.arrivals);
        let Some(level) = waiting.map(|arrival| arrival.level).min() else { return Ok(false) };
        self.level = level;
        self.address(level)?;
        let shares = (self.addresses.len() / ARRIVALS_PER_SHARE).clamp(1, 4096);
        let (bags, degree, search) = (&self.bags, self.degree, self.search);
        if shares == 1 {
            visit_all(
                &mut self.addresses,
                bags,
                degree,
                search,
                &mut self.worker,
                &mut self.whole,
            )?;
            self.resolve(0);
            self.bags.truncate(1);
        } else {
            let mut sorted = by_share(&self.addresses, shares, search.control)?;
            let pieces = search.control.map_quietly(
                sorted.iter_mut(),
                true,
                || Worker::new(search, degree),
                |worker, share| {
                    let mut piece = Piece::default();
                    visit_all(share, bags, degree, search, worker, &mut piece).map(|()| piece)
                },
            )?;
            self.bags.truncate(1);
            pieces.into_iter().try_for_each(|piece| self.append(piece))?;
        }
        self.bags[0].arrivals.clear();
        self.bags[0].permutations.clear();
        Ok(true)
    }

    /// Lists the arrivals at `level`, and sends the others on.
    fn address(&mut self, level: u32) -> Result<()> {
        let (later, mut pace) = (&mut self.whole.mail, self.search.control.pace());
        self.addresses.clear();
        for (number, bag) in (0..).zip(&self.bags) {
            for (place, arrival) in bag.arrivals.iter().enumerate() {
                if arrival.level == level {
                    self.addresses.push((arrival.hash, number, place as u32));
                } else {
                    later.arrivals.push(arrival.clone());
                    later
                        .permutations
                        .extend_from_slice(&bag.permutations[place * self.degree..][..self.degree]);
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

    fn append(&mut self, mut piece: Piece<W>) -> Result<()> {
        let (states, edges) = (self.whole.paths.choices.len(), self.edges());
        next_id(
            (states + piece.paths.choices.len()).max(edges + piece.paths.targets.items().len()),
        )?;
        self.whole.resolved = piece.resolved;
        self.resolve(states as u32);
        self.whole.paths.append(&piece.paths);
        self.whole.rows.append(&mut piece.rows);
        piece.mail.arrivals.iter_mut().for_each(|arrival| arrival.edge += edges as u32);
        self.bags.push(piece.mail);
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
        Ok((paths, rows))
    }
}

fn by_share(addresses: &[Address], shares: usize, control: &Control) -> Result<Vec<Vec<Address>>> {
    let room = addresses.len() / shares * 5 / 4;
    let (mut sorted, mut pace) = (vec![Vec::new(); shares], control.pace());
    sorted.iter_mut().try_for_each(|share| control.reserve(share, room))?;
    for &address in addresses {
        sorted[(((address.0 >> 32) * shares as u64) >> 32) as usize].push(address);
        pace.step(2)?;
    }
    Ok(sorted)
}

fn visit_all<W: Width>(
    addresses: &mut [Address],
    bags: &[Mail<W>],
    degree: usize,
    search: Search,
    worker: &mut Worker<W>,
    piece: &mut Piece<W>,
) -> Result<()> {
    sort_by(addresses, |a, b| a.0.cmp(&b.0), search.control)?;
    let arrival = |&(_, bag, place): &Address| &bags[bag as usize].arrivals[place as usize];
    let permutation = |&(_, bag, place): &Address| {
        &bags[bag as usize].permutations[place as usize * degree..][..degree]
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
    /// The tableaux of `u` within `bounds`, known only by their shapes.
    ///
    /// Unless the bounds allow one shape, or one size, some paths may be too long or too large.
    pub fn of(u: &Permutation, bounds: &Bounds, control: &Control) -> Result<Self> {
        let search = Search { bounds, is_listing: false, control };
        with_width!(u.degree(), W => Ok(Builder::<W>::new(u, search).finish()?.0))
    }
}

impl RowGraph {
    /// The increasing tableaux of `u`, in letters from 0, with the proviso of [`Paths::of`].
    pub fn of(u: &Permutation, bounds: &Bounds, control: &Control) -> Result<Self> {
        let search = Search { bounds, is_listing: true, control };
        with_width!(u.degree(), W => {
            let (paths, rows) = Builder::<W>::new(u, search).finish()?;
            let (mut distinct, mut letters, mut pace) = (Interner::default(), Vec::new(), control.pace());
            let number = |row: &<W as Width>::Row| {
                letters.clear();
                letters.extend(row.letters());
                pace.step(letters.len() + 8)?;
                Ok(distinct.intern(&letters)?.0)
            };
            let numbers = rows.iter().map(number).collect::<Result<Vec<_>>>()?;
            Ok(Self::new(paths, distinct.into_lists(), &numbers))
        })
    }
}
