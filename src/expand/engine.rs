//! What the plans have in common.
//!
//! An *engine* answers a question in one way, or says that it does not apply. A *plan* looks at the
//! whole question, with its bounds and β, and chooses among the engines by an estimate of their
//! cost. A *reduction* is an engine that asks a plan other, easier questions. Every call of the
//! package goes through a plan. Only tests and benchmarks ask for an engine by its name.

use crate::error::{Result, reject};

pub trait NamedEngine: Copy + 'static {
    /// Every engine of one plan, with its name.
    const ALL: &'static [(&'static str, Self)];

    fn names() -> Vec<&'static str> {
        Self::ALL.iter().map(|&(name, _)| name).collect()
    }

    fn named(wanted: &str) -> Result<Self> {
        match Self::ALL.iter().find(|&&(name, _)| name == wanted) {
            Some(&(_, engine)) => Ok(engine),
            None => reject!("there is no engine '{wanted}', only {}", Self::names().join(", ")),
        }
    }
}

/// The two factors of a product commute, but the rules for products treat them differently, and one
/// order can be far quicker than the other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FactorOrder {
    AsGiven,
    Swapped,
}

impl FactorOrder {
    pub const BOTH: [Self; 2] = [Self::AsGiven, Self::Swapped];

    #[inline]
    pub fn arrange<T>(self, [first, second]: [T; 2]) -> [T; 2] {
        match self {
            Self::AsGiven => [first, second],
            Self::Swapped => [second, first],
        }
    }
}

/// ln(1 + `number`).
///
/// The plans estimate a cost as a product of powers of a few measures of the question. A *score* is the
/// logarithm of such a cost, and so is a sum of multiples of the logarithms of the measures. Only the
/// order of the scores means anything: the least is taken. The multiples were fitted to the times of the
/// engines on the questions of `benches/helpers/questions.py`, and `benches/expand/regret.py` shows how
/// well they do.
#[inline]
pub fn log_of(number: u64) -> f32 {
    (1.0 + number as f32).ln()
}

/// The choice with the least score, and the first of them in a tie. `scored` must not be empty.
#[inline]
pub fn least_scored<Choice>(scored: impl IntoIterator<Item = (Choice, f32)>) -> (Choice, f32) {
    let least = scored.into_iter().min_by(|(_, first), (_, second)| first.total_cmp(second));
    least.expect("a plan always has an engine that applies")
}
