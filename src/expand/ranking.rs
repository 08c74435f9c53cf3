//! How a plan orders its engines.
//!
//! Each engine that applies gets a *score*, and the least score is the best. A score is a weighted sum of
//! a few *measures* of the question, most of which are logarithms of sizes. Only differences of scores mean
//! anything: a lead of d stands for odds of eᵈ to 1 that the leader is the quicker. The weights are in
//! `fitted.rs`, which `make fit-plans` writes.

use super::engine::NamedEngine;
use crate::control::{Entrant, Outlook};
use smallvec::SmallVec;

/// In a race, the favourite and its nearest rivals are this many.
const FRONT_RUNNERS: usize = 4;
/// Each of those rivals gets one part in this many of the time, and the favourite gets the rest. The scores
/// do not change that, as they can be far out for a question of an unfamiliar sort.
const PARTS_OF_THE_TIME: usize = 7;
/// The handicap of any further entrant. Up to four such take a twentieth of the time together.
const HANDICAP_AT_THE_BACK: f32 = 48.0;

/// A weight or a measure, with its name.
pub type Named = (&'static str, f32);

pub struct WeightTable<const COUNT: usize> {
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
        weights: &WeightTable<COUNT>,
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

    /// Of the engines of one sort, leaves out all but the best `count`.
    pub fn keep_the_best(&mut self, mut count: usize, is_of_sort: impl Fn(Engine) -> bool) {
        self.0.retain(|&mut (engine, _)| {
            if !is_of_sort(engine) {
                return true;
            }
            if count == 0 {
                return false;
            }
            count -= 1;
            true
        });
    }
}

/// The entrants of a race among these engines, of which the first is the favourite.
pub fn entrants<Engine: NamedEngine>(
    engines: impl IntoIterator<Item = Engine>,
) -> Entrants<Engine> {
    let engines = SmallVec::<[Engine; 8]>::from_iter(engines);
    let nearest_rivals = engines.len().min(FRONT_RUNNERS) - 1;
    let entrant = |(place, way): (usize, Engine)| {
        let handicap = match place {
            0 => 1.0,
            1..FRONT_RUNNERS => (PARTS_OF_THE_TIME - nearest_rivals) as f32,
            _ => HANDICAP_AT_THE_BACK,
        };
        Entrant { way, handicap, outlook: way.outlook() }
    };
    engines.into_iter().enumerate().map(entrant).collect()
}

/// The entrants of a race between the usual way, and one that mostly wins at once or not at all.
pub fn with_long_shot<Way>(usual: Way, long_shot: Way) -> [Entrant<Way>; 2] {
    let entrant = |(way, handicap)| Entrant { way, handicap, outlook: Outlook::TimeSpent };
    [(usual, 1.0), (long_shot, HANDICAP_AT_THE_BACK)].map(entrant)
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
