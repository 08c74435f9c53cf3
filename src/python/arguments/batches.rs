//! Reads the many words or permutations of a batch call, from an array or a list.

use super::pairs::pair;
use super::permutations::extend_permutation;
use crate::batch::{self, Subwords, Words, check_padding_is_rectangular};
use crate::error::reject;
use crate::limits::MAX_LENGTH;
use crate::python::base::{Object, Options, within};
use crate::python::convert::{self, Blanks, Source, array_source, for_each, is_array};
use crate::python::values::CompatiblePair;
use crate::storage::Ragged;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

/// The words of a batch call, with any labels and mask.
pub struct BatchInput<'py> {
    words: Box<dyn Source + 'py>,
    labels: Option<Box<dyn Source + 'py>>,
    mask: Option<Box<dyn Source + 'py>>,
}

impl<'py> BatchInput<'py> {
    /// `words` and `labels` are each an array, as for [`array_source`], or any list. An item of a list
    /// of words may also be a compatible pair. `mask` is an array of bytes.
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

/// The rows of an array, or the items of a list. If `own_labels` is given, items may be compatible
/// pairs, and if any item is one, `own_labels` receives the labels of every item.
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

/// Adds a word, or a compatible pair. `labels` is `None` until the first pair comes. From then on it has
/// the labels of every item up to the latest pair.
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

/// The compatible pair in `item`, if the item is written as a pair: as text, or as a word and its
/// labels.
#[cold]
fn plain_pair(item: &Object) -> PyResult<Option<crate::hecke::CompatiblePair>> {
    if item.is_instance_of::<PyString>() {
        return pair(item, None).map(Some);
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
    pair(&word, Some(&labels)).map(Some)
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

/// Calls `visit` with the images, from 0, of each permutation in a list or in the rows of an array.
pub fn for_each_permutation(
    object: &Object,
    options: &Options,
    mut visit: impl FnMut(&[u32]) + Send,
) -> PyResult<()> {
    let py = object.py();
    let mut images = Vec::new();
    if !is_array(object)? {
        let control = options.control();
        let mut pace = control.pace();
        let mut blanks = Blanks::default();
        for_each(object, "permutations", |position, w| {
            blanks.note(position - 1, w);
            images.clear();
            extend_permutation(&mut images, w).map_err(|error| {
                within(py, error, format_args!("permutations[{}]", position - 1))
            })?;
            visit(&images);
            Ok(pace.step(1)?)
        })?;
        return blanks.warn(py, "permutations", "the identity");
    }
    let source = array_source(object, "permutations")?;
    let rows = &*source.words();
    options.run(py, 0, |control| {
        let mut pace = control.pace();
        for row in 0..rows.count() {
            batch::read_permutation(rows, row, &mut images)?;
            visit(&images);
            pace.step(4 * rows.width() + 4)?;
        }
        Ok(())
    })
}

/// The length of the longest word, or 0 if the words are too long to be read at all.
pub fn longest(words: &dyn Words) -> usize {
    let width = words.width();
    if width <= MAX_LENGTH { width } else { 0 }
}
