//! Colour-ordered helicity amplitudes, and the symmetries that lead from each to an independent one.

use super::tables::AMPLITUDES;
use crate::Error;
use fiveparton_algebra::colour::PROCESSES;
use fiveparton_algebra::{LEGS, Permutation};
use std::{array::from_fn, fmt, str::FromStr};

/// For each process, the order of the legs after charge conjugation, which reverses the colour order.
const REVERSED: [[usize; LEGS]; 3] = [[0, 4, 3, 2, 1], [1, 0, 4, 3, 2], [3, 2, 1, 0, 4]];

/// A colour-ordered helicity amplitude with all legs outgoing, named like `uubggg/mppmp`.
///
/// The process is `ggggg`, `uubggg` or `uubddbg`. Then come the helicities of legs 1 to 5, as `p` or `m`. A quark and
/// its antiquark have opposite ones.
///
/// ```
/// let amplitude: fiveparton::Amplitude = "ggggg/mpmpp".parse()?;
/// assert!("uubggg/ppmpp".parse::<fiveparton::Amplitude>().is_err());
/// # Ok::<(), fiveparton::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Amplitude {
    pub(super) quark_lines: usize,
    pub(super) is_plus: [bool; LEGS],
}

/// An amplitude as ± an independent one of other legs, perhaps with ⟨ij⟩ and \[ji\] exchanged.
#[derive(Clone, Copy)]
pub(super) struct Image {
    pub independent: usize,
    pub legs: Permutation,
    pub is_conjugate: bool,
    pub is_negated: bool,
}

impl Amplitude {
    /// The 32 amplitudes of five gluons, the 16 with one quark line and the 8 with two.
    pub fn all() -> impl Iterator<Item = Self> {
        let all = |quark_lines| {
            (0..1 << LEGS).map(move |bits| Self { quark_lines, is_plus: from_fn(|leg| bits >> leg & 1 == 0) })
        };
        (0..PROCESSES.len()).flat_map(all).filter(|amplitude| amplitude.conserves_helicity())
    }

    fn conserves_helicity(self) -> bool {
        (0..self.quark_lines).all(|line| self.is_plus[2 * line] != self.is_plus[2 * line + 1])
    }

    /// Tries the rotations of gluons, then parity, and then charge conjugation, which brings (−1)⁵.
    pub(super) fn image(self) -> Result<Image, Error> {
        let rotations = if self.quark_lines == 0 { LEGS } else { 1 };
        for (is_negated, is_conjugate) in [(false, false), (false, true), (true, false), (true, true)] {
            for steps in 0..rotations {
                let order = if is_negated { REVERSED[self.quark_lines] } else { from_fn(|leg| leg) };
                let legs = order.map(|leg| (leg + steps) % LEGS);
                let name = Self { is_plus: legs.map(|leg| self.is_plus[leg] != is_conjugate), ..self }.to_string();
                if let Some((independent, legs)) =
                    AMPLITUDES.iter().position(|known| known.name == name).zip(Permutation::new(legs))
                {
                    return Ok(Image { independent, legs, is_conjugate, is_negated });
                }
            }
        }
        Err(Error::UnknownSet { name: format!("lc/{self}") })
    }
}

impl fmt::Display for Amplitude {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let helicities = String::from_iter(self.is_plus.map(|is_plus| if is_plus { 'p' } else { 'm' }));
        f.pad(&format!("{}/{helicities}", PROCESSES[self.quark_lines]))
    }
}

impl FromStr for Amplitude {
    type Err = Error;

    /// Reads a name, in which `+` and `-` may stand for `p` and `m`.
    fn from_str(name: &str) -> Result<Self, Error> {
        let refuse = |allowed| Error::Argument { name: "an amplitude", allowed, given: format!("`{name}`") };
        let (process, helicities) = name.split_once('/').unwrap_or((name, ""));
        let quark_lines = PROCESSES.iter().position(|known| *known == process);
        let quark_lines = quark_lines.ok_or_else(|| refuse("of the process ggggg, uubggg or uubddbg"))?;
        let signs: Option<Vec<_>> =
            helicities.chars().map(|sign| "pm+-".find(sign).map(|place| place % 2 == 0)).collect();
        let is_plus = signs.and_then(|signs| signs.try_into().ok());
        let amplitude = Self {
            quark_lines,
            is_plus: is_plus.ok_or_else(|| refuse("named with five helicities, like ggggg/mpmpp"))?,
        };
        amplitude
            .conserves_helicity()
            .then_some(amplitude)
            .ok_or_else(|| refuse("one whose quarks and their antiquarks have opposite helicities"))
    }
}
