//! The choices that decide the results.

use crate::{Error, Precision, Signs, Status};
use std::{fmt, str::FromStr};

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

impl fmt::Display for Scheme {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::MsBar { "msbar" } else { "catani" })
    }
}

impl FromStr for Scheme {
    type Err = Error;

    /// Reads `msbar` or `catani`.
    fn from_str(name: &str) -> Result<Self, Error> {
        let known =
            [Self::MsBar, Self::Catani].into_iter().find(|scheme| name.eq_ignore_ascii_case(&scheme.to_string()));
        known.ok_or_else(|| Error::Argument {
            name: "the scheme",
            allowed: "msbar or catani",
            given: format!("`{name}`"),
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub loops: u32,
    pub flavours: u32,
    pub scheme: Scheme,
    pub digits: u32,
    pub precision: Precision,
    pub signs: Signs,
}

impl Settings {
    /// The largest relative error that passes.
    pub fn target(&self) -> f64 {
        1.0 / 10_u64.pow(self.digits) as f64
    }

    /// `success` if a relative error meets the target, and otherwise [`Status::Unstable`].
    pub fn judge(&self, error: f64, success: Status) -> Status {
        if error <= self.target() { success } else { Status::Unstable }
    }
}

/// ln μ², for a scale that is possible.
pub fn log_of_square(scale: f64) -> Result<f64, Error> {
    let refuse = || Error::Argument { name: "the scale", allowed: "positive and finite", given: scale.to_string() };
    (scale > 0.0 && scale.is_finite()).then(|| 2.0 * scale.ln()).ok_or_else(refuse)
}
