//! Builds the graph of Inc_u by peeling rows.
//!
//! A state is a permutation with those of its first rows that fit under the row above. Peeling
//! removes a permutation's least letter, so taking permutations by least letter means that every
//! row above one is known before it is peeled, and rows that fit under none are never followed.

use super::fit_index::{FitIndex, members};
use super::{Peeler, Remainder, RowGraph};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Interner, Ragged, bytes_of, sort_by};

const NONE: u32 = u32::MAX;

/// The permutations met so far, each with the edges that wait for its states.
#[derive(Default)]
struct Frontier {
    permutations: Interner,
    /// By least moved place, the identity last.
    levels: Vec<Vec<u32>>,
    /// The latest waiting edge of each permutation. An edge's target links to the one before.
    latest_edge: Vec<u32>,
}

impl Frontier {
    /// Returns the edge that waited for `v` before `edge`.
    fn wait_for(&mut self, v: &[u32], edge: u32) -> u32 {
        let (id, is_new) = self.permutations.intern(v);
        if is_new {
            self.levels[(0..).zip(v).take_while(|(place, value)| place == *value).count()].push(id);
            self.latest_edge.push(NONE);
        }
        std::mem::replace(&mut self.latest_edge[id as usize], edge)
    }
}

/// The peels of one permutation, sorted and grouped by row.
#[derive(Default)]
struct Peels {
    rows: Ragged,
    rests: Ragged,
    sorted: Vec<usize>,
    /// Where each distinct row starts in `sorted`, and where the last one ends.
    bounds: Vec<usize>,
}

impl Peels {
    fn collect(&mut self, peeler: &mut Peeler, v: &[u32], control: &Control) -> Result<()> {
        let Self { rows, rests, sorted, bounds } = self;
        let (mut lease, mut pace) = (control.lease(), control.pace());
        rows.clear();
        rests.clear();
        peeler.peel(v, |row, rest| {
            rows.push_slice(row);
            rests.push_slice(rest);
            lease.resize((3 * rests.bytes()).next_multiple_of(1 << 16))?;
            pace.step(rest.len())
        })?;
        sorted.clear();
        sorted.extend(0..rows.len());
        sort_by(
            sorted,
            |&a, &b| rows[a].cmp(&rows[b]).then_with(|| rests[a].cmp(&rests[b])),
            control,
        )?;
        bounds.clear();
        bounds.extend(
            (0..sorted.len()).filter(|&at| at == 0 || rows[sorted[at - 1]] != rows[sorted[at]]),
        );
        bounds.push(sorted.len());
        Ok(())
    }

    fn count(&self) -> usize {
        self.bounds.len().saturating_sub(1)
    }

    fn row(&self, index: usize) -> &[u32] {
        &self.rows[self.sorted[self.bounds[index]]]
    }

    fn rests(&self, index: usize) -> impl Iterator<Item = &[u32]> {
        self.sorted[self.bounds[index]..self.bounds[index + 1]]
            .iter()
            .map(|&peel| &self.rests[peel])
    }
}

impl RowGraph {
    /// The increasing tableaux of the arrangement `u` of `0..n`, in letters from 0.
    pub(super) fn of(u: &[u32], reduced: bool, control: &Control) -> Result<Self> {
        let (mut graph, mut rows) = (Self::default(), Interner::default());
        let mut frontier =
            Frontier { levels: vec![Vec::new(); u.len() + 1], ..Frontier::default() };
        let mut peeler = Peeler::new(reduced, Remainder::FitsBelow);
        let (mut peels, mut index) = (Peels::default(), FitIndex::default());
        let (mut offers, mut fitting, mut wanted, mut choice_of) =
            (Interner::default(), Vec::new(), Vec::new(), Vec::new());
        // For each row, the last state made under it.
        let mut state_under: Vec<u32> = Vec::new();
        let (mut lease, mut pace) = (control.lease(), control.pace());
        frontier.wait_for(u, NONE);
        control.begin(u.len());
        for level in 0..=u.len() {
            for id in std::mem::take(&mut frontier.levels[level]) {
                // The identity has no rows, so its one state ends paths.
                peels.bounds.clear();
                if level < u.len() {
                    peels.collect(&mut peeler, frontier.permutations.get(id), control)?;
                }
                index.build((0..peels.count()).map(|peel| peels.row(peel)), control)?;

                let first_state = graph.choices.len() as u32;
                offers.clear();
                if id == 0 {
                    offers.intern(&index.all);
                }
                let mut edge = frontier.latest_edge[id as usize];
                while edge != NONE {
                    let above = graph.row_of[edge as usize];
                    let state = &mut state_under[above as usize];
                    if *state == NONE || *state < first_state {
                        index.fitting_under(rows.get(above), &mut fitting);
                        *state = first_state + offers.intern(&fitting).0;
                        lease.resize(offers.bytes())?;
                    }
                    edge = std::mem::replace(&mut graph.targets.items_mut()[edge as usize], *state);
                    pace.step(16 + 4 * fitting.len())?;
                }

                wanted.clear();
                wanted.resize(index.all.len(), 0);
                for offer in offers.lists().iter() {
                    wanted.iter_mut().zip(offer).for_each(|(wanted, offered)| *wanted |= offered);
                }
                choice_of.resize(peels.count(), 0);
                for peel in members(&wanted) {
                    choice_of[peel] = graph.targets.len() as u32;
                    let (row, is_new) = rows.intern(peels.row(peel));
                    state_under.extend(is_new.then_some(NONE));
                    graph.targets.push(peels.rests(peel).map(|rest| {
                        graph.row_of.push(row);
                        frontier.wait_for(rest, graph.row_of.len() as u32 - 1)
                    }));
                    lease.resize(
                        graph.bytes()
                            + rows.bytes()
                            + frontier.permutations.bytes()
                            + 2 * bytes_of(&frontier.latest_edge),
                    )?;
                    pace.step(8 * u.len())?;
                }
                for offer in offers.lists().iter() {
                    graph.choices.push(members(offer).map(|peel| choice_of[peel]));
                    lease.resize(graph.bytes() + rows.bytes() + frontier.permutations.bytes())?;
                    pace.step(peels.count())?;
                }
            }
            control.advance(1);
        }
        graph.rows = rows.into_lists();
        Ok(graph)
    }
}
