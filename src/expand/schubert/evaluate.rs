//! Runs a program in the narrowest storage that holds it, and turns its result into terms.

use super::Ceiling;
use super::line::{Line, MOST_DEGREE_FOR_BYTES};
use super::program::Program;
use super::scale::Scale;
use super::squeeze::Squeeze;
use super::steps::run_by_monk;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{complete_head, length_of_head};
use crate::limits::check_degree;
use crate::storage::{Count, Integer, Terms, TermsBuilder, sort_by_keys, sort_copies_in_pieces};

pub struct Evaluation<'a, S> {
    pub program: &'a Program<S>,
    pub ceiling: &'a Ceiling,
    /// How the input was scaled and squeezed. Both are undone in the result.
    pub scale: &'a Scale,
    pub squeeze: Option<&'a Squeeze>,
    pub control: &'a Control<'a>,
}

impl<S> Evaluation<'_, S> {
    /// Whether each value of a permutation can be a byte.
    pub fn fits_bytes(&self) -> bool {
        self.ceiling.degree <= MOST_DEGREE_FOR_BYTES && fast_path!("byte-lines")
    }

    /// Undoes the scaling and the squeezing for one term. Writes the term's key to `key`, and returns
    /// its coefficient. `scale` is the caller's own copy of the scale.
    #[inline]
    pub fn read_term<L: Line>(
        &self,
        line: &L,
        mut coefficient: Integer,
        scale: &mut Scale,
        key: &mut Vec<u32>,
        pace: &mut Pace,
    ) -> Result<Integer> {
        let degree = self.ceiling.degree;
        let width = self.squeeze.map_or(degree, Squeeze::span);
        pace.make_room(width * size_of::<u32>() + 64)?;
        let head = &line.as_ref()[..self.program.variables];
        if scale.is_needed() {
            coefficient = scale.leave(length_of_head(head, degree), &coefficient, pace)?;
        }
        complete_head(head, key);
        if let Some(squeeze) = self.squeeze {
            squeeze.undo(key);
        }
        key.iter_mut().for_each(|value| *value += 1);
        Ok(coefficient)
    }
}

impl Evaluation<'_, Integer> {
    pub fn terms(&self) -> Result<Terms> {
        check_degree(self.ceiling.degree)?;
        if self.fits_bytes() {
            let narrow = match self.program.variables {
                ..=8 => self.terms_in::<[u8; 8], i64>()?,
                9..=16 => self.terms_in::<[u8; 16], i64>()?,
                17..=32 => self.terms_in::<[u8; 32], i64>()?,
                _ => None,
            };
            if let Some(terms) = narrow {
                return Ok(terms);
            }
        }
        Ok(self.terms_in::<Box<[u32]>, Integer>()?.expect("integers of any size do not overflow"))
    }

    /// `None` if a coefficient does not fit `C`.
    fn terms_in<L: Line, C: Count>(&self) -> Result<Option<Terms>> {
        let Self { program, ceiling, control, .. } = *self;
        let inputs = program.inputs.items();
        control.pace().make_room(inputs.len() * size_of::<C>())?;
        let factors: Option<Vec<C>> = inputs.iter().map(|input| C::of(&input.factor)).collect();
        let Some(factors) = factors else { return Ok(None) };
        let Some(mut found) = run_by_monk::<_, L, C>(program, &factors, &(), ceiling, control)?
        else {
            return Ok(None);
        };
        // Long lines are sorted where they are, as copies of them would take as much memory again.
        if L::CAN_BE_LONG {
            sort_by_keys(&mut found, program.variables, |a, b| a.0.cmp(&b.0), control)?;
            return self.write(&found).map(Some);
        }
        let key = |(line, _): &(L, C)| line.sort_key();
        let write = |piece: &mut [(L, C)]| self.write(piece);
        Ok(Some(Terms::joined(sort_copies_in_pieces(&found, found.len(), key, write, control)?)))
    }

    /// Turns sorted heads into keys.
    fn write<L: Line, C: Count>(&self, sorted: &[(L, C)]) -> Result<Terms> {
        let mut terms = TermsBuilder::default();
        let mut key = Vec::new();
        let mut pace = self.control.pace();
        let mut scale = self.scale.clone();
        for (line, count) in sorted {
            let coefficient =
                self.read_term(line, count.to_integer(), &mut scale, &mut key, &mut pace)?;
            terms.push(&key, &coefficient);
        }
        Ok(terms.finish())
    }
}
