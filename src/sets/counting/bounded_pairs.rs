//! The number of bounded pairs, or pipe dreams. It is 𝔖_w(1, …, 1) if they are reduced, and otherwise
//! 𝔊_w(1, …, 1) at β = 1. Write N(w) for it. It is found by recursion, with a memo:
//!
//! | if w is | then N(w) is |
//! |---|---|
//! | u × v, side by side, with u in Sₘ | N(u) N(1ᵐ × v) |
//! | u above and left of v, as in 45312 | N(u) N(v), as the cells between them are all crosses |
//! | vexillary | the number of flagged tableaux of its sorted code (Wachs; Knutson, Miller and Yong) |
//! | anything else | N(v) + 2 Σ N(v′) by Lascoux's transition at x = 1, or without the 2 if reduced |
//!
//! The number of permutations met can be exponential. If the recursion does not end within a few steps,
//! the count by crossings is tried first.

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
    with_width!(w.degree(), W => Recursion::<W>::new(reduced, control).count(w.images(), control))
}

/// How a count follows from those of the permutations in a list.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    Product,
    Transition,
}

struct Recursion<'a, W: Width> {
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

impl<'a, W: Width> Recursion<'a, W> {
    fn new(reduced: bool, control: &'a Control) -> Self {
        let (seen, counts, list, line, codes, flags, flagged) = Default::default();
        Self { reduced, seen, counts, list, line, codes, flags, flagged, pace: control.pace() }
    }

    fn count(mut self, images: &[u32], control: &Control) -> Result<BigInt> {
        let mut steps = 0;
        self.line.extend(images.iter().map(|&value| W::value(value)));
        self.seen.intern(&self.line)?;
        self.counts.push(Integer::ZERO);
        // Depth first, without recursion. A permutation is pushed without a formula. When it comes up,
        // it is pushed again with one, below the permutations that the formula needs.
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
                    && fast_path!("crossings")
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
        if fast_path!("split") && self.split() {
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

    /// If one of the two product formulas applies, lists its factors and returns true.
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

/// Replaces a permutation with a smaller one of the same count, so that more of those met are
/// equal.
///
/// Trailing fixed points go first. Then, if the value 1 stands right after the last descent, every
/// pipe dream has the same crosses down its first column, and 𝔊_w is x₁⋯x_r times the polynomial of
/// w without that value. Likewise for the first row, with w⁻¹: if the values above w(1) increase,
/// w(1) is dropped.
fn drop_full_lines<W: Width>(line: &mut Vec<W::Value>) {
    while line.last().is_some_and(|&last| last.into() as usize + 1 == line.len()) {
        line.pop();
    }
    // Each pass reads the whole line, so a long one is left with some.
    for _ in 0..if fast_path!("full-lines") { 32 } else { 0 } {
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
