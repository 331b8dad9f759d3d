//! Results, in the formats that users' tools open. `docs/command-line.md` describes them.
//!
//! The encoders write what is known of a [`Point`](crate::Point), and the caller adds its own numbers.
//! They append to a buffer, so that threads can encode side by side. A [`Destination`] takes the bytes.
//! [`Reweighted`] instead writes the input itself again, with added weights.
//!
//! ```
//! use fiveparton::Status;
//! use fiveparton_events::{Points, Selection, write};
//!
//! let row = "140 0 0 140  50 0 0 -50  30 10 20 20  70 60 20 30  90 -70 -40 40";
//! let mut text = Vec::new();
//! for point in Points::from_reader("row", row.as_bytes(), Selection::default())? {
//!     write::push_json_line(&mut text, &point?, Status::Double, |line| line.value("born", 2.5));
//! }
//! assert!(text.starts_with(br#"{"index":0,"status":"double","#) && text.ends_with(b",\"born\":2.5}\n"));
//! # Ok::<(), fiveparton_events::ReadError>(())
//! ```

mod csv;
mod decimal;
mod destination;
mod error;
mod jsonl;
mod npy;
mod reweight;

pub use csv::{Cell, Csv};
pub use destination::{Destination, check_distinct};
pub use error::WriteError;
pub use jsonl::{JSON_VERSION, JsonObject, push_json_line};
pub use npy::{Element, Npy};
pub use reweight::{Lhe, Reweighted, Weight};
