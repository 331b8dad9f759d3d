//! The weights that are added to events: one for each scale and each order in αs, and then one that flags bad events.

use super::coupling::{self, Couplings};
use crate::{args, scale::Scales};
use fiveparton::{Estimate, Hard};
use fiveparton_events::write::Weight;
use std::f64::consts::TAU;

/// Each order's name, its factor in words, and its factor for an event without values.
const ORDERS: [(&str, &str, f64); 3] = [
    ("born", "", 1.0),
    ("one_loop", " * (alpha_s/2pi) * one_loop", 0.0),
    ("two_loop", " * (alpha_s/2pi)^2 * two_loop", 0.0),
];

/// The Born term of five partons has this power of αs.
const BORN_POWER: i32 = 3;

pub fn declared(arguments: &args::Hard, scales: &Scales) -> Vec<Weight> {
    let coupling = coupling::description(arguments);
    let process = arguments.channel().map(|process| format!(", process {process}")).unwrap_or_default();
    let settings = format!("alpha_s {coupling}, Nf {}, scheme {}{process}", arguments.nf, arguments.choices.scheme);
    let colours = [String::new(), " at full colour".to_owned(), format!(" at {} colour", arguments.colour)];
    let mut weights = Vec::new();
    for (number, scale) in (1..).zip(scales.or_default()) {
        for ((name, factor, default), colour) in ORDERS[..=arguments.loops as usize].iter().zip(&colours) {
            let description =
                format!("XWGTUP * (alpha_s/AQCDUP)^{BORN_POWER}{factor}{colour}; scale {scale}, {settings}");
            weights.push(Weight::new(&format!("{name}_{number}"), &description, *default));
        }
    }
    let digits = arguments.choices.digits;
    let flag = format!("XWGTUP if the corrections are missing or have fewer than {digits} digits, and otherwise 0");
    weights.push(Weight::new("flagged", &flag, 1.0));
    weights
}

/// Appends an event's weights over its own, in the order of [`declared`]. NaN stands for the default.
pub fn push_factors<'a>(factors: &mut Vec<f64>, loops: u32, at_scales: impl Iterator<Item = (&'a Hard, Couplings)>) {
    let mut is_flagged = false;
    for (hard, couplings) in at_scales {
        is_flagged |= !hard.status.is_accurate();
        factors.extend(&at_scale(hard, couplings)[..=loops as usize]);
    }
    factors.push(f64::from(is_flagged));
}

fn at_scale(hard: &Hard, couplings: Couplings) -> [f64; ORDERS.len()] {
    if !hard.status.has_values() {
        return [f64::NAN; ORDERS.len()];
    }
    let (born, x) = ((couplings.at_scale / couplings.own).powi(BORN_POWER), couplings.at_scale / TAU);
    let two_loop = hard.two_loop.or(hard.leading_colour.two_loop);
    [born, born * x * believed(hard.one_loop), born * x * x * believed(two_loop)]
}

/// A correction without one correct digit can have any size, and would spoil every sum over events.
fn believed(correction: Option<Estimate>) -> f64 {
    correction.filter(|term| term.digits() >= 1.0).map_or(f64::NAN, |term| term.value)
}
