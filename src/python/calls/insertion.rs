//! Insertion and its inverse, for one letter or one word; traces; and evacuation.

// The paper's names for tableaux are the names of the arguments.
#![allow(non_snake_case)]

use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Order;
use crate::insertion::{self, Evacuable, Kind, Rule, Step, Variant};
use crate::python::arguments::{self, kind_of, read_tableaux, strict_tableau, typed_tableaux};
use crate::python::base::seam::{EJECTION, INSERTION, STEP, TRACE};
use crate::python::base::{Object, sized};
use crate::python::convert::{self, from_cell, int, named_tuple, number, tuple};
use crate::python::values::{CompatiblePair, SetValued, Strict, loaded_size, wrap_pair};
use crate::tableau::StrictTableau;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// The order that a rule assumes for a tableau that is given as plain lists, which do not state one.
fn plain_order(rule: Rule) -> Order {
    if rule == Rule::RowAnalogue { Order::Decreasing } else { Order::Increasing }
}

/// The paper's α, which is 1 if the shape grew.
fn alpha_of(grew: bool) -> u32 {
    if grew { 1 } else { 0 }
}

fn insert<'py>(
    P: &Object<'py>,
    letter: &Object,
    rule: Rule,
    by_column: bool,
) -> PyResult<Object<'py>> {
    let py = P.py();
    let tableau = strict_tableau(P, plain_order(rule))?;
    let letter = number(letter, "the letter", 1)?;
    let (tableau, cell, grew) = sized(py, loaded_size(&tableau), |control| {
        insertion::insert(&tableau, letter, rule, by_column, &mut control.pace())
    })?;
    let (row, column) = from_cell(cell);
    let cell = tuple(py, &[row, column])?.into_any();
    let tableau = Strict::wrap(py, tableau)?;
    let alpha = int(py, alpha_of(grew))?;
    named_tuple(py, &INSERTION, [tableau, cell, alpha])
}

fn eject<'py>(
    P: &Object<'py>,
    cell: &Object,
    alpha: &Object,
    rule: Rule,
    by_column: bool,
) -> PyResult<Object<'py>> {
    let py = P.py();
    let tableau = strict_tableau(P, plain_order(rule))?;
    let cell = convert::cell(cell)?;
    let grew = convert::alpha(alpha)?;
    let (tableau, letter) = sized(py, loaded_size(&tableau), |control| {
        insertion::eject(&tableau, cell, grew, rule, by_column, &mut control.pace())
    })?;
    named_tuple(py, &EJECTION, [Strict::wrap(py, tableau)?, int(py, letter)?])
}

fn by_column(by: &str) -> Result<bool> {
    match by {
        "column" => Ok(true),
        "row" => Ok(false),
        _ => reject!("by must be 'column' or 'row', not '{by}'"),
    }
}

/// Inserts a letter into a tableau by the row rule Φ.
///
/// This is the insertion of Huang, Shimozono and Yu. The new row word is Hecke equivalent to the
/// old one followed by `letter`; `trace_phi` shows the steps.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean a decreasing one.
/// letter
///     The letter to insert, from 1.
///
/// Returns
/// -------
/// The new `tableau`, the corner `cell` where the insertion ended, and `alpha`, which is 1 if that
/// cell is new.
///
/// Examples
/// --------
/// >>> rh.phi([[4, 2, 1], [2]], 3)
/// (DecreasingTableau([[4, 3, 1], [2, 1]]), (2, 2), 1)
#[pyfunction]
pub fn phi<'py>(P: &Object<'py>, letter: &Object) -> PyResult<Object<'py>> {
    insert(P, letter, Rule::RowAnalogue, false)
}

/// Undoes `phi`, by the reverse row rule Ψ of Huang, Shimozono and Yu.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean a decreasing one.
/// cell
///     The corner from which to start.
/// alpha
///     1 to remove that cell, or 0 to keep the shape.
///
/// Returns
/// -------
/// The new `tableau`, and the `letter` that came out.
///
/// Examples
/// --------
/// >>> rh.psi([[4, 3, 1], [2, 1]], (2, 2), 1)
/// (DecreasingTableau([[4, 2, 1], [2]]), 3)
#[pyfunction]
pub fn psi<'py>(P: &Object<'py>, cell: &Object, alpha: &Object) -> PyResult<Object<'py>> {
    eject(P, cell, alpha, Rule::RowAnalogue, false)
}

