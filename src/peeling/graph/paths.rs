//! A set of tableaux as the paths of an acyclic graph, known here only by the lengths of rows.

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Ragged, to_prefix_sums};
use std::ops::Range;

/// While a graph is built, the target of an edge that finishes a tableau.
pub const END: u32 = u32::MAX - 1;
/// While a graph is built, the target of an edge after which no tableau can be finished.
pub const DEAD: u32 = u32::MAX;

/// A *state* has *choices* of the next row, and each choice has *edges* to later states: one for
/// each permutation that can remain under that row. States of one permutation share their choices.
///
/// Paths run from state 0 to the last one, which has no choices. The empty set has no states.
#[derive(Default)]
pub struct Paths {
    /// For each state, its choices, ascending.
    pub(in crate::peeling) choices: Ragged,
    /// For each choice, the targets of its edges. The number of an edge is its place among all
    /// these targets, taken end to end.
    pub(in crate::peeling) targets: Ragged,
    /// For each choice, the length of its row.
    pub(in crate::peeling) lengths: Vec<u32>,
    /// The most rows and cells that were asked for, if some paths may have more. Such a graph gives
    /// the right [shapes](Self::shapes), but it cannot be counted.
    pub(in crate::peeling) unmet_bounds: Option<(u32, u64)>,
}

impl Paths {
    pub fn is_end(&self, state: u32) -> bool {
        self.choices[state as usize].is_empty()
    }

    #[inline]
    pub(in crate::peeling) fn edges_of(&self, choice: u32) -> Range<usize> {
        self.targets.span(choice as usize)
    }

    pub fn edges(&self, state: usize) -> impl Iterator<Item = usize> {
        self.choices[state].iter().flat_map(|&choice| self.edges_of(choice))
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
        let &choice = choices.get(passed)?;
        Some(self.edges_of(choice).start.max(from))
    }

    #[inline]
    pub fn target(&self, edge: usize) -> u32 {
        self.targets.items()[edge]
    }

    /// Adds the states and choices of `later`, whose edges must all still lead to [`END`] or [`DEAD`].
    pub(in crate::peeling) fn append(&mut self, later: &Self) {
        let first = self.lengths.len() as u32;
        self.choices.append(&later.choices, |choice| choice + first);
        self.targets.append(&later.targets, |target| target);
        self.lengths.extend_from_slice(&later.lengths);
    }

    /// Adds the last state, and drops the states, choices and edges that do not lead there.
    ///
    /// `rows` is empty or has an item for each choice. The items of dropped choices are dropped too.
    pub(in crate::peeling) fn close<R>(
        &mut self,
        rows: &mut Vec<R>,
        control: &Control,
    ) -> Result<()> {
        let end = self.choices.len() as u32;
        self.choices.push([]);
        if self.targets.items().contains(&DEAD) {
            return self.drop_dead_ends(rows, control);
        }
        for target in self.targets.items_mut() {
            // `END` is larger than every state, so this replaces it by `end` without a branch.
            *target = end.min(*target);
        }
        Ok(())
    }

    /// The work of [`Self::close`] when some edge is [`DEAD`], once the last state has been added.
    fn drop_dead_ends<R>(&mut self, rows: &mut Vec<R>, control: &Control) -> Result<()> {
        let end = self.choices.len() as u32 - 1;
        let state_of = |target: u32| if target == END { end as usize } else { target as usize };
        // Whether each choice, and each state, leads to the last state.
        let mut is_kept = vec![false; self.lengths.len()];
        let mut is_alive = vec![true; end as usize + 1];
        let leads_on =
            |target: u32, is_alive: &[bool]| target != DEAD && is_alive[state_of(target)];
        let mut known_from = is_kept.len();
        let mut pace = control.pace();
        // Go from the last state to the first, as `fold` does. The choices from `known_from` on
        // have been decided.
        for (state, own) in self.choices.iter().enumerate().rev().skip(1) {
            while own.first().is_some_and(|&first| known_from > first as usize) {
                known_from -= 1;
                is_kept[known_from] =
                    self.targets[known_from].iter().any(|&target| leads_on(target, &is_alive));
            }
            is_alive[state] = own.iter().any(|&choice| is_kept[choice as usize]);
            pace.step(own.len() + 8)?;
        }
        if !is_alive[0] {
            *self = Self::default();
            rows.clear();
            return Ok(());
        }

        let new_states = renumbering(&is_alive);
        let new_choices = renumbering(&is_kept);
        let mut kept = Self::default();
        for choice in (0..is_kept.len()).filter(|&choice| is_kept[choice]) {
            let targets =
                self.targets[choice].iter().filter(|&&target| leads_on(target, &is_alive));
            kept.targets.push(targets.map(|&target| new_states[state_of(target)]));
            kept.lengths.push(self.lengths[choice]);
            pace.step(self.targets[choice].len())?;
        }
        for (state, own) in self.choices.iter().enumerate() {
            if is_alive[state] {
                let own = own.iter().filter(|&&choice| is_kept[choice as usize]);
                kept.choices.push(own.map(|&choice| new_choices[choice as usize]));
                pace.step(8)?;
            }
        }
        *self = kept;
        let mut marks = is_kept.into_iter();
        rows.retain(|_| marks.next() == Some(true));
        Ok(())
    }

