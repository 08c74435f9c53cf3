//! Runs the core without the GIL, coming back for Ctrl-C and the progress bar.

use super::interrupts::{check_interrupts, check_stop};
use super::object::Object;
use super::seam;
use crate::control::{Control, ensure_free};
use crate::error::Result;
use pyo3::prelude::*;
use std::cell::Cell;
use std::sync::{Mutex, OnceLock};

/// For an input of fewer numbers than this, handing the GIL over would take longer than the work.
const SIZE_WORTH_DETACHING: usize = 2000;

/// Fails unless there is memory for a few passes over an input of `size` numbers. Such passes report to
/// no `Pace`, so nothing would stop them midway. `tests/limits/test_lopsided.py` checks that every call
/// keeps to this bound.
#[inline]
pub fn room_for(size: usize) -> Result<()> {
    ensure_free(size.saturating_mul(96).saturating_add(256))
}

/// Raises LimitError unless the process can get so many more bytes.
#[pyfunction]
pub fn check_room(size: usize) -> PyResult<()> {
    Ok(ensure_free(size)?)
}

thread_local! {
    /// The number of threads for a call on this thread that does not pass `threads`. `None` stands for
    /// every core.
    static DEFAULT_THREADS: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Calls `function(argument)`, within which our calls take one thread by default.
#[pyfunction]
pub fn on_one_thread<'py>(function: &Object<'py>, argument: &Object<'py>) -> PyResult<Object<'py>> {
    let outer = DEFAULT_THREADS.replace(Some(1));
    let result = function.call1((argument,));
    DEFAULT_THREADS.set(outer);
    result
}

/// The checked `threads`, `progress` and `memory_limit` of a call.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Options {
    #[pyo3(get)]
    pub threads: Option<usize>,
    #[pyo3(get)]
    pub progress: Option<bool>,
    #[pyo3(get)]
    pub memory_limit: Option<usize>,
}

pub static QUIET: Options = Options { threads: None, progress: Some(false), memory_limit: None };

impl Options {
    /// The same options with no progress bar, for work that is done in pieces between which other Python
    /// code runs.
    pub fn without_progress(&self) -> Self {
        Self { progress: Some(false), ..*self }
    }

    /// A `Control` for a job that shows no progress and does not listen for Ctrl-C.
    pub fn control(&self) -> Control<'static> {
        Control::new(self.threads.or_else(|| DEFAULT_THREADS.get()), self.memory_limit)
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

    /// As [`Self::run`]. But work that is known to be brief keeps the GIL and does not hear Ctrl-C,
    /// since releasing the GIL and listening for signals would take longer than the work itself.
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

    /// Runs `work` with a `Control` that hears Ctrl-C and shows progress. It is up to `work` whether to
    /// let go of the GIL.
    pub fn watch<T>(&self, py: Python, work: impl FnOnce(&Control) -> Result<T>) -> PyResult<T> {
        check_stop()?;
        let bar = OnceLock::<Py<PyAny>>::new();
        // The Python exception that stopped the job, if one did. The core is told only to stop, so the
        // exception is kept here.
        let raised = Mutex::new(None);
        let report = |py: Python, done: u64, total: u64| -> PyResult<()> {
            check_interrupts(py)?;
            if self.progress != Some(false) {
                if bar.get().is_none() {
                    _ = bar.set(seam::BAR.call(py, (self.progress,))?.unbind());
                }
                if let Some(bar) = bar.get() {
                    bar.call_method1(py, "report", (done, total))?;
                }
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
        let result = work(&control).and_then(|value| {
            // The job may have passed its memory limit since its last check.
            control.admit(0)?;
            Ok(value)
        });
        if let Some(bar) = bar.get() {
            bar.call_method0(py, "close")?;
        }
        match raised.into_inner() {
            Ok(Some(exception)) => Err(exception),
            _ => Ok(result?),
        }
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
