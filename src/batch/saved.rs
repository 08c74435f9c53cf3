//! A batch from its arrays: the entries of each P, and the cell of Q that records each letter.
//!
//! The bijections reach every pair of tableaux. So the arrays are those of some word exactly if
//!
//! 1. P is a strict tableau;
//! 2. in the order of insertion, each cell is a corner of the shape so far, or can be added to that shape;
//! 3. the shape ends as that of P; and
//! 4. the labels weakly decrease, and equal ones were recorded from left to right (the Pieri property).
//!
//! The other rules of insertion reach fewer pairs. For them the words are found, and checked too.

use super::group::ListedTableaux;
use super::input::{Words, in_item};
use super::packet::{PackedLists, Packet};
use super::results::Batch;
use super::route::PacketRoute;
use super::sharing::Sharing;
use super::slices::with_slice_for;
use crate::control::Control;
use crate::error::{Result, reject};
use crate::insertion::{Kind, Landing, Scheme, Variant};
use crate::kernel::Kernel;
use crate::storage::{Ragged, trimmed};
use crate::tableau::{Cell, StrictTableau, unpadded};
use std::ops::Range;

/// Each array has one row for each word, in which its other axes are laid end to end.
pub struct SavedArrays<'a> {
    pub tableaux: &'a dyn Words,
    /// The size of the last axis of `tableaux`.
    pub columns: usize,
    pub cells: &'a dyn Words,
    pub labels: Option<&'a dyn Words>,
}

impl Batch {
    pub fn from_arrays(
        arrays: &SavedArrays,
        kind: Kind,
        variant: Variant,
        kernel: Kernel,
        control: &Control,
    ) -> Result<Self> {
        let count = arrays.tableaux.count();
        for (name, other) in [("cells", Some(arrays.cells)), ("labels", arrays.labels)] {
            if let Some(other) = other
                && other.count() != count
            {
                reject!("there are {count} tableaux but {} rows of {name}", other.count());
            }
        }
        let sharing = Sharing::new(count, arrays.cells.capacity() / 2, kernel, control);
        let route = PacketRoute::new(kind, variant, kernel, control)?;
        Self::of_packets(&route, kind, &sharing, arrays.width(), |_, range: Range<usize>| {
            let sliced = with_slice_for!(range.len(), S => arrays.read_into_slices::<S>(range.clone(), &route));
            let packet = match sliced {
                Some(packet) => packet,
                None => arrays.read_as_lists(range.clone(), &route)?,
            };
            let labels = arrays.read_labels(range.clone(), &route)?;
            if variant != Variant::Bijection {
                check_words(&packet, labels.as_ref(), range, &route)?;
            }
            Ok((packet, labels.as_ref().map(PackedLists::new)))
        })
    }
}

impl SavedArrays<'_> {
    /// The most letters that a word can have.
    pub(super) fn width(&self) -> usize {
        self.cells.width() / 2
    }

    /// Reads and checks the words in `range` one at a time.
    fn read_as_lists(&self, range: Range<usize>, route: &PacketRoute) -> Result<Packet> {
        let mut landings = Ragged::default();
        let mut tableaux = ListedTableaux::default();
        let mut cells = Vec::new();
        let mut lengths = Vec::new();
        let mut pace = route.control.pace();
        for index in range {
            let lines = self.read_lines(index, route.scheme).map_err(in_item("tableaux", index))?;
            self.read_cells(index, &mut cells)
                .and_then(|()| replay_cells(&cells, route.scheme, &mut lengths, &mut landings))
                .map_err(in_item("cells", index))?;
            if !lines.lengths().eq(lengths.iter().copied()) {
                reject!("cells[{index}] do not fill the shape of tableaux[{index}]");
            }
            tableaux.push(&lines);
            pace.step(4 * (self.tableaux.width() + self.cells.width()) + 8)?;
        }
        Ok(route.pack(landings, tableaux, self.width()))
    }

    /// The lines of the P of word `index`.
    fn read_lines(&self, index: usize, scheme: Scheme) -> Result<Ragged> {
        let mut entries = Vec::new();
        self.tableaux.read_unpadded(index, "entry", &mut entries)?;
        let padded: Ragged = entries.chunks(self.columns.max(1)).map(<[u32]>::to_vec).collect();
        let rows = unpadded(&padded);
        if let Some(row) = rows.iter().position(|row| row.contains(&0)) {
            reject!(
                "row {} has a 0 before an entry, but 0 may only pad a row on the right",
                row + 1
            );
        }
        let tableau = StrictTableau::new(rows, scheme.order)?;
        Ok(if scheme.by_column { tableau.rows().transpose() } else { tableau.rows().clone() })
    }

    /// Sets `cells` to those of word `index`, in the order of the word.
    fn read_cells(&self, index: usize, cells: &mut Vec<Cell>) -> Result<()> {
        let mut numbers = Vec::new();
        self.cells.read_unpadded(index, "number", &mut numbers)?;
        let length = trimmed(&numbers).len().div_ceil(2);
        cells.clear();
        for (position, &[row, column]) in (1..).zip(&numbers.as_chunks().0[..length]) {
            if row == 0 || column == 0 {
                reject!(
                    "letter {position} has the cell ({row}, {column}), but cells count from 1, and (0, 0) may only pad a word on the right"
                );
            }
            cells.push(Cell { row: row - 1, column: column - 1 });
        }
        Ok(())
    }

    /// The checked labels of the words in `range`, if there are any. The cells have been checked.
    fn read_labels(&self, range: Range<usize>, route: &PacketRoute) -> Result<Option<Ragged>> {
        let Some(source) = self.labels else { return Ok(None) };
        let mut labels = Ragged::default();
        let mut cells = Vec::new();
        let mut pace = route.control.pace();
        for (local, index) in range.enumerate() {
            self.read_cells(index, &mut cells)?;
            labels
                .push_with(|out| source.read(index, "label", out))
                .and_then(|()| check_labels(&labels[local], &cells, route.scheme))
                .map_err(in_item("labels", index))?;
            pace.step(4 * self.cells.width() + 8)?;
        }
        Ok(Some(labels))
    }
}

