//! Polynomials in the roots, as the coefficients of Monk's rule.
//!
//! Monk's rule sends a term to each of its covers, and each cover receives several terms. Copying the
//! polynomial for each cover, and adding the copies one by one, would be most of the work. So a
//! coefficient is a list of *summands* that point to shared polynomials. To copy, negate or add
//! coefficients only changes such lists. Each list is added up once, in one table, when it is settled.

use super::RootMultiple;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::schubert::ring::RingElement;
use crate::storage::{Arithmetic, Count, MonomialPacking, MonomialSums, PackedMonomial};
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

/// A list of summands is made with space for this many more, as most lists get a few.
const SPARE_SUMMANDS: usize = 5;

/// An integer other than 0, times a monomial, perhaps times a polynomial.
#[derive(Clone)]
struct Summand<M, C> {
    count: C,
    monomial: M,
    polynomial: Option<Arc<[(M, C)]>>,
}

impl<M, C> Summand<M, C> {
    fn single(count: C, monomial: M) -> Self {
        Self { count, monomial, polynomial: None }
    }

    fn size(&self) -> usize {
        self.polynomial.as_ref().map_or(1, |polynomial| polynomial.len())
    }
}

impl<M: PackedMonomial, C: Count> Summand<M, C> {
    /// Multiplies the summand by one term. Returns true if that overflows.
    #[inline]
    fn scale(&mut self, count: &C, monomial: &M, pace: &mut Pace) -> Result<bool> {
        self.monomial = self.monomial.times(monomial);
        if M::CAN_BE_LONG {
            pace.step(self.monomial.work())?;
        }
        self.count.multiply(count, pace)
    }
}

/// A sum that has yet to be added up. It is settled if it has at most one summand.
pub struct LazyPolynomial<M, C>(SmallVec<[Summand<M, C>; 1]>);

impl<M: Clone, C: Clone> Clone for LazyPolynomial<M, C> {
    /// Nearly every list that is copied has one summand, and `SmallVec::clone` is slow for a single
    /// item.
    #[inline(always)]
    fn clone(&self) -> Self {
        match &self.0[..] {
            [only] => Self(SmallVec::from_buf([only.clone()])),
            _ => Self(self.0.clone()),
        }
    }
}

impl<M, C> Default for LazyPolynomial<M, C> {
    fn default() -> Self {
        Self(SmallVec::new())
    }
}

/// For each letter, from 0, the variable of its root and the inverse of that variable.
pub struct LetterVariables<M> {
    variables: Vec<M>,
    inverses: Vec<M>,
}

impl<M: PackedMonomial> LetterVariables<M> {
    /// `roots` has the number of the root of each letter, from 0.
    pub fn new(roots: &[u32], packing: &MonomialPacking, pace: &mut Pace) -> Result<Self> {
        pace.make_room(2 * roots.len() * size_of::<M>())?;
        let powers = |exponent| {
            roots.iter().map(|&root| M::power(packing, packing.field_of(root), exponent)).collect()
        };
        Ok(Self { variables: powers(1), inverses: powers(-1) })
    }
}

/// The product of some monomials. Multiplying long monomials copies them, so many are multiplied in a
/// balanced tree.
fn product_of<M: PackedMonomial>(monomials: &[M]) -> M {
    if M::CAN_BE_LONG && monomials.len() > 8 {
        let (first, second) = monomials.split_at(monomials.len() / 2);
        return product_of(first).times(&product_of(second));
    }
    monomials.iter().fold(M::default(), |product, monomial| product.times(monomial))
}

impl<M: PackedMonomial, C: Count> LazyPolynomial<M, C> {
    /// `None` if a coefficient does not fit `C`.
    pub fn of(
        scalar: &RootMultiple,
        packing: &MonomialPacking,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(count) = C::of(&scalar.integer) else { return Ok(None) };
        let mut summand = Summand::single(count, M::default());
        if let Some(polynomial) = &scalar.polynomial {
            let Some(packed) = packing.pack(polynomial, control)? else { return Ok(None) };
            summand.polynomial = Some(packed.into());
        }
        Ok(Some(Self(smallvec![summand])))
    }

    /// The terms of a settled polynomial, times `sign`. `None` if a coefficient overflows.
    pub fn into_terms(mut self, sign: &C, pace: &mut Pace) -> Result<Option<Vec<(M, C)>>> {
        let Some(Summand { mut count, monomial, polynomial }) = self.0.pop() else {
            return Ok(Some(Vec::new()));
        };
        let mut has_overflowed = count.multiply(sign, pace)?;
        let mut terms = match polynomial {
            Some(polynomial) => polynomial.to_vec(),
            None => vec![(M::default(), C::small(1))],
        };
        for (own_monomial, own_count) in &mut terms {
            *own_monomial = own_monomial.times(&monomial);
            has_overflowed |= own_count.multiply(&count, pace)?;
            pace.step(own_monomial.work())?;
        }
        Ok(if has_overflowed { None } else { Some(terms) })
    }

