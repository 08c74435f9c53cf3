//! The bracket rule, from which every operator here comes.
//!
//! A *site* is a cell of a tableau or a letter of a pair, and holds a set of labels. For fᵢ, each site that
//! holds i or i + 1 is written as some brackets, in reading order. The brackets are matched as usual, and
//! the site of the last unmatched `)` is *chosen*. If there is none, the result is 0.
//!
//! | rule | i alone | both | i + 1 alone | what fᵢ does |
//! |---|---|---|---|---|
//! | set-valued | `)` | `()` | `(` | The chosen site gains i + 1. Its next neighbour loses i if that neighbour holds both, and otherwise the chosen site does. |
//! | reduced | `)` | `)(` | `(` | The chosen site loses i. It starts a run of neighbours that hold i, whose last site gains i + 1. |
//! | square root | `))` | `)(` | `((` | The chosen site gains i + 1, or if it holds both already, loses i. |
//!
//! The star crystal is the set-valued rule on the letters of a pair. For example, the cells 1, 12 of one row
//! give `)` and `()`. So f₁ chooses the first cell, takes the 1 from the second, and leaves 12, 2.
//!
//! The operator eᵢ is the mirror image: the sites are read backwards, and i and i + 1 change roles. In a
//! reverse tableau, i + 1 comes before i, so there it is fᵢ that reads backwards.
//!
//! The cost is in proportion to the number of sites that hold i or i + 1.

use super::tokens::{Token, with_labels};
use crate::hecke::Order;

/// An operator, as the label that it takes away and the label that it puts in.
#[derive(Clone, Copy)]
pub struct CrystalOperator {
    old: u32,
    new: u32,
}

impl CrystalOperator {
    pub fn f(i: u32) -> Self {
        Self { old: i, new: i + 1 }
    }

    pub fn e(i: u32) -> Self {
        Self { old: i + 1, new: i }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BracketRule {
    SetValued,
    Reduced,
    SquareRoot,
}

/// Which of an operator's two labels a site holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Holding {
    Old,
    Both,
    New,
}

#[derive(Clone, Copy)]
pub(super) struct Site {
    place: u32,
    holds: Holding,
}

impl Site {
    fn is_beside(self, other: Self) -> bool {
        self.place.abs_diff(other.place) == 1
    }
}

/// What an operator does to a list of tokens.
#[derive(Clone, Copy)]
pub(super) struct TokenChange {
    lost: Option<Token>,
    gained: Option<Token>,
}

impl TokenChange {
    /// Replaces `changed` with the tokens after the change, sorted.
    #[inline]
    pub fn apply(self, tokens: &[Token], changed: &mut Vec<Token>) {
        changed.clear();
        changed.reserve(tokens.len() + 1);
        let mut waiting = self.gained;
        for &token in tokens {
            if let Some(gained) = waiting.take_if(|gained| *gained < token) {
                changed.push(gained);
            }
            if Some(token) != self.lost {
                changed.push(token);
            }
        }
        changed.extend(waiting);
    }
}

/// Replaces `sites` with those that hold a label of the operator, by increasing place.
fn list_sites(tokens: &[Token], operator: CrystalOperator, sites: &mut Vec<Site>) {
    let [lower, higher] = with_labels(tokens, operator.old.min(operator.new));
    let [old, new] = if operator.old < operator.new { [lower, higher] } else { [higher, lower] };
    let mut new_places = new.iter().map(|token| token.place()).peekable();
    sites.clear();
    for place in old.iter().map(|token| token.place()) {
        while let Some(earlier) = new_places.next_if(|&other| other < place) {
            sites.push(Site { place: earlier, holds: Holding::New });
        }
        let has_both = new_places.next_if_eq(&place).is_some();
        sites.push(Site { place, holds: if has_both { Holding::Both } else { Holding::Old } });
    }
    for place in new_places {
        sites.push(Site { place, holds: Holding::New });
    }
}

impl BracketRule {
    /// The number of `)` that a site starts with, and the number of `(` that follow. The brackets `()` match
    /// each other, and so count as none.
    fn brackets(self, holds: Holding) -> (usize, usize) {
        match (self, holds) {
            (Self::SetValued | Self::Reduced, Holding::Old) => (1, 0),
            (Self::SetValued | Self::Reduced, Holding::New) => (0, 1),
            (Self::SetValued, Holding::Both) => (0, 0),
            (Self::Reduced | Self::SquareRoot, Holding::Both) => (1, 1),
            (Self::SquareRoot, Holding::Old) => (2, 0),
            (Self::SquareRoot, Holding::New) => (0, 2),
        }
    }

    /// The index of the site that has the last unmatched `)`.
    fn choose(self, sites: &[Site]) -> Option<usize> {
        let mut chosen = None;
        let mut open = 0;
        for (index, site) in sites.iter().enumerate() {
            let (closing, opening) = self.brackets(site.holds);
            if closing > open {
                chosen = Some(index);
            }
            open = open.saturating_sub(closing) + opening;
        }
        chosen
    }

    /// What an operator does, or `None` if it gives 0. `order` is that of the labels in a tableau, and
    /// increasing for a pair. `sites` is scratch space.
    pub fn change(
        self,
        tokens: &[Token],
        operator: CrystalOperator,
        order: Order,
        sites: &mut Vec<Site>,
    ) -> Option<TokenChange> {
        list_sites(tokens, operator, sites);
        // The reading order is by decreasing place, so the list as it stands reads backwards.
        if order.precedes(operator.old, operator.new) {
            sites.reverse();
        }
        let onwards = &sites[self.choose(sites)?..];
        let chosen = onwards[0];
        let (loser, gainer) = match self {
            Self::SetValued => match onwards.get(1) {
                Some(&next) if next.is_beside(chosen) && next.holds == Holding::Both => {
                    (Some(next), Some(chosen))
                }
                _ => (Some(chosen), Some(chosen)),
            },
            Self::Reduced => {
                let goes_on =
                    |two: &&[Site]| two[1].is_beside(two[0]) && two[1].holds != Holding::New;
                let last_of_run = onwards[onwards.windows(2).take_while(goes_on).count()];
                (Some(chosen), Some(last_of_run))
            }
            Self::SquareRoot if chosen.holds == Holding::Both => (Some(chosen), None),
            Self::SquareRoot => (None, Some(chosen)),
        };
        Some(TokenChange {
            lost: loser.map(|site| Token::new(operator.old, site.place)),
            gained: gainer.map(|site| Token::new(operator.new, site.place)),
        })
    }
}
