//! The class of bumpless pipe dreams.

use super::convert::{self, Object, Tuple, for_each, nested, tuple, tuples};
use super::job::{pass, sized};
use super::permutation::Permutation;
use super::pipe_dream::PipeDream;
use super::seam;
use super::value::Value;
use crate::bumpless::{BumplessDream, Tile, check_pipes};
use crate::error::reject;
use crate::storage::trimmed;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

/// A bumpless pipe dream, from its alternating sign matrix or from the text that one prints.
///
/// An entry 1 is an elbow that turns right, and -1 one that turns up. Pipes enter at the bottom,
/// named by their columns, and read as w down the right. Trailing fixed points do not count.
/// Sage's `AlternatingSignMatrix` and schubmult's `BPD` are read too.
///
/// >>> print(rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
/// · ╭─── 1
/// ╭─╯ ╭─ 3
/// │ ╭─┼─ 2
/// 1 2 3
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub struct BumplessPipeDream(pub BumplessDream);

fn read_entry(object: &Object, row: usize, column: usize) -> PyResult<i8> {
    let entry = convert::integer(object, format_args!("the entry in row {row}, column {column}"))?;
    match i8::try_from(&entry) {
        Ok(sign @ -1..=1) => Ok(sign),
        _ => reject!(
            "not an alternating sign matrix: row {row} has {} in column {column}, and not 0, 1 or -1",
            convert::shown(&entry)
        ),
    }
}

fn read_matrix(object: &Object) -> PyResult<BumplessDream> {
    let py = object.py();
    let object = &convert::stored(object)?.unwrap_or_else(|| object.clone());
    if let Ok(known) = object.cast::<BumplessPipeDream>() {
        check_pipes(known.get().0.size())?;
        return Ok(known.get().0.clone());
    }
    let is_plain =
        object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>();
    if !object.is_instance_of::<PyString>() {
        check_pipes(object.len().unwrap_or(0))?;
    }
    let rows = if is_plain { object } else { &seam::SIGN_MATRIX.call(py, (object,))? };
    let mut entries = Vec::new();
    let mut lengths = Vec::new();
    for_each(rows, "a matrix", |row, given| {
        if given.is_instance_of::<PyInt>() {
            return Err(PyTypeError::new_err(format!(
                "row {row} must be a list, not a number; for a permutation, see BumplessPipeDream.rothe"
            )));
        }
        check_pipes(given.len().unwrap_or(0))?;
        let before = entries.len();
        for_each(given, format_args!("row {row}"), |column, entry| {
            if row == 1 || column > lengths[0] {
                check_pipes(column)?;
            }
            entries.push(read_entry(entry, row, column)?);
            Ok(())
        })?;
        lengths.push(entries.len() - before);
        Ok(check_pipes(row)?)
    })?;
    let size = lengths.len();
    if let Some((row, length)) = (1..).zip(lengths).find(|&(_, length)| length != size) {
        reject!(
            "the matrix must be square, but its height is {size}, and the length of row {row} is {length}"
        );
    }
    sized(py, entries.len() / 16, |_| BumplessDream::new(size, entries))
}

impl BumplessPipeDream {
    pub fn wrap(py: Python<'_>, dream: BumplessDream) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(dream)))
    }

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

#[pymethods]
impl BumplessPipeDream {
    #[new]
    fn new(matrix: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(Value::of(Self(read_matrix(matrix)?)))
    }

    /// The permutation matrix of `w`, whose blanks are `w.diagram()`.
    ///
    /// >>> rh.BumplessPipeDream.rothe("231")
    /// BumplessPipeDream([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    #[staticmethod]
    fn rothe<'py>(w: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(w.py(), BumplessDream::rothe(&convert::permutation(w)?)?)
    }

    /// The rows of its alternating sign matrix, up to the largest number that w moves.
    ///
    /// >>> rh.BumplessPipeDream.rothe("213").matrix
    /// ((0, 1), (1, 0))
    #[getter]
    fn matrix<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        super::job::room_for(self.0.entries().len() / 4)?;
        let all = rows(self.0.entries(), self.0.size()).map(|row| PyTuple::new(py, row));
        nested(py, &all.collect::<PyResult<Vec<_>>>()?)
    }

    /// The cells (row, column), from 1, that no pipe passes through, sorted.
    ///
    /// >>> rh.BumplessPipeDream.rothe("3142").blanks
    /// ((1, 1), (1, 2), (3, 2))
    #[getter]
    fn blanks<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        let cells = self.read(py, |dream| dream.cells_with(Tile::Blank))?;
        tuples(py, cells.iter().map(|cell| &cell[..]))
    }

    /// Each row, with a character for each tile.
    fn _tiles(&self, py: Python) -> PyResult<Vec<String>> {
        let character = |tile: &Tile| match tile {
            Tile::Blank => '·',
            Tile::TurnRight => '╭',
            Tile::TurnUp => '╯',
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

    /// The w such that the pipe that leaves row i came from column w(i).
    ///
    /// Two pipes that have crossed before turn away from each other where they meet again.
    ///
    /// >>> rh.BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).permutation()
    /// Permutation([1, 3, 2])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        Permutation::wrap(py, self.read(py, BumplessDream::permutation)?)
    }

    /// Whether no two pipes meet twice, so that the blanks are as many as the length.
    ///
    /// >>> [b.is_reduced() for b in rh.BumplessPipeDreams("2143")].count(False)
    /// 1
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        self.read(py, BumplessDream::is_reduced)
    }

    /// The number of blanks in each row, without trailing zeros.
    ///
    /// >>> rh.BumplessPipeDream.rothe("3142").weight()
    /// (2, 0, 1)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        tuple(py, trimmed(&self.read(py, BumplessDream::weight)?))
    }

    /// The pipe dream of the same permutation and weight, by Gao and Huang's bijection.
    ///
    /// It must be reduced. `PipeDream.bumpless` is the way back.
    ///
    /// >>> rh.BumplessPipeDream.rothe("132").pipe_dream()
    /// PipeDream([(2, 1)])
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
            format!("BumplessPipeDream({:?})", Vec::from_iter(rows(dream.entries(), dream.size())))
        })
    }
}
