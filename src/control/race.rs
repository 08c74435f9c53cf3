//! Several ways to one answer, which take turns until one of them has it.
//!
//! The *favourite* runs on the calling thread, at first alone. Each *rival* gets a thread when its first
//! turn comes. That thread only keeps the rival's place: one runner works at a time, and the others wait
//! inside [`Control::check`]. So no work is done twice, and a job on one thread still takes one core.
//!
//! The next turn goes to the runner with the least *outlook*, which is a guess at its whole cost. See
//! [`Outlook`] for the ways to make that guess.

use super::parallel::threads_with_room;
use super::{Control, POLL_INTERVAL, Role};
use crate::error::{Error, Result};
use smallvec::SmallVec;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

/// About the time to start a thread and an engine. A runner counts as having spent at least this much.
const COST_OF_STARTING: Duration = Duration::from_micros(200);
/// A turn lasts at least this long, as handing it over takes some tens of microseconds.
const SHORTEST_TURN: Duration = Duration::from_micros(250);
/// A turn also lasts at least this part of the runner's time so far, as each turn starts with cold caches.
const TURNS_PER_DOUBLING: u32 = 16;
/// The favourite runs alone for this long, so that a quick question starts no thread.
const HEAD_START: Duration = Duration::from_millis(1);
/// Full progress divides an outlook by only 1 more than this. Progress is no more than a hint, as the last
/// steps of a stage often take most of its time.
const MOST_CREDIT_FOR_PROGRESS: f32 = 2.0;

const FAVOURITE: usize = 0;

/// How the whole cost of a runner is guessed.
#[derive(Clone, Copy)]
pub enum Outlook {
    /// Its time so far. Such runners share the time in inverse proportion to their handicaps.
    TimeSpent,
    /// Its time so far, over the progress that it reports.
    TimeOverProgress,
    /// What it last gave to [`Control::guess_cost`]. All runners of the race must guess in one unit.
    OwnGuess,
}

#[derive(Clone, Copy)]
pub struct Entrant<Way> {
    pub way: Way,
    /// The factor on its outlook, which is 1 for the favourite.
    pub handicap: f32,
    pub outlook: Outlook,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    NotStarted,
    Running,
    /// It could get no thread, so it runs after the race if no other has answered.
    Deferred,
    Out,
}

/// How one runner stands in the race.
struct Standing {
    status: Status,
    spent: Duration,
    /// Its outlook at the end of its last turn, with its handicap.
    outlook: f32,
}

impl<Way> Entrant<Way> {
    /// `progress` is the part of its current stage that the runner has done, from 0 to 1.
    fn outlook_after(&self, spent: Duration, progress: f32, own_guess: u64) -> f32 {
        let seconds = spent.max(COST_OF_STARTING).as_secs_f32();
        let cost = match self.outlook {
            Outlook::TimeSpent => seconds,
            Outlook::TimeOverProgress => seconds / (1.0 + MOST_CREDIT_FOR_PROGRESS * progress),
            Outlook::OwnGuess => own_guess as f32,
        };
        self.handicap * cost
    }
}

/// What the runners share, under one lock.
struct Track<Answer> {
    runners: SmallVec<[Standing; 8]>,
    /// The runner whose turn it is. `None` once the race is over.
    turn: Option<usize>,
    /// When that runner woke, if it has. On a busy machine, waking can take longer than a turn.
    awake_since: Option<Instant>,
    answer: Option<Answer>,
    /// The error of the first entrant among those that have failed, with the number of that entrant.
    failure: Option<(usize, Error)>,
    /// Whether the favourite met a limit while some rival held memory.
    was_favourite_crowded: bool,
}

struct Race<'a, Way, Answer, Run> {
    job: &'a Control<'a>,
    entrants: &'a [Entrant<Way>],
    run: Run,
    track: Mutex<Track<Answer>>,
    news: Condvar,
}

