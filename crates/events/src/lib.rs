//! Five-parton points from event files, and results in the formats that users' tools open.
//!
//! [`Points`] streams a Les Houches, LHEH5 or HepMC3 file, a table, nested lists or a NumPy array. The content decides
//! the format, the compression and the encoding; `docs/event-files.md` describes all that is read.
//! The module [`write`](mod@write) encodes results.
//!
//! ```
//! use fiveparton_events::{Points, Selection};
//!
//! let table = "140 0 0 140\n 50 0 0 -50\n 30 10 20 20\n 70 60 20 30\n 90 -70 -40 40\n";
//! let mut points = Points::from_reader("my table", table.as_bytes(), Selection::default())?;
//! let point = points.read()?.expect("the table has a point");
//! // Momenta come all outgoing, as the evaluator takes them.
//! assert_eq!(point.momenta[0], [-140.0, 0.0, 0.0, -140.0]);
//! assert!(points.read()?.is_none() && points.census().warnings().is_empty());
//! # Ok::<(), fiveparton_events::ReadError>(())
//! ```

mod adjust;
mod coupling;
mod diagnosis;
mod kinematics;
mod masses;
mod point;
mod read;
mod rounding;
pub mod write;

pub use diagnosis::{why_invalid, why_singular};
pub use point::{Adjustment, Point, ScaleSource, Shift};
pub use read::{Census, EventFormat, Points, Progress, ReadError, Selection, Shard, ShardError};

/// The Rust examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/event-files.md")]
#[doc = include_str!("../../../docs/formats.md")]
#[doc = include_str!("../../../docs/amplitudes.md")]
#[doc = include_str!("../../../docs/one-loop.md")]
#[doc = include_str!("../../../docs/full-colour.md")]
#[doc = include_str!("../../../docs/pentagon-functions.md")]
struct Pages;
