//! Short, exact spinor-helicity expressions from numerical evaluations of five-point rational
//! functions, by the method of De Laurentis and Maître (arXiv:2010.14525, section 2).
//!
//! Implement [`BlackBox`] for your routine, or run it as a [`ProcessBox`], and hand it to a
//! [`Reconstructor`]:
//!
//! ```
//! use fiveparton_reconstruct::{BlackBox, BoxError, Complex, Description, Options, Point, Reconstructor};
//! use std::ops::Range;
//!
//! struct Eikonals;
//!
//! impl BlackBox for Eikonals {
//!     fn description(&self) -> Description {
//!         Description::new(["sum"])
//!     }
//!
//!     fn evaluate(&self, p: &Point, _: Range<usize>) -> Result<Vec<Complex>, BoxError> {
//!         let eikonal = |i, j| {
//!             let value = p.angle(i, j).checked_div(&(p.angle(i, 4) * &p.angle(4, j)));
//!             value.ok_or(BoxError::Failed("collinear point".into()))
//!         };
//!         Ok(vec![eikonal(0, 1)? + &eikonal(1, 2)? + &eikonal(2, 3)?])
//!     }
//! }
//!
//! let results = Reconstructor::new(&Eikonals, Options::default())?.reconstruct(&[0])?;
//! assert_eq!(results[0].generator.expression.terms.len(), 1); // −⟨14⟩ / (⟨15⟩⟨45⟩)
//! # Ok::<(), fiveparton_reconstruct::Error>(())
//! ```
//!
//! docs/reconstruction.md explains the method, and docs/black-boxes.md the protocol and the cache.

mod ansatz;
mod black_box;
mod diagnosis;
mod error;
mod exponents;
mod fit;
mod known_sum;
mod number;
mod options;
mod parallel;
mod partial_fractions;
mod phase_space;
mod reconstructor;
mod shorten;
mod solver;
mod span;
mod tableaux;
mod target;

pub use black_box::{BlackBox, Description, Evaluations, ProcessBox};
pub use error::{BoxError, Error, Failure};
pub use exponents::Exponents;
pub use fiveparton_algebra as algebra;
pub use known_sum::shorten;
pub use number::Complex;
pub use options::Options;
pub use partial_fractions::Step;
pub use phase_space::{Limit, Point};
pub use reconstructor::{Reconstruction, Reconstructor};
pub use solver::{CpuSolver, CudaSolver, Factors, Solver, SolverError};
pub use span::express;
pub use tableaux::{ansatz, ansatz_size};
