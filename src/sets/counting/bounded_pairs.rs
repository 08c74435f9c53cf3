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
//! In the last case, v and the v′ are the permutations of [`transition_list`].
//!
//! Reduced bumpless pipe dreams are as many as reduced pipe dreams, and a vexillary permutation has no
//! others. All bumpless ones are counted by the same table, without its first line and without the 2.
//!
//! The number of permutations met can be exponential. So there are up to four attempts: a few steps of
//! the recursion; the count by [crossings](super::crossings); some thousands of steps of the recursion;
//! and at last the whole recursion on every thread, with one shared memo. Each thread begins with the
//! permutations that no other has met, so the threads soon part, and each finds much of its work done by
//! the others.

use super::crossings::count_by_crossings;
use super::flagged::Flagged;
use super::memo::{CountMemo, CountStatus, Slot};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Codes, Permutation, transition_list, without_trailing_fixed_points};
use crate::peeling::{Wide, Width, with_width};
use crate::storage::{Integer, Ragged};
use num_bigint::BigInt;

/// Permutations that split well need no more steps of transition than this.
const STEPS_BEFORE_CROSSINGS: usize = 6;
/// Fewer steps than this take less time than threads would save.
const STEPS_BEFORE_THREADS: usize = 3000;
const SHARDS: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
enum Counted {
    /// Of either kind.
    Reduced,
    PipeDreams,
    Bumpless,
}

impl Counted {
    fn reduced_if(self, reduced: bool) -> Self {
        if reduced { Self::Reduced } else { self }
    }
}

pub fn bounded_pairs(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    with_width!(w.degree(), W => count::<W>(w, Counted::PipeDreams.reduced_if(reduced), control))
}

pub fn bumpless_dreams(w: &Permutation, reduced: bool, control: &Control) -> Result<BigInt> {
    with_width!(w.degree(), W => count::<W>(w, Counted::Bumpless.reduced_if(reduced), control))
}

/// The numbers of bumpless pipe dreams of many related permutations, from one memo.
pub struct BumplessCounts {
    counted: Counted,
    memo: CountMemo<u32>,
}

impl BumplessCounts {
    pub fn new(reduced: bool) -> Self {
        Self { counted: Counted::Bumpless.reduced_if(reduced), memo: CountMemo::new(1) }
    }

    pub fn of(&self, images: &[u32], control: &Control) -> Result<BigInt> {
        let images = without_trailing_fixed_points(images);
        let count =
            Recursion::<Wide>::new(self.counted, control).count(images, &self.memo, usize::MAX)?;
        // With no limit on the steps, the count has been found.
        Ok(count.unwrap_or_default().to_big())
    }
}

fn count<W: Width>(w: &Permutation, counted: Counted, control: &Control) -> Result<BigInt> {
    let run = |memo: &CountMemo<W::Value>, steps| {
        Recursion::<W>::new(counted, control).count(w.images(), memo, steps)
    };
    let memo = CountMemo::new(1);
    if let Some(count) = run(&memo, STEPS_BEFORE_CROSSINGS)? {
        return Ok(count.to_big());
    }
    let reduced = counted == Counted::Reduced;
    if counted != Counted::Bumpless
        && fast_path!("crossings")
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
    // With no limit on the steps, every thread has found the count.
    let count = counts.into_iter().flatten().next().unwrap_or_default();
    Ok(count.to_big())
}

/// How a count follows from those of the permutations in a list.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    /// The product of their counts.
    Product,
    /// The sum of their counts, some of them doubled.
    Transition,
}

/// A permutation whose count is a factor or a term in the count of another, its *parent*.
#[derive(Clone, Copy)]
struct NeededCount {
    slot: Slot,
    /// Whether the count enters a sum twice. A product ignores this.
    is_doubled: bool,
}

/// A permutation whose count is being worked out. Its parent is the one before it on the stack.
struct Unfinished {
    needed: NeededCount,
    formula: Formula,
    /// The product or sum of the counts taken so far.
    so_far: Integer,
    /// From this index on, the waiting list has the counts that this permutation still needs.
    first_needed: usize,
}

impl Unfinished {
    #[inline]
    fn new(needed: NeededCount, formula: Formula, first_needed: usize) -> Self {
        let so_far = match formula {
            Formula::Product => Integer::ONE,
            Formula::Transition => Integer::ZERO,
        };
        Self { needed, formula, so_far, first_needed }
    }

    /// Takes in one factor or term.
    #[inline]
    fn take(&mut self, count: &Integer, is_doubled: bool) {
        match self.formula {
            Formula::Product => self.so_far = &self.so_far * count,
            Formula::Transition => {
                self.so_far += count;
                if is_doubled {
                    self.so_far += count;
                }
            }
        }
    }
}

/// The recursion on one thread, with the lists that it uses again for each permutation.
struct Recursion<'a, W: Width> {
    counted: Counted,
    /// The permutation at hand, in one-line notation.
    line: Vec<W::Value>,
    /// The permutations from whose counts that of `line` follows.
    list: Ragged<W::Value>,
    codes: Codes,
    flags: Vec<u32>,
    flagged: Flagged,
    pace: Pace<'a>,
}

