//! The five-parton QCD amplitudes up to two loops, from the Feynman rules to spinor expressions.
//!
//! This is the library of the command `fiveparton-derive`, and docs/derivation.md explains the method. In order:
//!
//! | Module | Stage |
//! |---|---|
//! | `exact`, `kinematics` | Numbers modulo a prime, and points made of them |
//! | `family`, `masters` | The families of integrals, and their pure integrals |
//! | `integrand` | Sums of planar diagrams at a point |
//! | `diagram`, `numerator` | All diagrams with their colour, and each one at a point |
//! | `reduction` | Their integrals in terms of the pure ones |
//! | `pure` | The pure integrals in terms of pentagon functions |
//! | `colour` | The trace basis, and the colour sums of one loop |
//! | `subtraction` | The finite remainders |
//! | `fit` | Closed forms of the rational coefficients |
//! | `run`, `store` | The commands, and their files |
//!
//! To add a scheme of subtraction, add a `Scheme`, with its I1 and I2 in `subtraction/operators.rs`, and give it a
//! place in the files and in the library's own `Scheme` and tables. The cached samples are unrenormalised, so they
//! still serve.
//!
//! Another regularisation changes the powers of Ds − 4 in `reduction::Table::reduce` and `numerator/conversion.rs`.
//! Other particles in the loops change `integrand/rules.rs` and the faces in `integrand/mod.rs`, and at full colour
//! `numerator/rules.rs` and `diagram/flavour.rs`.

mod colour;
mod diagram;
mod error;
mod exact;
mod family;
mod fit;
mod integrand;
mod kinematics;
mod masters;
mod numerator;
mod pure;
mod reduction;
mod run;
mod store;
mod subtraction;
#[cfg(test)]
mod tests;

pub use error::{Error, Result};
pub use kinematics::process::Amplitude;
pub use pure::Integrals;
pub use run::euclidean::{Euclidean, EuclideanPoint};
pub use run::full::{FullColour, Helicities};
pub use run::leading::Derivation;

use exact::field::{Fp, Prime};
use family::Family;
use kinematics::point::Point;
use kinematics::process::{Helicity, Partons};
