//! Finite remainders: what is left of the amplitudes once their poles are subtracted (arXiv:2010.14525, section 1.1).
//!
//! The anomalous dimensions and Catani's I1 and I2 are quoted from memory, and tested by the cancellation of the poles.
//! His H is computed from the poles of MS-bar.

mod algebra;
mod graded;
mod leading;
mod operators;
mod remainders;

pub(crate) use algebra::Algebra;
pub(crate) use graded::Power;
pub(crate) use leading::{LeadingSubtraction, Part, Remainders};
pub(crate) use operators::{ColourSpace, Pair, Scheme};
pub(crate) use remainders::{ColourVector, Integrals, Remainder, Subtraction};
