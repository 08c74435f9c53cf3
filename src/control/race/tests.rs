use super::*;
use std::sync::atomic::{AtomicBool, AtomicUsize};

fn entrants(count: usize) -> Vec<Entrant<usize>> {
    let handicap = |way| if way == FAVOURITE { 1.0 } else { 4.0 };
    (0..count)
        .map(|way| Entrant { way, handicap: handicap(way), outlook: Outlook::TimeOverProgress })
        .collect()
}

fn run_for_ever<T>(control: &Control) -> Result<T> {
    loop {
        control.check()?;
    }
}

#[test]
fn any_runner_can_win() {
    for winner in 0..4 {
        let run = |way, control: &Control| {
            if way == winner { Ok(Some(way)) } else { run_for_ever(control) }
        };
        assert_eq!(Control::default().race(&entrants(4), run), Ok(Some(winner)));
    }
}

#[test]
fn a_quick_favourite_runs_alone() {
    let started = AtomicUsize::new(0);
    let run = |way, _: &Control| Ok(Some((way, started.fetch_add(1, Relaxed))));
    assert_eq!(Control::default().race(&entrants(3), run), Ok(Some((FAVOURITE, 0))));
    assert_eq!(started.into_inner(), 1);
}

#[test]
fn one_runner_works_at_a_time() {
    let is_busy = AtomicBool::new(false);
    let run = |way, control: &Control| {
        for _ in 0..20 {
            control.check()?;
            assert!(!is_busy.swap(true, Relaxed));
            thread::sleep(SHORTEST_TURN);
            is_busy.store(false, Relaxed);
        }
        Ok(Some(way).filter(|&way| way == 2))
    };
    assert_eq!(Control::default().race(&entrants(3), run), Ok(Some(2)));
}

#[test]
fn runners_drop_out() {
    let limit = |way: usize| Error::Limit(way.to_string());
    let race = |run: &(dyn Fn(usize) -> Result<Option<usize>> + Sync)| {
        Control::default().race(&entrants(3), |way, _| run(way))
    };
    assert_eq!(race(&|_| Ok(None)), Ok(None));
    assert_eq!(race(&|way| if way == 0 { Ok(None) } else { Err(limit(way)) }), Err(limit(1)));
    assert_eq!(race(&|way| if way == 2 { Ok(Some(way)) } else { Err(limit(way)) }), Ok(Some(2)));
}

#[test]
fn a_favourite_that_rivals_have_crowded_out_runs_again_alone() {
    let rival_has_memory = AtomicBool::new(false);
    let favourite_runs = AtomicUsize::new(0);
    let run = |way, control: &Control| {
        if way == FAVOURITE && favourite_runs.fetch_add(1, Relaxed) == 1 {
            return control.filled(3 << 20, 0u8).map(|bytes| Some(bytes.len()));
        }
        if way == FAVOURITE {
            while !rival_has_memory.load(Relaxed) {
                control.check()?;
            }
            return control.filled(3 << 20, 0u8).map(|_| None);
        }
        let _held = control.filled(3 << 20, 0u8)?;
        rival_has_memory.store(true, Relaxed);
        // The favourite has a turn before the handicap lets this runner go on for long.
        for _ in 0..200 {
            thread::sleep(SHORTEST_TURN);
            control.check()?;
        }
        Ok(None)
    };
    assert_eq!(Control::new(None, Some(5 << 20)).race(&entrants(2), run), Ok(Some(3 << 20)));
}

#[test]
fn a_stop_is_heard_whoever_has_the_turn() {
    for favourite_drops_out in [false, true] {
        let refuse = |_, _| false;
        let control = Control::default().monitored(&refuse);
        let run = |way, control: &Control| -> Result<Option<()>> {
            if way == FAVOURITE && favourite_drops_out { Ok(None) } else { run_for_ever(control) }
        };
        assert_eq!(control.race(&entrants(3), run), Err(Error::Interrupted));
    }
}

#[test]
fn a_runner_may_use_threads_and_hold_a_race_of_its_own() {
    let inner = |way, control: &Control| if way == 1 { Ok(Some(7)) } else { run_for_ever(control) };
    let run = |way, control: &Control| match way {
        0 => control.map(0..3, true, || (), |(), _| run_for_ever::<()>(control)).map(|_| None),
        1 => control.race(&entrants(2), |_, control| run_for_ever(control)),
        _ => control.race(&entrants(2), inner),
    };
    assert_eq!(Control::new(Some(3), None).race(&entrants(3), run), Ok(Some(7)));
}

#[test]
fn the_runner_with_the_least_guess_keeps_the_turn() {
    let entrants = [0, 1, 2].map(|way| Entrant { way, handicap: 1.0, outlook: Outlook::OwnGuess });
    let steps = [const { AtomicUsize::new(0) }; 3];
    let run = |way: usize, control: &Control| {
        control.guess_cost([30, 20, 10][way]);
        while steps[way].fetch_add(1, Relaxed) < 20 {
            thread::sleep(HEAD_START);
            control.check()?;
        }
        Ok(Some(way))
    };
    assert_eq!(Control::default().race(&entrants, run), Ok(Some(2)));
    assert_eq!(steps.map(AtomicUsize::into_inner), [1, 1, 21]);
}
