//! Amplitudes: rational coefficients times pentagon functions, and the hard function that is made of them.
//!
//! A [`point`] gets its [`path`], along which [`pentagons`] integrates the functions of every colour order. The
//! [`calculator`] evaluates the coefficients for each order of the legs, and joins both through the [`matrices`].
//! Vector lanes hold the orders of one point, so a single call is as fast as a batch.

mod amplitude;
mod calculator;
mod channel;
mod evaluator;
mod hard;
mod letters;
mod matrices;
mod path;
mod pentagons;
mod point;
mod remainders;
mod request;
mod running;
mod settings;
mod tables;
mod working;
mod workspace;

pub use amplitude::Amplitude;
pub use channel::Channel;
pub use evaluator::{AmplitudeBuilder, AmplitudeEvaluator};
pub use hard::{Estimate, Hard, LeadingColour};
pub use remainders::{PentagonFunctions, Remainders};
pub use settings::Scheme;
