//! Lists the sequences of an automaton with their weights.
//!
//! The search is depth first over prefixes. Each prefix carries a sparse vector: for each state, the
//! number of paths that spell the prefix and end there. So every sequence comes out once, in order, with
//! its whole coefficient, and no map of sequences is ever merged. A prefix costs the edges of the states
//! that it reaches. Different prefixes are independent, so threads share them.

use super::{Automaton, Edge, cost};
use crate::control::{Control, Pace};
use crate::error::{Error, Result};
use crate::storage::{Integer, Ragged, Terms, TermsBuilder};

/// The edges to follow on the calling thread before a job counts as worth sharing.
const WORK_BEFORE_THREADS: usize = 60_000;
const TASKS_PER_THREAD: usize = 48;
/// The most times that the tasks are split in order to have enough of them.
const MOST_SPLITS: usize = 8;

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

/// A number of paths. `Default` must give 0.
trait Weight: Clone + Default + Send + Sync {
    fn of(number: &Integer) -> Self;
    fn is_zero(&self) -> bool;
    /// Adds `other` × `times`.
    fn add_times(&mut self, other: &Self, times: u32, pace: &mut Pace) -> Result<()>;
    /// The weight as an integer, or `None` if it may have overflowed.
    fn coefficient(self) -> Option<Integer>;
}

/// A weight that overflows stays at `u64::MAX`, and so does every weight that it is added to. So an
/// overflow anywhere shows in the coefficient of some sequence.
impl Weight for u64 {
    fn of(number: &Integer) -> Self {
        match number {
            Integer::Small(small) => *small as Self,
            Integer::Big(_) => Self::MAX,
        }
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

/// A sparse vector under construction: a dense vector, and a list of its indices that are not zero.
struct SparseSum<W> {
    weights: Vec<W>,
    /// The first `count` items are the indices of the weights that are not zero. There is one more
    /// item than there are weights, as [`Self::add`] writes one place beyond the first `count`.
    touched: Vec<u32>,
    count: usize,
}

impl<W: Weight> SparseSum<W> {
    fn new(size: usize) -> Self {
        Self { weights: vec![W::default(); size], touched: vec![0; size + 1], count: 0 }
    }

    /// Adds `weight` to the target of each edge, once for each parallel edge.
    #[inline(always)]
    fn add(&mut self, edges: &[Edge], weight: &W, pace: &mut Pace) -> Result<()> {
        let mut count = self.count;
        for &(target, times) in edges {
            let sum = &mut self.weights[target as usize];
            // Appends the target to `touched` if its weight was zero. To avoid a branch in this hot
            // loop, the target is always written, and is kept only by raising `count`.
            self.touched[count] = target;
            count += usize::from(sum.is_zero());
            sum.add_times(weight, times, pace)?;
        }
        self.count = count;
        Ok(())
    }

    /// Makes [`Self::drain`] go by ascending index.
    #[inline(always)]
    fn sort(&mut self) {
        self.touched[..self.count].sort_unstable();
    }

    /// Takes out each (index, weight) that is not zero. The iterator must be run to its end, and the
    /// vector is then zero.
    #[inline(always)]
    fn drain(&mut self) -> impl Iterator<Item = (u32, W)> {
        let count = std::mem::take(&mut self.count);
        let touched = &self.touched[..count];
        touched.iter().map(|&index| (index, std::mem::take(&mut self.weights[index as usize])))
    }
}

/// A prefix with the weights of the states that it reaches.
struct Task<W> {
    prefix: Vec<u32>,
    states: Vec<(u32, W)>,
}

/// A prefix that is still to be visited. All its labels but the last are those that
/// [`Walker::prefix`] starts with, since the search is depth first.
#[derive(Clone, Copy)]
struct PendingPrefix {
    length: usize,
    /// Means nothing if the length is 0.
    last_label: u32,
}

/// The search on one thread.
struct Walker<'a, W> {
    automaton: &'a Automaton,
    /// Scratch space for adding up weights on states, on choices and on tails.
    states: SparseSum<W>,
    choices: SparseSum<W>,
    tails: SparseSum<W>,
    /// For each label, the choices with that label that the current prefix reaches, with their weights.
    buckets: Vec<Vec<(u32, W)>>,
    /// The labels whose buckets are not empty.
    labels: Vec<u32>,
    /// The current prefix.
    prefix: Vec<u32>,
    /// The prefixes still to visit, with the next one last.
    pending: Vec<PendingPrefix>,
    /// For each of those prefixes, the states that it reaches, with their weights. Between
    /// [`Self::next_prefix`] and the visit there is one more list, for the current prefix.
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
        let last_label = self.prefix.last().copied().unwrap_or(0);
        self.pending.push(PendingPrefix { length: self.prefix.len(), last_label });
        self.pending_states.push(task.states);
    }

    /// Moves to the next prefix, if there is one.
    fn next_prefix(&mut self) -> bool {
        let Some(next) = self.pending.pop() else { return false };
        if next.length == 0 {
            self.prefix.clear();
        } else {
            self.prefix.truncate(next.length - 1);
            self.prefix.push(next.last_label);
        }
        true
    }

