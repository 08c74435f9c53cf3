//! Automata found one label at a time, by a search that may run into dead ends.
//!
//! A forward pass finds the states of each depth from those of the depth before, and keeps the keys of
//! only those two layers. A backward pass then drops the states from which nothing is accepted, and
//! merges the others through a `Minimiser`. Both are linear in the number of steps.
//!
//! Threads share a large layer in both passes. Each first merges the equal things that it finds itself.
//! Most steps lead to something that has been seen, so little is left to merge between the threads.

use super::{Automaton, Minimiser};
use crate::control::{Control, Pace, ThreadShare};
use crate::error::Result;
use crate::storage::{Integer, Interner, Ragged, sort_by};
use std::ops::Range;

/// A layer with fewer steps than this is done sooner than threads can share it.
const STEPS_WORTH_THREADS: usize = 20_000;
const RUNS_PER_THREAD: usize = 16;

/// Receives a label, and the key of the next state.
pub type AddStep<'a> = &'a mut dyn FnMut(u32, &[u32]) -> Result<()>;

/// Consecutive states of one layer.
struct StateRun {
    /// For each state, the labels of its steps with the numbers of their targets in the next layer.
    steps: Ragged<(u32, u32)>,
    accepts: Vec<bool>,
}

type StateLayer = Vec<StateRun>;

fn step_count(layer: &StateLayer) -> usize {
    layer.iter().map(|run| run.steps.items().len()).sum()
}

/// What a state of a layer becomes in the automaton. There, a state that accepts has no choices. So one
/// that both accepts and goes on becomes two, and a dead end becomes none.
#[derive(Clone, Copy)]
struct Minimised {
    accepts: bool,
    going_on: Option<u32>,
}

impl Minimised {
    /// `end` is the state that accepts.
    fn states(self, end: u32) -> impl Iterator<Item = u32> {
        let accepting = if self.accepts { Some(end) } else { None };
        accepting.into_iter().chain(self.going_on)
    }
}

/// The outputs of all the threads, in the order of their tasks.
fn in_order<Output>(mut outputs: Vec<(usize, Output)>) -> impl Iterator<Item = Output> {
    outputs.sort_unstable_by_key(|&(task, _)| task);
    outputs.into_iter().map(|(_, output)| output)
}

struct ForwardPass<'a, NewScratch, Expand> {
    new_scratch: NewScratch,
    expand: Expand,
    depth: u32,
    control: &'a Control<'a>,
}

impl<Scratch, NewScratch, Expand> ForwardPass<'_, NewScratch, Expand>
where
    NewScratch: Fn() -> Scratch + Sync,
    Expand: Fn(&mut Scratch, u32, &[u32], AddStep) -> Result<bool> + Sync,
{
    /// The steps of some states. Their targets are numbered by `next`.
    fn run(
        &self,
        keys: &Ragged,
        states: Range<usize>,
        scratch: &mut Scratch,
        next: &mut Interner,
    ) -> Result<StateRun> {
        let mut steps = Ragged::with_capacity(states.len(), 4 * states.len());
        let mut accepts = Vec::with_capacity(states.len());
        let mut pace = self.control.pace();
        for key in states.map(|state| &keys[state]) {
            let is_accepting = steps.push_with(|steps| {
                (self.expand)(scratch, self.depth, key, &mut |label, next_key| {
                    steps.push((label, next.intern(next_key)?.0));
                    pace.step(next_key.len() + 16)
                })
            })?;
            accepts.push(is_accepting);
            pace.step(key.len() + 16)?;
        }
        Ok(StateRun { steps, accepts })
    }

    fn layer_on_threads(
        &self,
        keys: &Ragged,
        threads: usize,
        next: &mut Interner,
    ) -> Result<StateLayer> {
        let states_per_run = keys.len().div_ceil(RUNS_PER_THREAD * threads);
        let runs = keys.len().div_ceil(states_per_run);
        let shares = self.control.share(runs, &self.new_scratch, |own, scratch, run| {
            let first = run * states_per_run;
            self.run(keys, first..keys.len().min(first + states_per_run), scratch, own)
        })?;

        let mut layer = Vec::new();
        let mut pace = self.control.pace();
        for (number, ThreadShare { kept: own, outputs: mut runs }) in shares.into_iter().enumerate()
        {
            if number == 0 {
                *next = own;
            } else {
                let mut new_numbers = Vec::with_capacity(own.lists().len());
                for key in own.lists().iter() {
                    new_numbers.push(next.intern(key)?.0);
                    pace.step(key.len() + 16)?;
                }
                for (_, run) in &mut runs {
                    for (_, target) in run.steps.items_mut() {
                        *target = new_numbers[*target as usize];
                    }
                    pace.step(run.steps.items().len())?;
                }
            }
            layer.append(&mut runs);
        }
        Ok(in_order(layer).collect())
    }

    fn layers(mut self, mut keys: Interner) -> Result<Vec<StateLayer>> {
        let mut layers = Vec::new();
        let mut next = Interner::roomy();
        let mut scratch = (self.new_scratch)();
        let mut steps_per_state = 16;
        while !keys.lists().is_empty() {
            let states = keys.lists().len();
            let is_large = states * steps_per_state >= STEPS_WORTH_THREADS;
            let threads = if is_large { self.control.threads() } else { 1 };
            let layer = if threads > 1 {
                self.layer_on_threads(keys.lists(), threads, &mut next)?
            } else {
                vec![self.run(keys.lists(), 0..states, &mut scratch, &mut next)?]
            };
            steps_per_state = 2 + step_count(&layer) / states;
            layers.push(layer);
            self.control.advance(states);
            self.depth += 1;
            std::mem::swap(&mut keys, &mut next);
            next.clear();
        }
        Ok(layers)
    }
}