impl Control<'_> {
    /// Gives a race the [own guess](Outlook::OwnGuess) of this runner. Outside a race it has no effect.
    pub fn guess_cost(&self, cost: u64) {
        self.guessed_cost.store(cost, Relaxed);
    }

    /// The first answer that any of the `entrants` finds by `run`. The first entrant is the favourite.
    ///
    /// A runner drops out if it returns `None` or meets a limit. If all drop out, the result is the error
    /// of the first entrant that had one, or else `None`.
    #[inline]
    pub fn race<Way: Copy + Sync, Answer: Send>(
        &self,
        entrants: &[Entrant<Way>],
        run: impl Fn(Way, &Control) -> Result<Option<Answer>> + Sync,
    ) -> Result<Option<Answer>> {
        if entrants.len() == 1 || !fast_path!("race") {
            let mut answers = entrants.iter().map(|entrant| run(entrant.way, self));
            return answers.find_map(Result::transpose).transpose();
        }
        let runner = |entrant: &Entrant<Way>| Standing {
            status: Status::NotStarted,
            spent: Duration::ZERO,
            outlook: entrant.outlook_after(Duration::ZERO, 0.0, 0),
        };
        let mut track = Track {
            runners: entrants.iter().map(runner).collect(),
            turn: Some(FAVOURITE),
            awake_since: None,
            answer: None,
            failure: None,
            was_favourite_crowded: false,
        };
        track.runners[FAVOURITE].status = Status::Running;
        let race =
            Race { job: self, entrants, run, track: Mutex::new(track), news: Condvar::new() };
        thread::scope(|scope| {
            race.take_part(FAVOURITE, scope);
            // The favourite has no more turns, so this waits for the end. Only this thread hears Ctrl-C.
            drop(race.wait(race.track(), FAVOURITE));
        });

        let track = race.track.into_inner().unwrap_or_else(PoisonError::into_inner);
        if track.answer.is_some() {
            return Ok(track.answer);
        }
        self.check_stop()?;
        let mut failure = track.failure.map(|(_, error)| error);
        for (number, (entrant, runner)) in entrants.iter().zip(&track.runners).enumerate() {
            let is_crowded = number == FAVOURITE && track.was_favourite_crowded;
            if is_crowded || runner.status == Status::Deferred {
                match (race.run)(entrant.way, self) {
                    Ok(None) => {}
                    Err(error @ Error::Limit(_)) => failure = failure.or(Some(error)),
                    outcome => return outcome,
                }
            }
        }
        failure.map_or(Ok(None), Err)
    }
}

