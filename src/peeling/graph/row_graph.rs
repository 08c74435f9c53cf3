//! The graph of a set of tableaux, with the rows themselves.

use super::builder::Builder;
use super::paths::{DEAD, END, Paths};
use super::states::Search;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, Permutation};
use crate::limits::next_id;
use crate::peeling::peeler::{Row, with_width};
use crate::storage::{Interner, Ragged};
use crate::tableau::Bounds;

#[derive(Default)]
pub struct RowGraph {
    pub paths: Paths,
    /// The rows that occur.
    rows: Ragged,
    /// For each edge, the number of its row in `rows`.
    row_of: Vec<u32>,
}

/// Receives a row, and the key of the state after it.
pub type AddRow<'a> = &'a mut dyn FnMut(&[u32], &[u32]) -> Result<()>;

impl RowGraph {
    /// The increasing tableaux of `u`, in letters from 0, as for [`Paths::of`].
    pub fn of(u: &Permutation, bounds: &Bounds, control: &Control) -> Result<Self> {
        let search = Search { bounds, is_listing: true, control };
        with_width!(u.degree(), W => {
            let (paths, rows) = Builder::<W>::new(u, search).finish()?;
            let mut distinct = Interner::default();
            let mut letters = Vec::new();
            let mut pace = control.pace();
            let mut row_of_choice = Vec::with_capacity(rows.len());
            for row in &rows {
                letters.clear();
                letters.extend(row.letters());
                pace.step(letters.len() + 8)?;
                let (number, _) = distinct.intern(&letters)?;
                row_of_choice.push(number);
            }
            Ok(Self::new(paths, distinct.into_lists(), &row_of_choice))
        })
    }

    fn new(paths: Paths, rows: Ragged, row_of_choice: &[u32]) -> Self {
        let mut row_of = Vec::new();
        for (&row, edges) in row_of_choice.iter().zip(paths.targets.lengths()) {
            row_of.extend(std::iter::repeat_n(row, edges as usize));
        }
        Self { paths, rows, row_of }
    }

    #[inline]
    pub fn row(&self, edge: usize) -> &[u32] {
        &self.rows[self.row_of[edge] as usize]
    }

    pub(in crate::peeling) fn row_of_choice(&self, choice: usize) -> &[u32] {
        self.row(self.paths.edges_of(choice as u32).start)
    }

    pub fn edge_count(&self) -> usize {
        self.row_of.len()
    }

    pub fn entries_mut(&mut self) -> &mut [u32] {
        self.rows.items_mut()
    }

    pub fn largest_entry(&self) -> u32 {
        self.rows.items().iter().copied().max().unwrap_or(0)
    }

    pub fn rename_to_letters(&mut self, alphabet: &Alphabet) {
        alphabet.to_letters(self.rows.items_mut());
    }

    /// The graph of one tableau.
    pub fn path(rows: Ragged) -> Self {
        let height = rows.len() as u32;
        // State i has only the choice i, which leads to state i + 1. The last state has no choice.
        let paths = Paths {
            choices: (0..=height).map(|state| state..height.min(state + 1)).collect(),
            targets: (1..=height).map(|state| [state]).collect(),
            lengths: rows.lengths().collect(),
            unmet_bounds: None,
        };
        Self { paths, rows, row_of: (0..height).collect() }
    }

    /// Builds a graph by breadth-first search from `root`, and drops its dead ends.
    ///
    /// A state is named by a *key*, any list of numbers. `expand` adds the edges of a state, or
    /// returns true if paths end there. States at different depths must have different keys, so
    /// that edges lead only to later states.
    ///
    /// If `keys_hold_rows`, a key must determine the row that led to it. Then all edges into a state
    /// are one shared choice, and the edges of a state do not keep the order in which they were added.
    pub fn unfold(
        root: &[u32],
        keys_hold_rows: bool,
        control: &Control,
        mut expand: impl FnMut(&[u32], AddRow) -> Result<bool>,
    ) -> Result<Self> {
        let mut keys = Interner::default();
        let mut rows = Interner::default();
        let mut paths = Paths::default();
        // For each key that has been expanded: its state in `paths`, or `END`, or `DEAD`.
        let mut states = Vec::new();
        let mut row_of_choice = Vec::new();
        // The key being expanded, and its choices.
        let mut key = Vec::new();
        let mut own = Vec::new();
        let mut pace = control.pace();
        keys.intern(root)?;
        while states.len() < keys.lists().len() {
            keys.get(states.len() as u32).clone_into(&mut key);
            own.clear();
            let is_end = expand(&key, &mut |row, next| {
                let (target, is_new) = keys.intern(next)?;
                if keys_hold_rows && !is_new {
                    // Each key but the root added one choice when it was new, so the choice that
                    // leads to key k is number k − 1.
                    own.push(target - 1);
                } else {
                    own.push(next_id(paths.lengths.len())?);
                    paths.targets.push([target]);
                    paths.lengths.push(row.len() as u32);
                    let (number, _) = rows.intern(row)?;
                    row_of_choice.push(number);
                }
                pace.step(row.len() + next.len() + 16)
            })?;
            own.sort_unstable();
            let state = if is_end {
                END
            } else if own.is_empty() {
                DEAD
            } else {
                paths.choices.len() as u32
            };
            states.push(state);
            if !own.is_empty() {
                paths.choices.push_slice(&own);
            }
            pace.step(key.len())?;
        }
        if states[0] == DEAD {
            return Ok(Self::default());
        }
        // So far the target of each edge is the number of a key.
        for target in paths.targets.items_mut() {
            *target = states[*target as usize];
        }
        paths.close(&mut row_of_choice, control)?;
        Ok(Self::new(paths, rows.into_lists(), &row_of_choice))
    }

    /// The paths of one shape, in the same order.
    pub fn restricted(&self, shape: &[u32], control: &Control) -> Result<Self> {
        if self.paths.choices.is_empty() {
            return Ok(Self::default());
        }
        // A key is a state of this graph, and the number of rows above that state.
        Self::unfold(&[0, 0], false, control, |key, add_edge| {
            let state = key[0];
            let depth = key[1];
            let paths = &self.paths;
            let Some(&length) = shape.get(depth as usize) else { return Ok(paths.is_end(state)) };
            for &choice in &paths.choices[state as usize] {
                if paths.lengths[choice as usize] == length {
                    for edge in paths.edges_of(choice) {
                        add_edge(self.row(edge), &[paths.target(edge), depth + 1])?;
                    }
                }
            }
            Ok(false)
        })
    }
}
