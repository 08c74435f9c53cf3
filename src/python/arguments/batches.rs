//! Arrays and lists as the input of a batch call.

use super::convert::{self, Blanks, Object, for_each, within, wrong_type};
use super::job::Options;
use super::monoid::CompatiblePair;
use crate::batch::{Subwords, Words, check_padding_is_rectangular, narrow, read_row};
use crate::error::{Result, reject};
use crate::histogram::NumberRows;
use crate::limits::{MAX_LENGTH, check_at_most};
use crate::storage::Ragged;
use num_traits::{AsPrimitive, PrimInt};
use numpy::ndarray::{ArrayView2, Axis};
use numpy::{Element, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};
use std::fmt::Display;
use std::ops::Range;

trait Letter: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Into<i128> + Display {}
impl<T: Element + PrimInt + AsPrimitive<u64> + AsPrimitive<u8> + Into<i128> + Display> Letter
    for T
{
}

impl<T: Letter> NumberRows for ArrayView2<'_, T> {
    fn read_narrow(&self, rows: Range<usize>, out: &mut Vec<u8>) -> bool {
        let part = self.slice_axis(Axis(0), rows.into());
        if let Some(numbers) = part.as_slice() {
            return narrow(numbers, out);
        }
        if part.strides()[1] == 1 {
            return part.rows().into_iter().all(|row| narrow(row.as_slice().unwrap_or(&[]), out));
        }
        part.as_standard_layout().as_slice().is_some_and(|numbers| narrow(numbers, out))
    }

    fn read_wide(&self, rows: Range<usize>, out: &mut Vec<i128>) {
        out.extend(self.slice_axis(Axis(0), rows.into()).iter().map(|&number| number.into()));
    }
}

impl<T: Letter> Words for ArrayView2<'_, T> {
    fn count(&self) -> usize {
        self.nrows()
    }

    fn width(&self) -> usize {
        self.ncols()
    }

    fn capacity(&self) -> usize {
        self.len()
    }

    fn read_kept(
        &self,
        index: usize,
        keep: Option<&[u8]>,
        noun: &str,
        out: &mut Vec<u32>,
    ) -> Result<()> {
        check_at_most(self.ncols(), MAX_LENGTH, "length")?;
        let row = self.row(index);
        // The two arms read alike, but the first is compiled for a row that is contiguous in memory.
        match row.as_slice() {
            Some(row) => read_row(row.iter().copied(), keep, noun, out),
            None => read_row(row.iter().copied(), keep, noun, out),
        }
    }

    fn read_bytes(&self, words: Range<usize>, _width: usize, out: &mut Vec<u8>) -> bool {
        self.read_narrow(words, out)
    }
}

/// Words that are kept alive, and can be lent to other threads.
pub trait Source {
    fn words(&self) -> Box<dyn Words + '_>;
}

/// An array that is kept alive in the same way.
pub trait ArraySource: Source {
    fn rows(&self) -> Box<dyn NumberRows + '_>;
}

impl<T: Letter> Source for PyReadonlyArray2<'_, T> {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self.as_array())
    }
}

impl<T: Letter> ArraySource for PyReadonlyArray2<'_, T> {
    fn rows(&self) -> Box<dyn NumberRows + '_> {
        Box::new(self.as_array())
    }
}

impl Source for Ragged {
    fn words(&self) -> Box<dyn Words + '_> {
        Box::new(self)
    }
}

/// An aligned 2-D array of native integers, as `rowhecke.batch` prepares it.
pub fn array_source<'py>(object: &Object<'py>, name: &str) -> PyResult<Box<dyn ArraySource + 'py>> {
    macro_rules! try_types {
        ($($integer:ty),*) => {$(
            if let Ok(array) = object.cast::<PyArray2<$integer>>() {
                return Ok(Box::new(array.try_readonly()?));
            }
        )*};
    }
    try_types!(i64, i32, i16, i8, u64, u32, u16, u8);
    Err(wrong_type(name, "a 2-D integer array or a list", object))
}

/// The words of a batch call, with any labels and mask.
pub struct BatchInput<'py> {
    words: Box<dyn Source + 'py>,
    labels: Option<Box<dyn Source + 'py>>,
    mask: Option<Box<dyn Source + 'py>>,
}

impl<'py> BatchInput<'py> {
    /// `words` and `labels` are each an array, as for [`array_source`], or any list. A list of words may
    /// also have compatible pairs. `mask` is an array of bytes.
    pub fn new(
        words: &Object<'py>,
        labels: Option<&Object<'py>>,
        mask: Option<&Object<'py>>,
        options: &Options,
    ) -> PyResult<Self> {
        let mut own_labels = None;
        let words = source(words, "words", "letter", Some(&mut own_labels), options)?;
        if let Some(OwnLabels { first_without: Some(index), .. }) = own_labels
            && mask.is_some()
        {
            reject!("with where, all words or none must have labels, but words[{index}] has none");
        }
        let labels: Option<Box<dyn Source>> = match (own_labels, labels) {
            (Some(_), Some(_)) => {
                reject!("the words have their own labels, so no others can apply to them")
            }
            (Some(own), None) => Some(Box::new(own.labels)),
            (None, Some(given)) => Some(source(given, "labels", "label", None, options)?),
            (None, None) => None,
        };
        let mask: Option<Box<dyn Source>> = match mask {
            Some(mask) => Some(array_source(mask, "where")?),
            None => None,
        };
        Ok(Self { words, labels, mask })
    }

