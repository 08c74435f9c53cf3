//! Chooses how to multiply shapes.
//!
//! There are eight engines at β = 0, and four at any other β, where only Buch's rule applies. A whole
//! product goes to the engine with the best score. For one coefficient, they race.

use super::{ProductEngine, ProductQuestion, ProductRule, ShapeSum, rows};
use crate::control::Control;
use crate::error::Result;
use crate::expand::engine::FactorOrder;
use crate::expand::fitted;
use crate::expand::ranking::{Ranking, entrants, log_of, one_if};
use crate::storage::{Integer, Terms};
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;
use num_traits::Zero;

/// Up to this many cells in both factors, a product of two Schur functions takes less time by rows than
/// scoring would.
const CELLS_NOT_WORTH_SCORING: u64 = 14;
/// For one coefficient, the rule by rows first has this many rows to fill. That takes about 0.1 ms, which
/// is what Buch's rule needs to set up its automaton.
const PATIENCE_BEFORE_A_RACE: usize = 4000;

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
    is_one_coefficient: bool,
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
            is_one_coefficient: question.bounds.only_shape().is_some(),
        }
    }

    fn conjugate(&self) -> Self {
        Self {
            factors: self.factors.map(FactorMeasures::conjugate),
            free_rows: self.free_columns,
            free_columns: self.free_rows,
            ..*self
        }
    }

    /// Adds the engines that work on these shapes, which are the conjugates if `is_conjugated`.
    fn add_engines(&self, is_conjugated: bool, ranking: &mut Ranking<ProductEngine>) {
        let [by_rows, by_buch] = if self.is_one_coefficient {
            [&fitted::ROWS_COEFFICIENT, &fitted::BUCH_COEFFICIENT]
        } else {
            [&fitted::ROWS_PRODUCT, &fitted::BUCH_PRODUCT]
        };
        for order in FactorOrder::BOTH {
            let [lambda, mu] = order.arrange(self.factors);
            let engine = |rule| ProductEngine::new(rule, order, is_conjugated);
            let measures = [
                ("constant", 1.0),
                ("conjugated", one_if(is_conjugated)),
                ("rows of mu", log_of(mu.most_rows)),
                ("corners of mu", mu.corners.ln_1p()),
                ("cells of mu", mu.cells.ln_1p()),
                ("rows of lambda", log_of(lambda.most_rows)),
                ("corners of lambda", lambda.corners.ln_1p()),
                ("corners of both", lambda.corners.ln_1p() * mu.corners.ln_1p()),
                ("rows of mu by corners", lambda.corners.ln_1p() * log_of(mu.most_rows)),
                ("cells of lambda", lambda.cells.ln_1p()),
                ("shapes of lambda", (lambda.shapes as f32).ln()),
                ("free rows", log_of(self.free_rows)),
                ("free columns", log_of(self.free_columns)),
            ];
            if self.can_go_by_rows {
                ranking.add(engine(ProductRule::Rows), by_rows, measures);
            }
            ranking.add(engine(ProductRule::Buch), by_buch, measures);
        }
    }
}

fn ranking(question: ProductQuestion) -> Ranking<ProductEngine> {
    let measures = ProductMeasures::of(question);
    let mut ranking = Ranking::new();
    measures.add_engines(false, &mut ranking);
    if fast_path!("tall") {
        measures.conjugate().add_engines(true, &mut ranking);
    }
    ranking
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
    let ranking = ranking(question);
    let mut engines = ranking.engines();
    if let Some(best) = engines.next()
        && let Some(terms) = best.product(question, control)?
    {
        return Ok(terms);
    }
    // A coefficient has turned out too large for the rule by rows.
    let by_buch = engines.find(|engine| engine.rule == ProductRule::Buch).expect(BUCH_APPLIES);
    Ok(by_buch.product(question, control)?.expect(BUCH_APPLIES))
}

const BUCH_APPLIES: &str = "Buch's rule applies to any product";

/// The engine to try first on one coefficient. The smaller factor is made the weight of the tableaux,
/// since the weight limits the letters to choose from.
#[inline]
fn first_try([lambda, mu, nu]: [&[u32]; 3]) -> ProductEngine {
    let order = if size(mu) <= size(lambda) { FactorOrder::AsGiven } else { FactorOrder::Swapped };
    let width = nu.first().map_or(0, |&width| width as usize);
    // For a shape with fewer rows, conjugating takes longer than it saves.
    let is_tall = nu.len() > 2 * width + 8 && nu.len() <= rows::MOST_PLACES && fast_path!("tall");
    ProductEngine::new(ProductRule::Rows, order, is_tall)
}

/// The coefficient of G_ν in G_λ G_μ.
#[inline]
pub fn coefficient(shapes: [&[u32]; 3], beta: &BigInt, control: &Control) -> Result<Integer> {
    if fast_path!("by-rows")
        && let Some(found) =
            first_try(shapes).coefficient(shapes, beta, PATIENCE_BEFORE_A_RACE, control)?
    {
        return Ok(found);
    }
    let [lambda, mu, nu] = shapes;
    let [first, second] = [lambda, mu].map(|shape| [(shape, Integer::ONE)]);
    let bounds = &Bounds::exactly(nu);
    let Some(question) = super::pose([&first, &second], bounds, beta) else {
        return Ok(Integer::ZERO);
    };
    let found = control.race(&entrants(ranking(question).engines()), |engine, control| {
        engine.coefficient(shapes, beta, usize::MAX, control)
    })?;
    Ok(found.expect(BUCH_APPLIES))
}
