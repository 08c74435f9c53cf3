//! The iterator over the terms of a mapping.

use super::form::{KeyWriter, TermForm};
use crate::expand::bases::Keys;
use crate::python::base::{Object, check_interrupts};
use crate::python::convert::{from_coefficient, term};
use crate::storage::Terms;
use pyo3::prelude::*;
use pyo3::sync::critical_section::with_critical_section;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

#[derive(Clone, Copy)]
pub enum Part {
    Keys,
    Values,
    Items,
}

/// The buffers that are used again from one term to the next.
struct Scratch {
    key: Vec<u32>,
    writer: KeyWriter,
}

/// Threads may share one, and each term then goes to one of them. Making a term can run Python code, and
/// so let another thread or a signal handler ask for the next term meanwhile.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Reader {
    terms: Arc<Terms>,
    /// The index of the next term. Only [`Reader::take_index`] changes it.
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

    /// The index of a term that no other caller gets. The GIL keeps other threads out, and without a GIL
    /// the critical section does. Under the GIL a critical section costs nothing, unlike an atomic addition.
    #[inline]
    fn take_index(slf: &Bound<Self>) -> Option<usize> {
        let Self { terms, next, .. } = slf.get();
        with_critical_section(slf, || {
            let index = next.load(Relaxed);
            if index == terms.len() {
                return None;
            }
            next.store(index + 1, Relaxed);
            Some(index)
        })
    }

    #[inline]
    fn read_next<'py>(
        slf: &Bound<'py, Self>,
        Scratch { key, writer }: &mut Scratch,
    ) -> PyResult<Option<Object<'py>>> {
        let (py, reader) = (slf.py(), slf.get());
        if reader.next.load(Relaxed) % 4096 == 4095 || key.len() > 1024 {
            check_interrupts(py)?;
        }
        let Some(index) = Self::take_index(slf) else { return Ok(None) };
        let coefficient = reader.terms.term(index, key);
        let item = match reader.part {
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

    fn __next__<'py>(slf: &Bound<'py, Self>) -> PyResult<Option<Object<'py>>> {
        let reader = slf.get();
        match reader.scratch.try_lock() {
            Ok(mut scratch) => Self::read_next(slf, &mut scratch),
            // Waiting with the GIL held would keep the other caller from ever finishing.
            Err(_) => Self::read_next(slf, &mut Scratch::new(reader.form, reader.meaning)),
        }
    }
}
