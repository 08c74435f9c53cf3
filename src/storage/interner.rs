use super::Ragged;
use crate::error::Result;
use crate::limits::next_id;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;
use std::hash::{BuildHasher, Hash};

/// Numbers distinct lists 0, 1, 2, … in the order in which they are first seen.
pub struct Interner<T = u32> {
    lists: Ragged<T>,
    /// The number and the hash of each list. With the hash at hand, growing the table reads no list.
    table: HashTable<(u32, u32)>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { lists: Ragged::default(), table: HashTable::new() }
    }
}

impl<T> Interner<T> {
    /// Starts large enough that a small job never grows it.
    pub fn roomy() -> Self {
        Self { lists: Ragged::with_capacity(56, 240), table: HashTable::with_capacity(56) }
    }
}

/// Repeats a hash of 32 bits, as the table reads both the top and the bottom bits of 64.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// The number of `list`, and whether it is new.
    #[inline]
    pub fn intern(&mut self, list: &[T]) -> Result<(u32, bool)> {
        let hash = FxBuildHasher.hash_one(list) as u32;
        let lists = &mut self.lists;
        let matches = |&(id, known): &(u32, u32)| known == hash && lists[id as usize] == *list;
        match self.table.entry(spread(hash), matches, |&(_, known)| spread(known)) {
            Entry::Occupied(entry) => Ok((entry.get().0, false)),
            Entry::Vacant(entry) => {
                let id = next_id(lists.len())?;
                entry.insert((id, hash));
                lists.push_slice(list);
                Ok((id, true))
            }
        }
    }

    pub fn find(&self, list: &[T]) -> Option<u32> {
        let hash = FxBuildHasher.hash_one(list) as u32;
        self.table.find(spread(hash), |&(id, _)| self.get(id) == list).map(|&(id, _)| id)
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[T] {
        &self.lists[id as usize]
    }

    pub fn lists(&self) -> &Ragged<T> {
        &self.lists
    }

    pub fn into_lists(self) -> Ragged<T> {
        self.lists
    }

    /// Hands over the lists and starts again, with the table as it has grown.
    pub fn take_lists(&mut self) -> Ragged<T> {
        // Clearing takes time in proportion to the table, so one that has become too large is dropped.
        if self.table.capacity() > 16 * self.table.len() + 1024 {
            self.table = HashTable::new();
        }
        self.table.clear();
        std::mem::take(&mut self.lists)
    }

    pub fn clear(&mut self) {
        self.lists.clear();
        self.table.clear();
    }
}
