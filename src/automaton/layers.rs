//! Automata found one label at a time, by a search that may run into dead ends.
//!
//! A forward pass finds the states of each depth from those of the depth before, and keeps the keys of
//! only those two layers. A backward pass then drops the states from which nothing is accepted, and
//! merges the others through a `Minimiser`. Both are linear in the number of steps.

use super::{Automaton, Minimiser};
use crate::control::Control;
use crate::error::Result;
use crate::limits::next_id;
use crate::storage::{Integer, Interner, Ragged, sort_by};

/// Receives a label, and the key of the next state.
pub type AddStep<'a> = &'a mut dyn FnMut(u32, &[u32]) -> Result<()>;

impl Automaton {
    /// `expand(depth, key, add_step)` adds the steps from a state, and says whether a sequence may
    /// also end there. The weights of the roots must be positive.
    pub fn in_layers(
        roots: impl IntoIterator<Item = (Vec<u32>, Integer)>,
        control: &Control,
        mut expand: impl FnMut(u32, &[u32], AddStep) -> Result<bool>,
    ) -> Result<Self> {
        let mut keys = Interner::roomy();
        let mut next = Interner::roomy();
        // For each state, layer after layer: its labels with their targets, and whether it accepts.
        let mut steps = Ragged::with_capacity(120, 120);
        let mut accepts = Vec::with_capacity(120);
        let mut depth = 0;
        let mut pace = control.pace();
        let number = |(key, weight): (Vec<u32>, _)| {
            pace.step(key.len() + 16)?;
            Ok((keys.intern(&key)?.0, weight))
        };
        let roots = roots.into_iter().map(number).collect::<Result<Vec<_>>>()?;
        control.begin(0);
        while !keys.lists().is_empty() {
            let first_target = accepts.len() + keys.lists().len();
            for key in keys.lists().iter() {
                accepts.push(steps.push_with(|steps| {
                    expand(depth, key, &mut |label, key| {
                        steps.push((label, next_id(first_target + next.intern(key)?.0 as usize)?));
                        pace.step(key.len() + 16)
                    })
                })?);
                pace.step(key.len() + 16)?;
            }
            control.advance(keys.lists().len());
            depth += 1;
            std::mem::swap(&mut keys, &mut next);
            next.clear();
        }
        // In an `Automaton`, a state that accepts has no choices. So a state here that both accepts and
        // goes on becomes two; `later` has those of each state, and a dead end has neither.
        let mut minimiser = Minimiser::default();
        let end = minimiser.state([].into_iter())?;
        let mut later = control.filled(accepts.len(), [None; 2])?;
        let mut alive = Vec::with_capacity(32);
        let mut choices = Vec::with_capacity(32);
        for (state, steps) in steps.iter().enumerate().rev() {
            alive.clear();
            for &(label, target) in steps {
                alive.extend(later[target as usize].iter().flatten().map(|&state| (label, state)));
            }
            sort_by(&mut alive, Ord::cmp, control)?;
            choices.clear();
            for group in alive.chunk_by(|a, b| a.0 == b.0) {
                choices.push(minimiser.choice(group[0].0, group.iter().map(|step| step.1))?);
                pace.step(group.len())?;
            }
            let going_on = (!choices.is_empty()).then(|| minimiser.state(choices.iter().copied()));
            later[state] = [accepts[state].then_some(end), going_on.transpose()?];
            pace.step(8 * steps.len() + 8)?;
        }
        let states = |(root, weight): (u32, Integer)| {
            later[root as usize].into_iter().flatten().map(move |state| (state, weight.clone()))
        };
        minimiser.finish(roots.into_iter().flat_map(states).collect(), control)
    }
}
