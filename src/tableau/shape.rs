//! Partitions, as weakly decreasing lists of positive parts.

use super::Cell;
use crate::error::{Result, reject};
use crate::hecke::{Permutation, for_each_count};
use crate::limits::{check_degree, check_length};
use crate::storage::trimmed;

/// Checks a partition and drops its trailing zeros.
pub fn partition(mut parts: Vec<u32>) -> Result<Vec<u32>> {
    if let Some(index) = parts.windows(2).position(|pair| pair[0] < pair[1]) {
        let first = parts[index];
        let second = parts[index + 1];
        reject!(
            "not a partition: part {} is {second}, larger than the {first} before it",
            index + 2
        );
    }
    check_length(size(&parts) as usize)?;
    parts.truncate(trimmed(&parts).len());
    Ok(parts)
}

/// Checks that rows of these lengths form a diagram.
pub fn check_row_lengths(lengths: impl Iterator<Item = u32>) -> Result<()> {
    let mut above = u32::MAX;
    for (row, length) in (1..).zip(lengths) {
        if length == 0 {
            reject!("row {row} is empty");
        }
        if length > above {
            reject!("not a partition shape: row {row} is longer than row {}", row - 1);
        }
        above = length;
    }
    Ok(())
}

pub fn size(parts: &[u32]) -> u64 {
    parts.iter().copied().map(u64::from).sum()
}

/// The number of rows plus the number of columns: the degree of the shape's Grassmannian permutation.
pub fn half_perimeter(shape: &[u32]) -> usize {
    shape.len() + shape.first().map_or(0, |&width| width as usize)
}

pub fn conjugate(shape: &[u32]) -> Vec<u32> {
    let width = shape.first().copied().unwrap_or(0);
    (0..width).map(|column| shape.partition_point(|&part| part > column) as u32).collect()
}

/// The cells row by row.
pub fn cells(shape: &[u32]) -> impl Iterator<Item = Cell> {
    (0..).zip(shape).flat_map(|(row, &length)| (0..length).map(move |column| Cell { row, column }))
}

/// The removable cells, from the top row down.
pub fn corners(shape: &[u32]) -> impl Iterator<Item = Cell> {
    let is_corner = |&row: &usize| shape[row] > shape.get(row + 1).copied().unwrap_or(0);
    (0..shape.len()).filter(is_corner).map(|row| Cell::new(row, shape[row] as usize - 1))
}

pub fn check_inside(inner: &[u32], outer: &[u32]) -> Result<()> {
    if let Some(row) = (0..inner.len()).find(|&row| inner[row] > part(outer, row)) {
        reject!(
            "the inner shape does not fit: its row {} has length {}, but that of the outer shape has {}",
            row + 1,
            inner[row],
            part(outer, row)
        );
    }
    Ok(())
}

/// The permutation that avoids 321 and whose Stanley function is the skew Schur function s_(λ/μ).
///
/// With k rows, put the letter k + j − i in the cell (i, j). Read by rows from the top, these letters
/// are a reduced word for the inverse of the permutation (Billey, Jockusch and Stanley).
pub fn skew_permutation(outer: &[u32], inner: &[u32]) -> Result<Permutation> {
    check_inside(inner, outer)?;
    // Reading upwards, each row moves one value right, past the columns of that row. So the length of
    // each row is an entry of the Lehmer code. The place of that entry, from 0, is the number of rows
    // below the row plus the number of columns left of it. For example, (3, 2)/(1) has the code 2, 0, 2.
    check_degree(half_perimeter(outer))?;
    let mut code = vec![0; half_perimeter(outer)];
    for (below, row) in (0..outer.len()).rev().enumerate() {
        code[below + part(inner, row) as usize] = outer[row] - part(inner, row);
    }
    Permutation::from_code(&code)
}

/// If w avoids 321, the outer and inner shapes of the skew Schur function that is F_w.
///
/// No value of such a w has both a smaller value after it and a greater value before it. Values with a
/// smaller one after them give the rows of the Rothe diagram, and values with a greater one before
/// them give the columns. Each row fills the next few columns, as many as its entry of the Lehmer
/// code. So the rows, read upwards, form a skew shape.
pub fn skew_shape(w: &Permutation) -> Option<[Vec<u32>; 2]> {
    let mut outer = Vec::new();
    let mut inner = Vec::new();
    let mut columns = 0;
    let mut avoids = true;
    for_each_count(w.images(), |_, greater, smaller| {
        // This runs for every entry of a permutation, so it avoids branches. It notes a value that is
        // the middle of a pattern 321, and counts a column for each value with a greater one before it.
        avoids &= greater == 0 || smaller == 0;
        if greater > 0 {
            columns += 1;
        }
        if avoids && smaller > 0 {
            inner.push(columns);
            outer.push(columns + smaller);
        }
    });
    outer.reverse();
    inner.reverse();
    inner.truncate(trimmed(&inner).len());
    if avoids { Some([outer, inner]) } else { None }
}

pub fn check_corner(shape: &[u32], cell: Cell) -> Result<()> {
    if !corners(shape).any(|corner| corner == cell) {
        let listed: Vec<String> =
            corners(shape).take(12).map(|corner| corner.to_string()).collect();
        if listed.is_empty() {
            reject!("cell {cell} is not a corner: the tableau is empty");
        }
        let more = if corners(shape).count() > listed.len() { ", ..." } else { "" };
        reject!("cell {cell} is not a corner; the corners are {}{more}", listed.join(", "));
    }
    Ok(())
}

pub fn check_same(p: &[u32], q: &[u32]) -> Result<()> {
    if let Some(row) = (0..p.len().max(q.len())).find(|&row| part(p, row) != part(q, row)) {
        reject!(
            "P and Q have different shapes: row {} has length {} in P and {} in Q",
            row + 1,
            part(p, row),
            part(q, row)
        );
    }
    Ok(())
}

/// The length of a row, which is 0 below the shape.
#[inline]
pub fn part(shape: &[u32], row: usize) -> u32 {
    shape.get(row).copied().unwrap_or(0)
}
