//! The recording tableau Q, to and from the landings of the insertions in their order.

use super::Landing;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::storage::Ragged;
use crate::tableau::{Cell, SetValuedTableau, shape};

/// The corner that records each of the packed `landings`.
pub fn landing_cells(landings: &[u32], by_column: bool) -> impl Iterator<Item = Cell> {
    let mut lengths: Vec<u32> = Vec::with_capacity(32);
    landings.iter().map(move |&packed| {
        let Landing { mut line, grew } = Landing::unpack(packed);
        if lengths.len() < line + 2 {
            lengths.resize(line + 2, 0);
        }
        lengths[line] += u32::from(grew);
        while lengths[line + 1] == lengths[line] {
            line += 1;
        }
        Cell { row: line as u32, column: lengths[line] - 1 }.transposed_if(by_column)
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
    let mut size = 0;
    let row_starts: Vec<u32> = shape.iter().map(|length| (size, size += length).0).collect();
    let mut counts = vec![0u32; size as usize];
    let numbered = |cell: Cell| row_starts[cell.row as usize] + cell.column;
    let numbers: Vec<u32> =
        cells.map(numbered).inspect(|&number| counts[number as usize] += 1).collect();
    let mut sets = Ragged::from_lengths(vec![0; labels.len()], counts.iter().copied());
    let fill_from_the_end = |(&number, &label): (&u32, &u32)| {
        let free = &mut counts[number as usize];
        *free -= 1;
        sets.list_mut(number as usize)[*free as usize] = label;
    };
    match order {
        Order::Increasing => numbers.iter().zip(labels).rev().for_each(fill_from_the_end),
        Order::Decreasing => numbers.iter().zip(labels).for_each(fill_from_the_end),
    }
    SetValuedTableau::trusted(shape, sets, order)
}

/// The packed landings and the labels that Q records, in the order of insertion.
pub fn replay(q: &SetValuedTableau, by_column: bool) -> (Vec<u32>, Vec<u32>) {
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
    events.sort_unstable_by_key(|&(time, _)| time);
    events.into_iter().map(|(time, landing)| (landing, order.key((time >> 32) as u32))).unzip()
}
