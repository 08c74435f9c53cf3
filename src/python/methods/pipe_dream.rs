//! The methods of `PipeDream`.

use crate::bumpless::BumplessDream;
use crate::hecke::{self, Cross};
use crate::python::arguments::read_pipe_dream;
use crate::python::base::{Object, QUIET, pass, seam, sized};
use crate::python::convert::{stored, tuple, tuples};
use crate::python::values::{BumplessPipeDream, CompatiblePair, Permutation, PipeDream, Value};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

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
    /// Examples
    /// --------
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

    /// The permutation that the pipes make. It is the inverse of `pair().permutation()`.
    ///
    /// Returns
    /// -------
    /// The permutation $w$ such that the pipe from row $i$ ends in column $w(i)$.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 1), (1, 2)]).permutation()
    /// Permutation([3, 1, 2])
    fn permutation<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Permutation>> {
        let product = sized(py, self.size(), |_| hecke::hecke_product(self.0.pair().word()))?;
        Permutation::wrap(py, product.inverse())
    }

    /// The weight, which gives the exponents of the pipe dream's monomial.
    ///
    /// Returns
    /// -------
    /// The number of crosses in each row, without trailing zeros.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 1), (1, 2), (3, 1)]).weight()
    /// (2, 0, 1)
    fn weight<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &hecke::weight(self.0.pair().labels())?)
    }

    /// Whether the pipe dream is reduced.
    ///
    /// Returns
    /// -------
    /// True if no two pipes meet twice, so that no cross is absorbed.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 1), (2, 1)]).is_reduced()
    /// True
    fn is_reduced(&self, py: Python) -> PyResult<bool> {
        pass(py, self.size(), || hecke::first_absorbed(self.0.pair().word()).is_none())
    }

    /// The pipe dream as a bounded compatible pair, whose permutation is the inverse.
    ///
    /// Returns
    /// -------
    /// The pair with the letter `row + column - 1` and the label `row` for each cross.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 1), (2, 2)]).pair()
    /// CompatiblePair([3, 1], [2, 1])
    fn pair<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, CompatiblePair>> {
        let pair = pass(py, self.size(), || self.0.pair().clone())?;
        CompatiblePair::wrap(py, pair)
    }

    /// Huang, Shimozono and Yu's bijection, to a marked bumpless pipe dream.
    ///
    /// On a reduced pipe dream it is Gao and Huang's, and the result has no marks.
    ///
    /// Returns
    /// -------
    /// The bumpless pipe dream of the same permutation and weight.
    ///
    /// Examples
    /// --------
    /// >>> rh.PipeDream([(1, 2)]).bumpless()
    /// BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    /// >>> rh.PipeDream([(1, 2), (2, 1)]).bumpless()
    /// BumplessPipeDream([[0, 1, 0], [1, -1, 1], [0, 1, 0]], marks=[(2, 2)])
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
