//! Runs a program, on several threads if it turns out to be long.
//!
//! A step is *ready* once all its inputs have values. Threads take ready steps from one heap, and a
//! value is freed as soon as the last step that needs it is done. So the memory is that of the values
//! in use at one time, and the result does not depend on the order in which steps are taken.
//!
//! The last steps are the largest, and few of them are ready at once. So a large step is shared
//! among the threads that have nothing to do.

use super::program::Program;
use crate::control::{Control, Pace};
use crate::error::Result;
use crate::storage::{Ragged, to_prefix_sums};
use std::collections::BinaryHeap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// The calling thread works alone until it has made this many terms.
const TERMS_BEFORE_THREADS: usize = 20_000;
/// The room that the lists of a run take, for each step and each input of its program.
const BYTES_PER_STEP: usize = 48;
const BYTES_PER_INPUT: usize = 36;

/// What the steps of a program mean. The value of each is a list of terms.
pub trait Interpreter: Sync {
    type Term: Clone + Send + Sync;
    /// What a thread keeps from one step to the next.
    type Worker;

    fn worker(&self) -> Result<Self::Worker>;

    /// The number of integers in a value.
    fn size(value: &[Self::Term]) -> usize;

    /// The value of a step, from the `values` of its inputs, on at most `threads` threads. `None` if a
    /// coefficient overflows.
    fn evaluate(
        &self,
        step: usize,
        values: &[Arc<Vec<Self::Term>>],
        threads: usize,
        worker: &mut Self::Worker,
    ) -> Result<Option<Vec<Self::Term>>>;
}

/// What the threads share, under one lock.
struct Board<Term> {
    /// The ready steps, each as (height, step), so that the step furthest from the result is taken
    /// first.
    ready: BinaryHeap<(u32, u32)>,
    /// For each step, how many of its inputs have no value yet.
    missing: Vec<u32>,
    /// For each step, how many inputs of later steps have yet to take its value.
    uses_left: Vec<u32>,
    values: Vec<Option<Arc<Vec<Term>>>>,
    idle_threads: usize,
    /// Set once the result is known, or after an error or an overflow.
    is_over: bool,
}

struct Runner<'a, S, I: Interpreter> {
    program: &'a Program<S>,
    interpreter: &'a I,
    /// For each step, the steps that have it as an input, once for each time that they do.
    users: Ragged,
    heights: Vec<u32>,
    board: Mutex<Board<I::Term>>,
    news: Condvar,
    control: &'a Control<'a>,
}

/// The terms of the result, in no order; `None` if a coefficient overflows.
pub fn run<S: Sync, I: Interpreter>(
    program: &Program<S>,
    interpreter: &I,
    control: &Control,
) -> Result<Option<Vec<I::Term>>> {
    let inputs = program.inputs.items();
    let steps = program.actions.len();
    let mut pace = control.pace();
    pace.make_room(BYTES_PER_STEP * steps + BYTES_PER_INPUT * inputs.len())?;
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
    let runner = Runner { program, interpreter, users, heights, board, news, control };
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
fn users<S>(program: &Program<S>, uses: &[u32], pace: &mut Pace) -> Result<Ragged> {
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
fn heights<S>(program: &Program<S>, mut uses: Vec<u32>, pace: &mut Pace) -> Result<Vec<u32>> {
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

impl<S, I: Interpreter> Runner<'_, S, I> {
    fn board(&self) -> MutexGuard<'_, Board<I::Term>> {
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
        let mut worker = self.interpreter.worker()?;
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
            let value =
                self.interpreter.evaluate(step, &operands, 1 + spare_threads, &mut worker)?;
            operands.clear();
            let size = value.as_deref().map_or(0, I::size);
            self.control.advance(1);
            board = self.board();
            let Some(value) = value else {
                board.is_over = true;
                break;
            };
            allowance = allowance.saturating_sub(size);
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
}
