//! The [scores](crate::expand::ranking) of the engines for G_w.

use super::measures::{BlockMeasures, StableMeasures};
use super::peeling::{Image, Lines};
use super::{StableEngine, StableQuestion};
use crate::control::Pace;
use crate::error::Result;
use crate::expand::fitted;
use crate::expand::ranking::{Ranking, log_of, one_if};
use crate::hecke::Order;
use num_traits::Zero;
use smallvec::SmallVec;

/// The sorts of question for which the engines compare differently.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    AllTerms,
    OneCoefficient,
    SumOfCoefficients,
}

impl Demand {
    /// If the bounds allow only one shape, its term and the sum are both one coefficient.
    pub fn within(self, question: StableQuestion) -> Self {
        if question.bounds.only_shape().is_some() { Self::OneCoefficient } else { self }
    }
}

/// Ranks the mirror images, and the other engines that apply.
pub fn ranking(
    measures: &StableMeasures,
    question: StableQuestion,
    demand: Demand,
    pace: &mut Pace,
) -> Result<Ranking<StableEngine>> {
    let mut ranking = Ranking::new();
    add_peeling(measures, question, demand, &mut ranking, pace)?;
    if measures.is_skew_at(question.beta) && fast_path!("skew") {
        add_skew(measures, demand, &mut ranking);
    }
    if measures.blocks > 1 && fast_path!("blocks") {
        let blocks = BlockMeasures::of(question.w, pace)?;
        add_blocks(measures, &blocks, question, demand, &mut ranking);
    }
    Ok(ranking)
}

/// Inversions far to the right leave the first lines many choices, and the work below is repeated for each
/// choice. A bound on the length of the lines prunes the search as it goes, but a bound on their number
/// applies only at the end. Terms that come from columns must be conjugated and sorted again.
///
/// Each measure is taken from its least value among the images, so that the best image scores about 0.
fn add_peeling(
    measures: &StableMeasures,
    question: StableQuestion,
    demand: Demand,
    ranking: &mut Ranking<StableEngine>,
    pace: &mut Pace,
) -> Result<()> {
    let is_open = |image: &Image| {
        let are_lines_open = image.lines == Lines::Rows || fast_path!("columns");
        let is_order_open = image.order == Order::Increasing || fast_path!("mirror");
        are_lines_open && is_order_open
    };
    let bounds = question.bounds;
    let mut images = SmallVec::<[_; 4]>::new();
    for image in Image::ALL.into_iter().filter(is_open) {
        let peeled = image.of(question.w, pace)?;
        let (lines, bound) = match image.lines {
            Lines::Rows => (measures.rows, bounds.max_rows),
            Lines::Columns => (measures.columns, bounds.max_columns),
        };
        let sorts_again = demand == Demand::AllTerms && image.lines == Lines::Columns;
        let own = [
            ("rightness", (peeled.rightness() as f32).ln_1p()),
            ("last descent", log_of(peeled.last_descent() as u64)),
            ("most lines", log_of(lines.most.into())),
            ("fewest lines", log_of(lines.fewest.into())),
            ("lines cut", lines.cut_by(bound)),
            ("sorts again", one_if(sorts_again)),
            ("sorts again in K-theory", one_if(sorts_again && !question.beta.is_zero())),
        ];
        images.push((image, own));
    }
    let weights = match demand {
        Demand::OneCoefficient => &fitted::PEELING_COEFFICIENT,
        Demand::AllTerms | Demand::SumOfCoefficients => &fitted::PEELING,
    };
    for &(image, mut own) in &images {
        for (index, (_, measure)) in own.iter_mut().enumerate() {
            *measure -= images.iter().map(|(_, other)| other[index].1).fold(*measure, f32::min);
        }
        ranking.add(StableEngine::Peeling(image), weights, own);
    }
    Ok(())
}

/// The rule for skew shapes lists every shape, which is slow once there are very many. Peeling is
/// exponential in the number of pieces of the skew shape.
fn add_skew(measures: &StableMeasures, demand: Demand, ranking: &mut Ranking<StableEngine>) {
    let weights = match demand {
        Demand::AllTerms => &fitted::SKEW_TERMS,
        Demand::OneCoefficient => &fitted::SKEW_COEFFICIENT,
        Demand::SumOfCoefficients => &fitted::SKEW_SUM,
    };
    let own = [
        ("constant", 1.0),
        ("spread", log_of(measures.spread)),
        ("pieces", (measures.blocks as f32).ln()),
    ];
    ranking.add(StableEngine::Skew, weights, own);
}

/// Peeling is exponential in the descents of the blocks other than the longest, and bounds save it less
/// work than they save a product. A product is slow if those other blocks have many terms, or if the
/// shapes are thick.
fn add_blocks(
    measures: &StableMeasures,
    blocks: &BlockMeasures,
    question: StableQuestion,
    demand: Demand,
    ranking: &mut Ranking<StableEngine>,
) {
    let StableMeasures { length, spread, rows, columns, .. } = *measures;
    let bounds = question.bounds;
    let spare_cells = bounds.max_size.saturating_sub(length);
    let is_k_theory = !question.beta.is_zero();
    let weights = match demand {
        Demand::AllTerms => &fitted::BLOCKS_TERMS,
        Demand::OneCoefficient => &fitted::BLOCKS_COEFFICIENT,
        Demand::SumOfCoefficients => &fitted::BLOCKS_SUM,
    };
    let own = [
        ("constant", 1.0),
        ("K-theory", one_if(is_k_theory)),
        ("length", log_of(length)),
        ("length in K-theory", one_if(is_k_theory) * log_of(length)),
        ("blocks", log_of(measures.blocks)),
        ("other descents", log_of(blocks.other_descents)),
        ("other spread", log_of(blocks.other_spread)),
        ("shortest block", log_of(blocks.shortest)),
        ("thickness", log_of(rows.fewest.max(columns.fewest).into())),
        ("lines cut", rows.cut_by(bounds.max_rows) + columns.cut_by(bounds.max_columns)),
        ("cells cut", log_of(spread) - log_of(spread.min(spare_cells))),
    ];
    ranking.add(StableEngine::Blocks, weights, own);
}
