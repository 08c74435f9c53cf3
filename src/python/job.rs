//! Runs the core without the GIL, coming back for Ctrl-C and the progress bar.

use super::convert::{Object, integer, number, wrong_type};
use super::interrupts::{check_interrupts, check_stop};
use super::seam;
use crate::control::{Control, default_memory_limit, ensure_free};
use crate::error::{Result, reject};
use num_traits::Signed;
use pyo3::prelude::*;
use std::sync::{Mutex, OnceLock};

/// For less work than this, handing the GIL over would take longer than the work.
const SIZE_WORTH_DETACHING: usize = 2000;

/// Fails unless there is room for the passes over an input of `size` numbers that take no step
/// of a `Pace`. `tests/test_lopsided.py` holds every call to this bound.
#[inline]
pub fn room_for(size: usize) -> Result<()> {
    ensure_free(size.saturating_mul(96).saturating_add(256))
}

/// Raises LimitError unless the process can get so many more bytes.
#[pyfunction]
pub fn check_room(size: usize) -> PyResult<()> {
    Ok(ensure_free(size)?)
}

/// The checked `threads`, `progress` and `memory_limit` of a call.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Options {
    #[pyo3(get)]
    threads: Option<usize>,
    #[pyo3(get)]
    progress: Option<bool>,
    #[pyo3(get)]
    memory_limit: Option<usize>,
}

pub static QUIET: Options = Options { threads: None, progress: Some(false), memory_limit: None };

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
        Ok(Self {
            threads: threads
                .map(|threads| number(threads, "threads", 1))
                .transpose()?
                .map(|threads| threads as usize),
            progress: progress.map(flag).transpose()?,
            memory_limit: memory_limit.map(bytes).transpose()?,
        })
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

impl Options {
    /// For work that goes on a little at a time, between which other Python runs.
    pub fn without_progress(&self) -> Self {
        Self { progress: Some(false), ..*self }
    }

    /// Starts a job that neither shows progress nor hears Ctrl-C by itself.
    pub fn control(&self) -> Control<'static> {
        Control::new(self.threads, self.memory_limit)
    }

    /// Runs `work` without the GIL, on an input of `size` numbers.
    pub fn run<T: Send>(
        &self,
        py: Python,
        size: usize,
        work: impl FnOnce(&Control) -> Result<T> + Send,
    ) -> PyResult<T> {
        room_for(size)?;
        self.watch(py, |control| py.detach(|| work(control)))
    }

    /// As [`Self::run`]. But work that is known to be brief keeps the GIL and hears of no signal, as
    /// preparing for those would take longer than it does.
    #[inline]
    pub fn run_unless_brief<T: Send>(
        &self,
        py: Python,
        is_brief: bool,
        size: usize,
        work: impl FnOnce(&Control) -> Result<T> + Send,
    ) -> PyResult<T> {
        if !is_brief || self.progress == Some(true) || self.memory_limit.is_some() {
            return self.run(py, size, work);
        }
        check_stop()?;
        room_for(size)?;
        Ok(work(&self.control())?)
    }

    /// Runs `work` as it is, with or without the GIL.
    pub fn watch<T>(&self, py: Python, work: impl FnOnce(&Control) -> Result<T>) -> PyResult<T> {
        check_stop()?;
        let bar = OnceLock::<Py<PyAny>>::new();
        let raised = Mutex::new(None);
        let report = |py: Python, done: u64, total: u64| -> PyResult<()> {
            check_interrupts(py)?;
            if self.progress != Some(false) {
                if bar.get().is_none() {
                    _ = bar.set(seam::BAR.call(py, (self.progress,))?.unbind());
                }
                bar.get().map(|bar| bar.call_method1(py, "report", (done, total))).transpose()?;
            }
            Ok(())
        };
        let monitor = |done, total| match Python::try_attach(|py| report(py, done, total)) {
            Some(Ok(())) => true,
            failure => {
                if let Ok(mut raised) = raised.lock() {
                    *raised = failure.and_then(PyResult::err);
                }
                false
            }
        };
        if self.progress == Some(true) {
            report(py, 0, 0)?;
        }
        let control = self.control().monitored(&monitor);
        let result = work(&control).and_then(|result| control.admit(0).map(|()| result));
        if let Some(bar) = bar.get() {
            bar.call_method0(py, "close")?;
        }
        raised.into_inner().ok().flatten().map_or_else(|| Ok(result?), Err)
    }
}

/// Runs a call that has no options, and whose time grows with `size`.
#[inline]
pub fn sized<T: Send>(
    py: Python,
    size: usize,
    work: impl FnOnce(&Control) -> Result<T> + Send,
) -> PyResult<T> {
    if size >= SIZE_WORTH_DETACHING {
        return QUIET.run(py, size, work);
    }
    room_for(size)?;
    Ok(work(&Control::default())?)
}

/// As [`sized`], for a single pass that cannot fail.
#[inline]
pub fn pass<T: Send>(py: Python, size: usize, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    sized(py, size, |_| Ok(work()))
}
