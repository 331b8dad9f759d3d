//! The independent partial amplitudes: each is the coefficient of one colour structure, for one set of helicities.

use crate::colour::Structure;
use crate::diagram::{Class, State, States};
use crate::{Error, Result};
use fiveparton_algebra::Permutation;
use fiveparton_algebra::colour::PROCESSES;
use itertools::Itertools;
use std::{array::from_fn, fmt, str::FromStr};

/// Helicities from which all others follow by relabelling, parity and charge conjugation, named like
/// `ggggg/pppmm`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Helicities {
    pub(crate) quark_lines: usize,
    pub(crate) signs: &'static str,
    /// The published set that spans its coefficients, and the legs that feed that set's.
    ansatz: (&'static str, &'static str),
    /// Those from which all others follow. They are named as [`Structure`] says.
    structures: &'static [&'static str],
}

impl Helicities {
    /// Those of the published sets, and one more for four quarks.
    pub const ALL: [Self; 7] = [
        Self::new(0, "ppppp", ("all_plus", "12345"), &["tr12345", "tr12_tr345"]),
        Self::new(0, "ppppm", ("single_minus", "12345"), &["tr12345", "tr12_tr345", "tr15_tr234"]),
        Self::new(0, "pppmm", ("mhv", "12345"), &["tr12345", "tr12435", "tr12_tr345", "tr14_tr235", "tr45_tr123"]),
        Self::new(1, "pmppp", ("single_minus", "12345"), &["q23451", "q251_tr34", "q21_tr345"]),
        Self::new(1, "pmppm", ("mhv", "12345"), &["q23451", "q23541", "q25341", "q251_tr34", "q231_tr45", "q21_tr345"]),
        Self::new(2, "pmpmp", ("mhv", "12345"), &["q23_q451", "q21_q453"]),
        Self::new(2, "pmmpp", ("mhv", "12435"), &["q23_q451", "q253_q41", "q21_q453"]),
    ];

    const fn new(
        quark_lines: usize,
        signs: &'static str,
        ansatz: (&'static str, &'static str),
        structures: &'static [&'static str],
    ) -> Self {
        Self { quark_lines, signs, ansatz, structures }
    }

    /// The name of its ansatz, and the legs that feed that one's.
    pub(crate) fn ansatz(self) -> (String, Permutation) {
        let legs = Permutation::parse(self.ansatz.1).unwrap_or(Permutation::IDENTITY);
        (format!("{}/{}", PROCESSES[self.quark_lines], self.ansatz.0), legs)
    }

    /// The states of its legs, or those with the opposite helicities.
    pub(crate) fn states(self, is_flipped: bool) -> States {
        let line = |leg: usize| Some(leg / 2).filter(|&line| line < self.quark_lines);
        States::new(from_fn(|leg| State {
            line: line(leg),
            is_plus: (self.signs.as_bytes()[leg] == b'p') != is_flipped,
        }))
    }

    pub(crate) fn class(self) -> Class {
        self.states(false).class()
    }

    pub(crate) fn partials(self) -> impl Iterator<Item = Partial> + Clone {
        self.structures.iter().map(move |&name| Partial { helicities: self, name })
    }
}

impl fmt::Display for Helicities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", PROCESSES[self.quark_lines], self.signs)
    }
}

impl FromStr for Helicities {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        let unknown = || Error::UnknownAmplitude { name: name.to_owned(), known: Self::ALL.iter().join(", ") };
        Self::ALL.into_iter().find(|helicities| helicities.to_string() == name).ok_or_else(unknown)
    }
}

/// A partial amplitude, named like `ggggg/pppmm/tr12_tr345`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Partial {
    pub helicities: Helicities,
    name: &'static str,
}

impl Partial {
    pub fn structure(self) -> Result<Structure> {
        Structure::parse(self.name).ok_or_else(|| Error::Check(format!("{self} names no colour structure")))
    }
}

impl fmt::Display for Partial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.helicities, self.name))
    }
}
