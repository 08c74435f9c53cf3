//! Writes consecutive tableaux of a graph into an array.
//!
//! This is a depth-first walk in which nearly everything is copied. A tableau has the same top rows as
//! the one before it. And when a path comes to a state for the second time, all the tableaux below that
//! state are in the array already, so their lower rows are copied from there. The cost is about that
//! of copying the array twice.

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
    /// Where the tableaux from this state start, unless that is before the array does.
    start: Option<usize>,
}

impl RowGraph {
    /// Fills the zeroed `out` with the path of `edges` and those after it, each padded to `extent`.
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
            out.iter_mut().zip(self.row(edge)).for_each(|(slot, entry)| *slot = entry.as_());
            paths.target(edge)
        };
        let mut path = Vec::with_capacity(height);
        let mut state = 0;
        let mut start = 0;
        for edge in edges.iter().map(|&edge| edge as usize) {
            let choices = &paths.choices[state as usize];
            let place = choices.partition_point(|&choice| paths.edges_of(choice).end <= edge);
            let edges = edge..paths.edges_of(choices[place]).end;
            let row = path.len();
            path.push(Visit { state, edges, later_choices: &choices[place + 1..], start: None });
            state = write_row(&mut out[row * width..], edge);
        }
        // For each state whose tableaux have all been written: their range in `out`, and the number of
        // places that the rows above the state took in each.
        let mut written = FxHashMap::<u32, (Range<usize>, usize)>::default();
        loop {
            // The tableau at `start` has the rows of the path, which leads to `state`.
            let top = path.len() * width;
            if let Some((&choice, later_choices)) = paths.choices[state as usize].split_first() {
                let Some((earlier, their_top)) =
                    written.get(&state).filter(|_| fast_path!("copy-lower-rows"))
                else {
                    let edges = paths.edges_of(choice);
                    let next = write_row(&mut out[start + top..], edges.start);
                    path.push(Visit { state, edges, later_choices, start: Some(start) });
                    state = next;
                    continue;
                };
                let first = start;
                let rest = stride - top.max(*their_top);
                for source in earlier.clone().step_by(stride).take((out.len() - start) / stride) {
                    out.copy_within(first..first + top, start);
                    out.copy_within(source + their_top..source + their_top + rest, start + top);
                    start += stride;
                    pace.step(stride / 8 + 4)?;
                }
            } else {
                start += stride;
            }
            while let Some(done) =
                path.pop_if(|visit| visit.edges.len() == 1 && visit.later_choices.is_empty())
            {
                written.extend(
                    done.start.map(|first| (done.state, (first..start, path.len() * width))),
                );
            }
            let top = path.len().saturating_sub(1) * width;
            let Some(visit) = path.last_mut().filter(|_| start < out.len()) else { return Ok(()) };
            visit.edges.start += 1;
            if visit.edges.is_empty() {
                visit.edges = paths.edges_of(visit.later_choices[0]);
                visit.later_choices = &visit.later_choices[1..];
            }
            out.copy_within(start - stride..start - stride + top, start);
            state = write_row(&mut out[start + top..], visit.edges.start);
            pace.step(stride / 8 + 16)?;
        }
    }
}