/// The lists that the backward pass uses again for each state.
struct BackwardPass<'a> {
    /// The labels of the steps that are no dead ends, with their states in the automaton.
    alive: Vec<(u32, u32)>,
    choices: Vec<u32>,
    /// The state that accepts.
    end: u32,
    pace: Pace<'a>,
    control: &'a Control<'a>,
}

impl<'a> BackwardPass<'a> {
    fn new(end: u32, control: &'a Control) -> Self {
        let alive = Vec::with_capacity(32);
        Self { alive, choices: Vec::with_capacity(32), end, pace: control.pace(), control }
    }

    /// What the states of a run become, given what those of the next layer have become.
    fn run(
        &mut self,
        run: &StateRun,
        later: &[Minimised],
        minimiser: &mut Minimiser,
    ) -> Result<Vec<Minimised>> {
        let mut minimised = Vec::with_capacity(run.accepts.len());
        for (steps, &accepts) in run.steps.iter().zip(&run.accepts) {
            self.alive.clear();
            for &(label, target) in steps {
                for state in later[target as usize].states(self.end) {
                    self.alive.push((label, state));
                }
            }
            sort_by(&mut self.alive, Ord::cmp, self.control)?;
            self.choices.clear();
            for group in self.alive.chunk_by(|a, b| a.0 == b.0) {
                let label = group[0].0;
                self.choices.push(minimiser.choice(label, group.iter().map(|&(_, state)| state))?);
                self.pace.step(group.len())?;
            }
            let going_on = match self.choices.is_empty() {
                true => None,
                false => Some(minimiser.state(self.choices.iter().copied())?),
            };
            minimised.push(Minimised { accepts, going_on });
            self.pace.step(8 * steps.len() + 8)?;
        }
        Ok(minimised)
    }

    fn layer(
        &mut self,
        layer: &StateLayer,
        later: &[Minimised],
        minimiser: &mut Minimiser,
    ) -> Result<Vec<Minimised>> {
        if let [whole] = &layer[..] {
            return self.run(whole, later, minimiser);
        }
        let Self { end, control, .. } = *self;
        let new_pass = || Self::new(end, control);
        let shares = control
            .share(layer.len(), new_pass, |own, pass, run| pass.run(&layer[run], later, own))?;

        let mut minimised = Vec::new();
        for ThreadShare { kept: own, outputs: mut runs } in shares {
            let new_numbers = minimiser.absorb(&own, &mut self.pace)?;
            for state in runs.iter_mut().flat_map(|(_, run)| run) {
                state.going_on = state.going_on.map(|old| new_numbers[old as usize]);
            }
            minimised.append(&mut runs);
        }
        Ok(in_order(minimised).flatten().collect())
    }
}

impl Automaton {
    /// `expand(scratch, depth, key, add_step)` adds the steps from a state, and says whether a sequence
    /// may also end there. Each thread has one scratch value. The weights of the roots must be positive.
    pub fn in_layers<Scratch>(
        roots: Vec<(Vec<u32>, Integer)>,
        control: &Control,
        new_scratch: impl Fn() -> Scratch + Sync,
        expand: impl Fn(&mut Scratch, u32, &[u32], AddStep) -> Result<bool> + Sync,
    ) -> Result<Self> {
        let mut keys = Interner::roomy();
        let mut numbered_roots = Vec::with_capacity(roots.len());
        let mut pace = control.pace();
        for (key, weight) in roots {
            numbered_roots.push((keys.intern(&key)?.0, weight));
            pace.step(key.len() + 16)?;
        }
        control.begin(0);
        let layers = ForwardPass { new_scratch, expand, depth: 0, control }.layers(keys)?;

        let mut minimiser = Minimiser::default();
        let end = minimiser.state([].into_iter())?;
        let mut backward_pass = BackwardPass::new(end, control);
        let mut minimised = Vec::new();
        for layer in layers.into_iter().rev() {
            minimised = backward_pass.layer(&layer, &minimised, &mut minimiser)?;
        }

        let mut roots = Vec::new();
        for (root, weight) in numbered_roots {
            roots.extend(minimised[root as usize].states(end).map(|state| (state, weight.clone())));
        }
        minimiser.finish(roots, control)
    }
}
