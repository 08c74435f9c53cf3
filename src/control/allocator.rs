//! The global allocator: the system's, with a ledger for each thread of what it has taken.
//!
//! A failed allocation aborts the process, so this allocator only counts. [`super::memory`] reads the
//! ledgers and stops the job.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Each time a thread has taken this many more bytes, it adds 1 to a shared counter. That is a *ring*.
const BYTES_PER_RING: isize = 1 << 18;

/// The number of rings so far. A hot loop checks its memory only when this counter has changed, as
/// the counter is cheaper to read than a thread's ledger.
static RINGS: AtomicUsize = AtomicUsize::new(0);

/// What a thread has allocated since its ledger was last taken.
struct Ledger {
    /// The bytes that the thread has allocated, less those that it has freed.
    net: Cell<isize>,
    largest: Cell<usize>,
    /// The thread rings when `net` passes this value.
    next_ring: Cell<isize>,
}

thread_local! {
    // Constant and without a destructor, so using it neither allocates nor fails.
    static LEDGER: Ledger = const {
        Ledger { net: Cell::new(0), largest: Cell::new(0), next_ring: Cell::new(BYTES_PER_RING) }
    };
}

pub struct Usage {
    pub net: isize,
    /// The largest single allocation, if it was large enough to ring.
    pub largest: usize,
}

#[inline]
pub fn take_ledger() -> Usage {
    LEDGER.with(|ledger| {
        ledger.next_ring.set(BYTES_PER_RING);
        Usage { net: ledger.net.take(), largest: ledger.largest.take() }
    })
}

/// Changes whenever some thread's memory has grown noticeably.
#[inline(always)]
pub fn rings() -> usize {
    RINGS.load(Relaxed)
}

/// Notes in this thread's ledger that an allocation has changed size. A size of 0 means that the
/// allocation is new, or has been freed.
#[inline(always)]
fn count(old_size: usize, new_size: usize) {
    LEDGER.with(|ledger| {
        let net = ledger.net.get().wrapping_add(new_size.wrapping_sub(old_size) as isize);
        ledger.net.set(net);
        if new_size > 0 && (net > ledger.next_ring.get() || new_size > BYTES_PER_RING as usize) {
            ledger.next_ring.set(net.saturating_add(BYTES_PER_RING));
            ledger.largest.set(ledger.largest.get().max(new_size));
            RINGS.fetch_add(1, Relaxed);
        }
    });
}

/// The address space that glibc reserves for a thread's own heap, which it calls an arena.
pub const ARENA_BYTES: usize = 64 << 20;

/// Under a tight `ulimit -v`, makes new threads share arenas.
///
/// Otherwise the arenas of a few threads, ours or the user's, take up all the address space that is
/// allowed, and the next allocation aborts the process.
pub fn spare_address_space() {
    #[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
    arenas::limit_if_needed();
}

#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
mod arenas;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged, and `count` neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        count(layout.size(), new_size);
        unsafe { System.realloc(pointer, layout, new_size) }
    }

    #[inline]
    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::hint::black_box;

    #[test]
    fn the_ledger_is_what_the_thread_holds() {
        take_ledger();
        let before = rings();
        let mut kept = black_box(vec![0u8; 1000]);
        kept.reserve_exact(2000);
        drop(black_box(vec![1u8; 1 << 20]));
        let usage = take_ledger();
        assert_eq!(usage.net, 3000);
        assert_eq!(usage.largest, 1 << 20);
        assert_ne!(rings(), before);
    }
}
