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

use crate::insertion::slices::{NarrowSlice, WideSlice};

/// Results in slices of either size.
pub enum AnySliced {
    Narrow(Sliced<NarrowSlice>),
    Wide(Sliced<WideSlice>),
}

impl From<Sliced<NarrowSlice>> for AnySliced {
    fn from(sliced: Sliced<NarrowSlice>) -> Self {
        Self::Narrow(sliced)
    }
}

impl From<Sliced<WideSlice>> for AnySliced {
    fn from(sliced: Sliced<WideSlice>) -> Self {
        Self::Wide(sliced)
    }
}

/// Evaluates `$work` with `$sliced` bound to what an [`AnySliced`] holds.
macro_rules! with_sliced {
    ($any:expr, $sliced:ident => $work:expr) => {
        match $any {
            $crate::batch::slices::AnySliced::Narrow($sliced) => $work,
            $crate::batch::slices::AnySliced::Wide($sliced) => $work,
        }
    };
}

/// Evaluates `$work` with `$S` as the type of slice for `$count` words: the narrow one if they fit it. Only
/// a wide kernel has packets that do not.
macro_rules! with_slice_for {
    ($count:expr, $S:ident => $work:expr) => {{
        use $crate::insertion::slices::{NarrowSlice, Slice, WideSlice};
        if $count <= NarrowSlice::WORDS {
            type $S = NarrowSlice;
            $work
        } else {
            type $S = WideSlice;
            $work
        }
    }};
}
pub(super) use {with_slice_for, with_sliced};
