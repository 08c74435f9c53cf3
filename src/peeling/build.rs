//! Builds the graph of Inc_u by peeling rows.
//!
//! A state is a permutation with those of its first rows that fit under the row above. Peeling
//! removes a permutation's least letter, so taking permutations by least letter means that every
//! row above one is known before it is peeled, and rows that fit under none are never followed.

use super::fit_index::{FitIndex, members};
use super::{Peeler, Remainder, RowGraph};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Interner, Ragged, sort_by};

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
    fn wait_for(&mut self, v: &[u32], edge: u32) -> Result<u32> {
        let (id, is_new) = self.permutations.intern(v)?;
        if is_new {
            self.levels[(0..).zip(v).take_while(|(place, value)| place == *value).count()].push(id);
            self.latest_edge.push(NONE);
        }
        Ok(std::mem::replace(&mut self.latest_edge[id as usize], edge))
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
        let (Self { rows, rests, sorted, bounds }, mut pace) = (self, control.pace());
        rows.clear();
        rests.clear();
        // The identity has no rows, so its one state ends paths.
        if !v.is_sorted() {
            peeler.peel(v, |row, rest| {
                rows.push_slice(row);
                rests.push_slice(rest);
                pace.step(rest.len())
            })?;
        }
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

    fn row_count(&self) -> usize {
        self.bounds.len() - 1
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

#[derive(Default)]
struct Builder {
    graph: RowGraph,
    rows: Interner,
    frontier: Frontier,
    /// For each row, the last state made under it.
    state_under: Vec<u32>,
    // The rest describe the permutation at hand, and are kept only to be used again.
    peels: Peels,
    index: FitIndex,
    /// Its states: the distinct sets of its rows that fit under some row above.
    states: Interner<u64>,
    row_set: Vec<u64>,
    choice_of_row: Vec<u32>,
}

impl Builder {
    /// Finds the states of permutation `id`, and points the waiting edges at them.
    fn find_states(&mut self, id: u32, pace: &mut Pace) -> Result<()> {
        let first_state = self.graph.choices.len();
        self.states.clear();
        if id == 0 {
            self.states.intern(&self.index.all)?;
        }
        let mut edge = self.frontier.latest_edge[id as usize];
        while edge != NONE {
            let above = self.graph.row_of[edge as usize];
            let state = &mut self.state_under[above as usize];
            if *state == NONE || (*state as usize) < first_state {
                self.index.fitting_under(self.rows.get(above), &mut self.row_set);
                *state = next_id(first_state + self.states.intern(&self.row_set)?.0 as usize)?;
            }
            edge = std::mem::replace(&mut self.graph.targets.items_mut()[edge as usize], *state);
            pace.step(16 + 4 * self.row_set.len())?;
        }
        Ok(())
    }

    /// Makes a choice of each row that some state has, with an edge waiting for each of its rests.
    fn add_choices(&mut self, pace: &mut Pace) -> Result<()> {
        let Self { graph, frontier, peels, row_set: used, .. } = self;
        used.clear();
        used.resize(self.index.all.len(), 0);
        for state in self.states.lists().iter() {
            used.iter_mut().zip(state).for_each(|(used, rows)| *used |= rows);
        }
        self.choice_of_row.resize(peels.row_count(), 0);
        for index in members(used) {
            self.choice_of_row[index] = graph.targets.len() as u32;
            let (row, is_new) = self.rows.intern(peels.row(index))?;
            self.state_under.extend(is_new.then_some(NONE));
            graph.targets.push_with(|targets| {
                peels.rests(index).try_for_each(|rest| {
                    targets.push(frontier.wait_for(rest, next_id(graph.row_of.len())?)?);
                    graph.row_of.push(row);
                    pace.step(8 * rest.len())
                })
            })?;
        }
        Ok(())
    }

    fn add_states(&mut self, pace: &mut Pace) -> Result<()> {
        self.states.lists().iter().try_for_each(|state| {
            self.graph.choices.push(members(state).map(|row| self.choice_of_row[row]));
            pace.step(self.choice_of_row.len())
        })
    }
}

impl RowGraph {
    /// The increasing tableaux of the arrangement `u` of `0..n`, in letters from 0.
    pub fn of(u: &[u32], reduced: bool, control: &Control) -> Result<Self> {
        let (mut builder, mut pace) = (Builder::default(), control.pace());
        let mut peeler = Peeler::new(reduced, Remainder::FitsBelow);
        builder.frontier.levels = vec![Vec::new(); u.len() + 1];
        builder.frontier.wait_for(u, NONE)?;
        control.begin(u.len());
        for level in 0..=u.len() {
            for id in std::mem::take(&mut builder.frontier.levels[level]) {
                let Builder { peels, index, frontier, .. } = &mut builder;
                peels.collect(&mut peeler, frontier.permutations.get(id), control)?;
                index.build((0..peels.row_count()).map(|row| peels.row(row)), control)?;
                builder.find_states(id, &mut pace)?;
                builder.add_choices(&mut pace)?;
                builder.add_states(&mut pace)?;
            }
            control.advance(1);
        }
        Ok(Self { rows: builder.rows.into_lists(), ..builder.graph })
    }
}
