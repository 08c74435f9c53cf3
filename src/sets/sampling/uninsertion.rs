//! Uniform words and pairs through the bijection IR.
//!
//! The pairs for w correspond to the (P, Q) with P in Inc_w and Q of the same shape. So draw a shape with
//! probability in proportion to (its tableaux P) × (its tableaux Q), then a uniform P and a uniform Q of
//! that shape, and undo the insertion. The cost is mostly that of the graph of Inc_w, and of the table
//! that counts the Q.

use super::recordings::{Labels, Recordings, TableSize};
use super::streams::Streams;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::insertion::{Kind, Landing};
use crate::peeling::{RankedGraph, RowGraph};
use crate::random::Random;
use crate::sets::counting::standard_tableaux;
use crate::storage::{Ragged, sort_by};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, size};
use num_bigint::BigInt;

/// A word, with a label for each letter.
pub struct Labelled {
    pub word: Vec<u32>,
    pub labels: Vec<u32>,
}

/// The shape that was drawn for one sample. These sort by shape, and then by sample.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct DrawnShape {
    /// The number of the shape in [`Candidates::shapes`].
    shape: usize,
    /// The place of the sample in the result.
    sample: usize,
}

/// The tableaux P that a sample may come from.
struct Candidates<'a> {
    tableaux: RowGraph,
    /// Their distinct shapes.
    shapes: Ragged,
    /// The number of tableaux P of each shape.
    counts: Vec<BigInt>,
    control: &'a Control<'a>,
}

impl<'a> Candidates<'a> {
    fn new(w: &Permutation, bounds: &Bounds, control: &'a Control<'a>) -> Result<Self> {
        let tableaux = RowGraph::in_order(w, Order::Increasing, bounds, control)?;
        let mut shapes = Ragged::default();
        let mut counts = Vec::new();
        tableaux.paths.shapes(control)?.try_for_each(control, |shape, count| {
            shapes.push_slice(shape);
            counts.push(count.to_big());
            Ok(())
        })?;
        Ok(Self { tableaux, shapes, counts, control })
    }

    /// Draws a shape for each of `size` samples, and sorts the result by shape. `recordings` counts the
    /// tableaux Q of the shape with a given number.
    fn draw_shapes(
        &self,
        size: usize,
        streams: &mut Streams,
        recordings: impl Fn(usize) -> Result<BigInt>,
    ) -> Result<Vec<DrawnShape>> {
        let mut total = BigInt::ZERO;
        let mut running_totals = Vec::new();
        let mut pace = self.control.pace();
        for (shape, count) in self.counts.iter().enumerate() {
            total += recordings(shape)? * count;
            running_totals.push(total.clone());
            pace.step(1024)?;
        }
        let mut draws = self.control.filled(size, DrawnShape::default())?;
        for (sample, draw) in draws.iter_mut().enumerate() {
            let drawn = streams.of(sample).below_big(&total);
            let shape = running_totals.partition_point(|total| *total <= drawn);
            *draw = DrawnShape { shape, sample };
            pace.step(64)?;
        }
        sort_by(&mut draws, Ord::cmp, self.control)?;
        Ok(draws)
    }

    /// Draws P for each sample, and undoes the insertion, which gives the word of each sample.
    /// `landings` is called for each place in `draws` in turn. It gives Q as a list of packed
    /// [`Landing`]s, one for each letter.
    fn undo(
        &self,
        draws: &[DrawnShape],
        streams: &mut Streams,
        mut landings: impl FnMut(usize, &mut Random) -> Result<Vec<u32>>,
    ) -> Result<Vec<Vec<u32>>> {
        let scheme = Kind { p: Order::Increasing, q: Order::Decreasing }.scheme();
        let control = self.control;
        let mut words = control.filled(draws.len(), Vec::new())?;
        let mut place = 0;
        let mut pace = control.pace();
        for group in draws.chunk_by(|a, b| a.shape == b.shape) {
            let of_shape = self.tableaux.restricted(&self.shapes[group[0].shape], control)?;
            let of_shape = RankedGraph::new(of_shape, control)?;
            for &DrawnShape { shape, sample } in group {
                let random = streams.of(sample);
                let rank = random.below_big(&self.counts[shape]);
                let path = of_shape.path_at(rank, control)?;
                let p =
                    path.iter().map(|&edge| of_shape.graph.row(edge as usize).to_vec()).collect();
                words[sample] = landings(place, random)?;
                scheme.extract_word(&p, &mut words[sample], &mut pace)?;
                place += 1;
                pace.step(256)?;
            }
        }
        Ok(words)
    }
}

