//! The classes of values: what each holds, and how a result of the core becomes an instance. The methods
//! that Python sees are in `methods/`.
//!
//! - `value`: the base class, with display and storage.
//! - `permutation`, `pair`, `pipe_dreams`, `tableaux`, `skew`: the classes.
//! - `vertex`: a vertex of a crystal, which is a tableau or a pair.
//! - `keys`: the tuples that stand for permutations in an expansion.

mod keys;
mod pair;
mod permutation;
mod pipe_dreams;
mod skew;
mod tableaux;
mod value;
mod vertex;

pub(crate) use keys::{hash_of_key, make_permutation_key};
pub(crate) use pair::CompatiblePair;
pub(crate) use permutation::Permutation;
pub(crate) use pipe_dreams::{BumplessPipeDream, PipeDream};
pub(crate) use skew::SkewIncreasingTableau;
pub(crate) use tableaux::{
    DecreasingTableau, IncreasingTableau, ReverseSetValuedTableau, SetValued, SetValuedTableau,
    Strict, loaded_size, wrap_pair,
};
pub(crate) use value::{Value, compared, hash};
pub(crate) use vertex::wrap_vertex;
