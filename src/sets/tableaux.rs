//! Inc_w and Dec_w. A node is a state of the row graph, and a step is an edge.

use super::tree::{Member, Node, Tree, steps_at};
use crate::control::Control;
use crate::error::{Result, reject};
use crate::hecke::{Order, Permutation};
use crate::peeling::{RowGraph, vexillary_shape};
use crate::storage::{Integer, Ragged, Terms};
use crate::tableau::keys::tableau_of_weight;
use crate::tableau::shape::size;
use crate::tableau::{Bounds, StrictTableau};
use num_bigint::{BigInt, BigUint};
use num_traits::AsPrimitive;
use rustc_hash::FxHashMap;

/// Tableaux that one thread lists between two jumps by rank.
const TABLEAUX_PER_TASK: usize = 8192;

pub struct Tableaux {
    order: Order,
    graph: RowGraph,
    counts: Vec<Integer>,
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
        Self::within(
            w,
            order,
            &shape.map_or(Bounds::NONE, Bounds::exactly).reduced_if(reduced, w.length()),
            control,
        )
    }

    /// The tableaux within the bounds; and others, unless those allow one shape or one size.
    pub(super) fn within(
        w: &Permutation,
        order: Order,
        bounds: &Bounds,
        control: &Control,
    ) -> Result<Self> {
        // The row words of Dec_w belong to the inverse.
        let (u, alphabet) = if order == Order::Increasing {
            w.compressed(order)
        } else {
            w.inverse().compressed(order)
        };
        let mut graph = match vexillary_shape(&u) {
            // Peeling would keep a whole permutation for each row of the only tableau.
            Some(only) if bounds.contains(&only) => {
                let mut rows = tableau_of_weight(&u.inverse().code())?;
                rows.items_mut().iter_mut().for_each(|entry| *entry -= 1);
                RowGraph::path(rows)
            }
            None if size(&bounds.inner) <= bounds.max_size => RowGraph::of(&u, bounds, control)?,
            _ => RowGraph::default(),
        };
        graph.rename_to_letters(&alphabet);
        Self::from_graph(graph, order, control)
    }

    fn from_graph(graph: RowGraph, order: Order, control: &Control) -> Result<Self> {
        Ok(Self {
            order,
            counts: graph.paths.counts(control)?,
            extent: graph.paths.extent(control)?,
            graph,
        })
    }

    pub(super) fn restricted(&self, shape: &[u32], control: &Control) -> Result<Self> {
        Self::from_graph(self.graph.restricted(shape, control)?, self.order, control)
    }

    pub fn count(&self) -> BigUint {
        self.counts.first().map(|count| count.to_big().into_parts().1).unwrap_or_default()
    }

    /// The most rows and the most columns of any member.
    pub fn extent(&self) -> (usize, usize) {
        self.extent
    }

    pub(super) fn shape_counts(&self, bounds: &Bounds, control: &Control) -> Result<Terms> {
        self.graph
            .paths
            .shapes(control)?
            .within(bounds.max_rows, bounds.max_size)
            .sequences(control)
    }

    pub fn largest_entry(&self) -> u32 {
        self.graph.largest_entry()
    }

    fn edges_at(&self, rank: BigInt, control: &Control) -> Result<Vec<u32>> {
        steps_at(self, rank, control, |node: &Node| Ok(self.counts[node[0] as usize].to_big()))
    }

    /// Writes members from rank `start` into the zeroed `out`, indexed by member, row and column
    /// up to the [extent](Self::extent). Every entry must fit `T`.
    pub fn write<T: Copy + Send + 'static>(
        &self,
        start: &BigUint,
        out: &mut [T],
        control: &Control,
    ) -> Result<()>
    where
        u32: AsPrimitive<T>,
    {
        let stride = self.extent.0 * self.extent.1;
        if stride == 0 {
            return Ok(());
        }
        if start + out.len() / stride > self.count() {
            reject!("the set has fewer than {} members", start + out.len() / stride);
        }
        let tasks = out.chunks_mut(TABLEAUX_PER_TASK * stride).enumerate();
        let write_part = |(): &mut (), (task, out): (usize, &mut [T])| {
            let edges = self.edges_at((start + task * TABLEAUX_PER_TASK).into(), control)?;
            self.graph.write_paths(&edges, self.extent, out, &mut control.pace())
        };
        control.map(tasks, true, || (), write_part).map(drop)
    }

    pub(super) fn rows_at(&self, rank: &BigInt, control: &Control) -> Result<Ragged> {
        let edges = self.edges_at(rank.clone(), control)?;
        Ok(edges.iter().map(|&edge| self.graph.row(edge as usize).iter().copied()).collect())
    }
}

impl Tree for Tableaux {
    fn root(&self) -> Option<Node> {
        (!self.counts.is_empty()).then(|| Node::from_slice(&[0]))
    }

    #[inline]
    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let edge = self.graph.paths.edge_from(node[0], from as usize)?;
        Some((edge as u32, Node::from_slice(&[self.graph.paths.target(edge)])))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let found = steps.iter().map(|&edge| self.graph.row(edge as usize));
        let mut rows = Ragged::with_capacity(steps.len(), found.clone().map(<[_]>::len).sum());
        found.for_each(|row| rows.push_slice(row));
        Ok(Member::Strict(StrictTableau::trusted(rows, self.order)))
    }

    fn steps(&self, member: &Member) -> Option<Vec<u32>> {
        let Member::Strict(tableau) = member else { return None };
        // One row can lead to several states, of which the rows below it single out one.
        // Each layer maps the states reached to the state and edge before them.
        let mut layers = vec![FxHashMap::from_iter([(self.root()?[0], (0, 0))])];
        for row in tableau.rows().iter() {
            let mut layer = FxHashMap::default();
            for &state in layers.last()?.keys() {
                let matching = self
                    .graph
                    .paths
                    .edges(state as usize)
                    .filter(|&edge| self.graph.row(edge) == row);
                layer.extend(
                    matching.map(|edge| (self.graph.paths.target(edge), (state, edge as u32))),
                );
            }
            layers.push(layer);
        }
        let mut state = *layers.last()?.keys().find(|&&state| self.graph.paths.is_end(state))?;
        let mut steps = vec![0; layers.len() - 1];
        for (step, layer) in steps.iter_mut().zip(&layers[1..]).rev() {
            (state, *step) = layer[&state];
        }
        Some(steps)
    }

    fn count_directly(&self, node: &[u32], _control: &Control) -> Result<Option<BigInt>> {
        Ok(Some(self.counts[node[0] as usize].to_big()))
    }
}
