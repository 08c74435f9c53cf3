//! Increasing tableaux of skew shape, with their slides and rectifications.

use super::slides::{GONE, Heading, INNER, Position, Slider, content_at, is_entry, put_at};
use super::{Cell, StrictTableau, shape};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::limits::check_length;
use crate::storage::{Interner, Ragged, sort_by_keys};

/// Each row starts with [`INNER`] in its cells of the inner shape.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct SkewTableau(Ragged);

/// The state of a slide after one entry has moved.
pub struct SlideRound {
    pub entry: u32,
    /// These have the marks of `slides` for holes and inner cells.
    pub rows: Ragged,
}

fn position_of(cell: Cell) -> Position {
    (cell.row as usize, cell.column as usize)
}

fn inner_length(row: &[u32]) -> usize {
    row.partition_point(|&content| content == INNER)
}

/// The rows without the cells that are gone.
fn remaining(rows: &Ragged) -> Ragged {
    let kept = rows.iter().map(|row| &row[..row.partition_point(|&content| content != GONE)]);
    kept.take_while(|row| !row.is_empty()).map(|row| row.iter().copied()).collect()
}

/// The corners of the inner shape, from the top down.
fn inner_corners(rows: &Ragged) -> Vec<Position> {
    let inner = Vec::from_iter(rows.iter().map(|row| inner_length(row) as u32));
    shape::corners(&inner).map(position_of).collect()
}

/// Checks that the cells differ, and are among the `allowed` ones, which ascend.
fn checked_starts(cells: &[Cell], allowed: &[Position], noun: &str) -> Result<Vec<Position>> {
    let mut is_taken = vec![false; allowed.len()];
    for &cell in cells {
        let Ok(index) = allowed.binary_search(&position_of(cell)) else {
            let named = allowed.iter().take(12).map(|&(row, column)| Cell::new(row, column));
            let mut listed = Vec::from_iter(named.map(|cell| cell.to_string())).join(", ");
            match allowed.len() {
                0 => reject!("cell {cell} is not {noun}: the inner shape is empty"),
                1..=12 => {}
                _ => listed += ", ...",
            }
            reject!("cell {cell} is not {noun}; those are {listed}");
        };
        if std::mem::replace(&mut is_taken[index], true) {
            reject!("cell {cell} is given twice");
        }
    }
    Ok(cells.iter().copied().map(position_of).collect())
}

impl SkewTableau {
    pub fn new(rows: Ragged) -> Result<Self> {
        shape::check_row_lengths(rows.lengths())?;
        for (row, contents) in rows.iter().enumerate() {
            for (column, &content) in contents.iter().enumerate() {
                let cell = Cell::new(row, column);
                let earlier = [
                    ("rows", (row, column.wrapping_sub(1))),
                    ("columns", (row.wrapping_sub(1), column)),
                ];
                for (lines, position) in earlier {
                    let entry = content_at(&rows, position);
                    if !is_entry(entry) || entry < content {
                        continue;
                    }
                    let before = Cell::new(position.0, position.1);
                    if content == INNER {
                        reject!(
                            "the empty cells must form a partition, but cell {cell} is empty and cell {before} holds {entry}"
                        );
                    }
                    reject!(
                        "{lines} must strictly increase, but cell {before} holds {entry} and cell {cell} holds {content}"
                    );
                }
            }
        }
        Ok(Self(rows))
    }

    /// For rows that an algorithm is known to leave a skew increasing tableau.
    pub(crate) fn trusted(rows: Ragged) -> Self {
        debug_assert!(Self::new(rows.clone()).is_ok(), "{rows:?}");
        Self(rows)
    }

    pub fn rows(&self) -> &Ragged {
        &self.0
    }

    pub fn outer(&self) -> Vec<u32> {
        self.0.lengths().collect()
    }

    pub fn inner(&self) -> Vec<u32> {
        let lengths = self.0.iter().map(|row| inner_length(row) as u32);
        lengths.take_while(|&length| length > 0).collect()
    }

    /// The entries by rows from the bottom up, each from left to right.
    pub fn row_word(&self) -> Vec<u32> {
        self.0.iter().rev().flatten().copied().filter(|&content| content != INNER).collect()
    }

    /// The slide into some corners of the inner shape.
    pub fn slide(&self, corners: &[Cell], pace: &mut Pace) -> Result<Self> {
        let starts = checked_starts(corners, &inner_corners(&self.0), "an inner corner")?;
        let mut rows = self.0.clone();
        Slider::default().slide(&mut rows, &starts, Heading::Outwards, pace)?;
        Ok(Self::trusted(remaining(&rows)))
    }

    /// The rounds of [`Self::slide`].
    pub fn trace_slide(&self, corners: &[Cell], pace: &mut Pace) -> Result<Vec<SlideRound>> {
        let starts = checked_starts(corners, &inner_corners(&self.0), "an inner corner")?;
        let mut rounds = Vec::new();
        let note = |entry, rows: &Ragged, pace: &mut Pace| {
            // Each cell becomes an item of a Python tuple, too.
            pace.make_room(48 * rows.items().len())?;
            rounds.push(SlideRound { entry, rows: rows.clone() });
            Ok(())
        };
        let mut rows = self.0.clone();
        Slider::default().slide_watched(&mut rows, &starts, Heading::Outwards, pace, note)?;
        Ok(rounds)
    }

