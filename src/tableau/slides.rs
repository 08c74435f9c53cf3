//! A slide of K-jeu de taquin (Thomas and Yong), in either direction.
//!
//! A slide starts with *holes* in some cells. In each round, every copy of the least entry that is just
//! right of a hole or just below one moves into all the holes next to it, and leaves a hole behind:
//!
//! ```text
//! • 2 4     2 • 4     2 3 4
//! 2 3    →  • 3    →  3 •
//! ```
//!
//! The reverse slide is the same with the page turned half way round and the entries in the opposite
//! order. A slide costs O(log holes) for each cell that a hole passes through.

use crate::control::Pace;
use crate::error::Result;
use crate::limits::MAX_LETTER;
use crate::storage::Ragged;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Marks a cell of the inner shape.
pub const INNER: u32 = 0;
/// Marks a hole.
pub const HOLE: u32 = u32::MAX - 1;
/// Marks a cell that is no longer part of the tableau.
pub const GONE: u32 = u32::MAX;

/// A row and a column, from 0.
pub type Position = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    /// The holes go right and down, and the least entries move first.
    Outwards,
    /// The holes go left and up, and the largest entries move first.
    Inwards,
}

impl Heading {
    fn reversed(self) -> Self {
        match self {
            Self::Outwards => Self::Inwards,
            Self::Inwards => Self::Outwards,
        }
    }

    /// The two cells that a hole can go to. Above the first row and left of the first column, the
    /// number wraps round to one that no tableau has.
    fn ahead_of(self, (row, column): Position) -> [Position; 2] {
        match self {
            Self::Outwards => [(row + 1, column), (row, column + 1)],
            Self::Inwards => [(row.wrapping_sub(1), column), (row, column.wrapping_sub(1))],
        }
    }

    /// Entries move in ascending order of this number.
    fn turn_of(self, entry: u32) -> u32 {
        match self {
            Self::Outwards => entry,
            Self::Inwards => MAX_LETTER - entry,
        }
    }

    /// What a hole becomes at the end.
    fn vacated(self) -> u32 {
        match self {
            Self::Outwards => GONE,
            Self::Inwards => INNER,
        }
    }
}

pub fn is_entry(content: u32) -> bool {
    (1..=MAX_LETTER).contains(&content)
}

/// An entry or a mark. Outside the rows it is [`GONE`].
#[inline]
pub fn content_at(rows: &Ragged, (row, column): Position) -> u32 {
    if row < rows.len() { rows[row].get(column).copied().unwrap_or(GONE) } else { GONE }
}

#[inline]
pub fn put_at(rows: &mut Ragged, (row, column): Position, content: u32) {
    rows.list_mut(row)[column] = content;
}

/// Makes slides, and keeps its lists from one to the next.
#[derive(Default)]
pub struct Slider {
    /// The cells that have held a hole in this slide.
    visited: Vec<Position>,
    /// The cells just ahead of a hole, each after the turn of its entry. A cell may be listed twice.
    waiting: BinaryHeap<Reverse<(u32, Position)>>,
    /// The cells whose entry moves in this round.
    moving: Vec<Position>,
}

impl Slider {
    /// Slides from holes in the cells `starts`, and returns the cells where they end.
    #[inline]
    pub fn slide(
        &mut self,
        rows: &mut Ragged,
        starts: &[Position],
        heading: Heading,
        pace: &mut Pace,
    ) -> Result<&[Position]> {
        self.slide_watched(rows, starts, heading, pace, |_, _, _| Ok(()))
    }

    /// As [`Self::slide`]. After each round, `watch` gets the entry that has moved, and the rows.
    #[inline]
    pub fn slide_watched(
        &mut self,
        rows: &mut Ragged,
        starts: &[Position],
        heading: Heading,
        pace: &mut Pace,
        mut watch: impl FnMut(u32, &Ragged, &mut Pace) -> Result<()>,
    ) -> Result<&[Position]> {
        self.visited.clear();
        self.waiting.clear();
        starts.clone_into(&mut self.moving);
        self.leave_holes(rows, heading, pace)?;
        while let Some(entry) = self.choose_moving(rows, heading) {
            for &cell in &self.moving {
                for behind in heading.reversed().ahead_of(cell) {
                    if content_at(rows, behind) == HOLE {
                        put_at(rows, behind, entry);
                    }
                }
            }
            self.leave_holes(rows, heading, pace)?;
            watch(entry, rows, pace)?;
        }
        self.visited.retain(|&cell| {
            let is_last = content_at(rows, cell) == HOLE;
            if is_last {
                put_at(rows, cell, heading.vacated());
            }
            is_last
        });
        Ok(&self.visited)
    }

    /// Puts a hole in each of the moving cells.
    #[inline]
    fn leave_holes(&mut self, rows: &mut Ragged, heading: Heading, pace: &mut Pace) -> Result<()> {
        for cell in self.moving.drain(..) {
            put_at(rows, cell, HOLE);
            self.visited.push(cell);
            for ahead in heading.ahead_of(cell) {
                let content = content_at(rows, ahead);
                if is_entry(content) {
                    self.waiting.push(Reverse((heading.turn_of(content), ahead)));
                }
            }
            pace.step(32)?;
        }
        Ok(())
    }

    /// Lists the cells of the next round, and returns their entry. `None` if nothing is left to move.
    #[inline]
    fn choose_moving(&mut self, rows: &Ragged, heading: Heading) -> Option<u32> {
        let mut chosen_turn = None;
        while let Some(&Reverse((turn, cell))) = self.waiting.peek()
            && chosen_turn.is_none_or(|chosen| chosen == turn)
        {
            self.waiting.pop();
            // An earlier entry may have filled the hole for which this cell was listed.
            let behind = heading.reversed().ahead_of(cell);
            let is_next_to_hole = behind.into_iter().any(|cell| content_at(rows, cell) == HOLE);
            if is_next_to_hole && self.moving.last() != Some(&cell) {
                self.moving.push(cell);
                chosen_turn = Some(turn);
            }
        }
        self.moving.first().map(|&cell| content_at(rows, cell))
    }
}
