//! The one place that decides whether there is enough memory.
//!
//! | memory that | is met by |
//! |---|---|
//! | grows step by step | the [`Meter`], which reads the allocator's count at each `Pace` |
//! | comes in one piece, perhaps far larger than the input | [`Control::reserve`] |
//! | is a coefficient or a key, which can be huge | `Pace::make_room`, beforehand |
//! | is in proportion to an input, and taken in a pass with no `Pace` | [`ensure_free`], beforehand |

use super::Control;
use super::allocator::{spare_address_space, take_ledger};
use super::system;
use crate::error::{Error, Result};
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

/// A *look* asks the system how much memory is free. A look takes a tenth of a millisecond, so one is
/// made only each time that this many more bytes have been taken.
const BYTES_PER_LOOK: usize = 8 << 20;
/// The bytes that are left free for the interpreter, the stacks of threads, and what is taken between
/// two looks.
const MARGIN: usize = 2 * BYTES_PER_LOOK;
/// A job makes its first look when it has taken this many bytes, and until then relies on the margin.
/// A list of this size may still double before the look. With the smaller copies that it has left
/// behind, the list then takes four times this size, which the margin must hold.
const FIRST_LOOK: usize = MARGIN / 5;

/// An allocation of fewer bytes is made without a check, since the margin has room for it.
pub(super) const WORTH_ASKING: usize = 1 << 16;
/// A list is filled this many items at a time, between which the job can be stopped.
const ITEMS_PER_CHECK: usize = 1 << 20;

/// A job that has taken less than this is too small for other jobs to allow for it.
const NOTICEABLE: usize = 1 << 18;

/// What all running jobs together may take before they next look. Jobs on the user's threads see
/// the same free memory, and must not each count on all of it.
static CLAIMED: AtomicUsize = AtomicUsize::new(0);

/// The bytes that [`ensure_free`] may grant without a look. A race only moves the next look a little.
static CREDIT: AtomicUsize = AtomicUsize::new(BYTES_PER_LOOK);

fn free_memory() -> usize {
    // The limit may have been set since the extension was loaded.
    spare_address_space();
    system::free_memory()
}

/// As [`free_memory`], from a look of the last few milliseconds if this function has made one.
///
/// A census runs thousands of short jobs a second side by side, and a look for each would take a sixth
/// of its time. What another job can take in so short a time is within the margin that it has claimed.
fn recently_free_memory() -> usize {
    static LATEST: Mutex<Option<(Instant, usize)>> = Mutex::new(None);
    // Not waiting for the lock also keeps a forked process from waiting for ever.
    let Ok(mut latest) = LATEST.try_lock() else { return free_memory() };
    match *latest {
        Some((time, free)) if time.elapsed() < Duration::from_millis(3) => free,
        _ => latest.insert((Instant::now(), free_memory())).1,
    }
}

/// Two fifths of the free memory, which leaves room for a table to double, and for the caller to use
/// the result.
pub fn default_memory_limit() -> usize {
    share_of(free_memory())
}

fn share_of(free: usize) -> usize {
    (free / 5 * 2).max(BYTES_PER_LOOK)
}

fn exhausted(wanted: usize, free: usize) -> Error {
    Error::Limit(format!(
        "the job may need {wanted} more bytes, but this process can get only {free}, whatever its \
         memory_limit; free some memory, or raise the ulimit or the allowance of the job"
    ))
}

/// Fails unless the process can get `bytes` more. Small requests are taken from [`CREDIT`], and
/// the system is asked only when that runs out.
#[inline]
pub fn ensure_free(bytes: usize) -> Result<()> {
    #[cold]
    fn new_credit(bytes: usize) -> Result<usize> {
        let wanted = bytes.saturating_add(MARGIN);
        let free = free_memory();
        let spare = free.checked_sub(wanted).ok_or_else(|| exhausted(wanted, free))?;
        Ok((spare / 4).min(8 * BYTES_PER_LOOK))
    }

    let left = match CREDIT.load(Relaxed).checked_sub(bytes) {
        Some(left) => left,
        None => new_credit(bytes)?,
    };
    CREDIT.store(left, Relaxed);
    Ok(())
}

/// What the threads of one job have allocated and not freed.
pub(super) struct Meter {
    limit: OnceLock<usize>,
    used: AtomicIsize,
    /// The largest allocation that may grow again. To double, it takes twice its size at once.
    largest: AtomicUsize,
    /// The value of `used` at which to ask the system again, as other processes may be taking memory too.
    next_look: AtomicUsize,
    /// This job's part of [`CLAIMED`].
    claim: AtomicUsize,
}

