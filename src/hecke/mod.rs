//! Words, permutations and the 0-Hecke monoid. Letters are in `1..=MAX_LETTER` throughout.

mod alphabet;
mod bruhat;
mod compatible;
mod covers;
mod demazure;
mod diagram;
mod head;
mod inversions;
mod monoid;
mod pattern;
mod permutation;
mod pipe_dream;
mod running_product;
mod transition;

pub use alphabet::{Alphabet, Order};
pub use compatible::{CompatiblePair, check_compatible, weight};
pub use covers::bruhat_interval;
pub use head::{complete_head, least_missing, length_of_head, swap_at_last_descent};
pub use inversions::{
    Codes, count_inversions, for_each_count, greater_to_the_left, most_greater_to_the_left,
};
pub use monoid::{
    absorb, first_absorbed, hecke_equivalent, hecke_product, hecke_reduce, product_avoids_321,
    remove_absorbed,
};
pub use pattern::Pattern;
pub use permutation::{Permutation, invert, without_trailing_fixed_points};
pub use pipe_dream::{Cross, PipeDream};
pub use running_product::RunningProduct;
pub use transition::{list_chain_ends, shorten, transition_list};
