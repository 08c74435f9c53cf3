//! The store behind `Expansion` and `Polynomial`. Terms become Python objects only when read.

use super::form::TermForm;
use super::reader::{Part, Reader};
use crate::control::Control;
use crate::error::Result;
use crate::expand::bases::Keys;
use crate::expand::{self, arithmetic, pairs};
use crate::python::base::{Object, Options, QUIET, sized};
use crate::python::convert::{AnyInteger, new_array};
use crate::python::values::Permutation;
use crate::storage::{self, Integer};
use pyo3::prelude::*;
use std::sync::Arc;

/// The bytes of a `dict` for each term: a slot in its table, a tuple's header and an integer.
const DICT_BYTES_PER_TERM: usize = 150;

/// Non-zero integers by tuple, in lexicographic order.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Terms(pub Arc<storage::Terms>);

impl Terms {
    pub fn of(terms: storage::Terms) -> Self {
        Self(Arc::new(terms))
    }

    /// Runs `work`, which does arithmetic on `self` and `other` and makes up to `terms` terms. The GIL
    /// is released unless the terms are few and short, and their coefficients are small.
    fn combine<T: Send>(
        &self,
        py: Python,
        other: &Self,
        terms: usize,
        work: impl FnOnce(&Control) -> Result<T> + Send,
    ) -> PyResult<T> {
        let width = self.0.width().max(other.0.width());
        let is_brief = terms < 2000 && self.0.is_small() && other.0.is_small();
        if is_brief { sized(py, width, work) } else { QUIET.run(py, width, work) }
    }
}

#[pymethods]
impl Terms {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// The length of the longest key.
    fn width(&self) -> usize {
        self.0.width()
    }

    /// The keys with their coefficients.
    fn items(&self) -> Reader {
        Reader::new(self.0.clone(), Part::Items, TermForm::PLAIN, Keys::Compositions)
    }

    /// Raises LimitError if a dict of the terms would pass the memory limit.
    fn check_fits_dict(&self, options: &Options) -> PyResult<()> {
        let mut middle = Vec::new();
        if !self.0.is_empty() {
            self.0.term(self.0.len() / 2, &mut middle);
        }
        // The length of the middle key serves as an estimate for all the keys.
        Ok(options.control().admit(self.0.len() * (DICT_BYTES_PER_TERM + 8 * middle.len()))?)
    }

    /// The sum.
    fn add(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combine(py, other, self.0.len() + other.0.len(), |control| {
            arithmetic::add(&self.0, &other.0, control)
        })
        .map(Self::of)
    }

    /// The product of two polynomials.
    fn multiply(&self, py: Python, other: &Self) -> PyResult<Self> {
        self.combine(py, other, self.0.len().saturating_mul(other.0.len()), |control| {
            arithmetic::multiply(&self.0, &other.0, u64::MAX, control)
        })
        .map(Self::of)
    }

    /// The terms times a number.
    fn scaled(&self, py: Python, factor: AnyInteger) -> PyResult<Self> {
        let factor = Integer::from(factor);
        let work = |control: &Control| self.0.scaled(&factor, control);
        let scaled = match factor {
            Integer::Small(_) => self.combine(py, self, self.0.len(), work),
            Integer::Big(_) => QUIET.run(py, self.0.width(), work),
        };
        scaled.map(Self::of)
    }

    /// The divided difference of a polynomial; with a beta, its Demazure operator.
    fn divided_difference(&self, py: Python, i: usize, beta: Option<AnyInteger>) -> PyResult<Self> {
        let work = |control: &Control| match &beta {
            None => expand::divided_difference(&self.0, i, control),
            Some(beta) => expand::demazure_operator(&self.0, i, beta, control),
        };
        QUIET.run(py, self.0.width(), work).map(Self::of)
    }

    /// A polynomial with x_w(i) in the place of each x_i.
    fn permuted(&self, py: Python, w: &Permutation) -> PyResult<Self> {
        let size = self.0.width() + w.0.degree();
        QUIET.run(py, size, |control| arithmetic::permuted(&self.0, &w.0, control)).map(Self::of)
    }

    /// The last x that occurs in a polynomial in two alphabets.
    fn x_width(&self, py: Python, x_places: usize) -> PyResult<usize> {
        self.combine(py, self, self.0.len(), |control| pairs::x_width(&self.0, x_places, control))
    }

    /// A polynomial in two alphabets, with another number of x places.
    fn respaced(&self, py: Python, old: usize, new: usize) -> PyResult<Self> {
        if old == new || self.0.width() <= old.min(new) {
            return Ok(Self(self.0.clone()));
        }
        QUIET
            .run(py, self.0.width() + new, |control| pairs::respaced(&self.0, old, new, control))
            .map(Self::of)
    }

    /// The keys as rows, and the coefficients unless one is too large for `int64`.
    fn arrays<'py>(
        &self,
        py: Python<'py>,
        options: &Options,
    ) -> PyResult<(Object<'py>, Option<Object<'py>>)> {
        let count = self.0.len();
        let width = self.0.width();
        options
            .control()
            .admit(self.0.bytes_of_big_coefficients())
            .map_err(|error| error.within(format_args!("an array of {count} coefficients")))?;
        let keys = new_array(py, &[count, width], width, options, |out, control| {
            self.0.write_keys(out, control)
        })?;
        let coefficients = self.0.small_coefficients().map(|small| {
            new_array(py, &[count], 1, options, |out: &mut [i64], _| {
                out.iter_mut().zip(small).for_each(|(slot, coefficient)| *slot = coefficient);
                Ok(())
            })
        });
        Ok((keys, coefficients.transpose()?))
    }
}
