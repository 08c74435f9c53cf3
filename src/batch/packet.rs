//! The results for a run of consecutive words, packed.

use super::lanes::Job;
use super::layout::Renaming;
use super::sliced::Sliced;
use super::{Kernel, Words};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, check_compatible};
use crate::insertion::bits::LANDING_BIAS;
use crate::insertion::{Kind, Scheme, assemble, extract_word, insert_word};
use crate::storage::{Packed, Ragged};
use crate::tableau::{SetValuedTableau, StrictTableau};
use std::ops::Range;

/// One list for each word.
pub(super) struct Lists {
    lengths: Packed,
    items: Packed,
}

impl Lists {
    fn new(lists: &Ragged) -> Self {
        Self {
            lengths: Packed::new(&lists.lengths().collect::<Vec<_>>()),
            items: Packed::new(lists.items()),
        }
    }

    fn get(&self, index: usize) -> Vec<u32> {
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

/// The tableaux P of several words: for each, the lengths of its lines and their entries.
#[derive(Default)]
pub(super) struct Tableaux {
    pub shapes: Ragged,
    pub entries: Ragged,
}

impl Tableaux {
    pub fn lines(&self, index: usize) -> Ragged {
        Ragged::from_lengths(self.entries[index].to_vec(), self.shapes[index].iter().copied())
    }
}

#[derive(Default)]
pub(super) struct Scratch {
    words: Ragged,
    labels: Ragged,
    tableaux: Tableaux,
}

pub(super) enum Packet {
    /// With its extent.
    Sliced(Sliced, (usize, usize)),
    Listed(Listed),
}

pub(super) struct Listed {
    /// In the order of insertion.
    landings: Lists,
    /// In the order of the word; `None` stands for n, …, 2, 1.
    pub labels: Option<Lists>,
    pub shapes: Lists,
    entries: Lists,
    /// The most lines of any tableau, and the longest line.
    extent: (usize, usize),
}

impl Listed {
    pub fn insert(
        source: &dyn Words,
        label_source: Option<&dyn Words>,
        range: Range<usize>,
        scheme: Scheme,
        kernel: Kernel,
        scratch: &mut Scratch,
        control: &Control,
    ) -> Result<Self> {
        let Scratch { words, labels, tableaux } = scratch;
        for lists in [&mut *words, labels, &mut tableaux.shapes, &mut tableaux.entries] {
            lists.clear();
        }
        let mut pace = control.pace();
        for (local, index) in range.enumerate() {
            let mut read = || {
                words.push_with(|out| source.read(index, "letter", out))?;
                let Some(label_source) = label_source else { return Ok(()) };
                labels.push_with(|out| label_source.read(index, "label", out))?;
                check_compatible(&words[local], &labels[local])
            };
            read().map_err(|error| error.within(format_args!("words[{index}]")))?;
            scheme.reorder(words.list_mut(local));
            pace.step(words[local].len())?;
        }
        if let Some(renaming) = Renaming::for_vectors(words, words, scheme.order, kernel) {
            renaming.apply(words, Alphabet::to_symbols);
            let (rule, span, pace) = (scheme.rule, renaming.span, &mut pace);
            renaming.run::<true>(kernel, Job { rule, span, words, tableaux, pace })?;
            renaming.apply(&mut tableaux.entries, Alphabet::to_letters);
        } else {
            for index in 0..words.len() {
                let lines = insert_word(scheme, words.list_mut(index), &mut pace)?;
                tableaux.shapes.push(lines.lengths());
                tableaux.entries.push_slice(lines.items());
            }
        }
        Ok(Self::new(words, label_source.map(|_| &*labels), tableaux))
    }

    pub fn new(landings: &Ragged, labels: Option<&Ragged>, tableaux: &Tableaux) -> Self {
        let most = |numbers: &mut dyn Iterator<Item = u32>| numbers.max().unwrap_or(0) as usize;
        let first_lines = &mut tableaux.shapes.iter().filter_map(|shape| shape.first().copied());
        Self {
            landings: Lists::new(landings),
            labels: labels.map(Lists::new),
            shapes: Lists::new(&tableaux.shapes),
            entries: Lists::new(&tableaux.entries),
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

    /// About the number of letters.
    pub fn size(&self) -> usize {
        match self {
            Self::Sliced(sliced, _) => sliced.count * sliced.landings.length(),
            Self::Listed(listed) => listed.landings.size(),
        }
    }

    pub fn labels(&self) -> Option<&Lists> {
        if let Self::Listed(listed) = self { listed.labels.as_ref() } else { None }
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

    pub fn tableaux(&self) -> Tableaux {
        match self {
            Self::Sliced(sliced, _) => {
                let mut tableaux = sliced.tableaux();
                sliced.alphabet.to_letters(tableaux.entries.items_mut());
                tableaux
            }
            Self::Listed(listed) => {
                Tableaux { shapes: listed.shapes.unpack(), entries: listed.entries.unpack() }
            }
        }
    }

    /// The words, in the order of insertion, by undoing every insertion.
    pub fn extract(&self, scheme: Scheme, kernel: Kernel, control: &Control) -> Result<Ragged> {
        let (mut words, mut tableaux, mut pace) =
            (self.landings(scheme), self.tableaux(), control.pace());
        if let Some(renaming) =
            Renaming::for_vectors(&tableaux.entries, &words, scheme.order, kernel)
        {
            renaming.apply(&mut tableaux.entries, Alphabet::to_symbols);
            let (rule, span, tableaux, pace) =
                (scheme.rule, renaming.span, &mut tableaux, &mut pace);
            renaming.run::<false>(kernel, Job { rule, span, words: &mut words, tableaux, pace })?;
            renaming.apply(&mut words, Alphabet::to_letters);
        } else {
            for index in 0..words.len() {
                extract_word(scheme, &tableaux.lines(index), words.list_mut(index), &mut pace)?;
            }
        }
        Ok(words)
    }

    pub fn pair(&self, index: usize, kind: Kind) -> (StrictTableau, SetValuedTableau) {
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
        let mut labels = self.labels().map_or_else(default_labels, |labels| labels.get(index));
        kind.scheme().reorder(&mut labels);
        assemble(kind.scheme(), lines, &landings, &labels, kind.q)
    }
}
