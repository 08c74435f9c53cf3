//! Many words at once.
//!
//! The words are cut into *packets* of up to 256, or 512 with AVX2 or AVX-512, which threads share.
//! The words of one packet are inserted side by side in vector registers, by one of two kernels. A result
//! keeps P and the landing of each letter; Q and all arrays are built from those on demand.
//!
//! Each file uses only those above it:
//!
//! | file | job |
//! |---|---|
//! | `input/` | reads and checks words from lists or arrays |
//! | `sharing` | cuts the words into packets |
//! | `group` | the words and tableaux of a packet as plain lists, which both kernels can take |
//! | `lanes/` | the kernel with one word in each lane of a vector, for up to 64 symbols |
//! | `slices/` | the kernel with one word in each bit of a vector, for many words |
//! | `packet` | the two forms in which results are kept |
//! | `route` | chooses the kernel and the form for a packet |
//! | `results`, `arrays` | the whole batch, and the arrays that are read from it |
//! | `selection`, `saved` | a batch from some words of another, or from its arrays |
//! | `inverse` | the words of pairs (P, Q) that are given one by one |
//! | `monoid`, `lengths` | Hecke products and reduced words; the lengths of permutations |

mod arrays;
mod group;
mod input;
mod inverse;
mod lanes;
mod lengths;
mod monoid;
mod packet;
mod results;
mod route;
mod saved;
mod selection;
mod sharing;
mod slices;
#[cfg(test)]
mod tests;

pub use crate::kernel::Kernel;
pub use input::{
    Subwords, Words, check_padding_is_rectangular, drop_padding, narrow, read_row, zero_within_word,
};
pub use inverse::TableauPairs;
pub use lengths::{read_permutation, write_lengths};
pub use monoid::MonoidBatch;
pub use results::Batch;
pub use saved::SavedArrays;
