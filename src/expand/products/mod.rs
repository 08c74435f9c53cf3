//! Products of the G_λ, which at β = 0 are products of Schur functions.
//!
//! | file | job |
//! |---|---|
//! | `plan` | chooses an engine |
//! | `rows` | the engine that builds tableaux row by row; only at β = 0 |
//! | `buch` | the engine that builds tableaux letter by letter, in an automaton |
//! | `conjugates` | lets either engine work on the conjugate shapes |

mod buch;
mod conjugates;
mod plan;
mod rows;

pub use conjugates::conjugate_terms;
pub use rows::skew_schur;

use super::engine::FactorOrder::{self, AsGiven, Swapped};
use super::engine::NamedEngine;
use super::grading::beta_that_matters;
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_degree;
use crate::storage::{Integer, Ragged, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, half_perimeter, size};
use num_bigint::BigInt;

/// A sum of G_λ, as shapes with their coefficients.
pub type ShapeSum<'a> = &'a [(&'a [u32], Integer)];

/// The terms within the bounds of the product of two sums, neither of which is empty. The rules write λ
/// for a shape of the first sum, and μ for a shape of the second.
#[derive(Clone, Copy)]
pub struct ProductQuestion<'a> {
    factors: [ShapeSum<'a>; 2],
    bounds: &'a Bounds,
    beta: &'a BigInt,
}

impl ProductQuestion<'_> {
    fn in_order(self, order: FactorOrder) -> Self {
        Self { factors: order.arrange(self.factors), ..self }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ProductRule {
    Rows,
    Buch,
}

/// Either rule can fill either factor, and can work on the shapes or on their conjugates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ProductEngine {
    rule: ProductRule,
    order: FactorOrder,
    is_conjugated: bool,
}

impl NamedEngine for ProductEngine {
    const ALL: &'static [(&'static str, Self)] = &[
        ("rows", Self::new(ProductRule::Rows, AsGiven, false)),
        ("rows-swapped", Self::new(ProductRule::Rows, Swapped, false)),
        ("buch", Self::new(ProductRule::Buch, AsGiven, false)),
        ("buch-swapped", Self::new(ProductRule::Buch, Swapped, false)),
        ("conjugate-rows", Self::new(ProductRule::Rows, AsGiven, true)),
        ("conjugate-rows-swapped", Self::new(ProductRule::Rows, Swapped, true)),
        ("conjugate-buch", Self::new(ProductRule::Buch, AsGiven, true)),
        ("conjugate-buch-swapped", Self::new(ProductRule::Buch, Swapped, true)),
    ];
}

impl ProductEngine {
    const fn new(rule: ProductRule, order: FactorOrder, is_conjugated: bool) -> Self {
        Self { rule, order, is_conjugated }
    }

    /// `None` if this engine does not apply.
    fn product(self, question: ProductQuestion, control: &Control) -> Result<Option<Terms>> {
        let by_rule = |question: ProductQuestion| match self.rule {
            ProductRule::Rows => rows::product(question, control),
            ProductRule::Buch => buch::product(question, control).map(Some),
        };
        let question = question.in_order(self.order);
        if self.is_conjugated {
            conjugates::product(question, control, by_rule)
        } else {
            by_rule(question)
        }
    }

    /// The coefficient of G_ν in G_λ G_μ, where ν [can be a term](can_be_term). `None` if this engine does
    /// not apply, or is the rule by rows and has filled `patience` rows.
    #[inline]
    fn coefficient(
        self,
        [lambda, mu, nu]: [&[u32]; 3],
        beta: &BigInt,
        patience: usize,
        control: &Control,
    ) -> Result<Option<Integer>> {
        let [lambda, mu] = self.order.arrange([lambda, mu]);
        let conjugates;
        let [lambda, mu, nu] = if self.is_conjugated {
            conjugates = [lambda, mu, nu].map(conjugate);
            conjugates.each_ref().map(Vec::as_slice)
        } else {
            [lambda, mu, nu]
        };
        if self.rule == ProductRule::Rows {
            return rows::coefficient([lambda, mu, nu], patience, control);
        }
        let [first, second] = [lambda, mu].map(|shape| [(shape, Integer::ONE)]);
        let bounds = &Bounds::exactly(nu);
        let beta = beta_that_matters(beta, size(lambda) + size(mu), size(nu));
        let terms =
            buch::product(ProductQuestion { factors: [&first, &second], bounds, beta }, control)?;
        Ok(Some(terms.get(nu).unwrap_or_default()))
    }
}

/// Whether a product with this factor can have a term within the bounds. Each term contains both
/// factors.
#[inline]
fn can_grow_into(shape: &[u32], bounds: &Bounds) -> bool {
    if bounds.is_none() {
        return true;
    }
    let mut rows = (0..).zip(shape);
    size(shape) <= bounds.max_size && rows.all(|(row, part)| part <= bounds.lengths(row).end())
}