impl<'a, W: Width> Recursion<'a, W> {
    fn new(counted: Counted, control: &'a Control) -> Self {
        Self {
            counted,
            line: Vec::new(),
            list: Ragged::default(),
            codes: Codes::default(),
            flags: Vec::new(),
            flagged: Flagged::default(),
            pace: control.pace(),
        }
    }

    /// The count of the permutation `images`, or `None` if that takes more than `steps` steps of
    /// transition. The search is depth first, and keeps its own stack.
    fn count(
        mut self,
        images: &[u32],
        memo: &CountMemo<W::Value>,
        mut steps: usize,
    ) -> Result<Option<Integer>> {
        self.line.extend(images.iter().map(|&value| W::value(value)));
        let mut stack = Vec::<Unfinished>::new();
        let (slot, _) = memo.find(&self.line)?;
        let mut waiting = vec![NeededCount { slot, is_doubled: false }];
        loop {
            // Each turn either puts a permutation on the stack, or finds a count for the top one.
            let needed;
            let count;
            if let Some(done) = stack.pop_if(|top| top.first_needed == waiting.len()) {
                needed = done.needed;
                count = done.so_far;
                memo.set(needed.slot, &count);
            } else {
                needed = waiting.pop().expect("the root, or a count that the stack needs, waits");
                if let Some(known) = memo.get(needed.slot, &mut self.line) {
                    count = known;
                } else if let Some(formula) = self.formula()? {
                    if formula == Formula::Transition {
                        if steps == 0 {
                            return Ok(None);
                        }
                        steps -= 1;
                    }
                    let mut next = Unfinished::new(needed, formula, waiting.len());
                    self.look_up_list(&mut next, memo, &mut waiting)?;
                    stack.push(next);
                    continue;
                } else {
                    count = self.count_vexillary()?;
                    memo.set(needed.slot, &count);
                }
            }
            self.pace.step(count.work())?;
            let Some(parent) = stack.last_mut() else { return Ok(Some(count)) };
            parent.take(&count, needed.is_doubled);
        }
    }

    /// Gives `parent` the counts in the list that are known, and lets the other permutations wait.
    fn look_up_list(
        &mut self,
        parent: &mut Unfinished,
        memo: &CountMemo<W::Value>,
        waiting: &mut Vec<NeededCount>,
    ) -> Result<()> {
        for (index, line) in self.list.iter().enumerate() {
            let is_doubled = index > 0 && self.counted == Counted::PipeDreams;
            let (slot, status) = memo.find(without_trailing_fixed_points(line))?;
            let needed = NeededCount { slot, is_doubled };
            match status {
                CountStatus::Known(count) => parent.take(&count, is_doubled),
                CountStatus::New => waiting.push(needed),
                // Another thread may be counting this permutation, so it is taken up last.
                CountStatus::Met => waiting.insert(parent.first_needed, needed),
            }
            self.pace.step(line.len() + 16)?;
        }
        Ok(())
    }

    /// Fills `list` for the permutation in `line`, and says how to combine their counts. `None` if the
    /// permutation is to be counted as a vexillary one.
    fn formula(&mut self) -> Result<Option<Formula>> {
        self.pace.step(8 * self.line.len())?;
        if self.split() {
            return Ok(Some(Formula::Product));
        }
        if !self.codes.read(&self.line).is_vexillary() {
            let reduced = self.counted == Counted::Reduced;
            transition_list(&mut self.line, reduced, &mut self.list, &mut self.pace)?;
            return Ok(Some(Formula::Transition));
        }
        Ok(None)
    }

    /// The count of the permutation whose code was read last.
    fn count_vexillary(&mut self) -> Result<Integer> {
        self.codes.write_flags(&mut self.flags);
        let semistandard = self.counted != Counted::PipeDreams;
        self.flagged.count(self.codes.shape(), &self.flags, semistandard, &mut self.pace)
    }

    /// If one of the two product formulas applies, lists its factors and returns true.
    fn split(&mut self) -> bool {
        let line = &self.line;
        let list = &mut self.list;
        let mut least = u32::MAX;
        let mut most = 0;
        let mut is_moved = false;
        // Try each cut into a front of `length` places and a back. The three variables above describe
        // the front: its least and greatest values, and whether it moves any place.
        for (length, &value) in (1..line.len() as u32).zip(line) {
            let value: u32 = value.into();
            least = least.min(value);
            most = most.max(value);
            is_moved = is_moved || value != length - 1;
            // The front has the greatest values, as in 45|312, or the least ones, as in 21|534.
            let is_above = least + length == line.len() as u32;
            let is_beside = is_moved && most + 1 == length;
            let has_formula = is_above || is_beside && self.counted != Counted::Bumpless;
            if has_formula && fast_path!("split") {
                let (front, back) = line.split_at(length as usize);
                let fixed_points = if is_above { 0 } else { length };
                list.clear();
                list.push(front.iter().map(|&value| W::value(value.into() - least)));
                list.push((0..fixed_points).map(W::value).chain(back.iter().copied()));
                return true;
            }
        }
        false
    }
}
