//! The bases in which sums are written, and the change from one to another.
//!
//! A basis is a [`Basis`] in a file of its own here, listed in [`BASES`]. Its [`Family`] says how to get
//! to monomials and back, which is enough for every change of basis and for products. A family may add
//! quicker rules. Nothing else in the package, in Rust or in Python, depends on which bases there are.

pub mod atom;
pub mod dual;
pub mod glide;
pub mod lascoux;
pub mod monomial;
pub mod schubert;
pub mod stable;
mod triangular;

use super::{Cutoff, arithmetic};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Permutation;
use crate::storage::Terms;
use crate::tableau::Bounds;
use crate::tableau::shape::size;
use num_bigint::BigInt;

pub static BASES: [&Basis; 12] = [
    &stable::SCHUR,
    &stable::GROTHENDIECK,
    &lascoux::LASCOUX,
    &schubert::SCHUBERT,
    &schubert::GROTHENDIECK_POLYNOMIAL,
    &monomial::MONOMIAL,
    &lascoux::KEY,
    &atom::ATOM,
    &atom::LASCOUX_ATOM,
    &glide::SLIDE,
    &glide::GLIDE,
    &dual::DUAL_GROTHENDIECK,
];

/// What indexes the elements. The empty key always stands for 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    /// The elements of such a basis are symmetric functions. Those of any other basis are polynomials.
    Partitions,
    Compositions,
    /// One-line notation from 1, without trailing fixed points.
    Permutations,
}

pub struct Basis {
    pub name: &'static str,
    /// The name of an element in plain text, in Unicode and in LaTeX.
    pub symbols: [&'static str; 3],
    pub keys: Keys,
    /// Whether the basis depends on β. A basis that does not is its family at β = 0.
    pub has_beta: bool,
    pub family: &'static dyn Family,
}

/// A basis at one β.
#[derive(Clone, Copy)]
pub struct Elements<'a> {
    pub basis: &'static Basis,
    pub beta: &'a BigInt,
}

/// The terms that are wanted of a product.
pub struct Wanted {
    /// `max_size` bounds the degree in any basis. The other bounds apply only if the keys are
    /// partitions.
    pub bounds: Bounds,
    /// If the keys are permutations, `Some(n)` keeps only the permutations in Sₙ.
    pub n: Option<usize>,
}

/// The bases that differ only in β.
pub trait Family: Sync {
    /// The K-theoretic name: lascoux, not key.
    fn name(&self) -> &'static str;

    /// Two families may have the same elements at β = 0. Both then give the name of the first.
    fn name_at_zero(&self) -> &'static str {
        self.name()
    }

    /// Whether the powers of β lower the degree. The degree of a key is then the greatest of its element,
    /// and not the least.
    fn has_lower_terms(&self) -> bool {
        false
    }

    /// Writes a sum of this family's elements in monomials, up to the cutoff.
    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms>;

    /// Writes a polynomial as a sum of this family's elements. Terms beyond the bounds may be left out.
    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms>;

    /// The product. Terms of too high a degree may be left out. A family whose keys are not compositions
    /// must have a rule of its own.
    fn multiply(
        &self,
        factors: [&Terms; 2],
        wanted: &Wanted,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        for [constant, other] in [factors, [factors[1], factors[0]]] {
            if constant.width() == 0 {
                return other.scaled(&constant.get(&[]).unwrap_or_default(), control);
            }
        }
        let degree = wanted.bounds.max_size;
        // A factor is needed only up to the wanted degree less the least degree of the other factor. The
        // keys here are compositions, so the least degree of an element is the size of its key.
        let cutoff_beside = |other: &Terms| -> Result<Cutoff> {
            if degree == u64::MAX {
                return Ok(Cutoff::NONE);
            }
            let least = other.least(size, control)?.unwrap_or(0);
            Ok(Cutoff { variables: None, degree: degree.saturating_sub(least) })
        };
        let first = self.polynomial(factors[0], cutoff_beside(factors[1])?, beta, control)?;
        let second = self.polynomial(factors[1], cutoff_beside(factors[0])?, beta, control)?;
        let product = arithmetic::multiply(&first, &second, degree, control)?;
        self.expand(&product, &wanted.bounds, beta, control)
    }

    /// Writes a sum of this family's elements in the target basis. `None` if the family has no quicker
    /// way there than through monomials.
    fn convert(
        &self,
        _terms: &Terms,
        _beta: &BigInt,
        _target: Elements,
        _bounds: &Bounds,
        _control: &Control,
    ) -> Result<Option<Terms>> {
        Ok(None)
    }
}

