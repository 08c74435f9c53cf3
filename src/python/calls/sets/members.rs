//! Members of sets as Python's objects, and the iterator over them.

use crate::control::ensure_free;
use crate::error::reject;
use crate::python::base::{Object, Options, check_interrupts, room_for};
use crate::python::convert::{self, tuple};
use crate::python::values::{
    BumplessPipeDream, CompatiblePair, Permutation, SetValued, SkewIncreasingTableau, Strict,
};
use crate::sets::{Cursor, DrawRange, Member, Ranked};
use crate::storage::Ragged;
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use std::cell::Cell;
use std::sync::{Arc, Mutex, PoisonError, TryLockError};

pub fn wrap(py: Python<'_>, member: Member) -> PyResult<Object<'_>> {
    // Members pile up in Python's lists, where no job counts them.
    ensure_free(256 + 16 * member.size())?;
    match member {
        Member::Word(word) => Ok(tuple(py, &word)?.into_any()),
        Member::Permutation(w, n) => Ok(Permutation::wrap_padded(py, w, Some(n))?.into_any()),
        Member::Bumpless(dream) => Ok(BumplessPipeDream::wrap(py, dream)?.into_any()),
        Member::Pair(pair) => Ok(CompatiblePair::wrap(py, pair)?.into_any()),
        Member::Strict(tableau) => Strict::wrap(py, tableau),
        Member::Skew(tableau) => SkewIncreasingTableau::wrap(py, tableau),
        Member::SetValued(tableau) => SetValued::wrap(py, tableau),
    }
}

pub fn read(object: &Object) -> PyResult<Member> {
    if let Ok(pair) = object.cast::<CompatiblePair>() {
        Ok(Member::Pair(pair.get().0.clone()))
    } else if let Ok(dream) = object.cast::<BumplessPipeDream>() {
        Ok(Member::Bumpless(dream.get().0.clone()))
    } else if let Ok(w) = object.cast::<Permutation>() {
        Ok(Member::Permutation(w.get().0.clone(), w.get().0.degree()))
    } else if let Ok(tableau) = object.cast::<Strict>() {
        Ok(Member::Strict(tableau.get().0.clone()))
    } else if let Ok(tableau) = object.cast::<SkewIncreasingTableau>() {
        Ok(Member::Skew(tableau.get().0.clone()))
    } else if let Ok(tableau) = object.cast::<SetValued>() {
        Ok(Member::SetValued(tableau.get().0.clone()))
    } else {
        convert::word(object).map(Member::Word)
    }
}

/// An iterator makes draws ahead, up to about this many numbers at a time.
const NUMBERS_DRAWN_AHEAD: usize = 1 << 20;

thread_local! {
    /// Whether this thread is finding the next member for some iterator.
    static IS_FINDING: Cell<bool> = const { Cell::new(false) };
}

/// Where an iterator stands.
enum Position {
    Listing {
        cursor: Cursor,
        /// The steps that lead to each member that has been found ahead. `next` is the index of the next
        /// one.
        paths: Ragged,
        next: usize,
    },
    Draws {
        /// The next draws to make.
        range: DrawRange,
        end: u128,
        made: std::vec::IntoIter<Member>,
    },
}

/// Threads may share it; each member then goes to one of them.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Members {
    ranked: Arc<Ranked>,
    options: Options,
    position: Mutex<Position>,
}

impl Members {
    /// The members from the `cursor` on.
    pub fn listed(ranked: Arc<Ranked>, cursor: Cursor, options: &Options) -> Self {
        let position = Position::Listing { cursor, paths: Ragged::default(), next: 0 };
        Self { ranked, options: options.without_progress(), position: Mutex::new(position) }
    }

    /// The draws from `range.first` up to `end`. The draws in `range` are made together, before any
    /// other.
    pub fn drawn(ranked: Arc<Ranked>, range: DrawRange, end: u128, options: &Options) -> Self {
        let position = Position::Draws { range, end, made: Vec::new().into_iter() };
        Self { ranked, options: options.without_progress(), position: Mutex::new(position) }
    }

    fn next_member(&self, py: Python, position: &mut Position) -> PyResult<Option<Member>> {
        match position {
            Position::Listing { cursor, paths, next } => {
                if *next == paths.len() {
                    // Short members are found sooner than the GIL could be handed over and back.
                    let are_short = paths.len() > 2;
                    paths.clear();
                    *next = 0;
                    finding(py, || self.list(py, cursor, paths, are_short))?;
                }
                if paths.is_empty() {
                    return Ok(None);
                }
                *next += 1;
                Ok(Some(self.ranked.tree().member(&paths[*next - 1])?))
            }
            Position::Draws { range, end, made } => {
                if made.len() == 0 && range.first < *end {
                    *made = finding(py, || self.draw(py, range, *end))?.into_iter();
                }
                Ok(made.next())
            }
        }
    }

    fn list(
        &self,
        py: Python,
        cursor: &mut Cursor,
        paths: &mut Ragged,
        are_short: bool,
    ) -> PyResult<()> {
        self.options.watch(py, |control| {
            let mut list = || self.ranked.tree().list(cursor, paths, control);
            if are_short { list() } else { py.detach(list) }
        })?;
        Ok(room_for(paths.len() + paths.items().len())?)
    }

    /// Makes the draws of `range` that come before `end`, and moves the range on. A sampler builds its
    /// tables anew for each range, so the ranges grow.
    fn draw(&self, py: Python, range: &mut DrawRange, end: u128) -> PyResult<Vec<Member>> {
        range.count = (end - range.first).min(range.count as u128) as usize;
        let members = self.options.run(py, 0, |control| self.ranked.draws(*range, control))?;
        // A draw also has a stream of random numbers, which takes as much memory as 80 numbers of a
        // member.
        let size = members.first().map_or(0, Member::size) + 80;
        range.first += range.count as u128;
        range.count = (16 * range.count).min(NUMBERS_DRAWN_AHEAD.div_ceil(size));
        Ok(members)
    }
}

/// Runs `work`, which finds more members. Python's signal handlers may run meanwhile.
fn finding<T>(py: Python, work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    let was_finding = IS_FINDING.replace(true);
    // Ctrl-C is checked here, as `list(s)` runs no Python code that would notice it.
    let found = check_interrupts(py).and_then(|()| work());
    IS_FINDING.set(was_finding);
    found
}

#[pymethods]
impl Members {
    fn __iter__(slf: PyRef<Self>) -> PyRef<Self> {
        slf
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let mut position = match self.position.try_lock() {
            Ok(position) => position,
            // A signal handler would wait for ever on the call that it has interrupted.
            Err(TryLockError::WouldBlock) if IS_FINDING.get() => {
                reject!("the iterator is already finding its next member")
            }
            Err(_) => self.position.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner),
        };
        let member = self.next_member(py, &mut position)?;
        drop(position);
        member.map(|member| wrap(py, member)).transpose()
    }
}