/// Uniform words for `w`, each with its labels. `None` if the table that counts the tableaux Q would be
/// larger than `table_size` allows.
pub fn sample_pairs(
    w: &Permutation,
    labels: Labels,
    size: usize,
    table_size: TableSize,
    streams: &mut Streams,
    control: &Control,
) -> Result<Option<Vec<Labelled>>> {
    let bounds = match labels {
        Labels::UpTo { largest, semistandard } => {
            Bounds { max_rows: largest, ..Bounds::NONE }.reduced_if(semistandard, w.length())
        }
        Labels::Once(length) => Bounds { max_size: length, ..Bounds::NONE },
    };
    let largest = match labels {
        Labels::UpTo { largest, .. } => largest,
        Labels::Once(length) => length as u32,
    };
    let source = Candidates::new(w, &bounds, control)?;
    let Some((recordings, counts)) = Recordings::new(&source.shapes, labels, table_size, control)?
    else {
        return Ok(None);
    };

    // The order of drawing fixes what a seed gives: all the shapes, then all the Q, then all the P.
    let shapes = source.draw_shapes(size, streams, |shape| Ok(counts[shape].clone().into()))?;
    let mut pace = control.pace();
    let mut draws = Vec::new();
    for &DrawnShape { shape, sample } in &shapes {
        let rank = streams.of(sample).below_big(&counts[shape].clone().into());
        pace.step(128)?;
        draws.push(recordings.draw(&source.shapes[shape], rank.magnitude()));
    }
    recordings.take_apart(&mut draws)?;

    let mut all_labels = control.filled(size, Vec::new())?;
    let words = source.undo(&shapes, streams, |place, _| {
        let entries = std::mem::take(&mut draws[place].entries);
        let in_order = entries.iter().rev();
        // The bijection records in a reverse tableau, so each label is replaced by its complement.
        all_labels[shapes[place].sample] =
            in_order.clone().map(|entry| largest + 1 - entry.label).collect();
        Ok(in_order.map(|entry| entry.landing.pack()).collect())
    })?;
    let pairs = words.into_iter().zip(all_labels).map(|(word, labels)| Labelled { word, labels });
    Ok(Some(pairs.collect()))
}

/// Uniform reduced words of `w`. For these Q is a standard tableau, which the hook walk draws without a
/// table. So this serves much longer permutations than [`sample_pairs`] does.
pub fn sample_reduced_words(
    w: &Permutation,
    size: usize,
    streams: &mut Streams,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let source = Candidates::new(w, &Bounds::NONE.reduced_if(true, w.length()), control)?;
    let draws = source
        .draw_shapes(size, streams, |shape| standard_tableaux(&source.shapes[shape], control))?;
    source.undo(&draws, streams, |place, random| {
        hook_walk(&source.shapes[draws[place].shape], random, control)
    })
}

/// The packed landings of a uniform standard tableau, by the walk of Greene, Nijenhuis and Wilf.
///
/// The walk starts at a uniform cell, and jumps to a uniform other cell of its hook until it is in a
/// corner. That corner gets the largest entry and is removed, and the rest is filled in the same way.
fn hook_walk(shape: &[u32], random: &mut Random, control: &Control) -> Result<Vec<u32>> {
    let mut lengths = shape.to_vec();
    let mut heights = conjugate(shape);
    let mut landings = vec![0; size(shape) as usize];
    let mut pace = control.pace();
    for last in (0..landings.len()).rev() {
        // Draw one of the `last + 1` cells, numbered along the rows, and find its row and column.
        let mut row = 0;
        let mut column = random.below(last + 1);
        while column >= lengths[row] as usize {
            column -= lengths[row] as usize;
            row += 1;
        }
        loop {
            let arm = lengths[row] as usize - column - 1;
            let leg = heights[column] as usize - row - 1;
            if arm + leg == 0 {
                break;
            }
            let jump = 1 + random.below(arm + leg);
            if jump <= arm {
                column += jump;
            } else {
                row += jump - arm;
            }
        }
        lengths[row] -= 1;
        heights[column] -= 1;
        landings[last] = Landing { line: row, grew: true }.pack();
        pace.step(row + 32)?;
    }
    Ok(landings)
}
