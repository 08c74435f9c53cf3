//! Sums and products of polynomials.

use crate::control::Control;
use crate::error::Result;
use crate::limits::{MAX_LETTER, out_of_range};
use crate::storage::{Integer, Tally, Terms};

pub fn add(first: &Terms, second: &Terms, control: &Control) -> Result<Terms> {
    let mut sum = Tally::new(control);
    for terms in [first, second] {
        sum.add_all(terms, &Integer::ONE)?;
    }
    sum.finish()
}

pub fn multiply(first: &Terms, second: &Terms, control: &Control) -> Result<Terms> {
    let (mut product, mut exponents) = (Tally::new(control), Vec::new());
    control.begin(first.len());
    first.try_for_each(control, |left, factor| {
        control.advance(1);
        second.try_for_each(control, |right, coefficient| {
            left.clone_into(&mut exponents);
            exponents.resize(left.len().max(right.len()), 0);
            for (variable, (exponent, more)) in (1..).zip(exponents.iter_mut().zip(right)) {
                *exponent += more;
                if *exponent > MAX_LETTER {
                    return Err(out_of_range(
                        format_args!("the exponent of x{variable}"),
                        exponent,
                        true,
                        0,
                    ));
                }
            }
            product.add(&exponents, &(coefficient * factor))
        })
    })?;
    product.finish()
}
