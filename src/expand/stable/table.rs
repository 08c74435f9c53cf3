//! The expansions of many permutations, as one sparse matrix with a column for each shape.
//!
//! Threads take runs of permutations, each with a [`TransitionTree`] that remembers the subtrees it has met.
//! A permutation that is too large for the tree goes to the plan.
//! Shapes are numbered as they appear, and renumbered in their order at the end.

use super::StableQuestion;
use super::plan::decide_by_measures;
use super::scores::Demand;
use super::tree::{SmallShape, TransitionTree};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::{Permutation, invert};
use crate::storage::{Integer, Interner, Ragged, Terms, TermsBuilder, sort_by};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use std::ops::Range;

const MOST_ROWS_PER_RUN: usize = 2048;
/// Fewer entries than this are renumbered sooner than a thread can start.
const ENTRIES_WORTH_THREADS: usize = 200_000;

/// Consecutive rows.
#[derive(Default)]
struct RunOfRows {
    columns: Ragged,
    /// One for each item of `columns`.
    coefficients: Vec<Integer>,
    /// The thread that made this run. Until [`Table::sort_columns`], the columns are that thread's own
    /// numbers for the shapes.
    thread: usize,
}

pub struct Table {
    /// The shape of each column, in lexicographic order.
    shapes: Ragged,
    runs: Vec<RunOfRows>,
    rows_per_run: usize,
}

/// What one thread keeps from run to run.
struct Expander {
    thread: usize,
    tree: Option<TransitionTree>,
    shapes: Interner,
    /// The number in `shapes` of each shape that the tree has given.
    small: FxHashMap<SmallShape, u32>,
}

impl Expander {
    fn add_row(
        &mut self,
        images: &[u32],
        beta: &BigInt,
        run: &mut RunOfRows,
        control: &Control,
    ) -> Result<()> {
        let Self { tree, shapes, small, .. } = self;
        run.columns.push_with(|columns| {
            let Some(terms) = tree.as_mut().and_then(|tree| tree.expand(images, usize::MAX)) else {
                let w = Permutation::from_images(images.to_vec());
                let question = StableQuestion { w: &w, bounds: &Bounds::NONE, beta };
                let verdict = decide_by_measures(
                    question,
                    Demand::AllTerms.within(question),
                    false,
                    control,
                )?;
                let terms = question.terms_after(verdict, control)?;
                return terms.try_for_each(control, |shape, coefficient| {
                    run.coefficients.push(coefficient.clone());
                    columns.push(shapes.intern(shape)?.0);
                    Ok(())
                });
            };
            for (shape, coefficient) in terms {
                if let Some(&column) = small.get(shape) {
                    columns.push(column);
                } else {
                    let column = shapes.intern(&Vec::from_iter(shape.parts().map(u32::from)))?.0;
                    small.insert(*shape, column);
                    columns.push(column);
                }
                run.coefficients.push(Integer::Small(*coefficient));
            }
            Ok(())
        })
    }
}

