//! Lascoux's transition recursion: a second engine for checking and timing the first, with
//! which it shares no mathematics.

use super::with_beta;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Permutation, greater_to_the_left};
use crate::storage::{Interner, Ragged, Tally, Terms};
use num_bigint::BigInt;

/// G_w in the G_λ. Each permutation is expanded once, and weights then flow down to the leaves.
pub fn stable_grothendieck(w: &Permutation, beta: &BigInt, control: &Control) -> Result<Terms> {
    with_beta(beta, w.length(), control, |reduced| {
        Transition::new(reduced).shapes(w.images(), control)?.finish()
    })
}

#[derive(Default)]
pub struct Transition {
    reduced: bool,
    seen: Interner,
    children: Ragged,
    list: Ragged,
    line: Vec<u32>,
    code: Vec<u32>,
    greater: Vec<u32>,
}

/// Fixed points at either end do not change a stable function.
fn strip(line: &mut Vec<u32>) {
    while line.last().is_some_and(|&last| last as usize + 1 == line.len()) {
        line.pop();
    }
    let fixed = (0..).zip(&*line).take_while(|(place, value)| place == *value).count();
    line.drain(..fixed);
    line.iter_mut().for_each(|value| *value -= fixed as u32);
}

impl Transition {
    pub fn new(reduced: bool) -> Self {
        Self { reduced, ..Self::default() }
    }

    /// The coefficients at β = 1, or at β = 0 if reduced, for an arrangement of `0..n`.
    pub fn shapes<'a>(&mut self, images: &[u32], control: &'a Control) -> Result<Tally<'a>> {
        self.seen.clear();
        self.children.clear();
        images.clone_into(&mut self.line);
        strip(&mut self.line);
        self.seen.intern(&self.line)?;
        let (mut pace, mut parents) = (control.pace(), vec![0u32]);
        while self.children.len() < self.seen.lists().len() {
            let id = self.children.len() as u32;
            self.list.clear();
            if !self.is_vexillary(id) {
                self.fill_list(id, control)?;
            }
            self.children.push_with(|children| {
                self.list.iter().skip(1).try_for_each(|child| {
                    child.clone_into(&mut self.line);
                    strip(&mut self.line);
                    let (child, is_new) = self.seen.intern(&self.line)?;
                    parents.extend(is_new.then_some(0));
                    parents[child as usize] += 1;
                    children.push(child);
                    pace.step(self.line.len())
                })
            })?;
            pace.step(64)?;
        }
        let mut weights = control.filled(parents.len(), BigInt::ZERO)?;
        weights[0] = 1.into();
        let (mut ready, mut shapes) = (vec![0], Tally::new(control));
        while let Some(id) = ready.pop() {
            let weight = std::mem::take(&mut weights[id as usize]);
            if self.children[id as usize].is_empty() {
                self.sort_code(id);
                shapes.add(&self.code, &weight)?;
            }
            for &child in &self.children[id as usize] {
                weights[child as usize] += &weight;
                parents[child as usize] -= 1;
                ready.extend((parents[child as usize] == 0).then_some(child));
            }
            pace.step(64)?;
        }
        Ok(shapes)
    }

    /// Leaves the code, sorted into a partition, in `self.code`.
    fn sort_code(&mut self, id: u32) {
        let w = self.seen.get(id);
        greater_to_the_left(w, &mut self.greater);
        self.code.clear();
        self.code.extend(
            (0..)
                .zip(w)
                .zip(&self.greater)
                .map(|((place, value), greater)| greater + value - place),
        );
        self.code.sort_unstable_by(|a, b| b.cmp(a));
    }

    /// The sorted codes of w and its inverse are conjugate exactly when w is vexillary; and as one
    /// dominates the other's conjugate, it is enough to compare a strictly convex sum.
    fn is_vexillary(&mut self, id: u32) -> bool {
        self.sort_code(id);
        let by_rows: u64 =
            (0..).zip(&self.code).map(|(row, &length)| row * u64::from(length)).sum();
        by_rows
            == self
                .greater
                .iter()
                .map(|&height| u64::from(height) * u64::from(height.saturating_sub(1)) / 2)
                .sum::<u64>()
    }

    /// Lists v, and then the permutations whose functions add up to that of `id`.
    fn fill_list(&mut self, id: u32, control: &Control) -> Result<()> {
        let v = &mut self.line;
        v.clear();
        v.extend(std::iter::once(0).chain(self.seen.get(id).iter().map(|value| value + 1)));
        let r = v.windows(2).rposition(|pair| pair[0] > pair[1]).unwrap_or(0);
        let s = v.iter().rposition(|&value| value < v[r]).unwrap_or(r);
        v.swap(r, s);
        self.list.push_slice(v);
        let mut pace = control.pace();
        for q in 0..r {
            for index in 0..if self.reduced { 1 } else { self.list.len() } {
                let u = &self.list[index];
                pace.step(r)?;
                if u[q] < u[r] && !u[q + 1..r].iter().any(|between| (u[q]..u[r]).contains(between))
                {
                    u.clone_into(v);
                    v.swap(q, r);
                    self.list.push_slice(v);
                }
            }
        }
        Ok(())
    }
}
