//! The methods of `SkewIncreasingTableau`.

use crate::control::ensure_free;
use crate::hecke::{Order, hecke_product};
use crate::python::arguments::{self, read_cells, skew_rows, strict_tableau};
use crate::python::base::{Object, Options, check_interrupts, pass, room_for, seam, sized, within};
use crate::python::convert::{self, Tuple, nested, tuple};
use crate::python::values::{Permutation, SkewIncreasingTableau, Strict, Value, compared, hash};
use crate::storage::Ragged;
use crate::tableau::SkewTableau;
use crate::tableau::slides::{HOLE, INNER, is_entry};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::PyTuple;

/// The rows as tuples, with None in each cell that has no entry.
fn rows_with_none<'py>(py: Python<'py>, rows: &Ragged) -> PyResult<Tuple<'py>> {
    ensure_free(80 * rows.len() + 48 * rows.items().len())?;
    let entry = |&content: &u32| if is_entry(content) { Some(content) } else { None };
    let tuples = rows.iter().map(|row| PyTuple::new(py, row.iter().map(entry)));
    nested(py, &tuples.collect::<PyResult<Vec<_>>>()?)
}

fn holes_in(rows: &Ragged) -> Vec<(usize, usize)> {
    let mut holes = Vec::new();
    for (row, contents) in (1..).zip(rows.iter()) {
        let columns = (1..).zip(contents).filter(|(_, content)| **content == HOLE);
        holes.extend(columns.map(|(column, _)| (row, column)));
    }
    holes
}

#[pymethods]
impl SkewIncreasingTableau {
    #[new]
    fn new(rows: &Object) -> PyResult<PyClassInitializer<Self>> {
        let build = |rows: &Object| Ok(SkewTableau::new(skew_rows(rows)?)?);
        Ok(Value::of(Self(arguments::in_either_notation(rows, build)?)))
    }

