//! The choices that make up an insertion: rule, order, lines and reading direction.

use super::rows::Rows;
use super::{classical, row_rule};
use crate::error::{Error, Result, reject};
use crate::hecke::Order;
use std::str::FromStr;

/// Where an insertion ended: its line, and α, which says whether the shape grew.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Landing {
    pub line: usize,
    pub grew: bool,
}

impl Landing {
    #[inline]
    pub fn pack(self) -> u32 {
        (self.line as u32) << 1 | u32::from(self.grew)
    }

    #[inline]
    pub fn unpack(packed: u32) -> Self {
        Self { line: (packed >> 1) as usize, grew: packed & 1 == 1 }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// Φ and Ψ of Huang, Shimozono and Yu.
    RowAnalogue,
    /// Hecke insertion of Buch, Kresch, Shimozono, Tamvakis and Yong.
    Classical,
}

impl Rule {
    #[inline(always)]
    pub(super) fn insert(self, rows: &mut impl Rows, symbol: u32) -> Landing {
        match self {
            Self::RowAnalogue => row_rule::phi(rows, symbol, &mut ()),
            Self::Classical => classical::insert(rows, symbol),
        }
    }

    #[inline(always)]
    pub(super) fn eject(self, rows: &mut impl Rows, landing: Landing) -> u32 {
        match self {
            Self::RowAnalogue => row_rule::psi(rows, landing, &mut ()),
            Self::Classical => classical::eject(rows, landing),
        }
    }
}

/// The orders of P and Q, which name the four bijections DS, IR, IS and DR.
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
        Scheme { rule, order: self.p, by_column, from_right: self.q == Order::Increasing }
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let orders = [Order::Increasing, Order::Decreasing];
        match orders
            .into_iter()
            .flat_map(|p| orders.map(|q| Self { p, q }))
            .find(|kind| kind.name() == name)
        {
            Some(kind) => Ok(kind),
            None => reject!("kind must be 'DS', 'IR', 'IS' or 'DR', not '{name}'"),
        }
    }
}

/// What `rule=` selects.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    Bijection,
    /// The bijection on reduced words alone, where it is Edelman–Greene insertion.
    EdelmanGreene,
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

    pub fn scheme(self, kind: Kind) -> Result<Scheme> {
        match (self, kind.scheme()) {
            (Self::HeckeRow, Scheme { by_column: true, .. }) => {
                reject!("rule 'hecke-row' applies to the kinds DS and IR, not {}", kind.name())
            }
            (Self::HeckeRow, scheme) => Ok(Scheme { rule: Rule::Classical, ..scheme }),
            (_, scheme) => Ok(scheme),
        }
    }
}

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
    /// Turns a list in the order of the word into one in the order of insertion, and back.
    #[inline]
    pub fn reorder<T>(self, list: &mut [T]) {
        if self.from_right {
            list.reverse();
        }
    }
}
