//! A basis as Python sees it: its names, its keys, and the arithmetic of its sums.

use super::terms::Terms;
use crate::control::Control;
use crate::expand::bases::monomial::MONOMIAL;
use crate::expand::bases::{self, BASES, Elements, Keys, Wanted};
use crate::expand::{Cutoff, arithmetic};
use crate::python::arguments::{ShapeLimits, bounds, most, permutation_key};
use crate::python::base::{Object, Options, QUIET, check_interrupts, sized};
use crate::python::convert::{
    AnyInteger, coefficient, doubt_digits, read_numbers, read_partition, tuple,
};
use crate::storage::{Tally, trimmed};
use crate::tableau::Bounds;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// The basis of this name.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Basis(pub &'static bases::Basis);

impl Basis {
    fn key(&self, key: &Object) -> PyResult<Vec<u32>> {
        match self.0.keys {
            Keys::Partitions => read_partition(key),
            Keys::Compositions => Ok(trimmed(&read_numbers(key, "a key", "exponent", 0)?).to_vec()),
            Keys::Permutations => Ok(permutation_key(key)?.one_line()),
        }
    }
}

#[pymethods]
impl Basis {
    #[new]
    fn new(name: &Object) -> PyResult<Self> {
        Ok(Self(bases::Basis::named(&name.str()?.to_string_lossy())?))
    }

    /// Every basis.
    #[staticmethod]
    fn all() -> Vec<Self> {
        BASES.map(Self).into()
    }

