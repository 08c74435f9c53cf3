//! The choices that make up an insertion: rule, order, lines and reading direction.

use crate::control::Pace;
use crate::error::{Error, Result, reject};
use crate::hecke::Order;
use crate::insertion::rules::Rule;
use crate::insertion::storages::{Direction, run_rule};
use crate::storage::Ragged;
use std::str::FromStr;

/// The orders of P and Q, which name the four bijections DS, IR, IS and DR. The first letter says
/// whether P is decreasing or increasing, and the second whether Q is set-valued or reverse set-valued.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Kind {
    pub p: Order,
    pub q: Order,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match (self.p, self.q) {
            (Order::Decreasing, Order::Increasing) => "DS",
            (Order::Increasing, Order::Decreasing) => "IR",
            (Order::Increasing, Order::Increasing) => "IS",
            (Order::Decreasing, Order::Decreasing) => "DR",
        }
    }

    /// The scheme of this kind's bijection.
    pub fn scheme(self) -> Scheme {
        let by_column = self.p == self.q;
        let rule = if by_column { Rule::Classical } else { Rule::RowAnalogue };
        let from_right = self.q == Order::Increasing;
        Scheme { rule, order: self.p, by_column, from_right }
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let orders = [Order::Increasing, Order::Decreasing];
        for p in orders {
            for q in orders {
                let kind = Self { p, q };
                if kind.name() == name {
                    return Ok(kind);
                }
            }
        }
        reject!("kind must be 'DS', 'IR', 'IS' or 'DR', not '{name}'")
    }
}

/// What the Python argument `rule=` selects.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    /// The bijection of the given [`Kind`], on all compatible pairs.
    Bijection,
    /// The bijection on reduced words alone, where it is Edelman–Greene insertion.
    EdelmanGreene,
    /// Classical Hecke insertion by rows, whose Q need not be set-valued (Example 1.4 of the
    /// paper).
    HeckeRow,
}

impl Variant {
    pub fn named(name: Option<&str>) -> Result<Self> {
        match name {
            None => Ok(Self::Bijection),
            Some("edelman-greene") => Ok(Self::EdelmanGreene),
            Some("hecke-row") => Ok(Self::HeckeRow),
            Some(other) => {
                reject!("rule must be None, 'edelman-greene' or 'hecke-row', not '{other}'")
            }
        }
    }

    /// Undoes [`Self::named`].
    pub fn name(self) -> Option<&'static str> {
        match self {
            Self::Bijection => None,
            Self::EdelmanGreene => Some("edelman-greene"),
            Self::HeckeRow => Some("hecke-row"),
        }
    }

    pub fn scheme(self, kind: Kind) -> Result<Scheme> {
        let scheme = kind.scheme();
        if self != Self::HeckeRow {
            return Ok(scheme);
        }
        if scheme.by_column {
            reject!("rule 'hecke-row' applies to the kinds DS and IR, not {}", kind.name());
        }
        Ok(Scheme { rule: Rule::Classical, ..scheme })
    }
}

/// Everything that inserting a word depends on.
///
/// For example, the kind DS is Φ by rows, into a decreasing tableau, reading the word from the
/// right.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Scheme {
    pub rule: Rule,
    pub order: Order,
    pub by_column: bool,
    pub from_right: bool,
}

impl Scheme {
    /// Row insertion from the left into an increasing tableau: the rule as it is written.
    pub const fn plain(rule: Rule) -> Self {
        Self { rule, order: Order::Increasing, by_column: false, from_right: false }
    }

    /// Inserts `letters`, given in the order of insertion, and overwrites each with its packed
    /// landing. Returns the lines of P.
    pub fn insert_word(self, letters: &mut [u32], pace: &mut Pace) -> Result<Ragged> {
        run_rule(self.rule, self.order, Direction::Insert, &Ragged::default(), letters, pace)
    }

    /// Undoes [`Self::insert_word`]: overwrites each packed landing with its letter.
    pub fn extract_word(self, lines: &Ragged, landings: &mut [u32], pace: &mut Pace) -> Result<()> {
        run_rule(self.rule, self.order, Direction::Eject, lines, landings, pace)?;
        Ok(())
    }

    /// Turns a list in the order of the word into one in the order of insertion, and back.
    #[inline]
    pub fn reorder<T>(self, list: &mut [T]) {
        if self.from_right {
            list.reverse();
        }
    }
}
