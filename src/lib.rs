//! The five-parton QCD amplitudes for three jets at NNLO: the Born term, one loop and two loops, at full
//! [`Colour`]. Every result comes with its error, and gets higher precision only if it needs it.
//!
//! An [`AmplitudeEvaluator`] gives the [`Hard`] function, with which a generator weights an event of some [`Channel`]:
//!
//! ```
//! use fiveparton::{AmplitudeEvaluator, Signs};
//!
//! let mut evaluator = AmplitudeEvaluator::builder().signs(Signs::Physical).build()?;
//! let momenta = [
//!     [140.0, 0.0, 0.0, 140.0],
//!     [50.0, 0.0, 0.0, -50.0],
//!     [30.0, 10.0, 20.0, 20.0],
//!     [70.0, 60.0, 20.0, 30.0],
//!     [90.0, -70.0, -40.0, 40.0],
//! ];
//! let hard = evaluator.hard("u g > u g g".parse()?, &momenta, 100.0)?;
//! assert!(hard.status.is_accurate());
//! println!("{:?} {:?} {:?}", hard.born, hard.one_loop, hard.leading_colour.two_loop);
//! # Ok::<(), fiveparton::Error>(())
//! ```
//!
//! For the amplitudes' rational coefficients, choose some [`Set`]s, build an [`Evaluator`], and give it [`Momenta`]:
//!
//! ```
//! use fiveparton::{Complex64, Evaluator, Set, Signs};
//!
//! let set = Set::builtin("ggggg/mhv")?;
//! let mut evaluator = Evaluator::builder().sets([set]).signs(Signs::Physical).digits(12).build()?;
//! let momenta = [
//!     [140.0, 0.0, 0.0, 140.0],
//!     [50.0, 0.0, 0.0, -50.0],
//!     [30.0, 10.0, 20.0, 20.0],
//!     [70.0, 60.0, 20.0, 30.0],
//!     [90.0, -70.0, -40.0, 40.0],
//! ];
//! let (mut values, mut errors) = (vec![Complex64::ZERO; evaluator.len()], vec![0.0; evaluator.len()]);
//! let status = evaluator.evaluate(&momenta, &mut values, Some(&mut errors))?;
//! assert!(status.is_accurate() && errors.iter().all(|&error| error <= 1e-12));
//! # Ok::<(), fiveparton::Error>(())
//! ```
//!
//! Batches are faster, and fastest as [`Blocks`]. The repository's `docs/` folder has
//! the conventions, the derivation of the bounds and the file formats.

mod amplitudes;
mod builtin;
mod coefficients;
mod error;
mod kernel;
mod kinematics;
mod number;
mod precision;
mod runtime;
mod status;

pub use amplitudes::{
    Amplitude, AmplitudeBuilder, AmplitudeEvaluator, AmplitudeWorker, Channel, Colour, ColourBasis, ColourVectors,
    CorrelatedBorns, Correlators, Estimate, Hard, HelicityVectors, LeadingColour, PartialAmplitude, PartialRemainders,
    PentagonFunctions, Polynomial, Polynomials, Power, Prefactor, Regularisation, Remainders, Scheme,
};
pub use coefficients::{Blocks, Builder, Device, Evaluator, Matrix, Set, gpu::DeviceResults};
pub use error::Error;
pub use fiveparton_cuda::CudaError;
pub use kinematics::{Defect, ExtendedMomenta, Momenta, Signs, repair, repair_extended};
pub use num_complex::{Complex, Complex64};
pub use number::DoubleDouble;
pub use precision::Precision;
pub use runtime::{InstructionSet, with_default_float_state};
pub use status::{Counters, Status};

/// For the project's own tests, which compile the GPU's kernels without a GPU. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::coefficients::gpu::EVALUATE;
}
