//! The number of Hecke words of length m for w.
//!
//! By the bijections it is the sum, over P in Inc_w, of f(shape of P, m), where f(λ, m) counts the
//! set-valued tableaux that hold each of 1, …, m once. There are two ways to f, and the one that looks
//! cheaper is taken. With ℓ rows, and d = m − |λ| + 1:
//!
//! | way | cost |
//! |---|---|
//! | taking the entries out, from all shapes at once | ℓ d for each shape inside any of them |
//! | a determinant of power series | ℓ³ d² for each shape itself, and each 30 bits of the result |

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::stable::tableaux::shape_counts;
use crate::hecke::Permutation;
use crate::modular::{BITS_PER_PRIME, SmallPrime, from_remainders};
use crate::storage::{Integer, Tally, Terms};
use crate::tableau::shape::{conjugate, corners, size};
use crate::tableau::{Bounds, Lattice};
use num_bigint::BigInt;

pub fn hecke_words(w: &Permutation, length: u64, control: &Control) -> Result<BigInt> {
    let shapes = shape_counts(w, &Bounds { max_size: length, ..Bounds::NONE }, control)?;
    // With k distinct letters there are at most k^length words.
    sum_of_recordings(&shapes, length, w.support().len(), control)
}

/// f(`shape`, `length`). The shape must have at most `length` cells.
pub fn standard_set_valued_tableaux(
    shape: &[u32],
    length: u64,
    control: &Control,
) -> Result<BigInt> {
    // Each entry lies in one of the rows, and is the least of its cell or is not.
    sum_of_recordings(&Terms::single(shape), length, 2 * shape.len(), control)
}

/// The sum of f(λ, `length`) over `shapes`, with their coefficients. The sum must be at most `base` to
/// the power `length`, which bounds its bits.
fn sum_of_recordings(
    shapes: &Terms,
    length: u64,
    base: usize,
    control: &Control,
) -> Result<BigInt> {
    let bits = (length as f64 * (base.max(1) as f64).log2()) as u64 + 2;
    if are_determinants_cheaper(shapes, length, bits, control)? && fast_path!("word-determinant") {
        by_determinants(shapes, length, bits, control)
    } else {
        by_taking_out(shapes, length, control)
    }
}

/// The sum of f(λ, `length`) over `shapes`, with their coefficients. It must be below 2^`bits`.
fn by_determinants(shapes: &Terms, length: u64, bits: u64, control: &Control) -> Result<BigInt> {
    let mut pace = control.pace();
    from_remainders(bits, |p| {
        let mut determinants = Determinants::new(p, length, control)?;
        let mut sum = 0;
        shapes.try_for_each(control, |shape, count| {
            // A shape and its conjugate have equally many tableaux, so take the one with fewer rows.
            let is_tall = shape.first().is_some_and(|&width| shape.len() > width as usize);
            let shape = if is_tall { &conjugate(shape) } else { shape };
            let tableaux = determinants.tableaux(shape, &mut pace)?;
            let term = p.times(tableaux, p.reduce(&count.to_big()));
            sum = p.plus(sum, term);
            Ok(())
        })?;
        Ok(sum)
    })
}

/// Compares the two costs in the table at the top of this file. The constants scale both to about
/// nanoseconds.
fn are_determinants_cheaper(
    shapes: &Terms,
    length: u64,
    bits: u64,
    control: &Control,
) -> Result<bool> {
    // The least shape that contains all the others.
    let mut hull = vec![0; shapes.width()];
    let mut cost_of_shapes = 0.0;
    let mut most_terms = 0.0;
    shapes.try_for_each(control, |shape, _| {
        for (most, &part) in hull.iter_mut().zip(shape) {
            *most = part.max(*most);
        }
        let columns = shape.first().map_or(0, |&width| width as usize);
        let rows = shape.len().min(columns) as f64;
        let terms = (length - size(shape) + 1) as f64;
        cost_of_shapes += (rows + 1.0).powi(3) * terms * (terms + 60.0) / 6.0 + 600.0 * rows;
        most_terms = terms.max(most_terms);
        Ok(())
    })?;
    let primes = (bits / BITS_PER_PRIME + 1) as f64;
    let cost_of_determinants = primes * (cost_of_shapes + 30.0 * length as f64 + 20_000.0);

    let rows = hull.len() as f64;
    let shapes_inside = Lattice::new(hull, control)?.count() as f64;
    let cost_of_taking_out = shapes_inside * most_terms * rows * (30.0 + bits as f64 / 100.0);
    Ok(cost_of_determinants < cost_of_taking_out)
}

/// The sum of f(λ, `length`) over `shapes`, with their coefficients, found by taking the entries out
/// from the largest down.
///
/// The largest entry is in a corner. Either it is alone there, and the corner goes with it, or it shares
/// the corner and the shape stays. So f(λ, m) is the sum of f(λ less a corner, m − 1) over the corners,
/// plus (number of corners) × f(λ, m − 1).
fn by_taking_out(shapes: &Terms, length: u64, control: &Control) -> Result<BigInt> {
    let mut ways = Tally::new(control);
    ways.add_all(shapes, &Integer::ONE)?;
    control.begin(length as usize);
    let mut smaller = Vec::new();
    for remaining in (0..length).rev() {
        let mut next = Tally::new(control);
        for (shape, count) in ways.iter() {
            for corner in corners(shape) {
                shape.clone_into(&mut smaller);
                smaller[corner.row as usize] -= 1;
                next.add(&smaller, count)?;
            }
            // The shape can stay only if the remaining entries are enough to fill it.
            if size(shape) <= remaining {
                let corner_count = Integer::Small(corners(shape).count() as i64);
                next.add(shape, &(count * &corner_count))?;
            }
        }
        ways = next;
        control.advance(1);
        control.check()?;
    }
    Ok(ways.iter().map(|(_, count)| count).sum::<Integer>().to_big())
}

