//! Runs a program, on several threads if it turns out to be long.
//!
//! A step is *ready* once all its inputs have values. Threads take ready steps from one stack, and a
//! value is freed as soon as the last step that needs it is done. So the memory is that of the values
//! in use at one time, and the result does not depend on the order in which steps are taken.

use super::Ceiling;
use super::line::{Count, Line};
use super::monk::Monk;
use super::program::{Action, Program};
use super::table::Term;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Ragged, to_prefix_sums};
use std::collections::BinaryHeap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The terms to make on the calling thread before a job counts as worth sharing.
const TERMS_BEFORE_THREADS: usize = 20_000;
/// The room that the lists of a run take, for each step and each input of its program.
const BYTES_PER_STEP: usize = 48;
const BYTES_PER_INPUT: usize = 36;

/// What the threads share, under one lock.
struct Board<L: Line> {
    ready: BinaryHeap<(u32, u32)>,
    /// For each step, its inputs that have no value yet.
    missing: Vec<u32>,
    /// For each step, the inputs of later steps that have yet to take its value.
    uses_left: Vec<u32>,
    values: Vec<Option<Arc<Vec<Term<L>>>>>,
    idle_threads: usize,
    /// Set once the result is known, or after an error or an overflow.
    is_over: bool,
}

struct Runner<'a, L: Line> {
    program: &'a Program,
    /// The factor of each input.
    factors: Vec<L::Count>,
    /// For each step, the steps that have it as an input, once for each time that they do.
    users: Ragged,
    heights: Vec<u32>,
    board: Mutex<Board<L>>,
    news: Condvar,
    is_k: bool,
    ceiling: &'a Ceiling,
    control: &'a Control<'a>,
}

/// The terms of the result, in no order; `None` if a coefficient does not fit those of `L`.
pub fn run<L: Line>(
    program: &Program,
    is_k: bool,
    ceiling: &Ceiling,
    control: &Control,
) -> Result<Option<Vec<Term<L>>>> {
    let inputs = program.inputs.items();
    let steps = program.actions.len();
    let mut pace = control.pace();
    pace.make_room(BYTES_PER_STEP * steps + BYTES_PER_INPUT * inputs.len())?;
    let Some(factors) = inputs.iter().map(|input| Count::of(&input.factor)).collect() else {
        return Ok(None);
    };
    let mut uses_left = vec![0; steps];
    inputs.iter().for_each(|input| uses_left[input.step as usize] += 1);
    // A counting sort of the inputs, by the step that they name.
    let mut next: Vec<usize> = uses_left.iter().map(|&uses| uses as usize).collect();
    let mut users = vec![0; to_prefix_sums(&mut next)];
    for (user, own) in (0..).zip(program.inputs.iter()) {
        for input in own {
            users[next[input.step as usize]] = user;
            next[input.step as usize] += 1;
        }
        pace.step(own.len())?;
    }
    let missing: Vec<u32> = program.inputs.lengths().collect();
    let heights = heights(program, uses_left.clone(), &mut pace)?;
    let ready = (0..steps)
        .filter(|&step| missing[step] == 0)
        .map(|step| (heights[step], step as u32))
        .collect();
    let board = Board {
        ready,
        missing,
        uses_left,
        values: vec![None; steps],
        idle_threads: 0,
        is_over: false,
    };
    let users = Ragged::from_ends(users, next);
    let board = Mutex::new(board);
    let news = Condvar::new();
    let runner =
        Runner::<L> { program, factors, users, heights, board, news, is_k, ceiling, control };
    control.begin(steps);
    runner.work(TERMS_BEFORE_THREADS)?;
    if !runner.board().is_over {
        control.map_quietly(0..control.threads(), true, || (), |(), _| runner.work(usize::MAX))?;
    }
    let result = runner.board().values[program.result].take();
    Ok(result.map(Arc::unwrap_or_clone))
}

/// For each step, the most steps that follow it on the way to the result.
fn heights(program: &Program, mut uses: Vec<u32>, pace: &mut Pace) -> Result<Vec<u32>> {
    let mut heights = vec![0; uses.len()];
    let mut known = vec![program.result];
    while let Some(step) = known.pop() {
        for input in program.inputs[step].iter().map(|input| input.step as usize) {
            heights[input] = heights[input].max(heights[step] + 1);
            uses[input] -= 1;
            known.extend((uses[input] == 0).then_some(input));
        }
        pace.step(8)?;
    }
    Ok(heights)
}

impl<L: Line> Runner<'_, L> {
    fn board(&self) -> MutexGuard<'_, Board<L>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes steps until the run is over, or until this thread has made `allowance` terms.
    fn work(&self, allowance: usize) -> Result<()> {
        let outcome = self.take_steps(allowance);
        if outcome.is_err() {
            self.board().is_over = true;
        }
        self.news.notify_all();
        outcome
    }

    fn take_steps(&self, mut allowance: usize) -> Result<()> {
        let mut monk = Monk::<L>::new(self.is_k, self.ceiling, self.control)?;
        let mut board = self.board();
        let mut operands = Vec::new();
        while allowance > 0 && !board.is_over {
            let Some(step) = board.ready.pop().map(|(_, step)| step as usize) else {
                board.idle_threads += 1;
                drop(self.news.wait_timeout(board, Duration::from_millis(20)));
                self.control.check()?;
                board = self.board();
                board.idle_threads -= 1;
                continue;
            };
            for input in self.program.inputs[step].iter().map(|input| input.step as usize) {
                board.uses_left[input] -= 1;
                let is_last_use = board.uses_left[input] == 0;
                operands.extend(if is_last_use {
                    board.values[input].take()
                } else {
                    board.values[input].clone()
                });
            }
            if board.idle_threads > 0 && !board.ready.is_empty() {
                self.news.notify_one();
            }
            drop(board);
            let value = self.evaluate(step, &operands, &mut monk)?;
            operands.clear();
            allowance = allowance.saturating_sub(value.len());
            self.control.advance(1);
            board = self.board();
            if monk.table.has_overflowed {
                board.is_over = true;
                break;
            }
            board.values[step] = Some(Arc::new(value));
            board.is_over |= step == self.program.result;
            for &user in &self.users[step] {
                board.missing[user as usize] -= 1;
                if board.missing[user as usize] == 0 {
                    board.ready.push((self.heights[user as usize], user));
                }
            }
        }
        Ok(())
    }

    fn evaluate(
        &self,
        step: usize,
        values: &[Arc<Vec<Term<L>>>],
        monk: &mut Monk<L>,
    ) -> Result<Vec<Term<L>>> {
        let variable = match &self.program.actions[step] {
            Action::Element(w) => return monk.element(w),
            Action::Add => None,
            Action::Multiply(r) => Some(*r as usize),
        };
        let inputs =
            self.program.inputs[step].iter().zip(&self.factors[self.program.inputs.span(step)]);
        let operands = inputs
            .zip(values)
            .map(|((input, factor), terms)| (&terms[..], factor, input.is_multiplied));
        let longest = self
            .ceiling
            .length
            .map_or(u64::MAX, |length| length.saturating_sub(self.program.rises[step]));
        monk.evaluate(variable, operands, longest)
    }
}
