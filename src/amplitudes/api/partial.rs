//! Partial amplitudes at full colour, their names and their remainders.

use super::amplitude::Amplitude;
use crate::{Error, Status};
use fiveparton_algebra::Structure;
use num_complex::Complex64;
use std::{fmt, ops::RangeInclusive, str::FromStr};

/// The coefficient of one colour structure in a helicity [`Amplitude`], named like `ggggg/pppmm/tr12_tr345`.
///
/// `tr345` is the trace of the generators of legs 3, 4 and 5. `q251` is a string of generators from the second leg of a
/// quark line to the first leg of one. docs/full-colour.md has the definitions.
///
/// ```
/// let partial: fiveparton::PartialAmplitude = "uubggg/pmppm/q251_tr43".parse()?;
/// assert_eq!(partial.to_string(), "uubggg/pmppm/q251_tr34");
/// # Ok::<(), fiveparton::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PartialAmplitude {
    pub(crate) amplitude: Amplitude,
    pub(crate) structure: Structure,
}

impl PartialAmplitude {
    /// Those of an amplitude: 44 for five gluons, 11 with one quark line and 4 with two.
    pub fn of(amplitude: Amplitude) -> impl Iterator<Item = Self> {
        Structure::all(amplitude.quark_lines).into_iter().map(move |structure| Self { amplitude, structure })
    }
}

impl fmt::Display for PartialAmplitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.amplitude, self.structure))
    }
}

impl FromStr for PartialAmplitude {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let refuse = |allowed| Error::Argument { name: "a partial amplitude", allowed, given: format!("`{name}`") };
        let parts = name.rsplit_once('/').filter(|(amplitude, _)| amplitude.contains('/'));
        let (amplitude, structure) = parts.ok_or_else(|| refuse("named like ggggg/pppmm/tr12_tr345"))?;
        let (amplitude, structure) = (amplitude.parse::<Amplitude>()?, Structure::parse(structure));
        let examples = [
            "of a colour structure like tr12345 or tr12_tr345",
            "of a colour structure like q23451, q251_tr34 or q21_tr345",
            "of the colour structure q23_q451, q253_q41, q21_q453 or q251_q43",
        ];
        Self::of(amplitude)
            .find(|own| Some(own.structure) == structure)
            .ok_or_else(|| refuse(examples[amplitude.quark_lines]))
    }
}

/// The term (αs/4π)^`loops` Nc^`nc` Nf^`nf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Power {
    /// From 0 to 2.
    pub loops: u32,
    /// From −4 to 2.
    pub nc: i32,
    /// From 0 to 2.
    pub nf: u32,
}

const COLOURS: RangeInclusive<i32> = -4..=2;

impl Power {
    pub(crate) const COUNT: usize = 3 * 7 * 3;

    fn place(self) -> Option<usize> {
        let is_known = self.loops <= 2 && COLOURS.contains(&self.nc) && self.nf <= 2;
        is_known.then(|| (21 * self.loops + 3 * COLOURS.end().abs_diff(self.nc) + self.nf) as usize)
    }

    fn at(place: usize) -> Self {
        Self { loops: (place / 21) as u32, nc: COLOURS.end() - (place / 3 % 7) as i32, nf: (place % 3) as u32 }
    }
}

/// The finite remainders of a [`PartialAmplitude`], one for each [`Power`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PartialRemainders {
    /// What became of the point. Without values, they are NaN and the error is infinite.
    pub status: Status,
    /// The largest estimated error of a term, over the larger of that term and the largest one with the fewest loops.
    pub error: f64,
    terms: [Option<Complex64>; Power::COUNT],
}

impl PartialRemainders {
    /// One term. Most powers do not occur, and give zero.
    pub fn term(&self, power: Power) -> Complex64 {
        power.place().and_then(|place| self.terms[place]).unwrap_or_default()
    }

    /// The terms that occur, by rising loops, falling Nc and rising Nf. They are the same at every point.
    pub fn terms(&self) -> impl Iterator<Item = (Power, Complex64)> {
        self.terms.iter().enumerate().filter_map(|(place, &term)| Some((Power::at(place), term?)))
    }

    pub(crate) fn void(status: Status, powers: &[Power]) -> Self {
        Self::new(status, f64::INFINITY, powers.iter().map(|&power| (power, Complex64::new(f64::NAN, f64::NAN))))
    }

    pub(crate) fn new(status: Status, error: f64, own: impl Iterator<Item = (Power, Complex64)>) -> Self {
        let mut terms = [None; Power::COUNT];
        own.filter_map(|(power, term)| Some((power.place()?, term)))
            .for_each(|(place, term)| terms[place] = Some(term));
        Self { status, error, terms }
    }
}
