//! Integers of any size, of which nearly all are small.
//!
//! A coefficient can be as large as the user likes. So its arithmetic is done by the methods that
//! take a `Pace`, which count the size of a result before they make it, and can be stopped. The
//! operators, such as `*`, do neither. They are for counts, which grow only with the work done.

use super::long_arithmetic::{self, bytes_of_bits};
use crate::control::Pace;
use crate::error::Result;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::ops::{AddAssign, Mul, Neg};
use std::sync::Arc;

/// An integer that needs no allocation while it fits 64 bits. `Big` never holds a number that `Small`
/// could. A clone of a big integer shares its limbs, so cloning takes no memory.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Integer {
    Small(i64),
    Big(Arc<BigInt>),
}

impl Default for Integer {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<BigInt> for Integer {
    fn from(big: BigInt) -> Self {
        match big.to_i64() {
            Some(small) => Self::Small(small),
            None => Self::Big(Arc::new(big)),
        }
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(wide: i128) -> Self {
        match i64::try_from(wide) {
            Ok(small) => Self::Small(small),
            Err(_) => Self::Big(Arc::new(wide.into())),
        }
    }
}

impl Integer {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);
    pub const MINUS_ONE: Self = Self::Small(-1);

    #[inline]
    pub fn copy_of(number: &BigInt, pace: &mut Pace) -> Result<Self> {
        if let Some(small) = number.to_i64() {
            return Ok(Self::Small(small));
        }
        pace.make_room(bytes_of_bits(number.bits()))?;
        Ok(number.clone().into())
    }

    /// The length of its absolute value in binary.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(small) => (u64::BITS - small.unsigned_abs().leading_zeros()).into(),
            Self::Big(big) => big.bits(),
        }
    }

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

    /// The work of adding or copying this integer, for a `Pace`.
    #[inline]
    pub fn work(&self) -> usize {
        match self {
            Self::Small(_) => 2,
            Self::Big(big) => work_of_bits(big.bits()),
        }
    }

    /// self × numerator / denominator, which must be an integer. Like the operators, this is for counts.
    #[inline]
    pub fn times_fraction(&self, numerator: i64, denominator: i64) -> Self {
        match self {
            Self::Small(small) => {
                let product = i128::from(*small) * i128::from(numerator);
                (product / i128::from(denominator)).into()
            }
            Self::Big(big) => (&**big * numerator / denominator).into(),
        }
    }

    /// (a d − b c) / divisor, which must be an integer. Like the operators, this is for counts.
    #[inline]
    pub fn determinant_divided_by([[a, b], [c, d]]: [[&Self; 2]; 2], divisor: &Self) -> Self {
        if let [
            Self::Small(a),
            Self::Small(b),
            Self::Small(c),
            Self::Small(d),
            Self::Small(divisor),
        ] = [a, b, c, d, divisor]
        {
            let determinant = i128::from(*a) * i128::from(*d) - i128::from(*b) * i128::from(*c);
            return (determinant / i128::from(*divisor)).into();
        }
        let determinant = &*a.as_big() * &*d.as_big() - &*b.as_big() * &*c.as_big();
        (determinant / &*divisor.as_big()).into()
    }

    fn as_big(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Small(small) => Cow::Owned((*small).into()),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    #[inline]
    pub fn increase(&mut self, other: &Self, pace: &mut Pace) -> Result<()> {
        if let (Self::Small(sum), Self::Small(more)) = (&mut *self, other)
            && let Some(total) = sum.checked_add(*more)
        {
            *sum = total;
            return Ok(());
        }
        self.increase_slowly(other, pace)
    }

    #[inline]
    pub fn times(&self, other: &Self, pace: &mut Pace) -> Result<Self> {
        if let (Self::Small(first), Self::Small(second)) = (self, other)
            && let Some(product) = first.checked_mul(*second)
        {
            return Ok(Self::Small(product));
        }
        self.times_slowly(other, pace)
    }

    #[inline]
    pub fn negated(&self, pace: &mut Pace) -> Result<Self> {
        self.times(&Self::MINUS_ONE, pace)
    }

    /// self / divisor, which must be an integer.
    pub fn divided_by(&self, divisor: &Self, pace: &mut Pace) -> Result<Self> {
        if let (Self::Small(number), Self::Small(divisor)) = (self, divisor)
            && let Some(quotient) = number.checked_div(*divisor)
        {
            return Ok(Self::Small(quotient));
        }
        let number = self.as_big();
        let divisor = divisor.as_big();
        let (quotient, _) = long_arithmetic::divide(number.magnitude(), divisor.magnitude(), pace)?;
        Ok(BigInt::from_biguint(number.sign() * divisor.sign(), quotient).into())
    }

    /// Asks for the memory to add to this integer, or to multiply it by a small one. That is twice its
    /// size, since the list of limbs doubles its capacity if a carry makes it longer.
    fn make_room_for_pass(&self, pace: &mut Pace) -> Result<()> {
        pace.make_room(2 * bytes_of_bits(self.bits()) + 64)
    }

    #[cold]
    fn increase_slowly(&mut self, other: &Self, pace: &mut Pace) -> Result<()> {
        if self.is_zero() {
            *self = other.clone();
        } else if !other.is_zero() {
            let longer = if self.bits() < other.bits() { other } else { &*self };
            longer.make_room_for_pass(pace)?;
            self.add_slowly(other);
        }
        Ok(())
    }

    #[cold]
    fn times_slowly(&self, other: &Self, pace: &mut Pace) -> Result<Self> {
        match (self, other) {
            (Self::Small(first), Self::Small(second)) => {
                Ok((i128::from(*first) * i128::from(*second)).into())
            }
            (Self::Small(_), Self::Big(_)) => other.times_slowly(self, pace),
            (Self::Big(_), Self::Small(1)) => Ok(self.clone()),
            (Self::Big(big), Self::Small(small)) => {
                self.make_room_for_pass(pace)?;
                Ok((&**big * *small).into())
            }
            (Self::Big(first), Self::Big(second)) => {
                let product =
                    long_arithmetic::product(first.magnitude(), second.magnitude(), pace)?;
                Ok(BigInt::from_biguint(first.sign() * second.sign(), product).into())
            }
        }
    }

    #[cold]
    fn add_slowly(&mut self, other: &Self) {
        let Self::Big(own) = self else {
            *self = (self.to_big() + &*other.as_big()).into();
            return;
        };
        let sum = Arc::make_mut(own);
        match other {
            Self::Small(small) => *sum += *small,
            Self::Big(big) => *sum += &**big,
        }
        if let Some(small) = sum.to_i64() {
            *self = Self::Small(small);
        }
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
        self * &Integer::MINUS_ONE
    }
}

impl<'a> std::iter::Sum<&'a Self> for Integer {
    #[inline]
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        let mut sum = Self::ZERO;
        for term in terms {
            sum += term;
        }
        sum
    }
}

/// The work of adding or copying an integer of this many bits, for a `Pace`.
pub fn work_of_bits(bits: u64) -> usize {
    32 + (bits / 8) as usize
}
