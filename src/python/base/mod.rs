//! What every other part of the bindings stands on.
//!
//! - `object`: the name of a reference to a Python object.
//! - `seam`: the names in the Python package that the extension may use.
//! - `errors`: the core's errors as Python's exceptions.
//! - `interrupts`: Ctrl-C, on any thread.
//! - `job`: runs the core without the GIL, with a progress bar and a memory limit.

mod errors;
mod interrupts;
mod job;
mod object;
pub mod seam;

pub(crate) use errors::{within, wrong_type};
pub(crate) use interrupts::{Stop, check_interrupts};
pub(crate) use job::{Options, QUIET, check_room, on_one_thread, pass, room_for, sized};
pub(crate) use object::Object;
pub(crate) use seam::error_classes;
