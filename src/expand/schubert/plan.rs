//! Chooses how to multiply Schubert or Grothendieck polynomials.
//!
//! Grassmannian factors go to the rules for shapes. Otherwise each way gets a score from `scores.rs`,
//! and the least score wins.

use super::product::by_monk;
use super::scores::{best_order, best_turned_order, score_of_complement, scores_of_orders};
use super::{SchubertEngine, SchubertQuestion, grassmannian, vanishing};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::arithmetic::add;
use crate::expand::engine::FactorOrder;
use crate::storage::Terms;

/// If one factor has at most this degree, its program is so short that the other ways are not scored.
const DEGREE_NOT_WORTH_SCORING: usize = 4;

/// The best of Monk's rule in either order of the factors and the reduction by duality, with its score.
fn best_without_complement(
    question: &SchubertQuestion,
    pace: &mut Pace,
) -> Result<(SchubertEngine, f32)> {
    let scores = scores_of_orders(question, pace)?;
    let (order, score) = best_order(scores);
    let (_, turned) = best_turned_order(scores);
    if turned < score && fast_path!("dual-flag") {
        Ok((SchubertEngine::Dual, turned))
    } else {
        Ok((SchubertEngine::Monk(order), score))
    }
}

fn run(engine: SchubertEngine, question: SchubertQuestion, control: &Control) -> Result<Terms> {
    Ok(engine.product(question, control)?.expect("the plan chooses an engine that applies"))
}

pub fn product(mut question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let mut pace = control.pace();
    if fast_path!("vanishing") && vanishing::is_plainly_zero(&question, &mut pace)? {
        return Ok(Terms::default());
    }
    if let [[(u, _)], [(v, _)]] = question.factors.each_ref().map(Vec::as_slice)
        && u.degree().min(v.degree()) <= DEGREE_NOT_WORTH_SCORING
        && fast_path!("cheaper-factor")
    {
        let order =
            if v.degree() <= u.degree() { FactorOrder::AsGiven } else { FactorOrder::Swapped };
        return by_monk(question.in_order(order), control);
    }
    if fast_path!("grassmannian") {
        if grassmannian::common_descent(&question.factors, &mut pace)?.is_some() {
            return run(SchubertEngine::Grassmannian, question, control);
        }
        if let Some(part) = grassmannian::split_off(&mut question, &mut pace)? {
            let by_shapes = run(SchubertEngine::Grassmannian, part, control)?;
            return add(&by_shapes, &by_monk_or_duality(question, control)?, control);
        }
    }
    let (mut engine, score) = best_without_complement(&question, &mut pace)?;
    if score_of_complement(&question, &mut pace)?.is_some_and(|own| own < score)
        && fast_path!("complement")
    {
        engine = SchubertEngine::Complement;
    }
    run(engine, question, control)
}

/// As [`product`], after the complement has been taken or the Grassmannian terms split off.
pub fn by_monk_or_duality(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let (engine, _) = best_without_complement(&question, &mut control.pace())?;
    run(engine, question, control)
}

/// As [`product`], after duality has turned the permutations. Only the order of the factors is left to
/// choose.
pub fn by_cheaper_factor(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let (order, _) = best_order(scores_of_orders(&question, &mut control.pace())?);
    by_monk(question.in_order(order), control)
}
