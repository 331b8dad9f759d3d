//! Runs programs. An [`executor`] runs one in one precision. [`rescue`] goes on to higher precision, and to
//! [`interpolation`] across a spurious pole, until one of the [`goals`] has its digits.

mod coefficients;
mod executor;
pub mod goals;
mod interpolation;
mod rescue;

pub use rescue::Runner;
