//! The ring in which the coefficients of a product lie.
//!
//! For ordinary products the ring is the integers. For *equivariant* ones, which are those of the double
//! polynomials, it is the polynomials in the simple roots. There a variable times the polynomial of p
//! has a term that is a multiple of the polynomial of p itself, the *diagonal* term. So a step need not
//! raise the length, and code that relies on the length rising must ask [`Scalar::IS_EQUIVARIANT`].

use crate::control::Pace;
use crate::error::Result;
use crate::storage::{Arithmetic, Count, Integer};

/// A coefficient of a factor or of a program's input, before the program runs.
pub trait Scalar: Clone + From<Integer> + Send + Sync {
    const IS_EQUIVARIANT: bool;

    fn is_one(&self) -> bool;
    /// The integer factor of the coefficient. Changing it scales the coefficient.
    fn integer_part(&mut self) -> &mut Integer;
}

impl Scalar for Integer {
    const IS_EQUIVARIANT: bool = false;

    fn is_one(&self) -> bool {
        *self == Self::ONE
    }

    fn integer_part(&mut self) -> &mut Integer {
        self
    }
}

/// A coefficient while a program runs.
///
/// The arithmetic may put off its work, so that a sum is only a list of what is to be added. To *settle*
/// a coefficient is to do that work. Until then, `is_zero` can be false for a coefficient that is 0.
pub trait RingElement: Arithmetic {
    /// Whether the coefficients are polynomials. Monk's rule then has a diagonal term, and coefficients
    /// must be settled.
    const IS_POLYNOMIAL: bool;
    /// What is needed to write down a diagonal term.
    type Roots: Sync;
    /// What a thread keeps from one settling to the next.
    type Scratch: Default;

    fn of_small(number: i64) -> Self;

    /// The product with y_q − y_p. The indices count from 0. `None` if that overflows.
    fn times_difference(
        &self,
        roots: &Self::Roots,
        p: u32,
        q: u32,
        pace: &mut Pace,
    ) -> Result<Option<Self>>;

    /// Multiplies the coefficient by (1 + y_p) / (1 + y_q).
    fn multiply_by_ratio(&mut self, roots: &Self::Roots, p: u32, q: u32);

    /// The number of monomials, before any cancel.
    fn size(&self) -> usize;

    /// Does the work that was put off. Returns true if that overflows.
    fn settle(&mut self, scratch: &mut Self::Scratch, pace: &mut Pace) -> Result<bool>;
}

impl<C: Count> RingElement for C {
    const IS_POLYNOMIAL: bool = false;
    type Roots = ();
    type Scratch = ();

    fn of_small(number: i64) -> Self {
        C::small(number)
    }

    /// Every y is 0.
    fn times_difference(&self, (): &(), _: u32, _: u32, _: &mut Pace) -> Result<Option<Self>> {
        Ok(Some(C::default()))
    }

    fn multiply_by_ratio(&mut self, (): &(), _: u32, _: u32) {}

    #[inline(always)]
    fn size(&self) -> usize {
        1
    }

    #[inline(always)]
    fn settle(&mut self, (): &mut (), _: &mut Pace) -> Result<bool> {
        Ok(false)
    }
}
