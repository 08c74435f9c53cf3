//! A table that adds up terms, and keeps them in the order in which they first came.

use super::line::Line;
use crate::control::Pace;
use crate::error::Result;
use crate::limits::check_at_most;
use crate::storage::Arithmetic;
use hashbrown::HashTable;

pub struct TermTable<L, C> {
    pub terms: Vec<(L, C)>,
    /// The index of each term, under the hash of its permutation.
    indices: HashTable<u32>,
    pub has_overflowed: bool,
}

impl<L: Line, C: Arithmetic> TermTable<L, C> {
    pub fn new() -> Self {
        Self { terms: Vec::new(), indices: HashTable::new(), has_overflowed: false }
    }

    /// Makes the indices anew, with space for `terms` terms. A `HashTable` could grow by itself, but it
    /// would visit the terms in a random order, which is slow, and would not hear Ctrl-C.
    pub fn rebuild(&mut self, terms: usize, pace: &mut Pace) -> Result<()> {
        check_at_most(terms, 1 << 30, "table size")?;
        // The old indices are freed before the new ones are allocated.
        self.indices = HashTable::new();
        self.indices = HashTable::with_capacity(terms.max(16));
        for index in 0..self.terms.len() {
            let line = &self.terms[index].0;
            line.report_pass(pace)?;
            self.file(index, line.hashed());
        }
        Ok(())
    }

    #[inline(always)]
    fn file(&mut self, index: usize, hash: u64) {
        let hash_at = |&index: &u32| self.terms[index as usize].0.hashed();
        self.indices.insert_unique(hash, index as u32, hash_at);
    }

    /// Adds a term, unless its permutation is new to the table and is not wanted.
    #[inline(always)]
    pub fn add(
        &mut self,
        line: L,
        count: C,
        pace: &mut Pace,
        is_wanted: impl FnOnce(&L, &mut Pace) -> Result<bool>,
    ) -> Result<()> {
        let hash = line.hashed();
        let is_same = |&index: &u32| self.terms[index as usize].0.is_same(&line);
        if let Some(&index) = self.indices.find(hash, is_same) {
            self.has_overflowed |= self.terms[index as usize].1.add(count, pace)?;
        } else if is_wanted(&line, pace)? {
            let index = self.terms.len();
            if index == self.indices.capacity() {
                self.rebuild(2 * index, pace)?;
            }
            self.terms.push((line, count));
            self.file(index, hash);
        }
        Ok(())
    }

    /// Takes out the terms that have not cancelled. The table must be rebuilt before its next use.
    pub fn take(&mut self) -> Vec<(L, C)> {
        let mut kept =
            Vec::with_capacity(self.terms.iter().filter(|term| !term.1.is_zero()).count());
        kept.extend(self.terms.drain(..).filter(|term| !term.1.is_zero()));
        kept
    }
}
