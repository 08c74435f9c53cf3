//! From a graph of tableaux to the much smaller automaton of their shapes.

use super::automaton::merge;
use super::tails::Tails;
use super::{Automaton, RowGraph};
use crate::control::Control;
use crate::error::Result;
use crate::storage::Interner;

impl Automaton {
    /// Forgets the entries of rows, and merges the states that then look alike.
    pub(super) fn of_shapes(graph: &RowGraph, control: &Control) -> Result<Self> {
        let _lease = control.lease_of(graph.bytes(), 1)?;
        let (mut states, mut choices) = (Interner::default(), Interner::default());
        let (mut state_edges, mut choice_edges) = (Vec::new(), Vec::new());
        let (mut state_lease, mut choice_lease) = (control.lease(), control.lease());
        let classes = graph.fold(
            control,
            |row, targets| {
                choice_edges.clear();
                choice_edges.extend(targets.map(|&state| (state, 1)));
                merge(&mut choice_edges);
                choice_edges.push((row.len() as u32, 0));
                choice_lease.resize(2 * choices.bytes())?;
                Ok(choices.intern(&choice_edges).0)
            },
            |offered| {
                state_edges.clear();
                state_edges.extend(offered.map(|&choice| (choice, 1)));
                merge(&mut state_edges);
                state_lease.resize(states.bytes())?;
                Ok(states.intern(&state_edges).0)
            },
        )?;
        let choices = choices.lists().iter().filter_map(<[_]>::split_last);
        let automaton = Self {
            root: classes.first().copied(),
            states: states.into_lists(),
            labels: choices.clone().map(|(&(length, _), _)| length).collect(),
            choices: choices.map(|(_, edges)| edges.iter().copied()).collect(),
            tails: Tails::default(),
        };
        Ok(Self { tails: Tails::new(&automaton, control)?, ..automaton })
    }
}
