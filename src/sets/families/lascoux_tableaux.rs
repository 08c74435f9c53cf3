//! The tableaux of Orelowitz and Yu's rule for a Lascoux polynomial times G_w, column by column.
//!
//! `expand/lascoux.rs` makes a graph with one path for each, whose edges are columns. One column can lead
//! to several states there, one for each permutation that the later columns may make. So here a node is
//! the list of all the states that the columns so far lead to. Step 0 ends the tableau, and step k adds
//! the column that is number k in lexicographic order. The node after step 0 is the empty list.

use crate::control::{Control, Pace};
use crate::error::Result;
use crate::expand::LascouxRule;
use crate::hecke::Order;
use crate::peeling::RowGraph;
use crate::sets::chunks::{ChunkForm, Pen};
use crate::sets::tree::{Member, Node, Tree};
use crate::storage::{Integer, Interner, Ragged, sort_by_keys};
use crate::tableau::StrictTableau;
use num_bigint::BigInt;

pub struct LascouxTableaux {
    /// The columns that occur, in lexicographic order.
    columns: Ragged,
    /// For each state, the step and the target of each of its edges, ascending. The last state ends all
    /// paths, and has none.
    edges: Ragged<(u32, u32)>,
    /// The number of paths from each state.
    counts: Vec<Integer>,
    /// The most columns of any member.
    width: usize,
}

impl LascouxTableaux {
    pub fn new(rule: &LascouxRule, reduced: bool, control: &Control) -> Result<Self> {
        let graph = rule.columns(reduced, control)?;
        let counts = graph.paths.counts(control)?;
        let (columns, steps) = numbered_columns(&graph, control)?;
        let mut edges = Ragged::default();
        let mut own = Vec::new();
        let mut pace = control.pace();
        for state in 0..counts.len() {
            own.clear();
            own.extend(
                graph.paths.edges(state).map(|edge| (steps[edge], graph.paths.target(edge))),
            );
            sort_by_keys(&mut own, 2, Ord::cmp, control)?;
            pace.make_room(size_of_val(&own[..]) + 16)?;
            edges.push_slice(&own);
        }
        // The rows of the graph are the columns of the tableaux.
        let (width, _) = graph.paths.extent(control)?;
        Ok(Self { columns, edges, counts, width })
    }

    fn edges_from(&self, state: u32, step: u32) -> &[(u32, u32)] {
        let edges = &self.edges[state as usize];
        &edges[edges.partition_point(|&(own, _)| own < step)..]
    }
}

/// The columns of a graph in lexicographic order, and for each edge the number of its column, from 1.
fn numbered_columns(graph: &RowGraph, control: &Control) -> Result<(Ragged, Vec<u32>)> {
    let mut distinct = Interner::default();
    let mut steps = Vec::new();
    let mut pace = control.pace();
    for edge in 0..graph.edge_count() {
        steps.push(distinct.intern(graph.row(edge))?.0);
        pace.step(graph.row(edge).len() + 8)?;
    }
    let found = distinct.into_lists();
    let mut order = Vec::from_iter(0..found.len());
    let height = found.lengths().max().unwrap_or(0) as usize;
    sort_by_keys(&mut order, height, |&a, &b| found[a].cmp(&found[b]), control)?;
    let mut numbers = vec![0; order.len()];
    for (number, &column) in (1..).zip(&order) {
        numbers[column] = number;
    }
    steps.iter_mut().for_each(|step| *step = numbers[*step as usize]);
    Ok((order.iter().map(|&column| found[column].iter().copied()).collect(), steps))
}

impl Tree for LascouxTableaux {
    fn root(&self) -> Option<Node> {
        if self.counts.is_empty() { None } else { Some(Node::from_slice(&[0])) }
    }

    fn branch(&self, node: &[u32], from: u32) -> Option<(u32, Node)> {
        let can_end = self.edges[*node.last()? as usize].is_empty();
        if from == 0 && can_end {
            return Some((0, Node::new()));
        }
        let first_edges = node.iter().filter_map(|&state| self.edges_from(state, from).first());
        let step = first_edges.map(|&(step, _)| step).min()?;
        let mut next = Node::new();
        for &state in node {
            let matching = self.edges_from(state, step).iter().take_while(|edge| edge.0 == step);
            next.extend(matching.map(|&(_, target)| target));
        }
        // No state comes twice: the later columns determine the state before each of them.
        next.sort_unstable();
        Some((step, next))
    }

    fn member(&self, steps: &[u32]) -> Result<Member> {
        let taken = steps.iter().filter(|&&step| step > 0);
        let columns: Ragged =
            taken.map(|&step| self.columns[step as usize - 1].iter().copied()).collect();
        Ok(Member::Strict(StrictTableau::trusted(columns.transpose(), Order::Increasing)))
    }

    fn steps(&self, member: &Member, _pace: &mut Pace) -> Option<Vec<u32>> {
        let Member::Strict(tableau) = member else { return None };
        let mut steps = Vec::new();
        for column in tableau.rows().transpose().iter() {
            let mut range = 0..self.columns.len();
            while range.len() > 1 {
                let middle = range.start.midpoint(range.end);
                if self.columns[middle] <= *column {
                    range.start = middle
                } else {
                    range.end = middle
                }
            }
            if range.is_empty() || self.columns[range.start] != *column {
                return None;
            }
            steps.push(range.start as u32 + 1);
        }
        steps.push(0);
        Some(steps)
    }

    fn chunk_form(&self) -> ChunkForm {
        let height = self.columns.lengths().max().unwrap_or(0) as usize;
        let largest = self.columns.items().iter().copied().max().unwrap_or(0);
        ChunkForm::new(&[height, self.width], largest)
    }

    fn fill(&self, _node: &[u32], step: u32, pen: &mut Pen) {
        if step > 0 {
            let column = pen.next_number();
            pen.write(column, self.width, &self.columns[step as usize - 1]);
        }
    }

    fn has_quick_ranks(&self) -> bool {
        true
    }

    fn count_directly(&self, node: &[u32], _control: &Control) -> Result<Option<BigInt>> {
        if node.is_empty() {
            return Ok(Some(1.into()));
        }
        let paths: Integer = node.iter().map(|&state| &self.counts[state as usize]).sum();
        Ok(Some(paths.to_big()))
    }
}
