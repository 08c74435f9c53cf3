//! Tableaux and pairs as sorted lists of *tokens*. A token is a label at a place.
//!
//! The operators read the places from the largest, and two places are neighbours if they differ by 1. In a
//! pair, the place is the letter. In a tableau, the cells are numbered by rows from the top, each row from
//! the right, and one number is left out between two rows:
//!
//! ```text
//! 2 1 0
//! 5 4
//! ```
//!
//! So a tableau is read by rows from the bottom, though the operators are defined by columns. Both readings
//! leave the same brackets unmatched, and in the same order. For if a column has i and i + 1 in two cells,
//! their brackets match in either reading, and the other cells with i or i + 1 lie one to a column.

use super::Vertex;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{CompatiblePair, Order};
use crate::insertion::{Variant, rsk_inverse};
use crate::limits::check_length;
use crate::storage::{Ragged, sort_by, to_prefix_sums};
use crate::tableau::{SetValuedTableau, StrictTableau};

/// Tokens sort by decreasing label and then by increasing place, as the letters of a pair stand.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Token(u64);

impl Token {
    pub fn new(label: u32, place: u32) -> Self {
        Self(u64::from(!label) << 32 | u64::from(place))
    }

    pub fn label(self) -> u32 {
        !((self.0 >> 32) as u32)
    }

    pub fn place(self) -> u32 {
        self.0 as u32
    }
}

/// Those of the sorted tokens that have this label.
pub(super) fn with_label(tokens: &[Token], label: u32) -> &[Token] {
    let onwards = &tokens[tokens.partition_point(|token| token.label() > label)..];
    &onwards[..onwards.iter().take_while(|token| token.label() == label).count()]
}

/// What the tokens leave out of a vertex. No operator changes it.
pub(super) enum Frame {
    Pair,
    Tableau {
        shape: Vec<u32>,
        order: Order,
        /// For each place, the index of its cell when the cells are listed row by row.
        cell_at: Vec<u32>,
        /// If the tableau is the Q of a pair, and stands for that pair: its P.
        p: Option<StrictTableau>,
    },
}

impl Frame {
    pub fn of_pair(pair: &CompatiblePair) -> (Self, Vec<Token>) {
        let letters = pair.labels().iter().zip(pair.word());
        (Self::Pair, letters.map(|(&label, &letter)| Token::new(label, letter)).collect())
    }

    pub fn of_tableau(
        tableau: &SetValuedTableau,
        p: Option<StrictTableau>,
        control: &Control,
    ) -> Result<(Self, Vec<Token>)> {
        let shape = tableau.shape().to_vec();
        let sets = tableau.sets();
        let mut tokens = Vec::with_capacity(sets.items().len() + 1);
        let mut cell_at = Vec::with_capacity(sets.len() + shape.len());
        let mut first_of_row = 0;
        for &length in &shape {
            for cell in (first_of_row..first_of_row + length).rev() {
                let place = cell_at.len() as u32;
                tokens.extend(sets[cell as usize].iter().map(|&entry| Token::new(entry, place)));
                cell_at.push(cell);
            }
            // No token has the place between two rows.
            cell_at.push(u32::MAX);
            first_of_row += length;
        }
        sort_by(&mut tokens, Token::cmp, control)?;
        Ok((Self::Tableau { shape, order: tableau.order(), cell_at, p }, tokens))
    }

    pub fn order(&self) -> Order {
        match self {
            Self::Pair => Order::Increasing,
            Self::Tableau { order, .. } => *order,
        }
    }

    /// The vertex of the tokens that operators have left.
    pub fn vertex(&self, tokens: &[Token], control: &Control) -> Result<Vertex> {
        check_length(tokens.len())?;
        let Self::Tableau { shape, order, cell_at, p } = self else {
            let word = tokens.iter().map(|token| token.place()).collect();
            let labels = tokens.iter().map(|token| token.label()).collect();
            return Ok(Vertex::Pair(CompatiblePair::trusted(word, labels)));
        };
        // This is a counting sort by cell. `ends` first holds where each cell starts, and each moves on as
        // its cell is filled.
        let cell_of = |token: &Token| cell_at[token.place() as usize] as usize;
        let mut ends = vec![0; cell_at.len() - shape.len()];
        for token in tokens {
            ends[cell_of(token)] += 1;
        }
        to_prefix_sums(&mut ends);
        let mut entries = vec![0; tokens.len()];
        for token in tokens.iter().rev() {
            let end = &mut ends[cell_of(token)];
            entries[*end] = token.label();
            *end += 1;
        }
        let sets = Ragged::from_ends(entries, ends);
        let tableau = SetValuedTableau::trusted(shape.clone(), sets, *order);
        match p {
            Some(p) => rsk_inverse(p, &tableau, Variant::Bijection, control).map(Vertex::Pair),
            None => Ok(Vertex::Tableau(tableau)),
        }
    }
}
