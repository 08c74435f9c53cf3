//! Chooses how to multiply shapes.
//!
//! Either rule can take either factor as μ, the shape that is filled, and can work on the shapes or on
//! their conjugates. That makes eight ways at β = 0, and four at any other β, where only Buch's rule
//! applies. Each way gets a [score](log_of).

use super::{ProductEngine, ProductQuestion, ShapeSum, buch, conjugates, rows};
use crate::control::Control;
use crate::error::Result;
use crate::expand::engine::{FactorOrder, least_scored, log_of};
use crate::storage::{Integer, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::{conjugate, size};
use num_bigint::BigInt;
use num_traits::Zero;

/// Up to this many cells in both factors, a product of two Schur functions takes less time by rows than
/// scoring would.
const CELLS_NOT_WORTH_SCORING: u64 = 14;
/// For one coefficient, the rule by rows gives way to Buch's rule after filling this many rows. On
/// shapes that need so many, Buch's rule takes about as long as the filling has taken.
const PATIENCE_FOR_ONE_COEFFICIENT: usize = 4000;
/// Conjugating the terms of a product means sorting them again.
const SCORE_OF_CONJUGATING: f32 = 2.4;

/// What the scores need to know of one factor.
#[derive(Clone, Copy)]
struct FactorMeasures {
    shapes: u64,
    most_rows: u64,
    most_columns: u64,
    /// The mean numbers of cells and of corners, over the shapes.
    cells: f32,
    corners: f32,
}

impl FactorMeasures {
    fn of(factor: ShapeSum) -> Self {
        let mut most_rows = 0;
        let mut most_columns = 0;
        let mut cells = 0;
        let mut corners = 0;
        for (shape, _) in factor {
            most_rows = most_rows.max(shape.len() as u64);
            most_columns = most_columns.max(shape.first().copied().unwrap_or(0).into());
            cells += size(shape);
            corners += shape.chunk_by(|part, next| part == next).count();
        }
        let shapes = factor.len() as u64;
        let cells = cells as f32 / shapes as f32;
        let corners = corners as f32 / shapes as f32;
        Self { shapes, most_rows, most_columns, cells, corners }
    }

    fn conjugate(self) -> Self {
        Self { most_rows: self.most_columns, most_columns: self.most_rows, ..self }
    }
}

struct ProductMeasures {
    factors: [FactorMeasures; 2],
    /// How many more rows and columns a term can have than the larger factor has.
    free_rows: u64,
    free_columns: u64,
    can_go_by_rows: bool,
}

impl ProductMeasures {
    fn of(question: ProductQuestion) -> Self {
        let factors = question.factors.map(FactorMeasures::of);
        let [first, second] = factors;
        let free = |first: u64, second: u64, bound: u32| {
            (first + second).min(bound.into()).saturating_sub(first.max(second))
        };
        let places = first.most_rows + first.most_columns + second.most_rows + second.most_columns;
        Self {
            factors,
            free_rows: free(first.most_rows, second.most_rows, question.bounds.max_rows),
            free_columns: free(
                first.most_columns,
                second.most_columns,
                question.bounds.max_columns,
            ),
            can_go_by_rows: question.beta.is_zero()
                && places <= rows::MOST_PLACES as u64
                && fast_path!("by-rows"),
        }
    }

    fn conjugate(&self) -> Self {
        Self {
            factors: self.factors.map(FactorMeasures::conjugate),
            free_rows: self.free_columns,
            free_columns: self.free_rows,
            can_go_by_rows: self.can_go_by_rows,
        }
    }

    /// Each row of μ is a pass over all the shapes so far, and each corner of such a shape is a letter
    /// to try. But the shapes λ of a long sum share their work.
    fn score_of_rows(&self, order: FactorOrder) -> f32 {
        let [lambda, mu] = order.arrange(self.factors);
        8.3 * log_of(mu.most_rows)
            + 1.9 * mu.corners.ln_1p()
            + 5.7 * lambda.corners.ln_1p()
            + 3.1 * log_of(self.free_columns)
            - 4.3 * (lambda.shapes as f32).ln()
    }

    /// The automaton costs more to set up, but its cost grows more slowly with the shapes.
    fn score_of_buch(&self, order: FactorOrder) -> f32 {
        let [lambda, mu] = order.arrange(self.factors);
        28.4 + 4.5 * log_of(mu.most_rows) + 4.4 * log_of(lambda.most_rows)
            - 2.2 * lambda.cells.ln_1p()
            - 2.0 * log_of(self.free_rows)
            - 3.3 * (lambda.shapes as f32).ln()
    }

    fn best_order_for_buch(&self) -> (FactorOrder, f32) {
        least_scored(FactorOrder::BOTH.map(|order| (order, self.score_of_buch(order))))
    }

    /// The best way without conjugating, and its score.
    fn best_rule(&self) -> (ProductEngine, f32) {
        let (order, score) = self.best_order_for_buch();
        let by_buch = (ProductEngine::Buch(order), score);
        if !self.can_go_by_rows {
            return by_buch;
        }
        let [as_given, swapped] =
            FactorOrder::BOTH.map(|order| (ProductEngine::Rows(order), self.score_of_rows(order)));
        least_scored([as_given, swapped, by_buch])
    }

    fn run(
        &self,
        engine: ProductEngine,
        question: ProductQuestion,
        control: &Control,
    ) -> Result<Terms> {
        match engine.product(question, control)? {
            Some(terms) => Ok(terms),
            // A coefficient has turned out too large for the rule by rows.
            None => buch::product(question.in_order(self.best_order_for_buch().0), control),
        }
    }
}

#[inline]
pub fn product(question: ProductQuestion, control: &Control) -> Result<Terms> {
    if let [[(lambda, _)], [(mu, _)]] = question.factors
        && size(lambda) + size(mu) <= CELLS_NOT_WORTH_SCORING
        && fast_path!("by-rows")
    {
        let order =
            if mu.len() <= lambda.len() { FactorOrder::AsGiven } else { FactorOrder::Swapped };
        if let Some(terms) = rows::product(question.in_order(order), control)? {
            return Ok(terms);
        }
    }
    let measures = ProductMeasures::of(question);
    let (engine, score) = measures.best_rule();
    let (_, score_of_conjugates) = measures.conjugate().best_rule();
    if score_of_conjugates + SCORE_OF_CONJUGATING < score && fast_path!("tall") {
        return conjugates::product(question, control);
    }
    measures.run(engine, question, control)
}

/// As [`product`], for shapes that have been conjugated already.
pub fn product_unconjugated(question: ProductQuestion, control: &Control) -> Result<Terms> {
    let measures = ProductMeasures::of(question);
    measures.run(measures.best_rule().0, question, control)
}

/// The coefficient of G_ν in G_λ G_μ. The rule by rows is tried first. The smaller factor is made the
/// weight of the tableaux, since the weight limits the letters to choose from.
#[inline]
pub fn coefficient(
    [lambda, mu, nu]: [&[u32]; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let [lambda, mu] = if size(mu) <= size(lambda) { [lambda, mu] } else { [mu, lambda] };
    if fast_path!("by-rows") {
        let by_rows = |shapes| rows::coefficient(shapes, PATIENCE_FOR_ONE_COEFFICIENT, control);
        let width = nu.first().map_or(0, |&width| width as usize);
        let is_tall =
            nu.len() > 2 * width + 8 && nu.len() <= rows::MOST_PLACES && fast_path!("tall");
        let conjugates;
        let found = if is_tall {
            conjugates = [lambda, mu, nu].map(conjugate);
            by_rows(conjugates.each_ref().map(Vec::as_slice))?
        } else {
            by_rows([lambda, mu, nu])?
        };
        if let Some(coefficient) = found {
            return Ok(coefficient);
        }
    }

    let [first, second] = [lambda, mu].map(|shape| [(shape, Integer::ONE)]);
    let bounds = &Bounds::exactly(nu);
    let Some(question) = super::pose([&first, &second], bounds, beta) else {
        return Ok(Integer::ZERO);
    };
    let measures = ProductMeasures::of(question);
    let (order, score) = measures.best_order_for_buch();
    let (order_of_conjugates, score_of_conjugates) = measures.conjugate().best_order_for_buch();
    if score_of_conjugates < score && fast_path!("tall") {
        let [lambda, mu, nu] = [lambda, mu, nu].map(conjugate);
        by_buch(order_of_conjugates, [&lambda, &mu, &nu], question.beta, control)
    } else {
        by_buch(order, [lambda, mu, nu], question.beta, control)
    }
}

fn by_buch(
    order: FactorOrder,
    [lambda, mu, nu]: [&[u32]; 3],
    beta: &BigInt,
    control: &Control,
) -> Result<Integer> {
    let [first, second] = order.arrange([lambda, mu]).map(|shape| [(shape, Integer::ONE)]);
    let question =
        ProductQuestion { factors: [&first, &second], bounds: &Bounds::exactly(nu), beta };
    Ok(buch::product(question, control)?.get(nu).unwrap_or_default())
}