/// f(λ, m) modulo a prime, for one m.
///
/// By the Jacobi–Trudi formula for G_λ, specialised so that it counts standard fillings, f(λ, m) is m!
/// times the coefficient of t^(m − |λ|) in
///
/// ```text
/// e^(ℓt) det( Σ_k C(i − ℓ − 1, k) t^k / (λᵢ − i + j + k)! ),   1 ≤ i, j ≤ ℓ.
/// ```
///
/// At t = 0 each leading minor is 1 over a product of hook lengths. Hook lengths are below the prime, so
/// no pivot is 0, and Gaussian elimination never has to swap rows.
struct Determinants {
    p: SmallPrime,
    length: u64,
    length_factorial: u64,
    /// 1/n!, for n up to the length.
    over_factorial: Vec<u64>,
    /// Row by row. Each entry is a power series in t, cut off after m − |λ| + 1 terms.
    matrix: Vec<u64>,
}

/// Coefficient k of the product of two series.
#[inline]
fn product_at(p: SmallPrime, a: &[u64], b: &[u64], k: usize) -> u64 {
    p.dot(a[..=k].iter().zip(b[..=k].iter().rev()))
}

impl Determinants {
    fn new(p: SmallPrime, length: u64, control: &Control) -> Result<Self> {
        let length_factorial = (1..=length).fold(1, |product, n| p.times(product, n));
        let mut over_factorial =
            control.filled(length as usize + 1, p.inverse(length_factorial))?;
        for n in (1..=length).rev() {
            over_factorial[n as usize - 1] = p.times(over_factorial[n as usize], n);
        }
        Ok(Self { p, length, length_factorial, over_factorial, matrix: Vec::new() })
    }

    /// Writes the matrix of `shape`, with `terms` coefficients for each entry.
    fn fill(&mut self, shape: &[u32], terms: usize, pace: &mut Pace) -> Result<()> {
        // The binomial coefficients of row i are those of (1 + t)^(i − ℓ − 1). So they are found from
        // the last row upwards, by starting with the series 1 and dividing by 1 + t for each row.
        let p = self.p;
        let rows = shape.len();
        let mut binomials = vec![0; terms];
        binomials[0] = 1;
        self.matrix.resize(rows * rows * terms, 0);
        for (i, row) in self.matrix.chunks_mut((rows * terms).max(1)).enumerate().rev() {
            for k in 1..terms {
                binomials[k] = p.minus(binomials[k], binomials[k - 1]);
            }
            for (j, series) in row.chunks_mut(terms).enumerate() {
                for (k, coefficient) in series.iter_mut().enumerate() {
                    *coefficient = match (shape[i] as usize + j + k).checked_sub(i) {
                        Some(n) => p.times(binomials[k], self.over_factorial[n]),
                        // 1/n! is 0 for a negative n.
                        None => 0,
                    };
                }
                pace.step(8 * terms)?;
            }
        }
        Ok(())
    }

    /// f(`shape`, m) modulo the prime.
    fn tableaux(&mut self, shape: &[u32], pace: &mut Pace) -> Result<u64> {
        let p = self.p;
        let rows = shape.len();
        let terms = (self.length - size(shape)) as usize + 1;
        self.fill(shape, terms, pace)?;
        // The series `result` starts as e^(ℓt), and is multiplied by each pivot.
        let exponential =
            |k: usize| p.times(p.power(rows as u64, k as u64), self.over_factorial[k]);
        let mut result = Vec::from_iter((0..terms).map(exponential));
        let mut ratio = vec![0; terms];
        for step in 0..rows {
            let (own, below) = self.matrix[step * rows * terms..].split_at_mut(rows * terms);
            let (pivot, right) = own[step * terms..].split_at(terms);
            let over_pivot = p.inverse(pivot[0]);
            for k in (0..terms).rev() {
                result[k] = product_at(p, &result, pivot, k);
                pace.step(k)?;
            }
            for row in below.chunks_mut(rows * terms) {
                let (first, others) = row[step * terms..].split_at_mut(terms);
                // Long division: `ratio` becomes the series `first` / `pivot`.
                for k in 0..terms {
                    ratio[k] = 0;
                    let remainder = p.minus(first[k], product_at(p, &ratio, pivot, k));
                    ratio[k] = p.times(remainder, over_pivot);
                    pace.step(k)?;
                }
                // Subtract `ratio` times the row of the pivot.
                for (series, above) in others.chunks_mut(terms).zip(right.chunks(terms)) {
                    for (k, coefficient) in series.iter_mut().enumerate() {
                        *coefficient = p.minus(*coefficient, product_at(p, &ratio, above, k));
                        pace.step(k + 8)?;
                    }
                }
            }
        }
        Ok(p.times(result[terms - 1], self.length_factorial))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn determinants_count_what_taking_out_does() -> Result<()> {
        let control = Control::default();
        for shape in
            [&[][..], &[1], &[4], &[1, 1, 1], &[2, 2], &[3, 1, 1], &[5, 3, 3, 2, 1], &[4; 4]]
        {
            for length in size(shape)..size(shape) + 25 {
                let by_determinant = from_remainders(3 * length, |p| {
                    Determinants::new(p, length, &control)?.tableaux(shape, &mut control.pace())
                })?;
                assert_eq!(by_determinant, by_taking_out(&Terms::single(shape), length, &control)?);
            }
        }
        Ok(())
    }
}
