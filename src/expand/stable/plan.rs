//! Chooses how to find G_w, or a count of its terms.
//!
//! A vexillary w has its answer at once. A small w goes to the transition tree, which gives up after
//! about as long as the other engines would take. The rule for skew shapes and the product of the blocks
//! then get a [score](log_of) each. Peeling has the score 0.

use super::measures::{BlockMeasures, StableMeasures};
use super::peeling::{Lines, cheaper_mirror_image};
use super::{StableEngine, StableQuestion, tree};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::engine::{least_scored, log_of};
use crate::hecke::Permutation;
use crate::storage::Terms;
use num_traits::Zero;

/// Up to this degree, the tree mostly takes less time than measuring w would.
const DEGREE_NOT_WORTH_MEASURING: usize = 9;
/// Blocks whose spreads add up to no more than this have few terms each.
const SPREAD_OF_FEW_TERMS: u64 = 5;
/// The scores were fitted to permutations whose terms have up to about this many rows and columns
/// together.
const MOST_LINES_FITTED: u64 = 32;
/// The number of terms in a product of long shapes grows as their length to the power of their number of
/// corners. From this many corners on, a product of three such shapes has too many terms to list for the
/// sake of one number.
const CORNERS_OF_TOO_MANY_TERMS: u64 = 6;

/// What is wanted of the terms within the bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sought {
    Terms,
    /// The sum of the coefficients. If the bounds allow one shape, this is the coefficient of that
    /// shape.
    Count,
}

/// What the plan leaves to do.
pub enum Verdict {
    Found(Terms),
    /// Peeling has one method for a count and another for the terms, so the caller does the peeling.
    Peel(Lines),
}

/// The sorts of question for which the engines compare differently.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    AllTerms,
    OneCoefficient,
    SumOfCoefficients,
}

impl Demand {
    fn of(question: StableQuestion, sought: Sought) -> Self {
        match sought {
            _ if question.bounds.only_shape().is_some() => Self::OneCoefficient,
            Sought::Terms => Self::AllTerms,
            Sought::Count => Self::SumOfCoefficients,
        }
    }
}

/// The number of nodes of the tree beyond which peeling is faster.
fn nodes_against_peeling(sought: Sought) -> usize {
    match sought {
        Sought::Terms => 1500,
        Sought::Count => 600,
    }
}

/// How many nodes the tree may visit. At β = 0, the rules for skew shapes and for products are about as
/// quick to start as the tree is, so where they apply the tree gets fewer nodes.
fn nodes_for_tree(measures: &StableMeasures, question: StableQuestion, sought: Sought) -> usize {
    let has_quick_rival = question.beta.is_zero() && (measures.avoids_321 || measures.blocks > 1);
    match measures.spread {
        ..=10 if has_quick_rival => 250,
        ..=45 if !has_quick_rival => nodes_against_peeling(sought),
        _ => 0,
    }
}

/// The rule for skew shapes lists every shape, which is slow once there are very many. Still, if the
/// skew shape is in one piece, peeling can win only at the sum of the coefficients, for which it lists
/// no shapes.
fn score_of_skew(measures: &StableMeasures, demand: Demand) -> f32 {
    let spread = (measures.spread as f32).sqrt();
    let pieces = (measures.blocks as f32).ln();
    match demand {
        Demand::SumOfCoefficients => -15.3 + 1.9 * spread - 9.3 * pieces,
        _ if measures.blocks == 1 => f32::NEG_INFINITY,
        Demand::AllTerms => -14.1 + 1.2 * spread - 6.9 * pieces,
        Demand::OneCoefficient => -7.3 + 1.4 * spread - 12.2 * pieces,
    }
}