    /// If every state that the current prefix reaches has its tails listed, adds those up in
    /// `self.tails` and returns the work done. Otherwise it does nothing and returns `None`.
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
        self.tails.sort();
        self.pending_states.truncate(self.pending.len());
        Ok(Some(work))
    }

    /// Queues each prefix that is the current one and one more label. Returns the weight of the current
    /// prefix as a whole sequence, which is 0 if it is not accepted, and then the work done.
    #[inline]
    fn extend(&mut self, pace: &mut Pace) -> Result<(W, usize)> {
        let automaton = self.automaton;
        let mut accepted = W::default();
        let mut work = 8;
        // Go from the states to their choices.
        for (state, weight) in &self.pending_states[self.pending.len()] {
            let edges = &automaton.states[*state as usize];
            if edges.is_empty() {
                accepted.add_times(weight, 1, pace)?;
            }
            self.choices.add(edges, weight, pace)?;
            work += edges.len();
        }
        self.pending_states.truncate(self.pending.len());

        // Group the choices by label, and drop those after which every sequence is beyond the limit.
        let spent = if automaton.limit.is_some() { cost(&self.prefix) } else { (0, 0) };
        for (choice, weight) in self.choices.drain() {
            if let Some(limit) = &automaton.limit
                && !limit.allows(spent, limit.least[choice as usize])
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

        // Go from the choices of each label to their states. The largest label is queued first, so
        // that the least is visited first.
        self.labels.sort_unstable();
        while let Some(label) = self.labels.pop() {
            for (choice, weight) in self.buckets[label as usize].drain(..) {
                let edges = &automaton.choices[choice as usize];
                self.states.add(edges, &weight, pace)?;
                work += edges.len();
            }
            self.pending.push(PendingPrefix { length: self.prefix.len() + 1, last_label: label });
            self.pending_states.push(self.states.drain());
        }
        Ok((accepted, work))
    }

    /// Visits prefixes until none is left or the work reaches `allowance`. Returns the sequences found.
    fn run(&mut self, mut allowance: usize, control: &Control) -> Walked<Terms> {
        let mut terms = TermsBuilder::default();
        let mut pace = control.pace();
        let mut emit = |sequence: &[u32], weight: W| -> Walked<()> {
            if let Some(limit) = &self.automaton.limit
                && !limit.allows(cost(sequence), (0, 0))
            {
                return Ok(());
            }
            let coefficient = weight.coefficient().ok_or(WalkError::Overflow)?;
            terms.push(sequence, &coefficient);
            Ok(())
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

    /// Turns the pending prefixes into tasks, in the order in which they would be visited.
    fn take_tasks(&mut self, pace: &mut Pace) -> Result<Vec<Task<W>>> {
        let mut tasks = Vec::new();
        for (pending, states) in self.pending.iter().zip(self.pending_states.iter()).rev() {
            pace.step(pending.length + states.len())?;
            let prefix = [&self.prefix[..pending.length - 1], &[pending.last_label]].concat();
            tasks.push(Task { prefix, states: states.to_vec() });
        }
        self.pending.clear();
        self.pending_states.clear();
        Ok(tasks)
    }

    /// Replaces each task by a task for each label that can come next. A task whose prefix is itself
    /// accepted stays whole, as that sequence would be lost.
    fn split(&mut self, tasks: Vec<Task<W>>, control: &Control) -> Result<Vec<Task<W>>> {
        let mut finer = Vec::new();
        let mut pace = control.pace();
        for task in tasks {
            control.check()?;
            let accepts = |state: u32| self.automaton.states[state as usize].is_empty();
            if task.states.iter().any(|&(state, _)| accepts(state)) {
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
        if fast_path!("small-weights") {
            match self.sequences_in::<u64>(control) {
                Ok(terms) => return Ok(terms),
                Err(WalkError::Failed(error)) => return Err(error),
                // Start again with integers of any size.
                Err(WalkError::Overflow) => {}
            }
        }
        match self.sequences_in::<Integer>(control) {
            Ok(terms) => Ok(terms),
            Err(WalkError::Failed(error)) => Err(error),
            Err(WalkError::Overflow) => unreachable!("big integers do not overflow"),
        }
    }

    /// Walks with weights of type `W`: first on the calling thread, and if that does not soon finish,
    /// on all threads.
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
        for _ in 0..MOST_SPLITS {
            if tasks.len() >= TASKS_PER_THREAD * threads {
                break;
            }
            tasks = walker.split(tasks, control)?;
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
        for part in parts {
            terms.append(part);
        }
        Ok(terms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;

    /// No expansion that is small enough for a test has weights beyond 64 bits, so this builds a chain
    /// of states in which each step has 2 labels and 2³¹ parallel edges.
    #[test]
    fn weights_outgrow_64_bits_exactly() -> Result<()> {
        let control = Control::default();
        for depth in 1..=6 {
            let automaton =
                Automaton::explore([(vec![depth], Integer::ONE)], &control, |key, add_edge| {
                    let steps_left = key[0];
                    if steps_left > 0 {
                        for label in 1..=2 {
                            add_edge(label, &[steps_left - 1], 1 << 31)?;
                        }
                    }
                    Ok(())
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
