//! Ctrl-C, on the main thread and on others.
//!
//! Python tells only its main thread of a signal. The main thread passes the signal on to other
//! threads through a [`Stop`].

use super::object::Object;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

thread_local! {
    /// The flag of the [`Stop::run`] that this thread is inside, if any.
    static WATCHED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// Raises `KeyboardInterrupt` after Ctrl-C, or once this thread's `Stop` is set.
#[pyfunction]
pub fn check_interrupts(py: Python) -> PyResult<()> {
    check_stop()?;
    py.check_signals()
}

/// Raises `KeyboardInterrupt` if this thread's [`Stop`] is set. Unlike [`check_interrupts`], this does
/// not ask Python about signals, and so is cheap enough for every call.
#[inline]
pub fn check_stop() -> PyResult<()> {
    let is_set = WATCHED.with_borrow(|flag| flag.as_ref().is_some_and(|flag| flag.load(Relaxed)));
    if is_set { Err(PyKeyboardInterrupt::new_err(())) } else { Ok(()) }
}

/// Interrupts our calls on other threads, as Ctrl-C does on the main one.
#[pyclass(frozen, module = "rowhecke._core")]
#[derive(Default)]
pub(crate) struct Stop(Arc<AtomicBool>);

#[pymethods]
impl Stop {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    /// Calls `function(argument)`, within which our calls obey this flag.
    fn run<'py>(&self, function: &Object<'py>, argument: &Object<'py>) -> PyResult<Object<'py>> {
        let outer = WATCHED.replace(Some(self.0.clone()));
        let result = function.call1((argument,));
        WATCHED.set(outer);
        result
    }

    /// Raises KeyboardInterrupt in those calls, from any thread.
    fn set(&self) {
        self.0.store(true, Relaxed);
    }
}
