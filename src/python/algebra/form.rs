//! How the keys of a mapping look in Python, and what its variables are called.

use crate::error::reject;
use crate::expand::bases::Keys;
use crate::expand::pairs;
use crate::python::base::Object;
use crate::python::convert::{Tuple, nested, tuple, tuples, usual_number};
use crate::python::values::make_permutation_key;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The most tuples of exponents that a [`KeyWriter`] remembers.
const MOST_TUPLES_KEPT: usize = 1 << 16;

type StoredKey = SmallVec<[u32; 32]>;

/// A key is stored as one list. This says what that list stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum KeyEncoding {
    /// The list itself.
    List,
    /// One partition for each of the `factors`, with a 0 between each two.
    Shapes { factors: usize },
    /// The exponents of two alphabets, as in `expand/pairs.rs`.
    Pair { x_places: usize },
}

/// How the keys of a sum are encoded, and which alphabets its variables are from.
#[pyclass(frozen, eq, from_py_object, module = "rowhecke._core")]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct TermForm {
    keys: KeyEncoding,
    alphabets: &'static str,
}

#[pymethods]
impl TermForm {
    /// For a polynomial in x, in the simple roots a, or in their characters e.
    #[staticmethod]
    fn of_alphabet(letter: &Object) -> PyResult<Self> {
        let is_named = |known: &&str| letter.extract::<&str>().is_ok_and(|given| given == *known);
        let Some(alphabets) = ["x", "a", "e"].into_iter().find(is_named) else {
            reject!("alphabet must be 'x', 'a' or 'e', not {:.40}", letter.repr()?.to_string());
        };
        Ok(Self { keys: KeyEncoding::List, alphabets })
    }

    /// For a polynomial in x and y, whose keys have so many places for x.
    #[staticmethod]
    fn of_pairs(x_places: usize) -> Self {
        Self { keys: KeyEncoding::Pair { x_places }, alphabets: "xy" }
    }

    /// For a tensor of so many factors.
    #[staticmethod]
    fn of_tensor(factors: usize) -> Self {
        Self { keys: KeyEncoding::Shapes { factors }, ..Self::PLAIN }
    }

    /// A letter for each alphabet.
    #[getter]
    fn alphabets(&self) -> &'static str {
        self.alphabets
    }

    /// Whether a key is a tuple of tuples.
    #[getter]
    fn is_nested(&self) -> bool {
        self.keys != KeyEncoding::List
    }

    /// The partitions in a key of a tensor, and 0 for any other sum.
    #[getter]
    fn factors(&self) -> usize {
        if let KeyEncoding::Shapes { factors } = self.keys { factors } else { 0 }
    }

    /// The places for x in a key of a double polynomial, and otherwise 0.
    #[getter]
    fn x_places(&self) -> usize {
        if let KeyEncoding::Pair { x_places } = self.keys { x_places } else { 0 }
    }
}

#[inline]
fn plain_numbers(key: &Object) -> Option<StoredKey> {
    key.cast::<PyTuple>().ok()?.iter_borrowed().map(|part| usual_number(&part, 0)).collect()
}

impl TermForm {
    pub const PLAIN: Self = Self { keys: KeyEncoding::List, alphabets: "x" };

    /// The stored form of a key that is made of tuples of plain integers. `None` for any other key,
    /// which the Python package then reads. No Python code runs.
    #[inline]
    pub fn stored_key(&self, key: &Object) -> Option<StoredKey> {
        match self.keys {
            KeyEncoding::List => plain_numbers(key),
            KeyEncoding::Shapes { .. } => None,
            KeyEncoding::Pair { x_places } => {
                let (of_x, of_y): (Object, Object) = key.cast::<PyTuple>().ok()?.extract().ok()?;
                let mut stored = plain_numbers(&of_x)?;
                let of_y = plain_numbers(&of_y)?;
                if stored.len() > x_places {
                    return None;
                }
                if !of_y.is_empty() {
                    stored.resize(x_places, 0);
                    stored.extend(of_y);
                }
                Some(stored)
            }
        }
    }
}

/// Turns stored keys into Python's tuples.
pub struct KeyWriter {
    keys: KeyEncoding,
    are_permutations: bool,
    /// A polynomial in two alphabets has far fewer lists of exponents than terms, so its keys share
    /// their tuples.
    known: FxHashMap<Box<[u32]>, Py<PyTuple>>,
}

impl KeyWriter {
    pub fn new(form: TermForm, meaning: Keys) -> Self {
        let are_permutations = meaning == Keys::Permutations;
        Self { keys: form.keys, are_permutations, known: FxHashMap::default() }
    }

    #[inline]
    pub fn write<'py>(&mut self, py: Python<'py>, key: &[u32]) -> PyResult<Tuple<'py>> {
        match self.keys {
            KeyEncoding::List if self.are_permutations => make_permutation_key(py, key),
            KeyEncoding::List => tuple(py, key),
            KeyEncoding::Shapes { factors } => {
                let mut shapes = key.split(|&part| part == 0);
                tuples(py, (0..factors).map(|_| shapes.next().unwrap_or_default()))
            }
            KeyEncoding::Pair { x_places } => {
                let [of_x, of_y] = pairs::split(key, x_places);
                nested(py, &[self.shared(py, of_x)?, self.shared(py, of_y)?])
            }
        }
    }

    fn shared<'py>(&mut self, py: Python<'py>, exponents: &[u32]) -> PyResult<Tuple<'py>> {
        if let Some(known) = self.known.get(exponents) {
            return Ok(known.bind(py).clone());
        }
        let made = tuple(py, exponents)?;
        if self.known.len() < MOST_TUPLES_KEPT && exponents.len() <= 32 {
            self.known.insert(exponents.into(), made.clone().unbind());
        }
        Ok(made)
    }
}
