//! The integers that arrays of results hold.

use num_traits::{AsPrimitive, WrappingAdd, WrappingSub};

/// The type of the numbers in an array. The caller must choose one that holds every number written.
///
/// A signed array is filled as the unsigned one of the same size, in which −1 is the largest number.
pub trait Place: Copy + From<u8> + WrappingAdd + WrappingSub + Send + Sync + 'static {
    fn of(number: u32) -> Self;
    fn of_signed(number: i32) -> Self;
}

impl<T: Copy + From<u8> + WrappingAdd + WrappingSub + Send + Sync + 'static> Place for T
where
    u32: AsPrimitive<T>,
    i32: AsPrimitive<T>,
{
    #[inline(always)]
    fn of(number: u32) -> Self {
        number.as_()
    }

    #[inline(always)]
    fn of_signed(number: i32) -> Self {
        number.as_()
    }
}
