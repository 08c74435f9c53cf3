//! The Hecke products of many words.

use super::grid::Grid;
use super::{Kernel, Sharing, Words};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::absorb;
use crate::insertion::bits::Vector;
use crate::limits::{MAX_DEGREE, check_at_most};
use std::ops::Range;

/// Each step of the lanes looks at every place, so beyond this many, one word at a time is faster.
const MOST_PLACES_IN_LANES: usize = 48;
const LANES: usize = 64;

/// Reads word `index` into `word`, and returns the degree of its product.
fn read(words: &dyn Words, index: usize, word: &mut Vec<u32>) -> Result<usize> {
    word.clear();
    let checked = words.read(index, "letter", word).and_then(|()| {
        let degree = word.iter().max().map_or(0, |&letter| letter as usize + 1);
        check_at_most(degree, MAX_DEGREE, "degree").map(|()| degree)
    });
    checked.map_err(|error| error.within(format_args!("words[{index}]")))
}

fn read_grid(
    words: &dyn Words,
    range: &Range<usize>,
    width: usize,
    kernel: Kernel,
) -> Option<Grid> {
    kernel.run(
        #[inline(always)]
        || Grid::read(words, range.clone(), width),
    )
}

/// The largest degree of any product. This checks every word.
pub fn product_degree(words: &dyn Words, kernel: Kernel, control: &Control) -> Result<usize> {
    let (width, sharing) = (words.width(), Sharing::of(words, control));
    let degrees =
        control.map(sharing.ranges(), sharing.is_worth_threads, Vec::new, |word, mut range| {
            if let Some(grid) = read_grid(words, &range, width, kernel) {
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

/// Writes the products of the words in `grid`, with one word in each lane.
#[inline(always)]
fn write_in_lanes(
    grid: &Grid,
    width: usize,
    degree: usize,
    out: &mut [i32],
    pace: &mut Pace,
) -> Result<()> {
    let mut line = vec![Vector::<u8, LANES>::splat(0); degree];
    // Letters come four at a time, which is quicker to gather than one.
    let mut fours = vec![Vector::<u32, LANES>::splat(0); width.div_ceil(4)];
    for (group, out) in out.chunks_mut(LANES * degree).enumerate() {
        for lane in 0..(out.len() / degree).min(LANES) {
            let word = grid.bytes[(group * LANES + lane) * width..].as_chunks().0;
            fours
                .iter_mut()
                .zip(word)
                .for_each(|(four, &letters)| four.0[lane] = u32::from_le_bytes(letters));
        }
        line.iter_mut().zip(1..).for_each(|(place, value)| *place = Vector::splat(value));
        for position in 0..width {
            let mut letters = Vector::<u8, LANES>::splat(0);
            for (letter, four) in letters.0.iter_mut().zip(fours[position / 4].0) {
                *letter = (four >> (8 * (position % 4))) as u8;
            }
            // A letter is at one place only, so each gain follows from the values before any changed.
            let (mut left, mut lost, mut here) = (line[0], Vector::splat(0), Vector::splat(0));
            for place in 1..line.len() {
                here = here.map(|letter| letter + 1);
                let gain = line[place].zip(left, u8::saturating_sub) & letters.equals(here);
                line[place - 1] = left.zip(gain, u8::wrapping_add).zip(lost, u8::wrapping_sub);
                (left, lost) = (line[place], gain);
            }
            line[degree - 1] = left.zip(lost, u8::wrapping_sub);
        }
        for (lane, out) in (0..LANES).zip(out.chunks_mut(degree)) {
            out.iter_mut().zip(&line).for_each(|(slot, place)| *slot = place.0[lane].into());
        }
        pace.step(LANES * width)?;
    }
    Ok(())
}

/// Writes each product in one-line notation, filled out to the [`product_degree`].
pub fn write_products(
    words: &dyn Words,
    degree: usize,
    out: &mut [i32],
    kernel: Kernel,
    control: &Control,
) -> Result<()> {
    let (width, sharing) = (words.width(), Sharing::of(words, control));
    let tasks = sharing.ranges().zip(out.chunks_mut((sharing.words_per_packet * degree).max(1)));
    let write = |word: &mut Vec<u32>, (range, out): (Range<usize>, &mut [i32])| {
        let pace = &mut control.pace();
        if degree <= MOST_PLACES_IN_LANES
            && range.len() >= LANES / 2
            && kernel != Kernel::Scalar
            && let Some(grid) = read_grid(words, &range, width, kernel)
            && usize::from(grid.largest) < degree
            && 2 * grid.size >= range.len() * width
        {
            return kernel.run(
                #[inline(always)]
                || write_in_lanes(&grid, width, degree, out, pace),
            );
        }
        for (index, line) in range.zip(out.chunks_mut(degree)) {
            if read(words, index, word)? > degree {
                reject!("the array changed while it was being read");
            }
            line.iter_mut().zip(1..).for_each(|(slot, value)| *slot = value);
            word.iter().for_each(|&letter| _ = absorb(line, letter as usize - 1));
            pace.step(word.len() + degree)?;
        }
        Ok(())
    };
    control.map(tasks, sharing.is_worth_threads, Vec::new, write).map(drop)
}
