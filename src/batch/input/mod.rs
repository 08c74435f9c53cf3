//! Where the words of a batch come from.

mod byte_rows;

pub use byte_rows::ByteRows;

use crate::error::{Result, reject};
use crate::limits::{MAX_LETTER, out_of_range};
use crate::storage::{Ragged, trimmed};
use num_traits::{AsPrimitive, PrimInt};
use std::fmt::Display;
use std::ops::Range;

pub trait Words: Sync {
    fn count(&self) -> usize;
    /// No word is longer than this.
    fn width(&self) -> usize;
    /// The words have at most this many letters in all.
    fn capacity(&self) -> usize;
    /// Checks word `index` and appends it to `out`. `noun` names a letter in errors.
    fn read(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()> {
        let start = out.len();
        self.read_unpadded(index, noun, out)?;
        drop_padding(out, start, noun)
    }
    /// Appends a row in which zeros are numbers like any other.
    fn read_unpadded(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()>;
    /// Appends the words as bytes, unchecked and padded to `width`. Returns false if a number does
    /// not fit a byte.
    fn read_bytes(&self, words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool;
}

/// Appends `numbers` as bytes, and returns false if one does not fit.
#[inline]
pub fn narrow<T: PrimInt + AsPrimitive<u8>>(numbers: &[T], out: &mut Vec<u8>) -> bool {
    let mut bits = T::zero();
    out.extend(numbers.iter().map(|&number| {
        bits = bits | number;
        number.as_()
    }));
    bits.to_u8().is_some()
}

/// Lists, which may be padded like the rows of an array.
impl Words for &Ragged {
    fn count(&self) -> usize {
        self.len()
    }

    fn width(&self) -> usize {
        self.lengths().max().unwrap_or(0) as usize
    }

    fn capacity(&self) -> usize {
        self.items().len()
    }

    fn read_unpadded(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()> {
        read_row(self[index].iter().copied(), noun, out)
    }

    fn read_bytes(&self, mut words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool {
        words.all(|index| {
            let end = out.len() + width;
            let are_bytes = narrow(&self[index], out);
            out.resize(end, 0);
            are_bytes
        })
    }
}

/// The position of the first 0, counted from 1.
fn first_zero(letters: &[u32]) -> usize {
    letters.iter().take_while(|&&letter| letter != 0).count() + 1
}

/// Only lists of one length can be the rows of a padded array; in others, a 0 is a bad letter.
pub fn check_padding_is_rectangular(lists: &Ragged, noun: &str) -> Result<()> {
    if lists.lengths().min() != lists.lengths().max()
        && let Some((index, list)) =
            lists.iter().enumerate().find(|(_, list)| list.last() == Some(&0))
    {
        let position = first_zero(list);
        return Err(out_of_range(format_args!("words[{index}]: {noun} {position}"), 0, false, 1));
    }
    Ok(())
}

/// Appends numbers that must be from 0 to the largest letter.
#[inline]
pub fn read_row<T>(
    row: impl Iterator<Item = T> + Clone,
    noun: &str,
    out: &mut Vec<u32>,
) -> Result<()>
where
    T: PrimInt + AsPrimitive<u64> + Display,
{
    let mut bits = 0;
    out.extend(row.clone().map(|item| {
        bits |= item.as_();
        item.as_() as u32
    }));
    if bits > u64::from(MAX_LETTER) {
        let Some((position, item)) =
            (1..).zip(row).find(|(_, item)| item.as_() > u64::from(MAX_LETTER))
        else {
            reject!("the array changed while it was being read");
        };
        return Err(out_of_range(format_args!("{noun} {position}"), item, item > T::zero(), 1));
    }
    Ok(())
}

/// Drops the zeros that pad the word from `start` on.
#[inline]
pub fn drop_padding(out: &mut Vec<u32>, start: usize, noun: &str) -> Result<()> {
    let word = trimmed(&out[start..]);
    if word.iter().fold(false, |found, &letter| found | (letter == 0)) {
        let position = first_zero(word);
        reject!("{noun} {position} is 0, but more follow it; 0 may only pad a word on the right");
    }
    out.truncate(start + word.len());
    Ok(())
}
