//! The counts of permutations, shared among threads.
//!
//! The permutations are spread over shards by their first few values, and each shard has a lock. Those
//! that one thread meets in turn mostly start alike, so it finds their shard in its own cache, and rarely
//! waits for it. Two threads may work out the same count; that wastes time, but does no harm.

use crate::error::Result;
use crate::storage::{Integer, Interner};
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};
use std::sync::{Mutex, MutexGuard, PoisonError};

const VALUES_PER_SHARD_KEY: usize = 4;

/// Where a permutation is kept: its shard, and its number there.
pub type Slot = (u32, u32);

struct MemoShard<T> {
    lines: Interner<T>,
    /// Zero until known.
    counts: Vec<Integer>,
}

/// Aligned, so that no two locks are in one line of the cache.
#[repr(align(128))]
struct Locked<T>(Mutex<MemoShard<T>>);

pub struct CountMemo<T>(Vec<Locked<T>>);

impl<T: Copy + Eq + Hash> CountMemo<T> {
    pub fn new(shards: usize) -> Self {
        let shard =
            |_| Locked(Mutex::new(MemoShard { lines: Interner::default(), counts: Vec::new() }));
        Self((0..shards).map(shard).collect())
    }

    #[inline]
    fn shard(&self, number: u32) -> MutexGuard<'_, MemoShard<T>> {
        self.0[number as usize].0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The slot of a permutation, and its count if that is known, or else whether it is new.
    #[inline]
    pub fn find(&self, line: &[T]) -> Result<(Slot, std::result::Result<Integer, bool>)> {
        let start = &line[..line.len().min(VALUES_PER_SHARD_KEY)];
        let number = (((FxBuildHasher.hash_one(start) >> 32) * self.0.len() as u64) >> 32) as u32;
        let mut shard = self.shard(number);
        let (id, is_new) = shard.lines.intern(line)?;
        shard.counts.extend(is_new.then_some(Integer::ZERO));
        let count = &shard.counts[id as usize];
        Ok(((number, id), if count.is_zero() { Err(is_new) } else { Ok(count.clone()) }))
    }

    /// The count if it is known. If not, the permutation is copied to `line`.
    #[inline]
    pub fn get(&self, (number, id): Slot, line: &mut Vec<T>) -> Option<Integer> {
        let shard = self.shard(number);
        let count = &shard.counts[id as usize];
        if count.is_zero() {
            shard.lines.get(id).clone_into(line);
        }
        (!count.is_zero()).then(|| count.clone())
    }

    #[inline]
    pub fn set(&self, (number, id): Slot, count: &Integer) {
        self.shard(number).counts[id as usize] = count.clone();
    }
}
