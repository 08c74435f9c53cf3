//! Huang, Shimozono and Yu's bijection between marked bumpless pipe dreams and pipe dreams. On the
//! reduced ones it is Gao and Huang's.
//!
//! Blanks and marked cells are *heavy*. The last heavy cell of the lowest row that has one *sinks*, one row
//! at a time, until it leaves the matrix on the right. If it started in row t and leaves between the rows a
//! and a + 1, it becomes the letter a with the label t. No other heavy cell changes meanwhile.
//!
//! Each move changes only two rows, the *upper* and the *lower*. Mostly it is a *lift*: a stretch of pipe
//! in the lower row, below and right of the heavy cell, goes into the upper row, and the turns that were above
//! that stretch come down. Otherwise the pipes stay, and only a mark moves.
//!
//! ```text
//! · ╭───         ╭─────
//! ╭─╯ ╭─    →    │ · ╭─
//! ```
//!
//! The way back undoes each move. In Sₙ a move costs O(n), and so a heavy cell O(n²).

use super::{BumplessDream, MARKED};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{CompatiblePair, PipeDream};
use crate::storage::Place;

/// Converting fewer places of a chunk than this takes less time than threads would save.
const PLACES_WORTH_THREADS: usize = 1 << 16;

/// The last ╭ of a row that is strictly left of `column`.
fn elbow_before(row: &[i8], column: usize) -> Option<usize> {
    row[..column].iter().rposition(|&entry| entry == 1)
}

/// The first ╯ of a row from `column` on, or else the length of the row.
fn hook_from(row: &[i8], column: usize) -> usize {
    let further = row[column..].iter().position(|&entry| entry == -1);
    further.map_or(row.len(), |further| column + further)
}

/// The ╭ where the pipe starts that enters `column` from the left, if a pipe does.
fn start_of_pipe_into(row: &[i8], column: usize) -> Option<usize> {
    let last_turn = row[..column].iter().rposition(|&entry| entry != 0);
    last_turn.filter(|&turn| row[turn] == 1)
}

/// Moves the turns that are strictly between two columns from one row to the other, and mends the pipes at the
/// four corners. A lift moves them from the upper row to the lower, and the opposite move undoes it.
fn shift_stretch(from: &mut [i8], to: &mut [i8], [left, right]: [usize; 2]) {
    for (source, target) in from[left + 1..right].iter_mut().zip(&mut to[left + 1..right]) {
        *target += std::mem::take(source);
    }
    from[left] += 1;
    to[right] += 1;
    from[right] -= 1;
    to[left] -= 1;
}

/// Moves the heavy cell in `column` of the upper row to the lower row, and returns its column there. That
/// is the length of a row if the cell has left the matrix.
fn sink(upper: &mut [i8], lower: &mut [i8], column: usize) -> usize {
    let landing = hook_from(lower, column + 1);
    let only_mark_moves =
        upper[column] == -1 && elbow_before(lower, column + 1) > elbow_before(upper, column);
    if !only_mark_moves {
        let right = start_of_pipe_into(upper, landing).unwrap_or(landing);
        shift_stretch(upper, lower, [column, right]);
    }
    landing
}

/// Undoes the [`sink`] that returned `landing`, and returns the column that it was given.
fn rise(upper: &mut [i8], lower: &mut [i8], landing: usize) -> usize {
    const TURNED: &str =
        "a row has a ╭ before each ╯, and before each cell that a lift has emptied";
    let is_blank = lower.get(landing) == Some(&0);
    let right = if is_blank { landing } else { elbow_before(lower, landing).expect(TURNED) };
    let hook = hook_from(&upper[..landing], right);
    let only_mark_moves = hook < landing;
    if only_mark_moves {
        return hook;
    }
    let elbow = elbow_before(upper, right).expect(TURNED);
    let is_crossed = start_of_pipe_into(lower, elbow).is_some();
    let column = if is_crossed { hook_from(lower, elbow) } else { elbow };
    shift_stretch(lower, upper, [column, right]);
    column
}

