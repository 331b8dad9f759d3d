//! From the colour sums to the Born term and the one-loop corrections. docs/one-loop.md derives each formula.

use super::channel::Channel;
use super::colour_factors::Both;
use super::colour_sums::ColourSums;
use super::estimate::Estimate;
use super::hard::{CorrelatedBorns, Hard, LeadingColour};
use super::point::{Point, pair};
use super::primitives::TERMS;
use super::request::Sum;
use super::settings::{Prefactor, Regularisation, Scheme, Settings};
use crate::Status;
use crate::number::{Real, power_of_two};
use fiveparton_algebra::{LEGS, PAIRS};
use std::{array::from_fn, f64::consts::PI};

/// The constants of QCD for the partons of a channel.
struct Charges {
    colours: f64,
    beta0: f64,
    is_gluon: [bool; LEGS],
}

impl Charges {
    fn new(channel: Channel, settings: &Settings) -> Self {
        let colours = f64::from(settings.colours);
        Self { colours, beta0: (11.0 * colours - 2.0 * f64::from(settings.flavours)) / 3.0, is_gluon: channel.gluons() }
    }

    fn of(&self, leg: usize, gluon: f64, quark: f64) -> f64 {
        if self.is_gluon[leg] { gluon } else { quark }
    }

    fn casimir(&self, leg: usize) -> f64 {
        self.of(leg, self.colours, (self.colours - self.colours.recip()) / 2.0)
    }

    /// A squared tree in the caller's unit, averaged over the incoming spins and colours.
    fn averaged(&self, point: &Point, square: Estimate) -> Estimate {
        let states: f64 =
            (0..2).map(|leg| 2.0 * self.of(leg, self.colours * self.colours - 1.0, self.colours)).product();
        let unit = power_of_two(-point.frame.exponent);
        let Estimate { value, error } = square.times(unit / states).times(unit);
        // A subnormal result has lost digits.
        Estimate { value, error: error.max(f64::MIN_POSITIVE * f64::EPSILON) }
    }
}

/// The colour-correlated Borns from the sums of a request.
pub fn correlated_borns(
    channel: Channel,
    settings: &Settings,
    colour_sums: &ColourSums,
    point: &Point,
    sums: &[Sum],
) -> CorrelatedBorns {
    let charges = Charges::new(channel, settings);
    let born = charges.averaged(point, colour_sums.born(sums)[0]);
    let pairs = colour_sums.pairs(sums).map(|[full, _]| charges.averaged(point, full));
    let pairs = from_fn(|i| from_fn(|j| if i == j { born.times(charges.casimir(i)) } else { pairs[pair(i, j)] }));
    CorrelatedBorns { status: Status::Unstable, born, pairs }
}

/// A channel at one point through one loop, ready for any scale.
pub struct OneLoop<'a> {
    settings: &'a Settings,
    point: &'a Point,
    charges: Charges,
    born: Estimate,
    /// The unrenormalised terms over the Born, at the scale that is the point's unit, with (4π e^−γ)^ε taken out.
    bare: [Both<Estimate>; TERMS],
    /// The correlated Borns over the Born, if the scheme needs them.
    pairs: Option<[Both<Estimate>; PAIRS.len()]>,
}

impl<'a> OneLoop<'a> {
    pub fn new(
        channel: Channel,
        settings: &'a Settings,
        colour_sums: &ColourSums,
        point: &'a Point,
        sums: &[Sum],
    ) -> Self {
        let (charges, born) = (Charges::new(channel, settings), colour_sums.born(sums));
        let ratios = |[full, leading]: Both<Estimate>| [full.over(born[0]), leading.over(born[1])];
        let pairs =
            (settings.scheme == Scheme::Catani && settings.loops > 0).then(|| colour_sums.pairs(sums).map(ratios));
        let bare = colour_sums.loops(sums).map(ratios);
        Self { settings, point, born: charges.averaged(point, born[0]), charges, bare, pairs }
    }

    /// All but two loops, at a scale whose ln μ² exceeds the point's unit by `step`.
    pub fn at_scale(&self, step: f64) -> Hard {
        if self.settings.loops == 0 {
            return Hard { born: self.born, ..Hard::default() };
        }
        let [double, single, constant] = self.bare;
        // The loop's measure has μ^2ε.
        let finite = [0, 1].map(|c| constant[c].plus(step, single[c]).plus(step * step / 2.0, double[c]));
        let single = single[0].plus(step, double[0]).plus(-1.5 * self.charges.beta0, Estimate::ONE);
        let [one_loop, leading] = [0, 1].map(|colour| Some(self.subtracted(finite[colour], colour, step)));
        Hard {
            status: Status::Unstable,
            born: self.born,
            virtual_correction: Some([double[0], single, self.converted(finite[0], double[0])]),
            one_loop,
            leading_colour: LeadingColour { one_loop: leading, two_loop: None },
        }
    }

    /// Takes out the finite part of Catani's operator (hep-ph/9802439). That of MS-bar has none.
    fn subtracted(&self, mut finite: Estimate, colour: usize, step: f64) -> Estimate {
        let collinear = |leg| self.charges.of(leg, self.charges.beta0 / (2.0 * self.charges.colours), 1.5);
        for ((&(i, j), s), correlated) in PAIRS.iter().zip(self.point.invariants).zip(self.pairs.iter().flatten()) {
            let logarithm = step - s.size().ln();
            let phase = if s.hi > 0.0 { PI * PI } else { 0.0 };
            for term in [logarithm * logarithm, (collinear(i) + collinear(j)) * logarithm, -phase - PI * PI / 6.0] {
                finite = finite.plus(-term, correlated[colour]);
            }
        }
        finite
    }

    /// The finite term in the caller's conventions.
    fn converted(&self, finite: Estimate, double_pole: Estimate) -> Estimate {
        let from_prefactor = match self.settings.prefactor {
            Prefactor::InverseGamma => PI * PI / 12.0,
            Prefactor::Exponential => 0.0,
            Prefactor::Gamma => -PI * PI / 12.0,
        };
        // The γ̃ of Kunszt, Signer and Trócsányi (hep-ph/9305239): CA/6 for a gluon, and CF/2 for a quark.
        let from_spins = match self.settings.regularisation {
            Regularisation::HooftVeltman | Regularisation::Conventional => 0.0,
            Regularisation::DimensionalReduction => {
                (0..LEGS).map(|leg| self.charges.casimir(leg) / self.charges.of(leg, 6.0, 2.0)).sum()
            }
        };
        finite.plus(from_prefactor, double_pole).plus(from_spins, Estimate::ONE)
    }
}
