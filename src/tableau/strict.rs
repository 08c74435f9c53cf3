//! Increasing and decreasing tableaux.

use super::{Cell, shape};
use crate::error::{Error, Result};
use crate::hecke::{Order, Permutation, hecke_product};
use crate::storage::{Ragged, trimmed};

/// A tableau whose rows and columns strictly follow `order`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct StrictTableau {
    order: Order,
    rows: Ragged,
}

/// Tableaux of one order compare as their lists of rows do.
impl PartialOrd for StrictTableau {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        if self.order != other.order {
            return None;
        }
        Some(self.rows.iter().cmp(other.rows.iter()))
    }
}

/// The rows of a rectangular array without the zeros that pad it on the right and below.
pub fn unpadded(rows: &Ragged) -> Ragged {
    let height = rows.iter().rposition(|row| !trimmed(row).is_empty()).map_or(0, |last| last + 1);
    rows.iter().take(height).map(|row| trimmed(row).iter().copied()).collect()
}

impl StrictTableau {
    pub fn new(rows: Ragged, order: Order) -> Result<Self> {
        shape::check_row_lengths(rows.lengths())?;
        let out_of_order = |lines: &str, before: Cell, cell: Cell| {
            let entry_at = |cell: Cell| rows[cell.row as usize][cell.column as usize];
            Error::Invalid(format!(
                "{lines} must strictly {}, but cell {before} holds {} and cell {cell} holds {}",
                order.verb(),
                entry_at(before),
                entry_at(cell)
            ))
        };
        for (row, entries) in rows.iter().enumerate() {
            for (column, &entry) in entries.iter().enumerate() {
                let cell = Cell::new(row, column);
                if column > 0 && !order.precedes(entries[column - 1], entry) {
                    return Err(out_of_order("rows", Cell::new(row, column - 1), cell));
                }
                if row > 0 && !order.precedes(rows[row - 1][column], entry) {
                    return Err(out_of_order("columns", Cell::new(row - 1, column), cell));
                }
            }
        }
        Ok(Self { order, rows })
    }

    /// For rows that an algorithm is known to leave strict.
    pub(crate) fn trusted(rows: Ragged, order: Order) -> Self {
        debug_assert!(Self::new(rows.clone(), order).is_ok(), "{rows:?}");
        Self { order, rows }
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn rows(&self) -> &Ragged {
        &self.rows
    }

    pub fn shape(&self) -> Vec<u32> {
        self.rows.lengths().collect()
    }

    pub fn size(&self) -> usize {
        self.rows.items().len()
    }

    pub fn transpose(&self) -> Self {
        Self { order: self.order, rows: self.rows.transpose() }
    }

    /// The rows from the bottom up, each from left to right.
    pub fn row_word(&self) -> Vec<u32> {
        self.rows.iter().rev().flatten().copied().collect()
    }

    /// The word that decides which Inc_w or Dec_w holds the tableau.
    pub fn hecke_word(&self) -> Vec<u32> {
        let mut word = self.row_word();
        if self.order == Order::Decreasing {
            word.reverse();
        }
        word
    }

    pub fn permutation(&self) -> Result<Permutation> {
        hecke_product(&self.hecke_word())
    }

    /// The ejectable values, in the order of the first row.
    ///
    /// In an increasing tableau, x is ejectable in a row if it is there, and x + 1 is either not there
    /// or is ejectable in the row below. In a decreasing one, read x − 1. O(size × log width).
    pub fn ejectable(&self) -> Vec<u32> {
        let key = |&letter: &u32| self.order.key(letter);
        let mut below: Vec<u32> = Vec::new();
        for row in self.rows.iter().rev() {
            let is_ejectable = |&column: &usize| match row.get(column + 1) {
                Some(next) if next.abs_diff(row[column]) == 1 => {
                    below.binary_search_by_key(&key(next), key).is_ok()
                }
                _ => true,
            };
            below = (0..row.len()).filter(is_ejectable).map(|column| row[column]).collect();
        }
        below
    }

    /// The cells and values of the reverse bumping path, from `corner` up to the first row.
    pub fn bumping_path(&self, corner: Cell) -> Result<Vec<(Cell, u32)>> {
        shape::check_corner(&self.shape(), corner)?;
        let mut value = self.rows[corner.row as usize][corner.column as usize];
        let mut path = vec![(corner, value)];
        for row in (0..corner.row as usize).rev() {
            let column =
                self.rows[row].partition_point(|&entry| self.order.precedes(entry, value)) - 1;
            value = self.rows[row][column];
            path.push((Cell::new(row, column), value));
        }
        Ok(path)
    }
}
