//! Chooses the way in which a packet is inserted, or taken out again.
//!
//! | the packet has | route | its results are kept as |
//! |---|---|---|
//! | many words of letters below 256 | bytes to slices | slices, unless lists are smaller |
//! | four or more words, and at most 64 symbols | lists to lanes | lists |
//! | up to 512 symbols, and at least a third or a half as many words as symbols | lists to slices | lists |
//! | anything else | one word at a time | lists |
//!
//! The route never changes a result. The thresholds were found by measurement.

use super::group::{EXTRACTION, Group, INSERTION, ListedTableaux};
use super::input::{ByteRows, Gaps, Words, in_item};
use super::lanes::insertion::run_in_lanes;
use super::packet::{Listed, PackedLists, Packet};
use super::slices::{AnySliced, Sliced, SlicedLists, run_in_slices, with_slice_for};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, check_compatible};
use crate::insertion::slices::numbers::digits;
use crate::insertion::{Kind, Scheme, Variant, bits, slices};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use std::ops::Range;

/// With fewer words than this, most lanes would idle.
const WORDS_WORTH_LANES: usize = 4;

/// Whether slices are the fastest way for words of up to `length` letters with `span` symbols. `going`
/// is the average number of words that have not yet ended, over all the positions up to `length`.
///
/// Slices sweep every symbol of a row however few words are going, so more symbols need more words. Up
/// to 64 symbols, slices must beat the lanes. Beyond that, they need only beat one word at a time.
pub fn suits_slices(span: u32, going: usize, length: usize) -> bool {
    let span = span as usize;
    if span <= bits::MAX_SPAN as usize {
        going >= (4 * span + 24).min(192)
    } else if (64..=512).contains(&length) {
        // Inserted one at a time, words of these lengths are the slowest for their size, so slices pay
        // sooner. A shorter word has few enough symbols for the storage `bits`. In a longer word, the
        // fixed cost of starting and ending a path counts for little.
        3 * going >= span
    } else {
        2 * going >= span
    }
}

/// Lists that one thread uses again for each of its packets.
#[derive(Default)]
pub struct Scratch {
    words: Ragged,
    labels: Ragged,
    tableaux: ListedTableaux,
}

/// The settings with which every packet of a batch is inserted or extracted.
pub struct PacketRoute<'a> {
    pub scheme: Scheme,
    pub variant: Variant,
    pub kernel: Kernel,
    pub control: &'a Control<'a>,
}

impl<'a> PacketRoute<'a> {
    pub fn new(kind: Kind, variant: Variant, kernel: Kernel, control: &'a Control) -> Result<Self> {
        Ok(Self { scheme: variant.scheme(kind)?, variant, kernel, control })
    }

    /// Inserts the words in `range`: no more than fit a packet, of at most `width` letters. Returns the packet, and
    /// the labels of its words if any were given. Each word's labels are in the order of that word.
    pub fn insert(
        &self,
        source: &dyn Words,
        label_source: Option<&dyn Words>,
        range: Range<usize>,
        width: usize,
        Scratch { words, labels, tableaux }: &mut Scratch,
    ) -> Result<(Packet, Option<PackedLists>)> {
        // The route through bytes checks only that the letters are valid. If there are labels to check,
        // or the words must be reduced, then the words are first read as lists.
        let is_read_first = label_source.is_some() || self.variant == Variant::EdelmanGreene;
        if is_read_first {
            self.read(source, label_source, range.clone(), words, labels)?;
        }
        let packet = match self.insert_bytes(source, range.clone(), width)? {
            Some(packet) => packet,
            None => {
                if !is_read_first {
                    self.read(source, None, range.clone(), words, labels)?;
                }
                self.insert_lists(words, tableaux)?
            }
        };
        if label_source.is_none() {
            return Ok((packet, None));
        }
        self.check_recordings(&packet, labels, range)?;
        Ok((packet, Some(PackedLists::new(labels))))
    }

    /// Replaces `words` and `labels` with those in `range`, and checks them.
    fn read(
        &self,
        source: &dyn Words,
        label_source: Option<&dyn Words>,
        range: Range<usize>,
        words: &mut Ragged,
        labels: &mut Ragged,
    ) -> Result<()> {
        words.clear();
        labels.clear();
        let mut pace = self.control.pace();
        for (local, index) in range.enumerate() {
            let mut read = || {
                words.push_with(|out| source.read(index, "letter", out))?;
                if let Some(label_source) = label_source {
                    labels.push_with(|out| label_source.read(index, "label", out))?;
                    check_compatible(&words[local], &labels[local])?;
                }
                self.variant.check_word(&words[local])
            };
            read().map_err(in_item("words", index))?;
            pace.step(words[local].len())?;
        }
        Ok(())
    }

    /// Checks that each word's labels make a set-valued Q. That can fail only under the classical row
    /// rule, which may send equal labels to one column.
    fn check_recordings(
        &self,
        packet: &Packet,
        labels: &Ragged,
        range: Range<usize>,
    ) -> Result<()> {
        if self.variant != Variant::HeckeRow {
            return Ok(());
        }
        let landings = packet.landings(self.scheme);
        for (local, index) in range.enumerate() {
            let mut labels = labels[local].to_vec();
            self.scheme.reorder(&mut labels);
            let checked = self.variant.check_recording(&landings[local], &labels, packet.extent());
            checked.map_err(in_item("words", index))?;
        }
        Ok(())
    }

