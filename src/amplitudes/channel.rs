//! The partonic channels of three-jet production, and their colour orders.

use crate::Error;
use fiveparton_algebra::{LEGS, Permutation};
use std::{fmt, str::FromStr};

const GLUON: i32 = 21;
const QUARKS: [&str; 5] = ["d", "u", "s", "c", "b"];

/// Other particles that turn up in event files, so that a message can name them.
const OTHERS: [(i32, &[&str], &str); 6] = [
    (6, &["t", "t~"], "a top quark, which is not massless"),
    (11, &["e-", "e+"], "an electron"),
    (22, &["a"], "a photon"),
    (23, &["z"], "a Z boson"),
    (24, &["w+", "w-"], "a W boson"),
    (25, &["h"], "a Higgs boson"),
];

/// Two incoming and three outgoing massless partons, in the order of their momenta.
///
/// ```
/// use fiveparton::Channel;
///
/// assert_eq!("u g > u g g".parse::<Channel>()?, Channel::from_pdg([2, 21, 2, 21, 21])?);
/// assert!("u g > d g g".parse::<Channel>().is_err());
/// # Ok::<(), fiveparton::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Channel([i32; LEGS]);

impl Channel {
    /// The channel with these codes of the Particle Data Group: ±1 to ±5 for quarks, and 21 for a gluon.
    ///
    /// # Errors
    /// [`Error::Process`] for any other particle, or if a flavour is not conserved.
    pub fn from_pdg(codes: [i32; LEGS]) -> Result<Self, Error> {
        let refuse = |cause| Err(Error::Process { process: Self(codes).to_string(), cause });
        if let Some(leg) = codes.iter().position(|&code| code != GLUON && !(1..=5).contains(&code.unsigned_abs())) {
            let other = OTHERS.iter().find(|other| other.0.unsigned_abs() == codes[leg].unsigned_abs());
            return refuse(format!(
                "leg {} is {}",
                leg + 1,
                other.map_or("neither a gluon nor a light quark", |other| other.2)
            ));
        }
        let outgoing = Self(codes).outgoing();
        let count = |code| outgoing.iter().filter(|&&other| other == code).count();
        match (1..).zip(QUARKS).find(|&(code, _)| count(code) != count(-code)) {
            Some((_, name)) => refuse(format!("the flavour {name} is not conserved")),
            None => Ok(Self(codes)),
        }
    }

    /// The codes of its partons, the incoming ones first.
    pub fn pdg(self) -> [i32; LEGS] {
        self.0
    }

    /// The flavours with all legs outgoing, and 0 for a gluon.
    fn outgoing(self) -> [i32; LEGS] {
        std::array::from_fn(|leg| if self.0[leg] == GLUON { 0 } else { self.0[leg] * if leg < 2 { -1 } else { 1 } })
    }

    /// The same for all channels that differ only in the names of their quarks.
    pub(super) fn pattern(self) -> [i32; LEGS] {
        let outgoing = self.outgoing();
        let first = outgoing.into_iter().find(|&code| code != 0).unwrap_or_default();
        outgoing.map(|code| code.signum() * if code.abs() == first.abs() { 1 } else { 2 })
    }

    pub(super) fn quark_lines(self) -> usize {
        self.outgoing().iter().filter(|&&code| code > 0).count()
    }

    /// The orders of the legs that lead in colour, with each quark before its antiquark, and the gluons last.
    /// Gluons alone have the same square in a rotated or a reversed order, so they take one of each ten.
    pub(super) fn colour_orders(self) -> impl Iterator<Item = Permutation> {
        let (outgoing, lines) = (self.outgoing(), self.quark_lines());
        Permutation::all().filter(move |order| {
            let flavour = |place| outgoing[order.apply(place)];
            let has_lines = (0..lines).all(|line| flavour(2 * line) > 0 && flavour(2 * line + 1) == -flavour(2 * line));
            has_lines && (lines > 0 || order.apply(0) == 0 && order.apply(1) < order.apply(LEGS - 1))
        })
    }
}

impl fmt::Display for Channel {
    /// Writes it as MadGraph does.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |code: i32| match QUARKS.get((code.unsigned_abs() as usize).wrapping_sub(1)) {
            Some(quark) => format!("{quark}{}", if code < 0 { "~" } else { "" }),
            None if code == GLUON => "g".to_owned(),
            None => code.to_string(),
        };
        let names = self.0.map(name);
        f.pad(&format!("{} > {}", names[..2].join(" "), names[2..].join(" ")))
    }
}

impl FromStr for Channel {
    type Err = Error;

    /// Reads MadGraph's names or PDG codes, as in `u u~ > g g g` or `2 -2 > 21 21 21`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let refuse = |cause| Error::Process { process: text.trim().to_owned(), cause };
        let code = |word: &str| {
            let name = word.to_lowercase();
            let antiquark = ["~", "bar"].iter().find_map(|mark| name.strip_suffix(mark));
            let quark = (1..).zip(QUARKS).find(|(_, quark)| *quark == antiquark.unwrap_or(&name));
            let quark = quark.map(|(code, _)| if antiquark.is_some() { -code } else { code });
            let other = OTHERS.iter().find(|other| other.1.contains(&&*name)).map(|other| other.0);
            let code = quark.or(other).or((name == "g").then_some(GLUON)).or(name.parse().ok());
            code.ok_or_else(|| {
                refuse(format!("`{word}` is none of g, d, u, s, c, b, an antiquark such as u~, or a PDG code"))
            })
        };
        let side = |text: &str| {
            text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(code).collect::<Result<Vec<_>, _>>()
        };
        let sides = text.replace("->", ">").replace('→', ">").split('>').map(side).collect::<Result<Vec<_>, _>>()?;
        let codes =
            sides.concat().try_into().ok().filter(|_| sides.len() == 1 || sides.len() == 2 && sides[0].len() == 2);
        let codes = codes.ok_or_else(|| {
            refuse("it needs two incoming and three outgoing partons, as in `u g > u g g`".to_owned())
        })?;
        Self::from_pdg(codes)
            .map_err(|error| if let Error::Process { cause, .. } = error { refuse(cause) } else { error })
    }
}