    /// Calls `work` with the words and the labels, or with those parts of them that the mask keeps.
    pub fn read<T>(
        &self,
        work: impl FnOnce(&dyn Words, Option<&dyn Words>) -> PyResult<T>,
    ) -> PyResult<T> {
        let words = self.words.words();
        let labels = self.labels.as_ref().map(|source| source.words());
        let Some(mask) = &self.mask else { return work(&*words, labels.as_deref()) };
        let mask = mask.words();
        let subwords = Subwords::new(&*words, &*mask, "words")?;
        match &labels {
            Some(labels) => work(&subwords, Some(&Subwords::new(&**labels, &*mask, "labels")?)),
            None => work(&subwords, None),
        }
    }
}

/// The rows of an array, or the items of a list. If `own_labels` is given, items may be compatible pairs,
/// and it then receives the labels of every item.
fn source<'py>(
    object: &Object<'py>,
    name: &str,
    noun: &str,
    mut own_labels: Option<&mut Option<OwnLabels>>,
    options: &Options,
) -> PyResult<Box<dyn Source + 'py>> {
    if convert::is_array(object)? {
        return Ok(array_source(object, name)?);
    }
    let mut words = Ragged::default();
    let control = options.control();
    let mut pace = control.pace();
    let mut blanks = Blanks::default();
    for_each(object, name, |position, word| {
        blanks.note(position - 1, word);
        let read = match own_labels.as_deref_mut() {
            Some(labels) => push_word_or_pair(word, &mut words, labels),
            None => push_word(word, noun, &mut words),
        };
        read.map_err(|error| within(word.py(), error, format_args!("words[{}]", position - 1)))?;
        Ok(pace.step(1)?)
    })?;
    check_padding_is_rectangular(&words, noun)?;
    if let Some(Some(labels)) = own_labels {
        labels.add_defaults(&words, words.len());
    }
    // Blank labels need no warning, as they fit no word but the empty one.
    if name == "words" {
        blanks.warn(object.py(), name, "the empty word")?;
    }
    Ok(Box::new(words))
}

#[inline]
fn push_word(word: &Object, noun: &str, words: &mut Ragged) -> PyResult<()> {
    // Zeros in a list may be padding, so they are checked later. In text such as "10" a zero is never
    // padding, and is refused at once.
    let least = if word.is_instance_of::<PyString>() { 1 } else { 0 };
    let name = if noun == "label" { "its labels" } else { "a word" };
    words.push_with(|out| convert::extend_numbers(out, word, name, noun, least))
}

/// Adds a word, or a compatible pair. `labels` is set by the first pair, and goes up to the latest pair.
#[inline]
fn push_word_or_pair(
    item: &Object,
    words: &mut Ragged,
    labels: &mut Option<OwnLabels>,
) -> PyResult<()> {
    let index = words.len();
    let mut push_pair = |words: &mut Ragged, pair: &crate::hecke::CompatiblePair| {
        let own = labels.get_or_insert_default();
        own.add_defaults(words, index);
        own.labels.push_slice(pair.labels());
        words.truncate(index);
        words.push_slice(pair.word());
    };
    if let Ok(pair) = item.cast_exact::<CompatiblePair>() {
        push_pair(words, &pair.get().0);
        return Ok(());
    }
    let Err(error) = push_word(item, "letter", words) else { return Ok(()) };
    match plain_pair(item)? {
        Some(pair) => push_pair(words, &pair),
        None => return Err(error),
    }
    Ok(())
}

/// The compatible pair in `item`, if that is written as one: as text, or as a word and its labels.
#[cold]
fn plain_pair(item: &Object) -> PyResult<Option<crate::hecke::CompatiblePair>> {
    if item.is_instance_of::<PyString>() {
        return convert::pair(item, None).map(Some);
    }
    let is_listed = item.is_instance_of::<PyTuple>() || item.is_instance_of::<PyList>();
    if !is_listed || item.len()? != 2 {
        return Ok(None);
    }
    let word = item.get_item(0)?;
    let labels = item.get_item(1)?;
    if word.len().is_err() || labels.len().is_err() {
        return Ok(None);
    }
    convert::pair(&word, Some(&labels)).map(Some)
}

/// The labels of a list in which some items are compatible pairs.
#[derive(Default)]
struct OwnLabels {
    labels: Ragged,
    /// The index of the first item that is a plain word.
    first_without: Option<usize>,
}

impl OwnLabels {
    /// Gives the labels n, …, 2, 1 to those of the first `count` words that have none yet.
    fn add_defaults(&mut self, words: &Ragged, count: usize) {
        for index in self.labels.len()..count {
            self.first_without.get_or_insert(index);
            let length = crate::storage::trimmed(&words[index]).len() as u32;
            self.labels.push((1..=length).rev());
        }
    }
}