    /// Inserts `words` that have been read as lists. Both `words` and `tableaux` are overwritten.
    fn insert_lists(&self, words: &mut Ragged, tableaux: &mut ListedTableaux) -> Result<Packet> {
        tableaux.shapes.clear();
        tableaux.entries.clear();
        for index in 0..words.len() {
            self.scheme.reorder(words.list_mut(index));
        }
        if let Some(alphabet) = self.alphabet_for_vectors(words.items(), words) {
            alphabet.to_symbols(words.items_mut());
            self.run_in_vectors::<INSERTION>(alphabet.span(), words, tableaux)?;
            alphabet.to_letters(tableaux.entries.items_mut());
        } else {
            let mut pace = self.control.pace();
            for index in 0..words.len() {
                let lines = self.scheme.insert_word(words.list_mut(index), &mut pace)?;
                tableaux.push(&lines);
            }
        }
        Ok(Packet::Listed(Listed::new(words, tableaux)))
    }

    /// The packet with these results, for words of at most `width` letters. It has the form that inserting
    /// the words would have given. The `landings` are in the order of insertion.
    pub fn pack(&self, mut landings: Ragged, mut tableaux: ListedTableaux, width: usize) -> Packet {
        let letters = tableaux.entries.items();
        let least = letters.iter().copied().min().unwrap_or(0);
        let largest = letters.iter().copied().max().unwrap_or(0);
        let alphabet = Alphabet::between(least, largest, self.scheme.order);
        let size = landings.items().len();
        let are_bytes = (1..=u8::MAX.into()).contains(&largest);
        if self.kernel == Kernel::Scalar
            || !are_bytes
            || !suits_slices(alphabet.span(), size / width, width)
        {
            return Packet::Listed(Listed::new(&landings, &tableaux));
        }
        for index in 0..landings.len() {
            self.scheme.reorder(landings.list_mut(index));
        }
        alphabet.to_symbols(tableaux.entries.items_mut());
        let sliced = with_slice_for!(landings.len(), S => {
            AnySliced::from(Sliced::<S>::from_lists(&landings, width, &tableaux, alphabet, self.kernel))
        });
        Packet::of_slices(sliced, size, self.scheme)
    }

    /// The words of a packet, in the order of insertion, by undoing every insertion.
    pub fn extract(&self, landings: Ragged, mut tableaux: ListedTableaux) -> Result<Ragged> {
        let mut words = landings;
        if let Some(alphabet) = self.alphabet_for_vectors(tableaux.entries.items(), &words) {
            alphabet.to_symbols(tableaux.entries.items_mut());
            self.run_in_vectors::<EXTRACTION>(alphabet.span(), &mut words, &mut tableaux)?;
            alphabet.to_letters(words.items_mut());
        } else {
            let mut pace = self.control.pace();
            for index in 0..words.len() {
                let lines = tableaux.lines(index);
                self.scheme.extract_word(&lines, words.list_mut(index), &mut pace)?;
            }
        }
        Ok(words)
    }

    /// Inserts the words by the route from bytes to slices. Returns `None` if they do not suit that
    /// route, or if a word is not valid. The route through lists then finds and reports such a word.
    fn insert_bytes(
        &self,
        source: &dyn Words,
        range: Range<usize>,
        width: usize,
    ) -> Result<Option<Packet>> {
        let &Self { scheme, kernel, control, .. } = self;
        let count = range.len();
        // Before the letters are read, assume the best case: one symbol, and no short words.
        let may_suit = suits_slices(1, count, width);
        if kernel == Kernel::Scalar || !may_suit || !fast_path!("byte-slices") {
            return Ok(None);
        }
        let read = kernel.run(
            #[inline(always)]
            || ByteRows::read(source, range, width, Gaps::Forbidden),
        );
        let Some(ByteRows { bytes, least, largest, size }) = read else { return Ok(None) };
        let alphabet = Alphabet::between(least.into(), largest.into(), scheme.order);
        if !suits_slices(alphabet.span(), size / width, width) {
            return Ok(None);
        }
        let sliced = with_slice_for!(count, S => {
            let mut letters = SlicedLists::<S>::new(width, digits(largest.into()));
            letters.set_bytes(0, &bytes, count, kernel);
            let pace = &mut control.pace();
            AnySliced::from(Sliced::insert(&letters, count, alphabet, scheme, kernel, pace)?)
        });
        Ok(Some(Packet::of_slices(sliced, size, scheme)))
    }

    /// One alphabet for all the `letters`, if lanes or slices are the fastest way for these `words`.
    /// `None` means that the words are to go one at a time.
    fn alphabet_for_vectors(&self, letters: &[u32], words: &Ragged) -> Option<Alphabet> {
        let longest = words.lengths().max().unwrap_or(0) as usize;
        if self.kernel == Kernel::Scalar || words.len() < WORDS_WORTH_LANES || longest == 0 {
            return None;
        }
        let alphabet = Alphabet::shifted_within(letters, self.scheme.order, slices::MAX_SPAN)?;
        let span = alphabet.span();
        let going = words.items().len() / longest;
        let is_faster = if span <= bits::MAX_SPAN {
            fast_path!("lanes")
        } else {
            suits_slices(span, going, longest) && fast_path!("list-slices")
        };
        if is_faster { Some(alphabet) } else { None }
    }

    /// Inserts or extracts a [`Group`]: in lanes for up to 64 symbols, and otherwise in slices.
    fn run_in_vectors<const IS_INSERTION: bool>(
        &self,
        span: u32,
        words: &mut Ragged,
        tableaux: &mut ListedTableaux,
    ) -> Result<()> {
        let pace = &mut self.control.pace();
        let group = Group { rule: self.scheme.rule, span, words, tableaux, pace };
        if span > bits::MAX_SPAN {
            return with_slice_for!(group.words.len(), S => run_in_slices::<S, IS_INSERTION>(group, self.kernel));
        }
        self.kernel.run(
            #[inline(always)]
            || run_in_lanes::<IS_INSERTION>(group),
        )
    }
}
