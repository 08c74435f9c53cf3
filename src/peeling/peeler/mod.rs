//! The ways to take a top row off one permutation.

mod search;
mod width;

pub use search::{Peeler, Rest, RowLimits};
pub(crate) use width::with_width;
pub use width::{Narrow, Row, Wide, Width};
