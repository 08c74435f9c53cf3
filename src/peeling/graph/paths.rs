//! A set of tableaux as the paths of an acyclic graph, known here only by the lengths of rows.

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Ragged, to_prefix_sums};
use std::ops::Range;

/// While a graph is built, these stand for the state where paths end, and for no state.
pub const END: u32 = u32::MAX - 1;
pub const DEAD: u32 = u32::MAX;

/// A *state* has *choices* of the next row, and each choice has *edges* to later states: one for
/// each permutation that can remain under that row. States of one permutation share their choices.
///
/// Paths run from state 0 to the last one, which has no choices. The empty set has no states.
#[derive(Default)]
pub struct Paths {
    /// For each state, its choices, ascending.
    pub(in crate::peeling) choices: Ragged,
    /// For each choice, the targets of its edges. Edges are numbered as the items.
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
        Some(self.edges_of(*choices.get(passed)?).start.max(from))
    }

    #[inline]
    pub fn target(&self, edge: usize) -> u32 {
        self.targets.items()[edge]
    }

    /// Adds the states and choices of `later`, whose edges are not yet resolved.
    pub(in crate::peeling) fn append(&mut self, later: &Self) {
        let first = self.lengths.len() as u32;
        self.choices.append(&later.choices, |choice| choice + first);
        self.targets.append(&later.targets, |target| target);
        self.lengths.extend_from_slice(&later.lengths);
    }

    /// Adds the last state, and drops what does not lead there. If anything is dropped, this says
    /// which choices were kept.
    pub(in crate::peeling) fn close(&mut self, control: &Control) -> Result<Option<Vec<bool>>> {
        let end = self.choices.len() as u32;
        self.choices.push([]);
        if !self.targets.items().contains(&DEAD) {
            self.targets.items_mut().iter_mut().for_each(|target| *target = end.min(*target));
            return Ok(None);
        }
        let mut is_kept = vec![false; self.lengths.len()];
        let mut is_alive = vec![true; end as usize + 1];
        let leads_on =
            |target: u32, is_alive: &[bool]| target != DEAD && is_alive[target.min(end) as usize];
        let mut known_from = is_kept.len();
        let mut pace = control.pace();
        // From the last state to the first, as in `fold`.
        for (state, own) in self.choices.iter().enumerate().rev().skip(1) {
            while own.first().is_some_and(|&first| known_from > first as usize) {
                known_from -= 1;
                is_kept[known_from] =
                    self.targets[known_from].iter().any(|&target| leads_on(target, &is_alive));
            }
            is_alive[state] = own.iter().any(|&choice| is_kept[choice as usize]);
            pace.step(own.len() + 8)?;
        }
        // What is kept gets a new number: the count of those kept before it.
        let numbers = |marks: &[bool]| {
            let mut numbers: Vec<u32> = marks.iter().copied().map(u32::from).collect();
            to_prefix_sums(&mut numbers);
            numbers
        };
        let states = numbers(&is_alive);
        let choices = numbers(&is_kept);
        let mut kept = Self::default();
        if !is_alive[0] {
            *self = kept;
            return Ok(Some(Vec::new()));
        }
        for choice in (0..is_kept.len()).filter(|&choice| is_kept[choice]) {
            let targets =
                self.targets[choice].iter().filter(|&&target| leads_on(target, &is_alive));
            kept.targets.push(targets.map(|&target| states[target.min(end) as usize]));
            kept.lengths.push(self.lengths[choice]);
            pace.step(self.targets[choice].len())?;
        }
        for (own, _) in self.choices.iter().zip(&is_alive).filter(|(_, is_alive)| **is_alive) {
            let own = own.iter().filter(|&&choice| is_kept[choice as usize]);
            kept.choices.push(own.map(|&choice| choices[choice as usize]));
            pace.step(8)?;
        }
        *self = kept;
        Ok(Some(is_kept))
    }

    /// Computes a value for each state from those of later states, visiting each choice once.
    /// `of_choice` gets the length of the row.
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
                    of_choice(self.lengths[known_from], Values(targets.iter(), &states))?;
                pace.step(4 * targets.len())?;
            }
            states[state] = of_state(Values(own.iter(), &choices))?;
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
            |choices| Ok(if choices.0.len() == 0 { Integer::ONE } else { choices.sum() }),
        )
    }

    pub fn count(&self, control: &Control) -> Result<Integer> {
        Ok(self.counts(control)?.into_iter().next().unwrap_or_default())
    }

    /// The most rows and the most columns of any path.
    pub fn extent(&self, control: &Control) -> Result<(usize, usize)> {
        let widest = |(a, b): (u32, u32), &(c, d): &(u32, u32)| (a.max(c), b.max(d));
        let extents = self.fold(
            control,
            |length, targets| Ok((targets.fold((0, 0), widest).0 + 1, length)),
            |choices| Ok(choices.fold((0, 0), widest)),
        )?;
        Ok(extents.first().map_or((0, 0), |&(rows, columns)| (rows as usize, columns as usize)))
    }
}

/// The values of some states or choices.
pub(in crate::peeling) struct Values<'a, T>(std::slice::Iter<'a, u32>, &'a [T]);

impl<'a, T> Iterator for Values<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.0.next().map(|&index| &self.1[index as usize])
    }
}
