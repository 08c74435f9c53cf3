//! The recording tableau Q, to and from the landings of the insertions in their order.
//!
//! A landing names only a line. The cell follows from the shape so far, which the earlier landings
//! give. Going back, the order of insertion follows from the labels, and among equal labels from the
//! Pieri property (Theorem 5.8 of the paper). O(length) forwards, and O(length × log length) back.

use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::insertion::rules::Landing;
use crate::storage::{Ragged, sort_by, to_prefix_sums};
use crate::tableau::{Cell, SetValuedTableau, shape};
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

/// The packed landings and the labels that Q records, in the order of insertion.
pub fn replay(
    q: &SetValuedTableau,
    by_column: bool,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let order = q.order();
    let mut events = Vec::with_capacity(q.sets().items().len());
    for (cell, set) in shape::cells(q.shape()).zip(q.sets().iter()) {
        let line = cell.transposed_if(by_column).row as usize;
        let first = set.iter().map(|&label| order.key(label)).min();
        events.extend(set.iter().map(|&label| {
            let key = order.key(label);
            // By the Pieri property, equal labels were recorded from left to right.
            (
                u64::from(key) << 32 | u64::from(cell.column),
                Landing { line, grew: Some(key) == first }.pack(),
            )
        }));
    }
    sort_by(&mut events, |a, b| a.0.cmp(&b.0), control)?;
    Ok(events.into_iter().map(|(time, landing)| (landing, order.key((time >> 32) as u32))).unzip())
}
