use super::bumpless::BumplessPipeDream;
use super::convert::{
    Object, for_each, parsed, read_numbers, stored, tuple, tuples, within, wrong_type,
};
use super::job::{QUIET, pass, sized};
use super::monoid::CompatiblePair;
use super::permutation::Permutation;
use super::seam;
use super::value::Value;
use crate::bumpless::BumplessDream;
use crate::error::{Result, reject};
use crate::hecke::{self, Cross};
use crate::limits::check_growing;
use crate::notation::parse_rows;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

fn cross(number: usize, numbers: &[u32]) -> Result<Cross> {
    let &[row, column] = numbers else {
        reject!("cross {number} must be a row and a column, but it has {} numbers", numbers.len());
    };
    Ok([row, column])
}

/// A list of cells, in text or as objects.
fn read_crosses(object: &Object) -> PyResult<Vec<Cross>> {
    let py = object.py();
    let in_text = |text: &str| {
        let rows = parse_rows(text)?;
        (1..).zip(rows.iter()).map(|(number, numbers)| cross(number, numbers)).collect()
    };
    if let Some(crosses) = parsed(object, in_text)? {
        return Ok(crosses);
    }
    // The cells of Sage's diagrams count from 0.
    if object.hasattr("cells")? {
        let class = object.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "crosses must count from 1, but the cells of Sage's {class} count from 0; see from_sage"
        )));
    }
    let is_set = seam::IS_SET.call(py, (object,))?.is_truthy()?;
    let object = if is_set { &py.get_type::<PyList>().call1((object,))? } else { object };
    let mut crosses = Vec::new();
    for_each(object, "crosses", |number, item| {
        if item.is_instance_of::<PyString>() {
            return Err(wrong_type(format_args!("cross {number}"), "a pair (row, column)", item));
        }
        let numbers = read_numbers(item, "a cross", "coordinate", 0)
            .map_err(|error| within(py, error, format_args!("cross {number}")))?;
        crosses.push(cross(number, &numbers)?);
        Ok(check_growing(number)?)
    })?;
    Ok(crosses)
}

fn of_cells(cells: &Object) -> PyResult<hecke::PipeDream> {
    let crosses = read_crosses(cells)?;
    sized(cells.py(), crosses.len(), |_| hecke::PipeDream::new(crosses))
}

/// Reads a pipe dream from cells, a grid of 0 and 1, a picture, or one of schubmult's graphs.
fn read_pipe_dream(object: &Object) -> PyResult<hecke::PipeDream> {
    let py = object.py();
    if object.is_instance_of::<PyString>() {
        let rows = seam::DREAM_OF_TEXT.call(py, (object,))?;
        if !rows.is_none() {
            return read_pipe_dream(&rows);
        }
    } else if !object.is_exact_instance_of::<PyList>() && !object.is_exact_instance_of::<PyTuple>()
    {
        let cells = seam::CROSSES_OF_GRAPH.call(py, (object,))?;
        if !cells.is_none() {
            return of_cells(&cells);
        }
    }
    let error = match of_cells(object) {
        Ok(dream) => return Ok(dream),
        Err(error) => error,
    };
    // The object is tried as a grid only because it is not a valid list of cells. Any other error, such
    // as a limit or Ctrl-C, is passed on.
    let invalid = seam::errors(py)?.invalid.bind(py);
    if !error.is_instance(py, invalid) && !error.is_instance_of::<PyTypeError>(py) {
        return Err(error);
    }
    let grid = match parsed(object, parse_rows)? {
        Some(rows) => tuples(py, rows.iter())?.into_any(),
        None => object.clone(),
    };
    let cells = seam::CROSSES_OF_GRID.call(py, (grid,))?;
    if cells.is_none() { Err(error) } else { of_cells(&cells) }
}

/// A set of crosses in a grid, each a cell (row, column) from 1. Every other cell is two elbows.
///
/// Pipes run from the left edge to the top. Where two meet that have crossed before, the cross is
/// absorbed, and they turn as at elbows. It is a bounded `CompatiblePair`, drawn.
/// It may also be given as the rows of a grid of 0 and 1, as the text that one prints, or as
/// schubmult's `RCGraph`.
///
/// >>> d = rh.PipeDream([(1, 2), (2, 1)])
/// >>> d.permutation(), d.weight(), d.is_reduced()
/// (Permutation([1, 3, 2]), (1, 1), False)
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub struct PipeDream(pub hecke::PipeDream);

