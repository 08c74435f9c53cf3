//! The [scores](crate::expand::ranking) of the ways to multiply by Monk's rule.
//!
//! The choice is which permutation to write as a program. It may be either factor, as it is or *turned*
//! by duality from w into w₀ww₀. For one ordinary coefficient at β = 0, it may also be the complement of
//! the wanted term.

use super::ring::Scalar;
use super::{MonkWay, SchubertEngine, SchubertQuestion, Sum};
use crate::control::Pace;
use crate::error::Result;
use crate::expand::engine::{FactorOrder, NamedEngine};
use crate::expand::ranking::{Named, Ranking, WeightTable, one_if};
use crate::expand::{fitted, report_pass};
use crate::hecke::{Permutation, for_each_count};

/// The weights for a whole product, and those for one coefficient.
pub type MonkWeights = (&'static WeightTable<7>, &'static WeightTable<9>);

pub const ORDINARY: MonkWeights = (&fitted::MONK_PRODUCT, &fitted::MONK_COEFFICIENT);
pub const EQUIVARIANT: MonkWeights =
    (&fitted::EQUIVARIANT_PRODUCT, &fitted::EQUIVARIANT_COEFFICIENT);

/// What the scores need to know of a permutation.
#[derive(Clone, Copy, Default)]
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
#[derive(Clone, Copy, Default)]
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

    /// The measures of a sum are those of its terms added up, but for the degree, which is the largest.
    fn of_sum<S>(sum: &Sum<S>, n: usize, pace: &mut Pace) -> Result<Self> {
        let mut all = Self::default();
        for (w, _) in sum {
            let own = Self::of(w, n, pace)?;
            all.plain.add(own.plain);
            all.turned.add(own.turned);
        }
        Ok(all)
    }

    fn side(self, is_turned: bool) -> PeakMeasures {
        if is_turned { self.turned } else { self.plain }
    }
}

impl PeakMeasures {
    fn add(&mut self, other: Self) {
        self.degree = self.degree.max(other.degree);
        self.length += other.length;
        self.rightness += other.rightness;
        self.peaks += other.peaks;
    }
}

/// The measures of a whole product of `base` and a `program`.
fn measures_of_product([base, program]: [PeakMeasures; 2], is_turned: bool) -> [Named; 7] {
    [
        ("turned", one_if(is_turned)),
        ("peaks of program", program.peaks.ln_1p()),
        ("degree of program", program.degree.ln_1p()),
        ("rightness of program", program.rightness.ln_1p()),
        ("length of program", program.length.ln_1p()),
        ("peaks of base", base.peaks.ln_1p()),
        ("rightness of base", base.rightness.ln_1p()),
    ]
}

/// The measures of the coefficient of `top` in such a product. The terms on the way lie between `base` and
/// `top`, so those two count as well.
fn measures_of_triple([base, program, top]: [PeakMeasures; 3]) -> [Named; 9] {
    [
        ("rightness of program", program.rightness.ln_1p()),
        ("peaks of program", program.peaks.ln_1p()),
        ("degree of program", program.degree.ln_1p()),
        ("length of program", program.length.ln_1p()),
        ("rightness of base", base.rightness.ln_1p()),
        ("peaks of base", base.peaks.ln_1p()),
        ("length of base", base.length.ln_1p()),
        ("rightness of top", top.rightness.ln_1p()),
        ("peaks of top", top.peaks.ln_1p()),
    ]
}

/// The ways that the plans may take.
fn open_ways() -> impl Iterator<Item = MonkWay> {
    let is_open = |way: &MonkWay| {
        let is_order_open = way.order == FactorOrder::AsGiven || fast_path!("cheaper-factor");
        let is_side_open = !way.is_turned || fast_path!("dual-flag");
        is_order_open && is_side_open
    };
    [MonkWay::PLAIN, MonkWay::SWAPPED, MonkWay::DUAL, MonkWay::DUAL_SWAPPED]
        .into_iter()
        .filter(is_open)
}

/// Ranks the four ways, each as the engine that `engine` makes of it.
pub fn ways_of_monk<S: Scalar, Engine: NamedEngine>(
    question: &SchubertQuestion<S>,
    engine: fn(MonkWay) -> Engine,
    (of_product, of_coefficient): MonkWeights,
    pace: &mut Pace,
) -> Result<Ranking<Engine>> {
    let n = question.degree_for_duality(pace)?;
    let [first, second] = &question.factors;
    let factors = [BothWays::of_sum(first, n, pace)?, BothWays::of_sum(second, n, pace)?];
    let top = question.ceiling.top.as_ref().map(|top| BothWays::of(top, n, pace)).transpose()?;
    let mut ranking = Ranking::new();
    for way in open_ways() {
        let [base, program] = way.order.arrange(factors).map(|factor| factor.side(way.is_turned));
        match top {
            Some(top) => {
                let measures = measures_of_triple([base, program, top.side(way.is_turned)]);
                ranking.add(engine(way), of_coefficient, measures);
            }
            None => {
                let measures = measures_of_product([base, program], way.is_turned);
                ranking.add(engine(way), of_product, measures);
            }
        }
    }
    Ok(ranking)
}

/// Adds the two ways whose program is the complement of the wanted term, given
/// [their triple](super::complement::triple) in Sₙ.
pub fn add_complement(
    [base, program, top]: [&Permutation; 3],
    n: usize,
    ranking: &mut Ranking<SchubertEngine>,
    pace: &mut Pace,
) -> Result<()> {
    let triple = [
        BothWays::of(base, n, pace)?,
        BothWays::of(program, n, pace)?,
        BothWays::of(top, n, pace)?,
    ];
    for way in open_ways().filter(|way| way.order == FactorOrder::AsGiven) {
        let measures = measures_of_triple(triple.map(|both| both.side(way.is_turned)));
        ranking.add(SchubertEngine::Complement(way), &fitted::MONK_COEFFICIENT, measures);
    }
    Ok(())
}
