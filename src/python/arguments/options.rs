//! Reads the `threads`, `progress` and `memory_limit` of a call.

use crate::control::default_memory_limit;
use crate::error::reject;
use crate::python::base::{Object, Options, wrong_type};
use crate::python::convert::{integer, number};
use num_traits::Signed;
use pyo3::prelude::*;

#[pymethods]
impl Options {
    #[new]
    #[inline]
    pub fn new(
        threads: Option<&Object>,
        progress: Option<&Object>,
        memory_limit: Option<&Object>,
    ) -> PyResult<Self> {
        let bytes = |limit: &Object| -> PyResult<usize> {
            let bytes = integer(limit, "memory_limit")?;
            if !bytes.is_positive() {
                reject!("memory_limit must be a positive number of bytes");
            }
            Ok(usize::try_from(bytes).unwrap_or(usize::MAX).min(usize::MAX >> 5))
        };
        let flag = |flag: &Object| {
            flag.extract().map_err(|_| wrong_type("progress", "True, False or None", flag))
        };
        let threads = match threads {
            Some(threads) => Some(number(threads, "threads", 1)? as usize),
            None => None,
        };
        let progress = progress.map(flag).transpose()?;
        let memory_limit = memory_limit.map(bytes).transpose()?;
        Ok(Self { threads, progress, memory_limit })
    }

    /// The number of threads to use.
    fn thread_count(&self) -> usize {
        self.control().threads()
    }

    /// The bytes that a call may use now.
    fn memory_allowed(&self) -> usize {
        self.memory_limit.unwrap_or_else(default_memory_limit)
    }
}
