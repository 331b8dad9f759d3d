//! Exact arithmetic: residues modulo a prime, and the vectors, series and polynomials that are made of them.

pub(crate) mod batch;
pub(crate) mod field;
pub(crate) mod linear;
pub(crate) mod polynomial;
pub(crate) mod series;
