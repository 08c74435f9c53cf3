//! A product of shapes, from the product of their conjugates. Conjugating every shape is an automorphism
//! of the ring of the G_λ, and the rules for products are quicker on wide shapes than on tall ones.

use super::{ListedShapes, ProductQuestion, ShapeSum};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Terms, TermsBuilder};
use crate::tableau::shape::conjugate;

/// `multiply` is asked about the conjugates. `None` if it has no answer.
pub fn product(
    question: ProductQuestion,
    control: &Control,
    multiply: impl FnOnce(ProductQuestion) -> Result<Option<Terms>>,
) -> Result<Option<Terms>> {
    let first = conjugate_factor(question.factors[0], control)?;
    let second = conjugate_factor(question.factors[1], control)?;
    let conjugated = ProductQuestion {
        factors: [&first.borrowed(), &second.borrowed()],
        bounds: &question.bounds.conjugate(),
        beta: question.beta,
    };
    multiply(conjugated)?.map(|terms| conjugate_terms(&terms, control)).transpose()
}

fn conjugate_factor(factor: ShapeSum, control: &Control) -> Result<ListedShapes> {
    let mut listed = ListedShapes::default();
    let mut pace = control.pace();
    for (shape, coefficient) in factor {
        let columns = conjugate(shape);
        pace.step(4 * columns.len() + 16)?;
        listed.shapes.push(columns);
        listed.coefficients.push(coefficient.clone());
    }
    Ok(listed)
}

/// The same coefficients, on the conjugate shapes.
pub fn conjugate_terms(terms: &Terms, control: &Control) -> Result<Terms> {
    let mut largest = terms.width() as u32;
    terms.try_for_each(control, |shape, _| {
        largest = largest.max(shape.first().copied().unwrap_or(0));
        Ok(())
    })?;

    // The conjugates may be very long, so they are sorted by a short key that compares as they do:
    // the number of rows of the shape itself, and then its rows from the last to the first.
    let key_of = |index, key: &mut Vec<u32>| {
        terms.term(index, key);
        key.push(key.len() as u32);
        key.reverse();
    };
    let coefficient_of = |index| terms.coefficient(index);
    let sorted = Terms::sorted(terms.len(), largest, control, key_of, coefficient_of)?;

    sorted.in_parts(control, |part| {
        let mut builder = TermsBuilder::default();
        let mut columns = Vec::new();
        let mut pace = control.pace();
        part.try_for_each(control, |key, coefficient| {
            columns.clear();
            // The columns that end in the last row come first, then those that end above it.
            let heights = (1..key.len() as u32).rev();
            for (&length, height) in key.iter().skip(1).zip(heights) {
                columns.resize(length as usize, height);
            }
            builder.push(&columns, coefficient);
            pace.step(columns.len())
        })?;
        Ok(builder.finish())
    })
}
