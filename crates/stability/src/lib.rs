//! The true errors of `fiveparton`'s values, measured against references of many digits.
//!
//! A [`Study`] repeats that of arXiv:2010.14525, section 3.3, and tests every error bound on the way.
//! A [`HardStudy`] does the same for the hard function and its estimates.
//! `docs/stability.md` describes the method. Tables and plots are left to the caller.
//!
//! ```
//! use fiveparton::Set;
//! use fiveparton_stability::{Options, Sample, Study};
//!
//! let mut options = Options::default();
//! options.scan_points = 0;
//! let study = Study::run(&[Set::builtin("paper")?], &Sample::generate(10, 1), &options, &|| ())?;
//! assert!(study.headline().sample.digits.least() >= Some(10.0));
//! assert_eq!(study.everything().underestimates, 0);
//! # Ok::<(), fiveparton_stability::Error>(())
//! ```

mod error;
mod event;
mod hard;
mod histogram;
mod measure;
mod one_loop;
mod outcome;
mod points;
mod reference;
mod sets;
mod study;
mod table;

pub use error::Error;
pub use event::Event;
pub use hard::{HARD_DECADES, HardOptions, HardRun, HardStudy};
pub use histogram::Histogram;
pub use one_loop::FullColour;
pub use outcome::{MOST_DIGITS, Outcome, Underestimate};
pub use points::{DECADES, Limit, Sample};
pub use reference::DIGITS as REFERENCE_DIGITS;
pub use reference::hard::DIGITS as HARD_REFERENCE_DIGITS;
pub use study::{Forms, Options, Run, Study};
pub use table::reference_table;