    /// The slide into some cells that can each be added to the outer shape.
    pub fn reverse_slide(&self, corners: &[Cell], pace: &mut Pace) -> Result<Self> {
        let length = |row: usize| if row < self.0.len() { self.0[row].len() } else { 0 };
        let can_grow = |&row: &usize| row == 0 || length(row - 1) > length(row);
        let addable = (0..=self.0.len()).filter(can_grow).map(|row| (row, length(row)));
        let noun = "a cell that can be added to the shape";
        let mut starts = checked_starts(corners, &Vec::from_iter(addable), noun)?;
        check_length(self.0.items().len() + starts.len())?;

        starts.sort_unstable();
        let mut rows = Ragged::default();
        for row in 0..=self.0.len() {
            let old = if row < self.0.len() { &self.0[row] } else { &[] };
            if starts.binary_search(&(row, old.len())).is_ok() {
                rows.push(old.iter().copied().chain([GONE]));
            } else if !old.is_empty() {
                rows.push_slice(old);
            }
        }
        Slider::default().slide(&mut rows, &starts, Heading::Inwards, pace)?;
        Ok(Self::trusted(rows))
    }

    /// Slides into the cells of the largest entry of `order`, then of the next, and so on. Without an
    /// order, the cells of the inner shape are taken one at a time, from the last row up and from the
    /// right.
    pub fn rectify(
        &self,
        order: Option<&StrictTableau>,
        control: &Control,
    ) -> Result<StrictTableau> {
        let inner = self.inner();
        // Each cell of the inner shape, after its entry in the order.
        let mut cells = Vec::from_iter((1..).zip(shape::cells(&inner).map(position_of)));
        if let Some(order) = order {
            check_order(order, &inner)?;
            for ((entry, _), &given) in cells.iter_mut().zip(order.rows().items()) {
                *entry = given;
            }
            sort_by_keys(&mut cells, 1, |a, b| a.0.cmp(&b.0), control)?;
        }

        let mut rows = self.0.clone();
        let mut slider = Slider::default();
        let mut starts = Vec::new();
        let mut pace = control.pace();
        for equal in cells.chunk_by(|a, b| a.0 == b.0).rev() {
            starts.clear();
            starts.extend(equal.iter().map(|&(_, position)| position));
            slider.slide(&mut rows, &starts, Heading::Outwards, &mut pace)?;
        }
        Ok(StrictTableau::trusted(remaining(&rows), Order::Increasing))
    }

    /// What [`Self::rectify`] gives for any order, sorted.
    ///
    /// The cells of the largest entry of an order are any inner corners, at least one. So this is a
    /// search through all slides, in which each skew tableau on the way is met once.
    pub fn rectifications(&self, control: &Control) -> Result<Vec<StrictTableau>> {
        let mut rows = self.0.clone();
        let mut seen = Interner::default();
        seen.intern(rows.items())?;
        let mut straight = Vec::new();
        let mut slider = Slider::default();
        let mut pace = control.pace();
        let mut done = 0;
        while done < seen.lists().len() as u32 {
            rows.items_mut().copy_from_slice(seen.get(done));
            let corners = inner_corners(&rows);
            if corners.is_empty() {
                straight.push(remaining(&rows));
            }
            let mut subset = CornerSubset { is_chosen: vec![false; corners.len()] };
            while let Some(starts) = subset.next(&corners) {
                rows.items_mut().copy_from_slice(seen.get(done));
                slider.slide(&mut rows, &starts, Heading::Outwards, &mut pace)?;
                drop_idle_cells(&mut rows);
                pace.make_room(size_of_val(rows.items()) + 64)?;
                seen.intern(rows.items())?;
            }
            done += 1;
        }
        let compare = |a: &Ragged, b: &Ragged| a.iter().cmp(b.iter());
        sort_by_keys(&mut straight, rows.items().len(), compare, control)?;
        let tableaux = straight.into_iter();
        Ok(tableaux.map(|rows| StrictTableau::trusted(rows, Order::Increasing)).collect())
    }
}

/// Takes out each inner cell that has nothing right of it or below it, and so on. A hole there would move
/// no entry, so the rectifications stay the same, and far fewer tableaux differ.
fn drop_idle_cells(rows: &mut Ragged) {
    for row in (0..rows.len()).rev() {
        for column in (0..inner_length(&rows[row])).rev() {
            let next = [(row + 1, column), (row, column + 1)];
            if next.into_iter().any(|cell| content_at(rows, cell) != GONE) {
                break;
            }
            put_at(rows, (row, column), GONE);
        }
    }
}

/// Runs through the subsets of some corners that are not empty, by counting in binary.
struct CornerSubset {
    is_chosen: Vec<bool>,
}

impl CornerSubset {
    fn next(&mut self, corners: &[Position]) -> Option<Vec<Position>> {
        let first_unchosen = self.is_chosen.iter().position(|&is_chosen| !is_chosen)?;
        self.is_chosen[..first_unchosen].fill(false);
        self.is_chosen[first_unchosen] = true;
        let chosen = corners.iter().zip(&self.is_chosen).filter(|(_, is_chosen)| **is_chosen);
        Some(chosen.map(|(&corner, _)| corner).collect())
    }
}

fn check_order(order: &StrictTableau, inner: &[u32]) -> Result<()> {
    if order.order() != Order::Increasing {
        reject!("the order must be an increasing tableau, not a decreasing one");
    }
    let own = order.shape();
    let rows = 0..own.len().max(inner.len());
    if let Some(row) =
        rows.into_iter().find(|&row| shape::part(&own, row) != shape::part(inner, row))
    {
        reject!(
            "the order must have the inner shape, but row {} has length {} in the order and {} in the inner shape",
            row + 1,
            shape::part(&own, row),
            shape::part(inner, row)
        );
    }
    Ok(())
}
