//! Sums and powers of terms, and products of polynomials.

use crate::control::Control;
use crate::error::Result;
use crate::hecke::Permutation;
use crate::limits::{MAX_LETTER, out_of_range};
use crate::storage::{self, Integer, Powers, Ragged, Tally, Terms, TermsBuilder, sort_by};
use crate::tableau::shape::size;
use std::cmp::Ordering;

/// Reads terms in order, one at a time.
struct TermCursor<'a> {
    terms: &'a Terms,
    next_index: usize,
    key: Vec<u32>,
    /// `None` once all the terms have been read.
    coefficient: Option<Integer>,
}

impl<'a> TermCursor<'a> {
    fn new(terms: &'a Terms) -> Self {
        let mut cursor = Self { terms, next_index: 0, key: Vec::new(), coefficient: None };
        cursor.advance();
        cursor
    }

    fn advance(&mut self) {
        self.coefficient = None;
        if self.next_index < self.terms.len() {
            self.coefficient = Some(self.terms.term(self.next_index, &mut self.key));
            self.next_index += 1;
        }
    }
}

/// The sum, found by merging the two sorted lists of terms.
pub fn add(first: &Terms, second: &Terms, control: &Control) -> Result<Terms> {
    let mut sum = TermsBuilder::default();
    let mut other = TermCursor::new(second);
    let mut pace = control.pace();
    first.try_for_each(control, |key, coefficient| {
        let mut total = coefficient.clone();
        while let Some(more) = &other.coefficient {
            match other.key.as_slice().cmp(key) {
                Ordering::Less => sum.push(&other.key, more),
                Ordering::Equal => total.increase(more, &mut pace)?,
                Ordering::Greater => break,
            }
            pace.step(other.key.len() + 16)?;
            other.advance();
        }
        sum.push(key, &total);
        Ok(())
    })?;
    while let Some(more) = &other.coefficient {
        sum.push(&other.key, more);
        pace.step(other.key.len() + 16)?;
        other.advance();
    }
    Ok(sum.finish())
}

/// The sum of the `parts`, each of which is a list of terms with a factor. The parts are made one after
/// another, so they need not all be in memory.
pub fn linear_combination(
    parts: impl Iterator<Item = Result<(Terms, Integer)>>,
    control: &Control,
) -> Result<Terms> {
    let mut parts = parts.peekable();
    let Some(first) = parts.next() else { return Ok(Terms::default()) };
    let (terms, factor) = first?;
    // A single part is sorted already, and needs no tally.
    if parts.peek().is_none() {
        return if factor == Integer::ONE { Ok(terms) } else { terms.scaled(&factor, control) };
    }
    let mut sum = Tally::new(control);
    for part in std::iter::once(Ok((terms, factor))).chain(parts) {
        let (terms, factor) = part?;
        sum.add_all(&terms, &factor)?;
    }
    sum.finish()
}

/// The polynomial with x_w(i) in the place of each x_i.
pub fn permuted(polynomial: &Terms, w: &Permutation, control: &Control) -> Result<Terms> {
    let mut moved = Tally::new(control);
    let mut exponents = Vec::new();
    polynomial.try_for_each(control, |key, coefficient| {
        exponents.clear();
        for (place, &exponent) in (0..).zip(key).filter(|(_, exponent)| **exponent > 0) {
            let image = w.image(place) as usize;
            exponents.resize(exponents.len().max(image + 1), 0);
            exponents[image] = exponent;
        }
        moved.add(&exponents, coefficient)
    })?;
    moved.finish()
}

/// Fails if `exponent` is too large. `variable` is the i of xᵢ, for the message.
fn checked_exponent(variable: usize, exponent: u64) -> Result<u32> {
    if exponent > MAX_LETTER.into() {
        return Err(out_of_range(format_args!("the exponent of x{variable}"), exponent, true, 0));
    }
    Ok(exponent as u32)
}

/// The product of two polynomials, without its terms of a degree above `max_degree`.
pub fn multiply(
    first: &Terms,
    second: &Terms,
    max_degree: u64,
    control: &Control,
) -> Result<Terms> {
    let mut keys = Ragged::default();
    // For each term of the second factor: its degree, its index in `keys` and its coefficient.
    let mut by_degree = Vec::new();
    second.try_for_each(control, |key, coefficient| {
        by_degree.push((size(key), keys.len(), coefficient.clone()));
        keys.push_slice(key);
        Ok(())
    })?;
    if max_degree < u64::MAX {
        sort_by(&mut by_degree, |a, b| a.0.cmp(&b.0), control)?;
    }

    let mut product = Tally::new(control);
    let mut exponents = Vec::new();
    control.begin(first.len());
    first.try_for_each(control, |left, factor| {
        control.advance(1);
        let own_degree = size(left);
        for (degree, number, coefficient) in &by_degree {
            if own_degree + degree > max_degree {
                break;
            }
            let right = &keys[*number];
            left.clone_into(&mut exponents);
            exponents.resize(left.len().max(right.len()), 0);
            for (variable, (own, more)) in (1..).zip(exponents.iter_mut().zip(right)) {
                *own = checked_exponent(variable, (*own + more).into())?;
            }
            product.add_product(&exponents, coefficient, factor)?;
        }
        Ok(())
    })?;
    product.finish()
}

/// A power under the product `times`. `is_polynomial` says that the keys are exponents, so that a
/// power of one term is one term.
pub fn power(
    base: &Terms,
    count: u32,
    is_polynomial: bool,
    control: &Control,
    times: impl Fn(&Terms, &Terms) -> Result<Terms>,
) -> Result<Terms> {
    if base.width() == 0 || is_polynomial && base.len() == 1 {
        let mut key = Vec::new();
        let coefficient = if base.is_empty() { Integer::ZERO } else { base.term(0, &mut key) };
        for (variable, own) in (1..).zip(&mut key) {
            *own = checked_exponent(variable, u64::from(*own) * u64::from(count))?;
        }
        let coefficient = Powers::of(coefficient).get(count.into(), &mut control.pace())?;
        return Terms::single(storage::trimmed(&key)).scaled(&coefficient, control);
    }
    // Refuse a huge exponent at once. Even (1 + x)^n has coefficients of 0.72 n² bits in all, and the
    // last product holds two such powers.
    control.admit((count as usize).saturating_pow(2) / 6)?;
    // Squaring would multiply two long sums, which is slower than many products with a short one.
    let mut power = Terms::single(&[]);
    for _ in 0..count {
        control.check()?;
        power = times(&power, base)?;
    }
    Ok(power)
}