/// Inserts a letter into a tableau by classical Hecke insertion.
///
/// This is the rule of Buch, Kresch, Shimozono, Tamvakis and Yong. In each line the letter bumps
/// the first entry beyond it, and takes the place of that entry only if the tableau stays strict.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean an increasing one.
/// letter
///     The letter to insert, from 1.
/// by
///     "column" or "row". The default is columns, whereas `hecke_rsk` and `phi` go by rows.
///
/// Returns
/// -------
/// The new `tableau`, the corner `cell` where the insertion ended, and `alpha`, which is 1 if that
/// cell is new.
///
/// Examples
/// --------
/// >>> rh.hecke_insert([[1, 3], [2]], 2, by="row")
/// (IncreasingTableau([[1, 2], [2, 3]]), (2, 2), 1)
#[pyfunction]
#[pyo3(signature = (P, letter, *, by="column"))]
pub fn hecke_insert<'py>(P: &Object<'py>, letter: &Object, by: &str) -> PyResult<Object<'py>> {
    insert(P, letter, Rule::Classical, by_column(by)?)
}

/// Undoes `hecke_insert`.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean an increasing one.
/// cell
///     The corner from which to start.
/// alpha
///     1 to remove that cell, or 0 to keep the shape.
/// by
///     "column" or "row", as for the insertion that is to be undone.
///
/// Returns
/// -------
/// The new `tableau`, and the `letter` that came out.
///
/// Examples
/// --------
/// >>> rh.hecke_reverse_insert([[1, 2], [2, 3]], (2, 2), 1, by="row")
/// (IncreasingTableau([[1, 3], [2]]), 2)
#[pyfunction]
#[pyo3(signature = (P, cell, alpha, *, by="column"))]
pub fn hecke_reverse_insert<'py>(
    P: &Object<'py>,
    cell: &Object,
    alpha: &Object,
    by: &str,
) -> PyResult<Object<'py>> {
    eject(P, cell, alpha, Rule::Classical, by_column(by)?)
}

/// The trace's steps, and the tableau that they start from.
fn traced<'py>(
    P: &Object<'py>,
    trace: impl FnOnce(&StrictTableau, &Control) -> Result<Vec<Step>> + Send,
) -> PyResult<(Vec<Object<'py>>, Object<'py>)> {
    let py = P.py();
    let tableau = strict_tableau(P, Order::Decreasing)?;
    let wrap = |step: Step| {
        let (row, column) = from_cell(step.cell);
        let row = int(py, row)?;
        let column = int(py, column)?;
        let case = PyString::new(py, step.case).into_any();
        let letter = int(py, step.letter)?;
        let alpha = int(py, step.alpha.into())?;
        let after = Strict::wrap(py, step.tableau)?;
        named_tuple(py, &STEP, [row, column, case, letter, alpha, after])
    };
    let steps = sized(py, loaded_size(&tableau), |control| trace(&tableau, control))?;
    let steps = steps.into_iter().map(wrap).collect::<PyResult<_>>()?;
    let start = Strict::wrap(py, tableau.into_owned())?;
    Ok((steps, start))
}

/// The steps of `phi(P, letter)`.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean a decreasing one.
/// letter
///     The letter to insert, from 1.
///
/// Returns
/// -------
/// A step for each row that the insertion visits. Printing the trace draws the steps.
///
/// Examples
/// --------
/// >>> [(step.case, step.letter) for step in rh.trace_phi([[4, 2, 1], [2]], 3)]
/// [('IR2', 3), ('T1', 1)]
#[pyfunction]
pub fn trace_phi<'py>(P: &Object<'py>, letter: &Object) -> PyResult<Object<'py>> {
    let letter = number(letter, "the letter", 1)?;
    let (steps, start) =
        traced(P, |tableau, control| insertion::trace_phi(tableau, letter, control))?;
    TRACE.call(P.py(), (steps, start, (letter,)))
}

