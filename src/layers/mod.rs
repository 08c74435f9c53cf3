//! Tests that the modules of this crate use each other in one direction only.
//!
//! The order of the layers is that of the `mod` lines in `lib.rs`, and the order of the floors of the
//! bindings is that of the `mod` lines in `python/mod.rs`.
//!
//! - `imports`: finds the modules that a source file names.
//! - `rules`: the order and the ban on circles.
//! - `tests`: those rules on this crate, and on small crates that break them.

mod imports;
mod rules;
mod tests;
