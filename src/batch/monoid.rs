//! The 0-Hecke monoid on many words: their products, their reduced words, and whether they are reduced.

use super::arrays::copy;
use super::input::{ByteRows, Gaps, Words, in_item};
use super::lanes::products::{self as in_lanes, LaneProducts};
use super::sharing::Sharing;
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::{absorb, remove_absorbed};
use crate::kernel::Kernel;
use crate::limits::{MAX_DEGREE, check_at_most};
use std::ops::Range;

/// Words that are to be multiplied out.
pub struct MonoidBatch<'a> {
    pub words: &'a dyn Words,
    pub kernel: Kernel,
    pub control: &'a Control<'a>,
}

/// The lists that a thread uses again for each word.
#[derive(Default)]
struct WordScratch {
    word: Vec<u32>,
    line: Vec<u32>,
}

/// The largest number that the product of `word` moves.
fn degree_of(word: &[u32]) -> usize {
    word.iter().max().map_or(0, |&largest| largest as usize + 1)
}

impl MonoidBatch<'_> {
    /// Sets `word` to word `index`.
    fn read(&self, index: usize, word: &mut Vec<u32>, pace: &mut Pace) -> Result<()> {
        word.clear();
        self.words.read(index, "letter", word).map_err(in_item("words", index))?;
        pace.step(word.len() + 4)
    }

    /// [`ByteRows::read`], in the instruction set of the kernel.
    fn read_bytes(&self, range: &Range<usize>, width: usize) -> Option<ByteRows> {
        self.kernel.run(
            #[inline(always)]
            || ByteRows::read(self.words, range.clone(), width, Gaps::Allowed),
        )
    }

    /// The words of a packet, if they are best multiplied in lanes. That pays if at least half of the lanes
    /// have a word, and at most seven eighths of the bytes are zeros.
    fn read_for_lanes(&self, range: &Range<usize>, width: usize) -> Option<ByteRows> {
        let has_enough_words = range.len() >= in_lanes::LANES / 2;
        if self.kernel == Kernel::Scalar || !has_enough_words || !fast_path!("product-lanes") {
            return None;
        }
        let rows = self.read_bytes(range, width)?;
        let is_full_enough = 8 * rows.size >= range.len() * width;
        let is_small_enough = usize::from(rows.largest) < in_lanes::MAX_DEGREE;
        if is_full_enough && is_small_enough { Some(rows) } else { None }
    }

    /// Shares `out`, which has `stride` places for each word, among the packets.
    fn for_each_packet<T: Send>(
        &self,
        out: &mut [T],
        stride: usize,
        write: impl Fn(Range<usize>, &mut [T], &mut WordScratch, &mut Pace) -> Result<()> + Sync,
    ) -> Result<()> {
        let sharing = Sharing::of(self.words, self.kernel, self.control);
        self.control.map(
            sharing.parts(out, stride),
            sharing.is_worth_threads,
            WordScratch::default,
            |scratch, (range, out)| write(range, out, scratch, &mut self.control.pace()),
        )?;
        Ok(())
    }

    /// The largest degree of any product. This checks every word.
    pub fn degree(&self) -> Result<usize> {
        let width = self.words.width();
        let sharing = Sharing::of(self.words, self.kernel, self.control);
        let degree_of_packet = |word: &mut Vec<u32>, range: Range<usize>| {
            if let Some(rows) = self.read_bytes(&range, width) {
                return Ok(usize::from(rows.largest) + 1);
            }
            let mut pace = self.control.pace();
            let mut degree = 0;
            for index in range {
                self.read(index, word, &mut pace)?;
                degree = degree.max(degree_of(word));
                check_at_most(degree, MAX_DEGREE, "degree").map_err(in_item("words", index))?;
            }
            Ok(degree)
        };
        let tasks = sharing.ranges();
        let degrees =
            self.control.map(tasks, sharing.is_worth_threads, Vec::new, degree_of_packet)?;
        Ok(degrees.into_iter().max().unwrap_or(0))
    }

    /// Writes each product in one-line notation, filled out to `degree` places.
    pub fn write_products(&self, degree: usize, out: &mut [i32]) -> Result<()> {
        let width = self.words.width();
        self.for_each_packet(out, degree, |range, out, WordScratch { word, .. }, pace| {
            if let Some(rows) = self.read_for_lanes(&range, width)
                && usize::from(rows.largest) < degree
            {
                return self.kernel.run(
                    #[inline(always)]
                    || LaneProducts::new(&rows, width).write_products(degree, out, pace),
                );
            }
            for (local, index) in range.enumerate() {
                self.read(index, word, pace)?;
                if degree_of(word) > degree {
                    reject!(
                        "words[{index}]: the letter {} needs {} places, but a product has only {degree}",
                        degree_of(word) - 1,
                        degree_of(word)
                    );
                }
                let line = &mut out[local * degree..][..degree];
                copy(1.., line);
                for &letter in word.iter() {
                    absorb(line, letter as usize - 1);
                }
                pace.step(degree)?;
            }
            Ok(())
        })
    }

    /// Writes each word without its absorbed letters. `out` is zeroed, and is as wide as the words.
    pub fn write_reduced_words(&self, out: &mut [i32]) -> Result<()> {
        let width = self.words.width();
        self.for_each_packet(out, width, |range, out, WordScratch { word, line }, pace| {
            if let Some(rows) = self.read_for_lanes(&range, width) {
                return self.kernel.run(
                    #[inline(always)]
                    || LaneProducts::new(&rows, width).write_reduced_words(out, pace),
                );
            }
            for (local, index) in range.enumerate() {
                self.read(index, word, pace)?;
                remove_absorbed(word, line);
                copy(word.iter().copied(), &mut out[local * width..]);
            }
            Ok(())
        })
    }

    /// Writes whether each word is reduced.
    pub fn write_are_reduced(&self, out: &mut [bool]) -> Result<()> {
        let width = self.words.width();
        self.for_each_packet(out, 1, |range, out, WordScratch { word, line }, pace| {
            if let Some(rows) = self.read_for_lanes(&range, width) {
                return self.kernel.run(
                    #[inline(always)]
                    || LaneProducts::new(&rows, width).write_are_reduced(out, pace),
                );
            }
            for (index, is_reduced) in range.zip(out) {
                self.read(index, word, pace)?;
                let length = word.len();
                remove_absorbed(word, line);
                *is_reduced = word.len() == length;
            }
            Ok(())
        })
    }
}
