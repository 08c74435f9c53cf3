//! Uncrowding (Buch; Bandlow and Morse), and its inverse.
//!
//! It takes a set-valued tableau of shape λ to a semistandard tableau S of a larger shape μ, and a filling F
//! of μ/λ. F is *flagged increasing*: it is strict along rows and columns, and its entries in row s are
//! below s. The set-valued crystal acts on S and keeps F.
//!
//! Each cell keeps its least entry, and the others are *extra*. The rows are taken from the bottom, and the
//! extras of a row from the largest. Each is inserted into the next row as in RSK. The new cell of S records
//! in F how many rows the extra has sunk, so that the cell knows its *origin*: the row of its extra.
//!
//! ```text
//! 1  12        1 1      · ·
//! 23      →    2 2      · 1
//!              3        1
//! ```
//!
//! An extra costs one binary search for each row that it passes.

use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::{Ragged, sort_by};
use crate::tableau::slides::INNER;
use crate::tableau::{Cell, SetValuedTableau, SkewTableau, shape};
use std::cmp::Reverse;

/// The work of one binary search in a row, for a `Pace`.
const WORK_PER_BUMP: usize = 8;

fn growable_rows(rows: &Ragged, pace: &mut Pace) -> Result<Vec<Vec<u32>>> {
    let copy = |row: &[u32]| pace.step(row.len() + 16).map(|()| row.to_vec());
    rows.iter().map(copy).collect()
}

fn joined_rows(rows: Vec<Vec<u32>>, pace: &mut Pace) -> Result<Ragged> {
    let mut joined = Ragged::default();
    for row in rows {
        pace.step(row.len() + 16)?;
        joined.push_slice(&row);
    }
    Ok(joined)
}

/// Inserts `entry` into `rows[first]` and on downwards, and returns the row that has grown.
fn bump_down(rows: &mut Vec<Vec<u32>>, first: usize, mut entry: u32) -> usize {
    for (index, row) in rows.iter_mut().enumerate().skip(first) {
        let column = row.partition_point(|&other| other <= entry);
        match row.get_mut(column) {
            Some(greater) => entry = std::mem::replace(greater, entry),
            None => {
                row.push(entry);
                return index;
            }
        }
    }
    rows.push(vec![entry]);
    rows.len() - 1
}

/// The last column of a row whose entry is smaller than `entry`, which has come from the row below.
fn last_smaller(row: &[u32], entry: u32) -> usize {
    row.partition_point(|&other| other < entry) - 1
}

/// S and F of a tableau, which must be in increasing order.
pub fn uncrowd(q: &SetValuedTableau, pace: &mut Pace) -> Result<(SetValuedTableau, SkewTableau)> {
    let mut rows = growable_rows(&q.leading_entries(), pace)?;
    let inner_cells = vec![INNER; q.sets().len()];
    let inner_rows = Ragged::from_lengths(inner_cells, q.shape().iter().copied());
    let mut recording = growable_rows(&inner_rows, pace)?;

    // Taken backwards, the cells are by rows from the bottom and the entries of a row decrease.
    let mut sets = q.sets().iter().rev();
    for (origin, &length) in q.shape().iter().enumerate().rev() {
        for set in sets.by_ref().take(length as usize) {
            for &extra in set[1..].iter().rev() {
                let grown = bump_down(&mut rows, origin + 1, extra);
                recording.resize(rows.len(), Vec::new());
                recording[grown].push((grown - origin) as u32);
                pace.step(WORK_PER_BUMP * (grown - origin))?;
            }
        }
    }

    let rows = joined_rows(rows, pace)?;
    let shape = rows.lengths().collect();
    let ends = (1..=rows.items().len()).collect();
    let sets = Ragged::from_ends(rows.into_items(), ends);
    let s = SetValuedTableau::trusted(shape, sets, Order::Increasing);
    Ok((s, SkewTableau::trusted(joined_rows(recording, pace)?)))
}

/// Fails unless S is semistandard, and F is a flagged filling with the same outer shape.
fn check_crowdable(s: &SetValuedTableau, f: &SkewTableau) -> Result<()> {
    if s.order() != Order::Increasing {
        reject!("S must be a semistandard tableau, not a reverse one");
    }
    if let Some(cell) = s.first_multiple() {
        reject!("S must have one entry in each cell, but cell {cell} holds several");
    }
    let outer = f.outer();
    let mut rows = 0..outer.len().max(s.shape().len());
    if let Some(row) = rows.find(|&row| shape::part(s.shape(), row) != shape::part(&outer, row)) {
        reject!(
            "the outer shape of F must be the shape of S, but row {} has length {} in S and {} in F",
            row + 1,
            shape::part(s.shape(), row),
            shape::part(&outer, row)
        );
    }
    for (cell, &entry) in shape::cells(&outer).zip(f.rows().items()) {
        if entry > cell.row {
            reject!(
                "F is not flagged: cell {cell} holds {entry}, but the entries of row {0} must be below {0}",
                cell.row + 1
            );
        }
    }
    Ok(())
}

/// Undoes [`uncrowd`].
pub fn crowd(s: &SetValuedTableau, f: &SkewTableau, control: &Control) -> Result<SetValuedTableau> {
    check_crowdable(s, f)?;
    let mut pace = control.pace();
    // The origin and the row of each new cell, in the opposite order to that in which they were made.
    let mut new_cells = Vec::new();
    for (Cell { row, .. }, &sunk) in shape::cells(s.shape()).zip(f.rows().items()) {
        if sunk != INNER {
            new_cells.push((row - sunk, Reverse(row)));
        }
    }
    sort_by(&mut new_cells, Ord::cmp, control)?;

    let mut rows = growable_rows(&s.leading_entries(), &mut pace)?;
    // Each extra with its cell. They come out row by row, and increase along each row.
    let mut extras = Vec::with_capacity(new_cells.len());
    for (origin, Reverse(last)) in new_cells {
        let [origin, last] = [origin as usize, last as usize];
        let mut entry = rows[last].pop().expect("F has the shape of S");
        for row in rows[origin + 1..last].iter_mut().rev() {
            let column = last_smaller(row, entry);
            entry = std::mem::replace(&mut row[column], entry);
        }
        extras.push((Cell::new(origin, last_smaller(&rows[origin], entry)), entry));
        pace.step(WORK_PER_BUMP * (last - origin))?;
    }

    let inner = f.inner();
    let least_entries = joined_rows(rows, &mut pace)?.into_items();
    let mut extras = extras.into_iter().peekable();
    let mut sets = Ragged::default();
    for (cell, least) in shape::cells(&inner).zip(least_entries) {
        sets.push_with(|entries| {
            entries.push(least);
            while let Some((_, extra)) = extras.next_if(|&(home, _)| home == cell) {
                entries.push(extra);
            }
        });
    }
    Ok(SetValuedTableau::trusted(inner, sets, Order::Increasing))
}
