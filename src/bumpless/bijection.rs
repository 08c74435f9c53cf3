//! Gao and Huang's bijection between reduced bumpless pipe dreams and reduced pipe dreams.
//!
//! The last blank of the first row that has one is *popped*. It moves right past any blanks next to it,
//! and then down into the next column, again and again. When that column has no ╯ below it, two pipes
//! uncross and the blank is gone. It becomes a cross in the row that it started from, whose letter is
//! the column that it ended in. The way back undoes each move. In Sₙ, a blank costs O(n²).

use super::{BumplessDream, Rectangle, Tile};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::{CompatiblePair, PipeDream, hecke_product};

const NOT_REDUCED: &str = "Gao and Huang's bijection is for reduced pipe dreams";

impl BumplessDream {
    fn entry(&self, row: usize, column: usize) -> i8 {
        self.entries[row * self.size + column]
    }

    /// Whether no pipe comes into the cell from the left or from below. O(n).
    fn is_blank(&self, row: usize, column: usize) -> bool {
        let on_the_left: i8 = (0..column).map(|left| self.entry(row, left)).sum();
        on_the_left == 0 && (0..=row).map(|above| self.entry(above, column)).sum::<i8>() == 0
    }

    /// The row where the pipe that is named for this column first turns.
    fn lowest_elbow(&self, column: usize) -> usize {
        (0..self.size).rfind(|&row| self.entry(row, column) != 0).expect("a column adds up to 1")
    }

    /// Moves the entries that are strictly between two rows from one column to another.
    fn move_between(&mut self, [top, bottom]: [usize; 2], from: usize, to: usize) {
        for row in top + 1..bottom {
            let moved = std::mem::take(&mut self.entries[row * self.size + from]);
            self.entries[row * self.size + to] += moved;
        }
    }

    /// Takes away a blank, and returns the column that it ends in.
    fn pop(&mut self, mut row: usize, mut column: usize, pace: &mut Pace) -> Result<usize> {
        loop {
            while self.is_blank(row, column + 1) {
                column += 1;
                pace.step(self.size)?;
            }
            let turn_up = (row + 1..self.size).find(|&below| self.entry(below, column + 1) == -1);
            let bottom = turn_up.unwrap_or_else(|| self.lowest_elbow(column));
            self.move_between([row, bottom], column, column + 1);
            self.add(Rectangle::new([row, bottom], [column, column + 1], self.size), 1);
            pace.step(2 * self.size)?;
            if turn_up.is_none() {
                return Ok(column);
            }
            row = bottom;
            column += 1;
        }
    }

    /// Undoes the [`Self::pop`] that started in `first_row`, and ended in `column`.
    fn unpop(&mut self, first_row: usize, mut column: usize, pace: &mut Pace) -> Result<()> {
        let mut bottom = self.lowest_elbow(column + 1);
        loop {
            let row = (0..bottom).rfind(|&above| self.entry(above, column) == 1);
            let row = row.expect("each move of a blank leaves an elbow behind");
            self.move_between([row, bottom], column + 1, column);
            self.add(Rectangle::new([row, bottom], [column, column + 1], self.size), -1);
            pace.step(2 * self.size)?;
            if row == first_row {
                return Ok(());
            }
            while self.is_blank(row, column - 1) {
                column -= 1;
                pace.step(self.size)?;
            }
            bottom = row;
            column -= 1;
        }
    }

    pub fn to_pipe_dream(&self, pace: &mut Pace) -> Result<PipeDream> {
        if let Some([row, column]) = self.cells_with(Tile::Absorbed).first() {
            reject!("{NOT_REDUCED}, but the pipes at ({row}, {column}) have crossed before");
        }
        let mut left = self.clone();
        let mut word = Vec::new();
        let mut labels = Vec::new();
        // Popping keeps the number of blanks in each later row.
        for (row, blanks) in self.weight().into_iter().enumerate() {
            for _ in 0..blanks {
                let last = (0..self.size).rfind(|&column| left.is_blank(row, column));
                pace.step(self.size * self.size / 4)?;
                let column = left.pop(row, last.expect("the row has a blank left"), pace)?;
                word.push(column as u32 + 1);
                labels.push(row as u32 + 1);
            }
        }
        word.reverse();
        labels.reverse();
        PipeDream::of_pair(CompatiblePair::new(word, Some(labels))?)
    }

    pub fn from_pipe_dream(dream: &PipeDream, pace: &mut Pace) -> Result<Self> {
        if let Some([row, column]) = dream.absorbed_crosses().first() {
            reject!("{NOT_REDUCED}, but the cross ({row}, {column}) is absorbed");
        }
        let pair = dream.pair();
        let size = hecke_product(pair.word())?.degree();
        let mut made = Self::of_images(&Vec::from_iter(0..size as u32))?;
        for (&letter, &label) in pair.word().iter().zip(pair.labels()) {
            made.unpop(label as usize - 1, letter as usize - 1, pace)?;
        }
        Ok(made)
    }
}
