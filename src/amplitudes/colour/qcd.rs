//! The constants of QCD, in double-double.

use crate::amplitudes::api::{Channel, Colour, Estimate, Settings};
use crate::amplitudes::tables::zeta;
use crate::kinematics::Point;
use crate::number::elementary::{PI, fraction};
use crate::number::{Ball, Pair, Precise, Real, Scalar, Working, power_of_two};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::qcd::AnomalousDimensions;

/// A constant in the precision of a sum.
#[inline(always)]
pub fn constant<S: Scalar>(value: Precise) -> Ball<S> {
    Ball::near(S::of(value))
}

/// A number that a double holds exactly.
#[inline(always)]
pub fn exact<S: Scalar>(value: f64) -> Ball<S> {
    Ball::exact(S::from_double(value))
}

/// What depends on Nc and Nf, for the partons of a channel.
pub struct Qcd {
    pub colours: Precise,
    /// For expansions in a = αs Nc/4π, at leading or at full colour.
    pub dimensions: AnomalousDimensions<Precise>,
    /// 0 for a gluon and 1 for a quark.
    pub kinds: [usize; LEGS],
    /// Each Tᵢ², with all powers of Nc.
    pub casimirs: [Precise; LEGS],
    /// The g of Catani's single pole.
    pub single_poles: [Precise; LEGS],
    pub average: Average,
}

/// One over the number of incoming spins and colours.
#[derive(Clone, Copy)]
pub struct Average(pub Precise);

impl Qcd {
    pub fn new(channel: Channel, settings: &Settings, colour: Colour) -> Self {
        let ([flavours, nc], whole) = ([settings.flavours, settings.colours].map(f64::from), Pair::from_double);
        let (kinds, pi) = (channel.gluons().map(|is_gluon| usize::from(!is_gluon)), Pair::of(PI));
        let (states, cf) = ([whole(nc * nc - 1.0), whole(nc)], fraction(nc * nc - 1.0, 2.0 * nc));
        let over_nc = [
            whole(1.0),
            if colour == Colour::Full { cf * whole(nc).recip() } else { whole(0.5) },
            fraction(flavours, nc),
        ];
        let dimensions =
            AnomalousDimensions::new(over_nc, [pi * pi, Pair::of(zeta(3))], |a, b| fraction(a as f64, b as f64));
        Self {
            colours: whole(nc),
            kinds,
            casimirs: kinds.map(|kind| [whole(nc), cf][kind]),
            single_poles: kinds.map(|kind| [dimensions.beta[0] * whole(0.5), whole(1.5)][kind]),
            average: Average((whole(4.0) * states[kinds[0]] * states[kinds[1]]).recip()),
            dimensions,
        }
    }

    /// The sum over the legs of something that a gluon and a quark have.
    pub fn over_legs(&self, partons: [Precise; 2]) -> Precise {
        self.kinds.iter().fold(Pair::from_double(0.0), |sum, &kind| sum + partons[kind])
    }
}

impl Average {
    /// Averages a squared amplitude, and takes it from the frame's unit to the caller's.
    #[inline(always)]
    pub fn of<S: Scalar>(self, point: &Point, square: Ball<S>) -> Estimate {
        let Estimate { value, error } = Estimate::rounded(square * constant(self.0));
        let unit = power_of_two(-point.frame.exponent);
        // A subnormal result has lost digits.
        Estimate { value: value * unit * unit, error: (error * unit * unit).max(f64::MIN_POSITIVE * f64::EPSILON) }
    }
}
