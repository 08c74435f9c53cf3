//! Chooses how to multiply Schubert or Grothendieck polynomials.
//!
//! Grassmannian factors go to the rules for shapes. Otherwise the choice is which permutation to write
//! as a program: either factor, as it is or turned by duality, or for one coefficient at β = 0, the
//! complement of the term. Each gets a [score](crate::expand::engine::log_of).

use super::product::by_monk;
use super::{SchubertEngine, SchubertQuestion, Sum, grassmannian, vanishing};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::arithmetic::add;
use crate::expand::engine::{FactorOrder, least_scored};
use crate::expand::report_pass;
use crate::hecke::{Permutation, for_each_count};
use crate::storage::Terms;
use num_traits::Zero;

/// If one factor has at most this degree, its program is so short that no other is looked for.
const DEGREE_NOT_WORTH_SCORING: usize = 4;
/// Turning a product back means sorting its terms again.
const SCORE_OF_TURNING: f32 = 0.2;

/// What the scores need to know of a permutation.
#[derive(Clone, Copy)]
struct PeakMeasures {
    degree: f32,
    length: f32,
    /// See [`Permutation::rightness`].
    rightness: f32,
    /// The number of ways to choose three places of which the middle one has the greatest value. Each
    /// step of transition lowers a peak, and branches over the smaller values before it.
    peaks: f32,
}

/// The measures of a permutation as it is, and as it is when turned in Sₙ.
#[derive(Clone, Copy)]
struct BothWays {
    plain: PeakMeasures,
    turned: PeakMeasures,
}

impl BothWays {
    fn of(w: &Permutation, n: usize, pace: &mut Pace) -> Result<Self> {
        report_pass(w, pace)?;
        let mut length = 0.0f32;
        let mut rightness = [0.0f32; 2];
        let mut peaks = [0.0f32; 2];
        for_each_count(w.images(), |place, greater, smaller| {
            length += smaller as f32;
            // Turning swaps before with after, and smaller with greater.
            let sides = [(place, greater, smaller), (n - 1 - place, smaller, greater)];
            for (side, (place, greater_before, smaller_after)) in sides.into_iter().enumerate() {
                let smaller_before = place as f32 - greater_before as f32;
                rightness[side] += place as f32 * smaller_after as f32;
                peaks[side] += smaller_before * smaller_after as f32;
            }
        });
        let fixed_in_front =
            (0..).zip(w.images()).take_while(|(place, value)| place == *value).count();
        let turned_degree = if w.degree() == 0 { 0 } else { n - fixed_in_front };
        let measures = |side: usize, degree: usize| PeakMeasures {
            degree: degree as f32,
            length,
            rightness: rightness[side],
            peaks: peaks[side],
        };
        Ok(Self { plain: measures(0, w.degree()), turned: measures(1, turned_degree) })
    }
}

/// The scores of one way, without and with duality.
#[derive(Clone, Copy)]
struct WayScores {
    plain: f32,
    turned: f32,
}

/// The scores of writing a sum as a program, for a whole product. The costs of its terms add up.
fn scores_of_sum(factor: &Sum, n: usize, pace: &mut Pace) -> Result<WayScores> {
    let cost = |w: PeakMeasures| f64::from(1.0 + w.peaks) * f64::from(1.0 + w.degree).powi(3);
    let mut plain = 0.0;
    let mut turned = 0.0;
    for (w, _) in factor {
        let measures = BothWays::of(w, n, pace)?;
        plain += cost(measures.plain);
        turned += cost(measures.turned);
    }
    Ok(WayScores { plain: plain.ln() as f32, turned: turned.ln() as f32 + SCORE_OF_TURNING })
}

/// The scores of finding the coefficient of `top` in the product of `base` and a `program`. The terms
/// on the way lie between `base` and `top`, so those two count as well.
fn scores_of_triple([base, program, top]: [BothWays; 3]) -> WayScores {
    let score = |[base, program, top]: [PeakMeasures; 3]| {
        9.4 * program.rightness.ln_1p()
            + program.peaks.ln_1p()
            + 2.8 * base.peaks.ln_1p()
            + 4.6 * base.length.ln_1p()
            - 6.0 * top.rightness.ln_1p()
    };
    WayScores {
        plain: score([base.plain, program.plain, top.plain]),
        turned: score([base.turned, program.turned, top.turned]),
    }
}

/// The scores with the second factor as the program, and with the first.
fn scores_of_orders(question: &SchubertQuestion, pace: &mut Pace) -> Result<[WayScores; 2]> {
    let n = question.degree_for_duality(pace)?;
    if let Some([u, v, w]) = question.triple() {
        let u = BothWays::of(u, n, pace)?;
        let v = BothWays::of(v, n, pace)?;
        let w = BothWays::of(w, n, pace)?;
        return Ok([scores_of_triple([u, v, w]), scores_of_triple([v, u, w])]);
    }
    let [first, second] = &question.factors;
    Ok([scores_of_sum(second, n, pace)?, scores_of_sum(first, n, pace)?])
}

fn best_order([as_given, swapped]: [WayScores; 2]) -> (FactorOrder, f32) {
    if !fast_path!("cheaper-factor") {
        return (FactorOrder::AsGiven, as_given.plain);
    }
    least_scored([(FactorOrder::AsGiven, as_given.plain), (FactorOrder::Swapped, swapped.plain)])
}

/// Monk's rule in either order or after turning, whichever is best, and its score.
fn best_without_complement(
    question: &SchubertQuestion,
    pace: &mut Pace,
) -> Result<(SchubertEngine, f32)> {
    let scores = scores_of_orders(question, pace)?;
    let (order, score) = best_order(scores);
    let turned = scores[0].turned.min(scores[1].turned);
    if turned < score && fast_path!("dual-flag") {
        Ok((SchubertEngine::Dual, turned))
    } else {
        Ok((SchubertEngine::Monk(order), score))
    }
}

/// The score of [the complement](super::symmetries::by_complement), where it applies.
fn score_of_complement(question: &SchubertQuestion, pace: &mut Pace) -> Result<Option<f32>> {
    let Some([u, v, w]) = question.triple() else { return Ok(None) };
    if !question.beta.is_zero() {
        return Ok(None);
    }
    let n = w.degree();
    pace.make_room(n * size_of::<u32>())?;
    let base = BothWays::of(u, n, pace)?;
    let program = BothWays::of(&w.complement_in(n), n, pace)?;
    let top = BothWays::of(&v.complement_in(n), n, pace)?;
    let scores = scores_of_triple([base, program, top]);
    Ok(Some(scores.plain.min(scores.turned)))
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

/// As [`product`], after turning.
pub fn by_cheaper_factor(question: SchubertQuestion, control: &Control) -> Result<Terms> {
    let (order, _) = best_order(scores_of_orders(&question, &mut control.pace())?);
    by_monk(question.in_order(order), control)
}
