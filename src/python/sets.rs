//! The engine behind the set classes of `rowhecke._sets`.

use super::arrays::{Start, new_array_from, unsigned_array};
use super::bumpless::BumplessPipeDream;
use super::convert::{self, Object, Tuple, read_partition, tuple};
use super::interrupts::check_interrupts;
use super::job::{Options, pass, room_for, sized};
use super::monoid::CompatiblePair;
use super::permutation::Permutation;
use super::skew::SkewIncreasingTableau;
use super::tableaux::{SetValued, Strict};
use super::terms::Terms;
use crate::control::ensure_free;
use crate::error::{Result, reject};
use crate::expand::LascouxRule;
use crate::expand::stable::tableaux::{shape_counts, tableau_count};
use crate::hecke::Order;
use crate::limits::MAX_DEGREE;
use crate::sets::{
    BumplessDreams, CompatiblePairs, Cursor, HeckeWords, IncreasingFillings, KnownForks,
    LascouxTableaux, Member, Method, Permutations, Ranked, SetValuedTableaux, Tableaux, Tree,
    bumpless_dreams,
};
use crate::storage::Ragged;
use crate::tableau::{Bounds, shape};
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;
use std::sync::{Arc, Mutex};

fn order(increasing: bool) -> Order {
    if increasing { Order::Increasing } else { Order::Decreasing }
}

