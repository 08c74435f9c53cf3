//! The kernel with one word in each lane of a vector.
//!
//! Words lie one after another in memory, but a step needs one letter from each. So the way in and
//! out is a transpose. Everything here is inlined, so that it is compiled for the instruction set
//! of the [`Kernel`](crate::kernel::Kernel) that calls it.

pub mod insertion;
pub mod products;