    /// The rows from the top, with None in the inner cells.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 2], [1]]).rows
    /// ((None, 2), (1,))
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        rows_with_none(py, self.0.rows())
    }

    /// The shape of the cells that hold None.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 2], [1]]).inner
    /// (1,)
    #[getter]
    fn inner<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        room_for(self.0.rows().len())?;
        tuple(py, &self.0.inner())
    }

    /// The lengths of the rows, with their inner cells.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 2], [1]]).outer
    /// (2, 1)
    #[getter]
    fn outer<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        room_for(self.0.rows().len())?;
        tuple(py, &self.0.outer())
    }

    /// The row word.
    ///
    /// Returns
    /// -------
    /// The entries by rows from the bottom up, each row from left to right.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 2], [1, 3]]).row_word()
    /// (1, 3, 2)
    fn row_word<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        tuple(py, &pass(py, self.cells(), || self.0.row_word())?)
    }

    /// The Hecke product of the row word.
    ///
    /// Returns
    /// -------
    /// A permutation that no slide changes.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 2], [1]]).permutation()
    /// Permutation([2, 3, 1])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, sized(py, self.cells(), |_| hecke_product(&self.0.row_word()))?)
    }

    /// A slide of K-jeu de taquin into some corners of the inner shape.
    ///
    /// Put a hole in each corner. Then for $k = 1, 2, …$, all at once, each hole next to a $k$
    /// becomes a $k$, and each $k$ next to a hole becomes a hole. The holes end outside the shape.
    ///
    /// Parameters
    /// ----------
    /// corners
    ///     Corners of the inner shape.
    ///
    /// Returns
    /// -------
    /// The tableau after the slide. It is of this class even if it has no inner cells left.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 1], [1, 2]]).slide([(1, 1)])
    /// SkewIncreasingTableau([[1, 2], [2]])
    fn slide<'py>(&self, corners: &Object<'py>) -> PyResult<Object<'py>> {
        let py = corners.py();
        let corners = read_cells(corners, "corners")?;
        let size = self.cells() + corners.len();
        Self::wrap(py, sized(py, size, |control| self.0.slide(&corners, &mut control.pace()))?)
    }

    /// A slide outwards, which undoes a `slide` whose holes ended in the given cells.
    ///
    /// Parameters
    /// ----------
    /// corners
    ///     Cells that can each be added to the outer shape.
    ///
    /// Returns
    /// -------
    /// The tableau after the slide.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[1, 2], [2]]).reverse_slide([(2, 2)])
    /// SkewIncreasingTableau([[None, 1], [1, 2]])
    fn reverse_slide<'py>(&self, corners: &Object<'py>) -> PyResult<Object<'py>> {
        let py = corners.py();
        let corners = read_cells(corners, "corners")?;
        let size = self.cells() + corners.len();
        let slid = sized(py, size, |control| self.0.reverse_slide(&corners, &mut control.pace()))?;
        Self::wrap(py, slid)
    }

    /// The steps of `slide`.
    ///
    /// Parameters
    /// ----------
    /// corners
    ///     Corners of the inner shape.
    ///
    /// Returns
    /// -------
    /// A step for each entry that moves. Printing the trace draws the steps.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, 1], [1, 2]]).trace_slide([(1, 1)])[0]
    /// SlideStep(entry=1, holes=((1, 2), (2, 1)), rows=((1, None), (None, 2)))
    fn trace_slide<'py>(slf: &Bound<'py, Self>, corners: &Object<'py>) -> PyResult<Object<'py>> {
        let py = slf.py();
        let own = slf.get();
        let corners = read_cells(corners, "corners")?;
        // The size of the trace can be the number of cells times the number of entries.
        let size = (own.cells() + corners.len()).saturating_mul(16).min(own.cells().max(4096));
        let rounds = sized(py, size, |control| own.0.trace_slide(&corners, &mut control.pace()))?;
        let mut steps = Vec::new();
        for round in rounds {
            let holes = PyTuple::new(py, holes_in(&round.rows))?;
            steps.push((round.entry, holes, rows_with_none(py, &round.rows)?));
            check_interrupts(py)?;
        }
        let starts = PyTuple::new(py, corners.into_iter().map(convert::from_cell))?;
        seam::SLIDE_TRACE.call(py, (steps, slf, starts))
    }

    /// Slides until no inner cell is left.
    ///
    /// Parameters
    /// ----------
    /// order
    ///     An increasing tableau of the inner shape. The first slide is into the cells of its
    ///     largest entry, the second into those of the next, and so on. By default it is the
    ///     superstandard tableau, which numbers the cells row by row.
    ///
    /// Returns
    /// -------
    /// The tableau of straight shape that those slides lead to.
    ///
    /// Examples
    /// --------
    /// >>> rh.SkewIncreasingTableau([[None, None, 2], [None, 1], [2]]).rectify()
    /// IncreasingTableau([[1, 2], [2]])
    #[pyo3(signature = (order=None))]
    fn rectify<'py>(&self, py: Python<'py>, order: Option<&Object<'py>>) -> PyResult<Object<'py>> {
        let order = order.map(|order| strict_tableau(order, Order::Increasing)).transpose();
        let order = order.map_err(|error| within(py, error, "the order"))?;
        let size = self.cells().saturating_mul(8).min(self.cells().max(4096));
        Strict::wrap(py, sized(py, size, |control| self.0.rectify(order.as_deref(), control))?)
    }

    /// The rectifications in all orders.
    ///
    /// Parameters
    /// ----------
    /// threads, progress, memory_limit
    ///     See `help(rowhecke)`.
    ///
    /// Returns
    /// -------
    /// The tableaux that `rectify` gives for some order, sorted, and each once.
    ///
    /// Examples
    /// --------
    /// >>> T = rh.SkewIncreasingTableau([[None] * 3 + [2], [None, None, 2], [1, 3, 4]])
    /// >>> [P.rows for P in T.rectifications()]
    /// [((1, 2, 4), (3,)), ((1, 2, 4), (3, 4))]
    #[pyo3(signature = (*, threads=None, progress=None, memory_limit=None))]
    fn rectifications<'py>(
        &self,
        py: Python<'py>,
        threads: Option<&Object>,
        progress: Option<&Object>,
        memory_limit: Option<&Object>,
    ) -> PyResult<Vec<Object<'py>>> {
        let options = Options::new(threads, progress, memory_limit)?;
        Strict::wrap_all(
            py,
            options.run(py, self.cells(), |control| self.0.rectifications(control))?,
        )
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, test: CompareOp) -> Object<'py> {
        let compare = |other: &Bound<Self>| self.0.rows().iter().cmp(other.get().0.rows().iter());
        compared(other.py(), other.cast::<Self>().ok().map(compare), test)
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __repr__(&self) -> PyResult<String> {
        room_for(self.cells())?;
        let shown = |&content: &u32| match content {
            INNER => "None".into(),
            entry => entry.to_string(),
        };
        let row = |row: &[u32]| format!("[{}]", Vec::from_iter(row.iter().map(shown)).join(", "));
        let rows = Vec::from_iter(self.0.rows().iter().map(row));
        Ok(format!("SkewIncreasingTableau([{}])", rows.join(", ")))
    }
}
