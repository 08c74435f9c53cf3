//! Each row as several machine words, of which an insertion touches only those near its path.

use super::{Rows, bits_before, ejectable_bits};

#[derive(Clone, Copy, Default)]
struct Word {
    entries: u64,
    ejectable: u64,
}

pub struct WideRows {
    span: u32,
    /// Words in a row, including an empty one at its end.
    stride: usize,
    /// Row by row, with two empty rows at the bottom.
    words: Vec<Word>,
    /// For each row, a bit for each word whose ejectable codes are out of date.
    stale: Vec<u64>,
}

impl WideRows {
    /// As many words as `stale` has bits, less the bound after the last code.
    pub const MAX_SPAN: u32 = 64 * 64 - 1;

    pub fn new(span: u32) -> Self {
        let stride = span as usize / 64 + 2;
        Self { span, stride, words: vec![Word::default(); 2 * stride], stale: vec![0; 2] }
    }

    #[inline(always)]
    fn word(&self, row: usize, index: u32) -> Word {
        self.words[row * self.stride + index as usize]
    }

    #[inline(always)]
    fn offered(&self, row: usize, index: u32) -> u64 {
        self.word(row, index).entries | self.word(row + 1, index).ejectable
    }

    #[inline(always)]
    fn first(&self, from: u32, bits: impl Fn(u32) -> u64) -> Option<u32> {
        let rest = bits(from / 64) >> (from % 64);
        if rest != 0 {
            return Some(from + rest.trailing_zeros());
        }
        let index = (from / 64 + 1..=self.span / 64).find(|&index| bits(index) != 0)?;
        Some(index * 64 + bits(index).trailing_zeros())
    }

    #[inline(always)]
    fn last(before: u32, bits: impl Fn(u32) -> u64) -> Option<u32> {
        if let Some(bit) = (bits(before / 64) & bits_before(before)).checked_ilog2() {
            return Some(before / 64 * 64 + bit);
        }
        (0..before / 64).rev().find_map(|index| Some(index * 64 + bits(index).checked_ilog2()?))
    }

    #[inline(always)]
    fn toggle(&mut self, row: usize, code: u32) {
        self.words[row * self.stride + code as usize / 64].entries ^= 1 << (code % 64);
        // Whether the code before is ejectable depends on this one.
        self.stale[row] |= 1 << (code / 64) | 1 << (code.saturating_sub(1) / 64);
    }
}

impl Rows for WideRows {
    fn end(&self) -> u32 {
        self.span
    }

    #[inline(always)]
    fn contains(&self, row: usize, code: u32) -> bool {
        self.word(row, code / 64).entries >> (code % 64) & 1 == 1
    }

    #[inline(always)]
    fn is_ejectable(&self, row: usize, code: u32) -> bool {
        self.word(row, code / 64).ejectable >> (code % 64) & 1 == 1
    }

    fn count_before(&self, row: usize, before: u32) -> u32 {
        let whole: u32 =
            (0..before / 64).map(|index| self.word(row, index).entries.count_ones()).sum();
        whole + (self.word(row, before / 64).entries & bits_before(before)).count_ones()
    }

    #[inline(always)]
    fn first_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(from, |index| self.word(row, index).entries)
    }

    #[inline(always)]
    fn last_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(before, |index| self.word(row, index).entries)
    }

    #[inline(always)]
    fn first_offered_from(&self, row: usize, from: u32) -> Option<u32> {
        self.first(from, |index| self.offered(row, index))
    }

    #[inline(always)]
    fn last_offered_before(&self, row: usize, before: u32) -> Option<u32> {
        Self::last(before, |index| self.offered(row, index))
    }

    fn push(&mut self, row: usize, code: u32) {
        if self.stale.len() < row + 3 {
            self.stale.resize(row + 3, 0);
            self.words.resize((row + 3) * self.stride, Word::default());
        }
        self.toggle(row, code);
    }

    fn pop(&mut self, row: usize, code: u32) {
        self.toggle(row, code);
    }

    #[inline(always)]
    fn replace(&mut self, row: usize, old: u32, new: u32) {
        self.toggle(row, old);
        self.toggle(row, new);
    }

    #[inline(always)]
    fn refresh(&mut self, row: usize) {
        let mut stale = std::mem::take(&mut self.stale[row]);
        let mut stale_above = 0;
        while stale != 0 {
            let index = stale.trailing_zeros() as usize;
            let at = row * self.stride + index;
            let (here, below) = self.words[at..at + self.stride + 2].split_at_mut(self.stride);
            let ejectable = ejectable_bits(
                here[0].entries,
                here[0].entries >> 1 | here[1].entries << 63,
                below[0].ejectable >> 1 | below[1].ejectable << 63,
            );
            let changed = std::mem::replace(&mut here[0].ejectable, ejectable) ^ ejectable;
            stale_above |= u64::from(changed > 1) << index | (changed & 1) << index >> 1;
            stale &= stale - 1;
        }
        if row > 0 {
            self.stale[row - 1] |= stale_above;
        }
    }
}
