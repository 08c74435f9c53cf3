//! The core of rowhecke: Hecke insertion, and the sets and expansions that it describes.
//!
//! Each module uses only those listed before it. `docs/architecture.md` has the vocabulary, and
//! `docs/paper.md` says where each definition and theorem of the paper is.

// Sizes, ranks and the bounds on memory are worked out in `usize`, and would overflow 32 bits.
#[cfg(not(target_pointer_width = "64"))]
compile_error!("rowhecke needs a 64-bit platform; on a 64-bit machine, install a 64-bit Python");

#[macro_use]
mod fast_path;

/// The ways in which a call can fail.
pub mod error;

/// Ctrl-C, progress, threads and memory, which the algorithms meet only through a `Pace`.
pub mod control;

/// The fixed limits on input.
pub mod limits;

/// The instruction sets that hot loops are compiled for, and the choice among them.
pub mod kernel;

/// Containers for millions of short lists.
pub mod storage;

/// Uniform integers from a seed.
pub mod random;

/// Arithmetic modulo a prime.
pub mod modular;

/// Words, permutations and the 0-Hecke monoid.
pub mod hecke;

/// Shapes, tableaux and keys.
pub mod tableau;

/// The one grammar of words, permutations, shapes and tableaux as text.
pub mod notation;

/// The paper: Φ and Ψ, classical Hecke insertion and the four bijections. Start at `rules`.
pub mod insertion;

/// Bumpless pipe dreams, and their bijection with pipe dreams.
pub mod bumpless;

/// K-Knuth equivalence, and its classes of tableaux.
pub mod knuth;

/// The same insertions on many words at once.
pub mod batch;

/// Weighted automata, and the walk that lists what they accept.
pub mod automaton;

/// Inc_w as a graph, found by taking rows off a permutation. Start at `docs/peeling.md`.
pub mod peeling;

/// Expansions and polynomials, and the plans that choose how to compute them.
pub mod expand;

/// The lazy sets: counting, listing, ranking and sampling.
pub mod sets;

/// Counts of the values in the rows of arrays.
pub mod histogram;

/// Sweeps over a symmetric group.
pub mod census;

#[cfg(feature = "python")]
mod python;

#[cfg(test)]
mod layers;
