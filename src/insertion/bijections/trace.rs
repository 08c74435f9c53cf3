//! Φ and Ψ step by step, with the paper's names for their cases.
//!
//! The rules run as usual, and an observer names each step from the tables in `rules/row_rule.rs`.
//! Each step has a copy of the tableau, so a trace costs O(rows × size).

use crate::control::Control;
use crate::error::Result;
use crate::hecke::Alphabet;
use crate::insertion::rules::row_rule::{Observer, phi, psi};
use crate::insertion::rules::{Landing, Rows};
use crate::insertion::storages::{alphabet_of, sorted::SortedRows};
use crate::storage::Ragged;
use crate::tableau::{Cell, StrictTableau, shape};

pub struct Step {
    /// The cell of the path in this step's row.
    pub cell: Cell,
    pub case: &'static str,
    /// The letter that Φ puts into the row, or that Ψ ejects from it.
    pub letter: u32,
    /// The α that the step passes on. For Φ it is the result in the last step, and before that the
    /// one that Ψ would bring back up into the row.
    pub alpha: bool,
    /// The tableau after the step.
    pub tableau: StrictTableau,
}

/// What each step did, in symbols: (cell, case, symbol, α).
#[derive(Default)]
struct Log(Vec<(Cell, &'static str, u32, bool)>);

impl<R: Rows> Observer<R> for Log {
    fn inserting(
        &mut self,
        rows: &R,
        row: usize,
        incoming: u32,
        displaced: Option<u32>,
        next: Option<u32>,
    ) {
        let case = match (displaced, next) {
            (None, _) => "T1",
            (_, None) => "T2",
            _ if next == displaced => "DR",
            (_, Some(next)) if !rows.contains(row, next) => "IR1",
            (Some(displaced), Some(next)) if displaced == incoming && next == incoming + 1 => "D",
            _ => "IR2",
        };
        let cell = Cell::new(row, rows.count_before(row, incoming) as usize);
        let alpha = next.map_or(displaced.is_none(), |next| !rows.is_ejectable(row + 1, next));
        self.0.push((cell, case, incoming, alpha));
    }

    fn ejecting(
        &mut self,
        rows: &R,
        row: usize,
        incoming: u32,
        outgoing: u32,
        replacement: Option<u32>,
    ) {
        // The removal of the corner is not one of the paper's cases.
        let Some(replacement) = replacement else { return };
        let (case, alpha) = match () {
            () if rows.contains(row, outgoing + 1) => ("D", !rows.is_ejectable(row + 1, incoming)),
            () if replacement == outgoing => ("NR", false),
            () if replacement == incoming => ("DR", true),
            () => ("IR", true),
        };
        self.0.push((
            Cell::new(row, rows.count_before(row, outgoing) as usize),
            case,
            outgoing,
            alpha,
        ));
    }
}

impl Log {
    /// A rule changes each row at most once. So the tableau after a step is made of the tableaux
    /// before and after the whole rule: the first `cut(row of the step)` rows of `upper`, and the
    /// others of `lower`.
    fn steps(
        self,
        upper: &Ragged,
        lower: &Ragged,
        cut: impl Fn(usize) -> usize,
        tableau: &StrictTableau,
        alphabet: &Alphabet,
        control: &Control,
    ) -> Result<Vec<Step>> {
        let mut pace = control.pace();
        let step = |(cell, case, symbol, alpha): (Cell, _, _, _)| {
            let cut = cut(cell.row as usize);
            let rows: Ragged = upper
                .iter()
                .take(cut)
                .chain(lower.iter().skip(cut))
                .map(|row| row.iter().copied())
                .collect();
            pace.step(rows.items().len())?;
            let tableau = StrictTableau::trusted(rows, tableau.order());
            Ok(Step { cell, case, letter: alphabet.letter(symbol), alpha, tableau })
        };
        self.0.into_iter().map(step).collect()
    }
}

pub fn trace_phi(tableau: &StrictTableau, letter: u32, control: &Control) -> Result<Vec<Step>> {
    let alphabet = alphabet_of(tableau.rows(), &[letter], tableau.order());
    let mut rows = SortedRows::default();
    let mut log = Log::default();
    rows.load(tableau.rows(), &alphabet);
    phi(&mut rows, alphabet.symbol(letter), &mut log);
    let result = rows.unload(&alphabet);
    log.steps(&result, tableau.rows(), |row| row + 1, tableau, &alphabet, control)
}

pub fn trace_psi(
    tableau: &StrictTableau,
    corner: Cell,
    grew: bool,
    control: &Control,
) -> Result<Vec<Step>> {
    shape::check_corner(&tableau.shape(), corner)?;
    let alphabet = alphabet_of(tableau.rows(), &[], tableau.order());
    let mut rows = SortedRows::default();
    let mut log = Log::default();
    rows.load(tableau.rows(), &alphabet);
    psi(&mut rows, Landing { line: corner.row as usize, grew }, &mut log);
    let result = rows.unload(&alphabet);
    log.steps(tableau.rows(), &result, |row| row, tableau, &alphabet, control)
}
