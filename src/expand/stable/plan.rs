//! Chooses how to find G_w, or a count of its terms.
//!
//! A vexillary w has its answer at once. A small w goes to the transition tree, which gives up after
//! about as long as the other engines would take. The remaining engines are ranked, and race.

use super::measures::StableMeasures;
use super::peeling::Image;
use super::scores::{self, Demand};
use super::{StableEngine, StableQuestion, tree};
use crate::control::Control;
use crate::error::Result;
use crate::expand::ranking::{Entrants, Ranking, entrants};
use crate::storage::Terms;
use num_traits::Zero;

/// Up to this degree, the tree mostly takes less time than measuring w would.
const DEGREE_NOT_WORTH_MEASURING: usize = 9;
/// Up to this length, the rule for skew shapes takes about as long as ranking the engines would.
const LENGTH_NOT_WORTH_RANKING: u64 = 14;
/// A race of the mirror images can take three times as long as its winner would alone. So as a rival, that
/// race gets about three times the share of an ordinary rival.
const HANDICAP_OF_ALL_IMAGES: f32 = 1.5;

/// What the plan leaves to do.
pub enum Verdict {
    Found(Terms),
    /// The caller holds the race, as it knows whether the engines are to find the terms or their sum.
    Race(Entrants<StableEngine>),
}

/// The number of nodes that the tree visits in the time that peeling needs to start. Peeling needs less for
/// a count, as it then lists no shapes.
fn nodes_against_peeling(demand: Demand) -> usize {
    match demand {
        Demand::AllTerms | Demand::OneCoefficient => 1500,
        Demand::SumOfCoefficients => 600,
    }
}

/// How many nodes the tree may visit. At β = 0, the rules for skew shapes and for products are about as
/// quick to start as the tree is, so where they apply the tree gets fewer nodes. If the spread of w is
/// above 10 there, or above 45 elsewhere, the tree nearly always has too many nodes, and is not started.
fn nodes_for_tree(measures: &StableMeasures, question: StableQuestion, demand: Demand) -> usize {
    let has_quick_rival = question.beta.is_zero() && (measures.avoids_321 || measures.blocks > 1);
    match measures.spread {
        ..=10 if has_quick_rival => 250,
        ..=45 if !has_quick_rival => nodes_against_peeling(demand),
        _ => 0,
    }
}

#[inline]
pub fn decide(question: StableQuestion, demand: Demand, control: &Control) -> Result<Verdict> {
    if question.w.degree() > DEGREE_NOT_WORTH_MEASURING || !fast_path!("small-tree") {
        return decide_by_measures(question, demand, true, control);
    }
    match tree::terms(question, nodes_against_peeling(demand)) {
        Some(terms) => Ok(Verdict::Found(terms)),
        None => decide_by_measures(question, demand, false, control),
    }
}

/// As [`decide`]. The tree is left out unless `may_try_tree`.
pub fn decide_by_measures(
    question: StableQuestion,
    demand: Demand,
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
        && let nodes @ 1.. = nodes_for_tree(&measures, question, demand)
        && fast_path!("small-tree")
        && let Some(terms) = tree::terms(question, nodes)
    {
        return Ok(Verdict::Found(terms));
    }
    // Peeling lists the terms of a skew shape in one piece no faster than the rule for skew shapes does.
    let wants_one_piece = demand == Demand::AllTerms && measures.blocks == 1;
    if (wants_one_piece || measures.length <= LENGTH_NOT_WORTH_RANKING)
        && measures.is_skew_at(question.beta)
        && fast_path!("skew")
        && let Some(terms) = StableEngine::Skew.terms(question, control)?
    {
        return Ok(Verdict::Found(terms));
    }

    let mut ranking = scores::ranking(&measures, question, demand, &mut pace)?;
    ranking.keep_the_best(images_to_race(&ranking, &measures, demand), is_peeling);
    let mut entrants = entrants(ranking.engines());
    if demand == Demand::OneCoefficient {
        for entrant in &mut entrants {
            if let StableEngine::Peeling(best) = entrant.way {
                entrant.way = StableEngine::PeelingRace(best);
                entrant.handicap = entrant.handicap.min(HANDICAP_OF_ALL_IMAGES);
            }
        }
    }
    Ok(Verdict::Race(entrants))
}

fn is_peeling(engine: StableEngine) -> bool {
    matches!(engine, StableEngine::Peeling(_))
}

/// How many of the mirror images race against the other engines.
fn images_to_race(
    ranking: &Ranking<StableEngine>,
    measures: &StableMeasures,
    demand: Demand,
) -> usize {
    let peels_blocks = measures.blocks > 1 && ranking.engines().next().is_some_and(is_peeling);
    match demand {
        // With several blocks, the graphs of the images differ in size by up to a hundred times, and the
        // measures hardly show it. For the terms that matters less, as listing the shapes takes long too.
        Demand::SumOfCoefficients if peels_blocks => Image::ALL.len(),
        Demand::AllTerms if peels_blocks => 2,
        _ => 1,
    }
}
