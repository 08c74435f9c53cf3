//! Readers of arguments. A reader of a value accepts an instance of its class, or plain data, or text.
//!
//! - `permutations`, `patterns`, `pairs`, `pipe_dreams`, `bumpless`, `tableaux`, `skew`: one value.
//! - `batches`: many words or permutations.
//! - `bounds`, `conventions`: which terms of an expansion are wanted, and in which convention.
//! - `crystals`: the name of a crystal, and a vertex of one.
//! - `options`: threads, progress and the memory limit.

mod batches;
mod bounds;
mod bumpless;
mod conventions;
mod crystals;
mod options;
mod pairs;
mod patterns;
mod permutations;
mod pipe_dreams;
mod skew;
mod tableaux;

pub(crate) use batches::{BatchInput, for_each_permutation, longest};
pub(crate) use bounds::{ShapeLimits, bounds, most};
pub(crate) use bumpless::read_matrix;
pub(crate) use conventions::{Beta, Convention};
pub(crate) use crystals::{read_crystal, read_vertex, read_vertex_like};
pub(crate) use pairs::{labelled, pair, read_pair};
pub(crate) use patterns::read_pattern;
pub(crate) use permutations::{
    permutation, permutation_key, read_permutation, refuse_permutations_as_lists,
};
pub(crate) use pipe_dreams::read_pipe_dream;
pub(crate) use skew::{read_cells, skew_rows};
pub(crate) use tableaux::{
    in_either_notation, kind_of, move_number, read_tableaux, set_valued_tableau, strict_tableau,
    typed_tableau, typed_tableaux,
};
