//! Chooses how to multiply Schubert or Grothendieck polynomials.
//!
//! A product that falls into parts is found part by part, and Grassmannian factors go to the rules for
//! shapes. Otherwise each way of Monk's rule gets a score from `scores.rs`. A whole product goes the best
//! way, and for one coefficient the ways race.

use super::ring::Scalar;
use super::{MonkWay, SchubertEngine, SchubertQuestion};
use super::{complement, grassmannian, parts, scores, vanishing};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::arithmetic::add;
use crate::expand::engine::NamedEngine;
use crate::expand::ranking::{Ranking, entrants};
use crate::hecke::Permutation;
use crate::storage::Terms;

/// If one factor has at most this degree, its program has at most 24 steps, and takes less time than
/// scoring the other ways would.
const DEGREE_NOT_WORTH_SCORING: usize = 4;
/// If both factors have at most this degree, the plans of their parts take as long as the whole product.
const DEGREE_NOT_WORTH_DIVIDING: usize = 7;

const ONE_APPLIES: &str = "the plan chooses an engine that applies";

pub fn is_worth_dividing<S: Scalar>(question: &SchubertQuestion<S>) -> bool {
    let is_large =
        |pair: [&Permutation; 2]| pair.iter().any(|w| w.degree() > DEGREE_NOT_WORTH_DIVIDING);
    question.pair().is_some_and(is_large) && fast_path!("parts")
}

/// The answer of the best engine, or for one coefficient that of the first to finish. Each engine in the
/// ranking must apply.
pub fn best_or_race<'a, S: Scalar, Engine: NamedEngine, Answer: Send>(
    question: SchubertQuestion<'a, S>,
    ranking: &Ranking<Engine>,
    run: impl Fn(Engine, SchubertQuestion<'a, S>, &Control) -> Result<Option<Answer>> + Sync,
    control: &Control,
) -> Result<Answer> {
    let answer = if question.ceiling.top.is_some() {
        control.race(&entrants(ranking.engines()), |engine, control| {
            run(engine, question.clone(), control)
        })?
    } else {
        run(ranking.engines().next().expect(ONE_APPLIES), question, control)?
    };
    Ok(answer.expect(ONE_APPLIES))
}

pub fn product(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    if vanishing::is_plainly_zero(&question, &mut control.pace())? && fast_path!("vanishing") {
        return Ok(Terms::default());
    }
    if is_worth_dividing(&question)
        && let Some(terms) = parts::product(&question, product_of_one_part, control)?
    {
        return Ok(terms);
    }
    product_of_one_part(question, control)
}

pub fn product_of_one_part(mut question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let mut pace = control.pace();
    if let Some([u, v]) = question.pair()
        && u.degree().min(v.degree()) <= DEGREE_NOT_WORTH_SCORING
        && fast_path!("cheaper-factor")
    {
        let way = if v.degree() <= u.degree() { MonkWay::PLAIN } else { MonkWay::SWAPPED };
        return way.product(question, control);
    }
    if grassmannian::common_descent(&question.factors, &mut pace)?.is_some()
        && fast_path!("grassmannian")
    {
        return Ok(grassmannian::product(&question, control)?.expect(ONE_APPLIES));
    }
    if question.pair().is_none()
        && fast_path!("grassmannian")
        && let Some(part) = grassmannian::split_off(&mut question, &mut pace)?
    {
        let by_shapes = grassmannian::product(&part, control)?.expect(ONE_APPLIES);
        return add(&by_shapes, &by_best_way(question, control)?, control);
    }
    if let Some(length) = complement::length_of_complements(&question, &mut pace)?
        && fast_path!("term-by-term")
    {
        let ranking = ways_of_monk(&question, &mut pace)?;
        let by_monk = ranking.engines().next().expect(ONE_APPLIES);
        // Fewer than n permutations have a length of at most 1.
        let engines = if length <= 1 {
            [SchubertEngine::TermByTerm, by_monk]
        } else {
            [by_monk, SchubertEngine::TermByTerm]
        };
        let found = control.race(&entrants(engines), |engine, control| {
            engine.product(question.clone(), control)
        })?;
        return Ok(found.expect(ONE_APPLIES));
    }
    by_best_way(question, control)
}

fn ways_of_monk(question: &SchubertQuestion, pace: &mut Pace) -> Result<Ranking<SchubertEngine>> {
    scores::ways_of_monk(question, SchubertEngine::Monk, scores::ORDINARY, pace)
}

fn by_best_way(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let mut pace = control.pace();
    let mut ranking = ways_of_monk(&question, &mut pace)?;
    if let Some(triple) = complement::triple(&question, &mut pace)?
        && fast_path!("complement")
    {
        let n = question.ceiling.degree;
        scores::add_complement(triple.each_ref(), n, &mut ranking, &mut pace)?;
    }
    best_or_race(question, &ranking, SchubertEngine::product, control)
}
