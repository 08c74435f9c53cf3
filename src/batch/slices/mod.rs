//! The kernel with one word in each bit of a vector: the ways into and out of
//! [`SlicedTableaux`](crate::insertion::slices::SlicedTableaux).
//!
//! | file | holds |
//! |---|---|
//! | `transposed` | a list of numbers for each word, such as its letters or its landings |
//! | `results` | the insertion of those letters, and the tableaux and landings that it leaves |
//! | `arrays` | those results as the arrays of P and of the cells of Q |
//! | `saved` | the way back from those arrays |
//! | `lists` | insertion and extraction for a [`Group`](super::group::Group), whose words and results are plain lists |

mod arrays;
mod lists;
mod results;
mod saved;
mod transposed;

pub use lists::run_in_slices;
pub use results::Sliced;
pub use transposed::SlicedLists;