impl Table {
    /// The table with a row G_w for each of the `permutations`, or for its inverse if `is_inverse`. The
    /// permutations count from 0.
    pub fn of(
        permutations: &Ragged,
        is_inverse: bool,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Self> {
        let count = permutations.len();
        // Threads pay if any permutation is large, or if there are hundreds of small ones.
        let is_worth_threads = count > 500 || permutations.lengths().any(|degree| degree > 12);
        let threads = if is_worth_threads { control.threads() } else { 1 };
        let rows_per_run = (count / threads / 16).clamp(1, MOST_ROWS_PER_RUN);
        let new_expander = |thread| Expander {
            thread,
            tree: if fast_path!("small-tree") { TransitionTree::new(beta, true) } else { None },
            shapes: Interner::default(),
            small: FxHashMap::default(),
        };
        let expand_run = |expander: &mut Expander, rows: Range<usize>| {
            let mut run = RunOfRows { thread: expander.thread, ..RunOfRows::default() };
            let mut pace = control.pace();
            for row in rows {
                let images = &permutations[row];
                let images = if is_inverse { &invert(images) } else { images };
                expander.add_row(images, beta, &mut run, control)?;
                pace.step(64 * (run.columns[run.columns.len() - 1].len() + 1))?;
            }
            run.coefficients.shrink_to_fit();
            Ok(run)
        };
        let runs =
            (0..count).step_by(rows_per_run).map(|first| first..count.min(first + rows_per_run));
        let (runs, expanders) =
            control.map_jobs(runs, is_worth_threads, new_expander, expand_run)?;
        let by_thread: Vec<Ragged> =
            expanders.into_iter().map(|one| one.shapes.into_lists()).collect();
        let mut table = Self { shapes: Ragged::default(), runs, rows_per_run };
        table.sort_columns(&by_thread, control)?;
        Ok(table)
    }

    /// Sorts the shapes that the threads have met, and renumbers the columns in that order.
    fn sort_columns(&mut self, by_thread: &[Ragged], control: &Control) -> Result<()> {
        // Each item is a thread, and that thread's number for one shape.
        let mut all = Vec::new();
        for (thread, shapes) in by_thread.iter().enumerate() {
            all.extend((0..shapes.len()).map(|old| (thread, old)));
        }
        let shape = |&(thread, old): &(usize, usize)| &by_thread[thread][old];
        sort_by(&mut all, |a, b| shape(a).cmp(shape(b)), control)?;

        let mut new_numbers: Vec<_> =
            by_thread.iter().map(|shapes| vec![0; shapes.len()]).collect();
        let mut pace = control.pace();
        for equal in all.chunk_by(|a, b| shape(a) == shape(b)) {
            for &(thread, old) in equal {
                new_numbers[thread][old] = self.shapes.len() as u32;
            }
            self.shapes.push_slice(shape(&equal[0]));
            pace.step(32)?;
        }

        let is_worth_threads = self.entries() > ENTRIES_WORTH_THREADS;
        let renumber = |(): &mut (), run: &mut RunOfRows| -> Result<()> {
            for column in run.columns.items_mut() {
                *column = new_numbers[run.thread][*column as usize];
            }
            Ok(())
        };
        control.map_quietly(self.runs.iter_mut(), is_worth_threads, || (), renumber).map(drop)
    }

    /// A table as it was stored. The shapes must be partitions; the rest is checked here.
    pub fn restore(shapes: Ragged, columns: Ragged, coefficients: Vec<Integer>) -> Result<Self> {
        if !shapes.iter().is_sorted_by(|a, b| a < b) {
            reject!("the shapes are not in order");
        }
        if coefficients.len() != columns.items().len() || coefficients.contains(&Integer::ZERO) {
            reject!("each entry must have one coefficient, which is not 0");
        }
        let is_valid = |row: &[u32]| {
            row.is_sorted_by(|a, b| a < b)
                && row.iter().all(|&column| (column as usize) < shapes.len())
        };
        if let Some(row) = columns.iter().position(|row| !is_valid(row)) {
            reject!("the columns of row {row} are not ascending numbers of shapes");
        }
        let rows_per_run = columns.len().max(1);
        Ok(Self {
            shapes,
            runs: vec![RunOfRows { columns, coefficients, thread: 0 }],
            rows_per_run,
        })
    }

    pub fn rows(&self) -> usize {
        self.runs.iter().map(|run| run.columns.len()).sum()
    }

    /// The number of coefficients that are not 0.
    pub fn entries(&self) -> usize {
        self.runs.iter().map(|run| run.coefficients.len()).sum()
    }

    pub fn shapes(&self) -> &Ragged {
        &self.shapes
    }

    /// The run that holds `row`, and the range of the row's entries in that run. `None` if there is no
    /// such row.
    fn locate(&self, row: usize) -> Option<(&RunOfRows, Range<usize>)> {
        let run = self.runs.get(row / self.rows_per_run)?;
        let row = row % self.rows_per_run;
        if row < run.columns.len() { Some((run, run.columns.span(row))) } else { None }
    }

    pub fn row_length(&self, row: usize) -> usize {
        self.locate(row).map_or(0, |(_, entries)| entries.len())
    }

    pub fn row(&self, row: usize, control: &Control) -> Result<Option<Terms>> {
        let Some((run, entries)) = self.locate(row) else { return Ok(None) };
        let mut terms = TermsBuilder::default();
        let mut pace = control.pace();
        for entry in entries {
            let shape = &self.shapes[run.columns.items()[entry] as usize];
            terms.push(shape, &run.coefficients[entry]);
            pace.step(shape.len() + 16)?;
        }
        Ok(Some(terms.finish()))
    }

    /// For each row, the columns of its entries.
    pub fn columns(&self) -> impl Iterator<Item = &[u32]> + Send {
        self.runs.iter().flat_map(|run| run.columns.iter())
    }

    /// The coefficients of all the entries, row by row.
    pub fn coefficients(&self) -> impl Iterator<Item = &Integer> + Send {
        self.runs.iter().flat_map(|run| &run.coefficients)
    }
}
