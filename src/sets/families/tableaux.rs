//! Inc_w and Dec_w. A node is a state of the row graph, and a step is an edge.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::peeling::{RankedGraph, RowGraph};
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::tree::{Member, Node, Tree};
use crate::storage::Ragged;
use crate::tableau::{Bounds, StrictTableau};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;

pub struct Tableaux {
    order: Order,
    ranked: RankedGraph,
    /// The most rows and the most columns of any member.
    extent: (usize, usize),
}

impl Tableaux {
    pub fn new(
        w: &Permutation,
        order: Order,
        reduced: bool,
        shape: Option<&[u32]>,
        control: &Control,
    ) -> Result<Self> {
        let bounds = shape.map_or(Bounds::NONE, Bounds::exactly).reduced_if(reduced, w.length());
        let graph = RowGraph::in_order(w, order, &bounds, control)?;
        Ok(Self {
            order,
            extent: graph.paths.extent(control)?,
            ranked: RankedGraph::new(graph, control)?,
        })
    }
}

impl Tree for Tableaux {
    fn root(&self) -> Option<Node> {
        if self.ranked.counts.is_empty() { None } else { Some(Node::from_slice(&[0])) }
    }

    #[inline]
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let edge = self.ranked.graph.paths.edge_from(node[0], from as usize)?;
        Some((edge as u32, Node::from_slice(&[self.ranked.graph.paths.target(edge)])))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let found = steps.iter().map(|&edge| self.ranked.graph.row(edge as usize));
        let mut rows = Ragged::with_capacity(steps.len(), found.clone().map(<[_]>::len).sum());
        found.for_each(|row| rows.push_slice(row));
        Ok(Member::Strict(StrictTableau::trusted(rows, self.order)))
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Strict(tableau) = member else { return None };
        let graph = &self.ranked.graph;
        let paths = &graph.paths;
        // One row can lead to several states, of which the rows below it single out one.
        // Each layer maps the states reached to the state and edge before them.
        let mut layers = vec![FxHashMap::from_iter([(self.root()?[0], (0, 0))])];
        for row in tableau.rows().iter() {
            let mut layer = FxHashMap::default();
            for &state in layers.last()?.keys() {
                let matching = paths.edges(state as usize).filter(|&edge| graph.row(edge) == row);
                layer.extend(matching.map(|edge| (paths.target(edge), (state, edge as u32))));
            }
            layers.push(layer);
        }
        let mut state = *layers.last()?.keys().find(|&&state| paths.is_end(state))?;
        let mut steps = vec![0; layers.len() - 1];
        for (step, layer) in steps.iter_mut().zip(&layers[1..]).rev() {
            (state, *step) = layer[&state];
        }
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        let (rows, columns) = self.extent;
        ChunkForm::new(&[rows, columns], self.ranked.graph.largest_entry())
    }

    fn fill(&self, _node: &[u32], edge: u32, pen: &mut Pen) {
        let (_, columns) = self.extent;
        let row = pen.next_number();
        pen.write(row * columns, 1, self.ranked.graph.row(edge as usize));
    }

    fn has_quick_ranks(&self) -> bool {
        true
    }

    fn count_directly(&self, node: &[u32], _control: &Control) -> Result<Option<BigInt>> {
        Ok(Some(self.ranked.counts[node[0] as usize].to_big()))
    }
}