/// Adds to `landings` the list of packed landings that gives these `cells`, and sets `lengths` to those of
/// the lines of the final shape.
fn replay_cells(
    cells: &[Cell],
    scheme: Scheme,
    lengths: &mut Vec<u32>,
    landings: &mut Ragged,
) -> Result<()> {
    lengths.clear();
    landings.push_with(|landings| {
        for time in 0..cells.len() {
            let position = if scheme.from_right { cells.len() - 1 - time } else { time };
            let cell = cells[position].transposed_if(scheme.by_column);
            let line = cell.row as usize;
            let length_of = |line: usize| lengths.get(line).copied().unwrap_or(0);
            let grew = cell.column == length_of(line);
            let is_possible = if grew {
                line == 0 || length_of(line - 1) > cell.column
            } else {
                cell.column + 1 == length_of(line) && length_of(line + 1) <= cell.column
            };
            if !is_possible {
                reject!(
                    "letter {} cannot have been recorded in cell {}, which is neither a corner of the shape so far nor next to that shape; is the kind right?",
                    position + 1,
                    cells[position]
                );
            }
            if line == lengths.len() {
                lengths.push(0);
            }
            lengths[line] = cell.column + 1;
            landings.push(Landing { line, grew }.pack());
        }
        Ok(())
    })
}

/// Checks that the `labels` can have been recorded in the `cells`. Both are in the order of the word.
fn check_labels(labels: &[u32], cells: &[Cell], scheme: Scheme) -> Result<()> {
    if labels.len() != cells.len() {
        reject!("there are {} labels for {} cells", labels.len(), cells.len());
    }
    for (position, (labels, cells)) in (1..).zip(labels.windows(2).zip(cells.windows(2))) {
        let next = position + 1;
        if labels[0] < labels[1] {
            reject!(
                "labels must weakly decrease, but positions {position} and {next} have labels {} and {}",
                labels[0],
                labels[1]
            );
        }
        let [earlier, later] =
            if scheme.from_right { [cells[1], cells[0]] } else { [cells[0], cells[1]] };
        if labels[0] == labels[1] && later.column <= earlier.column {
            reject!(
                "positions {position} and {next} share the label {}, which cannot have been recorded in cell {earlier} and then in cell {later}",
                labels[0]
            );
        }
    }
    Ok(())
}

/// Undoes the insertions of a packet, and checks that the rule accepts each word with its labels.
fn check_words(
    packet: &Packet,
    labels: Option<&Ragged>,
    range: Range<usize>,
    route: &PacketRoute,
) -> Result<()> {
    let mut words = route.extract(packet.landings(route.scheme), packet.tableaux())?;
    for (local, index) in range.enumerate() {
        route.scheme.reorder(words.list_mut(local));
        route.variant.check_word(&words[local]).map_err(in_item("tableaux", index))?;
        if let Some(labels) = labels {
            let checked = route.variant.check_preimage(&words[local], &labels[local]);
            checked.map_err(in_item("labels", index))?;
        }
    }
    Ok(())
}
