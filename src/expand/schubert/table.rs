//! A hash table that adds up terms, and keeps them in the order in which they first came.
//!
//! Nearly all the time of a product goes here, waiting for memory. So terms are queued, and a batch
//! of them is looked up in three passes: the first reads their slots, the second the terms that those
//! point at, and only the third decides anything. The reads of a pass do not depend on each other, so
//! their cache misses overlap. A library's table cannot be read in such stages.

use super::line::Line;
use crate::control::Pace;
use crate::error::Result;
use crate::limits::check_at_most;
use crate::storage::Arithmetic;
use std::hint::black_box;

const BATCH: usize = 64;
/// Fewer terms than this stay in the cache.
const TERMS_WORTH_READING_AHEAD: usize = 4096;

pub struct TermTable<L, C> {
    pub terms: Vec<(L, C)>,
    /// Open addressing with linear probing, at most half full; the length is a power of two. An empty
    /// slot is 0. In any other, the low bits are 1 + the index of a term, and the rest are of its hash.
    slots: Vec<u32>,
    /// Each with its hash.
    queue: Vec<((L, C), u64)>,
    pub has_overflowed: bool,
}

impl<L: Line, C: Arithmetic> TermTable<L, C> {
    pub fn new() -> Self {
        Self {
            terms: Vec::new(),
            slots: Vec::new(),
            queue: Vec::with_capacity(2 * BATCH),
            has_overflowed: false,
        }
    }

    /// Makes the slots anew, with space for `terms` terms.
    pub fn rebuild(&mut self, terms: usize, pace: &mut Pace) -> Result<()> {
        check_at_most(terms, 1 << 30, "table size")?;
        self.slots.clear();
        self.slots.resize((2 * terms).next_power_of_two().max(32), 0);
        for (number, (line, _)) in (1..).zip(&self.terms) {
            line.report_pass(pace)?;
            let (mut place, tag) = self.home(line.hashed());
            while self.slots[place] != 0 {
                place = (place + 1) & self.mask() as usize;
            }
            self.slots[place] = tag | number;
        }
        Ok(())
    }

    #[inline(always)]
    fn mask(&self) -> u32 {
        self.slots.len() as u32 - 1
    }

    /// The first slot to try for a hash, and the bits of it that a slot keeps.
    #[inline(always)]
    fn home(&self, hash: u64) -> (usize, u32) {
        let slot = (hash >> 32) as u32 & self.mask();
        let tag = hash as u32 & !self.mask();
        (slot as usize, tag)
    }

    /// The term, times `factor`, is added by the next [`Self::flush`].
    #[inline(always)]
    pub fn queue_times(
        &mut self,
        line: L,
        mut count: C,
        factor: &C,
        pace: &mut Pace,
    ) -> Result<()> {
        self.has_overflowed |= count.multiply(factor, pace)?;
        self.queue(line, count);
        Ok(())
    }

    #[inline(always)]
    pub fn queue(&mut self, line: L, count: C) {
        let hash = line.hashed();
        self.queue.push(((line, count), hash));
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.queue.len() >= BATCH
    }

    pub fn has_queue(&self) -> bool {
        !self.queue.is_empty()
    }

    /// Adds the queued terms, but for those of a new permutation that is not wanted.
    pub fn flush(
        &mut self,
        pace: &mut Pace,
        mut is_wanted: impl FnMut(&L, &mut Pace) -> Result<bool>,
    ) -> Result<()> {
        let most = self.terms.len() + self.queue.len();
        if 2 * most > self.slots.len() {
            self.rebuild(most, pace)?;
        }
        let mask = self.mask();
        let mut queue = std::mem::take(&mut self.queue);
        if self.terms.len() > TERMS_WORTH_READING_AHEAD && fast_path!("read-ahead") {
            // These reads only bring slots and terms into the cache. `black_box` keeps the compiler
            // from leaving them out.
            let mut numbers = [0; BATCH];
            for (number, &(_, hash)) in numbers.iter_mut().zip(&queue) {
                *number = self.slots[self.home(hash).0] & mask;
            }
            let is_zero = |&number: &u32| self.terms[number.saturating_sub(1) as usize].1.is_zero();
            black_box(numbers.iter().filter(|number| is_zero(number)).count());
        }
        for ((line, count), hash) in queue.drain(..) {
            line.report_pass(pace)?;
            let (mut place, tag) = self.home(hash);
            loop {
                let slot = self.slots[place];
                if slot == 0 {
                    if is_wanted(&line, pace)? {
                        self.terms.push((line, count));
                        self.slots[place] = tag | self.terms.len() as u32;
                    }
                    break;
                }
                if slot & !mask == tag
                    && let (known, sum) = &mut self.terms[(slot & mask) as usize - 1]
                    && known.is_same(&line)
                {
                    self.has_overflowed |= sum.add(count, pace)?;
                    break;
                }
                place = (place + 1) & mask as usize;
            }
        }
        self.queue = queue;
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
