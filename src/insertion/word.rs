//! A whole word into or out of the fastest storage for its alphabet.

use super::bits::{BitTableaux, LANDING_BIAS, MAX_SPAN, Vector};
use super::rows::{Rows, with_rows};
use super::{Landing, Scheme};
use crate::control::Pace;
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::storage::Ragged;

/// Letters that the bit rules take between two reports of work done.
const RUN: usize = 4096;

/// Inserts `letters`, given in the order of insertion, and overwrites each with its packed
/// landing. Returns the lines of P.
pub fn insert_word(scheme: Scheme, letters: &mut [u32], pace: &mut Pace) -> Result<Ragged> {
    let alphabet = Alphabet::new(letters, scheme.order);
    alphabet.to_symbols(letters);
    if alphabet.span() > MAX_SPAN {
        return with_rows!(scheme.rule, alphabet, |rows| {
            for slot in letters {
                let landing = scheme.rule.insert(rows, *slot);
                *slot = landing.pack();
                pace.step(landing.line + 1)?;
            }
            Ok(rows.unload(&alphabet))
        });
    }
    let mut tableau = BitTableaux::<u64, 1>::empty();
    for run in letters.chunks_mut(RUN) {
        for slot in &mut *run {
            *slot = tableau.insert(scheme.rule, Vector([1 << *slot])).0[0] as u32;
        }
        pace.step(8 * run.len())?;
    }
    let (mut shape, mut entries) = (Ragged::default(), Ragged::default());
    tableau.unload(0, alphabet.span(), &mut shape, &mut entries);
    alphabet.to_letters(entries.items_mut());
    Ok(Ragged::from_lengths(entries.into_items(), shape.items().iter().copied()))
}

/// Undoes [`insert_word`]: overwrites each packed landing with its letter.
pub fn extract_word(
    scheme: Scheme,
    lines: &Ragged,
    landings: &mut [u32],
    pace: &mut Pace,
) -> Result<()> {
    let alphabet = Alphabet::new(lines.items(), scheme.order);
    if alphabet.span() > MAX_SPAN {
        with_rows!(scheme.rule, alphabet, |rows| {
            rows.load(lines, &alphabet);
            for slot in landings.iter_mut().rev() {
                let landing = Landing::unpack(*slot);
                *slot = scheme.rule.eject(rows, landing);
                pace.step(landing.line + 1)?;
            }
        });
    } else {
        let (mut tableau, mut symbols) = (BitTableaux::<u64, 1>::empty(), lines.items().to_vec());
        alphabet.to_symbols(&mut symbols);
        tableau.load_backwards(0, &lines.lengths().collect::<Vec<_>>(), &symbols);
        tableau.refresh_backwards();
        for run in landings.rchunks_mut(RUN) {
            for slot in run.iter_mut().rev() {
                *slot =
                    tableau.eject(scheme.rule, Vector([(*slot + LANDING_BIAS).into()])).0[0] as u32;
            }
            pace.step(8 * run.len())?;
        }
    }
    alphabet.to_letters(landings);
    Ok(())
}

/// [`insert_word`] by the rules in their general form, which the tests hold the others to.
#[cfg(test)]
pub fn insert_plainly(scheme: Scheme, letters: &mut [u32]) -> Ragged {
    let alphabet = Alphabet::tight(letters, scheme.order);
    let mut rows = super::rows::WideRows::new(alphabet.span());
    for slot in letters {
        *slot = scheme.rule.insert(&mut rows, alphabet.symbol(*slot)).pack();
    }
    rows.unload(&alphabet)
}
