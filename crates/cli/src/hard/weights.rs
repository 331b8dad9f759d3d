//! The weights that are added to events: one for each scale and each order in αs.

use super::coupling::{self, Couplings};
use crate::{args, scale::Scales};
use fiveparton::Hard;
use fiveparton_events::write::Weight;
use std::f64::consts::TAU;

/// Each order's name, its factor in words, and its factor for an event without values.
const ORDERS: [(&str, &str, f64); 3] = [
    ("born", "", 1.0),
    ("one_loop", " * (alpha_s/2pi) * one_loop at full colour", 0.0),
    ("two_loop", " * (alpha_s/2pi)^2 * two_loop at leading colour", 0.0),
];

/// The Born term of five partons has this power of αs.
const BORN_POWER: i32 = 3;

pub fn declared(arguments: &args::Hard, scales: &Scales) -> Vec<Weight> {
    let coupling = coupling::description(arguments);
    let process = arguments.process.map(|process| format!(", process {process}")).unwrap_or_default();
    let settings = format!("alpha_s {coupling}, Nf {}, scheme {}{process}", arguments.nf, arguments.choices.scheme);
    let mut weights = Vec::new();
    for (number, scale) in (1..).zip(scales.or_default()) {
        for (name, factor, default) in &ORDERS[..=arguments.loops as usize] {
            let description = format!("XWGTUP * (alpha_s/AQCDUP)^{BORN_POWER}{factor}; scale {scale}, {settings}");
            weights.push(Weight::new(&format!("{name}_{number}"), &description, *default));
        }
    }
    weights
}

/// The weights at one scale over the event's own, in the order of [`ORDERS`].
pub fn factors(hard: &Hard, couplings: Couplings) -> impl Iterator<Item = f64> + use<> {
    let (alpha_s, own) = (couplings.at_scale, if hard.status.has_values() { couplings.own } else { f64::NAN });
    let (born, x) = ((alpha_s / own).powi(BORN_POWER), alpha_s / TAU);
    let one_loop = hard.one_loop.map(|term| born * x * term.value);
    let two_loop = hard.leading_colour.two_loop.map(|term| born * x * x * term.value);
    [Some(born), one_loop, two_loop].into_iter().flatten()
}
