//! The shapes of the tableaux in a graph.
//!
//! Once each row is replaced by its length, many states have the same edges. Merging those gives a much
//! smaller automaton, in time linear in the graph, and its sequences are the shapes.

use crate::automaton::Minimiser;
use crate::control::Control;
use crate::error::Result;
use crate::peeling::graph::Paths;
use crate::storage::{Integer, Terms};
use std::cell::RefCell;

impl Paths {
    /// Each shape within the bounds of the graph, with its number of paths.
    pub fn shapes(&self, control: &Control) -> Result<Terms> {
        let minimiser = RefCell::new(Minimiser::default());
        let classes = self.fold(
            control,
            |length, targets| minimiser.borrow_mut().choice(length, targets.copied()),
            |choices| minimiser.borrow_mut().state(choices.copied()),
        )?;
        let root = classes.first().map(|&root| (root, Integer::ONE));
        let automaton = minimiser.into_inner().finish(root.into_iter().collect(), control)?;
        let (max_rows, max_size) = self.unmet_bounds.unwrap_or((u32::MAX, u64::MAX));
        automaton.within(max_rows, max_size).sequences(control)
    }
}
