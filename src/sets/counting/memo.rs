//! The counts of permutations, shared among threads.
//!
//! The permutations are spread over *shards* by their first few values, and each shard has a lock.
//! The permutations that one thread meets in turn mostly start alike. So a thread tends to stay with
//! one shard, which is then in its processor's cache, and rarely waits for another thread. Two threads
//! may work out the same count; that wastes time, but does no harm.

use crate::error::Result;
use crate::storage::{Integer, Interner};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};

const VALUES_PER_SHARD_KEY: usize = 4;

/// Where a permutation is kept.
#[derive(Clone, Copy)]
pub struct Slot {
    shard: u32,
    /// The number of the permutation within its shard.
    number: u32,
}

/// What the memo knew of a permutation when it was looked up.
pub enum CountStatus {
    /// No thread had looked it up before.
    New,
    /// It had been looked up before, so some thread may be counting it.
    Met,
    Known(Integer),
}

struct MemoShard<T> {
    /// Permutations in one-line notation.
    lines: Interner<T>,
    /// The count of each, or zero while that is unknown. No true count is zero.
    counts: Vec<Integer>,
}

/// Aligned, so that no two locks are in one line of the cache.
#[repr(align(128))]
struct Locked<T>(Mutex<MemoShard<T>>);

pub struct CountMemo<T> {
    shards: Vec<Locked<T>>,
}

impl<T: Copy + Eq + Hash> CountMemo<T> {
    pub fn new(shards: usize) -> Self {
        let empty_shard = || MemoShard { lines: Interner::default(), counts: Vec::new() };
        Self { shards: (0..shards).map(|_| Locked(Mutex::new(empty_shard()))).collect() }
    }

    #[inline]
    fn shard(&self, number: u32) -> MutexGuard<'_, MemoShard<T>> {
        self.shards[number as usize].0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Looks up a permutation, and gives it a slot if it has none.
    #[inline]
    pub fn find(&self, line: &[T]) -> Result<(Slot, CountStatus)> {
        let start = &line[..line.len().min(VALUES_PER_SHARD_KEY)];
        // Scales the top 32 bits of the hash to a number below that of the shards.
        let hash = FxBuildHasher.hash_one(start) >> 32;
        let shard_number = ((hash * self.shards.len() as u64) >> 32) as u32;
        let mut shard = self.shard(shard_number);
        let (number, is_new) = shard.lines.intern(line)?;
        let status = if is_new {
            shard.counts.push(Integer::ZERO);
            CountStatus::New
        } else if shard.counts[number as usize].is_zero() {
            CountStatus::Met
        } else {
            CountStatus::Known(shard.counts[number as usize].clone())
        };
        Ok((Slot { shard: shard_number, number }, status))
    }

    /// The count at `slot` if it is known. If not, the permutation there is copied to `line`.
    #[inline]
    pub fn get(&self, slot: Slot, line: &mut Vec<T>) -> Option<Integer> {
        let shard = self.shard(slot.shard);
        let count = &shard.counts[slot.number as usize];
        if count.is_zero() {
            shard.lines.get(slot.number).clone_into(line);
            return None;
        }
        Some(count.clone())
    }

    #[inline]
    pub fn set(&self, slot: Slot, count: &Integer) {
        self.shard(slot.shard).counts[slot.number as usize] = count.clone();
    }
}
