//! Parallel loops on scoped threads. No pool outlives a call, so a forked child inherits none.

mod granted;

use super::allocator::ARENA_BYTES;
use super::system::free_address_space;
use super::{Control, POLL_INTERVAL};
use crate::error::Error;
use granted::{granted_threads, inherited_names};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

/// More threads than this only use up address space.
const MAX_THREADS: usize = 256;
/// An arena, and a stack as large as those of Python's threads.
const ADDRESS_SPACE_PER_THREAD: usize = ARENA_BYTES + (8 << 20);

/// This thread, and as many others as take up a quarter of what `ulimit -v` leaves.
pub(super) fn threads_with_room() -> usize {
    free_address_space().map_or(usize::MAX, |free| 1 + free / 4 / ADDRESS_SPACE_PER_THREAD)
}

/// What one thread has made in [`Control::share`].
pub struct ThreadShare<Kept, Output> {
    pub kept: Kept,
    /// The number and the output of each task that it has taken.
    pub outputs: Vec<(usize, Output)>,
}

impl Control<'_> {
    /// Notes which variables the process has inherited, so that those set later can be told apart
    /// when threads are counted. It is to be called early.
    pub fn note_environment() {
        inherited_names();
    }

    /// The number asked for, or fewer if they would take over a quarter of what `ulimit -v` leaves.
    pub fn threads(&self) -> usize {
        if self.is_within_jobs.load(Relaxed) {
            return 1;
        }
        let cores = || thread::available_parallelism().map_or(1, usize::from);
        let wanted = self.threads.or_else(granted_threads).unwrap_or_else(cores).min(MAX_THREADS);
        if wanted > 1 { wanted.min(threads_with_room()) } else { wanted }
    }

    /// Applies `work` to every task, with one `scratch` value for each thread.
    ///
    /// Results keep the order of the tasks, and the error returned is that of the earliest task
    /// to fail. Threads start only if `worth_threads`.
    pub fn map<Task: Send, Scratch, Output: Send, Failure: From<Error> + Send>(
        &self,
        tasks: impl ExactSizeIterator<Item = Task> + Send,
        worth_threads: bool,
        scratch: impl Fn() -> Scratch + Sync,
        work: impl Fn(&mut Scratch, Task) -> Result<Output, Failure> + Sync,
    ) -> Result<Vec<Output>, Failure> {
        self.begin(tasks.len());
        self.map_quietly(tasks, worth_threads, scratch, |scratch, task| {
            work(scratch, task).inspect(|_| self.advance(1))
        })
    }

    /// As [`Self::map`], for tasks that are whole jobs with stages and parallel loops of their own.
    /// Unless there is only one, those loops stay on their thread and report no progress.
    ///
    /// Each thread's `scratch` is made from its number, and they are all returned, in that order.
    pub fn map_jobs<Task: Send, Scratch: Send, Output: Send>(
        &self,
        tasks: impl ExactSizeIterator<Item = Task> + Send,
        worth_threads: bool,
        scratch: impl Fn(usize) -> Scratch + Sync,
        work: impl Fn(&mut Scratch, Task) -> Result<Output, Error> + Sync,
    ) -> Result<(Vec<Output>, Vec<Scratch>), Error> {
        let slots: Vec<_> = (0..MAX_THREADS).map(|_| Mutex::new(None)).collect();
        let started = AtomicUsize::new(0);
        let is_one_of_many = tasks.len() > 1;
        self.begin(tasks.len());
        let outputs = self.map_quietly(
            tasks,
            worth_threads,
            || started.fetch_add(1, Relaxed),
            |&mut thread, task| {
                self.is_within_jobs.store(is_one_of_many, Relaxed);
                let mut slot = slots[thread].lock().unwrap_or_else(PoisonError::into_inner);
                let output = work(slot.get_or_insert_with(|| scratch(thread)), task);
                self.done.fetch_add(1, Relaxed);
                output
            },
        );
        self.is_within_jobs.store(false, Relaxed);
        let used = slots.into_iter().take(started.into_inner()).enumerate();
        let kept = used.map(|(thread, slot)| {
            slot.into_inner().ok().flatten().unwrap_or_else(|| scratch(thread))
        });
        Ok((outputs?, kept.collect()))
    }

    /// As [`Self::map`], within a stage whose progress the caller reports.
    pub fn map_quietly<Task: Send, Scratch, Output: Send, Failure: From<Error> + Send>(
        &self,
        tasks: impl ExactSizeIterator<Item = Task> + Send,
        worth_threads: bool,
        scratch: impl Fn() -> Scratch + Sync,
        work: impl Fn(&mut Scratch, Task) -> Result<Output, Failure> + Sync,
    ) -> Result<Vec<Output>, Failure> {
        let count = tasks.len();
        let threads = if worth_threads && count > 1 { self.threads().min(count) } else { 1 };
        let run = |scratch: &mut Scratch, task| {
            self.check()?;
            work(scratch, task)
        };
        if threads == 1 {
            let mut scratch = scratch();
            return tasks.map(|task| run(&mut scratch, task)).collect();
        }
        let queue = Mutex::new(tasks.enumerate());
        let failed = AtomicBool::new(false);
        let drain = || {
            let mut scratch = scratch();
            let mut results = Vec::new();
            while !failed.load(Relaxed)
                && let Some((index, task)) = queue.lock().ok().and_then(|mut queue| queue.next())
            {
                let result = run(&mut scratch, task);
                if result.is_err() {
                    failed.store(true, Relaxed);
                }
                results.push((index, result));
            }
            drop(scratch);
            // The allocator counts for each thread, and that count ends with the thread. So it is
            // added to the job's first.
            self.meter().collect();
            results
        };
        let mut results = self.on_threads(threads, drain);
        results.sort_unstable_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// Lets each thread take tasks, numbered from 0, until none is left. A thread has one `Kept` value,
    /// which its tasks add to and which is returned, and one scratch value, which is not.
    pub fn share<Kept: Default + Send, Scratch, Output: Send>(
        &self,
        tasks: usize,
        scratch: impl Fn() -> Scratch + Sync,
        work: impl Fn(&mut Kept, &mut Scratch, usize) -> Result<Output, Error> + Sync,
    ) -> Result<Vec<ThreadShare<Kept, Output>>, Error> {
        let next_task = AtomicUsize::new(0);
        self.map_quietly(0..self.threads().min(tasks), true, scratch, |scratch, _| {
            let mut share = ThreadShare { kept: Kept::default(), outputs: Vec::new() };
            loop {
                let task = next_task.fetch_add(1, Relaxed);
                if task >= tasks {
                    return Ok(share);
                }
                share.outputs.push((task, work(&mut share.kept, scratch, task)?));
            }
        })
    }

    /// Runs `drain` on so many threads, this one among them, and joins the lists that they return.
    fn on_threads<T: Send>(&self, threads: usize, drain: impl Fn() -> Vec<T> + Sync) -> Vec<T> {
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for _ in 1..threads {
                let sender = sender.clone();
                let drain = &drain;
                // If the system refuses a thread, the others do its share.
                if thread::Builder::new()
                    .spawn_scoped(scope, move || sender.send(drain()).is_ok())
                    .is_err()
                {
                    break;
                }
            }
            drop(sender);
            let mut results = drain();
            loop {
                match receiver.recv_timeout(POLL_INTERVAL) {
                    Ok(more) => results.extend(more),
                    // Only this thread can hear of an interrupt; the workers report it.
                    Err(mpsc::RecvTimeoutError::Timeout) => drop(self.check()),
                    Err(mpsc::RecvTimeoutError::Disconnected) => return results,
                }
            }
        })
    }
}
