use super::convert::{
    self, Object, integer, read_numbers, read_partition, read_permutation, tuple,
};
use super::job::{pass, sized};
use super::value::Value;
use crate::error::reject;
use crate::hecke;
use crate::limits::check_degree;
use crate::storage::trimmed;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};

/// A permutation of the positive integers, from one-line notation.
///
/// `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal:
/// trailing fixed points do not count. `w(i)` is the image of `i`, and `(u * v)(i) == u(v(i))`.
/// It iterates and sorts as its one-line notation.
///
/// >>> w = rh.Permutation("312")
/// >>> w(1), w * w
/// (3, Permutation([2, 3, 1]))
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub struct Permutation(pub hecke::Permutation);

impl Permutation {
    /// The permutation, once it is sure that there is room for a pass over it.
    fn with_room(&self) -> PyResult<&hecke::Permutation> {
        check_degree(self.0.degree())?;
        Ok(&self.0)
    }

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

    /// The permutation with this Lehmer code: entry i counts the smaller values after place i.
    ///
    /// >>> rh.Permutation.from_code([2, 0, 2])
    /// Permutation([3, 1, 5, 2, 4])
    #[staticmethod]
    fn from_code<'py>(code: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let (py, code) = (code.py(), read_numbers(code, "a code", "entry", 0)?);
        Self::wrap(py, sized(py, code.len(), |_| hecke::Permutation::from_code(&code))?)
    }

    /// The permutation with one descent, at `len(shape)`, whose Stanley function is s_shape.
    ///
    /// >>> rh.Permutation.grassmannian([3, 1])
    /// Permutation([2, 5, 1, 3, 4])
    #[staticmethod]
    fn grassmannian<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(shape.py(), hecke::Permutation::grassmannian(&read_partition(shape)?)?)
    }

    /// The images of 1, 2, ... up to the last number moved.
    ///
    /// >>> rh.Permutation("3124").one_line
    /// (3, 1, 2)
    #[getter]
    fn one_line<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.with_room()?.one_line())
    }

    /// The number of inversions, which is the length of a reduced word.
    ///
    /// >>> rh.Permutation("31524").length()
    /// 4
    fn length(&self, py: Python) -> PyResult<u64> {
        pass(py, self.0.degree(), || self.0.length())
    }

    /// The inverse permutation.
    ///
    /// >>> rh.Permutation("312").inverse()
    /// Permutation([2, 3, 1])
    fn inverse<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(py, self.with_room()?.inverse())
    }

    /// The Lehmer code, without trailing zeros: entry i counts the smaller values after place
    /// i.
    ///
    /// >>> rh.Permutation("31524").code()
    /// (2, 0, 2)
    fn code<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, trimmed(&pass(py, self.0.degree(), || self.0.code())?))
    }

    /// The positions `i` with `w(i) > w(i + 1)`.
    ///
    /// >>> rh.Permutation("31524").descents()
    /// (1, 3)
    fn descents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.with_room()?.descents())
    }

    /// The lexicographically first of the shortest words whose Hecke product is this.
    ///
    /// >>> rh.Permutation("31524").reduced_word()
    /// (2, 1, 4, 3)
    fn reduced_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &sized(py, self.0.degree(), |_| self.0.reduced_word())?)
    }

    /// The product with `v` in the 0-Hecke monoid: that of a word for each, joined.
    ///
    /// >>> rh.Permutation("213").demazure("231")
    /// Permutation([2, 3, 1])
    fn demazure<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let other = read_permutation(v)?;
        let other = &other.get().0;
        Self::wrap(
            v.py(),
            sized(v.py(), other.degree().max(self.0.degree()), |_| self.0.demazure(other))?,
        )
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.one_line(py)?.try_iter()
    }

    fn __call__(&self, i: &Object) -> PyResult<BigInt> {
        let point = integer(i, "the argument of a permutation")?;
        if point < BigInt::from(1) {
            reject!("a permutation acts on positive integers only");
        }
        Ok(u32::try_from(&point).map_or(point, |point| (self.0.image(point - 1) + 1).into()))
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(
            other.py(),
            self.with_room()?.compose(read_permutation(other)?.get().with_room()?),
        )
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(
            other.py(),
            read_permutation(other)?.get().with_room()?.compose(self.with_room()?),
        )
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        pass(py, self.0.degree(), || format!("Permutation({:?})", self.0.one_line()))
    }
}