    /// Adds the product of two summands. Each term of the shorter polynomial gives a new summand, and
    /// all these point to the longer polynomial. Returns true if that overflows.
    fn push_product(&mut self, pair: [&Summand<M, C>; 2], pace: &mut Pace) -> Result<bool> {
        let [first, second] = pair;
        let [longer, shorter] = if first.size() < second.size() { [second, first] } else { pair };
        let mut shared = longer.clone();
        let mut has_overflowed = shared.scale(&shorter.count, &shorter.monomial, pace)?;
        let Some(polynomial) = &shorter.polynomial else {
            self.0.push(shared);
            return Ok(has_overflowed);
        };
        for (monomial, count) in polynomial.iter() {
            let mut summand = shared.clone();
            has_overflowed |= summand.scale(count, monomial, pace)?;
            self.0.push(summand);
            pace.step(8)?;
        }
        Ok(has_overflowed)
    }
}

impl<M: PackedMonomial, C: Count> Arithmetic for LazyPolynomial<M, C> {
    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    fn add(&mut self, other: Self, pace: &mut Pace) -> Result<bool> {
        let mut shorter = other.0;
        if self.0.capacity() < shorter.capacity() {
            std::mem::swap(&mut self.0, &mut shorter);
        }
        pace.step(8 * shorter.len())?;
        if !self.0.spilled() && !self.0.is_empty() {
            self.0.reserve_exact(shorter.len() + SPARE_SUMMANDS);
        }
        while let Some(summand) = shorter.pop() {
            self.0.push(summand);
        }
        Ok(false)
    }

    #[inline]
    fn multiply(&mut self, other: &Self, pace: &mut Pace) -> Result<bool> {
        let mut has_overflowed = false;
        if let [Summand { count, monomial, polynomial: None }] = &other.0[..] {
            for summand in &mut self.0 {
                has_overflowed |= summand.scale(count, monomial, pace)?;
            }
            return Ok(has_overflowed);
        }
        let own = std::mem::take(&mut self.0);
        self.0.reserve(own.len() * other.0.len());
        for first in &own {
            for second in &other.0 {
                has_overflowed |= self.push_product([first, second], pace)?;
            }
            pace.step(8 * other.0.len())?;
        }
        Ok(has_overflowed)
    }
}

impl<M: PackedMonomial, C: Count> RingElement for LazyPolynomial<M, C> {
    const IS_POLYNOMIAL: bool = true;
    type Roots = LetterVariables<M>;
    type Scratch = MonomialSums<M, C>;

    fn of_small(number: i64) -> Self {
        if number == 0 {
            return Self::default();
        }
        Self(smallvec![Summand::single(C::small(number), M::default())])
    }

    /// For p < q, the difference is the sum of the aᵢ with p ≤ i < q.
    #[inline]
    fn times_difference(
        &self,
        roots: &LetterVariables<M>,
        p: u32,
        q: u32,
        pace: &mut Pace,
    ) -> Result<Option<Self>> {
        let sign = C::small(if p < q { 1 } else { -1 });
        let variables = &roots.variables[p.min(q) as usize..p.max(q) as usize];
        let mut product = SmallVec::with_capacity(self.0.len() * variables.len() + SPARE_SUMMANDS);
        for summand in &self.0 {
            for variable in variables {
                let mut multiple = summand.clone();
                let has_overflowed = multiple.scale(&sign, variable, pace)?;
                if has_overflowed {
                    return Ok(None);
                }
                product.push(multiple);
            }
        }
        pace.step(8 * product.len())?;
        Ok(Some(Self(product)))
    }

    /// For p < q, the ratio is the product of the eᵢ with p ≤ i < q.
    #[inline]
    fn multiply_by_ratio(&mut self, roots: &LetterVariables<M>, p: u32, q: u32) {
        let factors = if p < q { &roots.variables } else { &roots.inverses };
        let ratio = product_of(&factors[p.min(q) as usize..p.max(q) as usize]);
        for summand in &mut self.0 {
            summand.monomial = summand.monomial.times(&ratio);
        }
    }

    #[inline]
    fn size(&self) -> usize {
        self.0.iter().map(Summand::size).sum()
    }

    #[inline]
    fn settle(&mut self, sums: &mut MonomialSums<M, C>, pace: &mut Pace) -> Result<bool> {
        if self.0.len() <= 1 { Ok(false) } else { self.add_up(sums, pace) }
    }
}

impl<M: PackedMonomial, C: Count> LazyPolynomial<M, C> {
    /// Replaces the summands with their sum. Returns true if that overflows.
    fn add_up(&mut self, sums: &mut MonomialSums<M, C>, pace: &mut Pace) -> Result<bool> {
        // Long summands mostly have many monomials in common, so the sum is seldom much longer than the
        // longest summand.
        let longest = self.0.iter().map(Summand::size).max().unwrap_or(0);
        sums.start(self.size().min(2 * longest + 256), pace)?;
        let one = [(M::default(), C::small(1))];
        for Summand { count, monomial, polynomial } in &std::mem::take(&mut self.0) {
            sums.add(count, monomial, polynomial.as_deref().unwrap_or(&one), pace)?;
        }
        match sums.finish() {
            [] => {}
            [(monomial, count)] => self.0.push(Summand::single(count.clone(), monomial.clone())),
            terms => {
                pace.make_room(size_of_val(terms))?;
                let polynomial = Some(terms.into());
                self.0.push(Summand { count: C::small(1), monomial: M::default(), polynomial });
            }
        }
        Ok(sums.has_overflowed)
    }
}
