//! The number of bounded pairs, which is 𝔖_w(1, …, 1) if they are reduced and 𝔊_w(1, …, 1) at β = 1
//! if not: by transition, until a permutation splits or is vexillary.

use super::crossings::count_by_crossings;
use super::flagged::Flagged;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Codes, Permutation, transition_list};
use crate::peeling::{Width, with_width};
use crate::storage::{Integer, Interner, Ragged};
use num_bigint::BigInt;

/// Permutations that split well need no more steps of transition than this.
const STEPS_BEFORE_CROSSINGS: usize = 6;

pub fn bounded_pairs(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    // The inverse has the same count. Transition moves inversions to the left, so start further left.
    let w = std::cmp::min_by_key(w.clone(), w.inverse(), Permutation::rightness);
    with_width!(w.degree(), W => Counter::<W>::new(reduced, control).count(w.images(), control))
}

/// How a count follows from those of the permutations in a list.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    Product,
    Transition,
}

struct Counter<'a, W: Width> {
    reduced: bool,
    seen: Interner<W::Value>,
    /// Zero until known.
    counts: Vec<Integer>,
    list: Ragged<W::Value>,
    line: Vec<W::Value>,
    codes: Codes,
    flags: Vec<u32>,
    flagged: Flagged,
    pace: Pace<'a>,
}

impl<'a, W: Width> Counter<'a, W> {
    fn new(reduced: bool, control: &'a Control) -> Self {
        let (seen, counts, list, line, codes, flags, flagged) = Default::default();
        Self { reduced, seen, counts, list, line, codes, flags, flagged, pace: control.pace() }
    }

    fn count(mut self, images: &[u32], control: &Control) -> Result<BigInt> {
        let mut steps = 0;
        self.line.extend(images.iter().map(|&value| W::value(value)));
        self.seen.intern(&self.line)?;
        self.counts.push(Integer::ZERO);
        // A permutation is on the stack with its formula once those it needs are above it.
        let (mut stack, mut needed) = (vec![(0, None)], Ragged::<u32>::default());
        while let Some((id, formula)) = stack.pop() {
            if let Some(formula) = formula {
                let mut counts =
                    needed[needed.len() - 1].iter().map(|&id| &self.counts[id as usize]);
                let first = counts.next().cloned().unwrap_or_default();
                let count = if formula == Formula::Product {
                    counts.fold(first, |product, count| &product * count)
                } else {
                    let mut sum = &counts.sum() * &Integer::Small(2 - i64::from(self.reduced));
                    sum += &first;
                    sum
                };
                self.pace.step(count.work())?;
                self.counts[id as usize] = count;
                needed.truncate(needed.len() - 1);
            } else if self.counts[id as usize].is_zero() {
                let Some(formula) = self.reduce(id)? else { continue };
                steps += usize::from(formula == Formula::Transition);
                if (formula, steps) == (Formula::Transition, STEPS_BEFORE_CROSSINGS)
                    && let Some(count) = count_by_crossings(images, self.reduced, control)?
                {
                    return Ok(count.into());
                }
                stack.push((id, Some(formula)));
                needed.push_with(|needed| {
                    for line in self.list.iter() {
                        line.clone_into(&mut self.line);
                        drop_full_lines::<W>(&mut self.line);
                        let (next, is_new) = self.seen.intern(&self.line)?;
                        self.counts.extend(is_new.then_some(Integer::ZERO));
                        stack.extend(self.counts[next as usize].is_zero().then_some((next, None)));
                        needed.push(next);
                        self.pace.step(line.len() + 16)?;
                    }
                    Result::Ok(())
                })?;
            }
        }
        Ok(self.counts[0].to_big())
    }

    /// Finds the count of a permutation, or lists those that it follows from.
    fn reduce(&mut self, id: u32) -> Result<Option<Formula>> {
        self.line.clear();
        self.line.extend_from_slice(self.seen.get(id));
        self.pace.step(8 * self.line.len())?;
        if self.split() {
            return Ok(Some(Formula::Product));
        }
        if !self.codes.read(&self.line).is_vexillary() {
            transition_list(&mut self.line, self.reduced, &mut self.list, &mut self.pace)?;
            return Ok(Some(Formula::Transition));
        }
        // The flag of an entry of the code is the last place that has at least as much.
        let (mut place, Codes { code, sorted, .. }) = (self.line.len(), &self.codes);
        self.flags.clear();
        for &part in crate::storage::trimmed(sorted).iter().rev() {
            while code[place - 1] < part {
                place -= 1;
            }
            self.flags.push(place as u32);
        }
        self.flags.reverse();
        let shape = &sorted[..self.flags.len()];
        self.counts[id as usize] =
            self.flagged.count(shape, &self.flags, self.reduced, &mut self.pace)?;
        Ok(None)
    }

    /// Lists u and v if the line is u left of and above v; or u and 1 × v if it is u × v.
    fn split(&mut self) -> bool {
        let (line, list) = (&self.line, &mut self.list);
        let (mut least, mut most, mut is_moved) = (u32::MAX, 0, false);
        for (length, value) in (1..line.len() as u32).zip(line.iter().map(|&value| value.into())) {
            (least, most, is_moved) =
                (least.min(value), most.max(value), is_moved || value != length - 1);
            let (front, back) = line.split_at(length as usize);
            let is_above = least + length == line.len() as u32;
            if is_above || is_moved && most + 1 == length {
                list.clear();
                list.push(front.iter().map(|&value| W::value(value.into() - least)));
                list.push(
                    (0..if is_above { 0 } else { length })
                        .map(W::value)
                        .chain(back.iter().copied()),
                );
                return true;
            }
        }
        false
    }
}

/// Drops the last fixed points, and each first row or column of the diagram that is as long as can
/// be, which is only a monomial factor. More permutations are then equal.
fn drop_full_lines<W: Width>(line: &mut Vec<W::Value>) {
    while line.last().is_some_and(|&last| last.into() as usize + 1 == line.len()) {
        line.pop();
    }
    // Each pass reads the whole line, so a long one is left with some.
    for _ in 0..32 {
        let Some(&first) = line.first() else { return };
        let tail =
            line.windows(2).rposition(|pair| pair[0] > pair[1]).map_or(0, |descent| descent + 1);
        let dropped = if line[tail].into() == 0 {
            line[tail]
        } else if line.iter().filter(|&&value| value > first).is_sorted() {
            first
        } else {
            return;
        };
        line.retain(|&value| value != dropped);
        line.iter_mut()
            .for_each(|value| *value = W::value((*value).into() - u32::from(*value > dropped)));
    }
}
