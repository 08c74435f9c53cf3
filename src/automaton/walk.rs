//! Lists the sequences of an automaton with their weights.
//!
//! The search is depth first over prefixes. Each prefix carries a sparse vector: for each state, the
//! number of paths that spell the prefix and end there. So every sequence comes out once, in order, with
//! its whole coefficient, and no map of sequences is ever merged. A prefix costs the edges of the states
//! that it reaches. Different prefixes are independent, so threads share them.

use super::{Automaton, cost};
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::storage::{Integer, Ragged, Terms, TermsBuilder};

/// The edges to follow on the calling thread before a job counts as worth sharing.
const WORK_BEFORE_THREADS: usize = 60_000;
const TASKS_PER_THREAD: usize = 48;

/// Why a walk ended early.
enum WalkError {
    /// A weight outgrew its type, and the walk must start again with a larger one.
    Overflow,
    Failed(Error),
}

impl From<Error> for WalkError {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

type Walked<T> = std::result::Result<T, WalkError>;

/// The default is 0.
trait Weight: Clone + Default + Send + Sync {
    fn of(number: &Integer) -> Self;
    fn is_zero(&self) -> bool;
    fn add_times(&mut self, other: &Self, times: u32, pace: &mut Pace) -> Result<()>;
    /// `None` after an overflow.
    fn coefficient(self) -> Option<Integer>;
}

/// Saturates, so that an overflow shows in every sequence that it reaches.
impl Weight for u64 {
    fn of(number: &Integer) -> Self {
        if let Integer::Small(small) = number { *small as Self } else { Self::MAX }
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn add_times(&mut self, other: &Self, times: u32, _: &mut Pace) -> Result<()> {
        *self = self.saturating_add(other.saturating_mul(times.into()));
        Ok(())
    }

    fn coefficient(self) -> Option<Integer> {
        i64::try_from(self).ok().map(Integer::Small)
    }
}

impl Weight for Integer {
    fn of(number: &Integer) -> Self {
        number.clone()
    }

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn add_times(&mut self, other: &Self, times: u32, pace: &mut Pace) -> Result<()> {
        let product = other.times(&Integer::Small(times.into()), pace)?;
        self.increase(&product, pace)
    }

    fn coefficient(self) -> Option<Integer> {
        Some(self)
    }
}

/// A sparse vector under construction: a dense one, and a list of the indices that are not zero.
struct SparseSum<W> {
    weights: Vec<W>,
    /// The first `count` are those indices. To avoid a branch, every index is written after them,
    /// and `count` goes up only if it was new. So the list is one longer than `weights`.
    touched: Vec<u32>,
    count: usize,
}

impl<W: Weight> SparseSum<W> {
    fn new(size: usize) -> Self {
        Self { weights: vec![W::default(); size], touched: vec![0; size + 1], count: 0 }
    }

    #[inline(always)]
    fn add(&mut self, edges: &[(u32, u32)], weight: &W, pace: &mut Pace) -> Result<()> {
        let mut count = self.count;
        for &(target, times) in edges {
            let sum = &mut self.weights[target as usize];
            self.touched[count] = target;
            count += usize::from(sum.is_zero());
            sum.add_times(weight, times, pace)?;
        }
        self.count = count;
        Ok(())
    }

    #[inline(always)]
    fn drain(&mut self) -> impl Iterator<Item = (u32, W)> {
        let touched = &self.touched[..std::mem::take(&mut self.count)];
        touched.iter().map(|&index| (index, std::mem::take(&mut self.weights[index as usize])))
    }
}

/// A prefix with the weights of the states that it reaches.
struct Task<W> {
    prefix: Vec<u32>,
    states: Vec<(u32, W)>,
}

struct Walker<'a, W> {
    automaton: &'a Automaton,
    states: SparseSum<W>,
    choices: SparseSum<W>,
    tails: SparseSum<W>,
    /// The choices reached, by label, and the labels in use.
    buckets: Vec<Vec<(u32, W)>>,
    labels: Vec<u32>,
    prefix: Vec<u32>,
    /// The prefixes still to visit, the next one last: (length, last label), and their states.
    pending: Vec<(usize, u32)>,
    pending_states: Ragged<(u32, W)>,
}

impl<'a, W: Weight> Walker<'a, W> {
    fn new(automaton: &'a Automaton, control: &Control) -> Result<Self> {
        let labels = automaton.labels.iter().max().map_or(0, |&label| label as usize + 1);
        Ok(Self {
            automaton,
            states: SparseSum::new(automaton.states.len()),
            choices: SparseSum::new(automaton.choices.len()),
            tails: SparseSum::new(automaton.tails.sequence_count()),
            buckets: control.filled(labels, Vec::new())?,
            labels: Vec::new(),
            prefix: Vec::new(),
            pending: Vec::new(),
            pending_states: Ragged::default(),
        })
    }

