//! Colour-ordered helicity amplitudes and their names.

use crate::Error;
use fiveparton_algebra::{LEGS, colour::PROCESSES};
use std::{array::from_fn, fmt, str::FromStr};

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
    pub(crate) quark_lines: usize,
    pub(crate) is_plus: [bool; LEGS],
}

impl Amplitude {
    /// The 32 amplitudes of five gluons, the 16 with one quark line and the 8 with two.
    pub fn all() -> impl Iterator<Item = Self> {
        let all = |quark_lines| {
            (0..1 << LEGS).map(move |bits| Self { quark_lines, is_plus: from_fn(|leg| bits >> leg & 1 == 0) })
        };
        (0..PROCESSES.len()).flat_map(all).filter(|amplitude| amplitude.conserves_helicity())
    }

    pub(crate) fn conserves_helicity(self) -> bool {
        (0..self.quark_lines).all(|line| self.is_plus[2 * line] != self.is_plus[2 * line + 1])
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
