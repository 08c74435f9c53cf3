//! Any polynomial in a basis whose keys are compositions.
//!
//! In each such basis, x^α is the *least* term of the element for α: it has the least degree, and among
//! those terms the least exponents. So the least term of the polynomial gives one coefficient. That
//! multiple of its element is subtracted, and the step is repeated on what is left.

use crate::control::Control;
use crate::error::Result;
use crate::storage::{Tally, Terms};
use crate::tableau::shape::size;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// `element` gives the polynomial of a key. Keys of a degree above `max_degree` are left out, and
/// `element` must leave out the terms of such a degree too.
pub fn expand(
    polynomial: &Terms,
    max_degree: u64,
    control: &Control,
    mut element: impl FnMut(&[u32]) -> Result<Terms>,
) -> Result<Terms> {
    let mut rest = Tally::new(control);
    let mut found = Tally::new(control);
    polynomial.try_for_each(control, |key, coefficient| {
        if size(key) <= max_degree { rest.add(key, coefficient) } else { Ok(()) }
    })?;
    // The terms of `rest` that have not yet been handled, each as its degree, its exponents and its
    // index.
    let mut waiting = BinaryHeap::new();
    let mut queued = 0;
    let mut pace = control.pace();
    control.begin(0);
    loop {
        for id in queued..rest.keys().len() {
            let key = &rest.keys()[id];
            pace.make_room(size_of_val(key))?;
            waiting.push(Reverse((size(key), key.to_vec(), id)));
        }
        queued = rest.keys().len();
        let Some(Reverse((_, alpha, id))) = waiting.pop() else { return found.finish() };
        let coefficient = rest.sum(id).clone();
        found.add(&alpha, &coefficient)?;
        if !coefficient.is_zero() {
            let negated = coefficient.negated(&mut pace)?;
            rest.add_all(&element(&alpha)?, &negated)?;
            control.advance(1);
            control.check()?;
        }
    }
}
