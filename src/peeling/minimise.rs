//! From a graph of tableaux to the much smaller automaton of their shapes.

use super::Paths;
use crate::automaton::{Automaton, Minimiser};
use crate::control::Control;
use crate::error::Result;
use crate::storage::Integer;
use std::cell::RefCell;

impl Paths {
    /// Forgets the entries of rows, and merges the states that then look alike.
    pub fn shapes(&self, control: &Control) -> Result<Automaton> {
        let minimiser = RefCell::new(Minimiser::default());
        let classes = self.fold(
            control,
            |length, targets| minimiser.borrow_mut().choice(length, targets.copied()),
            |choices| minimiser.borrow_mut().state(choices.copied()),
        )?;
        let root = classes.first().map(|&root| (root, Integer::ONE));
        minimiser.into_inner().finish(root.into_iter().collect(), control)
    }
}
