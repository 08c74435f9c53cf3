//! K-Bender–Knuth moves, and the K-promotion and K-evacuation that are products of them.

use super::{SetValuedTableau, StrictTableau, shape};
use crate::control::Pace;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::Ragged;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
            if is_either(row, column)
                && !around.into_iter().any(|(row, column)| is_either(row, column))
            {
                *entry = 2 * i + 1 - *entry;
            }
        }
    }
    StrictTableau::trusted(moved, tableau.order())
}

/// A cell is free if it holds one of `i` and `i + 1` without the other next to it in its column.
/// In each row, what the free cells hold of the two is reversed and swapped.
pub fn bender_knuth_set_valued(tableau: &SetValuedTableau, i: u32) -> SetValuedTableau {
    let shape = tableau.shape();
    let sets = tableau.sets();
    let held = |cell: usize| [i, i + 1].map(|entry| sets[cell].binary_search(&entry).is_ok());
    let mut moved = Ragged::default();
    let mut free = Vec::new();
    let mut start = 0;
    for (row, &length) in shape.iter().enumerate() {
        let cells = start..start + length as usize;
        let is_free = |&cell: &usize| {
            let above = row.checked_sub(1).map(|above| cell - shape[above] as usize);
            let below = shape
                .get(row + 1)
                .filter(|&&next| cell - start < next as usize)
                .map(|_| cell + length as usize);
            held(cell) != [false; 2]
                && above.into_iter().chain(below).all(|other| held(other) == [false; 2])
        };
        free.extend(cells.clone().filter(is_free).map(held));
        for cell in cells.clone() {
            let [first, second] = if is_free(&cell) {
                free.pop().map_or([false; 2], |[first, second]| [second, first])
            } else {
                held(cell)
            };
            let less = sets[cell].iter().filter(|&&entry| entry < i);
            let more = sets[cell].iter().filter(|&&entry| entry > i + 1);
            moved.push(
                less.copied()
                    .chain(first.then_some(i))
                    .chain(second.then_some(i + 1))
                    .chain(more.copied()),
            );
        }
        start = cells.end;
    }
    SetValuedTableau::trusted(shape.to_vec(), moved, tableau.order())
}

const HOLE: u32 = 0;
const GONE: u32 = u32::MAX;

/// Takes the first cell out of an increasing tableau by K-jeu de taquin, and returns the cells given up.
fn slide(rows: &mut Ragged, pace: &mut Pace) -> Result<Vec<(usize, usize)>> {
    let at = |rows: &Ragged, (row, column): (usize, usize)| {
        if row < rows.len() { rows[row].get(column).copied().unwrap_or(GONE) } else { GONE }
    };
    let before = |(row, column): (usize, usize)| {
        [(row.wrapping_sub(1), column), (row, column.wrapping_sub(1))]
    };
    let mut holes = Vec::new();
    let mut moving = vec![(0, 0)];
    let mut next = BinaryHeap::new();
    while let Some(&first) = moving.first() {
        let entry = at(rows, first);
        for (row, column) in moving.iter().copied().flat_map(before) {
            if at(rows, (row, column)) == HOLE {
                rows.list_mut(row)[column] = entry;
            }
        }
        for (row, column) in moving.drain(..) {
            rows.list_mut(row)[column] = HOLE;
            holes.push((row, column));
            let after = [(row + 1, column), (row, column + 1)].map(|cell| (at(rows, cell), cell));
            next.extend(after.into_iter().filter(|&(entry, _)| entry != GONE).map(Reverse));
            pace.step(32)?;
        }
        // The least entries next to holes all move at once.
        while let Some(&Reverse((entry, cell))) = next.peek()
            && moving.first().is_none_or(|&first| at(rows, first) == entry)
        {
            next.pop();
            let is_next_to_hole = before(cell).into_iter().any(|cell| at(rows, cell) == HOLE);
            moving.extend((is_next_to_hole && moving.last() != Some(&cell)).then_some(cell));
        }
    }
    holes.retain(|&cell| at(rows, cell) == HOLE);
    holes.iter().for_each(|&(row, column)| rows.list_mut(row)[column] = GONE);
    Ok(holes)
}

/// Applies `change` to an increasing tableau, or to the complement of a decreasing one.
fn as_increasing(
    tableau: &StrictTableau,
    max_entry: u32,
    change: impl FnOnce(Ragged) -> Result<Ragged>,
) -> Result<StrictTableau> {
    let lengths = tableau.shape();
    if let Some((cell, entry)) =
        shape::cells(&lengths).zip(tableau.rows().items()).find(|(_, entry)| **entry > max_entry)
    {
        reject!("max_entry is {max_entry}, but cell {cell} holds {entry}");
    }
    let mirror = |mut rows: Ragged| {
        if tableau.order() == Order::Decreasing {
            rows.items_mut().iter_mut().for_each(|entry| *entry = max_entry + 1 - *entry);
        }
        rows
    };
    Ok(StrictTableau::trusted(mirror(change(mirror(tableau.rows().clone()))?), tableau.order()))
}

/// The moves 1, 2, …, `max_entry` − 1 in turn, which carry a 1 out to the rim.
pub fn k_promotion(
    tableau: &StrictTableau,
    max_entry: u32,
    pace: &mut Pace,
) -> Result<StrictTableau> {
    as_increasing(tableau, max_entry, |mut rows| {
        if rows.items().first() == Some(&1) {
            slide(&mut rows, pace)?;
        }
        rows.items_mut()
            .iter_mut()
            .for_each(|entry| *entry = if *entry == GONE { max_entry } else { *entry - 1 });
        Ok(rows)
    })
}

/// Promotions of fewer and fewer entries. Each slides out the least one, whose complement takes the
/// cells given up.
pub fn k_evacuation(
    tableau: &StrictTableau,
    max_entry: u32,
    pace: &mut Pace,
) -> Result<StrictTableau> {
    as_increasing(tableau, max_entry, |mut rows| {
        let mut evacuated = rows.clone();
        while let Some(&least) = rows.items().first().filter(|&&entry| entry != GONE) {
            for (row, column) in slide(&mut rows, pace)? {
                evacuated.list_mut(row)[column] = max_entry + 1 - least;
            }
        }
        Ok(evacuated)
    })
}
