//! Where the weights go in a Les Houches file, so that every reader finds them.
//!
//! pylhe, Pythia and MadGraph look for declarations in the header, and HepMC3 in `<init>`. Pythia and MadGraph read only
//! an event's `<rwgt>`. pylhe and HepMC3 also read its list `<weights>`, by the places of the declarations that they see.
//!
//! So the values go into `<rwgt>`, and at the end of `<weights>` if that has every declared weight. The file's own
//! weights are repeated by name where a reader would miss them.

mod declaration;
mod event;
mod xml;

pub use declaration::{Declaration, declared_in_header};
pub use event::insert;
