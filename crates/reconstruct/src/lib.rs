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
//! The function `shorten` only searches for a short form of an expression that you know. `default-features = false`
//! leaves out the command. docs/reconstruction.md explains the idea, and docs/black-boxes.md the protocol and the
//! cache.
//!
//! # The method
//!
//! 1. **Dimension and weights** (`diagnosis`). Boosted and rescaled spinors give the mass dimension, the phase weights
//!    and the box's precision.
//! 2. **Single limits** (`exponents`, `phase_space`). Two points for each variable give the common denominator and the
//!    common factors. If the numerator's ansatz is cheaper than the double limits, it is fitted at once. A power of tr5
//!    stays a factor of every term.
//! 3. **Double limits** (`exponents`). One point on each branch that holds a pole, and a second where the first leaves
//!    doubt.
//! 4. **Partial fractions** (`partial_fractions`). The leading residue with the smallest ansatz is fitted in its own
//!    limit and subtracted. The remainder's exponents come from the same points, at no further cost. No term has a
//!    deeper pole than the function.
//! 5. **Ansätze** (`ansatz`, `tableaux`). First come the monomials that are in no limit more singular than the
//!    function, lowest degree first. If they do not suffice, a complete independent basis is listed by semistandard
//!    Young tableaux.
//! 6. **Fits** (`fit`, `solver`). LU decomposition in double precision, then continued fractions. Where that is too
//!    little, the solution is refined from residuals at the working precision, and residues are taken closer to their
//!    limit.
//! 7. **Short form** (module `shorten`). Monomials obey linear relations. Minimising the reweighted sum of the
//!    coefficients' sizes, and exchanging single monomials, finds a form with few terms: for groups of similar terms,
//!    then for the whole. A term costs more if it is more singular than the function, most of all where real momenta
//!    reach. The search's limits count steps, not time.
//! 8. **Verification** (`reconstructor`). The result is compared with the box at two points that no fit has seen.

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
