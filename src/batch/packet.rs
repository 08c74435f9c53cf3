//! The results for a run of consecutive words, packed.

use super::lanes::Job;
use super::{Kernel, Words};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, check_compatible};
use crate::insertion::bits::MAX_SPAN;
use crate::insertion::{Kind, Scheme, assemble, extract_word, insert_word};
use crate::storage::{Packed, Ragged};
use crate::tableau::{SetValuedTableau, StrictTableau};
use std::ops::Range;

/// With fewer words than this, most lanes would idle.
const WORDS_WORTH_LANES: usize = 4;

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

pub(super) struct Packet {
    /// In the order of insertion.
    pub landings: Lists,
    /// In the order of the word; `None` stands for n, …, 2, 1.
    pub labels: Option<Lists>,
    pub shapes: Lists,
    entries: Lists,
    /// The most lines of any tableau, and the longest line.
    pub extent: (usize, usize),
}

impl Packet {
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
        if let Some(renaming) = Renaming::for_lanes(words, scheme, kernel) {
            renaming.apply(words, Alphabet::to_symbols);
            let (rule, span, pace) = (scheme.rule, renaming.span(), &mut pace);
            kernel.run::<true>(Job { rule, span, words, tableaux, pace })?;
            renaming.apply(&mut tableaux.entries, Alphabet::to_letters);
        } else {
            for index in 0..words.len() {
                let lines = insert_word(scheme, words.list_mut(index), &mut pace)?;
                tableaux.shapes.push(lines.lengths());
                tableaux.entries.push_slice(lines.items());
            }
        }
        let most = |numbers: &mut dyn Iterator<Item = u32>| numbers.max().unwrap_or(0) as usize;
        let first_lines = &mut tableaux.shapes.iter().filter_map(|shape| shape.first().copied());
        Ok(Self {
            landings: Lists::new(words),
            labels: label_source.map(|_| Lists::new(labels)),
            shapes: Lists::new(&tableaux.shapes),
            entries: Lists::new(&tableaux.entries),
            extent: (most(&mut tableaux.shapes.lengths()), most(first_lines)),
        })
    }

    pub fn tableaux(&self) -> Tableaux {
        Tableaux { shapes: self.shapes.unpack(), entries: self.entries.unpack() }
    }

    /// The words, in the order of insertion, by undoing every insertion.
    pub fn extract(&self, scheme: Scheme, kernel: Kernel, control: &Control) -> Result<Ragged> {
        let (mut words, mut tableaux, mut pace) =
            (self.landings.unpack(), self.tableaux(), control.pace());
        if let Some(renaming) = Renaming::for_lanes(&tableaux.entries, scheme, kernel) {
            renaming.apply(&mut tableaux.entries, Alphabet::to_symbols);
            let (rule, span, tableaux, pace) =
                (scheme.rule, renaming.span(), &mut tableaux, &mut pace);
            kernel.run::<false>(Job { rule, span, words: &mut words, tableaux, pace })?;
            renaming.apply(&mut words, Alphabet::to_letters);
        } else {
            for index in 0..words.len() {
                extract_word(scheme, &tableaux.lines(index), words.list_mut(index), &mut pace)?;
            }
        }
        Ok(words)
    }

    pub fn pair(&self, index: usize, kind: Kind) -> (StrictTableau, SetValuedTableau) {
        let landings = self.landings.get(index);
        let default_labels = || (1..=landings.len() as u32).rev().collect();
        let mut labels =
            self.labels.as_ref().map_or_else(default_labels, |labels| labels.get(index));
        kind.scheme().reorder(&mut labels);
        let lines = Ragged::from_lengths(self.entries.get(index), self.shapes.get(index));
        assemble(kind.scheme(), lines, &landings, &labels, kind.q)
    }
}

/// One alphabet for all the words of a packet, or one for each.
struct Renaming(Vec<Alphabet>);

impl Renaming {
    /// `None` if the lists are not to go through vector lanes.
    fn for_lanes(lists: &Ragged, scheme: Scheme, kernel: Kernel) -> Option<Self> {
        if kernel == Kernel::Scalar || lists.len() < WORDS_WORTH_LANES {
            return None;
        }
        if let Some(shared) = Alphabet::shifted(lists.items(), scheme.order) {
            return Some(Self(vec![shared]));
        }
        let alphabets = lists.iter().map(|letters| Alphabet::new(letters, scheme.order));
        alphabets
            .map(|alphabet| (alphabet.span() <= MAX_SPAN).then_some(alphabet))
            .collect::<Option<_>>()
            .map(Self)
    }

    fn span(&self) -> u32 {
        self.0.iter().map(Alphabet::span).max().unwrap_or(0)
    }

    fn apply(&self, lists: &mut Ragged, rename: fn(&Alphabet, &mut [u32])) {
        match &self.0[..] {
            [shared] => rename(shared, lists.items_mut()),
            own => own
                .iter()
                .enumerate()
                .for_each(|(index, alphabet)| rename(alphabet, lists.list_mut(index))),
        }
    }
}
