//! The three processes and their eleven independent helicity amplitudes.

use crate::{Error, Fp, Result};
use fiveparton_algebra::LEGS;
use itertools::Itertools;
use std::{array::from_fn, fmt, str::FromStr};

/// The state of an outgoing parton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Helicity {
    /// Positive.
    Plus,
    /// Negative.
    Minus,
    /// A gluon's polarisation replaced by its momentum, for which an amplitude vanishes.
    #[cfg_attr(not(test), expect(dead_code, reason = "only the check of gauge invariance asks for it"))]
    Momentum,
}

/// Five partons in colour order.
///
/// In double-line notation each region between two legs is bounded by a line of colour or of flavour. A leg between
/// two colours is a gluon, and one beside a flavour is a quark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Partons {
    /// For the region before each leg, the number of the quark line that bounds it: 0, 1 or none.
    pub(crate) flavours: [Option<u8>; LEGS],
    /// The state of each leg.
    pub helicities: [Helicity; LEGS],
}

impl Partons {
    /// The same partons, with the first moved to leg `first`.
    pub fn placed_at(self, first: usize) -> Self {
        let source = |leg| (leg + LEGS - first % LEGS) % LEGS;
        Self {
            flavours: from_fn(|leg| self.flavours[source(leg)]),
            helicities: from_fn(|leg| self.helicities[source(leg)]),
        }
    }

    /// The partons with opposite helicities, whose amplitude is this one's with λ and λ̃ exchanged.
    pub fn flipped(self) -> Self {
        let flip = |helicity| match helicity {
            Helicity::Plus => Helicity::Minus,
            Helicity::Minus => Helicity::Plus,
            Helicity::Momentum => Helicity::Momentum,
        };
        Self { helicities: self.helicities.map(flip), ..self }
    }

    /// Whether a leg, counted cyclically, is a quark or an antiquark.
    pub fn is_quark(self, leg: usize) -> bool {
        self.flavours[leg % LEGS].or(self.flavours[(leg + 1) % LEGS]).is_some()
    }

    /// The factor that turns the Feynman rules' tree into that of Parke and Taylor.
    pub(crate) fn normalisation(self) -> Fp {
        Fp::ratio(2, 1 << self.flavours.iter().flatten().count())
    }

    /// The legs that are colour-connected to the next one.
    pub(crate) fn dipoles(self) -> impl Iterator<Item = usize> {
        (0..LEGS).filter(move |leg| self.flavours[(leg + 1) % LEGS].is_none())
    }
}

/// One of the independent amplitudes, named like `ggggg/mpmpp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Amplitude {
    process: &'static str,
    helicities: &'static str,
}

impl Amplitude {
    /// Those of arXiv:2010.14525. All others follow from them by parity, charge conjugation and relabelling.
    pub const ALL: [Self; 11] = [
        Self { process: "ggggg", helicities: "ppppp" },
        Self { process: "ggggg", helicities: "mpppp" },
        Self { process: "ggggg", helicities: "mmppp" },
        Self { process: "ggggg", helicities: "mpmpp" },
        Self { process: "uubggg", helicities: "pmppp" },
        Self { process: "uubggg", helicities: "pmppm" },
        Self { process: "uubggg", helicities: "pmpmp" },
        Self { process: "uubggg", helicities: "pmmpp" },
        Self { process: "uubddbg", helicities: "pmpmp" },
        Self { process: "uubddbg", helicities: "pmmpp" },
        Self { process: "uubddbg", helicities: "pmmpm" },
    ];

    /// `ggggg`, `uubggg` or `uubddbg`.
    pub fn process(self) -> &'static str {
        self.process
    }

    /// The helicities as signs, such as `-+-++`.
    pub fn signs(self) -> String {
        self.helicities.replace('p', "+").replace('m', "-")
    }

    /// Its partons. Legs 1 and 2 are a quark line's ends, and so are legs 3 and 4 if there are two.
    pub(crate) fn partons(self) -> Partons {
        let line = |number, name| self.process.contains(name).then_some(number);
        let helicity =
            |leg: usize| if self.helicities.as_bytes()[leg] == b'p' { Helicity::Plus } else { Helicity::Minus };
        Partons { flavours: [None, line(0, "uub"), None, line(1, "ddb"), None], helicities: from_fn(helicity) }
    }
}

impl fmt::Display for Amplitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.process, self.helicities)
    }
}

impl FromStr for Amplitude {
    type Err = Error;
    fn from_str(name: &str) -> Result<Self> {
        let unknown = || Error::UnknownAmplitude { name: name.to_owned(), known: Self::ALL.iter().join(", ") };
        Self::ALL.into_iter().find(|amplitude| amplitude.to_string() == name).ok_or_else(unknown)
    }
}
