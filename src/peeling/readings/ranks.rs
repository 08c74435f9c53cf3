//! The tableaux of a graph, numbered in the order of its edges.
//!
//! Knowing the number of paths from each state, the path of a given rank is found by passing over
//! whole edges until the rank falls within one. O(edges of the states on the path).

use super::vexillary_shape;
use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Order, Permutation};
use crate::peeling::graph::RowGraph;
use crate::storage::Integer;
use crate::tableau::Bounds;
use crate::tableau::keys::tableau_of_weight;
use crate::tableau::shape::size;
use num_bigint::BigInt;

impl RowGraph {
    /// Inc_w or Dec_w within the bounds, in the letters of w.
    pub fn in_order(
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
            // A vexillary permutation has only one tableau, that of Lemma 3 in `docs/peeling.md`.
            // Peeling would find it too, but would keep a whole permutation for each of its rows.
            Some(only) if bounds.contains(&only) => {
                let mut rows = tableau_of_weight(&u.inverse().code())?;
                // The letters of a graph count from 0.
                for entry in rows.items_mut() {
                    *entry -= 1;
                }
                Self::path(rows)
            }
            None if size(&bounds.inner) <= bounds.max_size => Self::of(&u, bounds, control)?,
            // The bounds allow no tableau.
            _ => Self::default(),
        };
        graph.rename_to_letters(&alphabet);
        Ok(graph)
    }
}

/// A graph in which the path of any rank can be found.
pub struct RankedGraph {
    pub graph: RowGraph,
    /// The number of paths from each state.
    pub counts: Vec<Integer>,
}

impl RankedGraph {
    pub fn new(graph: RowGraph, control: &Control) -> Result<Self> {
        let counts = graph.paths.counts(control)?;
        Ok(Self { graph, counts })
    }

    /// The edges of the path that has `rank` others before it. The rank must be below the number of
    /// paths.
    pub fn path_at(&self, mut rank: BigInt, control: &Control) -> Result<Vec<u32>> {
        let paths = &self.graph.paths;
        let mut path = Vec::new();
        let mut pace = control.pace();
        let mut edges = paths.edges(0);
        while let Some(edge) = edges.next() {
            let target = paths.target(edge) as usize;
            let count = self.counts[target].to_big();
            if rank < count {
                path.push(edge as u32);
                edges = paths.edges(target);
            } else {
                rank -= count;
            }
            pace.step(16)?;
        }
        Ok(path)
    }
}
