//! Φ and Ψ step by step, with the paper's names for their cases.
//!
//! The rules run as usual, and an observer names each step from the tables in `rules/row_rule.rs`.
//! Each step has a copy of the tableau, so a trace costs O(rows × size).

use crate::control::Control;
use crate::error::Result;
use crate::hecke::{Alphabet, Order};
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
    /// The paper's bit α. A step of Ψ passes it to the row above. In the last step of Φ, it says whether
    /// the shape grew. In an earlier step of Φ, it is the α that Ψ would bring back up into this row.
    pub alpha: bool,
    /// The tableau after the step.
    pub tableau: StrictTableau,
}

/// A [`Step`] as the observer sees it: with a symbol for the letter, and without the tableau.
struct LoggedStep {
    cell: Cell,
    case: &'static str,
    symbol: u32,
    alpha: bool,
}

/// The observer that notes each step.
#[derive(Default)]
struct Log(Vec<LoggedStep>);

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
        let alpha = match next {
            Some(next) => !rows.is_ejectable(row + 1, next),
            // The path ends here. The shape grows if no entry was displaced.
            None => displaced.is_none(),
        };
        self.0.push(LoggedStep { cell, case, symbol: incoming, alpha });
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
        let cell = Cell::new(row, rows.count_before(row, outgoing) as usize);
        let step = |case, alpha| LoggedStep { cell, case, symbol: outgoing, alpha };
        let logged = if rows.contains(row, outgoing + 1) {
            step("D", !rows.is_ejectable(row + 1, incoming))
        } else if replacement == outgoing {
            step("NR", false)
        } else if replacement == incoming {
            step("DR", true)
        } else {
            step("IR", true)
        };
        self.0.push(logged);
    }
}

impl Log {
    /// Completes each step with the tableau after it.
    ///
    /// A rule changes each row at most once, so each row of such a tableau is as it was before the
    /// whole rule, or as it is afterwards. After the step in row r, the first `upper_rows(r)` rows are
    /// those of `upper`, and the others are those of `lower`. Φ works downwards, so its `upper` is
    /// the result. Ψ works upwards, so its `lower` is the result.
    fn steps(
        self,
        upper: &Ragged,
        lower: &Ragged,
        upper_rows: impl Fn(usize) -> usize,
        order: Order,
        alphabet: &Alphabet,
        control: &Control,
    ) -> Result<Vec<Step>> {
        let mut pace = control.pace();
        let mut steps = Vec::new();
        for LoggedStep { cell, case, symbol, alpha } in self.0 {
            let cut = upper_rows(cell.row as usize);
            let joined = upper.iter().take(cut).chain(lower.iter().skip(cut));
            let rows: Ragged = joined.map(|row| row.iter().copied()).collect();
            pace.step(rows.items().len())?;
            let tableau = StrictTableau::trusted(rows, order);
            steps.push(Step { cell, case, letter: alphabet.letter(symbol), alpha, tableau });
        }
        Ok(steps)
    }
}

pub fn trace_phi(tableau: &StrictTableau, letter: u32, control: &Control) -> Result<Vec<Step>> {
    let alphabet = alphabet_of(tableau.rows(), &[letter], tableau.order());
    let mut rows = SortedRows::default();
    let mut log = Log::default();
    rows.load(tableau.rows(), &alphabet);
    phi(&mut rows, alphabet.symbol(letter), &mut log);
    let result = rows.unload(&alphabet);
    log.steps(&result, tableau.rows(), |row| row + 1, tableau.order(), &alphabet, control)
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
    log.steps(tableau.rows(), &result, |row| row, tableau.order(), &alphabet, control)
}
