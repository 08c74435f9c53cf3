//! Builds an automaton from its end, merging the states that have the same future.
//!
//! This is hash-consing, the usual way to minimise an acyclic automaton. The targets of a state are
//! merged before it is, so two states are alike exactly when their sorted lists of edges are equal, and
//! a hash table finds that in time linear in the edges.

use super::{Automaton, Edge, Tails, merge};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Interner, Ragged};

/// Below this, a walk is over before tails could be listed.
const CHOICES_WORTH_TAILS: usize = 100;

pub struct Minimiser {
    states: Interner<Edge>,
    choices: Interner<Edge>,
    edges: Vec<Edge>,
}

impl Default for Minimiser {
    fn default() -> Self {
        Self {
            states: Interner::roomy(),
            choices: Interner::roomy(),
            edges: Vec::with_capacity(32),
        }
    }
}

impl Minimiser {
    fn gather(&mut self, targets: impl Iterator<Item = u32>) {
        self.edges.clear();
        self.edges.extend(targets.map(|target| (target, 1)));
        merge(&mut self.edges);
    }

    #[inline]
    pub fn choice(&mut self, label: u32, states: impl Iterator<Item = u32>) -> Result<u32> {
        self.gather(states);
        // Choices with different labels must not merge, so the label is added as a last, false edge.
        self.edges.push((label, 0));
        Ok(self.choices.intern(&self.edges)?.0)
    }

    /// With no choices, this is the state that accepts.
    #[inline]
    pub fn state(&mut self, choices: impl Iterator<Item = u32>) -> Result<u32> {
        self.gather(choices);
        Ok(self.states.intern(&self.edges)?.0)
    }

    /// The weights of the roots must be positive.
    pub fn finish(self, roots: Vec<(u32, Integer)>, control: &Control) -> Result<Automaton> {
        let choices = self.choices.lists().iter().filter_map(<[_]>::split_last);
        let mut edges =
            Ragged::with_capacity(self.choices.lists().len(), self.choices.lists().items().len());
        let mut labels = Vec::with_capacity(self.choices.lists().len());
        for (&(label, _), own) in choices {
            labels.push(label);
            edges.push_slice(own);
        }
        let automaton = Automaton {
            roots,
            states: self.states.into_lists(),
            labels,
            choices: edges,
            ..Automaton::default()
        };
        if automaton.labels.len() < CHOICES_WORTH_TAILS || !fast_path!("tails") {
            return Ok(automaton);
        }
        Ok(Automaton { tails: Tails::new(&automaton, control)?, ..automaton })
    }
}