impl PipeDream {
    fn size(&self) -> usize {
        self.0.pair().word().len()
    }

    fn listed<'py>(
        &self,
        py: Python<'py>,
        list: fn(&hecke::PipeDream) -> Vec<Cross>,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let crosses = pass(py, self.size(), || list(&self.0))?;
        tuples(py, crosses.iter().map(|cross| &cross[..]))
    }
}

#[pymethods]
impl PipeDream {
    #[new]
    fn new(crosses: &Object) -> PyResult<PyClassInitializer<Self>> {
        let py = crosses.py();
        let crosses = &stored(crosses)?.unwrap_or_else(|| crosses.clone());
        let of_pair = |pair: &hecke::CompatiblePair| {
            sized(py, pair.word().len(), |_| hecke::PipeDream::of_pair(pair.clone()))
        };
        let dream = if let Ok(dream) = crosses.cast::<Self>() {
            of_pair(dream.get().0.pair())?
        } else if let Ok(pair) = crosses.cast::<CompatiblePair>() {
            of_pair(&pair.get().0)?
        } else {
            read_pipe_dream(crosses)?
        };
        Ok(Value::of(Self(dream)))
    }

    /// The cells with a cross, row by row.
    ///
    /// >>> rh.PipeDream({(2, 1), (1, 2)}).crosses
    /// ((1, 2), (2, 1))
    #[getter]
    fn crosses<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.listed(py, hecke::PipeDream::crosses)
    }

    /// The crosses that are absorbed, row by row.
    fn _absorbed<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.listed(py, hecke::PipeDream::absorbed_crosses)
    }

    /// The w such that the pipe from row i ends in column w(i).
    ///
    /// This is the inverse of `pair().permutation()`.
    ///
    /// >>> rh.PipeDream([(1, 1), (1, 2)]).permutation()
    /// Permutation([3, 1, 2])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        let product = sized(py, self.size(), |_| hecke::hecke_product(self.0.pair().word()))?;
        Permutation::wrap(py, product.inverse())
    }

    /// The number of crosses in each row, without trailing zeros.
    ///
    /// >>> rh.PipeDream([(1, 1), (1, 2), (3, 1)]).weight()
    /// (2, 0, 1)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &hecke::weight(self.0.pair().labels())?)
    }

    /// Whether no two pipes meet twice, so that no cross is absorbed.
    ///
    /// >>> rh.PipeDream([(1, 1), (2, 1)]).is_reduced()
    /// True
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        pass(py, self.size(), || hecke::first_absorbed(self.0.pair().word()).is_none())
    }

    /// The bounded pair, with the letter `row + column - 1` and the label `row` for each cross.
    ///
    /// Its permutation is the inverse of this one's.
    ///
    /// >>> rh.PipeDream([(1, 1), (2, 2)]).pair()
    /// CompatiblePair([3, 1], [2, 1])
    fn pair<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, CompatiblePair>> {
        let pair = pass(py, self.size(), || self.0.pair().clone())?;
        CompatiblePair::wrap(py, pair)
    }

    /// The bumpless pipe dream of the same permutation and weight, by Gao and Huang's bijection.
    ///
    /// It must be reduced.
    ///
    /// >>> rh.PipeDream([(1, 2)]).bumpless()
    /// BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    fn bumpless<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, BumplessPipeDream>> {
        let is_brief = self.0.pair().word().iter().all(|&letter| letter < 40);
        let dream = QUIET.run_unless_brief(py, is_brief, self.size(), |control| {
            BumplessDream::from_pipe_dream(&self.0, &mut control.pace())
        })?;
        BumplessPipeDream::wrap(py, dream)
    }

    fn _repr_svg_<'py>(slf: &Bound<'py, Self>) -> PyResult<Object<'py>> {
        seam::HTML.call(slf.py(), (slf, false))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        let pairs = || Vec::from_iter(self.0.crosses().into_iter().map(<(u32, u32)>::from));
        pass(py, self.size(), || format!("PipeDream({:?})", pairs()))
    }
}
