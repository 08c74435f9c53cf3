//! Sums and powers of terms, and products of polynomials.

use crate::control::Control;
use crate::error::Result;
use crate::limits::{MAX_LETTER, out_of_range};
use crate::storage::{self, Integer, Powers, Tally, Terms, TermsBuilder};

/// Merges the two lists of terms.
pub fn add(first: &Terms, second: &Terms, control: &Control) -> Result<Terms> {
    let mut sum = TermsBuilder::default();
    let mut other = Vec::new();
    let mut pace = control.pace();
    let mut indices = 0..second.len();
    let mut next = |key: &mut Vec<u32>| indices.next().map(|index| second.term(index, key));
    let mut waiting = next(&mut other);
    let mut add_up_to = |key: Option<&[u32]>, mut total: Integer| {
        while let Some(coefficient) = waiting.take_if(|_| key.is_none_or(|key| *other <= *key)) {
            if key == Some(&other) {
                total.increase(&coefficient, &mut pace)?
            } else {
                sum.push(&other, &coefficient)
            }
            pace.step(other.len() + 16)?;
            waiting = next(&mut other);
        }
        sum.push(key.unwrap_or_default(), &total);
        Ok(())
    };
    first.try_for_each(control, |key, coefficient| add_up_to(Some(key), coefficient.clone()))?;
    add_up_to(None, Integer::ZERO)?;
    Ok(sum.finish())
}

fn exponent(variable: usize, exponent: u64) -> Result<u32> {
    let fitting = u32::try_from(exponent).ok().filter(|&exponent| exponent <= MAX_LETTER);
    fitting
        .ok_or_else(|| out_of_range(format_args!("the exponent of x{variable}"), exponent, true, 0))
}

pub fn multiply(first: &Terms, second: &Terms, control: &Control) -> Result<Terms> {
    let mut product = Tally::new(control);
    let mut exponents = Vec::new();
    control.begin(first.len());
    first.try_for_each(control, |left, factor| {
        control.advance(1);
        second.try_for_each(control, |right, coefficient| {
            left.clone_into(&mut exponents);
            exponents.resize(left.len().max(right.len()), 0);
            for (variable, (own, more)) in (1..).zip(exponents.iter_mut().zip(right)) {
                *own = exponent(variable, (*own + more).into())?;
            }
            product.add_product(&exponents, coefficient, factor)
        })
    })?;
    product.finish()
}

/// A power under the product `times`. If `is_polynomial`, that adds exponents.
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
            *own = exponent(variable, u64::from(*own) * u64::from(count))?;
        }
        let coefficient = Powers::of(coefficient).get(count.into(), &mut control.pace())?;
        return Terms::single(storage::trimmed(&key)).scaled(&coefficient, control);
    }
    // Refuse a huge exponent at once. Even (1 + x)^n has 0.72 n² bits, and the last product holds two
    // such powers.
    control.admit((count as usize).saturating_pow(2) / 6)?;
    // Squaring would multiply two long sums, which is slower than many products with a short one.
    (0..count)
        .try_fold(Terms::single(&[]), |power, _| control.check().and_then(|()| times(&power, base)))
}