/// The steps of `psi(P, cell, alpha)`.
///
/// Parameters
/// ----------
/// P
///     An increasing or decreasing tableau. Plain rows mean a decreasing one.
/// cell
///     The corner from which to start.
/// alpha
///     1 to remove that cell, or 0 to keep the shape.
///
/// Returns
/// -------
/// A step for each row, from the bottom up. With `alpha=1` the steps start in the row above the
/// corner. Printing the trace draws them.
///
/// Examples
/// --------
/// >>> [step.case for step in rh.trace_psi([[4, 3, 1], [2, 1]], (2, 2), 0)]
/// ['NR', 'NR']
#[pyfunction]
pub fn trace_psi<'py>(P: &Object<'py>, cell: &Object, alpha: &Object) -> PyResult<Object<'py>> {
    let cell = convert::cell(cell)?;
    let grew = convert::alpha(alpha)?;
    let (steps, start) =
        traced(P, |tableau, control| insertion::trace_psi(tableau, cell, grew, control))?;
    let arguments = (from_cell(cell), alpha_of(grew));
    TRACE.call(P.py(), (steps, start, arguments))
}

/// Sends a compatible pair to its tableaux $(P, Q)$, by one of the four bijections.
///
/// Parameters
/// ----------
/// word
///     The letters, or a whole compatible pair.
/// labels
///     A label for each letter. The labels weakly decrease, and letters with one label increase. By
///     default they are those of the pair, or else $n, …, 2, 1$ for a word of $n$ letters.
/// kind, rule
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The insertion tableau `P`, and the recording tableau `Q`, which holds the labels.
///
/// Raises
/// ------
/// InvalidInputError
///     If the labels are not compatible with the word, or if the `rule` fails on it.
///
/// Examples
/// --------
/// >>> P, Q = rh.rsk([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
/// >>> P
/// DecreasingTableau([[4, 2], [3, 1], [1]])
/// >>> Q
/// SetValuedTableau([[[1], [2]], [[2], [3]], [[3]]])
#[pyfunction]
#[pyo3(signature = (word, labels=None, *, kind="DS", rule=None))]
pub fn rsk<'py>(
    word: &Object<'py>,
    labels: Option<&Object>,
    kind: &str,
    rule: Option<&str>,
) -> PyResult<Object<'py>> {
    let kind = kind.parse()?;
    let variant = Variant::named(rule)?;
    let pair = arguments::pair(word, labels)?;
    let py = word.py();
    let size = pair.word().len();
    let tableaux = sized(py, size, |control| insertion::rsk(pair, kind, variant, control))?;
    wrap_pair(py, tableaux)
}

/// Undoes `rsk`.
///
/// Parameters
/// ----------
/// P
///     The insertion tableau.
/// Q
///     The recording tableau, of the same shape.
/// kind
///     "DS", "IR", "IS" or "DR". By default the classes of `P` and `Q` give the kind, so only plain
///     rows need it.
/// rule
///     The `rule` that `rsk` was given. Another rule undoes the same tableaux to another word.
///
/// Returns
/// -------
/// The compatible pair that `rsk` sends to $(P, Q)$.
///
/// Examples
/// --------
/// >>> rh.rsk_inverse([[4, 2], [3, 1], [1]], [[1, 2], [2, 3], [3]], kind="DS")
/// CompatiblePair([2, 4, 1, 3, 1], [3, 3, 2, 2, 1])
#[pyfunction]
#[pyo3(signature = (P, Q, *, kind=None, rule=None))]
pub fn rsk_inverse<'py>(
    P: &Object<'py>,
    Q: &Object<'py>,
    kind: Option<&str>,
    rule: Option<&str>,
) -> PyResult<Bound<'py, CompatiblePair>> {
    let [P, Q] = &typed_tableaux(P, Q)?;
    let kind = match kind {
        Some(name) => name.parse()?,
        None => kind_of(P, Q)?,
    };
    let (p, q) = read_tableaux(P, Q, kind)?;
    let variant = Variant::named(rule)?;
    let size = loaded_size(&p).max(q.sets().items().len());
    let pair = sized(P.py(), size, |control| insertion::rsk_inverse(&p, &q, variant, control))?;
    CompatiblePair::wrap(P.py(), pair)
}