fn wrap(py: Python<'_>, member: Member) -> PyResult<Object<'_>> {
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

fn read(object: &Object) -> PyResult<Member> {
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
    let size = alpha.len() + w.0.degree() + tableau.size();
    let found = sized(py, size, |control| {
        // No member is smaller than the tableau for alpha, which need then not be made.
        if shape::size(&alpha) > tableau.size() as u64 {
            return Ok(None);
        }
        LascouxRule::new(&alpha, &w.0)?.composition(&tableau.0, reduced, &mut control.pace())
    })?;
    found.map(|key| tuple(py, &key)).transpose()
}

/// What a set needs to write its members into arrays.
enum Chunks {
    None,
    Tableaux(Arc<Tableaux>),
    Bumpless(Arc<BumplessDreams>, Mutex<KnownForks>),
}

/// A set that can be counted, listed, ranked and sampled.
#[pyclass(frozen, module = "rowhecke._core")]
pub struct Listing {
    ranked: Ranked,
    chunks: Chunks,
    /// The numbers that describe the set.
    size: usize,
}

impl Listing {
    fn of<T: Tree + 'static>(
        py: Python,
        size: usize,
        build: impl FnOnce() -> Result<T> + Send,
    ) -> PyResult<Self> {
        let tree = sized(py, size, |_| build())?;
        Ok(Self { ranked: Ranked::new(Arc::new(tree)), chunks: Chunks::None, size })
    }

    fn as_tableaux(&self) -> Result<&Tableaux> {
        let Chunks::Tableaux(tableaux) = &self.chunks else {
            reject!("this is not Inc_w or Dec_w")
        };
        Ok(tableaux)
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
        let tableaux = Arc::new(options.run(py, size, |control| {
            Tableaux::new(&w.0, order(increasing), reduced, shape.as_deref(), control)
        })?);
        Ok(Self { ranked: Ranked::new(tableaux.clone()), chunks: Chunks::Tableaux(tableaux), size })
    }

    /// The permutations of n places, of one length or of any.
    #[staticmethod]
    fn permutations(py: Python, n: u32, length: Option<u64>) -> PyResult<Self> {
        Self::of(py, n.min(MAX_DEGREE as u32) as usize, || Permutations::new(n, length))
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

    /// The bumpless pipe dreams.
    #[staticmethod]
    fn bumpless(py: Python, w: &Permutation, reduced: bool) -> PyResult<Self> {
        crate::bumpless::check_pipes(w.0.degree())?;
        let size = w.0.degree().pow(2) / 4;
        let tree = Arc::new(sized(py, size, |_| BumplessDreams::new(&w.0, reduced))?);
        let ranked = Ranked::new(tree.clone());
        Ok(Self { ranked, chunks: Chunks::Bumpless(tree, Mutex::default()), size })
    }

    /// The set-valued tableaux of one shape.
    #[staticmethod]
    fn set_valued(
        shape: &Object,
        max_entry: u32,
        reverse: bool,
        semistandard: bool,
    ) -> PyResult<Self> {
        let py = shape.py();
        let shape = read_partition(shape)?;
        Self::of(py, shape::size(&shape) as usize, || {
            Ok(SetValuedTableaux::new(shape, max_entry, order(!reverse), semistandard))
        })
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
        Ok(Self { ranked: Ranked::new(Arc::new(tree)), chunks: Chunks::None, size })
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
        let members = options
            .run(py, self.size, |control| self.ranked.sample(size, method, seed, control))?;
        members
            .into_iter()
            .map(|member| check_interrupts(py).and_then(|()| wrap(py, member)))
            .collect()
    }

    /// Tableaux of consecutive ranks, by member, row and column, in so many `bytes`.
    fn chunk<'py>(
        &self,
        py: Python<'py>,
        start: BigUint,
        size: usize,
        bytes: usize,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        let tableaux = self.as_tableaux()?;
        let (rows, columns) = tableaux.extent();
        unsigned_array!(
            bytes,
            Start::Zeros,
            py,
            &[size, rows, columns],
            self.size,
            options,
            |out, control| { tableaux.write(&start, out, control) }
        )
    }

    /// The matrices of consecutive ranks, all below the count, by member, row and column.
    fn bumpless_chunk<'py>(
        &self,
        py: Python<'py>,
        start: BigUint,
        size: usize,
        options: &Options,
    ) -> PyResult<Object<'py>> {
        let Chunks::Bumpless(tree, shared) = &self.chunks else {
            reject!("these are not bumpless pipe dreams")
        };
        let shape = [size, tree.pipes(), tree.pipes()];
        new_array_from(Start::Anything, py, &shape, self.size, options, |out, control| {
            // The nodes leave the lock meanwhile, so another thread never waits, but starts from none.
            let mut known =
                shared.lock().map(|mut kept| std::mem::take(&mut *kept)).unwrap_or_default();
            known.write(tree, &self.ranked.steps_at(start.into(), control)?, out, control)?;
            if let Ok(mut kept) = shared.lock() {
                *kept = known;
            }
            Ok(())
        })
    }

    /// The largest entry of any tableau.
    fn largest_entry(&self) -> PyResult<u32> {
        Ok(self.as_tableaux()?.largest_entry())
    }

    /// Iterates over the members in order.
    fn members(&self, py: Python, options: &Options) -> PyResult<Members> {
        let tree = self.ranked.tree().clone();
        tree.check_depth()?;
        Ok(Members {
            cursor: pass(py, self.size, || Cursor::new(&*tree))?,
            options: options.without_progress(),
            tree,
            paths: Ragged::default(),
            next: 0,
        })
    }
}

#[pyclass(module = "rowhecke._core")]
pub struct Members {
    tree: Arc<dyn Tree>,
    cursor: Cursor,
    options: Options,
    /// The steps to members found ahead, and which of them comes next.
    paths: Ragged,
    next: usize,
}

#[pymethods]
impl Members {
    fn __iter__(slf: PyRef<Self>) -> PyRef<Self> {
        slf
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        if self.next == self.paths.len() {
            // Short members are found sooner than the GIL could be handed over and back.
            let are_short = self.paths.len() > 2;
            self.paths.clear();
            self.next = 0;
            // `list(s)` runs no Python that would notice Ctrl-C.
            check_interrupts(py)?;
            self.options.watch(py, |control| {
                let mut list = || self.tree.list(&mut self.cursor, &mut self.paths, control);
                if are_short { list() } else { py.detach(list) }
            })?;
            room_for(self.paths.len() + self.paths.items().len())?;
        }
        if self.paths.is_empty() {
            return Ok(None);
        }
        self.next += 1;
        wrap(py, self.tree.member(&self.paths[self.next - 1])?).map(Some)
    }
}
