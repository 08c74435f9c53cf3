//! The letters of each word that a mask keeps.

use super::{Words, narrow};
use crate::error::{Result, reject};
use std::ops::Range;

/// As in NumPy, a single word serves every row of the mask, and a single row serves every word.
pub struct Subwords<'a> {
    whole: &'a dyn Words,
    /// Rows of bytes, with 0 where a letter is dropped.
    mask: &'a dyn Words,
    count: usize,
}

/// Copies the kept letters of `row` to the front of `out`, and returns their number. The place after them
/// may be overwritten too.
#[inline(always)]
fn squeeze<T: Copy>(row: &[T], keep: &[u8], out: &mut [T]) -> usize {
    let mut length = 0;
    // Every letter is written, and the next one overwrites it unless it is kept. That avoids a branch.
    for (&letter, &is_kept) in row.iter().zip(keep) {
        out[length] = letter;
        length += usize::from(is_kept != 0);
    }
    length
}

/// [`Words::read_bytes`], where a source with a single row gives that row for every index.
fn read_or_repeat(
    source: &dyn Words,
    range: Range<usize>,
    width: usize,
    out: &mut Vec<u8>,
) -> bool {
    if source.count() != 1 {
        return source.read_bytes(range, width, out);
    }
    let start = out.len();
    let end = start + range.len() * width;
    let are_bytes = source.read_bytes(0..1, width, out);
    while out.len() < end {
        let copied = (out.len() - start).min(end - out.len());
        out.extend_from_within(start..start + copied);
    }
    are_bytes
}

impl<'a> Subwords<'a> {
    /// `name` names the words in errors.
    pub fn new(whole: &'a dyn Words, mask: &'a dyn Words, name: &str) -> Result<Self> {
        let count = if whole.count() == 1 { mask.count() } else { whole.count() };
        if mask.count() != count && mask.count() != 1 {
            let first_alone = count.min(mask.count());
            let alone = if count > mask.count() { name } else { "where" };
            reject!(
                "{name} has {count} rows but where has {}, so nothing goes with {alone}[{first_alone}]",
                mask.count()
            );
        }
        if whole.count() > 0 && whole.width() != mask.width() {
            reject!(
                "{name}[{}] has {} places, but a row of where has {}",
                whole.longest_row(),
                whole.width(),
                mask.width()
            );
        }
        Ok(Self { whole, mask, count })
    }

    /// The rows of the mask for these words, end to end.
    fn read_mask(&self, words: Range<usize>) -> Vec<u8> {
        let mut keep = Vec::with_capacity(words.len() * self.width());
        read_or_repeat(self.mask, words, self.width(), &mut keep);
        keep
    }
}

impl Words for Subwords<'_> {
    fn count(&self) -> usize {
        self.count
    }

    fn width(&self) -> usize {
        self.mask.width()
    }

    fn capacity(&self) -> usize {
        self.count.saturating_mul(self.width())
    }

    fn read_kept(
        &self,
        index: usize,
        _: Option<&[u8]>,
        noun: &str,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        let keep = self.read_mask(index..index + 1);
        let start = out.len();
        let own_index = if self.whole.count() == 1 { 0 } else { index };
        self.whole.read_kept(own_index, Some(&keep), noun, out)?;
        let row = out[start..].to_vec();
        let length = squeeze(&row, &keep, &mut out[start..]);
        out.truncate(start + length);
        Ok(())
    }

    fn read_bytes(&self, words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool {
        let mut whole = Vec::with_capacity(words.len() * width);
        if read_or_repeat(self.whole, words.clone(), width, &mut whole) {
            let keep = self.read_mask(words);
            let start = out.len();
            out.resize(start + whole.len(), 0);
            let rows = whole.chunks(width).zip(keep.chunks(width));
            for ((row, keep), out) in rows.zip(out[start..].chunks_mut(width)) {
                let length = squeeze(row, keep, out);
                if let Some(overwritten) = out.get_mut(length) {
                    *overwritten = 0;
                }
            }
            return true;
        }
        // The numbers that do not fit a byte may all be dropped.
        let mut word = Vec::new();
        for index in words {
            word.clear();
            let end = out.len() + width;
            if self.read_unpadded(index, "letter", &mut word).is_err() || !narrow(&word, out) {
                return false;
            }
            out.resize(end, 0);
        }
        true
    }

    fn read_bytes_with_gaps(&self, words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool {
        let start = out.len();
        if !fast_path!("gaps") || !read_or_repeat(self.whole, words.clone(), width, out) {
            return false;
        }
        // A 0 that is kept is valid only as padding, which would have to be checked.
        drop_in_place(&mut out[start..], &self.read_mask(words)) > 0
    }
}

/// Sets the `letters` that are not kept to 0, and returns the least of the others, or 255 if there is none.
fn drop_in_place(letters: &mut [u8], keep: &[u8]) -> u8 {
    let mut least = u8::MAX;
    // The loop has no branch, so that it is compiled to vector instructions.
    for (letter, &is_kept) in letters.iter_mut().zip(keep) {
        let dropped_bits = if is_kept == 0 { u8::MAX } else { 0 };
        least = least.min(*letter | dropped_bits);
        *letter &= !dropped_bits;
    }
    least
}
