//! Marks each fast path, so that it can be switched off and its gain measured.
//!
//! A fast path gives the same result as the plain code beside it. `docs/architecture.md` lists them
//! all by name, and `make bench-fast-paths` measures them.

/// True, unless the feature `ablation` is on and `ROWHECKE_WITHOUT` is this name.
macro_rules! fast_path {
    ($name:literal) => {{
        static IS_WANTED: std::sync::LazyLock<bool> =
            std::sync::LazyLock::new(|| std::env::var("ROWHECKE_WITHOUT").as_deref() != Ok($name));
        !cfg!(feature = "ablation") || *IS_WANTED
    }};
}
