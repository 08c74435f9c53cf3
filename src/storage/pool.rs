//! Caches that calls on several threads can use without waiting for each other.

use std::sync::{Mutex, PoisonError};

/// Spare values. A call takes one out while it works, and gives it back afterwards. So there are at
/// most as many as calls have run at one time.
pub struct Pool<T>(Mutex<Vec<T>>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(Mutex::new(Vec::new()))
    }
}

impl<T: Default> Pool<T> {
    /// Runs `work` on the spare value with the highest `merit`, or on a new value if none is spare.
    /// If the work fails, its value is dropped.
    pub fn lend<Merit: Ord, Output, Failure>(
        &self,
        merit: impl Fn(&T) -> Merit,
        work: impl FnOnce(&mut T) -> Result<Output, Failure>,
    ) -> Result<Output, Failure> {
        let mut spares = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut value = match (0..spares.len()).max_by_key(|&index| merit(&spares[index])) {
            Some(best) => spares.swap_remove(best),
            None => T::default(),
        };
        drop(spares);
        let output = work(&mut value)?;
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(value);
        Ok(output)
    }
}
