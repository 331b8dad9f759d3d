//! The five legs: their momenta, their partons and their wave functions.

pub(crate) mod point;
pub(crate) mod process;
pub(crate) mod spin;
