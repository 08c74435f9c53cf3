//! The engine behind the set classes of `rowhecke._sets`.

use super::members::{Members, read, wrap};
use crate::bumpless::{check_pipes, make_bumpless};
use crate::error::{Result, reject};
use crate::expand::LascouxRule;
use crate::expand::stable::tableaux::{shape_counts, tableau_count};
use crate::hecke::Order;
use crate::limits::{MAX_DEGREE, MAX_LENGTH};
use crate::python::algebra::Terms;
use crate::python::base::{Object, Options, check_interrupts, pass, sized};
use crate::python::convert::{
    self, Start, Tuple, new_array_from, read_partition, tuple, unsigned_array,
};
use crate::python::values::{Permutation, Strict};
use crate::sets::{
    AllWords, BumplessDreams, ChunkForm, CompatiblePairs, Cursor, DrawRange, HeckeWords,
    IncreasingFillings, LascouxTableaux, Method, Permutations, Ranked, SetValuedTableaux,
    StandardSetValued, Streams, Tableaux, Tree, bumpless_dreams,
};
use crate::tableau::{Bounds, shape};
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use pyo3::prelude::*;
use std::sync::{Arc, OnceLock};

fn order(increasing: bool) -> Order {
    if increasing { Order::Increasing } else { Order::Decreasing }
}

/// The size of Inc_w, which is that of Dec_w.
#[pyfunction]
pub fn count_tableaux<'py>(
    py: Python<'py>,
    w: &Permutation,
    reduced: bool,
    shape: Option<&Object>,
    options: &Options,
) -> PyResult<Object<'py>> {
    let shape = shape.map(read_partition).transpose()?;
    let count = options
        .run(py, w.0.degree(), |control| tableau_count(&w.0, reduced, shape.as_deref(), control))?;
    convert::from_integer(py, count)
}

/// The shapes of Inc_w, which are those of Dec_w.
#[pyfunction]
pub fn count_shapes(
    py: Python,
    w: &Permutation,
    reduced: bool,
    options: &Options,
) -> PyResult<Terms> {
    options
        .run(py, w.0.degree(), |control| {
            shape_counts(&w.0, &Bounds::NONE.reduced_if(reduced, w.0.length()), control)
        })
        .map(Terms::of)
}

/// The number of bumpless pipe dreams.
#[pyfunction]
pub fn count_bumpless<'py>(
    py: Python<'py>,
    w: &Permutation,
    reduced: bool,
    options: &Options,
) -> PyResult<Object<'py>> {
    let count = options.run(py, w.0.degree(), |control| bumpless_dreams(&w.0, reduced, control))?;
    convert::from_integer(py, count)
}

/// Two partitions, of which the second must fit in the first.
#[pyfunction]
pub fn read_skew_shape<'py>(
    outer: &Object<'py>,
    inner: &Object<'py>,
) -> PyResult<(Tuple<'py>, Tuple<'py>)> {
    let py = outer.py();
    let shapes = [read_partition(outer)?, read_partition(inner)?];
    convert::doubt_shapes(&[(outer, &shapes[0]), (inner, &shapes[1])])?;
    shape::check_inside(&shapes[1], &shapes[0])?;
    Ok((tuple(py, &shapes[0])?, tuple(py, &shapes[1])?))
}

/// The composition of a tableau in Orelowitz and Yu's rule, or None for any other tableau.
#[pyfunction]
pub fn lascoux_composition<'py>(
    py: Python<'py>,
    alpha: Vec<u32>,
    w: &Permutation,
    reduced: bool,
    tableau: &Strict,
) -> PyResult<Option<Tuple<'py>>> {
    let size = alpha.len() + w.0.degree() + tableau.0.size();
    let found = sized(py, size, |control| {
        // No member is smaller than the tableau for α. So a smaller tableau is refused before the
        // tableau for α is built.
        if shape::size(&alpha) > tableau.0.size() as u64 {
            return Ok(None);
        }
        LascouxRule::new(&alpha, &w.0)?.composition(&tableau.0, reduced, &mut control.pace())
    })?;
    found.map(|key| tuple(py, &key)).transpose()
}

/// A set that can be counted, listed, ranked and sampled.
#[pyclass(frozen, module = "rowhecke._core")]
pub(crate) struct Listing {
    ranked: Arc<Ranked>,
    form: OnceLock<ChunkForm>,
    /// How many numbers describe the set, for estimates of memory.
    size: usize,
    /// If the members are pipe dreams that stand for marked bumpless ones: the size of a matrix. Chunks then
    /// hold the matrices. Single members stay pairs, which Python takes through the bijection.
    marked_size: Option<usize>,
}

