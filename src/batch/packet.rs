//! The results for one packet of words, in either of two forms.
//!
//! Words that went from bytes into slices stay there, as turning them into lists would cost more
//! than the insertion did. All others are kept as lists, in the narrowest integers that hold them.

use super::group::ListedTableaux;
use super::slices::Sliced;
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::{Kind, Scheme, assemble};
use crate::storage::{Packed, Ragged};
use crate::tableau::{SetValuedTableau, StrictTableau};

/// One list for each word.
pub struct PackedLists {
    lengths: Packed,
    items: Packed,
}

impl PackedLists {
    pub fn new(lists: &Ragged) -> Self {
        Self {
            lengths: Packed::new(&lists.lengths().collect::<Vec<_>>()),
            items: Packed::new(lists.items()),
        }
    }

    pub fn get(&self, index: usize) -> Vec<u32> {
        let lengths = self.lengths.slice(0..index + 1);
        let end = lengths.iter().map(|&length| length as usize).sum();
        self.items.slice(end - lengths[index] as usize..end)
    }

    pub fn size(&self) -> usize {
        self.items.count()
    }

    pub fn lengths(&self) -> Vec<u32> {
        self.lengths.unpack()
    }

    pub fn unpack(&self) -> Ragged {
        Ragged::from_lengths(self.items.unpack(), self.lengths())
    }
}

pub enum Packet {
    /// With the most lines of any tableau, and the longest line.
    Sliced(Sliced, (usize, usize)),
    Listed(Listed),
}

pub struct Listed {
    /// In the order of insertion.
    landings: PackedLists,
    pub shapes: PackedLists,
    entries: PackedLists,
    /// The most lines of any tableau, and the longest line.
    extent: (usize, usize),
}

impl Listed {
    pub fn new(landings: &Ragged, tableaux: &ListedTableaux) -> Self {
        let most = |numbers: &mut dyn Iterator<Item = u32>| numbers.max().unwrap_or(0) as usize;
        let first_lines = &mut tableaux.shapes.iter().filter_map(|shape| shape.first().copied());
        Self {
            landings: PackedLists::new(landings),
            shapes: PackedLists::new(&tableaux.shapes),
            entries: PackedLists::new(&tableaux.entries),
            extent: (most(&mut tableaux.shapes.lengths()), most(first_lines)),
        }
    }
}

impl Packet {
    /// The most lines of any tableau, and the longest line.
    pub fn extent(&self) -> (usize, usize) {
        match self {
            Self::Sliced(_, extent) | Self::Listed(Listed { extent, .. }) => *extent,
        }
    }

    pub fn largest_letter(&self) -> u32 {
        match self {
            Self::Sliced(sliced, _) => sliced.largest_letter(),
            Self::Listed(listed) => listed.entries.items.unpack().into_iter().max().unwrap_or(0),
        }
    }

    /// About the number of letters.
    pub fn size(&self) -> usize {
        match self {
            Self::Sliced(sliced, _) => sliced.count * sliced.landings.length(),
            Self::Listed(listed) => listed.landings.size(),
        }
    }

    /// In the order of insertion.
    pub fn landings(&self, scheme: Scheme) -> Ragged {
        match self {
            Self::Sliced(sliced, _) => {
                let mut all = sliced.landings.lists(sliced.count, LANDING_BIAS);
                (0..sliced.count).for_each(|index| scheme.reorder(all.list_mut(index)));
                all
            }
            Self::Listed(listed) => listed.landings.unpack(),
        }
    }

    pub fn word_lengths(&self) -> Vec<u32> {
        match self {
            Self::Sliced(sliced, _) => sliced.landings.list_lengths(sliced.count),
            Self::Listed(listed) => listed.landings.lengths(),
        }
    }

    pub fn tableaux(&self) -> ListedTableaux {
        match self {
            Self::Sliced(sliced, _) => {
                let mut tableaux = sliced.tableaux();
                sliced.alphabet.to_letters(tableaux.entries.items_mut());
                tableaux
            }
            Self::Listed(listed) => {
                ListedTableaux { shapes: listed.shapes.unpack(), entries: listed.entries.unpack() }
            }
        }
    }

    /// `labels` are in the order of the word, and `None` stands for n, …, 2, 1.
    pub fn pair(
        &self,
        index: usize,
        labels: Option<Vec<u32>>,
        kind: Kind,
    ) -> (StrictTableau, SetValuedTableau) {
        let (landings, lines) = match self {
            Self::Sliced(sliced, _) => {
                let mut landings = sliced.landings.list(index, LANDING_BIAS);
                kind.scheme().reorder(&mut landings);
                (landings, sliced.lines_of(index))
            }
            Self::Listed(Listed { landings, entries, shapes, .. }) => {
                (landings.get(index), Ragged::from_lengths(entries.get(index), shapes.get(index)))
            }
        };
        let default_labels = || (1..=landings.len() as u32).rev().collect();
        let mut labels = labels.unwrap_or_else(default_labels);
        kind.scheme().reorder(&mut labels);
        assemble(kind.scheme(), lines, &landings, &labels, kind.q)
    }
}
