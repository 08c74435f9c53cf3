//! Exactly uniform members of sets that are too large to rank.
//!
//! A word or pair is drawn by drawing its tableaux P and Q, and undoing the insertion.
//!
//! | file | job |
//! |---|---|
//! | `streams` | the random numbers for each member of a sample |
//! | `letters` | draws of words with independent letters |
//! | `uninsertion` | draws a shape and P, and turns P and Q into a word |
//! | `recordings` | draws Q from a table of counts |
//! | `limbs` | that table, which has a large number for each shape |
//! | `pipe_dreams` | draws Q from determinants instead, for the pipe dreams of a vexillary permutation |

mod letters;
mod limbs;
mod pipe_dreams;
mod recordings;
mod streams;
mod uninsertion;

pub use letters::LetterBlocks;
pub use pipe_dreams::{LabelledLetter, VexillaryDreams};
pub use recordings::{Labels, Recordings, TableSize};
pub use streams::Streams;
pub use uninsertion::{sample_pairs, sample_reduced_words};
