//! The store behind `rowhecke.batch.Table`.

use crate::error::{Result, reject};
use crate::expand::stable::table;
use crate::python::algebra::Terms;
use crate::python::arguments::{Convention, for_each_permutation};
use crate::python::base::{Object, Options, sized};
use crate::python::convert::{
    AnyInteger, for_each, from_coefficient, integer, new_array, read_numbers, read_partition,
};
use crate::storage::{Integer, Ragged};
use crate::tableau::shape::size;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// Writes `numbers` into `out`, which must have one place for each.
fn write<T>(out: &mut [T], numbers: impl Iterator<Item = T>) -> Result<()> {
    let mut slots = out.iter_mut();
    // On nested iterators, `for_each` is quicker than `zip`.
    numbers.for_each(|number| {
        if let Some(slot) = slots.next() {
            *slot = number;
        }
    });
    Ok(())
}

/// The expansions behind `rowhecke.batch.Table`.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Table(table::Table);

#[pymethods]
impl Table {
    #[new]
    fn new(
        permutations: &Object,
        convention: Convention,
        beta: AnyInteger,
        options: &Options,
    ) -> PyResult<Self> {
        let mut all = Ragged::default();
        for_each_permutation(permutations, options, |images| all.push_slice(images))?;
        let longest = all.lengths().max().unwrap_or(0) as usize;
        let table = options.run(permutations.py(), longest, |control| {
            table::Table::of(&all, convention == Convention::Paper, &beta, control)
        })?;
        Ok(Self(table))
    }

    /// From the shapes, the number of entries in each row, and the entries.
    #[staticmethod]
    fn restore(
        shapes: &Object,
        lengths: &Object,
        columns: &Object,
        coefficients: &Object,
    ) -> PyResult<Self> {
        let mut all_shapes = Ragged::default();
        let mut all_columns = Vec::new();
        let mut numbers = Vec::new();
        for_each(shapes, "the shapes", |_, shape| {
            read_partition(shape).map(|shape| all_shapes.push(shape))
        })?;
        // There may be more entries than one list may have, so they come in pieces.
        for_each(columns, "the columns", |_, piece| {
            read_numbers(piece, "the columns", "column", 0).map(|piece| all_columns.extend(piece))
        })?;
        for_each(coefficients, "the coefficients", |_, piece| {
            for_each(piece, "the coefficients", |_, number| {
                integer(number, "a coefficient").map(|number| numbers.push(number.into()))
            })?;
            Ok(crate::control::ensure_free(3 * size_of_val(&numbers[..]))?)
        })?;
        let lengths = read_numbers(lengths, "the lengths", "length", 0)?;
        if size(&lengths) != all_columns.len() as u64 {
            reject!("the lengths of the rows do not add up to the number of entries");
        }
        Ok(Self(table::Table::restore(
            all_shapes,
            Ragged::from_lengths(all_columns, lengths),
            numbers,
        )?))
    }

    fn __len__(&self) -> usize {
        self.0.rows()
    }

    /// The number of shapes, and of coefficients that are not 0.
    fn extent(&self) -> (usize, usize) {
        (self.0.shapes().len(), self.0.entries())
    }

    /// The terms of one permutation.
    fn row(&self, py: Python, row: usize) -> PyResult<Terms> {
        let terms = sized(py, self.0.row_length(row) / 16, |control| self.0.row(row, control))?;
        terms.map(Terms::of).ok_or_else(|| PyIndexError::new_err("table index out of range"))
    }

    /// The shapes, and the row, column and coefficient of each entry.
    fn arrays<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<[Object<'py>; 4]> {
        let table = &self.0;
        let entries = [self.0.entries()];
        let width = table.shapes().lengths().max().unwrap_or(0) as usize;
        let shapes =
            new_array(py, &[table.shapes().len(), width], 0, options, |out: &mut [i32], _| {
                let mut rows = out.chunks_mut(width.max(1)).zip(table.shapes().iter());
                rows.try_for_each(|(row, shape)| write(row, shape.iter().map(|&part| part as i32)))
            })?;
        let rows = new_array(py, &entries, 0, options, |out: &mut [i32], _| {
            let rows = (0..).zip(table.columns());
            write(out, rows.flat_map(|(row, columns)| std::iter::repeat_n(row, columns.len())))
        })?;
        let columns = new_array(py, &entries, 0, options, |out: &mut [i32], _| {
            write(out, table.columns().flatten().map(|&column| column as i32))
        })?;
        let small =
            |number: &Integer| if let Integer::Small(small) = number { Some(*small) } else { None };
        let coefficients = if table.coefficients().all(|number| small(number).is_some()) {
            new_array(py, &entries, 0, options, |out, _| {
                write(out, table.coefficients().filter_map(small))
            })?
        } else {
            options.control().admit(table.coefficients().map(|number| 16 + number.work()).sum())?;
            let numbers = table.coefficients().map(|number| from_coefficient(py, number.clone()));
            let numbers = numbers.collect::<PyResult<Vec<_>>>()?;
            py.import("numpy")?.call_method1("array", (numbers, "object"))?
        };
        Ok([shapes, rows, columns, coefficients])
    }
}
