//! The recording tableau Q, to and from the landings of the insertions in their order.
//!
//! A landing names only a line. The cell follows from the shape so far, which the earlier landings
//! give. Going back, the order of insertion follows from the labels, and among equal labels from the
//! Pieri property (Theorem 5.8 of the paper). O(length), except that going back
//! takes O(length × log length) if the labels lie far apart.

use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::insertion::rules::Landing;
use crate::storage::{Ragged, sort_by, to_prefix_sums};
use crate::tableau::{Cell, SetValuedTableau};
use smallvec::{SmallVec, smallvec};

/// The corner that records each of the packed `landings`, for a tableau that ends up with at
/// most `extent` lines and entries in a line.
#[inline]
pub fn landing_cells<'a>(
    landings: &'a [u32],
    by_column: bool,
    extent: (usize, usize),
    scratch: &'a mut SmallVec<[u32; 32]>,
) -> impl Iterator<Item = Cell> {
    scratch.clear();
    scratch.resize(extent.0 + extent.1, 0);
    let (lengths, depths) = scratch.split_at_mut(extent.0);
    landings.iter().map(move |&packed| {
        let Landing { line, grew } = Landing::unpack(packed);
        lengths[line] += u32::from(grew);
        let column = lengths[line] - 1;
        depths[column as usize] += u32::from(grew);
        Cell { row: depths[column as usize] - 1, column }.transposed_if(by_column)
    })
}

/// Fails at the first step whose label cannot go into its cell.
pub fn check_set_valued(cells: impl Iterator<Item = Cell>, labels: &[u32]) -> Result<()> {
    // Labels arrive in order and into corners, so only a repeat within a column can go wrong.
    let mut last_in_column: Vec<u32> = Vec::new();
    for (step, (cell, &label)) in (1..).zip(cells.zip(labels)) {
        let column = cell.column as usize;
        last_in_column.resize(last_in_column.len().max(column + 1), 0);
        if std::mem::replace(&mut last_in_column[column], label) == label {
            reject!(
                "the recording tableau is not set-valued after step {step}: cell {cell} receives the label {label}, which its column already holds"
            );
        }
    }
    Ok(())
}

/// Q, from the cells of `shape` that received `labels`, which follow `order`.
pub fn record(
    shape: Vec<u32>,
    cells: impl Iterator<Item = Cell>,
    labels: &[u32],
    order: Order,
) -> SetValuedTableau {
    let mut row_starts = SmallVec::<[u32; 16]>::from_slice(&shape);
    let size = to_prefix_sums(&mut row_starts);
    // A counting sort of the labels by cell. For each cell, `ends` holds first the number of its
    // labels, then the place of its next label, and so in the end the place after its last.
    let mut ends = vec![0usize; size as usize];
    let (mut numbers, row_starts): (SmallVec<[u32; 16]>, _) =
        (smallvec![0; labels.len()], &row_starts[..]);
    for (number, cell) in numbers.iter_mut().zip(cells) {
        *number = row_starts[cell.row as usize] + cell.column;
        ends[*number as usize] += 1;
    }
    to_prefix_sums(&mut ends);
    let mut entries = vec![0; labels.len()];
    let place = |(&number, &label): (&u32, &u32)| {
        let end = &mut ends[number as usize];
        entries[*end] = label;
        *end += 1;
    };
    match order {
        Order::Increasing => numbers.iter().zip(labels).for_each(place),
        Order::Decreasing => numbers.iter().zip(labels).rev().for_each(place),
    }
    let sets = Ragged::from_ends(entries, ends);
    SetValuedTableau::trusted(shape, sets, order)
}

/// Calls `visit` with the key of each label of Q and its packed landing. By the Pieri property, equal
/// labels were recorded from left to right, and so from the bottom up. They are visited in that order.
#[inline]
fn for_each_record(q: &SetValuedTableau, by_column: bool, mut visit: impl FnMut(u32, u32)) {
    let order = q.order();
    let mut row_end = q.sets().len();
    for (row, &length) in q.shape().iter().enumerate().rev() {
        let row_start = row_end - length as usize;
        for (column, cell) in (row_start..row_end).enumerate() {
            let line = if by_column { column } else { row };
            // A set is stored in ascending order. Its first label in time made the cell.
            let set = &q.sets()[cell];
            let first = if order == Order::Increasing { set[0] } else { set[set.len() - 1] };
            for &label in set {
                visit(order.key(label), Landing { line, grew: label == first }.pack());
            }
        }
        row_end = row_start;
    }
}

/// The packed landings and the labels that Q records, in the order of insertion.
pub fn replay(
    q: &SetValuedTableau,
    by_column: bool,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let order = q.order();
    let keys = q.sets().items().iter().map(|&label| order.key(label));
    let count = keys.len();
    let least = keys.clone().min().unwrap_or(0);
    let range = (keys.clone().max().unwrap_or(0) - least) as usize + 1;
    let mut landings = vec![0; count];
    let mut labels = vec![0; count];
    if range <= 2 * count && fast_path!("close-labels") {
        // A counting sort. For each key, this is the time at which its next record was made.
        let mut times = vec![0u32; range];
        keys.for_each(|key| times[(key - least) as usize] += 1);
        to_prefix_sums(&mut times);
        for_each_record(q, by_column, |key, landing| {
            let time = &mut times[(key - least) as usize];
            landings[*time as usize] = landing;
            labels[*time as usize] = order.key(key);
            *time += 1;
        });
    } else {
        // Each record is numbered, so that equal keys stay in their order.
        let mut records: Vec<(u64, u32)> = Vec::with_capacity(count);
        for_each_record(q, by_column, |key, landing| {
            records.push((u64::from(key) << 32 | records.len() as u64, landing));
        });
        sort_by(&mut records, |a, b| a.0.cmp(&b.0), control)?;
        for (time, (numbered_key, landing)) in records.into_iter().enumerate() {
            landings[time] = landing;
            labels[time] = order.key((numbered_key >> 32) as u32);
        }
    }
    Ok((landings, labels))
}
