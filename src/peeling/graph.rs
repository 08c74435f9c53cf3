//! A set of tableaux as the paths of an acyclic graph, one row at a time.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::limits::next_id;
use crate::storage::{Interner, Ragged};
use num_bigint::BigUint;
use std::ops::Range;

/// A *state* has *choices* of the next row, and each choice has *edges* to later states.
/// Paths run from state 0 to a state without choices. The empty set has no states.
#[derive(Default)]
pub struct RowGraph {
    pub(super) rows: Ragged,
    /// For each state, its choices, ascending.
    pub(super) choices: Ragged,
    /// For each choice, the targets of its edges. Edges are numbered as the items.
    pub(super) targets: Ragged,
    /// For each edge, its row.
    pub(super) row_of: Vec<u32>,
}

/// Receives a row, and the key of the state after it.
pub type AddEdge<'a> = &'a mut dyn FnMut(&[u32], &[u32]) -> Result<()>;

impl RowGraph {
    pub fn is_end(&self, state: u32) -> bool {
        self.choices[state as usize].is_empty()
    }

    /// The first edge of `state` whose number is at least `from`.
    #[inline]
    pub fn edge_from(&self, state: u32, from: usize) -> Option<usize> {
        let choices = &self.choices[state as usize];
        let passed = if from == 0 {
            0
        } else {
            choices.partition_point(|&choice| self.edges_of(choice).end <= from)
        };
        Some(self.edges_of(*choices.get(passed)?).start.max(from))
    }

    pub fn rename_to_letters(&mut self, alphabet: &Alphabet) {
        alphabet.to_letters(self.rows.items_mut());
    }

    pub fn edges(&self, state: usize) -> impl Iterator<Item = usize> {
        self.choices[state].iter().flat_map(|&choice| self.edges_of(choice))
    }

    #[inline]
    fn edges_of(&self, choice: u32) -> Range<usize> {
        self.targets.span(choice as usize)
    }

    #[inline]
    pub fn row(&self, edge: usize) -> &[u32] {
        &self.rows[self.row_of[edge] as usize]
    }

    #[inline]
    pub fn target(&self, edge: usize) -> u32 {
        self.targets.items()[edge]
    }

    /// The graph of one tableau.
    pub fn path(rows: Ragged) -> Self {
        let height = rows.len() as u32;
        Self {
            rows,
            choices: (0..=height).map(|state| state..height.min(state + 1)).collect(),
            targets: (1..=height).map(|state| [state]).collect(),
            row_of: (0..height).collect(),
        }
    }

    /// Builds a graph by search from `root`, and drops its dead ends.
    ///
    /// `expand` adds the edges of a state, or returns true if paths end there. Keys must tell
    /// depths apart.
    pub fn unfold(
        root: &[u32],
        control: &Control,
        mut expand: impl FnMut(&[u32], AddEdge) -> Result<bool>,
    ) -> Result<Self> {
        let (mut keys, mut rows) = (Interner::default(), Interner::default());
        let (mut edges, mut alive) = (Ragged::<(u32, u32)>::default(), Vec::new());
        let mut pace = control.pace();
        keys.intern(root)?;
        while edges.len() < keys.lists().len() {
            let key = keys.get(edges.len() as u32).to_vec();
            alive.push(edges.push_with(|edges| {
                expand(&key, &mut |row, next| {
                    next_id(edges.len())?;
                    edges.push((rows.intern(row)?.0, keys.intern(next)?.0));
                    pace.step(row.len() + next.len() + 16)
                })
            })?);
        }
        for state in (0..edges.len()).rev() {
            alive[state] |= edges[state].iter().any(|&(_, target)| alive[target as usize]);
        }
        let mut count = 0;
        let numbers: Vec<u32> =
            alive.iter().map(|&alive| (count, count += u32::from(alive)).0).collect();
        let mut graph = Self { rows: rows.into_lists(), ..Self::default() };
        for state in (0..edges.len()).filter(|&state| alive[state]) {
            let first = graph.targets.len() as u32;
            for &(row, target) in edges[state].iter().filter(|&&(_, target)| alive[target as usize])
            {
                graph.targets.push([numbers[target as usize]]);
                graph.row_of.push(row);
            }
            graph.choices.push(first..graph.targets.len() as u32);
            pace.step(edges[state].len())?;
        }
        Ok(graph)
    }

    /// The paths of one shape, in the same order.
    pub fn restricted(&self, shape: &[u32], control: &Control) -> Result<Self> {
        if self.choices.is_empty() {
            return Ok(Self::default());
        }
        Self::unfold(&[0, 0], control, |key, add_edge| {
            let (state, depth) = (key[0] as usize, key[1]);
            let Some(&length) = shape.get(depth as usize) else {
                return Ok(self.choices[state].is_empty());
            };
            for edges in self.choices[state].iter().map(|&choice| self.edges_of(choice)) {
                let row = self.row(edges.start);
                if row.len() == length as usize {
                    edges
                        .into_iter()
                        .try_for_each(|edge| add_edge(row, &[self.target(edge), depth + 1]))?;
                }
            }
            Ok(false)
        })
    }

    /// Computes a value for each state from those of later states, visiting each choice once.
    pub(super) fn fold<T>(
        &self,
        control: &Control,
        mut of_choice: impl FnMut(&[u32], &mut dyn Iterator<Item = &T>) -> Result<T>,
        mut of_state: impl FnMut(&mut dyn ExactSizeIterator<Item = &T>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (state_count, mut pace) = (self.choices.len(), control.pace());
        // Both are filled backwards. A state's choices are no earlier than those it depends on.
        let (mut states, mut choices) = (Vec::new(), Vec::new());
        control.reserve(&mut states, state_count)?;
        control.reserve(&mut choices, self.targets.len())?;
        for own in self.choices.iter().rev() {
            while own
                .first()
                .is_some_and(|&first| self.targets.len() - choices.len() > first as usize)
            {
                let edges = self.targets.span(self.targets.len() - 1 - choices.len());
                pace.step(4 * edges.len())?;
                let mut targets =
                    edges.clone().map(|edge| &states[state_count - 1 - self.target(edge) as usize]);
                choices.push(of_choice(self.row(edges.start), &mut targets)?);
            }
            pace.step(4 * own.len())?;
            states.push(of_state(
                &mut own.iter().map(|&choice| &choices[self.targets.len() - 1 - choice as usize]),
            )?);
        }
        states.reverse();
        Ok(states)
    }

    /// The number of paths from each state.
    pub fn counts(&self, control: &Control) -> Result<Vec<BigUint>> {
        self.fold(
            control,
            |_, targets| Ok(targets.sum()),
            |choices| Ok(if choices.len() == 0 { 1u32.into() } else { choices.sum() }),
        )
    }

    /// The most rows and the most columns of any path.
    pub fn extent(&self, control: &Control) -> Result<(usize, usize)> {
        let widest = |(a, b): (u32, u32), &(c, d): &(u32, u32)| (a.max(c), b.max(d));
        let extents = self.fold(
            control,
            |row, targets| Ok((targets.fold((0, 0), widest).0 + 1, row.len() as u32)),
            |choices| Ok(choices.fold((0, 0), widest)),
        )?;
        Ok(extents.first().map_or((0, 0), |&(rows, columns)| (rows as usize, columns as usize)))
    }
}
