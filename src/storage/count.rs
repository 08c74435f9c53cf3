//! Coefficients that are added up in a hot loop.
//!
//! Such a loop first runs with 64-bit integers, and only notes whether one has overflowed. If so, it
//! runs again with integers of any size.

use super::Integer;
use crate::control::Pace;
use crate::error::Result;

/// The default is 0.
pub trait Arithmetic: Clone + Default + Send + Sync {
    fn is_zero(&self) -> bool;
    /// Returns true if the sum overflows.
    fn add(&mut self, other: Self, pace: &mut Pace) -> Result<bool>;
    /// Returns true if the product overflows.
    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool>;
}

/// An integer, of 64 bits or of any size.
pub trait Count: Arithmetic {
    fn small(number: i64) -> Self;
    /// `None` if it does not fit.
    fn of(number: &Integer) -> Option<Self>;
    fn to_integer(&self) -> Integer;
}

impl Arithmetic for i64 {
    #[inline(always)]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline(always)]
    fn add(&mut self, other: Self, _: &mut Pace) -> Result<bool> {
        let (sum, has_overflowed) = self.overflowing_add(other);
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

impl Count for i64 {
    fn small(number: i64) -> Self {
        number
    }

    fn of(number: &Integer) -> Option<Self> {
        if let Integer::Small(small) = number { Some(*small) } else { None }
    }

    fn to_integer(&self) -> Integer {
        Integer::Small(*self)
    }
}

impl Arithmetic for Integer {
    fn is_zero(&self) -> bool {
        Integer::is_zero(self)
    }

    fn add(&mut self, other: Self, pace: &mut Pace) -> Result<bool> {
        self.increase(&other, pace)?;
        Ok(false)
    }

    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        *self = self.times(other, pace)?;
        Ok(false)
    }
}

impl Count for Integer {
    fn small(number: i64) -> Self {
        Self::Small(number)
    }

    fn of(number: &Integer) -> Option<Self> {
        Some(number.clone())
    }

    fn to_integer(&self) -> Integer {
        self.clone()
    }
}

/// Adds up each run of terms with equal keys. The sums that are not 0 are moved to the front, and that
/// part is returned. `None` if a sum overflows.
#[inline]
pub fn add_up_neighbours<'a, Key: Eq, C: Arithmetic>(
    terms: &'a mut [(Key, C)],
    pace: &mut Pace,
) -> Result<Option<&'a mut [(Key, C)]>> {
    let mut kept = 0;
    let mut next = 0;
    while next < terms.len() {
        terms.swap(kept, next);
        next += 1;
        let (front, later) = terms.split_at_mut(next);
        let (key, sum) = &mut front[kept];
        for (_, more) in later.iter_mut().take_while(|(other, _)| *other == *key) {
            let has_overflowed = sum.add(std::mem::take(more), pace)?;
            if has_overflowed {
                return Ok(None);
            }
            next += 1;
        }
        if !sum.is_zero() {
            kept += 1;
        }
    }
    pace.step(4 * terms.len())?;
    Ok(Some(&mut terms[..kept]))
}
