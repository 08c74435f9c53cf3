use super::convert::{
    self, Object, doubt_shapes, integer, number, read_numbers, read_partition, read_permutation,
    tuple,
};
use super::job::{pass, sized};
use super::value::Value;
use crate::error::{Result, reject};
use crate::hecke;
use crate::limits::check_degree;
use crate::storage::trimmed;
use crate::tableau::shape;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyTuple};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A permutation of the positive integers, from one-line notation.
///
/// `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal:
/// trailing fixed points do not count. `w(i)` is the image of `i`, and `(u * v)(i) == u(v(i))`.
/// It iterates and sorts as its one-line notation, to which `padded` adds fixed points.
///
/// >>> w = rh.Permutation("312")
/// >>> w(1), w * w
/// (3, Permutation([2, 3, 1]))
#[pyclass(frozen, eq, ord, hash, extends = Value, module = "rowhecke")]
#[derive(PartialEq, PartialOrd, Hash)]
pub struct Permutation(pub hecke::Permutation, Places);

/// The length to which the one-line notation is padded with fixed points. This length takes no part
/// in comparing or hashing.
#[derive(Clone, Copy)]
struct Places(usize);

impl PartialEq for Places {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl PartialOrd for Places {
    fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
        Some(Ordering::Equal)
    }
}

impl Hash for Places {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Permutation {
    fn padding(&self) -> usize {
        let Places(places) = self.1;
        places
    }

    /// The length of the one-line notation, with its padding.
    fn places(&self) -> usize {
        self.0.degree().max(self.padding())
    }

    /// The permutation, after a check that there is memory for a pass over it.
    fn with_room(&self) -> PyResult<&hecke::Permutation> {
        check_degree(self.places())?;
        Ok(&self.0)
    }

    pub fn wrap(py: Python<'_>, w: hecke::Permutation) -> PyResult<Bound<'_, Self>> {
        Self::wrap_padded(py, w, 0)
    }

    pub fn wrap_padded(
        py: Python<'_>,
        w: hecke::Permutation,
        places: usize,
    ) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Value::of(Self(w, Places(places))))
    }

    fn line(&self) -> Vec<u32> {
        (0..self.places() as u32).map(|place| self.0.image(place) + 1).collect()
    }

    /// A product of the two, which keeps the padding of either.
    fn product<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        multiply: fn(&hecke::Permutation, &hecke::Permutation) -> Result<hecke::Permutation>,
    ) -> PyResult<Bound<'py, Self>> {
        let size = self.0.degree().max(other.0.degree());
        let product = sized(py, size, |_| multiply(&self.0, &other.0))?;
        Self::wrap_padded(py, product, self.padding().max(other.padding()))
    }
}

#[pymethods]
impl Permutation {
    #[new]
    fn new(one_line: &Object) -> PyResult<PyClassInitializer<Self>> {
        let padding = match one_line.cast::<Self>() {
            Ok(known) => known.get().padding(),
            Err(_) => 0,
        };
        let w = convert::permutation(one_line)?;
        Ok(Value::of(Self(w, Places(padding))))
    }

    /// The permutation with this Lehmer code: entry i counts the smaller values after place i.
    ///
    /// >>> rh.Permutation.from_code([2, 0, 2])
    /// Permutation([3, 1, 5, 2, 4])
    #[staticmethod]
    fn from_code<'py>(code: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let py = code.py();
        let code = read_numbers(code, "a code", "entry", 0)?;
        let w = sized(py, code.len(), |_| hecke::Permutation::from_code(&code))?;
        Self::wrap(py, w)
    }

    /// The permutation with one descent, at `len(shape)`, whose Stanley function is s_shape.
    ///
    /// >>> rh.Permutation.grassmannian([3, 1])
    /// Permutation([2, 5, 1, 3, 4])
    #[staticmethod]
    fn grassmannian<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let parts = read_partition(shape)?;
        Self::wrap(shape.py(), hecke::Permutation::grassmannian(&parts)?)
    }

    /// The permutation whose Stanley function is the skew Schur function of `outer`/`inner`.
    ///
    /// Its stable Grothendieck function is Buch's G of that skew shape.
    ///
    /// >>> rh.Permutation.from_skew([3, 2], [1])
    /// Permutation([3, 1, 5, 2, 4])
    #[staticmethod]
    fn from_skew<'py>(outer: &Object<'py>, inner: &Object) -> PyResult<Bound<'py, Self>> {
        let py = outer.py();
        let outer_parts = read_partition(outer)?;
        let inner_parts = read_partition(inner)?;
        doubt_shapes(&[(outer, &outer_parts), (inner, &inner_parts)])?;
        let w = sized(py, shape::half_perimeter(&outer_parts), |_| {
            shape::skew_permutation(&outer_parts, &inner_parts)
        })?;
        Self::wrap(py, w)
    }

    /// The images of 1, 2, ... up to the last number moved, or as far as `padded` has asked.
    ///
    /// >>> rh.Permutation("3124").one_line
    /// (3, 1, 2)
    #[getter]
    fn one_line<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.with_room()?;
        tuple(py, &self.line())
    }

    /// An equal permutation, with the same hash, that is written with `n` places.
    ///
    /// Iteration, `one_line`, `to_sage()`, `inverse()`, products and storage keep those places.
    ///
    /// >>> w = rh.Permutation("21").padded(4)
    /// >>> list(w), w == rh.Permutation("21")
    /// ([2, 1, 3, 4], True)
    fn padded<'py>(&self, n: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let places = number(n, "n", 0)? as usize;
        let degree = self.0.degree();
        if places < degree {
            reject!("n is {places}, but the permutation moves {degree}");
        }
        check_degree(places)?;
        Self::wrap_padded(n.py(), self.0.clone(), places)
    }

    /// The largest number that it moves.
    #[getter(_degree)]
    fn degree(&self) -> usize {
        self.0.degree()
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
        Self::wrap_padded(py, self.with_room()?.inverse(), self.padding())
    }

    /// The Lehmer code, without trailing zeros: entry i counts the smaller values after place
    /// i.
    ///
    /// >>> rh.Permutation("31524").code()
    /// (2, 0, 2)
    fn code<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let code = pass(py, self.0.degree(), || self.0.code())?;
        tuple(py, trimmed(&code))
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
        let word = sized(py, self.0.degree(), |_| self.0.reduced_word())?;
        tuple(py, &word)
    }

    /// The product with `v` in the 0-Hecke monoid: that of a word for each, joined.
    ///
    /// >>> rh.Permutation("213").demazure("231")
    /// Permutation([2, 3, 1])
    fn demazure<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        self.product(v.py(), read_permutation(v)?.get(), hecke::Permutation::demazure)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.one_line(py)?.try_iter()
    }

    fn __call__(&self, i: &Object) -> PyResult<BigInt> {
        let point = integer(i, "the argument of a permutation")?;
        if point < BigInt::from(1) {
            reject!("a permutation acts on positive integers only");
        }
        match u32::try_from(&point) {
            Ok(small) => Ok((self.0.image(small - 1) + 1).into()),
            // A point beyond 32 bits is beyond the degree, and so is fixed.
            Err(_) => Ok(point),
        }
    }

    fn __mul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        self.product(other.py(), read_permutation(other)?.get(), |u, v| Ok(u.compose(v)))
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        self.product(other.py(), read_permutation(other)?.get(), |u, v| Ok(v.compose(u)))
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        pass(py, self.places(), || format!("Permutation({:?})", self.line()))
    }
}
