//! The memory budget. Every structure that can grow large holds a lease on its bytes.

use crate::error::{Error, Result};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use sysinfo::{ProcessRefreshKind, ProcessesToUpdate, System};

/// Jobs smaller than this do not spend time asking the system how much is free.
const ALWAYS_AVAILABLE: usize = 16 << 20;
const LIMIT_WHEN_UNKNOWN: usize = 1 << 30;

#[derive(Default)]
pub(super) struct Budget {
    limit: OnceLock<usize>,
    used: AtomicUsize,
}

impl Budget {
    pub fn new(limit: Option<usize>) -> Self {
        Self { limit: limit.map_or_else(OnceLock::new, OnceLock::from), used: AtomicUsize::new(0) }
    }

    pub fn lease(&self) -> Lease<'_> {
        Lease { budget: self, bytes: 0 }
    }

    pub fn refunding<T>(&self, step: impl FnOnce() -> T) -> T {
        let used = self.used.load(Relaxed);
        let result = step();
        self.used.store(used, Relaxed);
        result
    }

    fn take(&self, bytes: usize) -> Result<()> {
        let wanted = self.used.load(Relaxed).saturating_add(bytes);
        if wanted > ALWAYS_AVAILABLE || self.limit.get().is_some() {
            let limit = *self.limit.get_or_init(default_memory_limit);
            if wanted > limit {
                return Err(Error::Limit(format!(
                    "the job needs at least {wanted} bytes, above the memory limit of {limit}; \
                     free some memory, or pass a larger memory_limit to a call that takes one"
                )));
            }
        }
        self.used.fetch_add(bytes, Relaxed);
        Ok(())
    }
}

/// Bytes charged to the budget until the lease is dropped.
pub struct Lease<'a> {
    budget: &'a Budget,
    bytes: usize,
}

impl Lease<'_> {
    /// Raises the lease to `bytes` if it holds fewer.
    #[inline]
    pub fn resize(&mut self, bytes: usize) -> Result<()> {
        if bytes > self.bytes { self.grow(bytes - self.bytes) } else { Ok(()) }
    }

    pub fn grow(&mut self, bytes: usize) -> Result<()> {
        self.budget.take(bytes)?;
        self.bytes += bytes;
        Ok(())
    }

    /// Leaves the bytes charged for the rest of the job, as befits a result.
    pub fn keep(mut self) {
        self.bytes = 0;
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.budget.used.fetch_sub(self.bytes, Relaxed);
    }
}

/// Two fifths of what the process may still use: a table can double before its lease notices.
pub fn default_memory_limit() -> usize {
    let Ok(mut system) = System::new() else { return LIMIT_WHEN_UNKNOWN };
    system.refresh_memory();
    let mut free = match system.available_memory() {
        0 => return LIMIT_WHEN_UNKNOWN,
        bytes => bytes,
    };
    let pid = sysinfo::Pid::from_u32(std::process::id());
    let memory_only = ProcessRefreshKind::nothing().without_tasks().with_memory();
    system.refresh_processes_specifics(ProcessesToUpdate::Some(&[pid]), false, memory_only);
    let process = system.process(pid);
    if let Some(group) =
        process.and_then(|process| process.cgroup_limits()).or_else(|| system.cgroup_limits())
    {
        free = free.min(group.total_memory.saturating_sub(group.rss));
    }
    #[cfg(unix)]
    for resource in [rlimit::Resource::AS, rlimit::Resource::DATA] {
        if let Ok((allowed, _)) = resource.get() {
            let mapped = process.map_or(0, |process| process.virtual_memory());
            free = free.min(allowed.saturating_sub(mapped));
        }
    }
    usize::try_from(free / 5 * 2).unwrap_or(usize::MAX / 4).max(ALWAYS_AVAILABLE)
}
