//! The results for one packet of words, in either of two forms.
//!
//! If the words went straight from rows of bytes into slices, the results usually stay in slices, as
//! turning them into lists would cost more than the insertion did. All other results are kept as
//! lists, in the narrowest integers that hold them.

use super::group::ListedTableaux;
use super::slices::{AnySliced, with_sliced};
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::{Kind, LineExtent, Scheme, assemble};
use crate::storage::{Packed, Ragged};
use crate::tableau::{SetValuedTableau, StrictTableau};

/// One list of numbers for each word, in the narrowest integers that hold them.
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

    /// The number of items in all the lists.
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

/// P and the landings of each word of a packet.
pub enum Packet {
    Sliced(AnySliced, LineExtent),
    Listed(Listed),
}

pub struct Listed {
    /// The packed landings, in the order of insertion.
    landings: PackedLists,
    /// The lengths of the lines of each P.
    pub shapes: PackedLists,
    /// The letters of each P, line by line.
    entries: PackedLists,
    extent: LineExtent,
}

impl Listed {
    pub fn new(landings: &Ragged, tableaux: &ListedTableaux) -> Self {
        let lines = tableaux.shapes.lengths().max().unwrap_or(0) as usize;
        let first_lengths = tableaux.shapes.iter().filter_map(|shape| shape.first().copied());
        let longest = first_lengths.max().unwrap_or(0) as usize;
        Self {
            landings: PackedLists::new(landings),
            shapes: PackedLists::new(&tableaux.shapes),
            entries: PackedLists::new(&tableaux.entries),
            extent: LineExtent { lines, longest },
        }
    }
}

impl Packet {
    /// Keeps the slices, unless lists take less memory. The words have `size` letters in all.
    pub fn of_slices(any: AnySliced, size: usize, scheme: Scheme) -> Self {
        let is_smaller_as_lists = with_sliced!(&any, sliced => sliced.is_smaller_as_lists(size));
        let extent = with_sliced!(&any, sliced => sliced.extent());
        let packet = Self::Sliced(any, extent);
        if !is_smaller_as_lists && fast_path!("stay-sliced") {
            return packet;
        }
        Self::Listed(Listed::new(&packet.landings(scheme), &packet.tableaux()))
    }

    pub fn extent(&self) -> LineExtent {
        match self {
            Self::Sliced(_, extent) => *extent,
            Self::Listed(listed) => listed.extent,
        }
    }

    pub fn largest_letter(&self) -> u32 {
        match self {
            Self::Sliced(any, _) => with_sliced!(any, sliced => sliced.largest_letter()),
            Self::Listed(listed) => listed.entries.items.unpack().into_iter().max().unwrap_or(0),
        }
    }

    /// The number of letters in all the words. In slices, the padding of short words counts too.
    pub fn size(&self) -> usize {
        match self {
            Self::Sliced(any, _) => {
                with_sliced!(any, sliced => sliced.count * sliced.landings.length())
            }
            Self::Listed(listed) => listed.landings.size(),
        }
    }

    /// The packed landings of each word, in the order of insertion.
    pub fn landings(&self, scheme: Scheme) -> Ragged {
        match self {
            Self::Sliced(any, _) => with_sliced!(any, sliced => {
                let mut all = sliced.landings.lists(sliced.count, LANDING_BIAS, sliced.kernel);
                for index in 0..sliced.count {
                    scheme.reorder(all.list_mut(index));
                }
                all
            }),
            Self::Listed(listed) => listed.landings.unpack(),
        }
    }

    pub fn word_lengths(&self) -> Vec<u32> {
        match self {
            Self::Sliced(any, _) => {
                with_sliced!(any, sliced => sliced.landings.list_lengths(sliced.count))
            }
            Self::Listed(listed) => listed.landings.lengths(),
        }
    }

    /// Every P, in letters.
    pub fn tableaux(&self) -> ListedTableaux {
        match self {
            Self::Sliced(any, _) => with_sliced!(any, sliced => {
                let mut tableaux = sliced.tableaux();
                sliced.alphabet.to_letters(tableaux.entries.items_mut());
                tableaux
            }),
            Self::Listed(listed) => {
                ListedTableaux { shapes: listed.shapes.unpack(), entries: listed.entries.unpack() }
            }
        }
    }

    /// The packed landings of one word, in the order of insertion.
    pub fn landings_of(&self, index: usize, scheme: Scheme) -> Vec<u32> {
        match self {
            Self::Sliced(any, _) => with_sliced!(any, sliced => {
                let mut landings = sliced.landings.list(index, LANDING_BIAS);
                scheme.reorder(&mut landings);
                landings
            }),
            Self::Listed(listed) => listed.landings.get(index),
        }
    }

    /// The lines of the P of one word, in letters.
    pub fn lines_of(&self, index: usize) -> Ragged {
        match self {
            Self::Sliced(any, _) => with_sliced!(any, sliced => sliced.lines_of(index)),
            Self::Listed(listed) => {
                Ragged::from_lengths(listed.entries.get(index), listed.shapes.get(index))
            }
        }
    }

    /// P and Q of word `index` of this packet. The `labels` are in the order of the word, and `None`
    /// stands for n, …, 2, 1.
    pub fn pair(
        &self,
        index: usize,
        labels: Option<Vec<u32>>,
        kind: Kind,
    ) -> (StrictTableau, SetValuedTableau) {
        let scheme = kind.scheme();
        let landings = self.landings_of(index, scheme);
        let lines = self.lines_of(index);
        let mut labels = match labels {
            Some(labels) => labels,
            None => (1..=landings.len() as u32).rev().collect(),
        };
        scheme.reorder(&mut labels);
        assemble(scheme, lines, &landings, &labels, kind.q)
    }
}
