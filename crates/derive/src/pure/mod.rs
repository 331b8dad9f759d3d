//! The differential equation of the pure integrals, their values, and the pentagon functions that span them.

pub(crate) mod boundary;
mod constants;
mod crossed;
mod equation;
mod expansions;
mod fixed;
mod functions;
mod integrals;
mod monomials;
mod span;
mod transport;

pub(crate) use constants::gamma_product;
#[cfg(test)]
pub(crate) use constants::gamma_series;
pub(crate) use crossed::{expansions, starting_with};
pub(crate) use equation::Equation;
pub(crate) use expansions::Expansions;
pub(crate) use fixed::{Fixed, Number, approximate};
pub(crate) use functions::Functions;
pub use integrals::Integrals;
pub(crate) use transport::Values;
