//! All channels of p p → j j j, and the classes of those that have the same values.

use super::channel::{Channel, GLUON, QUARKS};
use crate::Error;
use fiveparton_algebra::LEGS;

const G: i32 = GLUON;
const CLASSES: [[i32; LEGS]; Channel::CLASSES] = [
    [G, G, G, G, G],
    [G, G, 1, -1, G],
    [1, G, 1, G, G],
    [G, 1, 1, G, G],
    [1, -1, G, G, G],
    [1, 2, 1, 2, G],
    [1, -2, 1, -2, G],
    [1, -1, 2, -2, G],
    [1, G, 1, 2, -2],
    [G, 1, 1, 2, -2],
    [1, 1, 1, 1, G],
    [1, -1, 1, -1, G],
    [1, G, 1, 1, -1],
    [G, 1, 1, 1, -1],
];

impl Channel {
    /// The number of classes.
    pub const CLASSES: usize = 14;

    /// The first channel of each class. The others have other names for their quarks, or antiquarks in their place.
    pub fn classes() -> [Self; Self::CLASSES] {
        CLASSES.map(Self::summed)
    }

    /// Each ordered pair of incoming partons with each unordered set of outgoing ones, class after class.
    ///
    /// ```
    /// let channels = fiveparton::Channel::all(5)?;
    /// assert_eq!((channels.len(), channels[0].symmetry(), channels[275].class()), (276, 1.0 / 6.0, Some(13)));
    /// # Ok::<(), fiveparton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Argument`] for more than five flavours of quarks.
    pub fn all(flavours: u32) -> Result<Vec<Self>, Error> {
        Error::check_range("the flavours of the partons", flavours as usize, 0..=QUARKS.len(), "from 0 to 5")?;
        let names = (1..=QUARKS.len() as i32).flat_map(|a| (1..=QUARKS.len() as i32).map(move |b| [a, b]));
        let (mut channels, mut seen) = (Vec::new(), std::collections::HashSet::new());
        for (class, sign) in CLASSES.into_iter().flat_map(|class| [(class, 1), (class, -1)]) {
            for names in names.clone().filter(|[a, b]| a != b) {
                let renamed = |code: i32| sign * code.signum() * names[code.unsigned_abs() as usize - 1];
                let codes = class.map(|code| if code == G { G } else { renamed(code) });
                let mut unordered = codes;
                unordered[2..].sort_unstable();
                if codes.iter().all(|&code| code == G || code.unsigned_abs() <= flavours) && seen.insert(unordered) {
                    channels.push(Self::summed(codes));
                }
            }
        }
        Ok(channels)
    }

    /// The class whose values it has at the same momenta. Every channel of [`Self::all`] has one; with fixed helicities,
    /// or with the outgoing partons in another order, a channel may have none.
    pub fn class(self) -> Option<usize> {
        Self::classes().iter().position(|class| *class == self.representative())
    }

    /// The factor 1/n! for n identical outgoing partons.
    pub fn symmetry(self) -> f64 {
        let [.., a, b, c] = self.pdg();
        match usize::from(a == b) + usize::from(a == c) + usize::from(b == c) {
            0 => 1.0,
            1 => 1.0 / 2.0,
            _ => 1.0 / 6.0,
        }
    }
}
