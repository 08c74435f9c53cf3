//! Lascoux's transition recursion, as a check on peeling, with which it shares no mathematics.
//!
//! Unless w is vexillary, G_w is a sum of the G_v for the v in its transition list. Each permutation met
//! is expanded once, which gives an acyclic graph, and each path to a vexillary permutation adds 1 to
//! the coefficient of its shape. The graph can be exponentially large.

use crate::control::Control;
use crate::error::Result;
use crate::expand::grading::with_beta;
use crate::hecke::{Codes, Permutation, transition_list};
use crate::storage::{Integer, Interner, Ragged, Tally, Terms};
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
    codes: Codes,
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

    /// The coefficients at β = 1, or at β = 0 if `reduced`, for the permutation with these `images`,
    /// which count from 0.
    pub fn shapes<'a>(&mut self, images: &[u32], control: &'a Control) -> Result<Tally<'a>> {
        self.seen.clear();
        self.children.clear();
        images.clone_into(&mut self.line);
        strip(&mut self.line);
        self.seen.intern(&self.line)?;
        let mut pace = control.pace();
        // For each permutation, how often it is a child.
        let mut parents = vec![0u32];
        while self.children.len() < self.seen.lists().len() {
            let id = self.children.len() as u32;
            self.list.clear();
            if !self.codes.read(self.seen.get(id)).is_vexillary() {
                // With a fixed point put in front, x_r 𝔊_v vanishes in the stable limit, so the list
                // without its first member v adds up to G_w.
                self.line.clear();
                self.line.push(0);
                self.line.extend(self.seen.get(id).iter().map(|value| value + 1));
                transition_list(&mut self.line, self.reduced, &mut self.list, &mut pace)?;
            }
            self.children.push_with(|children| {
                self.list.iter().skip(1).try_for_each(|child| {
                    child.clone_into(&mut self.line);
                    strip(&mut self.line);
                    let (child, is_new) = self.seen.intern(&self.line)?;
                    if is_new {
                        parents.push(0);
                    }
                    parents[child as usize] += 1;
                    children.push(child);
                    pace.step(self.line.len())
                })
            })?;
            pace.step(64)?;
        }

        // The weight of a permutation is its number of paths from w. A weight is passed on to the
        // children once every parent has added to it.
        let mut weights = control.filled(parents.len(), Integer::ZERO)?;
        weights[0] = Integer::ONE;
        let mut ready = vec![0];
        let mut shapes = Tally::new(control);
        while let Some(id) = ready.pop() {
            let weight = std::mem::take(&mut weights[id as usize]);
            if self.children[id as usize].is_empty() {
                shapes.add(self.codes.read(self.seen.get(id)).shape(), &weight)?;
            }
            for &child in &self.children[id as usize] {
                weights[child as usize] += &weight;
                parents[child as usize] -= 1;
                if parents[child as usize] == 0 {
                    ready.push(child);
                }
            }
            pace.step(64)?;
        }
        Ok(shapes)
    }
}
