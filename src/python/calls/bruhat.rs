//! Intervals in Bruhat order.

use crate::hecke;
use crate::python::arguments::read_permutation;
use crate::python::base::{Object, Options};
use crate::python::values::Permutation;
use pyo3::prelude::*;

/// An interval in Bruhat order.
///
/// Parameters
/// ----------
/// u
///     The lower end.
/// w
///     The upper end.
/// threads, progress, memory_limit
///     See `help(rowhecke)`.
///
/// Returns
/// -------
/// The permutations from `u` to `w`, both included, sorted. There are none unless `u.bruhat_le(w)`.
/// They are padded if either end is.
///
/// Examples
/// --------
/// >>> [str(v) for v in rh.bruhat_interval("132", "321")]
/// ['132', '231', '312', '321']
#[pyfunction]
#[pyo3(signature = (u, w, *, threads=None, progress=None, memory_limit=None))]
pub fn bruhat_interval<'py>(
    u: &Object<'py>,
    w: &Object<'py>,
    threads: Option<&Object>,
    progress: Option<&Object>,
    memory_limit: Option<&Object>,
) -> PyResult<Vec<Bound<'py, Permutation>>> {
    let py = u.py();
    let options = Options::new(threads, progress, memory_limit)?;
    let ends = [read_permutation(u)?, read_permutation(w)?];
    let [bottom, top] = ends.each_ref().map(Bound::get);
    let places = bottom.places().max(top.places());
    let members =
        options.run(py, places, |control| hecke::bruhat_interval(&bottom.0, &top.0, control))?;
    Permutation::wrap_all(py, members, bottom.padding().or(top.padding()).map(|_| places))
}
