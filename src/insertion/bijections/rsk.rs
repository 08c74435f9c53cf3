//! The four bijections from compatible pairs to pairs of tableaux (P, Q), and back.
//!
//! The letters are inserted one by one to give P, and each label goes into the cell of Q where its
//! letter's insertion ended. This is Corollary 5.10 and Remark 5.11 of the paper.
//! O(length × number of lines).

use super::recording::{
    LineExtent, RecordedInsertions, check_set_valued, landing_cells, record, replay,
};
use super::single::{from_lines, lines};
use super::{Kind, Scheme, Variant};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::hecke::{CompatiblePair, Order, check_compatible, first_absorbed};
use crate::insertion::rules::Rule;
use crate::insertion::storages::{Direction, run_rule};
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, StrictTableau, shape};
use std::borrow::Cow;

/// P and Q from the outcome of [`Scheme::insert_word`] and the labels in the order of insertion.
pub fn assemble(
    scheme: Scheme,
    lines: Ragged,
    landings: &[u32],
    labels: &[u32],
    q_order: Order,
) -> (StrictTableau, SetValuedTableau) {
    let mut scratch = Default::default();
    let cells = landing_cells(landings, scheme.by_column, LineExtent::of(&lines), &mut scratch);
    let p = from_lines(lines, scheme.by_column, scheme.order);
    let q = record(p.shape(), cells, labels, q_order);
    (p, q)
}

/// Refuses a word that is not reduced. The message calls the word `name`, and ends with `purpose`.
pub(super) fn check_reduced(word: &[u32], name: &str, purpose: &str) -> Result<()> {
    if let Some(index) = first_absorbed(word) {
        reject!(
            "{name} is not reduced: the letter {} at position {} is absorbed; {purpose}",
            word[index],
            index + 1
        );
    }
    Ok(())
}

const EDELMAN_GREENE: &str = "Edelman-Greene insertion needs a reduced word";

/// What each variant asks of its input and its result. Single calls and batches share these checks.
impl Variant {
    /// Checks a word before it is inserted.
    pub fn check_word(self, word: &[u32]) -> Result<()> {
        match self {
            Self::EdelmanGreene => check_reduced(word, "the word", EDELMAN_GREENE),
            Self::Bijection | Self::HeckeRow => Ok(()),
        }
    }

    /// Checks, after a word has been inserted, that its labels make a set-valued Q. The packed
    /// `landings` and the `labels` are in the order of insertion, and P must fit `extent`.
    pub fn check_recording(
        self,
        landings: &[u32],
        labels: &[u32],
        extent: LineExtent,
    ) -> Result<()> {
        match self {
            Self::HeckeRow => {
                let mut scratch = Default::default();
                let by_column = false;
                let cells = landing_cells(landings, by_column, extent, &mut scratch);
                check_set_valued(cells, labels)
            }
            Self::Bijection | Self::EdelmanGreene => Ok(()),
        }
    }

    /// Checks P and Q before the insertions that gave them are undone.
    pub fn check_tableaux(self, p: &StrictTableau, q: &SetValuedTableau) -> Result<()> {
        if self == Self::EdelmanGreene {
            check_reduced(&p.row_word(), "the row word of P", EDELMAN_GREENE)?;
            if let Some(cell) = q.first_multiple() {
                reject!(
                    "Edelman-Greene insertion needs a semistandard Q, but cell {cell} holds several entries"
                );
            }
        }
        Ok(())
    }

    /// Checks that the word and labels that came from undoing the insertions are a compatible pair.
    /// This can fail only for the classical row rule, which does not reach every pair of tableaux.
    pub fn check_preimage(self, word: &[u32], labels: &[u32]) -> Result<()> {
        match self {
            Self::HeckeRow => check_compatible(word, labels)
                .map_err(|error| error.within("this rule sends no compatible pair to P and Q")),
            Self::Bijection | Self::EdelmanGreene => Ok(()),
        }
    }
}

/// P and Q of a compatible pair.
pub fn rsk(
    pair: CompatiblePair,
    kind: Kind,
    variant: Variant,
    control: &Control,
) -> Result<(StrictTableau, SetValuedTableau)> {
    let scheme = variant.scheme(kind)?;
    variant.check_word(pair.word())?;
    let (mut word, mut labels) = pair.into_parts();
    scheme.reorder(&mut word);
    scheme.reorder(&mut labels);
    let lines = scheme.insert_word(&mut word, &mut control.pace())?;
    // The insertion has overwritten each letter with its packed landing.
    let landings = word;
    variant.check_recording(&landings, &labels, LineExtent::of(&lines))?;
    Ok(assemble(scheme, lines, &landings, &labels, kind.q))
}

