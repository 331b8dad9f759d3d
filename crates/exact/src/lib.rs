//! Exact arithmetic for the derivation and the reconstruction: residues modulo a prime, linear systems of them, and
//! the fractions that residues and many-digit numbers stand for.

mod echelon;
pub mod fraction;
mod residue;

pub use echelon::{Echelon, subtract};
pub use residue::{Accumulator, Mersenne61, Modulus, Residue};
