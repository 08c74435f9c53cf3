//! Marks each fast path, so that it can be switched off, for tests and to measure its gain.
//!
//! A fast path gives the same result as the plain code beside it. `docs/architecture.md` lists them
//! all by name. `make test-fast-paths` runs without each in turn, and `make bench-fast-paths` measures
//! them.

/// Whether the environment variable `ROWHECKE_WITHOUT` has this name, among others after commas.
///
/// If so, and `ROWHECKE_SAY_WITHOUT` is set, this is said on stderr. A test can then tell that its work
/// has come to the path.
pub fn is_switched_off(name: &str) -> bool {
    let names = std::env::var("ROWHECKE_WITHOUT").unwrap_or_default();
    let is_off = names.split(',').any(|listed| listed == name);
    if is_off && std::env::var_os("ROWHECKE_SAY_WITHOUT").is_some() {
        eprintln!("without {name}");
    }
    is_off
}

/// True, unless the feature `ablation` is on and the path [is switched off](is_switched_off).
macro_rules! fast_path {
    ($name:literal) => {{
        static IS_OFF: std::sync::LazyLock<bool> =
            std::sync::LazyLock::new(|| $crate::fast_path::is_switched_off($name));
        !(cfg!(feature = "ablation") && *IS_OFF)
    }};
}
