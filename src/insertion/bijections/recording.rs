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

/// The size of a rectangle that holds one or more tableaux.
#[derive(Clone, Copy)]
pub struct LineExtent {
    /// The most lines of any of the tableaux.
    pub lines: usize,
    /// The most entries in any line.
    pub longest: usize,
}

impl LineExtent {
    /// The extent of the one tableau with these `lines`.
    pub fn of(lines: &Ragged) -> Self {
        let (lines, longest) = lines.extent();
        Self { lines, longest }
    }
}

/// The corner of Q that records each of the packed `landings`. The final tableau must fit `extent`.
///
/// The corner is at the bottom of the column in which the landing's line ends. For example, if the
/// shape is (3, 2, 2) and a letter lands in the second line without adding a cell, the corner is the
/// second cell of the third line.
#[inline]
pub fn landing_cells<'a>(
    landings: &'a [u32],
    by_column: bool,
    extent: LineExtent,
    scratch: &'a mut SmallVec<[u32; 32]>,
) -> impl Iterator<Item = Cell> {
    scratch.clear();
    scratch.resize(extent.lines + extent.longest, 0);
    // The shape so far, as the length of each line and as the depth of each column.
    let (lengths, depths) = scratch.split_at_mut(extent.lines);
    landings.iter().map(move |&packed| {
        let Landing { line, grew } = Landing::unpack(packed);
        // This runs for every letter, and whether the shape grew cannot be predicted. Adding 0 or 1
        // avoids a branch.
        let added_cells = u32::from(grew);
        lengths[line] += added_cells;
        let column = lengths[line] - 1;
        depths[column as usize] += added_cells;
        let row = depths[column as usize] - 1;
        Cell { row, column }.transposed_if(by_column)
    })
}

/// Fails at the first step whose label cannot go into its cell.
pub fn check_set_valued(cells: impl Iterator<Item = Cell>, labels: &[u32]) -> Result<()> {
    // Labels arrive in order and into corners, so only a repeat within a column can go wrong.
    let mut last_in_column: Vec<u32> = Vec::new();
    for (step, (cell, &label)) in (1..).zip(cells.zip(labels)) {
        let column = cell.column as usize;
        if last_in_column.len() <= column {
            last_in_column.resize(column + 1, 0);
        }
        if last_in_column[column] == label {
            reject!(
                "the recording tableau is not set-valued after step {step}: cell {cell} receives the label {label}, which its column already holds"
            );
        }
        last_in_column[column] = label;
    }
    Ok(())
}

/// Builds Q of the given `shape`, by putting each of the `labels` into the matching one of the `cells`.
/// The labels must be sorted by `order`.
pub fn record(
    shape: Vec<u32>,
    cells: impl Iterator<Item = Cell>,
    labels: &[u32],
    order: Order,
) -> SetValuedTableau {
    let mut row_starts = SmallVec::<[u32; 16]>::from_slice(&shape);
    let size = to_prefix_sums(&mut row_starts);
    // The cells are numbered row by row, and the labels are sorted by cell with a counting sort. First,
    // `ends` counts the labels of each cell.
    let mut ends = vec![0usize; size as usize];
    let mut numbers: SmallVec<[u32; 16]> = smallvec![0; labels.len()];
    let row_starts = row_starts.as_slice();
    for (number, cell) in numbers.iter_mut().zip(cells) {
        *number = row_starts[cell.row as usize] + cell.column;
        ends[*number as usize] += 1;
    }
    // From here on, `ends` has the index in `entries` for the next label of each cell. When all labels
    // are placed, that is the index at which the cell's set ends.
    to_prefix_sums(&mut ends);
    let mut entries = vec![0; labels.len()];
    let place = |(&number, &label): (&u32, &u32)| {
        let end = &mut ends[number as usize];
        entries[*end] = label;
        *end += 1;
    };
    // Each set is stored in ascending order, so decreasing labels are placed from the last.
    match order {
        Order::Increasing => numbers.iter().zip(labels).for_each(place),
        Order::Decreasing => numbers.iter().zip(labels).rev().for_each(place),
    }
    let sets = Ragged::from_ends(entries, ends);
    SetValuedTableau::trusted(shape, sets, order)
}

/// Calls `visit` for each label of Q, with the label's key and the packed landing that it records. The
/// *key* is [`Order::key`] of the label, which increases with time whichever order Q has.
///
/// By the Pieri property, equal labels were recorded from left to right, and so from the bottom up.
/// They are visited in that order.
#[inline]
fn for_each_record(q: &SetValuedTableau, by_column: bool, mut visit: impl FnMut(u32, u32)) {
    let order = q.order();
    let mut row_end = q.sets().len();
    for (row, &length) in q.shape().iter().enumerate().rev() {
        let row_start = row_end - length as usize;
        for (column, cell) in (row_start..row_end).enumerate() {
            let line = if by_column { column } else { row };
            // The shape grew when the cell received its earliest label. A set is stored in ascending
            // order, so that label is at one end.
            let set = &q.sets()[cell];
            let earliest = match order {
                Order::Increasing => set[0],
                Order::Decreasing => set[set.len() - 1],
            };
            for &label in set {
                let landing = Landing { line, grew: label == earliest };
                visit(order.key(label), landing.pack());
            }
        }
        row_end = row_start;
    }
}

/// What Q records of each insertion, in the order of insertion.
pub struct RecordedInsertions {
    /// The packed landings.
    pub landings: Vec<u32>,
    pub labels: Vec<u32>,
}

/// Reads the insertions back from Q.
pub fn replay(
    q: &SetValuedTableau,
    by_column: bool,
    control: &Control,
) -> Result<RecordedInsertions> {
    let order = q.order();
    let keys = q.sets().items().iter().map(|&label| order.key(label));
    let count = keys.len();
    let least = keys.clone().min().unwrap_or(0);
    let largest = keys.clone().max().unwrap_or(0);
    let range = (largest - least) as usize + 1;
    let mut landings = vec![0; count];
    let mut labels = vec![0; count];
    if range <= 2 * count && fast_path!("close-labels") {
        // A counting sort. `times` first counts the labels with each key. After the prefix sums, it has
        // for each key the time of insertion of the next label with that key.
        let mut times = vec![0u32; range];
        for key in keys {
            times[(key - least) as usize] += 1;
        }
        to_prefix_sums(&mut times);
        for_each_record(q, by_column, |key, landing| {
            let time = &mut times[(key - least) as usize];
            landings[*time as usize] = landing;
            labels[*time as usize] = order.key(key);
            *time += 1;
        });
    } else {
        // A *numbered key* has the key in its upper 32 bits, and the number of earlier visits in its
        // lower 32 bits. Sorting by it keeps equal keys in the order in which they were visited.
        let mut records: Vec<(u64, u32)> = Vec::with_capacity(count);
        for_each_record(q, by_column, |key, landing| {
            let numbered_key = u64::from(key) << 32 | records.len() as u64;
            records.push((numbered_key, landing));
        });
        sort_by(&mut records, |(first, _), (second, _)| first.cmp(second), control)?;
        for (time, (numbered_key, landing)) in records.into_iter().enumerate() {
            landings[time] = landing;
            labels[time] = order.key((numbered_key >> 32) as u32);
        }
    }
    Ok(RecordedInsertions { landings, labels })
}
