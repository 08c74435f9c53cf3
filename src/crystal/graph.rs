//! A connected component of a crystal, by breadth-first search.
//!
//! Only the operators whose label occurs in a vertex are tried on it. So a vertex of n tokens, with k
//! different labels, costs O(kn), however large the labels are.
//!
//! Except in a square-root crystal, a component has one highest weight, from which the fᵢ reach every vertex.
//! So the eᵢ are tried only along one path up to it.

use super::brackets::BracketRule;
use super::tokens::{CellNumbering, Frame, Token, tokens_of_pair};
use super::{CrystalOperator, Located, Vertex};
use crate::control::Control;
use crate::error::Result;
use crate::hecke::weight;
use crate::insertion::{Variant, rsk_inverse};
use crate::limits::check_grown;
use crate::storage::{Integer, Interner, Ragged, Tally, Terms, sort_by_keys};
use crate::tableau::StrictTableau;

/// Undoing fewer insertions than this takes less time than threads would save.
const PAIRS_WORTH_THREADS: usize = 2000;
const PAIRS_PER_TASK: usize = 256;

/// The operator fᵢ takes the vertex with the index `source` to that with the index `target`.
#[derive(Clone, Copy)]
pub struct CrystalEdge {
    pub source: u32,
    pub i: u32,
    pub target: u32,
}

/// A vertex has a *number* in the order of the search, and an *index* in sorted order.
pub struct Component {
    frame: Frame,
    /// The tokens of each vertex, by number.
    tokens: Ragged<Token>,
    /// The number of each vertex, by index.
    numbers: Vec<u32>,
    /// Sorted.
    edges: Vec<CrystalEdge>,
}

/// The i and the number of the target, for each fᵢ that does not take a vertex to 0, by increasing i.
type Arrows = Ragged<(u32, u32)>;

/// The tokens and the arrows of each vertex, by number.
fn search(start: &Located, max_label: u32, control: &Control) -> Result<(Ragged<Token>, Arrows)> {
    let order = start.frame.order();
    let mut seen = Interner::default();
    seen.intern(&start.tokens)?;
    let mut arrows = Arrows::default();
    let mut tokens = Vec::new();
    let mut changed = Vec::new();
    let mut sites = Vec::new();
    let mut highest_so_far = 0;
    let mut pace = control.pace();
    control.begin(0);
    while arrows.len() < seen.lists().len() {
        let source = arrows.len() as u32;
        seen.get(source).clone_into(&mut tokens);
        // The number of the vertex that an operator gives, unless it gives 0.
        let mut reach = |operator: CrystalOperator| -> Result<Option<u32>> {
            let change = start.rule.change(&tokens, operator, order, &mut sites);
            pace.step(sites.len() + 16)?;
            let Some(change) = change else { return Ok(None) };
            pace.make_room(size_of_val(&tokens[..]))?;
            change.apply(&tokens, &mut changed);
            check_grown(tokens.len(), changed.len())?;
            Ok(Some(seen.intern(&changed)?.0))
        };
        let must_raise = source == highest_so_far || start.rule == BracketRule::SquareRoot;
        arrows.push_with(|own_arrows| -> Result<()> {
            for equal in tokens.chunk_by(|first, second| first.label() == second.label()).rev() {
                let label = equal[0].label();
                if label < max_label
                    && let Some(target) = reach(CrystalOperator::f(label))?
                {
                    own_arrows.push((label, target));
                }
                // The arrow of an eᵢ is that of an fᵢ, and is noted when its source has its turn.
                if must_raise
                    && (2..=max_label).contains(&label)
                    && let Some(higher) = reach(CrystalOperator::e(label - 1))?
                {
                    highest_so_far = higher;
                }
            }
            Ok(())
        })?;
        control.advance(1);
    }
    Ok((seen.into_lists(), arrows))
}

/// The tokens of the pairs that have this P, and for their Q each of the `tableaux`.
fn uninserted(
    p: &StrictTableau,
    cells: &CellNumbering,
    tableaux: &Ragged<Token>,
    control: &Control,
) -> Result<Ragged<Token>> {
    let undo_some = |(): &mut (), first: usize| -> Result<Ragged<Token>> {
        let mut pairs = Ragged::default();
        let mut pace = control.pace();
        for number in first..tableaux.len().min(first + PAIRS_PER_TASK) {
            pace.make_room(8 * size_of_val(&tableaux[number]) + 256)?;
            let q = cells.tableau(&tableaux[number]);
            pairs.push(tokens_of_pair(&rsk_inverse(p, &q, Variant::Bijection, control)?));
        }
        Ok(pairs)
    };
    let firsts = (0..tableaux.len()).step_by(PAIRS_PER_TASK);
    let mut pairs = Ragged::default();
    for part in control.map(firsts, tableaux.len() > PAIRS_WORTH_THREADS, || (), undo_some)? {
        pairs.append(&part, |token| token);
        control.check()?;
    }
    Ok(pairs)
}

