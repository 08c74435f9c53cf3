//! Writes consecutive tableaux of a graph into an array.
//!
//! This is a depth-first walk in which nearly everything is copied. A tableau has the same top rows as
//! the one before it. And when a path comes to a state for the second time, all the tableaux below that
//! state are in the array already, so their lower rows are copied from there. The cost is about that
//! of copying the array twice.
//!
//! The array is flat. Each tableau takes height × width places, row by row, and is padded with zeros.

use crate::control::Pace;
use crate::error::Result;
use crate::peeling::graph::RowGraph;
use num_traits::AsPrimitive;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A state on the current path.
struct Visit<'a> {
    state: u32,
    /// The edge taken, and the later ones of its choice.
    edges: Range<usize>,
    later_choices: &'a [u32],
    /// Where in the array the first tableau through this visit starts. `None` for the visits of the
    /// first path, since the array may lack some of their tableaux.
    start: Option<usize>,
}

impl Visit<'_> {
    #[inline]
    fn is_at_last_edge(&self) -> bool {
        self.edges.len() == 1 && self.later_choices.is_empty()
    }
}

/// A run of tableaux in the array, whose lower rows are all the paths from one state.
struct WrittenRun {
    /// The places of these tableaux in the array.
    places: Range<usize>,
    /// The number of places that the rows above the state take in each tableau.
    top: usize,
}

impl RowGraph {
    /// Fills `out`, which must be all zeros, with tableaux in the order of the listing. The first is
    /// the path of `edges`. Each is padded to `height` rows of `width` entries.
    pub fn write_paths<T: Copy + 'static>(
        &self,
        edges: &[u32],
        (height, width): (usize, usize),
        out: &mut [T],
        pace: &mut Pace,
    ) -> Result<()>
    where
        u32: AsPrimitive<T>,
    {
        let paths = &self.paths;
        let stride = height * width;
        let write_row = |out: &mut [T], edge| {
            for (slot, entry) in out.iter_mut().zip(self.row(edge)) {
                *slot = entry.as_();
            }
        };

        let mut path = Vec::with_capacity(height);
        let mut state = 0;
        for (row, &edge) in edges.iter().enumerate() {
            let edge = edge as usize;
            let choices = &paths.choices[state as usize];
            let place = choices.partition_point(|&choice| paths.edges_of(choice).end <= edge);
            let edges = edge..paths.edges_of(choices[place]).end;
            path.push(Visit { state, edges, later_choices: &choices[place + 1..], start: None });
            write_row(&mut out[row * width..], edge);
            state = paths.target(edge);
        }

        // Has each state whose paths have all been written.
        let mut written = FxHashMap::<u32, WrittenRun>::default();
        let mut start = 0;
        loop {
            // The tableau at `start` has the rows of the path, which leads to `state`.
            let top = path.len() * width;
            let choices = &paths.choices[state as usize];
            if choices.is_empty() {
                // The tableau is complete.
                start += stride;
            } else if let Some(earlier) = written.get(&state)
                && fast_path!("copy-lower-rows")
            {
                // Write one tableau for each earlier one: the rows of the path over its lower rows.
                let first = start;
                let lower_size = stride - top.max(earlier.top);
                let tableaux_left = (out.len() - start) / stride;
                for source in earlier.places.clone().step_by(stride).take(tableaux_left) {
                    let lower = source + earlier.top;
                    out.copy_within(first..first + top, start);
                    out.copy_within(lower..lower + lower_size, start + top);
                    start += stride;
                    pace.step(stride / 8 + 4)?;
                }
            } else {
                // Go down the first edge of the state.
                let edges = paths.edges_of(choices[0]);
                let edge = edges.start;
                write_row(&mut out[start + top..], edge);
                path.push(Visit { state, edges, later_choices: &choices[1..], start: Some(start) });
                state = paths.target(edge);
                continue;
            }

            // Go back to the last state of the path that has another edge.
            while let Some(done) = path.pop_if(|visit| visit.is_at_last_edge()) {
                if let Some(first) = done.start {
                    let run = WrittenRun { places: first..start, top: path.len() * width };
                    written.insert(done.state, run);
                }
            }
            if start >= out.len() {
                return Ok(());
            }
            let Some((visit, visits_above)) = path.split_last_mut() else { return Ok(()) };

            // Take that edge. The rows above it are those of the previous tableau.
            visit.edges.start += 1;
            if visit.edges.is_empty() {
                visit.edges = paths.edges_of(visit.later_choices[0]);
                visit.later_choices = &visit.later_choices[1..];
            }
            let edge = visit.edges.start;
            let top = visits_above.len() * width;
            let previous = start - stride;
            out.copy_within(previous..previous + top, start);
            write_row(&mut out[start + top..], edge);
            state = paths.target(edge);
            pace.step(stride / 8 + 16)?;
        }
    }
}
