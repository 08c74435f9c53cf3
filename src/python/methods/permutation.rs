//! The methods of `Permutation`.

use crate::control::{Control, Pace, ensure_free};
use crate::error::{Result, reject};
use crate::hecke;
use crate::limits::check_degree;
use crate::python::arguments::{self, read_pattern, read_permutation};
use crate::python::base::{Object, QUIET, check_interrupts, pass, sized, within, wrong_type};
use crate::python::convert::{
    self, doubt_shapes, integer, is_key, number, read_numbers, read_partition, tuple,
};
use crate::python::values::{Permutation, compared, hash_of_key};
use crate::storage::trimmed;
use crate::tableau::shape;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyIterator, PyTuple};

/// Up to this many places, even the search for a pattern is over before Ctrl-C could matter.
const FEW_PLACES: usize = 16;

impl Permutation {
    /// The permutation, after a check that there is memory for a pass over it.
    fn with_room(&self) -> PyResult<&hecke::Permutation> {
        check_degree(self.places())?;
        Ok(&self.0)
    }

    /// Runs `work` on a permutation with this number of `places`. The time of the work can grow much
    /// faster than that number, so Ctrl-C is heard unless the places are few.
    #[inline]
    fn search<T: Send>(
        py: Python,
        places: usize,
        work: impl FnOnce(&Control) -> Result<T> + Send,
    ) -> PyResult<T> {
        if places <= FEW_PLACES { sized(py, places, work) } else { QUIET.run(py, places, work) }
    }

    fn pairs<'py>(
        &self,
        py: Python<'py>,
        find: impl FnOnce(&hecke::Permutation, &mut Pace) -> Result<Vec<(u32, u32)>> + Send,
    ) -> PyResult<Bound<'py, PyTuple>> {
        let pairs =
            Self::search(py, self.0.degree(), |control| find(&self.0, &mut control.pace()))?;
        // A tuple and two integers for each.
        ensure_free(160 * pairs.len())?;
        let pair =
            |(first, second)| check_interrupts(py).and_then(|()| tuple(py, &[first, second]));
        convert::nested(py, &pairs.into_iter().map(pair).collect::<PyResult<Vec<_>>>()?)
    }

    fn line(&self) -> Vec<u32> {
        (0..self.places() as u32).map(|place| self.0.image(place) + 1).collect()
    }

    /// The product of `self` and `other` under `multiply`. It has the longer of their paddings.
    fn product<'py>(
        &self,
        py: Python<'py>,
        other: &Self,
        multiply: fn(
            &hecke::Permutation,
            &hecke::Permutation,
            &mut Pace,
        ) -> Result<hecke::Permutation>,
    ) -> PyResult<Bound<'py, Self>> {
        let size = self.0.degree().max(other.0.degree());
        let product = sized(py, size, |control| multiply(&self.0, &other.0, &mut control.pace()))?;
        Self::wrap_padded(py, product, self.padding().max(other.padding()))
    }
}

#[pymethods]
impl Permutation {
    #[new]
    fn new(one_line: &Object) -> PyResult<PyClassInitializer<Self>> {
        let padding = match one_line.cast::<Self>() {
            Ok(known) => known.get().padding(),
            Err(_) => None,
        };
        let w = arguments::permutation(one_line)?;
        Ok(Self::initializer(w, padding))
    }

