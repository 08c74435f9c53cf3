//! Each row as one machine word.

use super::{Rows, bits_before, ejectable_bits};

pub struct NarrowRows {
    entries: [u64; 65],
    ejectable: [u64; 65],
}

impl NarrowRows {
    /// One bit stays free, so that the bound after the last code is a bit too.
    pub const MAX_SPAN: u32 = 63;

    pub fn new() -> Self {
        Self { entries: [0; 65], ejectable: [0; 65] }
    }

    #[inline(always)]
    fn offered(&self, row: usize) -> u64 {
        self.entries[row] | self.ejectable[row + 1]
    }
}

#[inline(always)]
fn first_from(bits: u64, from: u32) -> Option<u32> {
    let rest = bits & (u64::MAX << from);
    (rest != 0).then(|| rest.trailing_zeros())
}

#[inline(always)]
fn last_before(bits: u64, before: u32) -> Option<u32> {
    (bits & bits_before(before)).checked_ilog2()
}

impl Rows for NarrowRows {
    fn end(&self) -> u32 {
        Self::MAX_SPAN
    }

    fn contains(&self, row: usize, code: u32) -> bool {
        self.entries[row] >> code & 1 == 1
    }

    fn is_ejectable(&self, row: usize, code: u32) -> bool {
        self.ejectable[row] >> code & 1 == 1
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        (self.entries[row] & bits_before(before)).count_ones()
    }

    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        first_from(self.entries[row], from)
    }

    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        last_before(self.entries[row], before)
    }

    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        first_from(self.offered(row), from)
    }

    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        last_before(self.offered(row), before)
    }

    fn push(&mut self, row: usize, code: u32) {
        self.entries[row] |= 1 << code;
    }

    fn pop(&mut self, row: usize, code: u32) {
        self.entries[row] ^= 1 << code;
    }

    fn replace(&mut self, row: usize, old: u32, new: u32) {
        self.entries[row] ^= (1 << old) ^ (1 << new);
    }

    fn refresh(&mut self, row: usize) {
        let entries = self.entries[row];
        self.ejectable[row] = ejectable_bits(entries, entries >> 1, self.ejectable[row + 1] >> 1);
    }
}
