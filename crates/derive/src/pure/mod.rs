//! The differential equation of the pure integrals, their values, and the pentagon functions that span them.
//!
//! The planar integrals obey dI = ε Σ A_W I d ln W, with 26 *letters* W. We fit the constant matrices A at eight
//! points, with 14 equations for each entry to spare. The conditions on the constants of integration outnumber them,
//! and must all hold to 50 digits. Weight by weight, we keep the terms that are no polynomial in those kept before: 5,
//! 5, 16 and 56 functions. With ζ2 and ζ3 they form 431 monomials.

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
