//! Programs: a channel or a list of amplitudes, compiled once into plain data that never changes and that threads share.
//!
//! A [`Partial`] amplitude is a few matrices from coefficients and monomials to its terms. A [`Step`] evaluates one for
//! several orders of the legs. A [`Program`] is a list of steps, and the colour vectors that their values form. The
//! [`Compiler`] finds those through each amplitude's [`symmetry`].

mod coefficients;
mod compiler;
mod contraction;
mod factored;
mod partial;
mod steps;
mod symmetry;
mod vectors;

pub use coefficients::Coefficients;
pub use compiler::{Compiled, Compiler, List, Lists, Purpose, Request, Stage};
pub use factored::Operands;
pub use steps::{Block, Program, Selected, Step};
