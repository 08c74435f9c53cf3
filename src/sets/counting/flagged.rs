//! The number of flagged tableaux, as a determinant.
//!
//! In a *flagged* tableau of shape λ, the entries of row i are at most a flag fᵢ. Semistandard ones are
//! families of non-intersecting lattice paths, one for each row, so by Lindström, Gessel and Viennot
//! they are counted by det h_{λᵢ − i + j}(1, …, 1), with fᵢ ones in row i (Wachs). That entry is a
//! binomial coefficient. For set-valued tableaux, Matsumura's determinant has the same form, with h
//! replaced by its K-theoretic version; the entries below are its values at x = 1 and β = 1.
//!
//! For example, λ = 2 1 with flags 2, 3 gives det [[3, 4], [1, 3]] = 5 semistandard tableaux.
//!
//! With h rows, filling the matrix takes O(h² × largest flag) operations on large integers, and the
//! determinant O(h³).

use crate::control::Pace;
use crate::error::Result;
use crate::limits::check_at_most;
use crate::storage::Integer;

/// The largest flag for set-valued tableaux. Their count has about as many bits as the flag, and takes
/// time quadratic in that.
const MOST_ENTRIES_TO_COUNT: usize = 1_000_000;

/// Counts flagged tableaux, and keeps its lists from one count to the next.
#[derive(Default)]
pub struct Flagged {
    /// Row by row.
    matrix: Vec<Integer>,
    /// While a series is divided by 1 + s several times, the latest coefficient of each quotient.
    quotients: Vec<Integer>,
}

impl Flagged {
    /// The number of tableaux of `shape` whose row i, counted from 1, has entries up to the flag f_i.
    /// The flags must not decrease, and f_i must be at least i.
    ///
    /// With h rows, entry (i, j) of the matrix is the coefficient of s^(f_i − j) in a series. For
    /// semistandard tableaux that is (1 + s)^(λ_i + f_i − i), and for set-valued ones it is
    /// (1 + 2s)^(λ_i + f_i − i) / (1 + s)^(h + 1 − i).
    pub fn count(
        &mut self,
        shape: &[u32],
        flags: &[u32],
        semistandard: bool,
        pace: &mut Pace,
    ) -> Result<Integer> {
        // If row i has the flag i, all its entries are i. Such rows are at the top, and are left out.
        let forced = (1..).zip(flags).take_while(|(row, flag)| row == *flag).count();
        let height = shape.len() - forced;
        self.matrix.clear();
        for (row, (&part, &flag)) in shape.iter().zip(flags).skip(forced).enumerate() {
            let flag = flag as usize - forced;
            let part = part as usize;
            let power = part + flag - row - 1;
            self.quotients.clear();
            if !semistandard {
                check_at_most(flag, MOST_ENTRIES_TO_COUNT, "largest entry")?;
                self.quotients.resize(height - row, Integer::ZERO);
            }
            let start = self.matrix.len();
            self.matrix.resize(start + height, Integer::ZERO);
            let entries = &mut self.matrix[start..];

            // As C(n, k) = C(n, n − k), semistandard entries can also be read from the other end of
            // the series. For a short row with a large flag, that takes far fewer steps.
            let mirrored_degrees = part + height - row;
            let is_mirrored = semistandard && mirrored_degrees < flag && fast_path!("short-row");
            let degrees = if is_mirrored { mirrored_degrees } else { flag };

            // The coefficient of s^degree in the numerator of the series.
            let mut binomial = Integer::ONE;
            for degree in 0..degrees {
                // Dividing a series a by 1 + s gives the series q with q_k = a_k − q_(k−1).
                let mut coefficient = &binomial;
                for quotient in &mut self.quotients {
                    *quotient = -&*quotient;
                    *quotient += coefficient;
                    coefficient = quotient;
                }
                let column = if is_mirrored {
                    (degree + row).checked_sub(part)
                } else {
                    Some(flag - 1 - degree)
                };
                if let Some(column) = column
                    && column < height
                {
                    entries[column] = coefficient.clone();
                }
                // C(n, k + 1) = C(n, k) (n − k) / (k + 1), and 1 + 2s brings one more factor 2.
                let remaining = power.saturating_sub(degree) as i64;
                let factor = if semistandard { remaining } else { 2 * remaining };
                binomial = binomial.times_fraction(factor, degree as i64 + 1);
                pace.step(binomial.work() * (self.quotients.len() + 1))?;
            }
            pace.step(height)?;
        }
        determinant(&mut self.matrix, height, pace)
    }
}

/// Bareiss's fraction-free elimination: each new entry is a minor of the matrix, so dividing by the
/// previous pivot is exact.
pub fn determinant(matrix: &mut [Integer], size: usize, pace: &mut Pace) -> Result<Integer> {
    let mut previous = Integer::ONE;
    let mut sign = 1;
    for step in 0..size {
        let Some(found) = (step..size).find(|row| !matrix[row * size + step].is_zero()) else {
            return Ok(Integer::ZERO);
        };
        if found != step {
            for column in 0..size {
                matrix.swap(step * size + column, found * size + column);
            }
            sign = -sign;
        }
        let (pivot, below) = matrix[step * size..].split_at_mut(size);
        for row in below.chunks_mut(size) {
            for column in step + 1..size {
                let corners = [[&pivot[step], &pivot[column]], [&row[step], &row[column]]];
                row[column] = Integer::determinant_divided_by(corners, &previous);
                pace.step(previous.work().saturating_pow(2) / 16 + 4)?;
            }
        }
        previous = std::mem::take(&mut pivot[step]);
    }
    Ok(&previous * &Integer::Small(sign))
}
