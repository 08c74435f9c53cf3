//! Sums of G_μ₁ ⊗ G_μ₂ ⊗ …, read off from the rows of larger shapes.
//!
//! A key lists the partitions with a 0 after each, so keys sort as their lists of partitions do.

use super::products;
use super::stable::StableQuestion;
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::Permutation;
use crate::limits::check_degree;
use crate::storage::{Ragged, Terms, to_prefix_sums, trimmed};
use crate::tableau::Bounds;
use num_bigint::BigInt;
use smallvec::SmallVec;
use std::ops::Range;

/// The part of a shape that is one factor of a tensor: the cells in `rows` that lie right of the first
/// `skipped` columns.
struct Window {
    rows: Range<usize>,
    skipped: u32,
}

/// Cuts each shape into the partitions that show in the `windows`, none of which is wider than
/// `widest`.
fn cut(shapes: &Terms, windows: &[Window], widest: u32, control: &Control) -> Result<Terms> {
    let key_of = |index, key: &mut Vec<u32>| {
        shapes.term(index, key);
        let shape = SmallVec::<[u32; 64]>::from_slice(key);
        key.clear();
        key.resize(shape.len() + windows.len(), 0);
        let mut length = 0;
        for Window { rows, skipped } in windows {
            // To avoid a branch, every part is written. But a part 0 is not counted, so whatever
            // comes next is written over it.
            for row in shape.get(rows.start..rows.end.min(shape.len())).unwrap_or_default() {
                key[length] = row - skipped;
                length += usize::from(row > skipped);
            }
            length += 1;
        }
        key.truncate(length);
    };
    Terms::sorted(shapes.len(), widest, control, key_of, |index| shapes.coefficient(index))
}

/// Only the shapes that contain `inner` and lie inside `outer`.
fn between(inner: &[u32], outer: &[u32]) -> Bounds {
    Bounds {
        max_size: u64::MAX,
        max_rows: u32::MAX,
        ..Bounds::between(trimmed(inner).to_vec(), trimmed(outer).to_vec())
    }
}

/// The coproduct of G_ν, by Buch's rule. Let R be the rectangle around ν. The coefficient of G_λ ⊗ G_μ
/// is the coefficient in G_ν G_R of the shape that has λ right of R and μ below R.
pub fn coproduct(nu: &[u32], beta: &BigInt, control: &Control) -> Result<Terms> {
    let height = nu.len();
    let width = nu.first().copied().unwrap_or(0);
    let rectangle = vec![width; height];
    let outer: Vec<u32> = nu.iter().map(|part| width + part).chain(nu.iter().copied()).collect();
    let bounds = between(&rectangle, &outer);
    let product = products::multiply_shapes([&rectangle, nu], &bounds, beta, control)?;
    let windows = [
        Window { rows: 0..height, skipped: width },
        Window { rows: height..2 * height, skipped: 0 },
    ];
    cut(&product, &windows, width, control)
}

/// The ranks r(i, j) of the maps from E_i to E_j in a chain E_0 → … → E_n.
pub struct Ranks(Ragged);

impl Ranks {
    /// Row i lists r(i, i), …, r(i, n).
    pub fn new(rows: Ragged) -> Result<Self> {
        let spaces = rows.len();
        if spaces == 0 {
            reject!("the ranks need a row for each space, and there is none");
        }
        if let Some((i, row)) = rows.iter().enumerate().find(|(i, row)| i + row.len() != spaces) {
            reject!(
                "the ranks must form a triangle: with {spaces} rows, the one that starts with r({i},{i}) needs {} entries, not {}",
                spaces - i,
                row.len()
            );
        }
        let ranks = Self(rows);
        let entries = || (0..spaces).flat_map(|i| (i..spaces).map(move |j| (i, j)));
        let named = |(i, j): (usize, usize)| format!("r({i},{j}) = {}", ranks.at(i, j));
        for (i, j) in entries().filter(|(i, j)| i < j) {
            if let Some(part) =
                [(i, j - 1), (i + 1, j)].into_iter().find(|&(a, b)| ranks.at(a, b) < ranks.at(i, j))
            {
                reject!("{} cannot occur: it is more than {}", named((i, j)), named(part));
            }
        }
        if let Some((i, j)) = entries().find(|&(i, j)| ranks.strands(i, j) < 0) {
            reject!(
                "{} cannot occur: with {}, {} and {}, it must be at least {}",
                named((i - 1, j + 1)),
                named((i - 1, j)),
                named((i, j + 1)),
                named((i, j)),
                ranks.at(i - 1, j + 1) - ranks.strands(i, j)
            );
        }
        Ok(ranks)
    }

    /// The rank r(i, j), or 0 outside the triangle.
    fn at(&self, i: usize, j: usize) -> i64 {
        if i < self.0.len() { self.0[i].get(j - i).map_or(0, |&rank| rank.into()) } else { 0 }
    }

    /// The maps split into *strands*: chains of basis vectors. This is the number of strands that start
    /// in E_i and end in E_j, by inclusion and exclusion on the ranks.
    fn strands(&self, i: usize, j: usize) -> i64 {
        let earlier = i.checked_sub(1).map_or(0, |i| self.at(i, j) - self.at(i, j + 1));
        self.at(i, j) - self.at(i, j + 1) - earlier
    }

    /// The Zelevinsky permutation. Its matrix has a block row for each space from E_n down to E_0, and a
    /// block column for each space from E_0 up to E_n. `starts` has the first column of each block
    /// column. Block (i, j) has a 1 for each strand from E_i to E_j, and block (i, i − 1) has a 1 for
    /// each strand that crosses the arrow into E_i.
    fn zelevinsky(&self, starts: &[u32]) -> Permutation {
        let mut next = starts.to_vec();
        let mut images = Vec::new();
        for i in (0..self.0.len()).rev() {
            for (j, next) in next.iter_mut().enumerate().skip(i.saturating_sub(1)) {
                let ones = if j < i { self.at(j, i) } else { self.strands(i, j) } as u32;
                images.extend(*next..*next + ones);
                *next += ones;
            }
        }
        Permutation::from_images(images)
    }
}

/// The coefficients of Buch's quiver formula. They are among the coefficients of G_z, where z is the
/// Zelevinsky permutation.
pub fn quiver_coefficients(ranks: &Ranks, beta: &BigInt, control: &Control) -> Result<Terms> {
    let dimensions: Vec<u32> = ranks.0.iter().map(|row| row[0]).collect();
    check_degree(dimensions.iter().map(|&dimension| dimension as usize).sum())?;
    let mut starts = dimensions.clone();
    to_prefix_sums(&mut starts);
    let mut inner = Vec::new();
    let mut outer = Vec::new();
    let mut windows = Vec::new();
    for i in (1..dimensions.len()).rev() {
        let rows = inner.len()..inner.len() + dimensions[i] as usize;
        inner.resize(rows.end, starts[i - 1]);
        outer.resize(rows.end, starts[i]);
        windows.push(Window { rows, skipped: starts[i - 1] });
    }
    windows.reverse();
    let z = ranks.zelevinsky(&starts);
    let bounds = between(&inner, &outer);
    let shapes = StableQuestion { w: &z, bounds: &bounds, beta }.terms(control)?;
    cut(&shapes, &windows, dimensions.iter().copied().max().unwrap_or(0), control)
}
