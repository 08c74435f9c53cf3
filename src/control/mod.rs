//! What a long computation shares with its caller: cancellation, progress, threads and memory.
//!
//! An algorithm's whole duty is to call [`Pace::step`] in each loop that can run long or keeps
//! what it makes, and to pass errors on. It is then stopped within 40 ms of Ctrl-C, and at the
//! first step after it outgrows its memory. What it was building is dropped.

mod allocator;
mod memory;
mod parallel;
mod race;
mod system;

pub use allocator::spare_address_space;
pub use memory::{default_memory_limit, ensure_free};
pub use parallel::ThreadShare;
pub use race::{Entrant, Outlook};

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

/// What a `Control` belongs to.
enum Role<'a> {
    Job(memory::Meter),
    /// One runner in a [race](Control::race), which shares the memory of its job.
    Runner {
        meter: &'a memory::Meter,
        wait_for_turn: &'a (dyn Fn(&Control) -> Result<()> + Sync),
    },
}

pub struct Control<'a> {
    threads: Option<usize>,
    role: Role<'a>,
    monitor: Option<(Monitor<'a>, ThreadId)>,
    last_poll: Mutex<Option<Instant>>,
    stopped: AtomicBool,
    guessed_cost: AtomicU64,
    done: AtomicU64,
    total: AtomicU64,
    /// Set while [`Self::map_jobs`] has the threads and the progress to itself.
    is_within_jobs: AtomicBool,
    /// All the work that paces have heard of.
    #[cfg(test)]
    pub reported: AtomicU64,
}

impl Default for Control<'_> {
    fn default() -> Self {
        Self::new(None, None)
    }
}

impl<'a> Control<'a> {
    /// Starts a job on this thread. `None` stands for every core, and for a safe share of the
    /// free memory.
    #[inline]
    pub fn new(threads: Option<usize>, memory_limit: Option<usize>) -> Self {
        Self::with_role(threads, Role::Job(memory::Meter::new(memory_limit)))
    }

    #[inline]
    fn with_role(threads: Option<usize>, role: Role<'a>) -> Self {
        Self {
            threads,
            role,
            monitor: None,
            last_poll: Mutex::new(None),
            stopped: AtomicBool::new(false),
            guessed_cost: AtomicU64::new(0),
            done: AtomicU64::new(0),
            total: AtomicU64::new(0),
            is_within_jobs: AtomicBool::new(false),
            #[cfg(test)]
            reported: AtomicU64::new(0),
        }
    }

    pub fn monitored(self, monitor: Monitor<'a>) -> Self {
        Self { monitor: Some((monitor, thread::current().id())), ..self }
    }

    #[inline]
    fn meter(&self) -> &memory::Meter {
        match &self.role {
            Role::Job(meter) => meter,
            Role::Runner { meter, .. } => meter,
        }
    }

    /// Fails once the job has been told to stop, or has too much memory.
    pub fn check(&self) -> Result<()> {
        self.meter().check(0)?;
        self.check_stop()
    }

    /// Fails once the job has been told to stop. A runner also waits here while others have their turns.
    fn check_stop(&self) -> Result<()> {
        if let Role::Runner { wait_for_turn, .. } = self.role {
            return wait_for_turn(self);
        }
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
        if !self.is_within_jobs.load(Relaxed) {
            self.done.store(0, Relaxed);
            self.total.store(total as u64, Relaxed);
        }
    }

    pub fn advance(&self, steps: usize) {
        if !self.is_within_jobs.load(Relaxed) {
            self.done.fetch_add(steps as u64, Relaxed);
        }
    }

    pub fn pace(&self) -> Pace<'_> {
        Pace { control: self, work: 0, rings: allocator::rings() }
    }
}

/// Calls [`Control::check`] from a hot loop, rarely enough to cost nothing.
pub struct Pace<'a> {
    control: &'a Control<'a>,
    /// The work since the last check.
    work: usize,
    /// The allocator's count of [rings](allocator::rings) at that check. A new ring brings the next
    /// check forward.
    rings: usize,
}

impl Pace<'_> {
    /// Reports `work` units of a few nanoseconds each.
    #[inline]
    pub fn step(&mut self, work: usize) -> Result<()> {
        #[cfg(test)]
        self.control.reported.fetch_add(work as u64, Relaxed);
        self.work += work;
        let rings = allocator::rings();
        if self.work < WORK_PER_CHECK && rings == self.rings {
            return Ok(());
        }
        self.work = 0;
        self.rings = rings;
        self.control.check()
    }

    /// A step that comes before making something of `bytes`, such as a huge integer or a long key.
    /// It fails unless there is room for that.
    #[inline]
    pub fn make_room(&mut self, bytes: usize) -> Result<()> {
        if bytes >= memory::WORTH_ASKING {
            self.control.admit(bytes)?;
        }
        self.step(bytes / 4)
    }
}
