//! The coefficients of the terms while a product is computed.

use crate::control::Pace;
use crate::error::Result;
use crate::storage::Integer;

/// The default is 0.
pub trait Count: Clone + Default + Send + Sync {
    /// `None` if it does not fit.
    fn of(number: &Integer) -> Option<Self>;
    fn to_integer(&self) -> Integer;
    fn is_zero(&self) -> bool;
    /// Returns true if the sum overflows.
    fn add(&mut self, other: &Self, pace: &mut Pace) -> Result<bool>;
    /// Returns true if the product overflows.
    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool>;
}

impl Count for i64 {
    fn of(number: &Integer) -> Option<Self> {
        if let Integer::Small(small) = number { Some(*small) } else { None }
    }

    fn to_integer(&self) -> Integer {
        Integer::Small(*self)
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, _: &mut Pace) -> Result<bool> {
        let (sum, has_overflowed) = self.overflowing_add(*other);
        *self = sum;
        Ok(has_overflowed)
    }

    #[inline(always)]
    fn multiply(&mut self, other: &Self, _: &mut Pace) -> Result<bool> {
        let (product, has_overflowed) = self.overflowing_mul(*other);
        *self = product;
        Ok(has_overflowed)
    }
}

impl Count for Integer {
    fn of(number: &Integer) -> Option<Self> {
        Some(number.clone())
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }

    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn add(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        self.increase(other, pace)?;
        Ok(false)
    }

    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        *self = self.times(other, pace)?;
        Ok(false)
    }
}
