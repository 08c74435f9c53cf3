//! The methods of `BumplessPipeDream`.

use crate::bumpless::{BumplessDream, Tile};
use crate::python::arguments::{self, read_cells, read_matrix};
use crate::python::base::{Object, pass, room_for, seam, sized};
use crate::python::convert::{Tuple, nested, tuple, tuples};
use crate::python::values::{BumplessPipeDream, Permutation, PipeDream, Value};
use crate::storage::trimmed;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

impl BumplessPipeDream {
    /// Runs a pass over the matrix.
    fn read<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&BumplessDream) -> T + Send,
    ) -> PyResult<T> {
        pass(py, self.0.entries().len() / 4, || work(&self.0))
    }
}

fn rows<T>(entries: &[T], size: usize) -> impl Iterator<Item = &[T]> {
    entries.chunks(size.max(1))
}

fn matrix_rows<'py>(py: Python<'py>, entries: &[i8], size: usize) -> PyResult<Tuple<'py>> {
    room_for(entries.len() / 4)?;
    let all = rows(entries, size).map(|row| PyTuple::new(py, row));
    nested(py, &all.collect::<PyResult<Vec<_>>>()?)
}

#[pymethods]
impl BumplessPipeDream {
    #[new]
    #[pyo3(signature = (matrix, marks=None), text_signature = "(matrix, marks=())")]
    fn new(matrix: &Object, marks: Option<&Object>) -> PyResult<PyClassInitializer<Self>> {
        let dream = read_matrix(matrix)?;
        let cells = marks.map(|marks| read_cells(marks, "marks")).transpose()?;
        Ok(Value::of(Self(dream.with_marks(&cells.unwrap_or_default())?)))
    }

    /// The Rothe pipe dream of a permutation.
    ///
    /// Parameters
    /// ----------
    /// w
    ///     The permutation.
    ///
    /// Returns
    /// -------
    /// The bumpless pipe dream whose matrix is that of `w`, and whose blanks are `w.diagram()`.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream.rothe("231")
    /// BumplessPipeDream([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    #[staticmethod]
    fn rothe<'py>(w: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(w.py(), BumplessDream::rothe(&arguments::permutation(w)?)?)
    }

    /// The rows of the alternating sign matrix, up to the largest number that $w$ moves.
    ///
    /// The marks do not show in it.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream.rothe("213").matrix
    /// ((0, 1), (1, 0))
    #[getter]
    fn matrix<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        matrix_rows(py, &self.read(py, |dream| Vec::from_iter(dream.signs()))?, self.0.size())
    }

    /// The cells (row, column), from 1, that no pipe passes through, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream.rothe("3142").blanks
    /// ((1, 1), (1, 2), (3, 2))
    #[getter]
    fn blanks<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        let cells = self.read(py, |dream| dream.cells_with(Tile::Blank))?;
        tuples(py, cells.iter().map(|cell| &cell[..]))
    }

    /// The marked cells (row, column), from 1, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 2), (2, 1)]).bumpless().marks
    /// ((2, 2),)
    #[getter]
    fn marks<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        let cells = self.read(py, |dream| dream.cells_with(Tile::Marked))?;
        tuples(py, cells.iter().map(|cell| &cell[..]))
    }

    /// The rows of the matrix, with -2 for a marked -1.
    #[getter]
    fn _marked_matrix<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        matrix_rows(py, self.0.entries(), self.0.size())
    }

    /// Each row, with a character for each tile.
    fn _tiles(&self, py: Python) -> PyResult<Vec<String>> {
        let character = |tile: &Tile| match tile {
            Tile::Blank => '·',
            Tile::TurnRight => '╭',
            Tile::TurnUp => '╯',
            Tile::Marked => '●',
            Tile::Horizontal => '─',
            Tile::Vertical => '│',
            Tile::Cross => '┼',
            Tile::Absorbed => '×',
        };
        self.read(py, |dream| {
            rows(&dream.tiles(), dream.size())
                .map(|row| row.iter().map(character).collect())
                .collect()
        })
    }

    /// The permutation that the pipes make.
    ///
    /// Two pipes that have crossed before turn away from each other where they meet again.
    ///
    /// Returns
    /// -------
    /// The permutation $w$ such that the pipe that leaves row $i$ came from column $w(i)$.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).permutation()
    /// Permutation([1, 3, 2])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, self.read(py, BumplessDream::permutation)?)
    }

    /// Whether the bumpless pipe dream is reduced.
    ///
    /// Returns
    /// -------
    /// True if no two pipes meet twice and no cell is marked, so that the weight adds up to the
    /// length of the permutation.
    ///
    /// Examples
    /// --------
    /// >>> [b.is_reduced() for b in rh.BumplessPipeDreams("2143")].count(False)
    /// 1
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        self.read(py, BumplessDream::is_reduced)
    }

    /// The weight, which gives the exponents of the bumpless pipe dream's monomial.
    ///
    /// Returns
    /// -------
    /// The number of blanks and marked cells in each row, without trailing zeros.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream.rothe("3142").weight()
    /// (2, 0, 1)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        tuple(py, trimmed(&self.read(py, BumplessDream::weight)?))
    }

    /// Huang, Shimozono and Yu's bijection, to a pipe dream.
    ///
    /// On the reduced ones it is Gao and Huang's. `PipeDream.bumpless` is the way back.
    ///
    /// Returns
    /// -------
    /// The pipe dream of the same permutation and weight.
    ///
    /// Examples
    /// --------
    /// >>> rh.BumplessPipeDream.rothe("132").pipe_dream()
    /// PipeDream([(2, 1)])
    /// >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)]).pipe_dream()
    /// PipeDream([(1, 2), (2, 1)])
    fn pipe_dream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PipeDream>> {
        let size = self.0.entries().len();
        let dream = sized(py, size, |control| self.0.to_pipe_dream(&mut control.pace()))?;
        Bound::new(py, Value::of(PipeDream(dream)))
    }

    fn _repr_svg_<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::HTML.call(slf.py(), (slf, false))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        self.read(py, |dream| {
            let signs = Vec::from_iter(dream.signs());
            let matrix = Vec::from_iter(rows(&signs, dream.size()));
            let cells = dream.cells_with(Tile::Marked).into_iter();
            let marks = Vec::from_iter(cells.map(|[row, column]| (row, column)));
            if marks.is_empty() {
                format!("BumplessPipeDream({matrix:?})")
            } else {
                format!("BumplessPipeDream({matrix:?}, marks={marks:?})")
            }
        })
    }
}
