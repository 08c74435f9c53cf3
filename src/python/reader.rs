//! The iterator over the terms of a mapping.

use super::convert::{Object, from_coefficient, term};
use super::form::{KeyWriter, TermForm};
use super::interrupts::check_interrupts;
use crate::expand::bases::Keys;
use crate::storage::Terms;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy)]
pub enum Part {
    Keys,
    Values,
    Items,
}

/// What is used again from one term to the next.
struct Scratch {
    key: Vec<u32>,
    writer: KeyWriter,
}

/// Threads may share one, and each term then goes to one of them. Making a term can run Python code, and
/// so let another thread or a signal handler ask for the next term meanwhile.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Reader {
    terms: Arc<Terms>,
    /// The GIL guards this, as no Python code runs between reading it and raising it.
    next: AtomicUsize,
    part: Part,
    form: TermForm,
    meaning: Keys,
    scratch: Mutex<Scratch>,
}

impl Scratch {
    fn new(form: TermForm, meaning: Keys) -> Self {
        Self { key: Vec::new(), writer: KeyWriter::new(form, meaning) }
    }
}

impl Reader {
    pub fn new(terms: Arc<Terms>, part: Part, form: TermForm, meaning: Keys) -> Self {
        let scratch = Mutex::new(Scratch::new(form, meaning));
        Self { terms, next: AtomicUsize::new(0), part, form, meaning, scratch }
    }

    #[inline]
    fn read_next<'py>(
        &self,
        py: Python<'py>,
        Scratch { key, writer }: &mut Scratch,
    ) -> PyResult<Option<Object<'py>>> {
        if self.next.load(Relaxed) % 4096 == 4095 || key.len() > 1024 {
            check_interrupts(py)?;
        }
        let index = self.next.load(Relaxed);
        if index == self.terms.len() {
            return Ok(None);
        }
        self.next.store(index + 1, Relaxed);
        let coefficient = self.terms.term(index, key);
        let item = match self.part {
            Part::Items => {
                term(writer.write(py, key)?, from_coefficient(py, coefficient)?)?.into_any()
            }
            Part::Keys => writer.write(py, key)?.into_any(),
            Part::Values => from_coefficient(py, coefficient)?,
        };
        Ok(Some(item))
    }
}

#[pymethods]
impl Reader {
    fn __iter__(slf: Bound<Self>) -> Bound<Self> {
        slf
    }

    fn __length_hint__(&self) -> usize {
        self.terms.len() - self.next.load(Relaxed)
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        match self.scratch.try_lock() {
            Ok(mut scratch) => self.read_next(py, &mut scratch),
            // Waiting with the GIL held would keep the other caller from ever finishing.
            Err(_) => self.read_next(py, &mut Scratch::new(self.form, self.meaning)),
        }
    }
}