/// The tableau after the letters of `word` are inserted into its rows, from the left.
pub fn insert_word(
    tableau: &StrictTableau,
    mut word: Vec<u32>,
    variant: Variant,
    pace: &mut Pace,
) -> Result<StrictTableau> {
    if variant == Variant::EdelmanGreene {
        let whole = [&tableau.row_word()[..], &word].concat();
        check_reduced(&whole, "the row word of P followed by the word", EDELMAN_GREENE)?;
    }
    let rule = match variant {
        Variant::HeckeRow => Rule::Classical,
        Variant::Bijection | Variant::EdelmanGreene => Rule::RowAnalogue,
    };
    let order = tableau.order();
    let rows = run_rule(rule, order, Direction::Insert, tableau.rows(), &mut word, pace)?;
    Ok(StrictTableau::trusted(rows, order))
}

/// A pair (P, Q) taken apart into the lists from which [`assemble`] builds it.
pub struct Replay<'a> {
    /// The lines of P.
    pub lines: Cow<'a, Ragged>,
    /// The packed landings, in the order of insertion.
    pub landings: Vec<u32>,
    /// The labels, in the order of insertion.
    pub labels: Vec<u32>,
}

impl<'a> Replay<'a> {
    pub fn of(
        scheme: Scheme,
        p: &'a StrictTableau,
        q: &SetValuedTableau,
        control: &Control,
    ) -> Result<Self> {
        shape::check_same(&p.shape(), q.shape())?;
        let RecordedInsertions { landings, labels } = replay(q, scheme.by_column, control)?;
        Ok(Self { lines: lines(p.rows(), scheme.by_column), landings, labels })
    }
}

/// Undoes the insertions that gave P and Q. Returns the word and its labels, in the order of the word.
fn uninsert(
    scheme: Scheme,
    p: &StrictTableau,
    q: &SetValuedTableau,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>)> {
    let Replay { lines, landings: mut word, mut labels } = Replay::of(scheme, p, q, control)?;
    scheme.extract_word(&lines, &mut word, &mut control.pace())?;
    scheme.reorder(&mut word);
    scheme.reorder(&mut labels);
    Ok((word, labels))
}

/// Undoes [`rsk`]. The orders of P and Q tell the kind.
pub fn rsk_inverse(
    p: &StrictTableau,
    q: &SetValuedTableau,
    variant: Variant,
    control: &Control,
) -> Result<CompatiblePair> {
    let scheme = variant.scheme(Kind { p: p.order(), q: q.order() })?;
    variant.check_tableaux(p, q)?;
    let (word, labels) = uninsert(scheme, p, q, control)?;
    variant.check_preimage(&word, &labels)?;
    CompatiblePair::new(word, Some(labels))
}

const HECKE_RSK: Scheme = Scheme::plain(Rule::Classical);

/// Classical Hecke row insertion from the left, recorded by 1, 2, 3, ….
pub fn hecke_rsk(
    mut word: Vec<u32>,
    control: &Control,
) -> Result<(StrictTableau, SetValuedTableau)> {
    let labels: Vec<u32> = (1..=word.len() as u32).collect();
    let lines = HECKE_RSK.insert_word(&mut word, &mut control.pace())?;
    Ok(assemble(HECKE_RSK, lines, &word, &labels, Order::Increasing))
}

/// Undoes [`hecke_rsk`]; both tableaux must be in increasing order.
pub fn hecke_rsk_inverse(
    p: &StrictTableau,
    q: &SetValuedTableau,
    control: &Control,
) -> Result<Vec<u32>> {
    let mut labels = q.sets().items().to_vec();
    labels.sort_unstable();
    let count = labels.len();
    for (expected, &label) in (1..).zip(&labels) {
        if label < expected {
            reject!("Q must hold each of 1..{count} once, but {label} is repeated");
        }
        if label > expected {
            reject!("Q must hold each of 1..{count} once, but {expected} is missing");
        }
    }
    let (word, _) = uninsert(HECKE_RSK, p, q, control)?;
    Ok(word)
}
