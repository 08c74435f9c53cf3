//! Weighted acyclic automata, which hold a sum of many terms in little space.
//!
//! A path spells a *sequence* of labels: the parts of a shape, or the exponents of a monomial. The
//! coefficient of a sequence is the number of its paths. An algorithm describes its objects row by row
//! as such an automaton, in which objects that have the same future share a state, and one walk then
//! lists the terms.
//!
//! | file | job |
//! |---|---|
//! | `mod`, `layers` | two ways to build one from a rule for the next label |
//! | `minimiser` | merges the states that have the same future |
//! | `tails` | lists in advance the sequences of the states near the end |
//! | `walk` | lists all sequences with their coefficients |

mod layers;
mod minimiser;
mod tails;
mod walk;

pub use layers::AddStep;
pub use minimiser::Minimiser;

use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Integer, Interner, Ragged, sort_by};
use tails::Tails;

/// A target, and the number of parallel edges to it.
pub type Edge = (u32, u32);

/// States lead to choices, which have a label and lead to states. A state without choices
/// accepts, and every state leads to one.
#[derive(Default)]
pub struct Automaton {
    /// The states to start from, with their weights.
    roots: Vec<(u32, Integer)>,
    states: Ragged<Edge>,
    choices: Ragged<Edge>,
    labels: Vec<u32>,
    tails: Tails,
    limit: Option<Limit>,
}

/// A bound on the sequences that are listed.
struct Limit {
    /// The most labels in a sequence, and their greatest sum.
    most: Cost,
    /// For each choice, the fewest labels and the least sum of any sequence from there on.
    least: Vec<Cost>,
}

/// (number of labels, their sum).
type Cost = (u64, u64);

impl Limit {
    #[inline]
    fn allows(&self, (count, sum): Cost, (more, added): Cost) -> bool {
        count + more <= self.most.0 && sum + added <= self.most.1
    }
}

fn cost(sequence: &[u32]) -> Cost {
    (sequence.len() as u64, sequence.iter().copied().map(u64::from).sum())
}

/// Receives a label, the key of the next state, and the number of ways.
pub type AddEdge<'a> = &'a mut dyn FnMut(u32, &[u32], u32) -> Result<()>;

/// Sorts edges and merges those with one target, as far as their number fits.
pub fn merge<Target: Ord + Copy>(edges: &mut Vec<(Target, u32)>) {
    edges.sort_unstable_by_key(|&(target, _)| target);
    edges.dedup_by(|later, kept| {
        if later.0 == kept.0
            && let Some(sum) = kept.1.checked_add(later.1)
        {
            kept.1 = sum;
            return true;
        }
        false
    });
}

impl Automaton {
    /// Keeps the sequences of at most `count` labels that add up to at most `sum`. The automaton
    /// must come from a [`Minimiser`].
    pub fn within(self, count: u32, sum: u64) -> Self {
        if (count, sum) == (u32::MAX, u64::MAX) {
            return self;
        }
        let least_of = |edges: &[Edge], costs: &[Cost]| {
            let costs = edges.iter().map(|&(target, _)| costs[target as usize]);
            costs.reduce(|a, b| (a.0.min(b.0), a.1.min(b.1))).unwrap_or((0, 0))
        };
        let mut by_state = Vec::with_capacity(self.states.len());
        let mut least = Vec::with_capacity(self.labels.len());
        for edges in self.states.iter() {
            // The choices of a state, and the states that those lead to, come before it.
            while edges.last().is_some_and(|&(last, _)| last as usize >= least.len()) {
                let (count, sum) = least_of(&self.choices[least.len()], &by_state);
                least.push((count + 1, sum + u64::from(self.labels[least.len()])));
            }
            by_state.push(least_of(edges, &least));
        }
        Self { limit: Some(Limit { most: (count.into(), sum), least }), ..self }
    }

    /// Builds an automaton by breadth-first search from `roots`, whose weights must be positive.
    ///
    /// A state is named by a *key*, any list of numbers. `expand` adds the edges of a state; one
    /// that gets none accepts, so there must be no dead ends.
    pub fn explore(
        roots: impl IntoIterator<Item = (Vec<u32>, Integer)>,
        control: &Control,
        mut expand: impl FnMut(&[u32], AddEdge) -> Result<()>,
    ) -> Result<Self> {
        let mut automaton = Self::default();
        let mut keys = Interner::default();
        let mut key = Vec::new();
        let mut found = Vec::new();
        let mut pace = control.pace();
        control.begin(0);
        for (key, weight) in roots {
            automaton.roots.push((keys.intern(&key)?.0, weight));
            pace.step(key.len())?;
        }
        while automaton.states.len() < keys.lists().len() {
            keys.get(automaton.states.len() as u32).clone_into(&mut key);
            found.clear();
            expand(&key, &mut |label, next, ways| {
                found.push((label, (keys.intern(next)?.0, ways)));
                pace.step(next.len() + 16)
            })?;
            sort_by(&mut found, |a, b| a.0.cmp(&b.0), control)?;
            let first = automaton.labels.len() as u32;
            for group in found.chunk_by(|a, b| a.0 == b.0) {
                automaton.labels.push(group[0].0);
                automaton.choices.push(group.iter().map(|&(_, edge)| edge));
                pace.step(group.len())?;
            }
            let own_choices = first..next_id(automaton.labels.len())?;
            automaton.states.push(own_choices.map(|choice| (choice, 1)));
            control.advance(1);
        }
        Ok(automaton)
    }
}
