//! The components of crystals, for `rowhecke._insertion.crystals`; and `crowd`.

// The usual names for tableaux are the names of the arguments.
#![allow(non_snake_case)]

use crate::control::ensure_free;
use crate::crystal::{self, CrystalEdge, Located, Vertex};
use crate::hecke::Order;
use crate::python::algebra::Terms;
use crate::python::arguments::{
    read_crystal, read_vertex, read_vertex_like, set_valued_tableau, skew_rows,
};
use crate::python::base::{Object, Options, check_interrupts, sized, within};
use crate::python::convert::Tuple;
use crate::python::values::{SetValued, wrap_vertex};
use crate::tableau::SkewTableau;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// Ctrl-C is heard each time that so many more objects have been made.
const OBJECTS_PER_CHECK: usize = 256;
/// The bytes of a Python object, apart from the numbers in it.
const BYTES_PER_OBJECT: usize = 256;

/// A tuple with an object for each item. `make` must see to it that there is room for each.
fn tuple_of<'py, T>(
    py: Python<'py>,
    items: impl ExactSizeIterator<Item = T>,
    make: impl Fn(T) -> PyResult<Object<'py>>,
) -> PyResult<Tuple<'py>> {
    // The objects are held in a list, and then in the tuple.
    ensure_free(16 * items.len())?;
    let mut objects = Vec::with_capacity(items.len());
    for item in items {
        objects.push(make(item)?);
        if objects.len().is_multiple_of(OBJECTS_PER_CHECK) {
            check_interrupts(py)?;
        }
    }
    PyTuple::new(py, objects)
}

fn out_of_range() -> PyErr {
    PyIndexError::new_err("index out of range")
}

/// A connected component of a crystal.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Component {
    component: crystal::Component,
    /// The name of the crystal.
    #[pyo3(get)]
    crystal: &'static str,
}

#[pymethods]
impl Component {
    #[new]
    fn new(
        x: &Object,
        max_label: u32,
        crystal: Option<&Object>,
        options: &Options,
    ) -> PyResult<Self> {
        let crystal = read_crystal(crystal)?;
        let vertex = read_vertex(x, crystal)?;
        options.run(x.py(), vertex.size(), |control| {
            let start = match &vertex {
                Vertex::Tableau(tableau) => Located::tableau(tableau, crystal, control)?,
                Vertex::Pair(pair) => Located::pair(pair, crystal, control)?,
            };
            let component = crystal::Component::of(&start, max_label, control)?;
            Ok(Self { component, crystal: start.crystal().name() })
        })
    }

    /// The numbers of vertices and of edges.
    fn sizes(&self) -> (usize, usize) {
        (self.component.vertex_count(), self.component.edges().len())
    }

    /// The vertex with this index.
    fn vertex<'py>(&self, py: Python<'py>, index: usize) -> PyResult<Object<'py>> {
        if index >= self.component.vertex_count() {
            return Err(out_of_range());
        }
        let size = self.component.size_of(index);
        if size > OBJECTS_PER_CHECK {
            // One vertex of this size takes as long as many small ones.
            check_interrupts(py)?;
        }
        ensure_free(BYTES_PER_OBJECT + 16 * size)?;
        wrap_vertex(py, self.component.vertex(index))
    }

    /// A tableau or a pair, for which plain data is read as the vertices are.
    fn read<'py>(&self, x: &Object<'py>) -> PyResult<Object<'py>> {
        ensure_free(16 * self.component.size_of(0))?;
        wrap_vertex(x.py(), read_vertex_like(x, &self.component.vertex(0))?)
    }

    /// The edge with this index as (source, i, target), with the indices of its vertices.
    fn edge(&self, index: usize) -> PyResult<(u32, u32, u32)> {
        let edge = self.component.edges().get(index).ok_or_else(out_of_range)?;
        Ok((edge.source, edge.i, edge.target))
    }

    /// All the vertices, sorted.
    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Tuple<'py>> {
        tuple_of(py, 0..self.component.vertex_count(), |index| self.vertex(py, index))
    }

    /// All the edges, sorted, with the objects in `vertices` at their ends.
    fn edges<'py>(&self, vertices: &Tuple<'py>) -> PyResult<Tuple<'py>> {
        let py = vertices.py();
        tuple_of(py, self.component.edges().iter(), |&CrystalEdge { source, i, target }| {
            ensure_free(BYTES_PER_OBJECT)?;
            let source = vertices.get_item(source as usize)?;
            let target = vertices.get_item(target as usize)?;
            Ok((source, i, target).into_pyobject(py)?.into_any())
        })
    }

    /// The vertices that no edge leads to, sorted.
    fn highest_weights<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Tuple<'py>> {
        let indices = options.run(py, 1, |control| self.component.highest_weights(control))?;
        tuple_of(py, indices.into_iter(), |index| self.vertex(py, index))
    }

    /// The number of vertices of each weight.
    fn character(&self, py: Python, options: &Options) -> PyResult<Terms> {
        options.run(py, 1, |control| self.component.character(control)).map(Terms::of)
    }
}

/// Undoes `SetValuedTableau.uncrowd`.
///
/// Parameters
/// ----------
/// S
///     A semistandard tableau.
/// F
///     A skew increasing tableau whose outer shape is the shape of `S`. It must be flagged: the
///     entries of row $s$ are below $s$.
///
/// Returns
/// -------
/// The set-valued tableau that uncrowds to `S` and `F`. Its shape is the inner shape of `F`.
///
/// Raises
/// ------
/// InvalidInputError
///     If a cell of `S` has several entries, if the shapes differ, or if `F` is not flagged.
///
/// Examples
/// --------
/// >>> rh.crowd([[1, 1], [2, 2], [3]], [[None, None], [None, 1], [1]])
/// SetValuedTableau([[[1], [1, 2]], [[2, 3]]])
#[pyfunction]
pub fn crowd<'py>(S: &Object<'py>, F: &Object<'py>) -> PyResult<Object<'py>> {
    let py = S.py();
    let s = set_valued_tableau(S, Order::Increasing).map_err(|error| within(py, error, "S"))?;
    let rows = skew_rows(F).map_err(|error| within(py, error, "F"))?;
    let size = s.sets().items().len() + rows.items().len();
    let crowded = sized(py, size, |control| {
        let f = SkewTableau::new(rows).map_err(|error| error.within("F"))?;
        crystal::crowd(&s, &f, control)
    })?;
    SetValued::wrap(py, crowded)
}
