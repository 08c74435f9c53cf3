//! The Littlewood–Richardson rule, one row of the tableaux at a time.
//!
//! s_λ times the skew Schur function of μ/κ has a term s_ν for each semistandard tableau of shape μ/κ
//! whose rows, read from the top and each from the right, add cells to λ so that the shape stays a
//! partition. The letter j adds a cell to row j, and ν is the partition at the end.
//!
//! All that the lower rows of a tableau need to know is ν so far, and the letters right above them.
//! Tableaux that agree in both are merged. `maya` keeps ν in one integer, `layer` merges, and `filler`
//! fills a row.
//!
//! Unlike the automaton of `buch.rs`, this rule needs no setting up. But it never merges tableaux with
//! different ν, which is slow where the coefficients are large.

mod filler;
mod layer;
mod maya;

use super::{ProductQuestion, ShapeSum};
use crate::control::Control;
use crate::error::Result;
use crate::storage::{Integer, Terms, add_up_neighbours, sort_copies_in_pieces};
use crate::tableau::Bounds;
use crate::tableau::shape::{half_perimeter, size};
use filler::RowFiller;
use layer::{Filling, Fillings, Layer};
use maya::BeadSet;
use num_traits::Zero;
use smallvec::SmallVec;

/// The most rows and columns that two shapes may have together.
pub const MOST_PLACES: usize = 127;
/// Fewer products of two shapes than this may be over sooner than a thread can start.
const PRODUCTS_WORTH_THREADS: usize = 200;
const MOST_TERMS_TO_SORT_IN_PLACE: usize = 12_000;

/// A sum of s_λ, times a sum of skew Schur functions of μ/κ that all have the same κ.
#[derive(Clone, Copy)]
struct SkewProduct<'a> {
    lambdas: ShapeSum<'a>,
    mus: ShapeSum<'a>,
    kappa: &'a [u32],
    /// The most rows that a term can have, which is also the largest letter.
    letters: usize,
    /// The most columns that a term can have.
    columns: usize,
}

impl<'a> SkewProduct<'a> {
    #[inline]
    fn new(lambdas: ShapeSum<'a>, mus: ShapeSum<'a>, kappa: &'a [u32]) -> Self {
        let mut letters = 0;
        let mut columns = 0;
        for sum in [lambdas, mus] {
            letters += sum.iter().map(|(shape, _)| shape.len()).max().unwrap_or(0);
            columns += sum
                .iter()
                .filter_map(|(shape, _)| shape.first())
                .max()
                .map_or(0, |&most| most as usize);
        }
        Self { lambdas, mus, kappa, letters, columns }
    }

    /// The terms within the bounds. `None` if a shape or a coefficient is too large for this rule.
    #[inline]
    fn terms(self, bounds: &Bounds, control: &Control) -> Result<Option<Terms>> {
        match self.letters + self.columns {
            ..64 => self.terms_in::<u64>(bounds, control),
            64..=MOST_PLACES => self.terms_in::<u128>(bounds, control),
            _ => Ok(None),
        }
    }

    /// The complete tableaux for one μ. `None` if a count overflows.
    #[inline]
    fn tableaux<B: BeadSet>(
        self,
        (mu, coefficient): &(&[u32], Integer),
        bounds: &Bounds,
        may_share: bool,
        control: &Control,
    ) -> Result<Option<Fillings<B>>> {
        let longest = |row| *bounds.lengths(row).end();
        let mut filler = RowFiller::new(self.letters, longest, usize::MAX, control);
        filler.may_share = may_share;
        let added_cells = size(mu) - size(self.kappa);
        for (lambda, factor) in self.lambdas {
            if bounds.max_size == u64::MAX || size(lambda) + added_cells <= bounds.max_size {
                let Some(count) = small_product(factor, coefficient) else { return Ok(None) };
                filler.start_from(lambda, count);
            }
        }
        Ok(filler.fill(mu, self.kappa)?.map(std::mem::take))
    }

