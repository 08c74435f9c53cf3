//! The words of a packet and their tableaux as plain lists, which is how both kernels can take them.

use crate::control::Pace;
use crate::insertion::Rule;
use crate::storage::Ragged;

/// The tableaux P of several words: for each, the lengths of its lines and their entries.
#[derive(Default)]
pub struct ListedTableaux {
    pub shapes: Ragged,
    pub entries: Ragged,
}

impl ListedTableaux {
    /// Adds the tableau with these `lines`.
    pub fn push(&mut self, lines: &Ragged) {
        self.shapes.push(lines.lengths());
        self.entries.push_slice(lines.items());
    }

    /// The lines of the tableau of word `index`.
    pub fn lines(&self, index: usize) -> Ragged {
        Ragged::from_lengths(self.entries[index].to_vec(), self.shapes[index].iter().copied())
    }
}

/// The values of a kernel's parameter `IS_INSERTION`: which way the kernel runs on a [`Group`].
pub const INSERTION: bool = true;
pub const EXTRACTION: bool = false;

/// Work for a kernel. *Insertion* replaces the symbols in `words` with packed landings, and fills
/// `tableaux` with symbols. *Extraction* reads `tableaux`, and replaces the packed landings in `words`
/// with symbols.
pub struct Group<'a, 'b> {
    pub rule: Rule,
    /// All symbols are below this.
    pub span: u32,
    /// In the order of insertion.
    pub words: &'a mut Ragged,
    pub tableaux: &'a mut ListedTableaux,
    pub pace: &'a mut Pace<'b>,
}
