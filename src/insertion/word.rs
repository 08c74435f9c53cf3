//! A whole word into or out of the fastest storage for its alphabet.

use super::bits::{BitTableau, MAX_SPAN};
use super::rows::{Rows, alphabet_for, with_rows};
use super::{Landing, Scheme};
use crate::control::Pace;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::storage::Ragged;

/// Letters that the bit rules take between two reports of work done.
const RUN: usize = 4096;

/// Inserts `letters`, given in the order of insertion, and overwrites each with its packed
/// landing. Returns the lines of P.
pub fn insert_word(scheme: Scheme, letters: &mut [u32], pace: &mut Pace) -> Result<Ragged> {
    let alphabet = alphabet_for(scheme.rule, letters, scheme.order);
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
    Kernel::fastest().run(
        #[inline(always)]
        || {
            let mut tableau = BitTableau::empty();
            for run in letters.chunks_mut(RUN) {
                for slot in &mut *run {
                    *slot = tableau.insert(scheme.rule, *slot);
                }
                pace.step(8 * run.len())?;
            }
            Ok(tableau.lines(&alphabet))
        },
    )
}

/// Undoes [`insert_word`]: overwrites each packed landing with its letter.
pub fn extract_word(
    scheme: Scheme,
    lines: &Ragged,
    landings: &mut [u32],
    pace: &mut Pace,
) -> Result<()> {
    let alphabet = alphabet_for(scheme.rule, lines.items(), scheme.order);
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
        Kernel::fastest().run(
            #[inline(always)]
            || {
                let mut tableau = BitTableau::empty();
                tableau.load(lines, &alphabet);
                for run in landings.rchunks_mut(RUN) {
                    for slot in run.iter_mut().rev() {
                        *slot = tableau.eject(scheme.rule, Landing::unpack(*slot));
                    }
                    pace.step(8 * run.len())?;
                }
                Result::Ok(())
            },
        )?;
    }
    alphabet.to_letters(landings);
    Ok(())
}

/// [`insert_word`] by the rules in their general form, which the tests hold the others to.
#[cfg(test)]
pub fn insert_plainly(scheme: Scheme, letters: &mut [u32]) -> Ragged {
    let alphabet = crate::hecke::Alphabet::tight(letters, scheme.order);
    let mut rows = super::rows::WideRows::new(alphabet.span());
    for slot in letters {
        *slot = scheme.rule.insert(&mut rows, alphabet.symbol(*slot)).pack();
    }
    rows.unload(&alphabet)
}
