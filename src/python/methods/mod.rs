//! The methods that Python sees on the classes of `values/`.
//!
//! A method may read any argument and return any value, as a pipe dream and a pair return each other. So
//! the methods stand above all the classes and their readers. PyO3 takes one `#[pymethods]` block for each
//! class, wherever in the crate that block is.
//!
//! - `permutation`, `pair`, `pipe_dream`, `bumpless`: one class each.
//! - `strict`, `set_valued`, `skew`: the three sorts of tableaux.
//! - `operators`: the crystal operators, which pairs and set-valued tableaux share.

mod bumpless;
mod operators;
mod pair;
mod permutation;
mod pipe_dream;
mod set_valued;
mod skew;
mod strict;
