//! The Hecke products of many words.
//!
//! The width of the result is the largest degree, so the words are read twice: once to check them
//! and find that degree, and once to multiply.

use super::input::{ByteRows, Words};
use super::lanes::products as in_lanes;
use super::sharing::Sharing;
use crate::control::Control;
use crate::error::{Error, Result, reject};
use crate::hecke::absorb;
use crate::kernel::Kernel;
use crate::limits::{MAX_DEGREE, check_at_most};
use std::ops::Range;

/// Reads word `index` into `word`, and returns the degree of its product.
fn read(words: &dyn Words, index: usize, word: &mut Vec<u32>) -> Result<usize> {
    word.clear();
    let in_word = |error: Error| error.within(format_args!("words[{index}]"));
    words.read(index, "letter", word).map_err(in_word)?;
    let degree = match word.iter().max() {
        Some(&largest) => largest as usize + 1,
        None => 0,
    };
    check_at_most(degree, MAX_DEGREE, "degree").map_err(in_word)?;
    Ok(degree)
}

/// [`ByteRows::read`], in the instruction set of `kernel`.
fn read_bytes(
    words: &dyn Words,
    range: &Range<usize>,
    width: usize,
    kernel: Kernel,
) -> Option<ByteRows> {
    kernel.run(
        #[inline(always)]
        || ByteRows::read(words, range.clone(), width),
    )
}

/// The largest degree of any product. This checks every word.
pub fn product_degree(words: &dyn Words, kernel: Kernel, control: &Control) -> Result<usize> {
    let width = words.width();
    let sharing = Sharing::of(words, control);
    let degree_of_packet = |word: &mut Vec<u32>, range: Range<usize>| {
        if let Some(rows) = read_bytes(words, &range, width, kernel) {
            return Ok(usize::from(rows.largest) + 1);
        }
        let mut pace = control.pace();
        let mut degree = 0;
        for index in range {
            pace.step(word.len())?;
            degree = degree.max(read(words, index, word)?);
        }
        Ok(degree)
    };
    let degrees =
        control.map(sharing.ranges(), sharing.is_worth_threads, Vec::new, degree_of_packet)?;
    Ok(degrees.into_iter().max().unwrap_or(0))
}

/// Writes each product in one-line notation, filled out to the [`product_degree`].
pub fn write_products(
    words: &dyn Words,
    degree: usize,
    out: &mut [i32],
    kernel: Kernel,
    control: &Control,
) -> Result<()> {
    let width = words.width();
    let sharing = Sharing::of(words, control);
    let places_per_packet = (sharing.words_per_packet * degree).max(1);
    let tasks = sharing.ranges().zip(out.chunks_mut(places_per_packet));
    let write = |word: &mut Vec<u32>, (range, out): (Range<usize>, &mut [i32])| {
        let pace = &mut control.pace();
        // Lanes pay if at least half of them have a word, and at most half of the bytes are padding. The
        // letters are checked against the degree again, as another thread may have changed the array.
        if degree <= in_lanes::MAX_DEGREE
            && fast_path!("product-lanes")
            && range.len() >= in_lanes::LANES / 2
            && kernel != Kernel::Scalar
            && let Some(rows) = read_bytes(words, &range, width, kernel)
            && usize::from(rows.largest) < degree
            && 2 * rows.size >= range.len() * width
        {
            return kernel.run(
                #[inline(always)]
                || in_lanes::write_in_lanes(&rows, width, degree, out, pace),
            );
        }
        for (index, line) in range.zip(out.chunks_mut(degree)) {
            if read(words, index, word)? > degree {
                reject!("the array changed while it was being read");
            }
            for (slot, value) in line.iter_mut().zip(1..) {
                *slot = value;
            }
            for &letter in word.iter() {
                absorb(line, letter as usize - 1);
            }
            pace.step(word.len() + degree)?;
        }
        Ok(())
    };
    control.map(tasks, sharing.is_worth_threads, Vec::new, write)?;
    Ok(())
}
