//! What is built from the rules: the four bijections, evacuation, growth diagrams and traces.

mod evacuation;
mod growth;
mod recording;
mod rsk;
mod scheme;
mod single;
mod trace;

pub use evacuation::{Evacuable, evacuate_semistandard, evacuate_strict, read_for_evacuation};
pub use growth::Growth;
pub use recording::{LineExtent, landing_cells};
pub use rsk::{Replay, assemble, hecke_rsk, hecke_rsk_inverse, insert_word, rsk, rsk_inverse};
pub use scheme::{Kind, Scheme, Variant};
pub use single::{eject, insert};
pub use trace::{Step, trace_phi, trace_psi};
