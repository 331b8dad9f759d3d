//! Amplitudes: rational coefficients times pentagon functions, and the hard function that is made of them.
//!
//! What users name is in [`api`]. A channel is compiled once into a [`program`]. A thread's [`worker`] turns momenta
//! into brackets, and has [`execute`] run the program: that joins the coefficients to the [`pentagon`] functions, and ends
//! in colour vectors. All results are sums over those, in [`colour`].

mod api;
mod colour;
mod evaluator;
mod execute;
mod pentagon;
mod program;
mod tables;
mod worker;

pub use api::{
    Amplitude, Channel, Colour, ColourBasis, ColourVectors, CorrelatedBorns, Correlators, Estimate, Hard,
    HelicityVectors, LeadingColour, PartialAmplitude, PartialRemainders, PentagonFunctions, Polynomial, Polynomials,
    Power, Prefactor, Regularisation, Remainders, Scheme,
};
pub use evaluator::{AmplitudeBuilder, AmplitudeEvaluator};
pub use worker::AmplitudeWorker;
