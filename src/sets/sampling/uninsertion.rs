//! Uniform words and pairs through the bijection IR.
//!
//! The pairs for w correspond to the (P, Q) with P in Inc_w and Q of the same shape. So draw a shape with
//! probability in proportion to (its tableaux P) × (its tableaux Q), then a uniform P and a uniform Q of
//! that shape, and undo the insertion. The cost is mostly that of the graph of Inc_w, and of the table
//! that counts the Q.

use super::random::Random;
use super::recordings::{Labels, Recordings};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::insertion::{Kind, Landing};
use crate::peeling::{RankedGraph, RowGraph};
use crate::sets::counting::standard_tableaux;
use crate::storage::{Ragged, sort_by};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, size};
use num_bigint::BigInt;

/// A word and its labels.
type Labelled = (Vec<u32>, Vec<u32>);

/// The tableaux P that a sample may come from.
struct Candidates<'a> {
    tableaux: RowGraph,
    shapes: Ragged,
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

    /// A shape for each of `size` samples, as pairs (number of the shape, number of the sample)
    /// sorted by shape. `recordings` counts the tableaux Q of a shape.
    fn draw_shapes(
        &self,
        size: usize,
        random: &mut Random,
        recordings: impl Fn(usize) -> Result<BigInt>,
    ) -> Result<Vec<(usize, usize)>> {
        let mut total = BigInt::ZERO;
        let mut running_totals = Vec::new();
        let mut pace = self.control.pace();
        for (shape, count) in self.counts.iter().enumerate() {
            total += recordings(shape)? * count;
            running_totals.push(total.clone());
            pace.step(1024)?;
        }
        let mut draws = self.control.filled(size, (0, 0))?;
        for (sample, draw) in draws.iter_mut().enumerate() {
            let drawn = random.below_big(&total);
            *draw = (running_totals.partition_point(|total| *total <= drawn), sample);
            pace.step(64)?;
        }
        sort_by(&mut draws, Ord::cmp, self.control)?;
        Ok(draws)
    }

    /// The word of each sample. P is drawn here. `landings` gives Q, as packed landings, for each
    /// place in `draws` in turn.
    fn undo(
        &self,
        draws: &[(usize, usize)],
        random: &mut Random,
        mut landings: impl FnMut(usize, &mut Random) -> Result<Vec<u32>>,
    ) -> Result<Vec<Vec<u32>>> {
        let scheme = Kind { p: Order::Increasing, q: Order::Decreasing }.scheme();
        let control = self.control;
        let mut words = control.filled(draws.len(), Vec::new())?;
        let mut place = 0;
        let mut pace = control.pace();
        for group in draws.chunk_by(|a, b| a.0 == b.0) {
            let of_shape = self.tableaux.restricted(&self.shapes[group[0].0], control)?;
            let of_shape = RankedGraph::new(of_shape, control)?;
            for &(shape, sample) in group {
                let path = of_shape.path_at(random.below_big(&self.counts[shape]), control)?;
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

/// Uniform words for `w`, each with its labels. `None` as in [`Recordings::new`].
pub fn sample_pairs(
    w: &Permutation,
    labels: Labels,
    size: usize,
    insisted: bool,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Vec<Labelled>>> {
    let (bounds, largest) = match labels {
        Labels::UpTo { largest, semistandard } => (
            Bounds { max_rows: largest, ..Bounds::NONE }.reduced_if(semistandard, w.length()),
            largest,
        ),
        Labels::Once(length) => (Bounds { max_size: length, ..Bounds::NONE }, length as u32),
    };
    let source = Candidates::new(w, &bounds, control)?;
    let Some((recordings, counts)) = Recordings::new(&source.shapes, labels, insisted, control)?
    else {
        return Ok(None);
    };
    let shapes = source.draw_shapes(size, random, |shape| Ok(counts[shape].clone().into()))?;
    let mut pace = control.pace();
    let draw = |&(shape, _): &(usize, usize)| {
        let rank = random.below_big(&counts[shape].clone().into());
        pace.step(128).map(|()| recordings.draw(&source.shapes[shape], rank.magnitude()))
    };
    let mut draws = shapes.iter().map(draw).collect::<Result<Vec<_>>>()?;
    recordings.take_apart(&mut draws)?;
    let mut all_labels = control.filled(size, Vec::new())?;
    let words = source.undo(&shapes, random, |place, _| {
        let entries = std::mem::take(&mut draws[place].entries).into_iter().rev();
        // The bijection records in a reverse tableau.
        let (landings, labels) =
            entries.map(|(landing, label)| (landing.pack(), largest + 1 - label)).unzip();
        all_labels[shapes[place].1] = labels;
        Ok(landings)
    })?;
    Ok(Some(words.into_iter().zip(all_labels).collect()))
}

/// For reduced words Q is a standard tableau, which the hook walk draws without a table. So this
/// reaches much further than [`sample_pairs`].
pub fn sample_reduced_words(
    w: &Permutation,
    size: usize,
    random: &mut Random,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let source = Candidates::new(w, &Bounds::NONE.reduced_if(true, w.length()), control)?;
    let draws = source
        .draw_shapes(size, random, |shape| standard_tableaux(&source.shapes[shape], control))?;
    source.undo(&draws, random, |place, random| {
        hook_walk(&source.shapes[draws[place].0], random, control)
    })
}

/// The packed landings of a uniform standard tableau, by the walk of Greene, Nijenhuis and Wilf.
fn hook_walk(shape: &[u32], random: &mut Random, control: &Control) -> Result<Vec<u32>> {
    let mut lengths = shape.to_vec();
    let mut heights = conjugate(shape);
    let mut landings = vec![0; size(shape) as usize];
    let mut pace = control.pace();
    for last in (0..landings.len()).rev() {
        let mut row = 0;
        let mut column = random.below(last + 1);
        while let Some(rest) = column.checked_sub(lengths[row] as usize) {
            row = row + 1;
            column = rest;
        }
        loop {
            let arm = lengths[row] as usize - column - 1;
            let leg = heights[column] as usize - row - 1;
            if arm + leg == 0 {
                break;
            }
            let jump = 1 + random.below(arm + leg);
            if jump <= arm { column += jump } else { row += jump - arm }
        }
        lengths[row] -= 1;
        heights[column] -= 1;
        landings[last] = Landing { line: row, grew: true }.pack();
        pace.step(row + 32)?;
    }
    Ok(landings)
}
