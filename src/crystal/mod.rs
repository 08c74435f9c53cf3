//! Crystals on set-valued tableaux and on compatible pairs.
//!
//! The operator fᵢ lowers the weight by turning an i into an i + 1, and eᵢ undoes fᵢ. Either may give 0,
//! which is `None` here. In a square-root crystal, that change takes two steps.
//!
//! | file | job |
//! |---|---|
//! | `brackets` | the one rule behind all the operators |
//! | `tokens` | tableaux and pairs in the form that the rule reads, and back |
//! | `graph` | a connected component |
//! | `uncrowding` | the map from set-valued to semistandard tableaux that commutes with the operators |

mod brackets;
mod graph;
mod tokens;
mod uncrowding;

pub use brackets::CrystalOperator;
pub use graph::{Component, CrystalEdge};
pub use uncrowding::{crowd, uncrowd};

use crate::control::Control;
use crate::error::{Error, Result, reject};
use crate::hecke::{CompatiblePair, first_absorbed, product_avoids_321};
use crate::insertion::{Kind, Variant, rsk, rsk_inverse};
use crate::limits::check_length;
use crate::tableau::{SetValuedTableau, StrictTableau};
use brackets::BracketRule;
use std::str::FromStr;
use tokens::{CellNumbering, Frame, Token, tokens_of_pair};

/// What the Python argument `crystal=` selects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crystal {
    /// On tableaux (Monical, Pechenik and Scrimshaw).
    SetValued,
    /// On tableaux (Yu; Marberg and Tong), and on pairs (Marberg, Tong and Yu).
    SquareRoot,
    /// On reduced pairs (Morse and Schilling).
    Reduced,
    /// On the pairs whose permutation avoids 321 (Morse, Pan, Poh and Schilling).
    Star,
    /// On pairs: insert, act on Q in the set-valued crystal, and undo the insertion with the same P.
    PulledBack(Kind),
}

impl FromStr for Crystal {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name {
            "set-valued" => Self::SetValued,
            "square-root" => Self::SquareRoot,
            "reduced" => Self::Reduced,
            "star" => Self::Star,
            _ => match name.parse() {
                Ok(kind) => Self::PulledBack(kind),
                Err(_) => reject!(
                    "crystal must be {OF_TABLEAUX} for a tableau, and {OF_PAIRS} for a pair, not '{name:.40}'"
                ),
            },
        })
    }
}

const OF_TABLEAUX: &str = "'set-valued' or 'square-root'";
const OF_PAIRS: &str = "'reduced', 'star', 'square-root', 'DS', 'IR', 'IS' or 'DR'";

impl Crystal {
    pub fn name(self) -> &'static str {
        match self {
            Self::SetValued => "set-valued",
            Self::SquareRoot => "square-root",
            Self::Reduced => "reduced",
            Self::Star => "star",
            Self::PulledBack(kind) => kind.name(),
        }
    }
}

/// An element of a crystal.
pub enum Vertex {
    Tableau(SetValuedTableau),
    Pair(CompatiblePair),
}

impl Vertex {
    /// The number of entries or letters.
    pub fn size(&self) -> usize {
        match self {
            Self::Tableau(tableau) => tableau.sets().items().len(),
            Self::Pair(pair) => pair.word().len(),
        }
    }
}

/// A vertex that is known to lie in its crystal, in the form that the operators work on.
pub struct Located {
    crystal: Crystal,
    rule: BracketRule,
    frame: Frame,
    tokens: Vec<Token>,
    /// If the tokens are those of the Q of a pair: its P.
    p: Option<StrictTableau>,
}

impl Located {
    /// Without a crystal, a tableau is in the set-valued one.
    pub fn tableau(
        tableau: &SetValuedTableau,
        crystal: Option<Crystal>,
        control: &Control,
    ) -> Result<Self> {
        let crystal = crystal.unwrap_or(Crystal::SetValued);
        let rule = match crystal {
            Crystal::SetValued => BracketRule::SetValued,
            Crystal::SquareRoot => BracketRule::SquareRoot,
            _ => reject!(
                "the crystal '{}' is on compatible pairs; for a tableau, crystal must be {OF_TABLEAUX}",
                crystal.name()
            ),
        };
        let (cells, tokens) = CellNumbering::of(tableau, control)?;
        Ok(Self { crystal, rule, frame: Frame::Tableau(cells), tokens, p: None })
    }

    pub fn pair(
        pair: &CompatiblePair,
        crystal: Option<Crystal>,
        control: &Control,
    ) -> Result<Self> {
        let Some(crystal) = crystal else {
            reject!("a compatible pair has no default crystal; give crystal={OF_PAIRS}");
        };
        let word = pair.word();
        let rule = match crystal {
            Crystal::SetValued => reject!(
                "the crystal 'set-valued' is on tableaux; for a compatible pair, crystal must be {OF_PAIRS}"
            ),
            Crystal::SquareRoot => BracketRule::SquareRoot,
            Crystal::Reduced => match first_absorbed(word) {
                None => BracketRule::Reduced,
                Some(index) => reject!(
                    "the crystal 'reduced' needs a reduced word, but the letter {} at position {} is absorbed",
                    word[index],
                    index + 1
                ),
            },
            Crystal::Star if product_avoids_321(word) => BracketRule::SetValued,
            Crystal::Star => reject!(
                "the crystal 'star' needs a permutation that avoids 321, but that of this pair contains 321"
            ),
            Crystal::PulledBack(kind) => {
                let (p, q) = rsk(pair.clone(), kind, Variant::Bijection, control)?;
                let of_q = Self::tableau(&q, Some(Crystal::SetValued), control)?;
                return Ok(Self { crystal, p: Some(p), ..of_q });
            }
        };
        let tokens = tokens_of_pair(pair).collect();
        Ok(Self { crystal, rule, frame: Frame::Pair, tokens, p: None })
    }

    pub fn crystal(&self) -> Crystal {
        self.crystal
    }

    /// The result of an operator, or `None` for 0.
    pub fn apply(&self, operator: CrystalOperator, control: &Control) -> Result<Option<Vertex>> {
        let order = self.frame.order();
        let change = self.rule.change(&self.tokens, operator, order, &mut Vec::new());
        let Some(change) = change else { return Ok(None) };
        let mut changed = Vec::new();
        change.apply(&self.tokens, &mut changed);
        check_length(changed.len())?;
        match (self.frame.vertex(&changed), &self.p) {
            (Vertex::Tableau(q), Some(p)) => {
                Ok(Some(Vertex::Pair(rsk_inverse(p, &q, Variant::Bijection, control)?)))
            }
            (vertex, _) => Ok(Some(vertex)),
        }
    }
}