    /// The permutation with a given Lehmer code.
    ///
    /// Parameters
    /// ----------
    /// code
    ///     Integers from 0. Entry $i$ counts the values after place $i$ that are smaller than
    ///     $w(i)$.
    ///
    /// Returns
    /// -------
    /// The permutation $w$ for which `w.code()` gives these numbers, less any trailing zeros.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation.from_code([2, 0, 2])
    /// Permutation([3, 1, 5, 2, 4])
    #[staticmethod]
    fn from_code<'py>(code: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let py = code.py();
        let code = read_numbers(code, "a code", "entry", 0)?;
        let w = sized(py, code.len(), |control| {
            hecke::Permutation::paced_from_code(&code, &mut control.pace())
        })?;
        Self::wrap(py, w)
    }

    /// The permutation with one descent whose Stanley function is the Schur function of `shape`.
    ///
    /// Parameters
    /// ----------
    /// shape
    ///     A partition. The text "21" is the shape (2, 1) here, not a permutation.
    ///
    /// Returns
    /// -------
    /// The permutation, whose descent is at the number of rows of the shape. The empty shape gives
    /// the identity.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation.grassmannian([3, 1])
    /// Permutation([2, 5, 1, 3, 4])
    #[staticmethod]
    fn grassmannian<'py>(shape: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let parts = read_partition(shape)?;
        Self::wrap(shape.py(), hecke::Permutation::grassmannian(&parts)?)
    }

    /// The permutation whose Stanley function is the skew Schur function of `outer`/`inner`.
    ///
    /// Its stable Grothendieck function is Buch's $G$ of that skew shape.
    ///
    /// Parameters
    /// ----------
    /// outer
    ///     The outer partition. The text "21" is the shape (2, 1) here, not a permutation.
    /// inner
    ///     The inner partition, which must fit in `outer`.
    ///
    /// Returns
    /// -------
    /// A permutation that avoids 321.
    ///
    /// Examples
    /// --------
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

    /// The longest element of $S_n$.
    ///
    /// Parameters
    /// ----------
    /// n
    ///     The number of places.
    ///
    /// Returns
    /// -------
    /// The permutation that reverses $1, …, n$.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation.longest(4)
    /// Permutation([4, 3, 2, 1])
    #[staticmethod]
    fn longest<'py>(n: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap(n.py(), hecke::Permutation::layered(&[number(n, "n", 0)?])?)
    }

    /// A layered permutation: longest elements, side by side.
    ///
    /// Parameters
    /// ----------
    /// sizes
    ///     The number of places in each block, from the left. Each must be positive.
    ///
    /// Returns
    /// -------
    /// The permutation that reverses each block.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation.layered([2, 1, 3])
    /// Permutation([2, 1, 3, 6, 5, 4])
    #[staticmethod]
    fn layered<'py>(sizes: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let read = read_numbers(sizes, "sizes", "size", 1)?;
        Self::wrap(sizes.py(), hecke::Permutation::layered(&read)?)
    }

    /// The images of 1, 2, ... up to the last number moved, or as far as `padded` has asked.
    ///
    /// Examples
    /// --------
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
    /// Parameters
    /// ----------
    /// n
    ///     The number of places. It must be at least the largest number that the permutation moves.
    ///
    /// Returns
    /// -------
    /// The same permutation, with fixed points added to its one-line notation.
    ///
    /// Examples
    /// --------
    /// >>> w = rh.Permutation("21").padded(4)
    /// >>> list(w), w == rh.Permutation("21")
    /// ([2, 1, 3, 4], True)
    fn padded<'py>(&self, n: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let places = number(n, "n", 0)? as usize;
        self.0.check_is_in(places)?;
        Self::wrap_padded(n.py(), self.0.clone(), Some(places))
    }

    /// Whether it was padded, even with no fixed point.
    #[getter(_is_padded)]
    fn is_padded(&self) -> bool {
        self.padding().is_some()
    }

    /// The permutation with fixed points put in front.
    ///
    /// Parameters
    /// ----------
    /// k
    ///     The number of fixed points to put in front.
    ///
    /// Returns
    /// -------
    /// The permutation that fixes $1, …, k$, and sends $k + i$ to $k + w(i)$.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("312").shifted(2)
    /// Permutation([1, 2, 5, 3, 4])
    fn shifted<'py>(&self, k: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        let fixed_points = number(k, "k", 0)?;
        let padding = self.places_if_padded().map(|places| places + fixed_points as usize);
        check_degree(padding.unwrap_or(0))?;
        Self::wrap_padded(k.py(), self.0.shifted(fixed_points)?, padding)
    }

    /// The largest number that it moves.
    #[getter(_degree)]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The Coxeter length.
    ///
    /// Returns
    /// -------
    /// The number of inversions, which is the length of a reduced word.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("31524").length()
    /// 4
    fn length(&self, py: Python) -> PyResult<u64> {
        sized(py, self.0.degree(), |control| self.0.paced_length(&mut control.pace()))
    }

    /// The inverse permutation.
    ///
    /// Returns
    /// -------
    /// The permutation that sends $w(i)$ to $i$. It is padded if this one is.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("312").inverse()
    /// Permutation([2, 3, 1])
    fn inverse<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, Self>> {
        Self::wrap_padded(py, self.with_room()?.inverse(), self.padding())
    }

    /// The Lehmer code.
    ///
    /// Returns
    /// -------
    /// The code, without trailing zeros. Entry $i$ counts the values after place $i$ that are
    /// smaller than $w(i)$.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("31524").code()
    /// (2, 0, 2)
    fn code<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let code = pass(py, self.0.degree(), || self.0.code())?;
        tuple(py, trimmed(&code))
    }

    /// The Rajchgot code, whose sum is the degree of the Grothendieck polynomial.
    ///
    /// Returns
    /// -------
    /// The code, without trailing zeros. Entry $i$ counts the places from $i$ on that a longest
    /// increasing subsequence from place $i$ leaves out.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("293417568").rajchgot_code()
    /// (3, 7, 2, 2, 1, 2)
    fn rajchgot_code<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let code = pass(py, self.0.degree(), || self.0.rajchgot_code())?;
        tuple(py, trimmed(&code))
    }

    /// The inversions, as pairs of places.
    ///
    /// Returns
    /// -------
    /// The pairs $(i, j)$ with $i < j$ and $w(i) > w(j)$, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("3142").inversions()
    /// ((1, 2), (1, 4), (3, 4))
    fn inversions<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.pairs(py, hecke::Permutation::inversions)
    }

    /// The Rothe diagram.
    ///
    /// Returns
    /// -------
    /// The cells $(i, w(j))$ for the inversions $(i, j)$, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("3142").diagram()
    /// ((1, 1), (1, 2), (3, 2))
    fn diagram<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.pairs(py, hecke::Permutation::diagram)
    }

    /// Fulton's essential set.
    ///
    /// Returns
    /// -------
    /// The cells of the diagram that have no cell of it just below or just to the right, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("3142").essential_set()
    /// ((1, 2), (3, 2))
    fn essential_set<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        self.pairs(py, hecke::Permutation::essential_set)
    }

    /// Whether the permutation avoids every one of some patterns.
    ///
    /// Parameters
    /// ----------
    /// patterns
    ///     The patterns, in one-line notation. A pattern keeps its trailing fixed points, so a
    ///     `Permutation` must be padded to be one.
    /// n
    ///     The number of places of this permutation, which matters only if a pattern ends in a
    ///     fixed point. By default, the places to which the permutation is padded.
    ///
    /// Returns
    /// -------
    /// True if no subsequence has its values in the order of one of the patterns.
    ///
    /// Raises
    /// ------
    /// InvalidInputError
    ///     If a pattern ends in a fixed point, and neither `n` nor `padded` gives the number of
    ///     places.
    ///
    /// Examples
    /// --------
    /// >>> w = rh.Permutation("3124")
    /// >>> w.avoids("312"), w.avoids("231", "321"), w.avoids("123", n=3), w.avoids("123", n=4)
    /// (False, True, True, False)
    #[pyo3(signature = (*patterns, n=None))]
    fn avoids(&self, patterns: &Bound<PyTuple>, n: Option<&Object>) -> PyResult<bool> {
        let py = patterns.py();
        let places = match n {
            Some(n) => Some(number(n, "n", 0)? as usize),
            None => self.places_if_padded(),
        };
        self.0.check_is_in(places.unwrap_or(self.0.degree()))?;
        let mut read = smallvec::SmallVec::<[_; 2]>::new();
        for (number, given) in (1..).zip(patterns) {
            let blame = |error| within(py, error, format_args!("pattern {number}"));
            let pattern = read_pattern(&given).map_err(blame)?;
            if places.is_none() && pattern.ends_in_fixed_point() {
                reject!(
                    "pattern {number} ends in a fixed point, so the answer depends on how many places the permutation has; give n=, or use its .padded(n)"
                );
            }
            read.push(pattern);
        }
        let places = places.unwrap_or(self.0.degree());
        Self::search(py, places, |control| {
            let mut pace = control.pace();
            for pattern in &read {
                if pattern.occurs_in(&self.0, places, &mut pace)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    /// Whether the permutation avoids 2143.
    ///
    /// Returns
    /// -------
    /// True exactly if the Stanley function is one Schur function.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("1432").is_vexillary(), rh.Permutation("31524").is_vexillary()
    /// (True, False)
    fn is_vexillary(&self, py: Python) -> PyResult<bool> {
        pass(py, self.0.degree(), || self.0.is_vexillary())
    }

    /// Whether the permutation avoids 132.
    ///
    /// Returns
    /// -------
    /// True exactly if the Schubert polynomial is one monomial.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("4213").is_dominant(), rh.Permutation("1432").is_dominant()
    /// (True, False)
    fn is_dominant(&self, py: Python) -> PyResult<bool> {
        pass(py, self.0.degree(), || self.0.is_dominant())
    }

    /// Whether the permutation is Grassmannian.
    ///
    /// Returns
    /// -------
    /// True if the permutation has at most one descent.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("2413").is_grassmannian(), rh.Permutation("3142").is_grassmannian()
    /// (True, False)
    fn is_grassmannian(&self, py: Python) -> PyResult<bool> {
        pass(py, self.0.degree(), || self.0.is_grassmannian())
    }

    /// Compares two permutations in Bruhat order. The operator `<=` is lexicographic instead.
    ///
    /// Parameters
    /// ----------
    /// w
    ///     The permutation to compare with.
    ///
    /// Returns
    /// -------
    /// True if this permutation is `w`, or is below `w`.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("132").bruhat_le("312"), rh.Permutation("231").bruhat_le("312")
    /// (True, False)
    fn bruhat_le(&self, w: &Object) -> PyResult<bool> {
        let known = read_permutation(w)?;
        let other = &known.get().0;
        sized(w.py(), other.degree(), |control| self.0.bruhat_le(other, &mut control.pace()))
    }

    /// Compares two permutations in the right or the left weak order.
    ///
    /// Parameters
    /// ----------
    /// w
    ///     The permutation to compare with.
    /// side
    ///     Which weak order. The right one adds letters at the end of a reduced word, and the left
    ///     one at its start.
    ///
    /// Returns
    /// -------
    /// True if some reduced word of `w` starts with a reduced word of this permutation, or in the
    /// left order ends with one.
    ///
    /// Examples
    /// --------
    /// >>> u = rh.Permutation("213")
    /// >>> u.weak_le("231"), u.weak_le("231", side="left")
    /// (True, False)
    #[pyo3(signature = (w, *, side="right"))]
    fn weak_le(&self, w: &Object, side: &str) -> PyResult<bool> {
        let known = read_permutation(w)?;
        let other = &known.get().0;
        let size = self.0.degree().max(other.degree());
        match side {
            "right" => sized(w.py(), size, |control| self.0.weak_le(other, &mut control.pace())),
            "left" => sized(w.py(), size, |control| {
                self.0.inverse().weak_le(&other.inverse(), &mut control.pace())
            }),
            _ => reject!("side must be 'right' or 'left', not '{side:.30}'"),
        }
    }

    /// The permutations just below this one in Bruhat order.
    ///
    /// Returns
    /// -------
    /// Those that are below and have one inversion fewer, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("312").lower_covers()
    /// [Permutation([1, 3, 2]), Permutation([2, 1])]
    fn lower_covers<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, Self>>> {
        let covers = Self::search(py, self.0.degree(), |control| self.0.lower_covers(control))?;
        Self::wrap_all(py, covers, self.places_if_padded())
    }

    /// The permutations of $S_n$ just above this one in Bruhat order.
    ///
    /// Parameters
    /// ----------
    /// n
    ///     The number of places. It must be at least the largest number that the permutation moves.
    ///
    /// Returns
    /// -------
    /// Those that are above and have one inversion more, sorted.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("21").upper_covers(3)
    /// [Permutation([2, 3, 1]), Permutation([3, 1, 2])]
    fn upper_covers<'py>(&self, n: &Object<'py>) -> PyResult<Vec<Bound<'py, Self>>> {
        let places = number(n, "n", 0)? as usize;
        self.0.check_is_in(places)?;
        let covers = Self::search(n.py(), places, |control| self.0.upper_covers(places, control))?;
        Self::wrap_all(n.py(), covers, self.padding().map(|_| places))
    }

    /// The places of the descents.
    ///
    /// Returns
    /// -------
    /// The places $i$ with $w(i) > w(i + 1)$, in ascending order.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("31524").descents()
    /// (1, 3)
    fn descents<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, &self.with_room()?.descents())
    }

    /// One reduced word. `ReducedWords` has all of them.
    ///
    /// Returns
    /// -------
    /// The lexicographically first of the shortest words whose Hecke product is this permutation.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("31524").reduced_word()
    /// (2, 1, 4, 3)
    fn reduced_word<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let word = sized(py, self.0.degree(), |_| self.0.reduced_word())?;
        tuple(py, &word)
    }

    /// The Demazure product, which is the product in the 0-Hecke monoid.
    ///
    /// It takes time $n log n$ for $n$ places, and less if either factor has few inversions.
    ///
    /// Parameters
    /// ----------
    /// v
    ///     The right factor.
    ///
    /// Returns
    /// -------
    /// The Hecke product of a word for this permutation followed by a word for `v`.
    ///
    /// Examples
    /// --------
    /// >>> rh.Permutation("213").demazure("231")
    /// Permutation([2, 3, 1])
    fn demazure<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        self.product(v.py(), read_permutation(v)?.get(), hecke::Permutation::demazure)
    }

    fn __richcmp__<'py>(&self, other: &Object<'py>, test: CompareOp) -> PyResult<Object<'py>> {
        let py = other.py();
        if let Ok(known) = other.cast::<Self>() {
            return Ok(compared(py, Some(self.0.cmp(&known.get().0)), test));
        }
        if is_key(other) {
            return convert::one_line(py, self.0.images())?.rich_compare(other, test);
        }
        Ok(compared(py, None, test))
    }

    fn __hash__(&self, py: Python) -> PyResult<isize> {
        hash_of_key(py, self.0.images())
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
        self.product(other.py(), read_permutation(other)?.get(), |u, v, _| Ok(u.compose(v)))
    }

    fn __rmul__<'py>(&self, other: &Object<'py>) -> PyResult<Bound<'py, Self>> {
        self.product(other.py(), read_permutation(other)?.get(), |u, v, _| Ok(v.compose(u)))
    }

    fn __pow__<'py>(
        &self,
        k: &Object<'py>,
        modulus: Option<&Object>,
    ) -> PyResult<Bound<'py, Self>> {
        if let Some(modulus) = modulus {
            return Err(wrong_type("the modulus of a power", "None", modulus));
        }
        let exponent = integer(k, "the exponent")?;
        let size = self.0.degree() + exponent.bits() as usize / 64;
        let power = sized(k.py(), size, |control| self.0.power(&exponent, &mut control.pace()))?;
        Self::wrap_padded(k.py(), power, self.places_if_padded())
    }

    fn __repr__(&self, py: Python) -> PyResult<String> {
        pass(py, self.places(), || format!("Permutation({:?})", self.line()))
    }
}
