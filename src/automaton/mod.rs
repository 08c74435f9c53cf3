//! Weighted acyclic automata. The sequences of labels that one accepts are shapes or exponents.

mod tails;
mod walk;

use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Interner, Ragged};
use tails::Tails;

/// A target, and the number of parallel edges to it.
pub type Edge = (u32, u32);

/// States lead to choices, which have a label and lead to states. A state without choices
/// accepts, and every state leads to one.
#[derive(Default)]
pub struct Automaton {
    /// `None` if no sequence is accepted.
    root: Option<u32>,
    states: Ragged<Edge>,
    choices: Ragged<Edge>,
    labels: Vec<u32>,
    tails: Tails,
}

/// Receives a label, the key of the next state, and the number of ways.
pub type AddEdge<'a> = &'a mut dyn FnMut(u32, &[u32], u32) -> Result<()>;

/// Sorts edges and merges those with one target, as far as their number fits.
pub fn merge<Target: Ord + Copy>(edges: &mut Vec<(Target, u32)>) {
    edges.sort_unstable_by_key(|&(target, _)| target);
    edges.dedup_by(|later, kept| {
        let sum = if later.0 == kept.0 { kept.1.checked_add(later.1) } else { None };
        kept.1 = sum.unwrap_or(kept.1);
        sum.is_some()
    });
}

impl Automaton {
    /// An automaton whose edges all lead to earlier states, so that its tails can be listed.
    pub fn from_bottom_up(
        root: Option<u32>,
        states: Ragged<Edge>,
        choices: Ragged<Edge>,
        labels: Vec<u32>,
        control: &Control,
    ) -> Result<Self> {
        let automaton = Self { root, states, choices, labels, tails: Tails::default() };
        Ok(Self { tails: Tails::new(&automaton, control)?, ..automaton })
    }

    /// Builds an automaton by search from `root`; `expand` adds the edges of a state.
    pub fn explore(
        root: &[u32],
        control: &Control,
        mut expand: impl FnMut(&[u32], AddEdge) -> Result<()>,
    ) -> Result<Self> {
        let mut automaton = Self { root: Some(0), ..Self::default() };
        let (mut keys, mut key, mut found) = (Interner::default(), Vec::new(), Vec::new());
        let mut pace = control.pace();
        control.begin(0);
        keys.intern(root)?;
        while automaton.states.len() < keys.lists().len() {
            keys.get(automaton.states.len() as u32).clone_into(&mut key);
            found.clear();
            expand(&key, &mut |label, next, ways| {
                found.push((label, (keys.intern(next)?.0, ways)));
                pace.step(next.len() + 16)
            })?;
            found.sort_unstable_by_key(|&(label, _)| label);
            let first = automaton.labels.len() as u32;
            for group in found.chunk_by(|a, b| a.0 == b.0) {
                automaton.labels.push(group[0].0);
                automaton.choices.push(group.iter().map(|&(_, edge)| edge));
            }
            automaton
                .states
                .push((first..next_id(automaton.labels.len())?).map(|choice| (choice, 1)));
            control.advance(1);
        }
        Ok(automaton)
    }
}