impl BumplessDream {
    /// This row and the next.
    fn two_rows(&mut self, row: usize) -> (&mut [i8], &mut [i8]) {
        self.entries[row * self.size..][..2 * self.size].split_at_mut(self.size)
    }

    pub fn to_pipe_dream(&self, pace: &mut Pace) -> Result<PipeDream> {
        let mut heavy_cells = Vec::new();
        self.follow(|row, column, tile| {
            if tile.is_heavy() {
                heavy_cells.push((row, column));
            }
        });
        let mut rest = Self { size: self.size, entries: self.signs().collect() };
        let mut word = Vec::with_capacity(heavy_cells.len());
        let mut labels = Vec::with_capacity(heavy_cells.len());
        // The rows have been visited from the bottom, but each from the left.
        for in_one_row in heavy_cells.chunk_by(|first, second| first.0 == second.0) {
            for &(first_row, mut column) in in_one_row.iter().rev() {
                let mut row = first_row;
                while column < self.size {
                    let (upper, lower) = rest.two_rows(row);
                    column = sink(upper, lower, column);
                    row += 1;
                }
                word.push(row as u32);
                labels.push(first_row as u32 + 1);
                pace.step((row - first_row) * self.size)?;
            }
        }
        PipeDream::of_pair(CompatiblePair::new(word, Some(labels))?)
    }

    pub fn from_pipe_dream(dream: &PipeDream, pace: &mut Pace) -> Result<Self> {
        let pair = dream.pair();
        let size = pair.word().iter().max().map_or(0, |&letter| letter as usize + 1);
        let letters = pair.word().iter().zip(pair.labels());
        Self::risen(size, letters.rev().map(|(&letter, &label)| [letter, label]), pace)
    }

    /// Starts from the identity matrix, and lets a heavy cell rise for each letter with its label. These
    /// come from the right end of a bounded pair, whose largest letter is `size` − 1.
    fn risen(
        size: usize,
        letters: impl Iterator<Item = [u32; 2]>,
        pace: &mut Pace,
    ) -> Result<Self> {
        let mut made = Self::of_images(0..size as u32)?;
        let mut marked_places = Vec::new();
        for [letter, label] in letters {
            let rows = label as usize - 1..letter as usize;
            let mut column = size;
            for row in rows.clone().rev() {
                let (upper, lower) = made.two_rows(row);
                column = rise(upper, lower, column);
            }
            let place = rows.start * size + column;
            if made.entries[place] == -1 {
                marked_places.push(place);
            }
            pace.step(rows.len() * size)?;
        }
        for place in marked_places {
            made.entries[place] = MARKED;
        }
        Ok(made)
    }
}

/// Replaces each pipe dream of a chunk with its marked bumpless pipe dream. The permutation of each has
/// the degree `size`, and each takes `size` rows of `size` places, with 1 for a cross.
pub fn make_bumpless<T: Place + Eq>(chunk: &mut [T], size: usize, control: &Control) -> Result<()> {
    let convert = |pace: &mut Pace, grid: &mut [T]| {
        // The pair of a pipe dream ends with its top row, which it reads from the left.
        let cells =
            (0..size).flat_map(|row| (0..size - row).rev().map(move |column| [row, column]));
        let crosses = cells.filter(|[row, column]| grid[row * size + column] == T::of(1));
        let letters = crosses.map(|[row, column]| [(row + column + 1) as u32, row as u32 + 1]);
        let dream = BumplessDream::risen(size, letters, pace)?;
        for (place, &entry) in grid.iter_mut().zip(&dream.entries) {
            *place = T::of_signed(entry.into());
        }
        pace.step(grid.len())
    };
    let is_worth_threads = chunk.len() > PLACES_WORTH_THREADS;
    let places = (size * size).max(1);
    let convert_part = |pace: &mut Pace, part: &mut [T]| {
        part.chunks_mut(places).try_for_each(|grid| convert(pace, grid))
    };
    let parts = chunk.chunks_mut(PLACES_WORTH_THREADS.next_multiple_of(places));
    control.map(parts, is_worth_threads, || control.pace(), convert_part).map(drop)
}
