//! Whether a Schubert coefficient is 0, in polynomial time (Purbhoo; Pak and Robichaux).
//!
//! Let ℓ(u) + ℓ(v) = ℓ(w) in Sₙ. For each of u, v and the complement of w, take a generic upper
//! triangular g with ones on its diagonal, and the matrices g Eᵢⱼ g⁻¹ for the inversions (i, j). The
//! coefficient is not 0 exactly if these C(n, 2) strictly upper triangular matrices are independent.
//!
//! Conjugating all the matrices alike makes one of the three g the identity. Each matrix for that g then
//! has a single entry that is not 0, so these matrices can be left out, together with those entries of
//! the others. With the longest of the three permutations left out, a determinant of some size m ≤ n²/3
//! remains, and is taken at a random point modulo a random prime.
//!
//! If the determinant is not 0 at that point, then the Schubert coefficient is certainly not 0. The
//! answer 0 can be wrong in two ways. The point may be a root, with a chance of at most mn/2⁶¹, as the
//! degree is at most mn (Schwartz and Zippel). Or the prime may divide every coefficient of the
//! determinant. One such coefficient has at most 2mn bits, and so at most mn/30 prime factors among the
//! more than 2⁵⁴ primes that are drawn from. Together the chance is under mn/2⁵⁸, and the trial is
//! repeated until that is small enough. A trial costs O(n⁶).

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::Permutation;
use crate::modular::LargePrime;
use crate::random::Random;

/// A wrong answer has a chance under 2⁻ᵏ for this k.
const BITS_OF_CERTAINTY: u32 = 64;
/// One trial is wrong with a chance under mn 2⁻ᵏ for this k.
const BITS_PER_TRIAL: u32 = 58;

/// The logarithm to base 2, rounded up.
fn bits_for(number: usize) -> u32 {
    number.next_power_of_two().ilog2()
}

/// Whether a square matrix, given row by row, is invertible modulo p. The matrix is overwritten.
fn is_invertible(p: LargePrime, matrix: &mut [u64], size: usize, pace: &mut Pace) -> Result<bool> {
    let mut rows = Vec::from_iter(matrix.chunks_mut(size));
    for column in 0..size {
        let Some(found) = rows.iter().position(|row| row[column] != 0) else {
            return Ok(false);
        };
        let pivot = &rows.swap_remove(found)[column..];
        let inverse = p.inverse(pivot[0]);
        for row in &mut rows {
            let factor = p.times(row[column], inverse);
            p.subtract_multiple(&mut row[column..], factor, pivot);
            pace.step(size - column + 8)?;
        }
    }
    Ok(true)
}

/// A random upper triangular matrix with ones on its diagonal, and its inverse, each row by row.
fn draw_unipotent(
    n: usize,
    p: LargePrime,
    random: &mut Random,
    control: &Control,
) -> Result<[Vec<u64>; 2]> {
    let mut g = control.filled(n * n, 0)?;
    let mut inverse = control.filled(n * n, 0)?;
    let mut pace = control.pace();
    for i in (0..n).rev() {
        g[i * n + i] = 1;
        // Row i of g times the inverse is row i of the identity, and the later rows are known.
        let (row, later_rows) = inverse[i * n..].split_at_mut(n);
        row[i] = 1;
        for (j, later) in (i + 1..).zip(later_rows.chunks(n)) {
            g[i * n + j] = p.draw_residue(random);
            p.subtract_multiple(&mut row[j..], g[i * n + j], &later[j..]);
            pace.step(n - j + 16)?;
        }
    }
    Ok([g, inverse])
}

/// The question for a w that is one block, of n places. Pairs of places count from 1.
struct Determinant {
    n: usize,
    /// The inversions of the two permutations whose g is drawn. Each inversion gives a row.
    rows: [Vec<(u32, u32)>; 2],
    /// The pairs i < j that are not inversions of the third permutation. Each pair gives a column.
    columns: Vec<(u32, u32)>,
}

impl Determinant {
    fn new([u, v, w]: [Permutation; 3], pace: &mut Pace) -> Result<Self> {
        let n = w.degree();
        let mut three = [u, v, w.complement_in(n)];
        three.sort_by_cached_key(Permutation::length);
        let [first, second, longest] = three;
        let rows = [first.inversions(pace)?, second.inversions(pace)?];
        Ok(Self { n, rows, columns: longest.complement_in(n).inversions(pace)? })
    }

    fn passes_a_trial(&self, random: &mut Random, control: &Control) -> Result<bool> {
        let size = self.columns.len();
        let mut matrix = Vec::new();
        control.reserve(&mut matrix, size.saturating_mul(size))?;
        let p = LargePrime::draw(random);
        let mut pace = control.pace();
        let at = |row: u32, column: u32| (row as usize - 1) * self.n + column as usize - 1;
        for inversions in &self.rows {
            let [g, inverse] = draw_unipotent(self.n, p, random, control)?;
            for &(i, j) in inversions {
                let entry = |&(a, b): &(u32, u32)| p.times(g[at(a, i)], inverse[at(j, b)]);
                matrix.extend(self.columns.iter().map(entry));
                pace.step(4 * size)?;
            }
        }
        is_invertible(p, &mut matrix, size, &mut pace)
    }

    /// Whether the determinant is 0. The answer true is wrong with a chance under 2⁻ᵏ, where k is
    /// `bits`.
    fn vanishes(&self, bits: u32, random: &mut Random, control: &Control) -> Result<bool> {
        if self.rows[0].is_empty() {
            // One of the three permutations is the identity. The coefficient is then 0 unless the other
            // two are complements of each other.
            return Ok(self.rows[1] != self.columns);
        }
        let bits_per_trial = BITS_PER_TRIAL - bits_for(self.columns.len() * self.n);
        for _ in 0..bits.div_ceil(bits_per_trial) {
            if self.passes_a_trial(random, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether 𝔖_w has the coefficient 0 in 𝔖_u 𝔖_v. False is certain, and true is wrong with a chance under
/// 2⁻⁶⁴.
pub fn coefficient_vanishes(
    [u, v, w]: [&Permutation; 3],
    seed: [u8; 32],
    control: &Control,
) -> Result<bool> {
    let mut pace = control.pace();
    if !u.bruhat_le(w, &mut pace)? || !v.bruhat_le(w, &mut pace)? {
        return Ok(true);
    }
    // As u and v are below w, they permute the places of each block of w among themselves. The
    // coefficient is a product over the blocks.
    let blocks = w.placed_blocks();
    let bits = BITS_OF_CERTAINTY + bits_for(blocks.len());
    let mut random = Random::new(seed);
    for (start, block) in blocks {
        let places = start..start + block.degree() as u32;
        let part_of = |whole: &Permutation| {
            Permutation::from_images(
                places.clone().map(|place| whole.image(place) - start).collect(),
            )
        };
        let [u, v] = [u, v].map(part_of);
        pace.step(32 * block.degree())?;
        if u.length() + v.length() != block.length() {
            return Ok(true);
        }
        if Determinant::new([u, v, block], &mut pace)?.vanishes(bits, &mut random, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}
