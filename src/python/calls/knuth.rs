//! K-Knuth equivalence, for `rowhecke._insertion.knuth`.

use crate::knuth;
use crate::python::base::{Object, Options};
use crate::python::convert::{self, new_array};
use crate::python::values::Strict;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

/// Whether two words are K-Knuth equivalent.
#[pyfunction]
pub fn k_knuth_equivalent(first: &Object, second: &Object, options: &Options) -> PyResult<bool> {
    let words = [convert::word(first)?, convert::word(second)?];
    let size = words[0].len() + words[1].len();
    options.run(first.py(), size, |control| knuth::are_equivalent(words, control))
}

/// The K-Knuth classes on exactly the letters from 1 to some number.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct KnuthClasses(knuth::KnuthClasses);

#[pymethods]
impl KnuthClasses {
    #[new]
    fn new(py: Python, letters: usize, options: &Options) -> PyResult<Self> {
        options.run(py, 1, |control| knuth::KnuthClasses::new(letters, control)).map(Self)
    }

    fn __len__(&self) -> usize {
        self.0.count()
    }

    /// The members of the class with this number, sorted.
    fn tableaux<'py>(&self, py: Python<'py>, number: usize) -> PyResult<Vec<Object<'py>>> {
        if number >= self.0.count() {
            return Err(PyIndexError::new_err("class index out of range"));
        }
        Strict::wrap_all(py, self.0.tableaux_of(number))
    }

    /// The size of each class.
    fn sizes<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        new_array(py, &[self.0.count()], 1, options, |out: &mut [i64], _| {
            for (class, slot) in out.iter_mut().enumerate() {
                *slot = self.0.size_of(class) as i64;
            }
            Ok(())
        })
    }
}
