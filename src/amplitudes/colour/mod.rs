//! Colour vectors, the matrices between them, and every result that is a sum over those.
//!
//! A program ends in a [`Configuration`] for each pair of opposite helicities: its tree and its loops, as vectors in
//! colour space. [`one_loop`] squares them at full colour with the matrices of [`factors`]. [`two_loop`] does so at
//! leading colour, where the metric is the unit matrix, and [`running`] takes that to any scale.

mod factors;
mod matrix;
mod one_loop;
mod qcd;
mod running;
mod two_loop;
mod value;
mod vector;

pub use factors::ColourFactors;
pub use one_loop::{OneLoop, TERMS};
pub use two_loop::TwoLoop;
pub use value::{Value, Values};
pub use vector::{Component, Configuration};