    /// The complete tableaux for all the μ. If there are many μ, they are shared among the threads.
    /// Otherwise the threads share each layer of each μ.
    fn all_tableaux<B: BeadSet>(
        self,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Fillings<B>>> {
        if let [only] = self.mus {
            return self.tableaux(only, bounds, true, control);
        }
        let are_worth_threads = self.lambdas.len() * self.mus.len() >= PRODUCTS_WORTH_THREADS;
        let threads = if are_worth_threads { control.threads() } else { 1 };
        let are_mus_shared = threads > 1 && self.mus.len() >= 2 * threads;
        let add_one = |found: &mut Layer<B>, mu| {
            match self.tableaux(mu, bounds, !are_mus_shared, control)? {
                Some(tableaux) => {
                    let mut pace = control.pace();
                    for (filling, count) in tableaux {
                        found.add(filling, count);
                        pace.step(16)?;
                    }
                }
                None => found.has_overflowed = true,
            }
            control.check()
        };
        let mut found = Layer::default();
        if are_mus_shared {
            let shares =
                control.share(self.mus.len(), || (), |own, (), mu| add_one(own, &self.mus[mu]))?;
            found.join(Vec::from_iter(shares.into_iter().map(|share| share.kept)), control)?;
        } else {
            self.mus.iter().try_for_each(|mu| add_one(&mut found, mu))?;
        }
        Ok(if found.has_overflowed { None } else { Some(found.fillings) })
    }

    fn terms_in<B: BeadSet>(self, bounds: &Bounds, control: &Control) -> Result<Option<Terms>> {
        let Some(mut found) = self.all_tableaux::<B>(bounds, control)? else { return Ok(None) };
        if found.len() <= MOST_TERMS_TO_SORT_IN_PLACE {
            found.sort_unstable_by_key(|(filling, _)| filling.nu);
            return self.add_up(&mut found, bounds, control);
        }
        let pieces = sort_copies_in_pieces(
            &found[..],
            found.len(),
            |(filling, _)| filling.nu,
            |piece| self.add_up(piece, bounds, control),
            control,
        )?;
        Ok(pieces.into_iter().collect::<Option<Vec<_>>>().map(Terms::joined))
    }

    /// The terms of complete tableaux that are sorted by ν. `None` if a count overflows.
    #[inline]
    fn add_up<B: BeadSet>(
        self,
        sorted: &mut [(Filling<B>, i64)],
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        let Some(sums) = add_up_neighbours(sorted, &mut control.pace())? else { return Ok(None) };
        let letters = self.letters;
        let mut wanted = &*sums;
        let within_bounds: Fillings<B>;
        if !bounds.inner.is_empty() {
            let is_within = |(filling, _): &(Filling<B>, i64)| {
                let parts = filling.nu.parts(letters).map(u32::from);
                bounds.contains(&SmallVec::<[u32; 32]>::from_iter(parts))
            };
            within_bounds = sums.iter().copied().filter(is_within).collect();
            wanted = &within_bounds;
        }
        let height = wanted.iter().map(|(filling, _)| filling.nu.height(letters)).max();
        Ok(Some(Terms::of_bytes(wanted, height.unwrap_or(0), |filling| filling.nu.parts(letters))))
    }
}

#[inline]
fn small_product(first: &Integer, second: &Integer) -> Option<i64> {
    match (first, second) {
        (Integer::Small(first), Integer::Small(second)) => first.checked_mul(*second),
        _ => None,
    }
}

/// A product at β = 0. `None` at any other β, or if a shape or a coefficient is too large for this
/// rule.
#[inline]
pub fn product(question: ProductQuestion, control: &Control) -> Result<Option<Terms>> {
    if !question.beta.is_zero() {
        return Ok(None);
    }
    let [lambdas, mus] = question.factors;
    SkewProduct::new(lambdas, mus, &[]).terms(question.bounds, control)
}

/// The skew Schur function of `outer`/`inner` in Schur functions, within the bounds. `None` as for a
/// product.
pub fn skew_schur(
    [outer, inner]: [&[u32]; 2],
    bounds: &Bounds,
    control: &Control,
) -> Result<Option<Terms>> {
    let lambdas: ShapeSum = &[(&[], Integer::ONE)];
    let mus: ShapeSum = &[(outer, Integer::ONE)];
    SkewProduct::new(lambdas, mus, inner).terms(bounds, control)
}

/// The coefficient of s_ν in s_λ s_μ, where ν contains λ. `None` unless |ν| = |λ| + |μ|, or if a shape
/// or a count is too large for this rule, or once the rule has filled `patience` rows.
///
/// The number is found as the coefficient of s_μ in the skew Schur function of ν/λ, where there are
/// fewer letters to try.
#[inline]
pub fn coefficient(
    [lambda, mu, nu]: [&[u32]; 3],
    patience: usize,
    control: &Control,
) -> Result<Option<Integer>> {
    #[inline]
    fn count<B: BeadSet>(
        [lambda, mu, nu]: [&[u32]; 3],
        patience: usize,
        control: &Control,
    ) -> Result<Option<Integer>> {
        let longest = |row: u32| mu.get(row as usize).copied().unwrap_or(0);
        let mut filler = RowFiller::<B, _>::new(nu.len(), longest, patience, control);
        filler.start_from(&[], 1);
        let Some(complete) = filler.fill(nu, lambda)? else { return Ok(None) };
        let sum: i128 = complete.iter().map(|&(_, count)| i128::from(count)).sum();
        Ok(Some(sum.into()))
    }

    if size(nu) != size(lambda) + size(mu) {
        return Ok(None);
    }
    match half_perimeter(nu) {
        ..64 => count::<u64>([lambda, mu, nu], patience, control),
        64..=MOST_PLACES => count::<u128>([lambda, mu, nu], patience, control),
        _ => Ok(None),
    }
}
