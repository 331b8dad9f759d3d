//! Colour vectors, the matrices between them, and every result that is a sum over those.
//!
//! A program ends in a [`Configuration`] for each pair of opposite helicities: its tree and its loops, as vectors in
//! colour space. There are three bases:
//!
//! - [`one_loop`] squares planar amplitudes with the matrices of [`factors`], which is the fastest way through one loop.
//! - At [`leading_colour`] the metric is the unit matrix.
//! - In the [`trace`] basis, the vectors of single [`helicities`] give [`full_colour`] at two loops, and all [`correlators`].
//!
//! [`running`] takes two loops to any scale.

mod correlators;
mod factors;
mod full_colour;
mod helicities;
mod leading_colour;
mod matrix;
mod one_loop;
mod qcd;
mod running;
pub mod trace;
mod value;
mod vector;

pub use factors::ColourFactors;
pub use full_colour::FullColour;
pub use helicities::ChannelSpace;
pub use leading_colour::ColourOrders;
pub use one_loop::{OneLoop, TERMS};
pub use qcd::Qcd;
pub use running::Correction;
pub use value::{Value, Values};
pub use vector::{Component, Configuration};
