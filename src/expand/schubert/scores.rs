//! The [scores](crate::expand::engine::log_of) of the ways to multiply by Monk's rule.
//!
//! The choice is which permutation to write as a program. It may be either factor, as it is or *turned*
//! by duality from w into w₀ww₀. For one ordinary coefficient at β = 0, it may also be the complement of
//! the wanted term. The scores were fitted to ordinary products, and serve for equivariant ones too.

use super::ring::Scalar;
use super::{SchubertQuestion, Sum};
use crate::control::Pace;
use crate::error::Result;
use crate::expand::engine::{FactorOrder, least_scored};
use crate::expand::report_pass;
use crate::hecke::{Permutation, for_each_count};
use num_traits::Zero;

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
pub struct WayScores {
    plain: f32,
    turned: f32,
}

/// The scores of writing a sum as a program, for a whole product. The cost of the sum is the sum of the
/// costs of its terms.
fn scores_of_sum<S>(factor: &Sum<S>, n: usize, pace: &mut Pace) -> Result<WayScores> {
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
pub fn scores_of_orders<S: Scalar>(
    question: &SchubertQuestion<S>,
    pace: &mut Pace,
) -> Result<[WayScores; 2]> {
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

/// The better order of the factors without duality, and its score.
pub fn best_order([as_given, swapped]: [WayScores; 2]) -> (FactorOrder, f32) {
    better_of(as_given.plain, swapped.plain)
}

/// The better order of the factors once they are turned, and its score.
pub fn best_turned_order([as_given, swapped]: [WayScores; 2]) -> (FactorOrder, f32) {
    better_of(as_given.turned, swapped.turned)
}

fn better_of(as_given: f32, swapped: f32) -> (FactorOrder, f32) {
    if !fast_path!("cheaper-factor") {
        return (FactorOrder::AsGiven, as_given);
    }
    least_scored([(FactorOrder::AsGiven, as_given), (FactorOrder::Swapped, swapped)])
}

/// The score of [the complement](super::symmetries::by_complement), where it applies.
pub fn score_of_complement(question: &SchubertQuestion, pace: &mut Pace) -> Result<Option<f32>> {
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
