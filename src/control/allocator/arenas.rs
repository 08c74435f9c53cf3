//! Lowers glibc's limit on the number of arenas, where they could use up the address space.
//!
//! The limit belongs to the whole process and cannot be read. Left to itself, glibc allows at most
//! 8 arenas for each core of the machine. It allows at least 8, and at least one for each core that
//! the process may use.

use super::ARENA_BYTES;
use crate::control::system::free_address_space;
use std::env;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;

/// glibc does not promise that `mallopt` is safe while other threads run. So `mallopt` is called once at
/// most, and only where the process could otherwise abort. If `ulimit -v` is set before the extension is
/// imported, the call is made during the import.
pub fn limit_if_needed() {
    static IS_LIMITED: AtomicBool = AtomicBool::new(false);

    let Some(free) = free_address_space() else {
        return;
    };
    let most_by_default = 8 * cores_of_the_machine();
    if most_by_default * ARENA_BYTES <= free / 2 || user_has_chosen() {
        return;
    }
    if IS_LIMITED.swap(true, Relaxed) {
        return;
    }
    let least_by_default = thread::available_parallelism().map_or(1, usize::from).max(8);
    let arenas = (free / 16 / ARENA_BYTES).clamp(1, least_by_default);
    // SAFETY: no pointer is passed. glibc takes the main arena's lock and stores one word, so a
    // thread that is just then asking for an arena sees either the old limit or the new one.
    unsafe { libc::mallopt(libc::M_ARENA_MAX, arenas as libc::c_int) };
}

fn cores_of_the_machine() -> usize {
    // SAFETY: this only reads a number.
    let cores = unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) };
    cores.max(1) as usize
}

/// Whether the user has set glibc's `arena_max` or `arena_test`, as a tunable or by a variable of its
/// own. Our limit would override either setting.
fn user_has_chosen() -> bool {
    let tunables = env::var_os("GLIBC_TUNABLES").unwrap_or_default();
    tunables.to_string_lossy().contains("glibc.malloc.arena_")
        || env::var_os("MALLOC_ARENA_MAX").is_some()
        || env::var_os("MALLOC_ARENA_TEST").is_some()
}