impl Drop for Meter {
    #[inline]
    fn drop(&mut self) {
        if *self.claim.get_mut() > 0 {
            self.claim(0);
        }
        // Many jobs that are each too small to look can still fill the memory with their results. So
        // what a job keeps is taken from the credit, which brings the next look nearer.
        let kept = *self.used.get_mut() + take_ledger().net;
        let credit = CREDIT.load(Relaxed).saturating_sub(kept.max(0) as usize);
        CREDIT.store(credit, Relaxed);
    }
}

impl Meter {
    #[inline]
    pub fn new(limit: Option<usize>) -> Self {
        // What this thread took before is not the job's.
        take_ledger();
        Self {
            limit: limit.map_or_else(OnceLock::new, OnceLock::from),
            used: AtomicIsize::new(0),
            largest: AtomicUsize::new(0),
            next_look: AtomicUsize::new(FIRST_LOOK),
            claim: AtomicUsize::new(0),
        }
    }

    /// Replaces this job's claim, and returns what the other jobs have claimed.
    fn claim(&self, bytes: usize) -> usize {
        let old = self.claim.swap(bytes, Relaxed);
        let all = CLAIMED.fetch_add(bytes.wrapping_sub(old), Relaxed);
        // While two threads of one job are both here, the sum can be briefly below zero.
        (all.wrapping_sub(old) as isize).max(0) as usize
    }

    /// Adds this thread's ledger, and returns the job's total.
    pub fn collect(&self) -> usize {
        let usage = take_ledger();
        self.largest.fetch_max(usage.largest, Relaxed);
        let before = self.used.fetch_add(usage.net, Relaxed);
        (before + usage.net).max(0) as usize
    }

    /// Fails if the job, with `extra` more bytes, is past its own limit or near the system's limit.
    pub fn check(&self, extra: usize) -> Result<()> {
        let used = self.collect();
        let wanted = used.saturating_add(extra);
        // A job that runs alone may grow to `FIRST_LOOK` before its first look. If other jobs have
        // claimed memory, it looks as soon as it is large enough to make a claim of its own.
        let mut joins_others = false;
        if wanted > NOTICEABLE && self.claim.load(Relaxed) == 0 {
            let claimed_by_others = self.claim(MARGIN);
            joins_others = claimed_by_others > 0;
        }
        let free = if wanted > self.next_look.load(Relaxed) {
            Some(free_memory())
        } else if joins_others {
            Some(recently_free_memory())
        } else {
            None
        };
        if let Some(free) = free {
            self.limit.get_or_init(|| share_of(free.saturating_add(used)));
        }
        if let Some(&limit) = self.limit.get()
            && wanted > limit
        {
            return Err(Error::Limit(format!(
                "the job needs at least {wanted} bytes, above the memory limit of {limit}; \
                 free some memory, or pass a larger memory_limit to a call that takes one"
            )));
        }
        if let Some(free) = free {
            let stride = used / 32;
            // A growing list doubles at a stroke, and lists that fill together double together. So allow
            // for a few times the largest one before the next look.
            let doubling = (4 * self.largest.load(Relaxed)).min(2 * used);
            let soon = extra.saturating_add(doubling + stride + MARGIN);
            let claimed_by_others = self.claim(soon.min(free));
            let free = free.saturating_sub(claimed_by_others);
            if soon > free {
                return Err(exhausted(soon, free));
            }
            self.next_look.store(used + stride + BYTES_PER_LOOK, Relaxed);
        }
        Ok(())
    }
}

impl Control<'_> {
    /// Fails unless the job may take `bytes` more, for an allocation that a library will make.
    pub fn admit(&self, bytes: usize) -> Result<()> {
        self.meter().check(bytes)
    }

    /// Makes room for `more` items, or fails without having taken any memory.
    #[inline]
    pub fn reserve<T>(&self, items: &mut Vec<T>, more: usize) -> Result<()> {
        let bytes = more.saturating_mul(size_of::<T>());
        if bytes < WORTH_ASKING || items.capacity() - items.len() >= more {
            items.reserve(more);
            return Ok(());
        }
        self.admit(bytes)?;
        let outcome = items.try_reserve_exact(more).map_err(|_| exhausted(bytes, free_memory()));
        // This list will not double without another check, so its size is left out of `largest`.
        let taken = take_ledger().net;
        outcome?;
        self.meter().used.fetch_add(taken, Relaxed);
        Ok(())
    }

    /// `vec![value; length]`, through [`Self::reserve`].
    #[inline]
    pub fn filled<T: Clone>(&self, length: usize, value: T) -> Result<Vec<T>> {
        let mut items = Vec::new();
        self.reserve(&mut items, length)?;
        while length - items.len() > ITEMS_PER_CHECK {
            items.resize(items.len() + ITEMS_PER_CHECK, value.clone());
            self.check()?;
        }
        items.resize(length, value);
        Ok(items)
    }
}
