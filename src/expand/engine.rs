//! What the plans have in common.
//!
//! An *engine* answers a question in one way, or says that it does not apply. A *plan* looks at the
//! whole question, with its bounds and β, and [ranks](super::ranking) the engines that apply. It then
//! runs the first, or lets several race. A *reduction* is an engine that asks a plan other, easier
//! questions. Every call of the package goes through a plan. Only tests and benchmarks ask for an engine
//! by its name.

use crate::control::Outlook;
use crate::error::{Result, reject};

pub trait NamedEngine: Copy + PartialEq + Sync + 'static {
    /// Every engine of one plan, with its name.
    const ALL: &'static [(&'static str, Self)];

    fn outlook(self) -> Outlook {
        Outlook::TimeSpent
    }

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
