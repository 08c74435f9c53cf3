//! Runs a program, on several threads if it turns out to be long.
//!
//! A step is *ready* once all its inputs have values. Threads take ready steps from one heap, and a
//! value is freed as soon as the last step that needs it is done. So the memory is that of the values
//! in use at one time, and the result does not depend on the order in which steps are taken.
//!
//! The last steps are the largest, and few of them are ready at once. So a large step is shared
//! among the threads that have nothing to do.

use super::Ceiling;
use super::count::Count;
use super::line::Line;
use super::monk::{Monk, Operand};
use super::program::{Action, Program};
use super::table::{Term, add_up_neighbours};
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Chained, Ragged, sort_in_pieces, to_prefix_sums};
use std::collections::BinaryHeap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The terms to make on the calling thread before a job counts as worth sharing.
const TERMS_BEFORE_THREADS: usize = 20_000;
/// The least share of the terms of one step that is worth a thread.
const TERMS_PER_PART: usize = 16_000;
/// The room that the lists of a run take, for each step and each input of its program.
const BYTES_PER_STEP: usize = 48;
const BYTES_PER_INPUT: usize = 36;

/// What the threads share, under one lock.
struct Board<L: Line> {
    /// Each ready step after its height, so that the one furthest from the result is taken first.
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
    ceiling: &'a Ceiling,
    control: &'a Control<'a>,
}

/// The terms of the result, in no order; `None` if a coefficient does not fit those of `L`.
pub fn run<L: Line>(
    program: &Program,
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
    let users = users(program, &uses_left, &mut pace)?;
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
    let board = Mutex::new(board);
    let news = Condvar::new();
    let runner = Runner::<L> { program, factors, users, heights, board, news, ceiling, control };
    control.begin(steps);
    runner.work(TERMS_BEFORE_THREADS)?;
    if !runner.board().is_over {
        control.map_quietly(0..control.threads(), true, || (), |(), _| runner.work(usize::MAX))?;
    }
    let result = runner.board().values[program.result].take();
    Ok(result.map(Arc::unwrap_or_clone))
}

/// For each step, the steps that have it as an input. This is a counting sort of the inputs, by the step
/// that they name.
fn users(program: &Program, uses: &[u32], pace: &mut Pace) -> Result<Ragged> {
    let mut next: Vec<usize> = uses.iter().map(|&uses| uses as usize).collect();
    let mut users = vec![0; to_prefix_sums(&mut next)];
    for (user, own) in (0..).zip(program.inputs.iter()) {
        for input in own {
            users[next[input.step as usize]] = user;
            next[input.step as usize] += 1;
        }
        pace.step(own.len())?;
    }
    Ok(Ragged::from_ends(users, next))
}

/// For each step, its *height*: the most steps that follow it on the way to the result.
fn heights(program: &Program, mut uses: Vec<u32>, pace: &mut Pace) -> Result<Vec<u32>> {
    let mut heights = vec![0; uses.len()];
    let mut known = vec![program.result];
    while let Some(step) = known.pop() {
        for input in program.inputs[step].iter().map(|input| input.step as usize) {
            heights[input] = heights[input].max(heights[step] + 1);
            uses[input] -= 1;
            if uses[input] == 0 {
                known.push(input);
            }
        }
        pace.step(8)?;
    }
    Ok(heights)
}

impl<L: Line> Runner<'_, L> {
    fn board(&self) -> MutexGuard<'_, Board<L>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn new_monk(&self) -> Result<Monk<'_, L>> {
        Monk::new(self.program.theory, self.program.variables, self.ceiling, self.control)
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
        let mut monk = self.new_monk()?;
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
            let spare_threads = if board.ready.is_empty() { board.idle_threads } else { 0 };
            drop(board);
            let terms: usize = operands.iter().map(|terms| terms.len()).sum();
            let parts = (terms / TERMS_PER_PART).min(1 + spare_threads);
            let value = if parts > 1 && !L::CAN_BE_LONG {
                self.evaluate_in_parts(step, &operands, parts)?
            } else {
                self.evaluate(step, operands.iter().map(|terms| &terms[..]), &mut monk)?
            };
            operands.clear();
            self.control.advance(1);
            board = self.board();
            let Some(value) = value else {
                board.is_over = true;
                break;
            };
            allowance = allowance.saturating_sub(value.len());
            board.values[step] = Some(Arc::new(value));
            if step == self.program.result {
                board.is_over = true;
            }
            for &user in &self.users[step] {
                board.missing[user as usize] -= 1;
                if board.missing[user as usize] == 0 {
                    board.ready.push((self.heights[user as usize], user));
                }
            }
        }
        Ok(())
    }

    /// The value of a step, from those of its inputs. `None` if a coefficient overflows.
    fn evaluate<'v>(
        &'v self,
        step: usize,
        values: impl Iterator<Item = &'v [Term<L>]> + Clone,
        monk: &mut Monk<L>,
    ) -> Result<Option<Vec<Term<L>>>> {
        let variable = match &self.program.actions[step] {
            Action::Element(head) => return monk.element(head).map(Some),
            Action::Add => None,
            Action::Multiply(r) => Some(*r as usize),
        };
        let inputs =
            self.program.inputs[step].iter().zip(&self.factors[self.program.inputs.span(step)]);
        let operands = inputs.zip(values).map(|((input, factor), terms)| Operand {
            terms,
            factor,
            is_multiplied: input.is_multiplied,
        });
        let rise = self.program.rises[step];
        let longest = self.ceiling.length.map(|length| length.saturating_sub(rise));
        let value = monk.evaluate(variable, operands, longest)?;
        Ok(if monk.table.has_overflowed { None } else { Some(value) })
    }

    /// As [`Self::evaluate`], on so many threads. A step is linear, so each thread applies it to a part
    /// of every input, and the results are added up by sorting them.
    fn evaluate_in_parts(
        &self,
        step: usize,
        values: &[Arc<Vec<Term<L>>>],
        parts: usize,
    ) -> Result<Option<Vec<Term<L>>>> {
        let control = self.control;
        let evaluate_part = |(): &mut (), part: usize| {
            let own = values
                .iter()
                .map(|terms| &terms[terms.len() * part / parts..terms.len() * (part + 1) / parts]);
            self.evaluate(step, own, &mut self.new_monk()?)
        };
        let results = control.map_quietly(0..parts, true, || (), evaluate_part)?;
        let Some(results) = results.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };

        let results = Chained::new(results.iter().map(Vec::as_slice));
        let pieces = sort_in_pieces(
            results.count(),
            |(): &mut (), index, pace: &mut Pace| pace.step(8).map(|()| results[index].clone()),
            |(line, _)| line.sort_key(),
            |sorted| add_up_neighbours(sorted, &mut control.pace()),
            control,
        )?;
        Ok(pieces.into_iter().collect::<Option<Vec<_>>>().map(|pieces| pieces.concat()))
    }
}