impl<Way, Answer, Run> Race<'_, Way, Answer, Run>
where
    Way: Copy + Sync,
    Answer: Send,
    Run: Fn(Way, &Control) -> Result<Option<Answer>> + Sync,
{
    fn track(&self) -> MutexGuard<'_, Track<Answer>> {
        self.track.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs one entrant until it has an answer, drops out or is stopped.
    fn take_part<'scope>(&'scope self, own: usize, scope: &'scope Scope<'scope, '_>) {
        let wait_for_turn = |control: &Control| self.take_turns(own, control, scope);
        let meter = self.job.meter();
        let role = Role::Runner { meter, wait_for_turn: &wait_for_turn };
        let control = Control::with_role(self.job.threads, role);
        control.is_within_jobs.store(self.job.is_within_jobs.load(Relaxed), Relaxed);
        // If the runner panics, the others must not wait for ever.
        let _exit = OnPanic(|| self.end(&mut self.track()));
        self.track().awake_since = Some(Instant::now());
        let outcome = (self.run)(self.entrants[own].way, &control);
        if own != FAVOURITE {
            // The allocator counts for each thread, and that count ends with the thread.
            meter.collect();
        }

        let mut track = self.track();
        track.runners[own].status = Status::Out;
        match outcome {
            _ if track.turn.is_none() => {}
            Ok(Some(answer)) => {
                track.answer = Some(answer);
                self.end(&mut track);
            }
            Err(Error::Interrupted) => self.end(&mut track),
            Ok(None) => self.pass_turn(&mut track, scope),
            Err(error) => {
                if own == FAVOURITE {
                    let is_running = |runner: &Standing| runner.status == Status::Running;
                    track.was_favourite_crowded = track.runners.iter().any(is_running);
                }
                if track.failure.as_ref().is_none_or(|&(other, _)| own < other) {
                    track.failure = Some((own, error));
                }
                meter.collect();
                self.pass_turn(&mut track, scope);
            }
        }
    }

    fn end(&self, track: &mut Track<Answer>) {
        track.turn = None;
        // Waking is a call to the system, which a race that the favourite has run alone is spared.
        if track.runners[1..].iter().any(|rival| rival.status != Status::NotStarted) {
            self.news.notify_all();
        }
    }

    /// What a check does for the runner `own`, on any of its threads.
    fn take_turns<'scope>(
        &'scope self,
        own: usize,
        control: &Control,
        scope: &'scope Scope<'scope, '_>,
    ) -> Result<()> {
        let done = control.done.load(Relaxed);
        let total = control.total.load(Relaxed);
        if own == FAVOURITE && !self.job.is_within_jobs.load(Relaxed) {
            self.job.done.store(done, Relaxed);
            self.job.total.store(total, Relaxed);
        }
        self.job.check_stop()?;

        let mut track = self.track();
        if track.turn == Some(own)
            && let Some(since) = track.awake_since
        {
            let runner = &mut track.runners[own];
            let elapsed = since.elapsed();
            let is_head_start = own == FAVOURITE && runner.spent.is_zero();
            let shortest = if is_head_start { HEAD_START } else { SHORTEST_TURN };
            if elapsed >= shortest.max(runner.spent / TURNS_PER_DOUBLING) {
                runner.spent += elapsed;
                let progress = if total == 0 { 0.0 } else { done as f32 / total as f32 };
                let own_guess = control.guessed_cost.load(Relaxed);
                runner.outlook =
                    self.entrants[own].outlook_after(runner.spent, progress, own_guess);
                self.pass_turn(&mut track, scope);
            }
        }
        self.wait(track, own)
    }

    /// Gives the next turn to the runner with the least outlook, or ends the race if all are out.
    fn pass_turn<'scope>(
        &'scope self,
        track: &mut Track<Answer>,
        scope: &'scope Scope<'scope, '_>,
    ) {
        loop {
            let still_in = track.runners.iter_mut().enumerate().filter(|(_, runner)| {
                matches!(runner.status, Status::NotStarted | Status::Running)
            });
            let best =
                still_in.min_by(|(_, first), (_, second)| first.outlook.total_cmp(&second.outlook));
            let Some((next, runner)) = best else { return self.end(track) };
            if runner.status == Status::NotStarted {
                let start = move || self.take_part(next, scope);
                let has_thread = threads_with_room() > 1
                    && thread::Builder::new().spawn_scoped(scope, start).is_ok();
                runner.status = if has_thread { Status::Running } else { Status::Deferred };
            }
            if runner.status == Status::Running {
                track.turn = Some(next);
                track.awake_since = None;
                self.news.notify_all();
                return;
            }
        }
    }

    /// Returns when it is the turn of `own`, and fails once the race is over.
    fn wait<'race>(
        &'race self,
        mut track: MutexGuard<'race, Track<Answer>>,
        own: usize,
    ) -> Result<()> {
        loop {
            match track.turn {
                None => return Err(Error::Interrupted),
                Some(current) if current == own => {
                    track.awake_since.get_or_insert_with(Instant::now);
                    return Ok(());
                }
                Some(_) => drop(self.news.wait_timeout(track, POLL_INTERVAL)),
            }
            // The runner that has the turn hears of a stop through its own checks, and ends the race.
            drop(self.job.check_stop());
            track = self.track();
        }
    }
}

/// Calls a function if the thread panics while this value exists.
struct OnPanic<Action: Fn()>(Action);

impl<Action: Fn()> Drop for OnPanic<Action> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0();
        }
    }
}

#[cfg(test)]
mod tests;