/// The terms of a sum that can contribute to a product, stored so that they can be lent as a
/// [`ShapeSum`].
#[derive(Default)]
struct ListedShapes {
    shapes: Ragged,
    coefficients: Vec<Integer>,
}

impl ListedShapes {
    fn of(terms: &Terms, bounds: &Bounds, control: &Control) -> Result<Self> {
        let mut listed = Self::default();
        terms.try_for_each(control, |shape, coefficient| {
            check_degree(half_perimeter(shape))?;
            if can_grow_into(shape, bounds) {
                listed.shapes.push_slice(shape);
                listed.coefficients.push(coefficient.clone());
            }
            Ok(())
        })?;
        Ok(listed)
    }

    fn borrowed(&self) -> Vec<(&[u32], Integer)> {
        self.shapes.iter().zip(self.coefficients.iter().cloned()).collect()
    }
}

/// The question about a product, unless the sizes of the factors show that no term is within the
/// bounds.
#[inline]
fn pose<'a>(
    factors: [ShapeSum<'a>; 2],
    bounds: &'a Bounds,
    beta: &'a BigInt,
) -> Option<ProductQuestion<'a>> {
    let least_size = |factor: ShapeSum| factor.iter().map(|(shape, _)| size(shape)).min();
    let lowest = least_size(factors[0])? + least_size(factors[1])?;
    let highest = bounds.most_cells();
    if highest < lowest {
        return None;
    }
    Some(ProductQuestion { factors, bounds, beta: beta_that_matters(beta, lowest, highest) })
}

/// G_λ G_μ, within the bounds.
#[inline]
pub fn multiply_shapes(
    shapes: [&[u32]; 2],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    for shape in shapes {
        check_degree(half_perimeter(shape))?;
    }
    if !shapes.iter().all(|shape| can_grow_into(shape, bounds)) {
        return Ok(Terms::default());
    }
    let [first, second] = shapes.map(|shape| [(shape, Integer::ONE)]);
    match pose([&first, &second], bounds, beta) {
        Some(question) => plan::product(question, control),
        None => Ok(Terms::default()),
    }
}

/// The product of two sums of G_λ, within the bounds.
pub fn multiply(
    factors: [&Terms; 2],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Terms> {
    ask_about_sums(factors, bounds, beta, control, |question| plan::product(question, control))
        .map(Option::unwrap_or_default)
}

/// As [`multiply`], by one engine. `None` if it does not apply.
pub fn multiply_by(
    engine: ProductEngine,
    factors: [&Terms; 2],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
) -> Result<Option<Terms>> {
    let ask = |question: ProductQuestion| engine.product(question, control);
    let answer = ask_about_sums(factors, bounds, beta, control, ask)?;
    Ok(answer.unwrap_or(Some(Terms::default())))
}

/// Calls `ask` with the question about the product of two sums. `None` if the sizes of the factors show
/// that no term is within the bounds.
fn ask_about_sums<Answer>(
    [first, second]: [&Terms; 2],
    bounds: &Bounds,
    beta: &BigInt,
    control: &Control,
    ask: impl FnOnce(ProductQuestion) -> Result<Answer>,
) -> Result<Option<Answer>> {
    let first = ListedShapes::of(first, bounds, control)?;
    let second = ListedShapes::of(second, bounds, control)?;
    pose([&first.borrowed(), &second.borrowed()], bounds, beta).map(ask).transpose()
}

/// Whether ν contains λ and μ, and has a size that a term of their product can have.
#[inline]
fn can_be_term([lambda, mu, nu]: [&[u32]; 3], beta: &BigInt) -> bool {
    let is_inside = |shape: &[u32]| {
        shape.len() <= nu.len() && shape.iter().zip(nu).all(|(inner, outer)| inner <= outer)
    };
    let has_possible_size = match size(nu).cmp(&(size(lambda) + size(mu))) {
        std::cmp::Ordering::Less => false,
        std::cmp::Ordering::Equal => true,
        std::cmp::Ordering::Greater => *beta != BigInt::ZERO,
    };
    has_possible_size && is_inside(lambda) && is_inside(mu)
}

/// The coefficient of G_ν in G_λ G_μ.
#[inline]
pub fn coefficient(shapes: [&[u32]; 3], beta: &BigInt, control: &Control) -> Result<Integer> {
    if can_be_term(shapes, beta) {
        plan::coefficient(shapes, beta, control)
    } else {
        Ok(Integer::ZERO)
    }
}

/// As [`coefficient`], by one engine. `None` if it does not apply.
pub fn coefficient_by(
    engine: ProductEngine,
    shapes: [&[u32]; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Option<Integer>> {
    if can_be_term(shapes, beta) {
        engine.coefficient(shapes, beta, usize::MAX, control)
    } else {
        Ok(Some(Integer::ZERO))
    }
}