impl Basis {
    pub fn named(name: &str) -> Result<&'static Self> {
        let Some(basis) = BASES.into_iter().find(|basis| basis.name == name) else {
            let names = BASES.map(|basis| format!("'{}'", basis.name));
            reject!("basis must be one of {}, not '{name}'", names.join(", "));
        };
        Ok(basis)
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.family.name() == other.family.name()
    }

    pub fn is_symmetric(&self) -> bool {
        self.keys == Keys::Partitions
    }

    /// The least degree of the element with this key.
    pub fn degree(&self, key: &[u32]) -> u64 {
        match self.keys {
            Keys::Permutations => Permutation::of_key(key).length(),
            _ => size(key),
        }
    }

    fn is_within(&self, key: &[u32], bounds: &Bounds) -> bool {
        if self.is_symmetric() { bounds.contains(key) } else { self.degree(key) <= bounds.max_size }
    }

    fn cut(&self, terms: Terms, bounds: &Bounds, control: &Control) -> Result<Terms> {
        let is_bounded =
            bounds.max_size < u64::MAX || self.is_symmetric() && bounds.max_rows < u32::MAX;
        if is_bounded {
            terms.filtered(|key| self.is_within(key, bounds), control)
        } else {
            Ok(terms)
        }
    }
}

impl Elements<'_> {
    pub fn multiply(
        self,
        factors: [&Terms; 2],
        wanted: &Wanted,
        control: &Control,
    ) -> Result<Terms> {
        let basis = self.basis;
        let Bounds { max_rows, max_columns, .. } = &wanted.bounds;
        if !basis.is_symmetric() && *max_rows.min(max_columns) < u32::MAX {
            reject!(
                "max_rows and max_columns bound partitions, which are not the keys of the basis '{}'",
                basis.name
            );
        }
        if basis.keys != Keys::Permutations && wanted.n.is_some() {
            reject!("n bounds permutations, which are not the keys of the basis '{}'", basis.name);
        }
        let product = basis.family.multiply(factors, wanted, self.beta, control)?;
        // The rules for partitions keep all the bounds themselves.
        if basis.is_symmetric() { Ok(product) } else { basis.cut(product, &wanted.bounds, control) }
    }

    /// A sum of these elements as a sum of the `target`'s.
    ///
    /// For a symmetric function, `max_rows` is also its number of variables as a polynomial.
    pub fn change(
        self,
        terms: &Terms,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Terms> {
        let source = self.basis;
        let has_rows = bounds.max_rows < u32::MAX;
        if has_rows && !source.is_symmetric() && !target.basis.is_symmetric() {
            reject!(
                "max_rows is for symmetric functions, but '{}' and '{}' are bases of polynomials",
                source.name,
                target.basis.name
            );
        }
        if !has_rows && source.is_symmetric() && !target.basis.is_symmetric() && terms.width() > 0 {
            reject!(
                "a symmetric function is an infinite sum in the basis '{}'; give its number of variables as max_rows",
                target.basis.name
            );
        }
        if terms.width() == 0 || source.is_like(target.basis) && self.beta == target.beta {
            return terms.filtered(|key| source.is_within(key, bounds), control);
        }
        let direct =
            if fast_path!("direct-rules") || source.is_symmetric() && target.basis.is_symmetric() {
                source.family.convert(terms, self.beta, target, bounds, control)?
            } else {
                None
            };
        let changed = match direct {
            Some(changed) => changed,
            None => self.through_monomials(terms, target, bounds, control)?,
        };
        target.basis.cut(changed, bounds, control)
    }

    /// The way of changing that suits any two bases. The result may have terms beyond the bounds.
    fn through_monomials(
        self,
        terms: &Terms,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Terms> {
        let mut cutoff = Cutoff::NONE;
        if self.basis.is_symmetric() {
            cutoff.variables = Some(bounds.max_rows as usize);
        }
        // A symmetric target needs every term, to check that the polynomial is symmetric.
        if !target.basis.is_symmetric() {
            cutoff.degree = bounds.max_size;
        }
        let polynomial = self.basis.family.polynomial(terms, cutoff, self.beta, control)?;
        target.basis.family.expand(&polynomial, bounds, target.beta, control)
    }
}