    fn start(&mut self, task: Task<W>) {
        self.prefix = task.prefix;
        self.pending.push((self.prefix.len(), self.prefix.last().copied().unwrap_or(0)));
        self.pending_states.push(task.states);
    }

    /// Moves to the next prefix, if there is one.
    fn next_prefix(&mut self) -> bool {
        let Some((length, label)) = self.pending.pop() else { return false };
        self.prefix.truncate(length.saturating_sub(1));
        self.prefix.extend((length > 0).then_some(label));
        true
    }

    /// If every state of the prefix is listed, adds up their tails and returns the work done.
    #[inline]
    fn add_tails(&mut self, pace: &mut Pace) -> Result<Option<usize>> {
        let states = &self.pending_states[self.pending.len()];
        let tails = &self.automaton.tails;
        let mut work = 8;
        if states.iter().any(|&(state, _)| tails.of(state).is_empty()) {
            return Ok(None);
        }
        for (state, weight) in states {
            self.tails.add(tails.of(*state), weight, pace)?;
            work += tails.of(*state).len();
        }
        self.tails.touched[..self.tails.count].sort_unstable();
        self.pending_states.truncate(self.pending.len());
        Ok(Some(work))
    }

    /// Queues the extensions of the prefix. Returns its own weight, and the work done.
    #[inline]
    fn extend(&mut self, pace: &mut Pace) -> Result<(W, usize)> {
        let automaton = self.automaton;
        let mut accepted = W::default();
        let mut work = 8;
        for (state, weight) in &self.pending_states[self.pending.len()] {
            let edges = &automaton.states[*state as usize];
            if edges.is_empty() {
                accepted.add_times(weight, 1, pace)?;
            }
            self.choices.add(edges, weight, pace)?;
            work += edges.len();
        }
        self.pending_states.truncate(self.pending.len());
        let limit = automaton.limit.as_ref().map(|limit| (limit, cost(&self.prefix)));
        for (choice, weight) in self.choices.drain() {
            if limit
                .is_some_and(|(limit, spent)| !limit.allows(spent, limit.least[choice as usize]))
            {
                continue;
            }
            let label = automaton.labels[choice as usize];
            let bucket = &mut self.buckets[label as usize];
            if bucket.is_empty() {
                self.labels.push(label);
            }
            bucket.push((choice, weight));
        }
        self.labels.sort_unstable();
        while let Some(label) = self.labels.pop() {
            for (choice, weight) in self.buckets[label as usize].drain(..) {
                let edges = &automaton.choices[choice as usize];
                self.states.add(edges, &weight, pace)?;
                work += edges.len();
            }
            self.pending.push((self.prefix.len() + 1, label));
            self.pending_states.push(self.states.drain());
        }
        Ok((accepted, work))
    }

    /// Visits prefixes until none is left or `allowance` is spent.
    fn run(&mut self, mut allowance: usize, control: &Control) -> Walked<Terms> {
        let mut terms = TermsBuilder::default();
        let mut pace = control.pace();
        let mut emit = |sequence: &[u32], weight: W| {
            if self
                .automaton
                .limit
                .as_ref()
                .is_some_and(|limit| !limit.allows(cost(sequence), (0, 0)))
            {
                return Ok(());
            }
            weight
                .coefficient()
                .map(|weight| terms.push(sequence, &weight))
                .ok_or(WalkError::Overflow)
        };
        while allowance > 0 && self.next_prefix() {
            let work = if let Some(work) = self.add_tails(&mut pace)? {
                let length = self.prefix.len();
                for (tail, weight) in self.tails.drain() {
                    self.automaton.tails.append_sequence(tail, &mut self.prefix);
                    emit(&self.prefix, weight)?;
                    self.prefix.truncate(length);
                }
                work
            } else {
                let (weight, work) = self.extend(&mut pace)?;
                if !weight.is_zero() {
                    emit(&self.prefix, weight)?;
                }
                work
            };
            allowance = allowance.saturating_sub(work);
            pace.step(work + self.prefix.len())?;
        }
        Ok(terms.finish())
    }

