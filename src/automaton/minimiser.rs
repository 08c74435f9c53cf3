//! Builds an automaton from its end, merging the states that have the same future.
//!
//! This is hash-consing, the usual way to minimise an acyclic automaton. The targets of a state are
//! merged before it is, so two states are alike exactly when their sorted lists of edges are equal, and
//! a hash table finds that in time linear in the edges.

use super::{Automaton, Edge, Tails, merge};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Integer, Interner, Ragged};

/// With fewer choices than this, the whole walk takes less time than listing the tails would.
const CHOICES_WORTH_TAILS: usize = 100;

pub struct Minimiser {
    /// The edges of each distinct state, which lead to choices.
    states: Interner<Edge>,
    /// The edges of each distinct choice, which lead to states, and then the pair (label, 0).
    choices: Interner<Edge>,
    /// The edges of the state or choice at hand.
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
    /// Sets `edges` to the distinct targets, ascending, each with the number of times that it occurs.
    fn gather(&mut self, targets: impl Iterator<Item = u32>) {
        self.edges.clear();
        self.edges.extend(targets.map(|target| (target, 1)));
        merge(&mut self.edges);
    }

    /// The number of the choice that has this label and leads to these states. It is made if it is new.
    #[inline]
    pub fn choice(&mut self, label: u32, states: impl Iterator<Item = u32>) -> Result<u32> {
        self.gather(states);
        // Choices with different labels must not merge, so the label is added as a last, false edge.
        self.edges.push((label, 0));
        let (choice, _) = self.choices.intern(&self.edges)?;
        Ok(choice)
    }

    /// The number of the state that has these choices. It is made if it is new. The state with no
    /// choices is the one that accepts.
    #[inline]
    pub fn state(&mut self, choices: impl Iterator<Item = u32>) -> Result<u32> {
        self.gather(choices);
        let (state, _) = self.states.intern(&self.edges)?;
        Ok(state)
    }

    /// Takes over the states of `other`, whose choices lead to states of this one. Returns the number
    /// that each has here.
    pub fn absorb(&mut self, other: &Self, pace: &mut Pace) -> Result<Vec<u32>> {
        let mut new_choices = Vec::with_capacity(other.choices.lists().len());
        for list in other.choices.lists().iter() {
            new_choices.push(self.choices.intern(list)?.0);
            pace.step(list.len() + 16)?;
        }
        let mut new_states = Vec::with_capacity(other.states.lists().len());
        for edges in other.states.lists().iter() {
            self.edges.clear();
            self.edges.extend(edges.iter().map(|&(old, times)| (new_choices[old as usize], times)));
            merge(&mut self.edges);
            new_states.push(self.states.intern(&self.edges)?.0);
            pace.step(edges.len() + 16)?;
        }
        Ok(new_states)
    }

    /// The automaton that starts at `roots`, given as (state, weight). The weights must be positive.
    pub fn finish(self, roots: Vec<(u32, Integer)>, control: &Control) -> Result<Automaton> {
        // Take the label off the end of each choice's list.
        let choices = self.choices.lists();
        let mut edges = Ragged::with_capacity(choices.len(), choices.items().len());
        let mut labels = Vec::with_capacity(choices.len());
        for list in choices.iter() {
            let last = list.len() - 1;
            let (label, _) = list[last];
            labels.push(label);
            edges.push_slice(&list[..last]);
        }
        let mut automaton = Automaton {
            roots,
            states: self.states.into_lists(),
            labels,
            choices: edges,
            ..Automaton::default()
        };
        if automaton.labels.len() >= CHOICES_WORTH_TAILS && fast_path!("tails") {
            automaton.tails = Tails::new(&automaton, control)?;
        }
        Ok(automaton)
    }
}
