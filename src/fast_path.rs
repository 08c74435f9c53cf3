//! Marks each fast path, so that it can be switched off, for tests and to measure its gain.
//!
//! A fast path gives the same result as the plain code beside it. `docs/architecture.md` lists them
//! all by name. `make test-fast-paths` runs without each in turn, and `make bench-fast-paths` measures
//! them.
//!
//! The switches exist only with the feature `ablation` and in the Rust tests. They read two environment
//! variables:
//!
//! - `ROWHECKE_WITHOUT` has the names of the paths that are off, with commas between them.
//! - If `ROWHECKE_SAY_PATHS` is set, a switch prints "with NAME" or "without NAME" on stderr when it is
//!   first reached.
//!
//! A path counts as reached when its switch is read, so `fast_path!` should come last in a condition.

/// Whether this fast path may be taken. In an ordinary build, it is the constant `true`.
macro_rules! fast_path {
    ($name:literal) => {{
        #[cfg(any(test, feature = "ablation"))]
        let is_on = {
            static SWITCH: $crate::fast_path::switches::Switch =
                $crate::fast_path::switches::Switch::new($name);
            SWITCH.is_on()
        };
        #[cfg(not(any(test, feature = "ablation")))]
        let is_on = true;
        is_on
    }};
}

#[cfg(any(test, feature = "ablation"))]
pub mod switches {
    use std::env;
    use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::sync::{Mutex, PoisonError};

    const NOT_REACHED: u8 = 0;
    const ON: u8 = 1;
    const OFF: u8 = 2;

    /// The switches that have been read since the last call of `take_reached`.
    static REACHED: Mutex<Vec<&'static Switch>> = Mutex::new(Vec::new());

    /// One place in the source that is marked `fast_path!`.
    pub struct Switch {
        name: &'static str,
        state: AtomicU8,
    }

    impl Switch {
        pub const fn new(name: &'static str) -> Self {
            Self { name, state: AtomicU8::new(NOT_REACHED) }
        }

        #[inline(always)]
        pub fn is_on(&'static self) -> bool {
            match self.state.load(Relaxed) {
                ON => true,
                OFF => false,
                _ => self.reach(),
            }
        }

        /// Looks up whether the path is on, and records that it was reached.
        #[cold]
        fn reach(&'static self) -> bool {
            let names = env::var("ROWHECKE_WITHOUT").unwrap_or_default();
            let is_on = names.split(',').all(|listed| listed != self.name);
            if env::var_os("ROWHECKE_SAY_PATHS").is_some() {
                eprintln!("{} {}", if is_on { "with" } else { "without" }, self.name);
            }
            let mut reached = REACHED.lock().unwrap_or_else(PoisonError::into_inner);
            self.state.store(if is_on { ON } else { OFF }, Relaxed);
            reached.push(self);
            is_on
        }
    }

    /// The names of the paths that have been reached since the last call.
    #[cfg(all(feature = "ablation", feature = "python"))]
    pub fn take_reached() -> Vec<&'static str> {
        let mut reached = REACHED.lock().unwrap_or_else(PoisonError::into_inner);
        for switch in reached.iter() {
            switch.state.store(NOT_REACHED, Relaxed);
        }
        reached.drain(..).map(|switch| switch.name).collect()
    }
}