/// The numbers of the vertices, in sorted order.
///
/// The start of each key is packed into one integer, which settles most comparisons.
fn sorted_numbers(frame: &Frame, tokens: &Ragged<Token>, control: &Control) -> Result<Vec<u32>> {
    let mut keys = Ragged::default();
    let mut all_bits = 1;
    let mut pace = control.pace();
    for (number, own) in tokens.iter().enumerate() {
        pace.make_room(4 * size_of_val(own))?;
        keys.push_with(|key| frame.write_key(own, key));
        all_bits = keys[number].iter().fold(all_bits, |bits, part| bits | part);
    }
    let bits = all_bits.ilog2() + 1;
    let mut starts = Vec::new();
    control.reserve(&mut starts, keys.len())?;
    for (number, key) in (0u32..).zip(keys.iter()) {
        let shifts = (0..=u64::BITS - bits).rev().step_by(bits as usize);
        let start: u64 =
            key.iter().zip(shifts).map(|(&part, shift)| u64::from(part) << shift).sum();
        starts.push((start, number));
        pace.step(32)?;
    }
    let compare = |a: &(u64, u32), b: &(u64, u32)| {
        a.0.cmp(&b.0).then_with(|| keys[a.1 as usize].cmp(&keys[b.1 as usize]))
    };
    sort_by_keys(&mut starts, keys[0].len(), compare, control)?;
    Ok(starts.into_iter().map(|(_, number)| number).collect())
}

impl Component {
    /// All that the eᵢ and fᵢ with i below `max_label` reach from `start`.
    pub fn of(start: &Located, max_label: u32, control: &Control) -> Result<Self> {
        let (found, arrows) = search(start, max_label, control)?;
        let (frame, tokens) = match (&start.frame, &start.p) {
            (Frame::Tableau(cells), Some(p)) => {
                (Frame::Pair, uninserted(p, cells, &found, control)?)
            }
            (frame, _) => (frame.clone(), found),
        };
        let numbers = sorted_numbers(&frame, &tokens, control)?;

        let mut pace = control.pace();
        let mut index_of = control.filled(numbers.len(), 0)?;
        for (index, &number) in (0..).zip(&numbers) {
            index_of[number as usize] = index;
            pace.step(4)?;
        }
        let mut edges = Vec::new();
        control.reserve(&mut edges, arrows.items().len())?;
        for (source, &number) in (0..).zip(&numbers) {
            for &(i, target) in &arrows[number as usize] {
                edges.push(CrystalEdge { source, i, target: index_of[target as usize] });
                pace.step(8)?;
            }
        }
        Ok(Self { frame, tokens, numbers, edges })
    }

    pub fn vertex_count(&self) -> usize {
        self.numbers.len()
    }

    /// The number of entries or letters in the vertex with this index.
    pub fn size_of(&self, index: usize) -> usize {
        self.tokens[self.numbers[index] as usize].len()
    }

    pub fn vertex(&self, index: usize) -> Vertex {
        self.frame.vertex(&self.tokens[self.numbers[index] as usize])
    }

    pub fn edges(&self) -> &[CrystalEdge] {
        &self.edges
    }

    /// The indices of the vertices that every eᵢ takes to 0, which are those that no edge leads to.
    pub fn highest_weights(&self, control: &Control) -> Result<Vec<usize>> {
        let mut is_target = control.filled(self.vertex_count(), false)?;
        let mut pace = control.pace();
        for edge in &self.edges {
            is_target[edge.target as usize] = true;
            pace.step(4)?;
        }
        Ok((0..is_target.len()).filter(|&index| !is_target[index]).collect())
    }

    /// The sum of the monomials whose exponents are the weights of the vertices.
    pub fn character(&self, control: &Control) -> Result<Terms> {
        let mut sum = Tally::new(control);
        let mut pace = control.pace();
        for own in self.tokens.iter() {
            pace.make_room(size_of_val(own))?;
            let labels = Vec::from_iter(own.iter().map(|token| token.label()));
            sum.add(&weight(&labels)?, &Integer::ONE)?;
        }
        sum.finish()
    }
}
