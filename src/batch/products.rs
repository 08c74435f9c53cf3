//! The Hecke products of many words.

use super::bytes::{Grid, gather};
use super::kernel::Task;
use super::{Kernel, LETTERS_WORTH_THREADS, Words, words_per_packet};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::absorb;
use crate::insertion::bits::Vector;
use crate::limits::{MAX_DEGREE, check_at_most};
use std::ops::Range;

/// Each step of the lanes looks at every place, so beyond this many, one word at a time is faster.
const MOST_PLACES_IN_LANES: usize = 48;
const LANES: usize = 32;

/// Reads word `index` into `word`, and returns the degree of its product.
fn read(words: &dyn Words, index: usize, word: &mut Vec<u32>) -> Result<usize> {
    word.clear();
    let checked = words.read(index, "letter", word).and_then(|()| {
        let degree = word.iter().max().map_or(0, |&letter| letter as usize + 1);
        check_at_most(degree, MAX_DEGREE, "degree").map(|()| degree)
    });
    checked.map_err(|error| error.within(format_args!("words[{index}]")))
}

/// The words of each task, and whether the tasks are worth threads.
fn sharing(
    words: &dyn Words,
    control: &Control,
) -> (impl ExactSizeIterator<Item = Range<usize>> + use<>, usize, bool) {
    let (run, count) = (words_per_packet(words, control), words.count());
    let ranges = (0..count).step_by(run).map(move |start| start..count.min(start + run));
    (ranges, run, words.capacity() > LETTERS_WORTH_THREADS)
}

/// The largest degree of any product. This checks every word.
pub fn product_degree(words: &dyn Words, control: &Control) -> Result<usize> {
    let (width, (ranges, _, large)) = (words.width(), sharing(words, control));
    let degrees = control.map(ranges, large, Vec::new, |word, mut range| {
        if let Some(grid) = Grid::read(words, range.clone(), width) {
            return Ok(usize::from(grid.largest) + 1);
        }
        let mut pace = control.pace();
        range.try_fold(0, |most, index| {
            pace.step(word.len())?;
            read(words, index, word).map(|degree| degree.max(most))
        })
    })?;
    Ok(degrees.into_iter().max().unwrap_or(0))
}

struct Products<'a, 'b> {
    words: &'a dyn Words,
    range: Range<usize>,
    width: usize,
    degree: usize,
    out: &'a mut [i32],
    pace: Pace<'b>,
}

impl Task for Products<'_, '_> {
    #[inline(always)]
    fn run<const IS_WIDE: bool>(mut self) -> Result<()> {
        if self.degree <= MOST_PLACES_IN_LANES
            && self.range.len() >= LANES
            && let Some(grid) = Grid::read(self.words, self.range.clone(), self.width)
            && usize::from(grid.largest) < self.degree
        {
            return self.in_lanes(&grid);
        }
        let mut word = Vec::new();
        for (index, line) in self.range.zip(self.out.chunks_mut(self.degree)) {
            if read(self.words, index, &mut word)? > self.degree {
                reject!("the array changed while it was being read");
            }
            line.iter_mut().zip(1..).for_each(|(slot, value)| *slot = value);
            word.iter().for_each(|&letter| _ = absorb(line, letter as usize - 1));
            self.pace.step(word.len() + self.degree)?;
        }
        Ok(())
    }
}

impl Products<'_, '_> {
    #[inline(always)]
    fn in_lanes(&mut self, grid: &Grid) -> Result<()> {
        let mut steps = vec![Vector::<u32, LANES>::splat(0); grid.stride / 4];
        let mut line = vec![Vector::<u8, LANES>::splat(0); self.degree];
        for (words, out) in
            grid.bytes.chunks(LANES * grid.stride).zip(self.out.chunks_mut(LANES * self.degree))
        {
            gather::<u32, LANES, 4>(words, grid.stride, &mut steps);
            line.iter_mut().zip(1..).for_each(|(place, value)| *place = Vector::splat(value));
            for position in 0..self.width {
                let mut letters = Vector::<u8, LANES>::splat(0);
                for (letter, four) in letters.0.iter_mut().zip(steps[position / 4].0) {
                    *letter = (four >> (8 * (position % 4))) as u8;
                }
                let (mut left, mut here) = (line[0], Vector::splat(0));
                for place in 1..line.len() {
                    here = here.map(|letter| letter + 1);
                    let (right, is_here) = (line[place], letters.equals(here));
                    let gain = right.zip(left, u8::saturating_sub) & is_here;
                    (line[place - 1], left) =
                        (left.zip(gain, u8::wrapping_add), right.zip(gain, u8::wrapping_sub));
                }
                line[self.degree - 1] = left;
            }
            for (lane, out) in (0..LANES).zip(out.chunks_mut(self.degree)) {
                out.iter_mut().zip(&line).for_each(|(slot, place)| *slot = place.0[lane].into());
            }
            self.pace.step(LANES * self.width)?;
        }
        Ok(())
    }
}

/// Writes each product in one-line notation, filled out to the [`product_degree`].
pub fn write_products(
    words: &dyn Words,
    degree: usize,
    out: &mut [i32],
    kernel: Kernel,
    control: &Control,
) -> Result<()> {
    let (width, (ranges, run, large)) = (words.width(), sharing(words, control));
    let tasks = ranges.zip(out.chunks_mut((run * degree).max(1)));
    control
        .map(
            tasks,
            large,
            || (),
            |(), (range, out)| {
                kernel.run(Products { words, range, width, degree, out, pace: control.pace() })
            },
        )
        .map(drop)
}
