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

/// The count of set-valued tableaux has about this many bits, and takes time quadratic in it.
const MOST_ENTRIES_TO_COUNT: usize = 1_000_000;

/// Room for the work, to be used again.
#[derive(Default)]
pub struct Flagged {
    matrix: Vec<Integer>,
    quotients: Vec<Integer>,
}

impl Flagged {
    /// Row i of `shape`, from 1, has entries up to its flag, which is at least i; flags ascend.
    ///
    /// With h rows, entry (i, j) is the coefficient of s^(f_i − j) in (1 + s)^(λ_i + f_i − i) for
    /// semistandard tableaux, and else in (1 + 2s)^(λ_i + f_i − i) / (1 + s)^(h + 1 − i).
    pub fn count(
        &mut self,
        shape: &[u32],
        flags: &[u32],
        semistandard: bool,
        pace: &mut Pace,
    ) -> Result<Integer> {
        // A row whose flag is its number has only one filling.
        let forced = (1..).zip(flags).take_while(|(row, flag)| row == *flag).count();
        let height = shape.len() - forced;
        self.matrix.clear();
        for (row, (&part, &flag)) in shape.iter().zip(flags).skip(forced).enumerate() {
            let flag = flag as usize - forced;
            let start = self.matrix.len();
            let power = part as usize + flag - row - 1;
            if !semistandard {
                check_at_most(flag, MOST_ENTRIES_TO_COUNT, "largest entry")?;
            }
            self.matrix.resize(start + height, Integer::ZERO);
            self.quotients.clear();
            self.quotients.resize(if semistandard { 0 } else { height - row }, Integer::ZERO);
            let mut binomial = Integer::ONE;
            // C(n, k) = C(n, n − k). For a short row with a large flag, the second takes far fewer steps.
            let mirrored = Some(part as usize + height - row)
                .filter(|&degrees| semistandard && degrees < flag && fast_path!("short-row"));
            // `binomial` runs through the coefficients of the numerator. Dividing a series by 1 + s is
            // the recurrence q_k = a_k − q_(k−1), and `quotients` has the last q of each such division.
            for degree in 0..mirrored.unwrap_or(flag) {
                let mut carried = &binomial;
                for quotient in &mut self.quotients {
                    *quotient = -&*quotient;
                    *quotient += carried;
                    carried = quotient;
                }
                let column = if mirrored.is_some() {
                    (degree + row).checked_sub(part as usize)
                } else {
                    Some(flag - 1 - degree)
                };
                if let Some(entry) = column.and_then(|column| self.matrix.get_mut(start + column)) {
                    *entry = carried.clone();
                }
                let factor = power.saturating_sub(degree) << usize::from(!semistandard);
                let [factor, divisor] =
                    [factor, degree + 1].map(|number| Integer::Small(number as i64));
                binomial = Integer::cross_over(
                    [&binomial, &factor, &Integer::ZERO, &Integer::ZERO],
                    &divisor,
                );
                pace.step(binomial.work() * (self.quotients.len() + 1))?;
            }
            pace.step(height)?;
        }
        determinant(&mut self.matrix, height, pace)
    }
}

/// Bareiss's fraction-free elimination: each new entry is a minor of the matrix, so dividing by the
/// previous pivot is exact.
fn determinant(matrix: &mut [Integer], size: usize, pace: &mut Pace) -> Result<Integer> {
    let mut previous = Integer::ONE;
    let mut sign = 1;
    for step in 0..size {
        let Some(found) = (step..size).find(|row| !matrix[row * size + step].is_zero()) else {
            return Ok(Integer::ZERO);
        };
        if found != step {
            (0..size).for_each(|column| matrix.swap(step * size + column, found * size + column));
            sign = -sign;
        }
        let (pivot, below) = matrix[step * size..].split_at_mut(size);
        for row in below.chunks_mut(size) {
            for column in step + 1..size {
                row[column] = Integer::cross_over(
                    [&row[column], &pivot[step], &row[step], &pivot[column]],
                    &previous,
                );
                pace.step(previous.work().saturating_pow(2) / 16 + 4)?;
            }
        }
        previous = std::mem::take(&mut pivot[step]);
    }
    Ok(&previous * &Integer::Small(sign))
}
