//! How a plan orders its engines.
//!
//! Each engine that applies gets a *score*, and the least score is the best. A score is a weighted sum of
//! a few *measures* of the question, most of which are logarithms of sizes. Only differences of scores mean
//! anything: a lead of d stands for odds of eᵈ to 1 that the leader is the quicker. The weights are in
//! `fitted.rs`, which `make fit-plans` writes.

use super::engine::NamedEngine;
use crate::control::Entrant;
use smallvec::SmallVec;

/// The handicap of a rival whose score equals the favourite's. If three such rivals lose, they have added
/// two thirds to the favourite's time. If one of them wins, the race has taken 7.5 times that rival's time.
const LEAST_HANDICAP: f32 = 4.5;
/// The handicap of a rival far behind. Scores are often wrong for questions unlike those that they were
/// fitted to, so no lead shuts a rival out.
const MOST_HANDICAP: f32 = 12.0;
/// A handicap grows as this power of the odds against the rival. With a higher power the mean time falls a
/// little, but the worst time rises much.
const POWER_OF_THE_ODDS: f32 = 0.3;
/// The entrants after this many are seldom the quickest. Their handicaps are multiplied by this number,
/// so that together they cost no more than one other rival.
const FRONT_RUNNERS: usize = 4;

/// A weight or a measure, with its name.
pub type Named = (&'static str, f32);

pub struct Weights<const COUNT: usize> {
    #[cfg_attr(not(feature = "ablation"), allow(dead_code, reason = "only the fitter reads it"))]
    pub name: &'static str,
    pub by_measure: [Named; COUNT],
}

pub type Entrants<Engine> = SmallVec<[Entrant<Engine>; 8]>;

/// ln(1 + `number`).
#[inline]
pub fn log_of(number: u64) -> f32 {
    (1.0 + number as f32).ln()
}

/// 1 if the condition holds, and otherwise 0.
#[inline]
pub fn one_if(condition: bool) -> f32 {
    f32::from(u8::from(condition))
}

/// Engines with their scores, best first. Of two with one score, the one added earlier comes first.
pub struct Ranking<Engine>(SmallVec<[(Engine, f32); 8]>);

impl<Engine: NamedEngine> Ranking<Engine> {
    pub fn new() -> Self {
        #[cfg(feature = "ablation")]
        record::start();
        Self(SmallVec::new())
    }

    #[inline]
    pub fn add<const COUNT: usize>(
        &mut self,
        engine: Engine,
        weights: &Weights<COUNT>,
        measures: [Named; COUNT],
    ) {
        debug_assert_eq!(weights.by_measure.map(|(name, _)| name), measures.map(|(name, _)| name));
        #[cfg(feature = "ablation")]
        record::add(engine, weights.name, &measures);
        let pairs = weights.by_measure.iter().zip(measures);
        let score: f32 = pairs.map(|((_, weight), (_, measure))| weight * measure).sum();
        let place = self.0.partition_point(|&(_, other)| other <= score);
        self.0.insert(place, (engine, score));
    }

    pub fn engines(&self) -> impl Iterator<Item = Engine> {
        self.0.iter().map(|&(engine, _)| engine)
    }

    /// Leaves out all the engines of one sort but the best.
    pub fn keep_the_best_of(&mut self, is_of_sort: impl Fn(Engine) -> bool) {
        let best = self.engines().find(|&engine| is_of_sort(engine));
        self.0.retain(|&mut (engine, _)| !is_of_sort(engine) || Some(engine) == best);
    }

    /// The engines with their handicaps, for a race.
    pub fn entrants(&self) -> Entrants<Engine> {
        let handicap = |place: usize, score: f32| {
            let lead = score - self.0[0].1;
            let by_odds = (LEAST_HANDICAP * (POWER_OF_THE_ODDS * lead).exp()).min(MOST_HANDICAP);
            match place {
                0 => 1.0,
                1..FRONT_RUNNERS => by_odds,
                _ => by_odds * FRONT_RUNNERS as f32,
            }
        };
        let places = self.0.iter().enumerate();
        places
            .map(|(place, &(way, score))| Entrant { way, handicap: handicap(place, score) })
            .collect()
    }
}

/// The entrants of a race between two engines that have no scores.
pub fn duel<Engine>(favourite: Engine, rival: Engine) -> [Entrant<Engine>; 2] {
    [Entrant { way: favourite, handicap: 1.0 }, Entrant { way: rival, handicap: LEAST_HANDICAP }]
}

/// Shows the fitter the measures that a plan has used.
#[cfg(feature = "ablation")]
pub mod record {
    use super::{Named, NamedEngine};
    use std::cell::RefCell;

    /// The name of an engine, the name of its weights, and its measures.
    pub type Line = (&'static str, &'static str, Vec<Named>);

    thread_local! {
        /// The lines of the first ranking since [`take`], and the number of rankings since then.
        static FIRST: RefCell<(Vec<Line>, usize)> = RefCell::default();
    }

    pub(super) fn start() {
        FIRST.with_borrow_mut(|(_, rankings)| *rankings += 1);
    }

    pub(super) fn add<Engine: NamedEngine>(
        engine: Engine,
        weights: &'static str,
        measures: &[Named],
    ) {
        FIRST.with_borrow_mut(|(lines, rankings)| {
            if *rankings == 1 {
                let names = Engine::ALL.iter().filter(|&&(_, other)| other == engine);
                lines.extend(names.map(|&(name, _)| (name, weights, measures.to_vec())));
            }
        });
    }

    /// The first ranking that this thread has made since the last call.
    pub fn take() -> Vec<Line> {
        FIRST.take().0
    }
}
