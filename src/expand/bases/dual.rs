//! The dual stable Grothendieck functions g_λ (Lam and Pylyavskyy), which at β = 0 are the Schur functions.
//!
//! They are dual to the G_λ, so Lenart's rules hold for them with the two shapes exchanged. Both sum over the
//! fillings of λ/μ in which row i has entries from 1 to i − 1. For g_λ = Σ (−β)^|λ/μ| s_μ the fillings are
//! semistandard, and for s_λ = Σ β^|λ/μ| g_μ they are strict along rows and columns. Both sums are finite,
//! so everything here passes through Schur functions.
//!
//! The entries k of a semistandard filling form a horizontal strip below row k. So g_λ comes from taking
//! such strips off λ, for k from the number of rows down to 1, each strip a row at a time from the top. Let
//! Dᵢ take the last cell off row i of a shape, or give 0 if that cell is no corner. Then one row of one strip
//! multiplies the sum by 1 − βDᵢ + β²Dᵢ² − ⋯, which is the inverse of 1 + βDᵢ. So the way back is the
//! factors 1 + βDᵢ in the opposite order.
//!
//! With ℓ rows there are ℓ(ℓ − 1)/2 factors. Each costs one step for each shape with a corner in its row.

use super::stable::{GROTHENDIECK, SCHUR};
use super::{Basis, Elements, Family, Keys, Wanted};
use crate::control::{Control, Pace};
use crate::error::{Result, reject};
use crate::expand::Cutoff;
use crate::storage::{Integer, Interner, Terms, sort_by, trimmed};
use crate::tableau::Bounds;
use crate::tableau::shape::part;
use num_bigint::BigInt;
use num_traits::Zero;

pub static DUAL_GROTHENDIECK: Basis = Basis {
    name: "dual-grothendieck",
    symbols: ["g"; 3],
    keys: Keys::Partitions,
    has_beta: true,
    family: &Dual,
};

static ZERO: BigInt = BigInt::ZERO;
static SCHUR_FUNCTIONS: Elements = Elements { basis: &SCHUR, beta: &ZERO };

#[derive(Clone, Copy, PartialEq)]
enum Towards {
    Schur,
    Dual,
}

/// Two shapes, by their numbers, of which the smaller lacks the last cell of one row of the larger.
struct CornerStep {
    /// The length of that row in the larger shape.
    length: u32,
    larger: u32,
    smaller: u32,
}

/// The steps of Dᵢ for one row i.
#[derive(Default)]
struct RowSteps {
    /// By increasing length.
    steps: Vec<CornerStep>,
    /// The shapes with smaller numbers than this have their steps in the list.
    shapes_seen: usize,
}

/// A sum on which the factors act in place. Each shape is numbered when it is first met.
struct ShrinkingSum<'a> {
    shapes: Interner,
    coefficients: Vec<Integer>,
    control: &'a Control<'a>,
    pace: Pace<'a>,
}

impl<'a> ShrinkingSum<'a> {
    fn of(terms: &Terms, control: &'a Control) -> Result<Self> {
        let mut shapes = Interner::default();
        let mut coefficients = Vec::new();
        terms.try_for_each(control, |shape, coefficient| {
            coefficients.push(coefficient.clone());
            shapes.intern(shape).map(drop)
        })?;
        Ok(Self { shapes, coefficients, control, pace: control.pace() })
    }

    /// Adds the steps in `row` of the shapes that have been met since the last call. Towards Schur functions
    /// a row can lose any number of cells, so the shapes that are met meanwhile get their steps too.
    fn find_steps(&mut self, row: usize, known: &mut RowSteps, towards: Towards) -> Result<()> {
        let steps_before = known.steps.len();
        let mut end = self.coefficients.len();
        let mut shrunk = Vec::new();
        while known.shapes_seen < end {
            let larger = known.shapes_seen as u32;
            known.shapes_seen += 1;
            self.pace.step(2)?;
            let shape = self.shapes.get(larger);
            let length = part(shape, row);
            if length == part(shape, row + 1) {
                continue;
            }
            self.pace.make_room(size_of_val(shape) + 64)?;
            shape.clone_into(&mut shrunk);
            shrunk[row] -= 1;
            let (smaller, is_new) = self.shapes.intern(trimmed(&shrunk))?;
            known.steps.push(CornerStep { length, larger, smaller });
            if is_new {
                self.coefficients.push(Integer::ZERO);
            }
            if towards == Towards::Schur {
                end = self.coefficients.len();
            }
        }
        if known.steps.len() > steps_before {
            sort_by(&mut known.steps, |a, b| a.length.cmp(&b.length), self.control)?;
        }
        Ok(())
    }

