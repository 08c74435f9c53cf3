//! The class of permutations.

use super::value::Value;
use crate::control::ensure_free;
use crate::hecke;
use crate::python::base::check_interrupts;
use pyo3::prelude::*;

/// A permutation of the positive integers, from one-line notation.
///
/// `Permutation([3, 1, 2])`, `Permutation("312")` and `Permutation("3,1,2,4")` are equal: trailing
/// fixed points do not count. `w(i)` is the image of `i`, `(u * v)(i) == u(v(i))`, and `w ** k` is
/// a power.
///
/// A permutation iterates and sorts as its one-line notation, to which `padded` adds fixed points.
/// It equals the key of its term in an expansion, but no plain tuple, as that may be a word.
///
/// Parameters
/// ----------
/// one_line
///     The images of $1, …, n$, which must be those numbers in some order.
///
/// Examples
/// --------
/// >>> w = rh.Permutation("312")
/// >>> w(1), w * w
/// (3, Permutation([2, 3, 1]))
#[pyclass(frozen, extends = Value, module = "rowhecke")]
pub(crate) struct Permutation(pub hecke::Permutation, Places);

/// The length to which the one-line notation is padded with fixed points, or `None` if it is not padded.
/// Comparing and hashing ignore the padding.
#[derive(Clone, Copy)]
struct Places(Option<usize>);

impl Permutation {
    pub fn padding(&self) -> Option<usize> {
        let Places(places) = self.1;
        places
    }

    /// The length of the one-line notation, with its padding.
    pub fn places(&self) -> usize {
        self.0.degree().max(self.padding().unwrap_or(0))
    }

    pub fn places_if_padded(&self) -> Option<usize> {
        self.padding().map(|_| self.places())
    }

    /// What `__new__` returns for `w`, padded to this number of `places`.
    pub fn initializer(w: hecke::Permutation, places: Option<usize>) -> PyClassInitializer<Self> {
        Value::of(Self(w, Places(places)))
    }

    pub fn wrap(py: Python<'_>, w: hecke::Permutation) -> PyResult<Bound<'_, Self>> {
        Self::wrap_padded(py, w, None)
    }

    pub fn wrap_padded(
        py: Python<'_>,
        w: hecke::Permutation,
        places: Option<usize>,
    ) -> PyResult<Bound<'_, Self>> {
        Bound::new(py, Self::initializer(w, places))
    }

    pub fn wrap_all(
        py: Python<'_>,
        all: Vec<hecke::Permutation>,
        places: Option<usize>,
    ) -> PyResult<Vec<Bound<'_, Self>>> {
        ensure_free(96 * all.len())?;
        let wrap = |w| check_interrupts(py).and_then(|()| Self::wrap_padded(py, w, places));
        all.into_iter().map(wrap).collect()
    }
}
