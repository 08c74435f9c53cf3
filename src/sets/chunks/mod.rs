//! Members of a set as the rows of arrays. A *chunk* is some consecutive members, or consecutive draws.
//!
//! | file | job |
//! |---|---|
//! | `form` | the sizes of the arrays, and how a set fills a row |
//! | `forks` | the nodes of a tree that have been met, with what each step adds to a row |
//! | `lister` | the walk that writes consecutive members |

mod forks;
mod form;
mod lister;

pub use form::{ChunkForm, ChunkRows, Pen};
pub use lister::Lister;
