//! Integers of any size, of which nearly all are small.

use crate::control::Control;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::ops::{AddAssign, Mul, Neg};

/// Takes no allocation while it fits 64 bits. `Big` never holds what would.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<BigInt> for Integer {
    fn from(big: BigInt) -> Self {
        big.to_i64().map_or_else(|| Self::Big(Box::new(big)), Self::Small)
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(wide: i128) -> Self {
        i64::try_from(wide).map_or_else(|_| Self::Big(Box::new(wide.into())), Self::Small)
    }
}

impl Integer {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    pub fn to_big(&self) -> BigInt {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(small) => *small < 0,
            Self::Big(big) => **big < BigInt::ZERO,
        }
    }

    /// The work of adding or copying it, for a `Pace`.
    #[inline]
    pub fn work(&self) -> usize {
        if let Self::Big(big) = self { work_of_bits(big.bits()) } else { 2 }
    }

    /// (a b − c d) / divisor, which must divide exactly.
    #[inline]
    pub fn cross_over([a, b, c, d]: [&Self; 4], divisor: &Self) -> Self {
        if let [
            Self::Small(a),
            Self::Small(b),
            Self::Small(c),
            Self::Small(d),
            Self::Small(divisor),
        ] = [a, b, c, d, divisor]
        {
            let difference = i128::from(*a) * i128::from(*b) - i128::from(*c) * i128::from(*d);
            return (difference / i128::from(*divisor)).into();
        }
        ((&*a.as_big() * &*b.as_big() - &*c.as_big() * &*d.as_big()) / &*divisor.as_big()).into()
    }

    fn as_big(&self) -> Cow<'_, BigInt> {
        if let Self::Big(big) = self { Cow::Borrowed(big) } else { Cow::Owned(self.to_big()) }
    }

    #[cold]
    fn add_slowly(&mut self, other: &Self) {
        let mut sum = match std::mem::take(self) {
            Self::Small(small) => small.into(),
            Self::Big(big) => *big,
        };
        match other {
            Self::Small(small) => sum += *small,
            Self::Big(big) => sum += &**big,
        }
        *self = sum.into();
    }
}

impl AddAssign<&Self> for Integer {
    #[inline]
    fn add_assign(&mut self, other: &Self) {
        if let (Self::Small(sum), Self::Small(more)) = (&mut *self, other)
            && let Some(total) = sum.checked_add(*more)
        {
            *sum = total;
        } else {
            self.add_slowly(other);
        }
    }
}

impl Mul for &Integer {
    type Output = Integer;

    #[inline]
    fn mul(self, other: Self) -> Integer {
        if let (Integer::Small(first), Integer::Small(second)) = (self, other)
            && let Some(product) = first.checked_mul(*second)
        {
            Integer::Small(product)
        } else {
            (&*self.as_big() * &*other.as_big()).into()
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        self * &Integer::Small(-1)
    }
}

impl<'a> std::iter::Sum<&'a Self> for Integer {
    #[inline]
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        let mut sum = Self::ZERO;
        terms.for_each(|term| sum += term);
        sum
    }
}

/// The work of adding or copying an integer of this many bits, for a `Pace`.
pub fn work_of_bits(bits: u64) -> usize {
    32 + (bits / 8) as usize
}

/// `base.pow(exponent)`, refused beforehand if it is too large.
pub fn power(base: &BigInt, exponent: u32, control: &Control) -> Result<BigInt> {
    // The last squaring holds a few numbers of the size of the result.
    control.admit((base.bits().saturating_sub(1).saturating_mul(exponent.into()) / 2) as usize)?;
    control.check()?;
    Ok(base.pow(exponent))
}