    /// For each step in turn, adds `factor` times the coefficient of the larger shape to that of the smaller.
    fn pass_down<'s>(
        &mut self,
        steps: impl Iterator<Item = &'s CornerStep>,
        factor: &Integer,
    ) -> Result<()> {
        for step in steps {
            let passed = self.coefficients[step.larger as usize].times(factor, &mut self.pace)?;
            self.coefficients[step.smaller as usize].increase(&passed, &mut self.pace)?;
            self.pace.step(4)?;
        }
        Ok(())
    }

    fn finish(self) -> Result<Terms> {
        let shapes = self.shapes.into_lists();
        let largest = shapes.items().iter().copied().max().unwrap_or(0);
        let key_of = |index: usize, key: &mut _| shapes[index].clone_into(key);
        let coefficient_of = |index: usize| self.coefficients[index].clone();
        Terms::sorted(shapes.len(), largest, self.control, key_of, coefficient_of)
    }
}

/// A sum of g_λ in Schur functions, or the reverse.
fn lenart(terms: &Terms, towards: Towards, beta: &BigInt, control: &Control) -> Result<Terms> {
    let mut sum = ShrinkingSum::of(terms, control)?;
    if beta.is_zero() {
        return sum.finish();
    }
    let beta = Integer::copy_of(beta, &mut sum.pace)?;
    let negated_beta = beta.negated(&mut sum.pace)?;
    let height = terms.width();
    let mut rows = Vec::new();
    control.reserve(&mut rows, height)?;
    rows.resize_with(height, RowSteps::default);

    // Rows count from 0 here, so the entries k lie in the rows from k on.
    let mut factors = (1..height).rev().flat_map(|k| k..height);
    control.begin(height * height.saturating_sub(1) / 2);
    while let Some(row) = match towards {
        Towards::Schur => factors.next(),
        Towards::Dual => factors.next_back(),
    } {
        sum.find_steps(row, &mut rows[row], towards)?;
        let steps = rows[row].steps.iter();
        match towards {
            // From the longest row, a shape passes on what it has just received. That gives every power of Dᵢ.
            Towards::Schur => sum.pass_down(steps.rev(), &negated_beta)?,
            // From the shortest row, a shape passes on only what it had before.
            Towards::Dual => sum.pass_down(steps, &beta)?,
        }
        sum.pace.step(4)?;
        control.advance(1);
    }
    sum.finish()
}

/// A sum of G_λ at `beta` as a sum of g_λ at `dual_beta`. There is such a sum only if one of the two is 0.
pub(super) fn from_stable(
    terms: &Terms,
    beta: &BigInt,
    dual_beta: &BigInt,
    bounds: &Bounds,
    control: &Control,
) -> Result<Terms> {
    if dual_beta.is_zero() {
        let source = Elements { basis: &GROTHENDIECK, beta };
        return source.change(terms, SCHUR_FUNCTIONS, bounds, control);
    }
    if !beta.is_zero() {
        reject!(
            "in the basis 'dual-grothendieck', the coefficients of a G_λ are infinite sums; cut it short first, with to_basis('schur') and a bound"
        );
    }
    lenart(terms, Towards::Dual, dual_beta, control)
}

struct Dual;

impl Family for Dual {
    fn name(&self) -> &'static str {
        DUAL_GROTHENDIECK.name
    }

    fn name_at_zero(&self) -> &'static str {
        SCHUR.family.name()
    }

    fn has_lower_terms(&self) -> bool {
        true
    }

    fn polynomial(
        &self,
        terms: &Terms,
        cutoff: Cutoff,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let schur = lenart(terms, Towards::Schur, beta, control)?;
        SCHUR.family.polynomial(&schur, cutoff, &ZERO, control)
    }

    /// In n variables, the g_λ with at most n rows are a basis, and the sum is in those.
    fn expand(
        &self,
        polynomial: &Terms,
        bounds: &Bounds,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let in_as_many_variables = Bounds { max_rows: bounds.max_rows, ..Bounds::NONE };
        let schur = SCHUR.family.expand(polynomial, &in_as_many_variables, &ZERO, control)?;
        lenart(&schur, Towards::Dual, beta, control)
    }

    fn multiply(
        &self,
        factors: [&Terms; 2],
        wanted: &Wanted,
        beta: &BigInt,
        control: &Control,
    ) -> Result<Terms> {
        let first = lenart(factors[0], Towards::Schur, beta, control)?;
        let second = lenart(factors[1], Towards::Schur, beta, control)?;
        // Lenart's rules keep the first row. But a Schur function beyond any other bound can have terms within it.
        let bounds = Bounds { max_columns: wanted.bounds.max_columns, ..Bounds::NONE };
        let as_wide = Wanted { bounds, n: None };
        let schur = SCHUR_FUNCTIONS.multiply([&first, &second], &as_wide, control)?;
        let product = lenart(&schur, Towards::Dual, beta, control)?;
        product.filtered(|shape| wanted.bounds.contains(shape), control)
    }

    fn convert(
        &self,
        terms: &Terms,
        beta: &BigInt,
        target: Elements,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Option<Terms>> {
        let schur = lenart(terms, Towards::Schur, beta, control)?;
        if target.basis.is_like(&SCHUR) && target.beta.is_zero() {
            return Ok(Some(schur));
        }
        SCHUR_FUNCTIONS.change(&schur, target, bounds, control).map(Some)
    }
}
