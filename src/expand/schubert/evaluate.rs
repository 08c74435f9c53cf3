//! Runs a program in the narrowest storage that holds it, and turns its result into terms.

use super::count::Count;
use super::line::{Line, MOST_DEGREE_FOR_BYTES};
use super::program::Program;
use super::scale::Scale;
use super::squeeze::Squeeze;
use super::table::Term;
use super::{Ceiling, run};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{complete_head, length_of_head};
use crate::limits::check_degree;
use crate::storage::{Terms, TermsBuilder, sort_by_keys, sort_in_pieces};

pub struct Evaluation<'a> {
    pub program: &'a Program,
    pub ceiling: &'a Ceiling,
    /// What was done to the input, and is to be undone in the result.
    pub scale: &'a Scale,
    pub squeeze: Option<&'a Squeeze>,
    pub control: &'a Control<'a>,
}

impl Evaluation<'_> {
    pub fn terms(&self) -> Result<Terms> {
        check_degree(self.ceiling.degree)?;
        if self.ceiling.degree <= MOST_DEGREE_FOR_BYTES && fast_path!("byte-lines") {
            let narrow = match self.program.variables {
                ..=8 => self.terms_in::<[u8; 8]>()?,
                9..=16 => self.terms_in::<[u8; 16]>()?,
                17..=32 => self.terms_in::<[u8; 32]>()?,
                _ => None,
            };
            if let Some(terms) = narrow {
                return Ok(terms);
            }
        }
        Ok(self.terms_in::<Box<[u32]>>()?.expect("integers of any size do not overflow"))
    }

    /// `None` if a coefficient does not fit those of `L`.
    fn terms_in<L: Line>(&self) -> Result<Option<Terms>> {
        let control = self.control;
        let Some(mut found) = run::run::<L>(self.program, self.ceiling, control)? else {
            return Ok(None);
        };
        // Long lines are sorted where they are, as copies of them would take as much memory again.
        if L::CAN_BE_LONG {
            sort_by_keys(&mut found, self.program.variables, |a, b| a.0.cmp(&b.0), control)?;
            return self.write(&found).map(Some);
        }
        let pieces = sort_in_pieces(
            found.len(),
            |(): &mut (), index, pace: &mut Pace| pace.step(8).map(|()| found[index].clone()),
            |(line, _)| line.sort_key(),
            |piece| self.write(piece),
            control,
        )?;
        Ok(Some(Terms::joined(pieces)))
    }

    /// Turns sorted heads into keys.
    fn write<L: Line>(&self, sorted: &[Term<L>]) -> Result<Terms> {
        let mut terms = TermsBuilder::default();
        let mut key = Vec::new();
        let mut pace = self.control.pace();
        let mut scale = self.scale.clone();
        let degree = self.ceiling.degree;
        let width = self.squeeze.map_or(degree, Squeeze::span);
        for (line, count) in sorted {
            pace.make_room(width * size_of::<u32>() + 64)?;
            let head = &line.as_ref()[..self.program.variables];
            let mut coefficient = count.to_integer();
            if scale.is_needed() {
                coefficient = scale.leave(length_of_head(head, degree), &coefficient, &mut pace)?;
            }
            complete_head(head, &mut key);
            if let Some(squeeze) = self.squeeze {
                squeeze.undo(&mut key);
            }
            key.iter_mut().for_each(|value| *value += 1);
            terms.push(&key, &coefficient);
        }
        Ok(terms.finish())
    }
}
