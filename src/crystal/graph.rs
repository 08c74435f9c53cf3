//! A connected component of a crystal, by breadth-first search.
//!
//! Only the operators whose label occurs in a vertex are tried on it. So a vertex of n tokens, with k
//! different labels, costs O(kn), however large the labels are.

use super::brackets::Sites;
use super::{Located, Operator, Vertex};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::weight;
use crate::storage::{Integer, Interner, Tally, Terms, sort_by, sort_by_keys};
use std::cmp::Ordering;

/// Making fewer vertices than this takes less time than threads would save.
const VERTICES_WORTH_THREADS: usize = 20_000;
const VERTICES_PER_TASK: usize = 1024;

/// The operator fᵢ takes the vertex with the index `source` to that with the index `target`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct CrystalEdge {
    pub source: u32,
    pub i: u32,
    pub target: u32,
}

pub struct Component {
    /// Sorted.
    pub vertices: Vec<Vertex>,
    /// Sorted.
    pub edges: Vec<CrystalEdge>,
}

impl Component {
    /// All that the eᵢ and fᵢ with i below `max_label` reach from `start`.
    pub fn of(start: &Located, max_label: u32, control: &Control) -> Result<Self> {
        let order = start.frame.order();
        let mut seen = Interner::default();
        seen.intern(&start.tokens)?;
        let mut edges = Vec::new();
        let mut tokens = Vec::new();
        let mut changed = Vec::new();
        let mut sites = Sites::new();
        let mut pace = control.pace();
        control.begin(0);
        let mut source = 0;
        while (source as usize) < seen.lists().len() {
            seen.get(source).clone_into(&mut tokens);
            // The number of the vertex that an operator gives, unless it gives 0.
            let mut reach = |operator: Operator| -> Result<Option<u32>> {
                pace.step(sites.len() + 16)?;
                let change = start.rule.change(&tokens, operator, order, &mut sites);
                let Some(change) = change else { return Ok(None) };
                pace.make_room(size_of_val(&tokens[..]))?;
                changed.clone_from(&tokens);
                change.apply(&mut changed);
                Ok(Some(seen.intern(&changed)?.0))
            };
            for equal in tokens.chunk_by(|first, second| first.label() == second.label()) {
                let label = equal[0].label();
                if label < max_label
                    && let Some(target) = reach(Operator::f(label))?
                {
                    edges.push(CrystalEdge { source, i: label, target });
                }
                // The edge of an eᵢ is that of an fᵢ, and is noted when its source has its turn.
                if (2..=max_label).contains(&label) {
                    reach(Operator::e(label - 1))?;
                }
            }
            source += 1;
            control.advance(1);
        }

        let count = seen.lists().len();
        let make_vertices = |(): &mut (), first: usize| -> Result<Vec<(Vertex, u32)>> {
            let mut pace = control.pace();
            let numbers = first as u32..count.min(first + VERTICES_PER_TASK) as u32;
            let mut made = Vec::with_capacity(numbers.len());
            for number in numbers {
                let tokens = seen.get(number);
                pace.make_room(4 * size_of_val(tokens) + 256)?;
                made.push((start.frame.vertex(tokens, control)?, number));
            }
            Ok(made)
        };
        let firsts = (0..count).step_by(VERTICES_PER_TASK);
        let parts = control.map(firsts, count > VERTICES_WORTH_THREADS, || (), make_vertices)?;
        drop(seen);
        let mut numbered = Vec::new();
        control.reserve(&mut numbered, count)?;
        for part in parts {
            numbered.extend(part);
            control.check()?;
        }
        Self::sorted(numbered, edges, control)
    }

    /// Each vertex comes with the number that it has in the `edges`.
    fn sorted(
        mut numbered: Vec<(Vertex, u32)>,
        mut edges: Vec<CrystalEdge>,
        control: &Control,
    ) -> Result<Self> {
        // The vertices of a component are of one class, so any two can be compared.
        let compare =
            |a: &(Vertex, u32), b: &(Vertex, u32)| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal);
        let width = numbered[0].0.labels().len();
        sort_by_keys(&mut numbered, width, compare, control)?;

        let mut index_of = control.filled(numbered.len(), 0)?;
        let mut vertices = Vec::new();
        control.reserve(&mut vertices, numbered.len())?;
        let mut pace = control.pace();
        for (vertex, number) in numbered {
            index_of[number as usize] = vertices.len() as u32;
            vertices.push(vertex);
            pace.step(16)?;
        }
        for edge in &mut edges {
            edge.source = index_of[edge.source as usize];
            edge.target = index_of[edge.target as usize];
            pace.step(16)?;
        }
        sort_by(&mut edges, CrystalEdge::cmp, control)?;
        Ok(Self { vertices, edges })
    }

    /// The indices of the vertices that every eᵢ takes to 0, which are those that no edge leads to.
    pub fn highest_weights(&self, control: &Control) -> Result<Vec<usize>> {
        let mut is_target = control.filled(self.vertices.len(), false)?;
        let mut pace = control.pace();
        for edge in &self.edges {
            is_target[edge.target as usize] = true;
            pace.step(4)?;
        }
        Ok((0..self.vertices.len()).filter(|&index| !is_target[index]).collect())
    }

    /// The sum of the monomials whose exponents are the weights of the vertices.
    pub fn character(&self, control: &Control) -> Result<Terms> {
        let mut sum = Tally::new(control);
        let mut pace = control.pace();
        for vertex in &self.vertices {
            pace.step(vertex.labels().len())?;
            sum.add(&weight(vertex.labels())?, &Integer::ONE)?;
        }
        sum.finish()
    }
}
