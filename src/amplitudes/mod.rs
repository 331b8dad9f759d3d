//! Amplitudes: rational coefficients times pentagon functions, and the hard function that is made of them.
//!
//! A [`point`] gets its [`path`], along which [`pentagons`] integrates the functions of every colour order; one loop
//! needs only [`dilogarithms`]. The [`calculator`] evaluates the coefficients for each order of the legs, and joins both
//! through the [`matrices`]. Vector lanes hold the orders of one point, so a single call is as fast as a batch.
//! [`colour_sums`] and [`one_loop`] square the [`primitives`], and [`two_loop`] the remainders.

mod amplitude;
mod calculator;
mod channel;
mod colour_factors;
mod colour_sums;
mod dilogarithms;
mod estimate;
mod evaluator;
mod hard;
mod ladder;
mod letters;
mod matrices;
mod one_loop;
mod path;
mod pentagons;
mod point;
mod prepared;
mod primitives;
mod remainders;
mod request;
mod running;
mod settings;
mod sparse;
mod spelling;
mod tables;
mod two_loop;
mod working;
mod workspace;

pub use amplitude::Amplitude;
pub use channel::Channel;
pub use estimate::Estimate;
pub use evaluator::{AmplitudeBuilder, AmplitudeEvaluator};
pub use hard::{CorrelatedBorns, Hard, LeadingColour};
pub use remainders::{PentagonFunctions, Remainders};
pub use settings::{Prefactor, Regularisation, Scheme};
pub use workspace::AmplitudeWorker;
