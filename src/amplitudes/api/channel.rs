//! The partonic channels of three-jet production, and their colour orders.

use crate::Error;
use fiveparton_algebra::{LEGS, Permutation};
use std::fmt;

pub(super) const GLUON: i32 = 21;
pub(super) const QUARKS: [&str; 5] = ["d", "u", "s", "c", "b"];

/// Other particles that turn up in event files, so that a message can name them.
pub(super) const OTHERS: [(i32, &[&str], &str); 6] = [
    (6, &["t", "t~"], "a top quark, which is not massless"),
    (11, &["e-", "e+"], "an electron"),
    (22, &["a"], "a photon"),
    (23, &["z"], "a Z boson"),
    (24, &["w+", "w-"], "a W boson"),
    (25, &["h"], "a Higgs boson"),
];

/// Two incoming and three outgoing massless partons, in the order of their momenta.
///
/// Their helicities are summed, unless [some are fixed](Self::with_helicities).
///
/// ```
/// use fiveparton::Channel;
///
/// assert_eq!("u g > u g g".parse::<Channel>()?, Channel::from_pdg([2, 21, 2, 21, 21])?);
/// assert!("u g > d g g".parse::<Channel>().is_err());
/// # Ok::<(), fiveparton::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Channel {
    codes: [i32; LEGS],
    helicities: [i8; LEGS],
}

/// What a channel takes of two opposite helicity configurations.
#[derive(Clone, Copy)]
pub struct Share {
    /// How many of the two.
    pub weight: f64,
    /// 1 for just the first, −1 for just its opposite, and 0 for both.
    pub asymmetry: f64,
    /// A bit for each leg that has negative helicity in the first, when all are outgoing.
    pub negative: usize,
}

impl Share {
    /// For each of the two that is taken, whether it is the opposite.
    pub fn sides(self) -> impl Iterator<Item = bool> {
        [false, true].into_iter().filter(move |&is_opposite| self.asymmetry != if is_opposite { 1.0 } else { -1.0 })
    }
}

impl Channel {
    /// The channel with these codes of the Particle Data Group: ±1 to ±5 for quarks, and 21 for a gluon.
    /// A gluon may also be 0, as it is for parton densities.
    ///
    /// # Errors
    /// [`Error::Process`] for any other particle, or if a flavour is not conserved.
    pub fn from_pdg(codes: [i32; LEGS]) -> Result<Self, Error> {
        let codes = codes.map(|code| if code == 0 { GLUON } else { code });
        let channel = Self::summed(codes);
        let refuse = |cause| Err(Error::Process { process: channel.to_string(), cause });
        if let Some(leg) = codes.iter().position(|&code| code != GLUON && !(1..=5).contains(&code.unsigned_abs())) {
            let other = OTHERS.iter().find(|other| other.0.unsigned_abs() == codes[leg].unsigned_abs());
            return refuse(format!(
                "leg {} is {}",
                leg + 1,
                other.map_or("neither a gluon nor a light quark", |other| other.2)
            ));
        }
        let outgoing = channel.outgoing();
        let count = |code| outgoing.iter().filter(|&&other| other == code).count();
        match (1..).zip(QUARKS).find(|&(code, _)| count(code) != count(-code)) {
            Some((_, name)) => refuse(format!("the flavour {name} is not conserved")),
            None => Ok(channel),
        }
    }

    pub(super) fn summed(codes: [i32; LEGS]) -> Self {
        Self { codes, helicities: [0; LEGS] }
    }

    /// The codes of its partons, the incoming ones first.
    pub fn pdg(self) -> [i32; LEGS] {
        self.codes
    }

    /// The channel with these physical helicities: 1, −1, or 0 for a parton whose helicities are summed.
    ///
    /// Its Born term is that part of the whole, with the same average, and its corrections are ratios to that part.
    /// Where the tree vanishes, all of them are zero.
    ///
    /// ```
    /// use fiveparton::Channel;
    ///
    /// let channel = "u g > u g g".parse::<Channel>()?.with_helicities([1, -1, 1, 0, 0])?;
    /// assert_eq!(channel, "u{+} g{-} > u{+} g g".parse()?);
    /// # Ok::<(), fiveparton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Argument`] for any other number.
    pub fn with_helicities(self, helicities: [i32; LEGS]) -> Result<Self, Error> {
        match helicities.iter().position(|helicity| !(-1..=1).contains(helicity)) {
            None => Ok(Self { helicities: helicities.map(|helicity| helicity as i8), ..self }),
            Some(leg) => {
                let given = format!("{} for leg {}", helicities[leg], leg + 1);
                Err(Error::Argument { name: "a helicity", allowed: "1, -1, or 0 to sum over both", given })
            }
        }
    }

    /// The helicity of each parton, or 0 if it is summed.
    pub fn helicities(self) -> [i32; LEGS] {
        self.helicities.map(i32::from)
    }

    pub(crate) fn is_polarised(self) -> bool {
        self.helicities != [0; LEGS]
    }

    /// Its share of a configuration with all legs outgoing and of the opposite one, unless it takes neither.
    pub(crate) fn share(self, is_plus: impl Fn(usize) -> bool) -> Option<Share> {
        let physical = |leg: usize| if is_plus(leg) == (leg >= 2) { 1 } else { -1 };
        let [own, opposite] =
            [1, -1].map(|sign| f64::from((0..LEGS).all(|leg| self.helicities[leg] != -sign * physical(leg))));
        let negative = (0..LEGS).map(|leg| usize::from(!is_plus(leg)) << leg).sum();
        (own + opposite > 0.0).then_some(Share { weight: own + opposite, asymmetry: own - opposite, negative })
    }

    pub(crate) fn gluons(self) -> [bool; LEGS] {
        self.codes.map(|code| code == GLUON)
    }

    /// The flavours with all legs outgoing, and 0 for a gluon.
    fn outgoing(self) -> [i32; LEGS] {
        std::array::from_fn(
            |leg| if self.codes[leg] == GLUON { 0 } else { self.codes[leg] * if leg < 2 { -1 } else { 1 } },
        )
    }

    /// The same for all channels that differ only in the names of their quarks, or by charge conjugation: the first
    /// quark is d, and another one u.
    pub(crate) fn representative(self) -> Self {
        let first = self.codes.into_iter().find(|&code| code != GLUON).unwrap_or_default();
        let renamed = |code: i32| first.signum() * code.signum() * if code.abs() == first.abs() { 1 } else { 2 };
        Self { codes: self.codes.map(|code| if code == GLUON { code } else { renamed(code) }), ..self }
    }

    pub(crate) fn has_identical_quarks(self) -> bool {
        self.quark_lines() == 2 && self.representative().codes.iter().all(|code| code.abs() != 2)
    }

    pub(crate) fn quark_lines(self) -> usize {
        self.outgoing().iter().filter(|&&code| code > 0).count()
    }

    /// The orders of the legs that lead in colour, with each quark before its antiquark, and the gluons last.
    /// Gluons alone have the same square in a rotated or a reversed order, so they take one of each ten.
    pub(crate) fn colour_orders(self) -> impl Iterator<Item = Permutation> {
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
        let mark = |helicity: i8| ["{-}", "", "{+}"][(helicity + 1) as usize];
        let names: [_; LEGS] = std::array::from_fn(|leg| name(self.codes[leg]) + mark(self.helicities[leg]));
        f.pad(&format!("{} > {}", names[..2].join(" "), names[2..].join(" ")))
    }
}
