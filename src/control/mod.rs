//! What a long computation shares with its caller: cancellation, progress, threads and memory.

mod memory;
mod parallel;

pub use memory::{Lease, default_memory_limit};

use crate::error::{Error, Result};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(40);
/// Units of work, each a few nanoseconds, between two looks at the clock.
const WORK_PER_CHECK: usize = 1 << 16;

/// Hears of progress as (done, total), on the calling thread only, and returns false to stop.
pub type Monitor<'a> = &'a (dyn Fn(u64, u64) -> bool + Sync);

#[derive(Default)]
pub struct Control<'a> {
    threads: Option<usize>,
    budget: memory::Budget,
    monitor: Option<(Monitor<'a>, ThreadId)>,
    last_poll: Mutex<Option<Instant>>,
    stopped: AtomicBool,
    done: AtomicU64,
    total: AtomicU64,
}

impl<'a> Control<'a> {
    /// `None` stands for every core, and for a safe share of the free memory.
    pub fn new(threads: Option<usize>, memory_limit: Option<usize>) -> Self {
        Self { threads, budget: memory::Budget::new(memory_limit), ..Self::default() }
    }

    pub fn monitored(self, monitor: Monitor<'a>) -> Self {
        Self { monitor: Some((monitor, thread::current().id())), ..self }
    }

    /// Fails once the job has been told to stop.
    pub fn check(&self) -> Result<()> {
        if let Some((monitor, owner)) = self.monitor
            && owner == thread::current().id()
            && !self.stopped.load(Relaxed)
            && self.poll_is_due()
            && !monitor(self.done.load(Relaxed), self.total.load(Relaxed))
        {
            self.stopped.store(true, Relaxed);
        }
        if self.stopped.load(Relaxed) { Err(Error::Interrupted) } else { Ok(()) }
    }

    fn poll_is_due(&self) -> bool {
        let Ok(mut last) = self.last_poll.lock() else { return true };
        let now = Instant::now();
        let due = now - *last.get_or_insert(now) >= POLL_INTERVAL;
        if due {
            *last = Some(now);
        }
        due
    }

    /// Starts a stage of `total` steps, or of an unknown number if that is 0.
    pub fn begin(&self, total: usize) {
        self.done.store(0, Relaxed);
        self.total.store(total as u64, Relaxed);
    }

    pub fn advance(&self, steps: usize) {
        self.done.fetch_add(steps as u64, Relaxed);
    }

    pub fn pace(&self) -> Pace<'_> {
        Pace { control: self, work: 0 }
    }

    pub fn lease(&self) -> Lease<'_> {
        self.budget.lease()
    }

    /// Runs a step on this thread whose results are small or short-lived, and refunds their memory.
    pub fn transient<T>(&self, step: impl FnOnce() -> T) -> T {
        self.budget.refunding(step)
    }

    /// A lease on `count` items of `size` bytes.
    pub fn lease_of(&self, count: usize, size: usize) -> Result<Lease<'_>> {
        let mut lease = self.lease();
        lease.resize(count.saturating_mul(size))?;
        Ok(lease)
    }
}

/// Calls [`Control::check`] from a hot loop, rarely enough to cost nothing.
pub struct Pace<'a> {
    control: &'a Control<'a>,
    work: usize,
}

impl Pace<'_> {
    #[inline]
    pub fn step(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work < WORK_PER_CHECK {
            return Ok(());
        }
        self.work = 0;
        self.control.check()
    }
}
