//! Finite remainders: what is left of the amplitudes once their poles are subtracted (arXiv:2010.14525, section 1.1).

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
