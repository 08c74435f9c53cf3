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
use std::sync::OnceLock;
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

/// A *look* asks the system how much memory is free. It takes a tenth of a millisecond, so there is
/// only one for each so many bytes taken.
const BYTES_PER_LOOK: usize = 8 << 20;
/// Left for the interpreter, the stacks of threads, and what is taken between two looks.
const MARGIN: usize = 2 * BYTES_PER_LOOK;
/// Until it has taken this much, a job lives on the margin. A list of that size may then double, and
/// with the smaller copies that it has left behind, take four times as much.
const FIRST_LOOK: usize = MARGIN / 5;

/// A smaller allocation needs no leave: the margin has room for it.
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

/// Two fifths of what is free, which leaves room for a table to double and for the result's use.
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

/// Fails unless the process can get `bytes` more. Many small requests add up to a look.
#[inline]
pub fn ensure_free(bytes: usize) -> Result<()> {
    #[cold]
    fn new_credit(bytes: usize) -> Result<usize> {
        let wanted = bytes.saturating_add(MARGIN);
        let free = free_memory();
        let spare = free.checked_sub(wanted).ok_or_else(|| exhausted(wanted, free))?;
        Ok((spare / 4).min(8 * BYTES_PER_LOOK))
    }

    let left = CREDIT.load(Relaxed).checked_sub(bytes).map_or_else(|| new_credit(bytes), Ok)?;
    CREDIT.store(left, Relaxed);
    Ok(())
}

/// What the threads of one job have allocated and not freed.
pub(super) struct Meter {
    limit: OnceLock<usize>,
    used: AtomicIsize,
    /// The largest allocation that may grow again. To double, it takes twice its size at once.
    largest: AtomicUsize,
    /// The use at which to ask the system again: other processes may be taking memory too.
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
        // Jobs that are too small to look can still fill the memory with their results.
        let kept = *self.used.get_mut() + take_ledger().net;
        CREDIT.store(CREDIT.load(Relaxed).saturating_sub(kept.max(0) as usize), Relaxed);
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
        (self.used.fetch_add(usage.net, Relaxed) + usage.net).max(0) as usize
    }

    /// Fails if the job, with `extra` more bytes, is past its limit or near that of the system.
    pub fn check(&self, extra: usize) -> Result<()> {
        let used = self.collect();
        let wanted = used.saturating_add(extra);
        // A job that is alone may grow for a while before its first look. Among others, it may not.
        let joins_others =
            wanted > NOTICEABLE && self.claim.load(Relaxed) == 0 && self.claim(MARGIN) > 0;
        let free = (joins_others || wanted > self.next_look.load(Relaxed)).then(free_memory);
        if let Some(free) = free {
            self.limit.get_or_init(|| share_of(free.saturating_add(used)));
        }
        if let Some(limit) = self.limit.get().filter(|&&limit| wanted > limit) {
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
            let free = free.saturating_sub(self.claim(soon.min(free)));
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
        self.meter.check(bytes)
    }

    /// Makes room for `more` items, or fails without having taken any.
    #[inline]
    pub fn reserve<T>(&self, items: &mut Vec<T>, more: usize) -> Result<()> {
        let bytes = more.saturating_mul(size_of::<T>());
        if bytes < WORTH_ASKING || items.capacity() - items.len() >= more {
            items.reserve(more);
            return Ok(());
        }
        self.admit(bytes)?;
        let outcome = items.try_reserve_exact(more).map_err(|_| exhausted(bytes, free_memory()));
        // It will not double unannounced, so it does not count as the largest.
        let taken = take_ledger().net;
        outcome.map(|()| _ = self.meter.used.fetch_add(taken, Relaxed))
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
