//! The strong coupling in the weights that are added to an event.

use crate::{
    args::{self, Coupling},
    error::Objection,
};
use fiveparton_events::Point;

/// The coupling at one of an event's scales.
#[derive(Clone, Copy)]
pub struct Couplings {
    pub at_scale: f64,
    /// That with which the generator made the event's weight.
    pub own: f64,
}

impl Couplings {
    /// For an event that is not evaluated.
    pub const UNKNOWN: Self = Self { at_scale: f64::NAN, own: f64::NAN };
}

/// For the declaration of the weights.
pub fn description(arguments: &args::Hard) -> String {
    match (arguments.coupling, arguments.alpha_s) {
        (Coupling::Running, None) => "AQCDUP run from the event's scale".to_owned(),
        (Coupling::Running, Some(given)) => format!("{:?} run from {:?} GeV", given.value, given.scale),
        (Coupling::Fixed, None) => "AQCDUP".to_owned(),
        (Coupling::Fixed, Some(given)) => format!("{:?}", given.value),
    }
}

/// Whether the weights depend on the event's coupling being αs at the event's scale.
pub fn runs_from_event(arguments: &args::Hard) -> bool {
    arguments.coupling == Coupling::Running && arguments.alpha_s.is_none()
}

pub fn at(point: &Point, scale: f64, arguments: &args::Hard) -> Result<Couplings, Objection> {
    let object = |cause: &str| Objection { kind: "without a coupling", cause: cause.to_owned() };
    let mut start = *point;
    if let Some(given) = arguments.alpha_s {
        (start.alpha_s, start.scale) = (Some(given.value), Some(given.scale));
    }
    let value = (start.alpha_s)
        .ok_or_else(|| object("its AQCDUP is no positive number; give αs, as in --alpha-s 0.118@91.1876"))?;
    if arguments.coupling == Coupling::Fixed {
        return Ok(Couplings { at_scale: value, own: point.alpha_s.unwrap_or(value) });
    }
    let unscaled = || object("its SCALUP is no positive number, so αs cannot run from there; use --coupling fixed");
    let from = start.scale.ok_or_else(unscaled)?;
    let run = |to: f64| {
        let failure = || object(&format!("αs exceeds 1 on the way from {from:?} GeV to {to:?} GeV"));
        start.alpha_s_at(to, arguments.nf).ok_or_else(failure)
    };
    let own = point.alpha_s.map_or_else(|| run(point.scale.ok_or_else(unscaled)?), Ok)?;
    let at_scale = run(scale)?;
    // A scale that is declared to be μR is believed, with a warning. Any other may be a shower's cut-off.
    let is_declared = point.scale_source.is_some_and(|source| source.is_renormalisation_scale());
    match (runs_from_event(arguments) && !is_declared).then(|| crate::scale::doubt(point)).flatten() {
        Some(doubt) => Err(doubt),
        None => Ok(Couplings { at_scale, own }),
    }
}