    /// Computes a value for each state from those of later states, visiting each choice once.
    ///
    /// `of_choice` gets the length of the choice's row and the values of its targets. `of_state`
    /// gets the values of the state's choices.
    #[inline]
    pub(in crate::peeling) fn fold<T: Clone + Default>(
        &self,
        control: &Control,
        mut of_choice: impl FnMut(u32, Values<T>) -> Result<T>,
        mut of_state: impl FnMut(Values<T>) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut states = control.filled(self.choices.len(), T::default())?;
        let mut choices = control.filled(self.lengths.len(), T::default())?;
        let mut known_from = choices.len();
        let mut pace = control.pace();
        // The edges of a choice lead to later states, whose choices have larger numbers. So going
        // backwards, the choices from `known_from` on have their values.
        for (state, own) in self.choices.iter().enumerate().rev() {
            while own.first().is_some_and(|&first| known_from > first as usize) {
                known_from -= 1;
                let targets = &self.targets[known_from];
                choices[known_from] =
                    of_choice(self.lengths[known_from], Values::at(targets, &states))?;
                pace.step(4 * targets.len())?;
            }
            states[state] = of_state(Values::at(own, &choices))?;
            pace.step(4 * own.len())?;
        }
        Ok(states)
    }

    /// The number of paths from each state.
    pub fn counts(&self, control: &Control) -> Result<Vec<Integer>> {
        assert!(self.unmet_bounds.is_none(), "some paths may be outside the bounds");
        self.fold(
            control,
            |_, targets| Ok(targets.sum()),
            // Only the last state has no choices, and it has the empty path.
            |choices| Ok(if choices.is_empty() { Integer::ONE } else { choices.sum() }),
        )
    }

    pub fn count(&self, control: &Control) -> Result<Integer> {
        Ok(self.counts(control)?.into_iter().next().unwrap_or_default())
    }

    /// The most rows and the most columns of any path.
    pub fn extent(&self, control: &Control) -> Result<(usize, usize)> {
        let extents = self.fold(
            control,
            |length, targets| {
                // Rows get no longer further down, so this row is the longest.
                let below = PathExtent::largest(targets);
                Ok(PathExtent { rows: below.rows + 1, columns: length })
            },
            |choices| Ok(PathExtent::largest(choices)),
        )?;
        let whole = extents.first().copied().unwrap_or_default();
        Ok((whole.rows as usize, whole.columns as usize))
    }
}

/// The new number of each item, once those that are not kept are gone: the number of kept items
/// before it.
fn renumbering(is_kept: &[bool]) -> Vec<u32> {
    let mut numbers: Vec<u32> = is_kept.iter().copied().map(u32::from).collect();
    to_prefix_sums(&mut numbers);
    numbers
}

/// The most rows and the most columns of the paths from one state or choice.
#[derive(Clone, Copy, Default)]
struct PathExtent {
    rows: u32,
    columns: u32,
}

impl PathExtent {
    fn largest(extents: Values<Self>) -> Self {
        let mut largest = Self::default();
        for extent in extents {
            largest.rows = largest.rows.max(extent.rows);
            largest.columns = largest.columns.max(extent.columns);
        }
        largest
    }
}

/// The values that [`Paths::fold`] has computed for some states, or for some choices.
pub(in crate::peeling) struct Values<'a, T> {
    /// The numbers of those states or choices.
    numbers: std::slice::Iter<'a, u32>,
    all_values: &'a [T],
}

impl<'a, T> Values<'a, T> {
    #[inline]
    fn at(numbers: &'a [u32], all_values: &'a [T]) -> Self {
        Self { numbers: numbers.iter(), all_values }
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.numbers.len() == 0
    }
}

impl<'a, T> Iterator for Values<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        let &number = self.numbers.next()?;
        Some(&self.all_values[number as usize])
    }
}
