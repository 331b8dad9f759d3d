//! The choices that decide the results.

use crate::{Error, Precision, Signs, Status};
use std::{fmt, str::FromStr};

/// Which powers of Nc the two loops have. The Born term and one loop always have all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// Those that lead as Nc grows at fixed Nf/Nc.
    #[default]
    Leading,
    /// All of them too, in [`Hard::two_loop`](crate::Hard::two_loop).
    Full,
}

/// How the infrared poles are subtracted; docs/amplitudes.md defines both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scheme {
    /// Only the poles, as Becher and Neubert do.
    #[default]
    MsBar,
    /// With Catani's operators, as in arXiv:2010.14525.
    Catani,
}

/// In how many dimensions the partons have spins. It changes only c0 of the
/// [virtual correction](crate::Hard::virtual_correction), and the coupling is that of MS-bar in all three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Regularisation {
    /// The scheme of 't Hooft and Veltman: four for the observed partons, and 4 − 2ε in loops.
    #[default]
    HooftVeltman,
    /// CDR: 4 − 2ε for all. The ratios to its Born term are those of 't Hooft and Veltman.
    Conventional,
    /// Four for all, which at one loop is the four-dimensional helicity scheme too.
    DimensionalReduction,
}

/// What stands before the poles of the [virtual correction](crate::Hard::virtual_correction). It changes only c0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prefactor {
    /// (4π)^ε/Γ(1 − ε), as in the Binoth Les Houches accord. Through ε² it equals (4π)^ε Γ(1 + ε) Γ(1 − ε)²/Γ(1 − 2ε).
    #[default]
    InverseGamma,
    /// (4π e^−γ)^ε.
    Exponential,
    /// (4π)^ε Γ(1 + ε).
    Gamma,
}

/// Gives a choice its names in text.
macro_rules! names {
    ($choice:ident, $what:literal, $allowed:literal, $($variant:ident = $name:literal),*) => {
        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(match self { $(Self::$variant => $name),* })
            }
        }

        impl FromStr for $choice {
            type Err = Error;

            #[doc = concat!("Reads ", $allowed, ".")]
            fn from_str(name: &str) -> Result<Self, Error> {
                let known = [$((Self::$variant, $name)),*].into_iter().find(|known| name.eq_ignore_ascii_case(known.1));
                let refuse = || Error::Argument { name: $what, allowed: $allowed, given: format!("`{name}`") };
                known.map(|known| known.0).ok_or_else(refuse)
            }
        }
    };
}

names!(Colour, "the colour", "leading or full", Leading = "leading", Full = "full");
names!(Scheme, "the scheme", "msbar or catani", MsBar = "msbar", Catani = "catani");
names!(
    Regularisation,
    "the regularisation",
    "hv, cdr or dred",
    HooftVeltman = "hv",
    Conventional = "cdr",
    DimensionalReduction = "dred"
);
names!(
    Prefactor,
    "the prefactor",
    "inverse-gamma, exponential or gamma",
    InverseGamma = "inverse-gamma",
    Exponential = "exponential",
    Gamma = "gamma"
);

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub loops: u32,
    pub flavours: u32,
    pub colours: u32,
    pub colour: Colour,
    pub scheme: Scheme,
    pub regularisation: Regularisation,
    pub prefactor: Prefactor,
    /// The largest relative error that passes.
    pub target: f64,
    pub precision: Precision,
    pub signs: Signs,
}

impl Settings {
    /// `success` if a relative error meets the target, and otherwise [`Status::Unstable`].
    pub fn judge(&self, error: f64, success: Status) -> Status {
        if error <= self.target { success } else { Status::Unstable }
    }
}

/// Refuses a scale that is impossible.
pub fn check_scale(scale: f64) -> Result<(), Error> {
    let refuse = || Error::Argument { name: "the scale", allowed: "positive and finite", given: scale.to_string() };
    (scale > 0.0 && scale.is_finite()).then_some(()).ok_or_else(refuse)
}