/// Peeling is exponential in the descents of the blocks other than the longest, and bounds save it less
/// work than they save a product. A product is slow if those other blocks have many terms, or if the
/// shapes are thick.
fn score_of_blocks(
    measures: &StableMeasures,
    blocks: &BlockMeasures,
    question: StableQuestion,
    demand: Demand,
) -> f32 {
    let StableMeasures { length, spread, rows, columns, .. } = *measures;
    let bounds = question.bounds;
    let descents = blocks.other_descents as f32;
    let other_terms = log_of(blocks.other_spread);
    let shortest = log_of(blocks.shortest);
    let thickness = log_of(rows.fewest.max(columns.fewest).into());
    let lines_cut = rows.cut_by(bounds.max_rows) + columns.cut_by(bounds.max_columns);
    let spare_cells = bounds.max_size.saturating_sub(length);
    let cells_cut = log_of(spread) - log_of(spread.min(spare_cells));

    let multiples = match (question.beta.is_zero(), demand) {
        (true, Demand::AllTerms) => [-23.8, 2.9, -0.7, 1.3, 0.4, 4.8, -1.4, 0.0],
        (true, Demand::OneCoefficient) => [-14.1, -1.7, -1.7, 5.5, -0.4, 9.3, -1.3, 0.0],
        (true, Demand::SumOfCoefficients) => [-32.4, 7.6, -0.8, 0.5, 0.6, 2.1, 0.0, 0.0],
        (false, Demand::AllTerms) => [7.6, -1.7, -1.2, 1.3, -4.4, 6.4, -4.7, -1.3],
        (false, Demand::OneCoefficient) => [4.1, 1.3, -0.6, 3.4, -4.0, 2.0, 0.2, -3.9],
        // In K-theory the shapes are mostly so many that listing them is slower than counting the paths
        // of the peeling graph.
        (false, Demand::SumOfCoefficients) => [1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    };
    let measured =
        [1.0, log_of(length), descents, other_terms, shortest, thickness, lines_cut, cells_cut];
    let score: f32 = multiples.iter().zip(measured).map(|(multiple, one)| multiple * one).sum();

    if is_product_sure_to_win(measures, blocks, question, demand) { score.min(-1.0) } else { score }
}

/// Whether a product of a few shapes stays quicker than peeling however large the shapes are. The scores
/// cannot tell, as they were fitted to small w. Peeling pays for every letter of a long row, and a
/// product does not.
fn is_product_sure_to_win(
    measures: &StableMeasures,
    blocks: &BlockMeasures,
    question: StableQuestion,
    demand: Demand,
) -> bool {
    if blocks.spread > SPREAD_OF_FEW_TERMS {
        return false;
    }
    let lines = measures.most_lines();
    let is_large = lines > MOST_LINES_FITTED;
    let is_one_product = measures.blocks == 2 && blocks.spread == 0;
    let has_long_blocks = is_large && lines >= 8 * (blocks.other_descents + 1);
    match (question.beta.is_zero(), demand) {
        (true, Demand::SumOfCoefficients) => has_long_blocks || is_one_product,
        (true, _) => true,
        (false, Demand::SumOfCoefficients) => has_long_blocks,
        (false, _) => is_large || is_one_product,
    }
}

/// Whether only one number is wanted, and the product of the blocks would have to list far too many
/// terms to find it.
fn is_peeling_sure_to_win(
    measures: &StableMeasures,
    blocks: &BlockMeasures,
    demand: Demand,
) -> bool {
    demand != Demand::AllTerms
        && measures.blocks > 2
        && blocks.corners >= CORNERS_OF_TOO_MANY_TERMS
        && measures.most_lines() >= 8 * blocks.corners
}

/// Whether to peel rows or columns. A bound on the length of the lines prunes the search as it goes, but
/// a bound on their number applies only at the end. Peeling is also quicker if the last descent of the
/// permutation that it peels is further left.
fn lines_to_peel(
    measures: &StableMeasures,
    question: StableQuestion,
    sought: Sought,
    pace: &mut Pace,
) -> Result<Lines> {
    let StableQuestion { w, bounds, .. } = question;
    // For one shape the choice does not matter, as peeling then lets rows and columns race.
    if bounds.only_shape().is_some() || !fast_path!("columns") {
        return Ok(Lines::Rows);
    }
    let mut score = |u: &Permutation, lines_cut: f32| -> Result<f32> {
        let peeled = cheaper_mirror_image(u, pace)?;
        Ok(6.0 * lines_cut + 8.9 * log_of(peeled.last_descent() as u64))
    };
    let by_rows = score(&w.inverse(), measures.rows.cut_by(bounds.max_rows))?;
    let mut by_columns = score(w, measures.columns.cut_by(bounds.max_columns))?;
    if sought == Sought::Terms {
        // The terms must then be conjugated and sorted again. In K-theory the terms are so many that
        // sorting can take several times as long as finding them.
        by_columns += if question.beta.is_zero() { 3.0 } else { 9.0 };
    }
    Ok(least_scored([(Lines::Rows, by_rows), (Lines::Columns, by_columns)]).0)
}

#[inline]
pub fn decide(question: StableQuestion, sought: Sought, control: &Control) -> Result<Verdict> {
    if question.w.degree() > DEGREE_NOT_WORTH_MEASURING || !fast_path!("small-tree") {
        return decide_by_measures(question, sought, true, control);
    }
    match tree::terms(question, nodes_against_peeling(sought)) {
        Some(terms) => Ok(Verdict::Found(terms)),
        None => decide_by_measures(question, sought, false, control),
    }
}

/// As [`decide`]. The tree is left out unless `may_try_tree`.
pub fn decide_by_measures(
    question: StableQuestion,
    sought: Sought,
    may_try_tree: bool,
    control: &Control,
) -> Result<Verdict> {
    let mut pace = control.pace();
    let measures = StableMeasures::of(question.w, &mut pace)?;
    if !measures.has_room(question.bounds) && fast_path!("has-room") {
        return Ok(Verdict::Found(Terms::default()));
    }
    if measures.spread == 0
        && fast_path!("vexillary")
        && let Some(terms) = StableEngine::Vexillary.terms(question, control)?
    {
        return Ok(Verdict::Found(terms));
    }
    if may_try_tree
        && let nodes @ 1.. = nodes_for_tree(&measures, question, sought)
        && fast_path!("small-tree")
        && let Some(terms) = tree::terms(question, nodes)
    {
        return Ok(Verdict::Found(terms));
    }

    let demand = Demand::of(question, sought);
    let mut skew = f32::INFINITY;
    if measures.avoids_321 && measures.blocks > 0 && question.beta.is_zero() && fast_path!("skew") {
        skew = score_of_skew(&measures, demand);
    }
    let mut blocks = f32::INFINITY;
    if measures.blocks > 1 && fast_path!("blocks") {
        let block_measures = BlockMeasures::of(question.w, &mut pace)?;
        if is_peeling_sure_to_win(&measures, &block_measures, demand) {
            return lines_to_peel(&measures, question, sought, &mut pace).map(Verdict::Peel);
        }
        blocks = score_of_blocks(&measures, &block_measures, question, demand);
    }
    let mut rivals = [(StableEngine::Skew, skew), (StableEngine::Blocks, blocks)];
    rivals.sort_by(|(_, first), (_, second)| first.total_cmp(second));
    // The rule for skew shapes gives up if a shape or a coefficient is too large for it.
    for (engine, score) in rivals {
        if score < 0.0
            && let Some(terms) = engine.terms(question, control)?
        {
            return Ok(Verdict::Found(terms));
        }
    }
    lines_to_peel(&measures, question, sought, &mut pace).map(Verdict::Peel)
}
