//! The weights that `--format lhe` adds: one for each scale and each order in αs.

use crate::{
    args::{self, Coupling},
    error::Objection,
    scale::Scales,
};
use fiveparton::Hard;
use fiveparton_events::{Point, write::Weight};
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
    let coupling = match arguments.coupling {
        Coupling::Running => "AQCDUP run from SCALUP",
        Coupling::Fixed => "AQCDUP",
    };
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

/// The coupling of an event at a scale.
pub fn alpha_s(point: &Point, scale: f64, arguments: &args::Hard) -> Result<f64, Objection> {
    let object = |cause: &str| Objection { kind: "without a coupling", cause: cause.to_owned() };
    let own = point.alpha_s.ok_or_else(|| object("its AQCDUP is no positive number, and the weights need αs"))?;
    match (arguments.coupling, point.scale) {
        (Coupling::Fixed, _) => Ok(own),
        (Coupling::Running, None) => {
            Err(object("its SCALUP is no positive number, so AQCDUP cannot run from there; use --coupling fixed"))
        }
        (Coupling::Running, Some(start)) => (point.alpha_s_at(scale, arguments.nf))
            .ok_or_else(|| object(&format!("αs exceeds 1 on the way from {start:?} GeV to {scale:?} GeV"))),
    }
}

/// The weights at one scale over the event's own, in the order of [`ORDERS`].
pub fn factors(point: &Point, hard: &Hard, alpha_s: f64) -> impl Iterator<Item = f64> + use<> {
    let own = point.alpha_s.filter(|_| hard.status.has_values()).unwrap_or(f64::NAN);
    let (born, x) = ((alpha_s / own).powi(BORN_POWER), alpha_s / TAU);
    let one_loop = hard.one_loop.map(|term| born * x * term.value);
    let two_loop = hard.leading_colour.two_loop.map(|term| born * x * x * term.value);
    [Some(born), one_loop, two_loop].into_iter().flatten()
}
