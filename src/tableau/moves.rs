//! K-Bender–Knuth moves, and the K-promotion and K-evacuation that are products of them.

use super::slides::{GONE, Heading, Slider};
use super::{SetValuedTableau, StrictTableau, shape};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::Ragged;

/// Swaps `i` and `i + 1` in each cell that has neither next to it.
pub fn bender_knuth(tableau: &StrictTableau, i: u32) -> StrictTableau {
    let rows = tableau.rows();
    let mut moved = tableau.rows().clone();
    let is_either = |row: usize, column: usize| {
        row < rows.len() && rows[row].get(column).is_some_and(|&entry| entry == i || entry == i + 1)
    };
    for row in 0..rows.len() {
        for (column, entry) in moved.list_mut(row).iter_mut().enumerate() {
            let around = [
                (row.wrapping_sub(1), column),
                (row + 1, column),
                (row, column.wrapping_sub(1)),
                (row, column + 1),
            ];
            let is_free = is_either(row, column)
                && !around.into_iter().any(|(row, column)| is_either(row, column));
            if is_free {
                *entry = if *entry == i { i + 1 } else { i };
            }
        }
    }
    StrictTableau::trusted(moved, tableau.order())
}

/// Which of the two entries i and i + 1 a cell holds.
#[derive(Clone, Copy)]
struct Held {
    lower: bool,
    upper: bool,
}

impl Held {
    const NEITHER: Self = Self { lower: false, upper: false };

    fn is_either(self) -> bool {
        self.lower || self.upper
    }

    fn swapped(self) -> Self {
        Self { lower: self.upper, upper: self.lower }
    }
}

/// The move that exchanges the number of entries `i` with the number of entries `i + 1`.
///
/// A cell is *free* if it holds `i` or `i + 1`, and the cells just above and below it hold neither. In
/// each row, the entries `i` and `i + 1` of the free cells are put in the reverse order of cells, and
/// then swapped. For example, with i = 1, the free cells {1} {1} {1, 2} become {1, 2} {2} {2}.
pub fn bender_knuth_set_valued(tableau: &SetValuedTableau, i: u32) -> SetValuedTableau {
    let shape = tableau.shape();
    let sets = tableau.sets();
    let held = |cell: usize| Held {
        lower: sets[cell].binary_search(&i).is_ok(),
        upper: sets[cell].binary_search(&(i + 1)).is_ok(),
    };
    let mut moved = Ragged::default();
    let mut free = Vec::new();
    let mut start = 0;
    for (row, &length) in shape.iter().enumerate() {
        let cells = start..start + length as usize;
        let length_below = shape.get(row + 1).map_or(0, |&next| next as usize);
        let is_free = |&cell: &usize| {
            if !held(cell).is_either() {
                return false;
            }
            if row > 0 && held(cell - shape[row - 1] as usize).is_either() {
                return false;
            }
            let has_cell_below = cell - start < length_below;
            !has_cell_below || !held(cell + length as usize).is_either()
        };
        free.extend(cells.clone().filter(is_free).map(held));
        for cell in cells.clone() {
            let after_move = if is_free(&cell) {
                free.pop().map_or(Held::NEITHER, Held::swapped)
            } else {
                held(cell)
            };
            moved.push_with(|entries| {
                entries.extend(sets[cell].iter().filter(|&&entry| entry < i));
                if after_move.lower {
                    entries.push(i);
                }
                if after_move.upper {
                    entries.push(i + 1);
                }
                entries.extend(sets[cell].iter().filter(|&&entry| entry > i + 1));
            });
        }
        start = cells.end;
    }
    SetValuedTableau::trusted(shape.to_vec(), moved, tableau.order())
}

/// Applies `change` to the rows of an increasing tableau. A decreasing tableau is complemented before
/// and after, by x ↦ `max_entry` + 1 − x.
fn as_increasing(
    tableau: &StrictTableau,
    max_entry: u32,
    change: impl FnOnce(Ragged) -> Result<Ragged>,
) -> Result<StrictTableau> {
    let lengths = tableau.shape();
    let mut entries = shape::cells(&lengths).zip(tableau.rows().items());
    if let Some((cell, entry)) = entries.find(|(_, entry)| **entry > max_entry) {
        reject!("max_entry is {max_entry}, but cell {cell} holds {entry}");
    }
    let mirror = |mut rows: Ragged| {
        if tableau.order() == Order::Decreasing {
            for entry in rows.items_mut() {
                *entry = max_entry + 1 - *entry;
            }
        }
        rows
    };
    let increasing = mirror(tableau.rows().clone());
    let changed = change(increasing)?;
    Ok(StrictTableau::trusted(mirror(changed), tableau.order()))
}

/// The K-Bender–Knuth moves 1, 2, …, `max_entry` − 1 in turn. Together they slide the entry 1 out,
/// lower every other entry by 1, and put `max_entry` in the cells that the slide gave up.
pub fn k_promotion(
    tableau: &StrictTableau,
    max_entry: u32,
    pace: &mut Pace,
) -> Result<StrictTableau> {
    as_increasing(tableau, max_entry, |mut rows| {
        if rows.items().first() == Some(&1) {
            Slider::default().slide(&mut rows, &[(0, 0)], Heading::Outwards, pace)?;
        }
        for entry in rows.items_mut() {
            *entry = if *entry == GONE { max_entry } else { *entry - 1 };
        }
        Ok(rows)
    })
}

/// K-promotion of the entries up to `max_entry`, then of those up to one less, and so on.
///
/// This amounts to sliding out the least entry x again and again. In the result, the cells that the
/// slide gave up hold `max_entry` + 1 − x.
pub fn k_evacuation(
    tableau: &StrictTableau,
    max_entry: u32,
    pace: &mut Pace,
) -> Result<StrictTableau> {
    as_increasing(tableau, max_entry, |mut rows| {
        let mut evacuated = rows.clone();
        let mut slider = Slider::default();
        while let Some(&least) = rows.items().first().filter(|&&entry| entry != GONE) {
            for &(row, column) in slider.slide(&mut rows, &[(0, 0)], Heading::Outwards, pace)? {
                evacuated.list_mut(row)[column] = max_entry + 1 - least;
            }
        }
        Ok(evacuated)
    })
}