impl Listing {
    fn new(tree: impl Tree + 'static, size: usize) -> Self {
        Self {
            ranked: Arc::new(Ranked::new(Arc::new(tree))),
            form: OnceLock::new(),
            size,
            marked_size: None,
        }
    }

    fn of<T: Tree + 'static>(
        py: Python,
        size: usize,
        build: impl FnOnce() -> Result<T> + Send,
    ) -> PyResult<Self> {
        Ok(Self::new(sized(py, size, |_| build())?, size))
    }

    fn form(&self, py: Python) -> PyResult<&ChunkForm> {
        if let Some(known) = self.form.get() {
            return Ok(known);
        }
        let form = pass(py, self.size, || self.ranked.tree().chunk_form())?;
        form.check()?;
        Ok(self.form.get_or_init(|| form))
    }
}

#[pymethods]
impl Listing {
    /// Inc_w or Dec_w.
    #[staticmethod]
    fn tableaux(
        py: Python,
        w: &Permutation,
        increasing: bool,
        reduced: bool,
        shape: Option<&Object>,
        options: &Options,
    ) -> PyResult<Self> {
        let shape = shape.map(read_partition).transpose()?;
        let size = w.0.degree();
        let tableaux = options.run(py, size, |control| {
            Tableaux::new(&w.0, order(increasing), reduced, shape.as_deref(), control)
        })?;
        Ok(Self::new(tableaux, size))
    }

    /// The permutations of n places, of one length or of any.
    #[staticmethod]
    fn permutations(py: Python, n: u32, length: Option<u64>) -> PyResult<Self> {
        Self::of(py, n.min(MAX_DEGREE as u32) as usize, || Permutations::new(n, length))
    }

    /// All the words of one length in the letters from 1 to `letters`.
    #[staticmethod]
    fn all_words(py: Python, letters: u32, length: u32) -> PyResult<Self> {
        Self::of(py, MAX_LENGTH.min(length as usize), || AllWords::new(letters, length))
    }

    /// The Hecke words of one length.
    #[staticmethod]
    fn words(py: Python, w: &Permutation, length: u64) -> PyResult<Self> {
        Self::of(py, w.0.degree(), || HeckeWords::new(&w.0, length))
    }

    /// The compatible pairs.
    #[staticmethod]
    fn pairs(
        py: Python,
        w: &Permutation,
        max_label: Option<u32>,
        reduced: bool,
        bounded: bool,
    ) -> PyResult<Self> {
        Self::of(py, w.0.degree(), || CompatiblePairs::new(&w.0, max_label, reduced, bounded))
    }

    /// The pipe dreams, which are listed as their pairs.
    #[staticmethod]
    fn pipe_dreams(py: Python, w: &Permutation, reduced: bool) -> PyResult<Self> {
        Self::of(py, w.0.degree(), || CompatiblePairs::pipe_dreams(&w.0, reduced))
    }

    /// The bumpless pipe dreams.
    #[staticmethod]
    fn bumpless(py: Python, w: &Permutation, reduced: bool) -> PyResult<Self> {
        check_pipes(w.0.degree())?;
        Self::of(py, w.0.degree().pow(2) / 4, || BumplessDreams::new(&w.0, reduced))
    }

    /// The marked bumpless pipe dreams, which are listed as the pairs of their pipe dreams.
    #[staticmethod]
    fn marked_bumpless(py: Python, w: &Permutation, reduced: bool) -> PyResult<Self> {
        check_pipes(w.0.degree())?;
        Ok(Self { marked_size: Some(w.0.degree()), ..Self::pipe_dreams(py, w, reduced)? })
    }

    /// The set-valued tableaux of one shape.
    #[staticmethod]
    fn set_valued(
        shape: &Object,
        max_entry: u32,
        reverse: bool,
        semistandard: bool,
        standard: bool,
    ) -> PyResult<Self> {
        let py = shape.py();
        let shape = read_partition(shape)?;
        let size = shape::size(&shape) as usize;
        let all = || SetValuedTableaux::new(shape, max_entry, order(!reverse), semistandard);
        if standard {
            Self::of(
                py,
                size + MAX_LENGTH.min(max_entry as usize),
                || StandardSetValued::new(all()),
            )
        } else {
            Self::of(py, size, || Ok(all()))
        }
    }

    /// The increasing tableaux of one straight or skew shape.
    #[staticmethod]
    fn fillings(py: Python, outer: Vec<u32>, inner: Vec<u32>, max_entry: u32) -> PyResult<Self> {
        let size = shape::size(&outer) as usize;
        Self::of(py, size, || IncreasingFillings::new(outer, inner, max_entry))
    }