    /// Empties the queue into tasks, in order.
    fn take_tasks(&mut self, pace: &mut Pace) -> Result<Vec<Task<W>>> {
        let task = |(&(length, label), states): (&(usize, u32), &[(u32, W)])| {
            pace.step(length + states.len())?;
            let prefix = [&self.prefix[..length - 1], &[label]].concat();
            Ok(Task { prefix, states: states.to_vec() })
        };
        let tasks = self.pending.iter().zip(self.pending_states.iter()).rev().map(task).collect();
        self.pending.clear();
        self.pending_states.clear();
        tasks
    }

    /// Replaces each task that is not itself a sequence with its extensions.
    fn split(&mut self, tasks: Vec<Task<W>>, control: &Control) -> Result<Vec<Task<W>>> {
        let mut finer = Vec::new();
        let mut pace = control.pace();
        for task in tasks {
            control.check()?;
            if task
                .states
                .iter()
                .any(|&(state, _)| self.automaton.states[state as usize].is_empty())
            {
                finer.push(task);
            } else {
                self.start(task);
                self.next_prefix();
                self.extend(&mut pace)?;
                finer.extend(self.take_tasks(&mut pace)?);
            }
        }
        Ok(finer)
    }
}

impl Automaton {
    /// Each accepted sequence with its number of paths. No sequence may end in the label 0.
    pub fn sequences(&self, control: &Control) -> Result<Terms> {
        if self.roots.is_empty() {
            return Ok(Terms::default());
        }
        let narrow = if fast_path!("small-weights") {
            self.sequences_in::<u64>(control)
        } else {
            Err(WalkError::Overflow)
        };
        let walked = match narrow {
            Err(WalkError::Overflow) => self.sequences_in::<Integer>(control),
            walked => walked,
        };
        walked.map_err(|stop| match stop {
            WalkError::Failed(error) => error,
            WalkError::Overflow => unreachable!("big integers do not overflow"),
        })
    }

    fn sequences_in<W: Weight>(&self, control: &Control) -> Walked<Terms> {
        let mut walker = Walker::new(self, control)?;
        let states = self.roots.iter().map(|(root, weight)| (*root, W::of(weight))).collect();
        walker.start(Task { prefix: Vec::new(), states });
        let mut terms = walker.run(WORK_BEFORE_THREADS, control)?;
        let mut tasks = walker.take_tasks(&mut control.pace())?;
        if tasks.is_empty() {
            return Ok(terms);
        }
        let threads = control.threads();
        for _ in 0..8 {
            if tasks.len() < TASKS_PER_THREAD * threads {
                tasks = walker.split(tasks, control)?;
            }
        }
        let parts = control.map(
            tasks.into_iter(),
            true,
            || Walker::new(self, control),
            |walker, task| {
                let walker = walker.as_mut().map_err(|error| error.clone())?;
                walker.start(task);
                walker.run(usize::MAX, control)
            },
        )?;
        parts.into_iter().for_each(|part| terms.append(part));
        Ok(terms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    /// No expansion that fits in a test has such weights.
    #[test]
    fn weights_outgrow_64_bits_exactly() -> Result<()> {
        let control = Control::default();
        for depth in 1..=6 {
            let automaton =
                Automaton::explore([(vec![depth], Integer::ONE)], &control, |key, add_edge| {
                    key[0].checked_sub(1).map_or(Ok(()), |rest| {
                        (1..=2).try_for_each(|label| add_edge(label, &[rest], 1 << 31))
                    })
                })?;
            let sequences = automaton.sequences(&control)?;
            assert_eq!(sequences.len(), 1 << depth);
            sequences.try_for_each(&control, |_, weight| {
                assert_eq!(weight.to_big(), BigInt::from(1) << (31 * depth));
                Ok(())
            })?;
        }
        Ok(())
    }
}
