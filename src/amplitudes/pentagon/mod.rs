//! The pentagon functions of one point, for one order of its legs in each vector lane.
//!
//! Two loops integrate their equation along a [`path`], on which the [`letters`] are known: the [`planar`] ones at leading
//! colour, and the [`non_planar`] ones at full colour. One loop needs only [`dilogarithms`]. Each way ends in the
//! [`Monomials`] that the coefficients multiply.

mod demand;
pub mod dilogarithms;
mod letters;
mod monomials;
mod non_planar;
mod order;
mod path;
mod planar;

pub use demand::{ByWeight, Demand, Method};
pub use monomials::Monomials;
