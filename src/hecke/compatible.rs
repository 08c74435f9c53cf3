//! Compatible pairs: labels weakly decrease, and letters increase under equal labels.

use crate::error::{Result, reject};
use crate::limits::check_degree;
use crate::storage::Ragged;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CompatiblePair {
    word: Vec<u32>,
    labels: Vec<u32>,
}

pub fn check_compatible(word: &[u32], labels: &[u32]) -> Result<()> {
    if word.len() != labels.len() {
        reject!("the word has length {} but the labels have length {}", word.len(), labels.len());
    }
    // The first pass only asks whether all neighbours are in order. It uses `&` and `|` to avoid branches,
    // and is compiled to vector instructions. If it fails, the second pass finds the fault.
    let neighbours = word.windows(2).zip(labels.windows(2));
    let is_compatible = neighbours.fold(true, |so_far, (letters, labels)| {
        let label_falls = labels[0] > labels[1];
        let rises_under_one_label = (labels[0] == labels[1]) & (letters[0] < letters[1]);
        so_far & (label_falls | rises_under_one_label)
    });
    if is_compatible {
        return Ok(());
    }
    for (position, (letters, labels)) in (1..).zip(word.windows(2).zip(labels.windows(2))) {
        let next = position + 1;
        if labels[0] < labels[1] {
            reject!(
                "not a compatible pair: labels must weakly decrease, but positions {position} and {next} have labels {} and {}",
                labels[0],
                labels[1]
            );
        }
        if labels[0] == labels[1] && letters[0] >= letters[1] {
            reject!(
                "not a compatible pair: positions {position} and {next} share the label {}, so their letters must increase, but they are {} and {}",
                labels[0],
                letters[0],
                letters[1]
            );
        }
    }
    Ok(())
}

/// How often each of 1, 2, 3, … occurs, up to the last that does.
pub fn weight(labels: &[u32]) -> Result<Vec<u32>> {
    let largest = labels.iter().max().map_or(0, |&label| label as usize);
    check_degree(largest).map_err(|error| error.within("the weight is too long to list"))?;
    let mut counts = vec![0; largest];
    for &label in labels {
        counts[label as usize - 1] += 1;
    }
    Ok(counts)
}

impl CompatiblePair {
    /// If no labels are given, a word of n letters gets the labels n, …, 2, 1.
    pub fn new(word: Vec<u32>, labels: Option<Vec<u32>>) -> Result<Self> {
        let labels = match labels {
            Some(labels) => {
                check_compatible(&word, &labels)?;
                labels
            }
            None => (1..word.len() as u32 + 1).rev().collect(),
        };
        Ok(Self { word, labels })
    }

    /// For a word and labels that an algorithm is known to leave compatible.
    pub(crate) fn trusted(word: Vec<u32>, labels: Vec<u32>) -> Self {
        debug_assert_eq!(check_compatible(&word, &labels), Ok(()));
        Self { word, labels }
    }

    /// The word of these increasing factors, of which the last has the label 1, the one before it 2, and so
    /// on.
    pub fn from_factors(factors: Ragged) -> Result<Self> {
        let mut labels = Vec::with_capacity(factors.items().len());
        for (index, factor) in factors.iter().enumerate() {
            if let Some(pair) = factor.windows(2).find(|pair| pair[0] >= pair[1]) {
                let number = index + 1;
                reject!("factor {number} must increase, but has {} before {}", pair[0], pair[1]);
            }
            labels.extend(std::iter::repeat_n((factors.len() - index) as u32, factor.len()));
        }
        Ok(Self { word: factors.into_items(), labels })
    }

    /// The letters under each of the labels k, …, 1. By default k is the largest label.
    pub fn factors(&self, k: Option<u32>) -> Result<Ragged> {
        let largest = self.labels.first().copied().unwrap_or(0);
        let k = k.unwrap_or(largest);
        if k < largest {
            reject!("k is {k}, but the pair has the label {largest}");
        }
        check_degree(k as usize)
            .map_err(|error| error.within("the factors are too many to list"))?;
        let mut lengths = weight(&self.labels)?;
        lengths.resize(k as usize, 0);
        Ok(Ragged::from_lengths(self.word.clone(), lengths.into_iter().rev()))
    }

    pub fn word(&self) -> &[u32] {
        &self.word
    }

    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    pub fn into_parts(self) -> (Vec<u32>, Vec<u32>) {
        (self.word, self.labels)
    }

    pub fn is_bounded(&self) -> bool {
        self.word.iter().zip(&self.labels).all(|(letter, label)| letter >= label)
    }
}
