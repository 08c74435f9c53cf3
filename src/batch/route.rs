//! Chooses the way in which a packet is inserted, or taken out again.
//!
//! | the packet has | route | its results are kept as |
//! |---|---|---|
//! | many words of letters below 256 | bytes to slices | slices, unless lists are smaller |
//! | four or more words, and at most 64 symbols | lists to lanes | lists |
//! | up to 512 symbols, and a third or half as many words | lists to slices | lists |
//! | anything else | one word at a time | lists |
//!
//! The route never changes a result. The thresholds were found by measurement.

use super::group::{Group, ListedTableaux};
use super::input::{ByteRows, Words};
use super::lanes::insertion::run_in_lanes;
use super::packet::{Listed, PackedLists, Packet};
use super::slices::{Sliced, SlicedLists, run_in_slices};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::hecke::{Alphabet, check_compatible};
use crate::insertion::slices::numbers::digits;
use crate::insertion::{Scheme, Variant, bits, slices};
use crate::kernel::Kernel;
use crate::storage::Ragged;
use std::ops::Range;

/// With fewer words than this, most lanes would idle.
const WORDS_WORTH_LANES: usize = 4;

/// Whether slices are the fastest way for words of up to `length` letters, of which `going` have not
/// yet ended at an average step. Slices sweep every symbol of a row however few words are going, so more symbols need more
/// words. Up to 64 symbols they must beat the lanes, and beyond that only one word at a time.
pub fn suits_slices(span: u32, going: usize, length: usize) -> bool {
    let span = span as usize;
    if span <= bits::MAX_SPAN as usize {
        going >= (4 * span + 24).min(192)
    } else if (64..=512).contains(&length) {
        // One at a time, these are the slowest words for their size. Shorter ones fit into bits, and
        // in longer ones the start and end of a path count for little.
        3 * going >= span
    } else {
        2 * going >= span
    }
}

fn in_word(index: usize) -> impl Fn(Error) -> Error {
    move |error| error.within(format_args!("words[{index}]"))
}

/// Lists that one thread uses again for each of its packets.
#[derive(Default)]
pub struct Scratch {
    words: Ragged,
    labels: Ragged,
    tableaux: ListedTableaux,
}

pub struct PacketRoute<'a> {
    pub scheme: Scheme,
    pub variant: Variant,
    pub kernel: Kernel,
    pub control: &'a Control<'a>,
}

