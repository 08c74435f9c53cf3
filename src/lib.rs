//! The core of rowhecke: Hecke insertion, and the sets and expansions that it describes.
//!
//! Each module uses only those listed before it. `docs/architecture.md` has the vocabulary, and
//! `docs/paper.md` says where each definition and theorem of the paper is.
//!
//! The modules are private, so the compiler reports any item that the extension does not use.

// The bindings are the only callers of most of the core, so dead code is judged with them.
#![cfg_attr(not(feature = "python"), allow(dead_code, unused_imports))]
// A `#[pyclass]` that is `pub` can be reached from outside the crate through the code that PyO3 writes for
// it, and so can the types of its fields. Their methods would never count as dead, so this lint forbids it.
#![cfg_attr(not(feature = "fuzz"), warn(unnameable_types))]

// Sizes, ranks and the bounds on memory are worked out in `usize`, and would overflow 32 bits.
#[cfg(not(target_pointer_width = "64"))]
compile_error!("rowhecke needs a 64-bit platform; on a 64-bit machine, install a 64-bit Python");

#[macro_use]
mod fast_path;

/// The ways in which a call can fail.
mod error;

/// Ctrl-C, progress, threads and memory, which the algorithms meet only through a `Pace`.
mod control;

/// The fixed limits on input.
mod limits;

/// The instruction sets that hot loops are compiled for, and the choice among them.
mod kernel;

/// Containers for millions of short lists.
mod storage;

/// Uniform integers from a seed.
mod random;

/// Arithmetic modulo a prime.
mod modular;

/// Words, permutations and the 0-Hecke monoid.
mod hecke;

/// Shapes, tableaux and keys.
mod tableau;

/// The one grammar of words, permutations, shapes and tableaux as text.
mod notation;

/// The paper: Φ and Ψ, classical Hecke insertion and the four bijections. Start at `rules`.
mod insertion;

/// Bumpless pipe dreams, and their bijection with pipe dreams.
mod bumpless;

/// Crystals on set-valued tableaux and compatible pairs, and uncrowding.
mod crystal;

/// K-Knuth equivalence, and its classes of tableaux.
mod knuth;

/// The same insertions on many words at once.
mod batch;

/// Weighted automata, and the walk that lists what they accept.
mod automaton;

/// Inc_w as a graph, found by taking rows off a permutation. Start at `docs/peeling.md`.
mod peeling;

/// Expansions and polynomials, and the plans that choose how to compute them.
mod expand;

/// The lazy sets: counting, listing, ranking and sampling.
mod sets;

/// Counts of the values in the rows of arrays.
mod histogram;

/// Sweeps over a symmetric group.
mod census;

#[cfg(feature = "python")]
mod python;

/// What the targets in `fuzz/` call. It is behind a feature, as the compiler never reports a public type's
/// methods as dead.
#[cfg(feature = "fuzz")]
pub mod fuzz {
    pub use crate::batch::{Batch, Kernel, Words};
    pub use crate::control::Control;
    pub use crate::insertion::{Kind, Variant, insert};
    pub use crate::notation::{
        parse_pair, parse_permutation, parse_shape, parse_skew_tableau, parse_tableau, parse_word,
        split_tableaux, upside_down,
    };
    pub use crate::storage::Ragged;
    pub use crate::tableau::StrictTableau;
}

#[cfg(test)]
mod layers;
