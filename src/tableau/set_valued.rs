//! Set-valued tableaux, and their reverses.

use super::{Cell, shape};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::Ragged;

/// Cells as they were written, before any rule of tableaux is checked.
pub struct SetRows {
    pub shape: Vec<u32>,
    /// The cells, row by row.
    pub sets: Ragged,
    /// Whether every cell was written as a bare integer, rather than as a collection.
    pub are_bare: bool,
}

/// A tableau of sets that follow `order` weakly along rows and strictly down columns.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SetValuedTableau {
    order: Order,
    shape: Vec<u32>,
    /// Row by row, each set ascending.
    sets: Ragged,
}

/// The first and last entries of a cell, along the tableau's order.
struct Ends {
    first: u32,
    last: u32,
}

/// Tableaux of one order compare as their lists of rows do.
impl PartialOrd for SetValuedTableau {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        // Each set is paired with whether it continues a row. As `false < true`, a row that has ended
        // then sorts before a row that goes on.
        fn cells(tableau: &SetValuedTableau) -> impl Iterator<Item = (bool, &[u32])> {
            shape::cells(&tableau.shape).map(|cell| cell.column > 0).zip(tableau.sets.iter())
        }
        if self.order != other.order {
            return None;
        }
        Some(cells(self).cmp(cells(other)))
    }
}

impl SetValuedTableau {
    /// `sets` lists the cells of `shape` row by row, each in any order.
    pub fn new(shape: Vec<u32>, mut sets: Ragged, order: Order) -> Result<Self> {
        shape::check_row_lengths(shape.iter().copied())?;
        for (index, cell) in shape::cells(&shape).enumerate() {
            let set = sets.list_mut(index);
            set.sort_unstable();
            if set.is_empty() {
                reject!("cell {cell} is empty");
            }
            if let Some(pair) = set.windows(2).find(|pair| pair[0] == pair[1]) {
                reject!("cell {cell} holds {} twice", pair[0]);
            }
        }
        let tableau = Self { order, shape, sets };
        tableau.check_neighbours()?;
        Ok(tableau)
    }

    fn check_neighbours(&self) -> Result<()> {
        let verb = self.order.verb();
        for (index, cell) in shape::cells(&self.shape).enumerate() {
            let first = self.ends(index).first;
            if let Some(column) = cell.column.checked_sub(1)
                && let Ends { last, .. } = self.ends(index - 1)
                && self.order.precedes(first, last)
            {
                let left = Cell { column, ..cell };
                reject!(
                    "rows must weakly {verb}, but cell {left} holds {last} and cell {cell} holds {first}"
                );
            }
            if let Some(row) = cell.row.checked_sub(1)
                && let Ends { last, .. } = self.ends(index - self.shape[row as usize] as usize)
                && !self.order.precedes(last, first)
            {
                let above = Cell { row, ..cell };
                reject!(
                    "columns must strictly {verb}, but cell {above} holds {last} and cell {cell} holds {first}"
                );
            }
        }
        Ok(())
    }

    fn ends(&self, index: usize) -> Ends {
        let set = &self.sets[index];
        let least = set[0];
        let greatest = set[set.len() - 1];
        match self.order {
            Order::Increasing => Ends { first: least, last: greatest },
            Order::Decreasing => Ends { first: greatest, last: least },
        }
    }

    /// For ascending sets that an algorithm is known to have placed validly.
    pub(crate) fn trusted(shape: Vec<u32>, sets: Ragged, order: Order) -> Self {
        let tableau = Self { order, shape, sets };
        debug_assert_eq!(
            Self::new(tableau.shape.clone(), tableau.sets.clone(), order),
            Ok(tableau.clone())
        );
        tableau
    }

    pub fn order(&self) -> Order {
        self.order
    }

    pub fn shape(&self) -> &[u32] {
        &self.shape
    }

    pub fn sets(&self) -> &Ragged {
        &self.sets
    }

    /// The first cell with more than one entry; `None` if the tableau is semistandard.
    pub fn first_multiple(&self) -> Option<Cell> {
        let mut sizes = shape::cells(&self.shape).zip(self.sets.lengths());
        let (cell, _) = sizes.find(|&(_, size)| size > 1)?;
        Some(cell)
    }

    /// The rows of the tableau, with each set replaced by its first entry along the tableau's order.
    pub fn leading_entries(&self) -> Ragged {
        let entries = (0..self.sets.len()).map(|index| self.ends(index).first).collect();
        Ragged::from_lengths(entries, self.shape.iter().copied())
    }
}
