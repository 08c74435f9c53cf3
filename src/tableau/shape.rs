//! Partitions, as weakly decreasing lists of positive parts.

use super::Cell;
use crate::error::{Result, reject};
use crate::hecke::{Permutation, hecke_product};
use crate::limits::check_length;
use crate::storage::trimmed;

/// Checks a partition and drops its trailing zeros.
pub fn partition(mut parts: Vec<u32>) -> Result<Vec<u32>> {
    if let Some(index) = parts.windows(2).position(|pair| pair[0] < pair[1]) {
        let (first, second) = (parts[index], parts[index + 1]);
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

/// Its rows and columns together: the degree of its Grassmannian permutation.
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

/// The permutation that avoids 321 and whose Stanley function is the skew Schur function s_(λ/μ).
///
/// With k rows, the cell (i, j) holds the letter k + j − i. Read by rows from the top, these are a
/// reduced word for its inverse (Billey, Jockusch and Stanley).
pub fn skew_permutation(outer: &[u32], inner: &[u32]) -> Result<Permutation> {
    let part = |shape: &[u32], row: usize| shape.get(row).copied().unwrap_or(0);
    if let Some(row) = (0..inner.len()).find(|&row| inner[row] > part(outer, row)) {
        reject!(
            "the inner shape does not fit: its row {} has length {}, but that of the outer shape has {}",
            row + 1,
            inner[row],
            part(outer, row)
        );
    }
    let letters = |row: usize| {
        (part(inner, row)..outer[row]).map(move |column| (outer.len() - row) as u32 + column)
    };
    Ok(hecke_product(&(0..outer.len()).flat_map(letters).collect::<Vec<_>>())?.inverse())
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
    let length = |shape: &[u32], row: usize| shape.get(row).copied().unwrap_or(0);
    if let Some(row) = (0..p.len().max(q.len())).find(|&row| length(p, row) != length(q, row)) {
        reject!(
            "P and Q have different shapes: row {} has length {} in P and {} in Q",
            row + 1,
            length(p, row),
            length(q, row)
        );
    }
    Ok(())
}