    /// What `basis=` calls it.
    #[getter]
    fn name(&self) -> &'static str {
        self.0.name
    }

    /// The name of the basis that has these elements at any beta.
    #[getter]
    fn family(&self) -> &'static str {
        self.0.family.name()
    }

    /// The name of the first family that has these elements at beta = 0.
    #[getter]
    fn family_at_zero(&self) -> &'static str {
        self.0.family.name_at_zero()
    }

    /// Whether the powers of beta lower the degree.
    #[getter]
    fn has_lower_terms(&self) -> bool {
        self.0.family.has_lower_terms()
    }

    /// If not, its beta is 0.
    #[getter]
    fn has_beta(&self) -> bool {
        self.0.has_beta
    }

    /// The name of an element in plain text, in Unicode and in LaTeX.
    #[getter]
    fn symbols(&self) -> [&'static str; 3] {
        self.0.symbols
    }

    /// "partitions", "compositions" or "permutations".
    #[getter]
    fn keys(&self) -> &'static str {
        match self.0.keys {
            Keys::Partitions => "partitions",
            Keys::Compositions => "compositions",
            Keys::Permutations => "permutations",
        }
    }

    /// A key in any of its forms, as the terms have it.
    fn read_key<'py>(&self, key: &Object<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(key.py(), &self.key(key)?)
    }

    /// The least degree of an element.
    fn degree(&self, key: &Object) -> PyResult<u64> {
        Ok(self.0.degree(&self.key(key)?))
    }

    /// The least degree of any term, or 0 if there is none.
    fn least_degree(&self, py: Python, terms: &Terms) -> PyResult<u64> {
        sized(py, terms.0.width() + terms.0.len().min(2000), |control| {
            Ok(terms.0.least(|key| self.0.degree(key), control)?.unwrap_or(0))
        })
    }

    /// The greatest degree of any key, or None if there is none.
    fn greatest_degree(&self, py: Python, terms: &Terms) -> PyResult<Option<u64>> {
        sized(py, terms.0.width() + terms.0.len().min(2000), |control| {
            let mut greatest = None;
            terms.0.try_for_each(control, |key, _| {
                greatest = greatest.max(Some(self.0.degree(key)));
                Ok(())
            })?;
            Ok(greatest)
        })
    }

    /// The terms whose keys have one degree.
    fn homogeneous(&self, py: Python, terms: &Terms, degree: u64) -> PyResult<Terms> {
        let part = sized(py, terms.0.width() + terms.0.len().min(2000), |control| {
            terms.0.filtered(|key| self.0.degree(key) == degree, control)
        });
        part.map(Terms::of)
    }

    /// Warns if the key is unseparated digits that may be meant as one part, which they can
    /// be if `could_be_part` holds of their number. Returns whether it warned.
    fn doubt_key(&self, key: &Object, could_be_part: &Object) -> PyResult<bool> {
        if self.0.keys == Keys::Permutations {
            return Ok(false);
        }
        doubt_digits(key, |part| could_be_part.call1((part,))?.is_truthy())
    }

    /// The sum of pairs (key, coefficient).
    fn collect(&self, items: &Object) -> PyResult<Terms> {
        let add_up = |control: &Control| -> PyResult<Terms> {
            let mut tally = Tally::new(control);
            let mut texts = Vec::new();
            let mut has_large_part = false;
            for item in items.try_iter()? {
                let (key, given): (Object, Object) = item?.extract()?;
                let parts = self.key(&key)?;
                tally.add(&parts, &coefficient(&given)?.into())?;
                has_large_part = has_large_part || parts.iter().any(|&part| part > 9);
                if key.is_instance_of::<PyString>() {
                    texts.push(key);
                }
                check_interrupts(items.py())?;
            }
            if has_large_part && self.0.keys != Keys::Permutations {
                for text in &texts {
                    if doubt_digits(text, |_| Ok(true))? {
                        break;
                    }
                }
            }
            Ok(Terms::of(tally.finish()?))
        };
        QUIET.watch(items.py(), |control| Ok(add_up(control)))?
    }

    /// The product of two sums.
    fn multiply(
        &self,
        py: Python,
        factors: (PyRef<Terms>, PyRef<Terms>),
        limits: ShapeLimits,
        n: Option<Object>,
        beta: AnyInteger,
        options: &Options,
    ) -> PyResult<Terms> {
        let wanted = Wanted { bounds: bounds(limits)?, n: most(n, "n")?.map(|n| n as usize) };
        let elements = Elements { basis: self.0, beta: &beta };
        let factors = [&*factors.0.0, &*factors.1.0];
        let width = factors[0].width() + factors[1].width();
        options
            .run(py, width, |control| elements.multiply(factors, &wanted, control))
            .map(Terms::of)
    }

    /// A power of a sum.
    fn power(
        &self,
        py: Python,
        base: &Terms,
        count: u32,
        beta: AnyInteger,
        options: &Options,
    ) -> PyResult<Terms> {
        let elements = Elements { basis: self.0, beta: &beta };
        let all = Wanted { bounds: Bounds::NONE, n: None };
        let work = |control: &Control| {
            let times = |power: &_, base: &_| elements.multiply([power, base], &all, control);
            arithmetic::power(&base.0, count, self.0.is_like(&MONOMIAL), control, times)
        };
        options.run(py, base.0.width(), work).map(Terms::of)
    }

    /// A sum in monomials, with the variables after the first n set to 0.
    fn polynomial(
        &self,
        py: Python,
        terms: &Terms,
        n: Option<usize>,
        beta: AnyInteger,
        options: &Options,
    ) -> PyResult<Terms> {
        options
            .run(py, terms.0.width(), |control| {
                self.0.family.polynomial(
                    &terms.0,
                    Cutoff { variables: n, ..Cutoff::NONE },
                    &beta,
                    control,
                )
            })
            .map(Terms::of)
    }

    /// A sum in another basis, which is given with its beta.
    fn change(
        &self,
        py: Python,
        terms: &Terms,
        beta: AnyInteger,
        target: (PyRef<Self>, AnyInteger),
        limits: ShapeLimits,
        options: &Options,
    ) -> PyResult<Terms> {
        let source = Elements { basis: self.0, beta: &beta };
        let bounds = bounds(limits)?;
        let target = Elements { basis: target.0.0, beta: &target.1 };
        options
            .run(py, terms.0.width(), |control| source.change(&terms.0, target, &bounds, control))
            .map(Terms::of)
    }
}
