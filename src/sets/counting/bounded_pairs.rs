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
//! the count by crossings is tried first. If it is still long, every thread runs it, on one memo. Each
//! begins with the permutations that no other has met, so they soon part, and each finds much of its work
//! done by the others.

use super::crossings::count_by_crossings;
use super::flagged::Flagged;
use super::memo::{CountMemo, Slot};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Codes, Permutation, transition_list, without_trailing_fixed_points};
use crate::peeling::{Width, with_width};
use crate::storage::{Integer, Ragged};
use num_bigint::BigInt;

/// Permutations that split well need no more steps of transition than this.
const STEPS_BEFORE_CROSSINGS: usize = 6;
/// Fewer steps than this take less time than threads would save.
const STEPS_BEFORE_THREADS: usize = 3000;
const SHARDS: usize = 4096;

pub fn bounded_pairs(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    with_width!(w.degree(), W => count::<W>(w, reduced, control))
}

fn count<W: Width>(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    let run = |memo: &CountMemo<W::Value>, steps| {
        let (list, line, codes, flags, flagged) = Default::default();
        let pace = control.pace();
        Recursion::<W> { reduced, list, line, codes, flags, flagged, pace }.count(
            w.images(),
            memo,
            steps,
        )
    };
    let memo = CountMemo::new(1);
    if let Some(count) = run(&memo, STEPS_BEFORE_CROSSINGS)? {
        return Ok(count.to_big());
    }
    if fast_path!("crossings")
        && let Some(count) = count_by_crossings(w.images(), reduced, control)?
    {
        return Ok(count.into());
    }
    if let Some(count) = run(&memo, STEPS_BEFORE_THREADS)? {
        return Ok(count.to_big());
    }
    let threads = control.threads();
    let memo = CountMemo::new(SHARDS);
    let counts = control.map_quietly(0..threads, true, || (), |(), _| run(&memo, usize::MAX))?;
    Ok(counts.into_iter().flatten().next().unwrap_or_default().to_big())
}

/// How a count follows from those of the permutations in a list.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    Product,
    Transition,
}

/// A permutation whose count is being worked out.
struct Unfinished {
    slot: Slot,
    formula: Formula,
    so_far: Integer,
    /// Whether its own count enters twice into that of the one before it on the stack.
    is_doubled: bool,
    /// The permutations that wait from this index on are those that it still needs.
    first_needed: usize,
}

impl Unfinished {
    #[inline]
    fn take(&mut self, count: &Integer, is_doubled: bool) {
        match self.formula {
            Formula::Product => self.so_far = &self.so_far * count,
            Formula::Transition => (0..=u8::from(is_doubled)).for_each(|_| self.so_far += count),
        }
    }
}

struct Recursion<'a, W: Width> {
    reduced: bool,
    list: Ragged<W::Value>,
    line: Vec<W::Value>,
    codes: Codes,
    flags: Vec<u32>,
    flagged: Flagged,
    pace: Pace<'a>,
}

impl<W: Width> Recursion<'_, W> {
    /// Depth first, with a stack of its own. `None` if it takes more `steps` of transition.
    fn count(
        mut self,
        images: &[u32],
        memo: &CountMemo<W::Value>,
        mut steps: usize,
    ) -> Result<Option<Integer>> {
        self.line.extend(images.iter().map(|&value| W::value(value)));
        let mut stack = Vec::<Unfinished>::new();
        let mut waiting = vec![(memo.find(&self.line)?.0, false)];
        loop {
            let (count, is_doubled);
            if let Some(done) = stack.pop_if(|top| top.first_needed == waiting.len()) {
                memo.set(done.slot, &done.so_far);
                count = done.so_far;
                is_doubled = done.is_doubled;
            } else {
                let slot;
                (slot, is_doubled) = waiting.pop().unwrap_or_default();
                if let Some(known) = memo.get(slot, &mut self.line) {
                    count = known;
                } else if let Some(formula) = self.formula()? {
                    let Some(left) = steps.checked_sub((formula == Formula::Transition).into())
                    else {
                        return Ok(None);
                    };
                    let so_far = Integer::Small((formula == Formula::Product).into());
                    let first_needed = waiting.len();
                    let mut next = Unfinished { slot, formula, so_far, is_doubled, first_needed };
                    self.look_up_list(&mut next, memo, &mut waiting)?;
                    stack.push(next);
                    steps = left;
                    continue;
                } else {
                    count = self.count_vexillary()?;
                    memo.set(slot, &count);
                }
            }
            self.pace.step(count.work())?;
            let Some(parent) = stack.last_mut() else { return Ok(Some(count)) };
            parent.take(&count, is_doubled);
        }
    }

    /// Gives `parent` the counts in the list that are known, and lets the other permutations wait.
    fn look_up_list(
        &mut self,
        parent: &mut Unfinished,
        memo: &CountMemo<W::Value>,
        waiting: &mut Vec<(Slot, bool)>,
    ) -> Result<()> {
        for (index, line) in self.list.iter().enumerate() {
            let is_doubled = index > 0 && !self.reduced;
            match memo.find(without_trailing_fixed_points(line))? {
                (_, Ok(count)) => parent.take(&count, is_doubled),
                (slot, Err(true)) => waiting.push((slot, is_doubled)),
                // Another thread may be at work on it, so it comes last.
                (slot, Err(false)) => waiting.insert(parent.first_needed, (slot, is_doubled)),
            }
            self.pace.step(line.len() + 16)?;
        }
        Ok(())
    }

    /// Lists the permutations that the count of `line` follows from, unless it is vexillary.
    fn formula(&mut self) -> Result<Option<Formula>> {
        self.pace.step(8 * self.line.len())?;
        if fast_path!("split") && self.split() {
            return Ok(Some(Formula::Product));
        }
        if !self.codes.read(&self.line).is_vexillary() {
            transition_list(&mut self.line, self.reduced, &mut self.list, &mut self.pace)?;
            return Ok(Some(Formula::Transition));
        }
        Ok(None)
    }

    /// The count of the permutation whose code was read last.
    fn count_vexillary(&mut self) -> Result<Integer> {
        self.codes.write_flags(&mut self.flags);
        self.flagged.count(self.codes.shape(), &self.flags, self.reduced, &mut self.pace)
    }

    /// If one of the two product formulas applies, lists its factors and returns true.
    fn split(&mut self) -> bool {
        let line = &self.line;
        let list = &mut self.list;
        let mut least = u32::MAX;
        let mut most = 0;
        let mut is_moved = false;
        for (length, value) in (1..line.len() as u32).zip(line.iter().map(|&value| value.into())) {
            least = least.min(value);
            most = most.max(value);
            is_moved = is_moved || value != length - 1;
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
