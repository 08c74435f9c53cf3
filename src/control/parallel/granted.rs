//! The number of threads that `OMP_NUM_THREADS` grants. Job scripts set it to their share of a node.
//!
//! A Dask cluster that starts workers on this machine sets it to 1 for them, if it was not set, and
//! leaves it so in the user's process too. That value says nothing about this process.

use std::env;
use std::ffi::OsString;
use std::sync::OnceLock;

const NAME: &str = "OMP_NUM_THREADS";

/// A variable's name and value.
type Setting = (&'static str, &'static str);

/// Dask adds these to the environment in this order, each only if it is not yet set.
const DASK_BEFORE: Setting = ("MALLOC_TRIM_THRESHOLD_", "65536");
const DASK_ONE_THREAD: Setting = (NAME, "1");
const DASK_AFTER: Setting = ("PYTHONHASHSEED", "6640");

pub fn granted_threads() -> Option<usize> {
    let value = env::var(NAME).ok()?;
    if value == "1" && is_left_by_dask() {
        return None;
    }
    // The variable may list a number for each level of nesting.
    let outermost = value.split(',').next()?;
    outermost.trim().parse().ok().filter(|&count| count > 0)
}

/// The names of the variables that the process started with.
///
/// Where the system does not tell, they are those that are set at the first call of this function.
pub fn inherited_names() -> &'static [OsString] {
    static NAMES: OnceLock<Vec<OsString>> = OnceLock::new();
    NAMES.get_or_init(|| {
        let bytes = std::fs::read("/proc/self/environ").unwrap_or_default();
        let text = String::from_utf8_lossy(&bytes);
        let settings = text.split('\0').filter_map(|setting| setting.split_once('='));
        let names: Vec<OsString> = settings.map(|(name, _)| name.into()).collect();
        // There is no such file outside Linux, and a process that changes its title erases it.
        if names.is_empty() { env::vars_os().map(|(name, _)| name).collect() } else { names }
    })
}

/// Whether it was Dask that set `OMP_NUM_THREADS` to 1.
///
/// The environment lists variables in the order in which they were first set. So a value that the
/// user set, before Dask or after it, is not in the place where Dask would have put it.
fn is_left_by_dask() -> bool {
    let inherited = inherited_names();
    let added: Vec<_> = env::vars_os().filter(|(name, _)| !inherited.contains(name)).collect();
    let place_of = |(name, value): Setting| {
        added
            .iter()
            .position(|(added_name, added_value)| added_name == name && added_value == value)
    };
    let Some(place) = place_of(DASK_ONE_THREAD) else {
        return false;
    };
    match (place_of(DASK_BEFORE), place_of(DASK_AFTER)) {
        // Windows sorts the variables by name instead.
        (Some(before), _) => cfg!(windows) || place == before + 1,
        (None, Some(after)) => place < after,
        (None, None) => false,
    }
}
