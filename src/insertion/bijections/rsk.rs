//! The four bijections from compatible pairs to pairs of tableaux (P, Q), and back.
//!
//! The letters are inserted one by one to give P, and each label goes into the cell of Q where its
//! letter's insertion ended. This is Corollary 5.10 and Remark 5.11 of the paper.
//! O(length × number of lines).

use super::recording::{check_set_valued, landing_cells, record, replay};
use super::single::{from_lines, lines};
use super::{Kind, Scheme, Variant};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::{CompatiblePair, Order, first_absorbed};
use crate::insertion::rules::Rule;
use crate::storage::Ragged;
use crate::tableau::{SetValuedTableau, StrictTableau, shape};

/// P and Q from the outcome of [`Scheme::insert_word`] and the labels in the order of insertion.
pub fn assemble(
    scheme: Scheme,
    lines: Ragged,
    landings: &[u32],
    labels: &[u32],
    q_order: Order,
) -> (StrictTableau, SetValuedTableau) {
    let mut scratch = Default::default();
    let cells = landing_cells(landings, scheme.by_column, lines.extent(), &mut scratch);
    let p = from_lines(lines, scheme.by_column, scheme.order);
    let q = record(p.shape(), cells, labels, q_order);
    (p, q)
}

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

pub fn rsk(
    pair: CompatiblePair,
    kind: Kind,
    variant: Variant,
    control: &Control,
) -> Result<(StrictTableau, SetValuedTableau)> {
    let scheme = variant.scheme(kind)?;
    if variant == Variant::EdelmanGreene {
        check_reduced(pair.word(), "the word", EDELMAN_GREENE)?;
    }
    let (mut landings, mut labels) = pair.into_parts();
    scheme.reorder(&mut landings);
    scheme.reorder(&mut labels);
    let lines = scheme.insert_word(&mut landings, &mut control.pace())?;
    if variant == Variant::HeckeRow {
        check_set_valued(
            landing_cells(&landings, false, lines.extent(), &mut Default::default()),
            &labels,
        )?;
    }
    Ok(assemble(scheme, lines, &landings, &labels, kind.q))
}

/// The word and its labels, in the order of the word.
fn uninsert(
    scheme: Scheme,
    p: &StrictTableau,
    q: &SetValuedTableau,
    control: &Control,
) -> Result<(Vec<u32>, Vec<u32>)> {
    shape::check_same(&p.shape(), q.shape())?;
    let (mut word, mut labels) = replay(q, scheme.by_column, control)?;
    scheme.extract_word(&lines(p.rows(), scheme.by_column), &mut word, &mut control.pace())?;
    scheme.reorder(&mut word);
    scheme.reorder(&mut labels);
    Ok((word, labels))
}

pub fn rsk_inverse(
    p: &StrictTableau,
    q: &SetValuedTableau,
    variant: Variant,
    control: &Control,
) -> Result<CompatiblePair> {
    let scheme = variant.scheme(Kind { p: p.order(), q: q.order() })?;
    if variant == Variant::EdelmanGreene {
        check_reduced(&p.row_word(), "the row word of P", EDELMAN_GREENE)?;
        if let Some(cell) = q.first_multiple() {
            reject!(
                "Edelman-Greene insertion needs a semistandard Q, but cell {cell} holds several entries"
            );
        }
    }
    let (word, labels) = uninsert(scheme, p, q, control)?;
    // Only the classical row rule misses some pairs of tableaux.
    CompatiblePair::new(word, Some(labels))
        .map_err(|error| error.within("this rule sends no compatible pair to P and Q"))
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
    if let Some((expected, &label)) =
        (1..).zip(&labels).find(|(expected, label)| expected != *label)
    {
        let fault = if label < expected {
            format!("{label} is repeated")
        } else {
            format!("{expected} is missing")
        };
        reject!("Q must hold each of 1..{} once, but {fault}", labels.len());
    }
    Ok(uninsert(HECKE_RSK, p, q, control)?.0)
}