/// Classical Hecke row insertion of a word, from the left.
///
/// The result is that of Sage's `RSK(word, insertion=RSK.rules.Hecke)`. One step is `hecke_insert`
/// with `by="row"`, which is not the default there.
///
/// Parameters
/// ----------
/// word
///     The letters.
///
/// Returns
/// -------
/// An increasing tableau `P`, and a set-valued tableau `Q` that records the positions 1, 2, ... of
/// the letters.
///
/// Examples
/// --------
/// >>> rh.hecke_rsk([2, 1, 1])
/// (IncreasingTableau([[1], [2]]), SetValuedTableau([[[1]], [[2, 3]]]))
#[pyfunction]
pub fn hecke_rsk<'py>(word: &Object<'py>) -> PyResult<Object<'py>> {
    let py = word.py();
    let word = convert::word(word)?;
    let tableaux = sized(py, word.len(), |control| insertion::hecke_rsk(word, control))?;
    wrap_pair(py, tableaux)
}

/// Undoes `hecke_rsk`.
///
/// Parameters
/// ----------
/// P
///     An increasing tableau.
/// Q
///     A set-valued tableau of the same shape, which holds each of $1, …, n$ once.
///
/// Returns
/// -------
/// The word that `hecke_rsk` sends to $(P, Q)$.
///
/// Examples
/// --------
/// >>> rh.hecke_rsk_inverse([[1], [2]], [[1], [[2, 3]]])
/// (2, 1, 1)
#[pyfunction]
pub fn hecke_rsk_inverse<'py>(P: &Object<'py>, Q: &Object) -> PyResult<Bound<'py, PyTuple>> {
    let (p, q) = read_tableaux(P, Q, Kind { p: Order::Increasing, q: Order::Increasing })?;
    let size = loaded_size(&p).max(q.sets().items().len());
    let word = sized(P.py(), size, |control| insertion::hecke_rsk_inverse(&p, &q, control))?;
    tuple(P.py(), &word)
}

/// Evacuation, which gives a tableau of the opposite order.
///
/// Semistandard and reverse semistandard tableaux correspond under Knuth equivalence, and reduced
/// increasing and decreasing ones under Coxeter–Knuth equivalence.
///
/// Parameters
/// ----------
/// T
///     A tableau of one of those four kinds. Plain rows will do where they can be read in only one
///     way.
///
/// Returns
/// -------
/// The tableau of the opposite order whose row word, reversed, is equivalent to that of `T`.
///
/// Raises
/// ------
/// InvalidInputError
///     If a cell has several entries, or the row word of an increasing or decreasing tableau is not
///     reduced.
///
/// Examples
/// --------
/// >>> rh.evacuate([[1, 1], [2]])
/// ReverseSetValuedTableau([[[2], [1]], [[1]]])
#[pyfunction]
pub fn evacuate<'py>(T: &Object<'py>) -> PyResult<Object<'py>> {
    let py = T.py();
    let T = &arguments::typed_tableau(T)?;
    if let Ok(tableau) = T.cast::<Strict>().map(Bound::get) {
        let evacuated = sized(py, tableau.0.size(), |control| {
            insertion::evacuate_strict(&tableau.0, &mut control.pace())
        })?;
        return Strict::wrap(py, evacuated);
    }
    if let Ok(tableau) = T.cast::<SetValued>().map(Bound::get) {
        let evacuated = sized(py, tableau.size(), |control| {
            insertion::evacuate_semistandard(&tableau.0, &mut control.pace())
        })?;
        return SetValued::wrap(py, evacuated);
    }
    let rows = convert::set_rows(T)?;
    let read = sized(py, rows.sets.items().len(), |control| {
        insertion::read_for_evacuation(rows, &mut control.pace())
    })?;
    let typed = match read {
        Evacuable::Strict(tableau) => Strict::wrap(py, tableau)?,
        Evacuable::Semistandard(tableau) => SetValued::wrap(py, tableau)?,
    };
    evacuate(&typed)
}
