//! Partons in a planar order, and the eleven independent helicity amplitudes of leading colour.

use crate::{Error, Fp, Result};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::colour::{Routing, quark_lines};
use itertools::{Itertools, iproduct};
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

/// The quark lines that have a face of a planar diagram on their left, one bit each.
///
/// A line between two faces is a gluon if they have the same flavours, and a quark if they differ in one.
pub(crate) type Flavours = u8;

/// The bit of a closed quark line, after those of the open ones.
pub(crate) const CLOSED_LINE: Flavours = 1 << 2;

/// The number of the quark line between two faces, if there is one.
pub(crate) fn quark_between(left: Flavours, right: Flavours) -> Option<u8> {
    (left ^ right).is_power_of_two().then(|| (left ^ right).trailing_zeros() as u8)
}

/// A vertex of a quark and a gluon. Its lines count clockwise, and line k divides face k from the next.
pub(crate) struct QuarkVertex {
    pub quark: u8,
    pub from: usize,
    pub to: usize,
    pub gluon: usize,
    /// Whether the gluon is on the quark's left. Like that of three gluons, the vertex then changes sign.
    pub is_mirrored: bool,
}

impl QuarkVertex {
    pub fn among(faces: [Flavours; 3]) -> Option<Self> {
        let gluon = (0..3).find(|&line| faces[line] == faces[(line + 1) % 3])?;
        let (next, last) = ((gluon + 1) % 3, (gluon + 2) % 3);
        let is_mirrored = faces[last] < faces[gluon];
        let (from, to) = if is_mirrored { (last, next) } else { (next, last) };
        Some(Self { quark: quark_between(faces[gluon], faces[last])?, from, to, gluon, is_mirrored })
    }
}

/// The flavours of the region before each place, given the places of each line's quark and antiquark.
pub(crate) fn flavours(lines: &[[usize; 2]]) -> [Flavours; LEGS] {
    let is_left = |region: usize, [quark, antiquark]: [usize; 2]| {
        (region + LEGS - quark - 1) % LEGS < (antiquark + LEGS - quark) % LEGS
    };
    from_fn(|region| (0..).zip(lines).map(|(line, &ends)| Flavours::from(is_left(region, ends)) << line).sum())
}

/// All places for one loop among regions of these flavours, each with the flavours of its part of the diagram.
pub(crate) fn routings(regions: [Flavours; LEGS]) -> impl Iterator<Item = (Routing, Flavours)> {
    iproduct!([false, true], regions.into_iter().unique().collect_vec())
        .map(move |(is_closed, part)| (Routing { regions: regions.map(|own| own == part), is_closed }, part))
}

/// Five partons in colour order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Partons {
    /// Those of the region before each leg.
    pub(crate) flavours: [Flavours; LEGS],
    /// The state of each leg.
    pub helicities: [Helicity; LEGS],
}

impl Partons {
    /// Those of a process such as `uubggg`, with helicities such as `pmpmp`.
    pub(crate) fn named(process: &str, helicities: &str) -> Self {
        let helicity = |leg: usize| if helicities.as_bytes()[leg] == b'p' { Helicity::Plus } else { Helicity::Minus };
        Self { flavours: flavours(&quark_lines(process)), helicities: from_fn(helicity) }
    }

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
        self.flavours[leg % LEGS] != self.flavours[(leg + 1) % LEGS]
    }

    /// The factor that turns the Feynman rules' tree into that of Parke and Taylor.
    pub(crate) fn normalisation(self) -> Fp {
        Fp::ratio(2, 1 << ((0..LEGS).filter(|&leg| self.is_quark(leg)).count() / 2))
    }

    /// The legs that are colour-connected to the next one at leading colour.
    pub(crate) fn dipoles(self) -> impl Iterator<Item = usize> {
        (0..LEGS).filter(move |leg| self.flavours[(leg + 1) % LEGS] == 0)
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

    /// Its partons. Legs 1 and 2 are a quark line's ends, and so are legs 3 and 4 if there are two.
    pub(crate) fn partons(self) -> Partons {
        Partons::named(self.process, self.helicities)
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