    /// The tableaux of Orelowitz and Yu's rule.
    #[staticmethod]
    fn lascoux_tableaux(
        py: Python,
        alpha: Vec<u32>,
        w: &Permutation,
        reduced: bool,
        options: &Options,
    ) -> PyResult<Self> {
        let size = alpha.len() + w.0.degree();
        let tree = options.run(py, size, |control| {
            LascouxTableaux::new(&LascouxRule::new(&alpha, &w.0)?, reduced, control)
        })?;
        Ok(Self::new(tree, size))
    }

    /// Whether there is no member.
    fn is_empty(&self, py: Python) -> PyResult<bool> {
        pass(py, self.size, || self.ranked.tree().root().is_none())
    }

    /// The number of members.
    fn count<'py>(&self, py: Python<'py>, options: &Options) -> PyResult<Object<'py>> {
        convert::from_integer(py, options.run(py, self.size, |control| self.ranked.count(control))?)
    }

    /// The member of a rank, which must be below the count.
    fn member_at<'py>(
        &self,
        py: Python<'py>,
        rank: BigUint,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        wrap(py, options.run(py, self.size, |control| self.ranked.member_at(rank.into(), control))?)
    }

    /// The rank of a value, or None if it is not a member.
    fn rank(&self, value: &Object, options: &Options) -> PyResult<Option<BigInt>> {
        let member = read(value)?;
        options.run(value.py(), self.size + member.size(), |control| {
            self.ranked.rank(&member, control)
        })
    }

    /// Independent uniform members, from a seed of 32 bytes.
    fn sample<'py>(
        &self,
        py: Python<'py>,
        size: usize,
        method: &str,
        seed: [u8; 32],
        options: &Options,
    ) -> PyResult<Vec<Object<'py>>> {
        let method = match method {
            "rank" => Method::Rank,
            "insertion" => Method::Insertion,
            "settled" => Method::Settled,
            _ => Method::Fastest,
        };
        let members = options.run(py, self.size, |control| {
            if let Some(pipes) = self.marked_size {
                control.admit(size.saturating_mul(pipes * pipes))?;
            }
            self.ranked.sample(size, method, Streams::shared(seed), control)
        })?;
        members
            .into_iter()
            .map(|member| check_interrupts(py).and_then(|()| wrap(py, member)))
            .collect()
    }

    /// The number of arrays in a chunk, the sizes of a member, and a bound on its numbers.
    fn chunk_form(&self, py: Python) -> PyResult<(usize, Vec<usize>, u32)> {
        let ChunkForm { arrays, axes, largest } = self.form(py)?;
        Ok((*arrays, axes.clone(), *largest))
    }

    /// The arrays of `count` members from the rank `start`, or with a `key`, of so many draws.
    /// They are stacked in one array of unsigned integers that have so many `bytes`.
    fn chunk<'py>(
        &self,
        py: Python<'py>,
        key: Option<[u8; 32]>,
        start: BigUint,
        count: usize,
        bytes: usize,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        let form = self.form(py)?;
        let shape = [&[form.arrays, count], &form.axes[..]].concat();
        let draws = key.map(|key| draw_range(key, &start, count)).transpose()?;
        unsigned_array!(bytes, Start::Anything, py, &shape, self.size, options, |out, control| {
            match draws {
                Some(range) => self.ranked.write_draws(form, range, out, control)?,
                None => self.ranked.write_members(form, &start, count, out, control)?,
            }
            match self.marked_size {
                Some(size) => make_bumpless(out, size, control),
                None => Ok(()),
            }
        })
    }

    /// Iterates over the members from the rank `start`, which is 0 or below the count.
    fn members(&self, py: Python, start: BigUint, options: &Options) -> PyResult<Members> {
        let tree = self.ranked.tree();
        tree.check_depth()?;
        let cursor = if start.is_zero() {
            pass(py, self.size, || Cursor::new(&**tree))?
        } else {
            options.run(py, self.size, |control| {
                let steps = self.ranked.steps_at(start.into(), control)?;
                Ok(Cursor::before(&**tree, &steps, control)?.unwrap_or_default())
            })?
        };
        Ok(Members::listed(self.ranked.clone(), cursor, options))
    }

    /// Iterates over the draws from `start` up to `stop`, and makes so many `together` first.
    fn draws(
        &self,
        key: [u8; 32],
        start: BigUint,
        stop: u128,
        together: usize,
        options: &Options,
    ) -> PyResult<Members> {
        let range = draw_range(key, &start, together.max(1))?;
        Ok(Members::drawn(self.ranked.clone(), range, stop, options))
    }
}

fn draw_range(key: [u8; 32], start: &BigUint, count: usize) -> Result<DrawRange> {
    match i128::try_from(start) {
        Ok(first) => Ok(DrawRange { key, first: first as u128, count }),
        Err(_) => reject!("draws are numbered below 2**127"),
    }
}
