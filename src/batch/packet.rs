//! The results for a run of consecutive words, packed.

use super::bytes::BytePacket;
use super::lanes::{InLanes, Job};
use super::sliced::Sliced;
use super::{Kernel, Words};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, check_compatible};
use crate::insertion::bits::MAX_SPAN;
use crate::insertion::slices;
use crate::insertion::{Kind, Scheme, assemble, extract_word, insert_word};
use crate::storage::{Packed, Ragged};
use crate::tableau::{SetValuedTableau, StrictTableau};
use std::ops::Range;

/// With fewer words than this, most lanes would idle.
pub const WORDS_WORTH_LANES: usize = 4;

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
    Bytes(BytePacket),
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
        if let Some(renaming) = Renaming::for_vectors(words, words, scheme, kernel) {
            renaming.apply(words, Alphabet::to_symbols);
            let (rule, span, pace) = (scheme.rule, renaming.span(), &mut pace);
            renaming.run::<true>(kernel, Job { rule, span, words, tableaux, pace })?;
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
}

impl Packet {
    /// The most lines of any tableau, and the longest line.
    pub fn extent(&self) -> (usize, usize) {
        match self {
            Self::Bytes(bytes) => bytes.extent,
            Self::Listed(listed) => listed.extent,
        }
    }

    /// About the number of letters.
    pub fn size(&self) -> usize {
        match self {
            Self::Bytes(bytes) => bytes.size(),
            Self::Listed(listed) => listed.landings.size(),
        }
    }

    pub fn labels(&self) -> Option<&Lists> {
        if let Self::Listed(listed) = self { listed.labels.as_ref() } else { None }
    }

    /// In the order of insertion.
    pub fn landings(&self, scheme: Scheme) -> Ragged {
        match self {
            Self::Bytes(bytes) => {
                let mut all = Ragged::with_capacity(bytes.count(), bytes.size());
                (0..bytes.count())
                    .for_each(|index| all.push_with(|out| bytes.read_landings(index, scheme, out)));
                all
            }
            Self::Listed(listed) => listed.landings.unpack(),
        }
    }

    pub fn word_lengths(&self) -> Vec<u32> {
        match self {
            Self::Bytes(bytes) => {
                (0..bytes.count()).map(|index| bytes.word(index).len() as u32).collect()
            }
            Self::Listed(listed) => listed.landings.lengths(),
        }
    }

    pub fn tableaux(&self, scheme: Scheme) -> Tableaux {
        match self {
            Self::Bytes(bytes) => bytes.tableaux(scheme.order),
            Self::Listed(listed) => {
                Tableaux { shapes: listed.shapes.unpack(), entries: listed.entries.unpack() }
            }
        }
    }

    /// The words, in the order of insertion, by undoing every insertion.
    pub fn extract(&self, scheme: Scheme, kernel: Kernel, control: &Control) -> Result<Ragged> {
        let (mut words, mut tableaux, mut pace) =
            (self.landings(scheme), self.tableaux(scheme), control.pace());
        if let Some(renaming) = Renaming::for_vectors(&tableaux.entries, &words, scheme, kernel) {
            renaming.apply(&mut tableaux.entries, Alphabet::to_symbols);
            let (rule, span, tableaux, pace) =
                (scheme.rule, renaming.span(), &mut tableaux, &mut pace);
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
            Self::Bytes(bytes) => {
                let mut landings = Vec::new();
                bytes.read_landings(index, kind.scheme(), &mut landings);
                (landings, bytes.lines(index, kind.p))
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

/// One alphabet for all the words of a packet, or one for each.
struct Renaming(Vec<Alphabet>, Layout);

#[derive(Clone, Copy)]
enum Layout {
    Lanes,
    Slices,
}

impl Layout {
    /// `None` if one word at a time is faster.
    ///
    /// A step of slices sweeps every symbol of every row, however few of the words are still going.
    fn best(span: u32, words: &Ragged) -> Option<Self> {
        let going = words.items().len() / words.lengths().max().unwrap_or(0).max(1) as usize;
        let going = going / words.len().div_ceil(256);
        match span {
            ..=32 => Some(Self::Lanes),
            33..=MAX_SPAN => {
                Some(if going >= 200 && span >= 40 { Self::Slices } else { Self::Lanes })
            }
            ..=slices::MAX_SPAN if 5 * going >= 3 * span as usize + 32 => Some(Self::Slices),
            _ => None,
        }
    }
}

impl Renaming {
    /// `None` if the `words`, whose letters are in `lists`, are to go one at a time.
    fn for_vectors(lists: &Ragged, words: &Ragged, scheme: Scheme, kernel: Kernel) -> Option<Self> {
        if kernel == Kernel::Scalar || lists.len() < WORDS_WORTH_LANES {
            return None;
        }
        let shared = Alphabet::shifted_within(lists.items(), scheme.order, slices::MAX_SPAN);
        // Short words have far fewer symbols of their own.
        let is_tight = |shared: &Alphabet| {
            shared.span() <= MAX_SPAN || shared.span() as usize * lists.len() <= lists.items().len()
        };
        let alphabets = match shared.filter(is_tight) {
            Some(shared) => vec![shared],
            None => {
                let own = lists.iter().map(|letters| Alphabet::new(letters, scheme.order));
                own.map(|own| {
                    (own.span() <= MAX_SPAN.max(2 * lists.len().min(256) as u32)).then_some(own)
                })
                .collect::<Option<_>>()?
            }
        };
        let layout = Layout::best(alphabets.iter().map(Alphabet::span).max().unwrap_or(0), words)?;
        Some(Self(alphabets, layout))
    }

    fn run<const IS_INSERTION: bool>(&self, kernel: Kernel, job: Job) -> Result<()> {
        match self.1 {
            Layout::Lanes => kernel.run(InLanes::<IS_INSERTION>(job)),
            Layout::Slices => kernel.run(Sliced::<IS_INSERTION>(job)),
        }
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
