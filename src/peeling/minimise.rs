//! From a graph of tableaux to the much smaller automaton of their shapes.

use super::RowGraph;
use crate::automaton::{Automaton, merge};
use crate::control::Control;
use crate::error::Result;
use crate::storage::Interner;

impl RowGraph {
    /// Forgets the entries of rows, and merges the states that then look alike.
    pub fn shapes(&self, control: &Control) -> Result<Automaton> {
        let (mut states, mut choices) = (Interner::default(), Interner::default());
        let (mut state_edges, mut choice_edges) = (Vec::new(), Vec::new());
        let classes = self.fold(
            control,
            |row, targets| {
                choice_edges.clear();
                choice_edges.extend(targets.map(|&state| (state, 1)));
                merge(&mut choice_edges);
                // The label rides at the end of the edges, so that it counts in the comparison.
                choice_edges.push((row.len() as u32, 0));
                Ok(choices.intern(&choice_edges)?.0)
            },
            |own| {
                state_edges.clear();
                state_edges.extend(own.map(|&choice| (choice, 1)));
                merge(&mut state_edges);
                Ok(states.intern(&state_edges)?.0)
            },
        )?;
        let choices = choices.lists().iter().filter_map(<[_]>::split_last);
        let labels = choices.clone().map(|(&(length, _), _)| length).collect();
        let edges = choices.map(|(_, edges)| edges.iter().copied()).collect();
        let root = classes.first().copied();
        Automaton::from_bottom_up(root, states.into_lists(), edges, labels, control)
    }
}
