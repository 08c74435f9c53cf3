//! The lazy sets. Each is the leaves of a [`Tree`], over which listing, counting, ranking,
//! sampling and chunks are written once. A set may add a formula for its count, or a sampler of its own.
//!
//! | file | job |
//! |---|---|
//! | `counting/` | formulas for the sizes of sets |
//! | `sampling/` | uniform members, by way of the bijections |
//! | `tree`, `ranking` | what a set must provide, and what then follows for any set |
//! | `digits` | ranks without counts, in a tree that branches evenly |
//! | `chunks/`, `arrays` | members and draws of any set as the rows of arrays |
//! | `families/` | the sets themselves |

mod arrays;
mod chunks;
mod counting;
mod digits;
mod families;
mod ranking;
mod sampling;
mod tree;

pub use arrays::DrawRange;
pub use chunks::ChunkForm;
pub use counting::{DreamCounts, DreamQuestions, bumpless_dreams, dream_counts_of_group};
pub use families::{
    AllWords, BumplessDreams, CompatiblePairs, HeckeWords, IncreasingFillings, LascouxTableaux,
    Permutations, SetValuedTableaux, StandardSetValued, Tableaux,
};
pub use ranking::Ranked;
pub use sampling::Streams;
pub use tree::{Cursor, Member, Method, Tree};
