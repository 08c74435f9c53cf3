//! Numbers to Python's tuples.

use super::raw::{instance, int, plain_tuple};
use crate::control::ensure_free;
use crate::python::base::{Object, seam};
use crate::tableau::{Cell, SetValuedTableau};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyTuple;

pub type Tuple<'py> = Bound<'py, PyTuple>;

pub fn from_cell(cell: Cell) -> (u32, u32) {
    (cell.row + 1, cell.column + 1)
}

/// Fails unless there is memory for these counts of `tuples` and `numbers`. Each item takes a slot in
/// the tuple that holds it, and perhaps a new Python object.
#[inline(always)]
fn room_for_tuples(tuples: usize, numbers: usize) -> PyResult<()> {
    Ok(ensure_free(80 * tuples + 40 * numbers)?)
}

#[inline(always)]
fn of_numbers<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Tuple<'py>> {
    plain_tuple(py, numbers.len(), |index| int(py, numbers[index]))
}

#[inline]
pub fn tuple<'py>(py: Python<'py>, numbers: &[u32]) -> PyResult<Tuple<'py>> {
    room_for_tuples(1, numbers.len())?;
    of_numbers(py, numbers)
}

/// The one-line notation of a permutation whose `images` count from 0.
#[inline]
pub fn one_line<'py>(py: Python<'py>, images: &[u32]) -> PyResult<Tuple<'py>> {
    room_for_tuples(1, images.len())?;
    plain_tuple(py, images.len(), |index| int(py, images[index] + 1))
}

pub fn tuples<'a, 'py>(
    py: Python<'py>,
    mut lists: impl ExactSizeIterator<Item = &'a [u32]>,
) -> PyResult<Tuple<'py>> {
    room_for_tuples(1, lists.len())?;
    plain_tuple(py, lists.len(), |_| {
        tuple(py, lists.next().unwrap_or_default()).map(Bound::into_any)
    })
}

/// A tuple whose items are `parts`. The parts must come from this module, as the result is hidden from
/// Python's garbage collector.
pub fn nested<'py>(py: Python<'py>, parts: &[Tuple<'py>]) -> PyResult<Tuple<'py>> {
    ensure_free(8 * parts.len() + 80)?;
    plain_tuple(py, parts.len(), |index| Ok(parts[index].clone().into_any()))
}

/// A key with its coefficient. Python's collector would go on visiting an ordinary pair whose key is of a
/// subclass of `tuple`, which makes a long list of terms several times slower to build.
#[inline]
pub fn term<'py>(key: Tuple<'py>, coefficient: Object<'py>) -> PyResult<Tuple<'py>> {
    let parts = [key.into_any(), coefficient];
    plain_tuple(parts[0].py(), 2, |index| Ok(parts[index].clone()))
}

/// The tableau as a tuple of rows, in which each cell is the tuple of its entries.
pub fn set_valued_rows<'py>(py: Python<'py>, tableau: &SetValuedTableau) -> PyResult<Tuple<'py>> {
    // Most cells hold one small number, and tuples cannot change, so all such cells with the same
    // number share one tuple.
    static SINGLES: PyOnceLock<Vec<Py<PyTuple>>> = PyOnceLock::new();
    let singles = SINGLES.get_or_try_init(py, || {
        (0..256).map(|number| Ok(tuple(py, &[number])?.unbind())).collect::<PyResult<_>>()
    })?;
    let shape = tableau.shape();
    let mut sets = tableau.sets().iter();
    room_for_tuples(1 + shape.len() + sets.len(), tableau.sets().items().len())?;
    let mut cell = |_| match sets.next().unwrap_or_default() {
        &[only] if (only as usize) < singles.len() && fast_path!("shared-cells") => {
            Ok(singles[only as usize].bind(py).clone().into_any())
        }
        set => of_numbers(py, set).map(Bound::into_any),
    };
    plain_tuple(py, shape.len(), |row| {
        plain_tuple(py, shape[row] as usize, &mut cell).map(Bound::into_any)
    })
}

/// An instance of a class of named tuples. The class's own constructor is slow Python, and is not called.
pub fn named_tuple<'py, const N: usize>(
    py: Python<'py>,
    class: &seam::Name,
    fields: [Object<'py>; N],
) -> PyResult<Object<'py>> {
    let class = class.get(py)?;
    let fields = PyTuple::new(py, fields)?;
    let arguments = PyTuple::new(py, [fields])?;
    instance::<PyTuple>(class, &arguments)
}
