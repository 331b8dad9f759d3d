//! The five-parton QCD amplitudes, from the Feynman rules to spinor expressions: one loop at full colour, and two
//! loops at leading colour.
//!
//! This is the library of the command `fiveparton-derive`, and docs/derivation.md explains the method. In order:
//!
//! | Module | Stage |
//! |---|---|
//! | `integrand` | Sums of diagrams at a point, modulo a prime |
//! | `reduction` | Their integrals in terms of the pure ones of `masters` |
//! | `pure` | The pure integrals in terms of pentagon functions |
//! | `remainder` | The subtraction of the poles |
//! | `fit` | Closed forms of the rational coefficients |
//! | `primitive`, `colour` | The parts of one loop at full colour, and the sums that join them |

mod bare;
mod cache;
mod colour;
mod derivation;
mod error;
mod euclidean;
mod family;
mod field;
mod fit;
mod generated;
mod integrand;
mod linear;
mod masters;
mod point;
mod polynomial;
mod primitive;
mod process;
mod pure;
mod reduction;
mod remainder;
mod sampling;
mod series;
mod shortening;
#[cfg(test)]
mod stages;

pub use derivation::Derivation;
pub use error::{Error, Result};
pub use euclidean::{Euclidean, EuclideanPoint};
pub use process::Amplitude;
pub use pure::Integrals;

use family::Family;
use field::{Fp, Prime};
use point::Point;
use process::{Helicity, Partons};
