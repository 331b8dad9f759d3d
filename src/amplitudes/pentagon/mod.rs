//! The pentagon functions of one point, for one order of its legs in each vector lane.
//!
//! Two loops integrate their [`equation`] along a [`path`], on which the [`letters`] are known. One loop needs only
//! [`dilogarithms`]. Either way, the result is the [`Monomials`] that the coefficients multiply.

mod demand;
pub mod dilogarithms;
mod equation;
mod integrator;
mod letters;
mod monomials;
mod order;
mod path;
mod quadrature;

pub use demand::{ByWeight, Demand, Method};
pub use monomials::Monomials;
