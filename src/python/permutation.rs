use super::convert::{
    self, Object, integer, read_numbers, read_partition, read_permutation, tuple,
};
use super::job::sized;
use super::value::Value;
use crate::error::reject;
use crate::hecke;
use crate::storage::trimmed;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// A permutation of the positive integers, from one-line notation.
///
/// `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal:
/// trailing fixed points do not count. `w(i)` is the image of `i`, and `(u * v)(i) == u(v(i))`.
#[pyclass(frozen, eq, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, Hash)]
pub struct Permutation(pub hecke::Permutation);

impl Permutation {
    pub fn wrap(py: Python<'_>, w: hecke::Permutation) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(w)))
    }
}

#[pymethods]
impl Permutation {
    #[new]
    fn new(one_line: &Object) -> PyResult<PyClassInitializer<Self>> {
        Ok(Value::of(Self(convert::permutation(one_line)?)))
    }

    /// The permutation with this Lehmer code.
    #[staticmethod]
    fn from_code<'py>(code: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let (py, code) = (code.py(), read_numbers(code, "a code", "entry", 0)?);
        Self::wrap(py, sized(py, code.len(), |_| hecke::Permutation::from_code(&code))?)
    }

    /// The permutation with one descent, at `len(shape)`, whose Stanley function is s_shape.
    #[staticmethod]
    fn grassmannian<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(shape.py(), hecke::Permutation::grassmannian(&read_partition(shape)?)?)
    }

    /// The images of 1, 2, ... up to the last number moved.
    #[getter]
    fn one_line<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.0.one_line())
    }

    /// The number of inversions.
    fn length(&self, py: Python) -> PyResult<u64> {
        sized(py, self.0.degree(), |_| Ok(self.0.length()))
    }

    /// The inverse permutation.
    fn inverse<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(py, self.0.inverse())
    }

    /// The Lehmer code, without trailing zeros.
    fn code<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, trimmed(&sized(py, self.0.degree(), |_| Ok(self.0.code()))?))
    }

    /// The positions `i` with `w(i) > w(i + 1)`.
    fn descents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.0.descents())
    }

    /// The lexicographically first reduced word.
    fn reduced_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &sized(py, self.0.degree(), |_| self.0.reduced_word())?)
    }

    /// The product with `v` in the 0-Hecke monoid.
    fn demazure<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let other = read_permutation(v)?;
        let other = &other.get().0;
        Self::wrap(v.py(), sized(v.py(), other.degree(), |_| self.0.demazure(other))?)
    }

    fn __call__(&self, i: &Object) -> PyResult<BigInt> {
        let point = integer(i, "the argument of a permutation")?;
        if point < BigInt::from(1) {
            reject!("a permutation acts on positive integers only");
        }
        Ok(u32::try_from(&point).map_or(point, |point| (self.0.image(point - 1) + 1).into()))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(other.py(), self.0.compose(&read_permutation(other)?.get().0))
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(other.py(), read_permutation(other)?.get().0.compose(&self.0))
    }

    fn __repr__(&self) -> String {
        format!("Permutation({:?})", self.0.one_line())
    }
}
