//! Five-point spinor-helicity expressions, their formats and their optimiser.
//!
//! This crate is the common ground of `fiveparton`, its build script and the reconstruction.
//! It is an implementation detail of those: programs should use their interfaces instead.
//!
//! Legs are counted from 0 in code, and from 1 in all text that users read or write.

pub mod bundle;
pub mod colour;
pub mod combination;
mod expression;
pub mod format;
mod matrix;
pub mod pentagon;
mod permutation;
pub mod plan;
pub mod qcd;
mod set;
mod structure;
pub mod tables;
mod variable;

pub use expression::{Expression, Monomial, Rational, Term};
pub use matrix::{Matrix, MatrixEntry};
pub use permutation::{LEGS, PAIRS, Permutation};
pub use set::{Generator, SetDefinition};
pub use structure::{ColourSum, Structure};
pub use variable::{Grading, Kind, Signed, Variable};
