//! One letter into or out of a tableau, by the rules as they are defined.

mod classical;
pub mod row_rule;
mod rows;

pub use rows::{ClassicalPathPoint, PathPoint, Rows};

/// Where an insertion ended: its line, and α, which says whether the shape grew.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Landing {
    pub line: usize,
    pub grew: bool,
}

impl Landing {
    /// The *packed landing*: the one number 2 × line + α, with lines counted from 0. For example, an
    /// insertion that adds a cell to the third line has 5. When a whole word is inserted, each
    /// letter is overwritten with this number.
    #[inline]
    pub fn pack(self) -> u32 {
        let alpha = u32::from(self.grew);
        (self.line as u32) << 1 | alpha
    }

    #[inline]
    pub fn unpack(packed: u32) -> Self {
        Self { line: (packed / 2) as usize, grew: packed % 2 == 1 }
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
    pub fn insert(self, rows: &mut impl Rows, symbol: u32) -> Landing {
        match self {
            Self::RowAnalogue => row_rule::phi(rows, symbol, &mut ()),
            Self::Classical => classical::insert(rows, symbol),
        }
    }

    #[inline(always)]
    pub fn eject(self, rows: &mut impl Rows, landing: Landing) -> u32 {
        match self {
            Self::RowAnalogue => row_rule::psi(rows, landing, &mut ()),
            Self::Classical => classical::eject(rows, landing),
        }
    }
}
