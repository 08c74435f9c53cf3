//! The lazy sets. Each is the leaves of a [`Tree`], over which listing, counting, ranking and
//! sampling are written once. A set may add a formula for its count, or a sampler of its own.
//!
//! | file | job |
//! |---|---|
//! | `counting/` | formulas for the sizes of sets |
//! | `sampling/` | random numbers, and uniform members by way of the bijections |
//! | `tree`, `ranking` | what a set must provide, and what then follows for any set |
//! | `families/` | the sets themselves |

mod counting;
mod families;
mod ranking;
mod sampling;
mod tree;

pub use counting::{DreamCounts, DreamQuestions, bumpless_dreams, dream_counts_of_group};
pub use families::{
    BumplessDreams, CompatiblePairs, HeckeWords, IncreasingFillings, KnownForks, LascouxTableaux,
    Permutations, SetValuedTableaux, Tableaux,
};
pub use ranking::Ranked;
pub use sampling::Random;
pub use tree::{Cursor, Member, Method, Tree};
