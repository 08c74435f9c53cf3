//! Reads the `convention` and the `beta` of an expansion.

use crate::error::Error;
use crate::python::base::Object;
use crate::python::convert::integer;
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyString;

/// Which permutation an expansion is indexed by.
#[derive(Clone, Copy, PartialEq)]
pub enum Convention {
    Standard,
    /// The inverse of the permutation in the standard convention, as in the paper.
    Paper,
}

impl FromPyObject<'_, '_> for Convention {
    type Error = PyErr;

    fn extract(name: Borrowed<PyAny>) -> PyResult<Self> {
        let text = name.cast::<PyString>().ok();
        match text.as_deref().map(|text| text.to_string_lossy()).as_deref() {
            Some("standard") => Ok(Self::Standard),
            Some("paper") => Ok(Self::Paper),
            _ => {
                let text =
                    format!("convention must be 'standard' or 'paper', not {}", name.repr()?);
                Err(Error::Invalid(text).into())
            }
        }
    }
}

/// The argument `beta`, if it was given.
pub struct Beta<'py>(pub Option<Object<'py>>);

impl<'py> FromPyObject<'_, 'py> for Beta<'py> {
    type Error = PyErr;

    fn extract(beta: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        Ok(Self(Some(beta.to_owned())))
    }
}

impl Beta<'_> {
    #[inline]
    pub fn read(self) -> PyResult<BigInt> {
        match self.0 {
            Some(beta) => integer(&beta, "beta"),
            None => Ok((-1).into()),
        }
    }
}
