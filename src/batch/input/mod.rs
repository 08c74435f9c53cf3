//! Where the words of a batch come from.

mod byte_rows;
mod subwords;

pub use byte_rows::{ByteRows, Gaps};
pub use subwords::Subwords;

use crate::error::{Error, Result, reject};
use crate::limits::{MAX_LETTER, out_of_range};
use crate::storage::{Ragged, trimmed};
use num_traits::{AsPrimitive, PrimInt};
use std::fmt::Display;
use std::ops::Range;

/// The words of a batch, or their labels: the rows of an array, or lists. A row may be padded on the
/// right with zeros.
pub trait Words: Sync {
    /// The number of words.
    fn count(&self) -> usize;
    /// No word is longer than this.
    fn width(&self) -> usize;
    /// The index of a row that has the whole width.
    fn longest_row(&self) -> usize {
        0
    }
    /// The words have at most this many letters in all.
    fn capacity(&self) -> usize;
    /// Checks word `index` and appends it to `out`. `noun` names a letter in errors.
    fn read(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()> {
        let start = out.len();
        self.read_unpadded(index, noun, out)?;
        drop_padding(out, start, noun)
    }
    /// Appends row `index` to `out`, with any zeros that it has.
    fn read_unpadded(&self, index: usize, noun: &str, out: &mut Vec<u32>) -> Result<()> {
        self.read_kept(index, None, noun, out)
    }
    /// As [`Self::read_unpadded`]. But where `keep` has a 0, the row may hold anything, and 0 is appended.
    fn read_kept(
        &self,
        index: usize,
        keep: Option<&[u8]>,
        noun: &str,
        out: &mut Vec<u32>,
    ) -> Result<()>;
    /// Appends the words as bytes, unchecked and padded to `width`. Returns false if a number does
    /// not fit a byte.
    fn read_bytes(&self, words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool;
    /// As [`Self::read_bytes`], but zeros may stand between the letters, and the words are known to be
    /// valid. Returns false if this is not quicker, or not possible.
    fn read_bytes_with_gaps(
        &self,
        _words: Range<usize>,
        _width: usize,
        _out: &mut Vec<u8>,
    ) -> bool {
        false
    }
}

/// Appends `numbers` as bytes, and returns false if one does not fit.
#[inline]
pub fn narrow<T: PrimInt + AsPrimitive<u8>>(numbers: &[T], out: &mut Vec<u8>) -> bool {
    // The bitwise or of all the numbers fits a byte exactly if each of them does. Testing it once at
    // the end keeps the loop free of branches.
    let bits = numbers.iter().fold(T::zero(), |bits, &number| bits | number);
    out.extend(numbers.iter().map(|&number| number.as_()));
    bits.to_u8().is_some()
}

/// `position` counts from 1.
pub fn zero_within_word(noun: &str, position: usize) -> Error {
    Error::Invalid(format!(
        "{noun} {position} is 0, but more follow it; 0 may only pad a word on the right"
    ))
}

/// Names the item `index` of `array` in an error's message.
pub(super) fn in_item(array: &str, index: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(format_args!("{array}[{index}]"))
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

    fn longest_row(&self) -> usize {
        (0..self.len()).rev().max_by_key(|&index| self[index].len()).unwrap_or(0)
    }

    fn read_kept(
        &self,
        index: usize,
        keep: Option<&[u8]>,
        noun: &str,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        read_row(self[index].iter().copied(), keep, noun, out)
    }

    fn read_bytes(&self, words: Range<usize>, width: usize, out: &mut Vec<u8>) -> bool {
        for index in words {
            let end = out.len() + width;
            let are_bytes = narrow(&self[index], out);
            out.resize(end, 0);
            if !are_bytes {
                return false;
            }
        }
        true
    }
}

/// The position of the first 0, counted from 1.
fn first_zero(letters: &[u32]) -> usize {
    letters.iter().take_while(|&&letter| letter != 0).count() + 1
}

/// Refuses a list that ends in 0, unless all the lists have one length. Only then can they be the rows
/// of a padded array; otherwise the 0 is a bad letter.
pub fn check_padding_is_rectangular(lists: &Ragged, noun: &str) -> Result<()> {
    if lists.lengths().min() == lists.lengths().max() {
        return Ok(());
    }
    for (index, list) in lists.iter().enumerate() {
        if list.last() == Some(&0) {
            let position = first_zero(list);
            let name = format!("words[{index}]: {noun} {position}");
            let is_too_large = false;
            return Err(out_of_range(name, 0, is_too_large, 1));
        }
    }
    Ok(())
}

/// [`Words::read_kept`] for the numbers of one `row`.
#[inline]
pub fn read_row<T>(
    row: impl Iterator<Item = T> + Clone,
    keep: Option<&[u8]>,
    noun: &str,
    out: &mut Vec<u32>,
) -> Result<()>
where
    T: PrimInt + AsPrimitive<u64> + Display,
{
    let Some(keep) = keep else { return read_numbers(row, noun, out) };
    let kept =
        row.zip(keep).map(|(number, &is_kept)| if is_kept != 0 { number } else { T::zero() });
    read_numbers(kept, noun, out)
}

/// Appends the numbers of `row` to `out`, and refuses any that is negative or above [`MAX_LETTER`].
#[inline]
fn read_numbers<T>(
    row: impl Iterator<Item = T> + Clone,
    noun: &str,
    out: &mut Vec<u32>,
) -> Result<()>
where
    T: PrimInt + AsPrimitive<u64> + Display,
{
    // `MAX_LETTER` is 2³¹ − 1, and a negative number becomes a huge `u64`. So the bitwise or of all the
    // numbers is in range exactly if each of them is. Testing it once keeps the loop free of branches.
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
        let is_too_large = item > T::zero();
        return Err(out_of_range(format_args!("{noun} {position}"), item, is_too_large, 1));
    }
    Ok(())
}

/// Drops the zeros at the end of the word `out[start..]`, and refuses a 0 anywhere else in that word.
#[inline]
pub fn drop_padding(out: &mut Vec<u32>, start: usize, noun: &str) -> Result<()> {
    let word = trimmed(&out[start..]);
    // This is `word.contains(&0)` without a branch for each letter, so that it uses vector instructions.
    let has_zero = word.iter().fold(false, |found, &letter| found | (letter == 0));
    if has_zero {
        return Err(zero_within_word(noun, first_zero(word)));
    }
    out.truncate(start + word.len());
    Ok(())
}