impl PacketRoute<'_> {
    /// Inserts the words in `range`: at most 256, of at most `width` letters. Returns their labels too,
    /// if they have any, in the order of the words.
    pub fn insert(
        &self,
        source: &dyn Words,
        label_source: Option<&dyn Words>,
        range: Range<usize>,
        width: usize,
        Scratch { words, labels, tableaux }: &mut Scratch,
    ) -> Result<(Packet, Option<PackedLists>)> {
        // The route through bytes checks only the letters. For any more, the words are read first.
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
            read().map_err(in_word(index))?;
            pace.step(words[local].len())?;
        }
        Ok(())
    }

    /// Under the classical row rule, a repeated label may not fit into Q.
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
            checked.map_err(in_word(index))?;
        }
        Ok(())
    }

    /// `words` and `tableaux` are used up as room to work in.
    fn insert_lists(&self, words: &mut Ragged, tableaux: &mut ListedTableaux) -> Result<Packet> {
        tableaux.shapes.clear();
        tableaux.entries.clear();
        (0..words.len()).for_each(|index| self.scheme.reorder(words.list_mut(index)));
        if let Some(alphabet) = self.alphabet_for_vectors(words.items(), words) {
            alphabet.to_symbols(words.items_mut());
            self.run_in_vectors::<true>(alphabet.span(), words, tableaux)?;
            alphabet.to_letters(tableaux.entries.items_mut());
        } else {
            let mut pace = self.control.pace();
            for index in 0..words.len() {
                let lines = self.scheme.insert_word(words.list_mut(index), &mut pace)?;
                tableaux.shapes.push(lines.lengths());
                tableaux.entries.push_slice(lines.items());
            }
        }
        Ok(Packet::Listed(Listed::new(words, tableaux)))
    }

    /// The words of a packet, in the order of insertion, by undoing every insertion.
    pub fn extract(&self, landings: Ragged, mut tableaux: ListedTableaux) -> Result<Ragged> {
        let mut words = landings;
        if let Some(alphabet) = self.alphabet_for_vectors(tableaux.entries.items(), &words) {
            alphabet.to_symbols(tableaux.entries.items_mut());
            self.run_in_vectors::<false>(alphabet.span(), &mut words, &mut tableaux)?;
            alphabet.to_letters(words.items_mut());
        } else {
            let mut pace = self.control.pace();
            for index in 0..words.len() {
                self.scheme.extract_word(
                    &tableaux.lines(index),
                    words.list_mut(index),
                    &mut pace,
                )?;
            }
        }
        Ok(words)
    }

    /// `None` if the words do not suit this route, or if one is not valid; the route through lists
    /// then reports which.
    fn insert_bytes(
        &self,
        source: &dyn Words,
        range: Range<usize>,
        width: usize,
    ) -> Result<Option<Packet>> {
        let &Self { scheme, kernel, control, .. } = self;
        let count = range.len();
        if kernel == Kernel::Scalar || !suits_slices(1, count, width) || !fast_path!("byte-slices")
        {
            return Ok(None);
        }
        let read = kernel.run(
            #[inline(always)]
            || {
                let ByteRows { bytes, least, largest, size } =
                    ByteRows::read(source, range, width)?;
                let alphabet = Alphabet::between(least.into(), largest.into(), scheme.order);
                if !suits_slices(alphabet.span(), size / width, width) {
                    return None;
                }
                let mut letters = SlicedLists::new(width, digits(largest.into()));
                letters.set_bytes(0, &bytes, count);
                Some((letters, alphabet, size))
            },
        );
        let Some((letters, alphabet, size)) = read else { return Ok(None) };

        let sliced =
            Sliced::insert(&letters, count, alphabet, scheme, kernel, &mut control.pace())?;
        let stays = !sliced.is_smaller_as_lists(size) && fast_path!("stay-sliced");
        let extent = sliced.extent();
        let packet = Packet::Sliced(sliced, extent);
        let as_lists = |packet: Packet| Listed::new(&packet.landings(scheme), &packet.tableaux());
        Ok(Some(if stays { packet } else { Packet::Listed(as_lists(packet)) }))
    }

    /// One alphabet for all the `letters`; `None` if the `words` are to go one at a time.
    fn alphabet_for_vectors(&self, letters: &[u32], words: &Ragged) -> Option<Alphabet> {
        let longest = words.lengths().max().unwrap_or(0) as usize;
        if self.kernel == Kernel::Scalar || words.len() < WORDS_WORTH_LANES || longest == 0 {
            return None;
        }
        let alphabet = Alphabet::shifted_within(letters, self.scheme.order, slices::MAX_SPAN)?;
        let span = alphabet.span();
        let going = words.items().len() / longest;
        let is_faster = match span {
            ..=bits::MAX_SPAN => fast_path!("lanes"),
            _ => suits_slices(span, going, longest) && fast_path!("list-slices"),
        };
        is_faster.then_some(alphabet)
    }

    fn run_in_vectors<const IS_INSERTION: bool>(
        &self,
        span: u32,
        words: &mut Ragged,
        tableaux: &mut ListedTableaux,
    ) -> Result<()> {
        let pace = &mut self.control.pace();
        let group = Group { rule: self.scheme.rule, span, words, tableaux, pace };
        if span > bits::MAX_SPAN {
            return run_in_slices(group, IS_INSERTION, self.kernel);
        }
        self.kernel.run(
            #[inline(always)]
            || run_in_lanes::<IS_INSERTION>(group),
        )
    }
}
