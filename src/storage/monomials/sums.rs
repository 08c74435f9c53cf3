//! A hash table that adds up multiples of packed polynomials.
//!
//! Whether a monomial is new cannot be predicted, and a wrong guess by the processor costs more than all
//! else that is done for a term. So the table treats new and known monomials by the same instructions,
//! which a library's table does not.

use super::PackedMonomial;
use crate::control::Pace;
use crate::error::Result;
use crate::limits::check_at_most;
use crate::storage::Count;
use std::hint::select_unpredictable;

/// Room is made, and work is reported, for so many terms at a time.
const TERMS_PER_RUN: usize = 512;
const LEAST_SLOTS_PER_TERM: usize = 3;

pub struct MonomialSums<M, C> {
    /// The first `count` are the sums so far, in the order in which their monomials first came.
    terms: Vec<(M, C)>,
    count: usize,
    /// Open addressing with linear probing; the length is a power of two. A slot is 1 + the index of a
    /// term, or 0 if it is empty.
    slots: Vec<u32>,
    /// Threads share a large sum by cutting the monomials into parts, by their hashes. This table takes
    /// only those of one part.
    part: usize,
    parts: usize,
    pub has_overflowed: bool,
}

impl<M, C> Default for MonomialSums<M, C> {
    fn default() -> Self {
        Self::for_part(0, 1)
    }
}

impl<M, C> MonomialSums<M, C> {
    pub fn for_part(part: usize, parts: usize) -> Self {
        Self { terms: Vec::new(), count: 0, slots: Vec::new(), part, parts, has_overflowed: false }
    }
}

impl<M: PackedMonomial, C: Count> MonomialSums<M, C> {
    /// Starts a sum, which will have about so many terms in all its parts.
    pub fn start(&mut self, expected: usize, pace: &mut Pace) -> Result<()> {
        self.count = 0;
        self.rebuild(expected / self.parts, pace)
    }

    /// Makes the slots anew, with space for so many terms.
    fn rebuild(&mut self, terms: usize, pace: &mut Pace) -> Result<()> {
        check_at_most(terms, 1 << 30, "table size")?;
        let slots = (LEAST_SLOTS_PER_TERM * terms).next_power_of_two();
        pace.make_room(slots * size_of::<u32>())?;
        self.slots.clear();
        self.slots.resize(slots, 0);
        for (number, (monomial, _)) in (1..).zip(&self.terms[..self.count]) {
            let mut place = (monomial.hashed() >> 32) as usize & (slots - 1);
            while self.slots[place] != 0 {
                place = (place + 1) & (slots - 1);
            }
            self.slots[place] = number;
            pace.step(monomial.work())?;
        }
        Ok(())
    }

    /// Adds `factor` times `monomial` times a polynomial.
    #[inline]
    pub fn add(
        &mut self,
        factor: &C,
        monomial: &M,
        polynomial: &[(M, C)],
        pace: &mut Pace,
    ) -> Result<()> {
        for run in polynomial.chunks(TERMS_PER_RUN) {
            let most = self.count + run.len();
            if LEAST_SLOTS_PER_TERM * most > self.slots.len() {
                self.rebuild(most + most / 2, pace)?;
            }
            if self.terms.len() < most {
                self.terms.resize(most, Default::default());
            }
            self.add_run(factor, monomial, run, pace)?;
            pace.step(2 * run.len())?;
        }
        Ok(())
    }

    #[inline]
    fn add_run(&mut self, factor: &C, monomial: &M, run: &[(M, C)], pace: &mut Pace) -> Result<()> {
        let terms = &mut self.terms[..];
        let slots = &mut self.slots[..];
        let mask = slots.len() - 1;
        let mut count = self.count;
        let mut has_overflowed = false;
        for (own, coefficient) in run {
            let product = own.times(monomial);
            if M::CAN_BE_LONG {
                pace.step(product.work())?;
            }
            let hash = product.hashed();
            if self.parts > 1 && (usize::from(hash as u16) * self.parts) >> 16 != self.part {
                continue;
            }
            let mut amount = coefficient.clone();
            has_overflowed |= amount.multiply(factor, pace)?;

            // The monomial is written after the last term, with the sum 0, and an empty slot counts as
            // pointing there. That place is kept only if an empty slot is reached.
            terms[count] = (product.clone(), C::default());
            let mut place = (hash >> 32) as usize & mask;
            loop {
                let is_new = slots[place] == 0;
                let number = select_unpredictable(is_new, count as u32 + 1, slots[place]);
                let (known, sum) = &mut terms[number as usize - 1];
                if *known == product {
                    has_overflowed |= sum.add(amount, pace)?;
                    slots[place] = number;
                    count += usize::from(is_new);
                    break;
                }
                place = (place + 1) & mask;
            }
        }
        self.count = count;
        self.has_overflowed |= has_overflowed;
        Ok(())
    }

    /// Ends the sum, and gives its terms that have not cancelled.
    #[inline]
    pub fn finish(&mut self) -> &[(M, C)] {
        let mut kept = 0;
        for index in 0..self.count {
            // Every term is moved, so that there is no branch, but only some are counted.
            let is_kept = !self.terms[index].1.is_zero();
            self.terms.swap(kept, index);
            kept += usize::from(is_kept);
        }
        &self.terms[..kept]
    }
}
