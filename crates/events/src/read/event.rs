//! What a reader finds in a file.

use crate::Point;
use std::fmt;

/// Readers fill this in place: handing it up from call to call slowed the reading of tables measurably.
#[derive(Default)]
pub struct Event {
    /// What the event holds, unless it is a five-parton point.
    pub other: Option<Process>,
    pub point: Point,
    /// The masses that the partons declare.
    pub masses: [f64; 5],
    /// Whether a Les Houches event has the colour tags that a shower needs.
    pub has_colour_flow: bool,
}

/// Particles that are not light partons, by ranges of the PDG code.
const KINDS: [(u32, u32, &str); 9] = [
    (6, 6, "top quarks"),
    (11, 16, "leptons"),
    (22, 22, "photons"),
    (23, 23, "Z bosons"),
    (24, 24, "W bosons"),
    (25, 25, "Higgs bosons"),
    (100, 9999, "hadrons"),
    (1_000_000_000, u32::MAX, "nuclei"),
    (0, u32::MAX, "other particles"),
];

/// The particles of an event, as far as they decide whether it is evaluated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Process {
    pub incoming: usize,
    pub outgoing: usize,
    /// One bit for each of [`KINDS`].
    kinds: u16,
    /// Whether the generator says that the weight is not of the order αs³.
    pub has_other_order: bool,
}

impl Process {
    /// Takes note of an external particle's PDG code.
    pub fn include(&mut self, code: i32) {
        let code = code.unsigned_abs();
        if !matches!(code, 1..=5 | 21) {
            let holds = |&(first, last, _): &_| (first..=last).contains(&code);
            self.kinds |= KINDS.iter().position(holds).map_or(0, |kind| 1 << kind);
        }
    }

    pub fn is_empty(self) -> bool {
        self.incoming + self.outgoing == 0
    }

    /// Takes note of an intermediate particle, unless it is a beam or a generator's own invention.
    pub fn include_resonance(&mut self, code: i32) {
        if matches!(code.unsigned_abs(), 1..=80 | 10_000..1_000_000_000) {
            self.include(code);
        }
    }

    pub fn is_five_parton(self) -> bool {
        (self.incoming, self.outgoing, self.kinds, self.has_other_order) == (2, 3, 0, false)
    }
}

impl fmt::Display for Process {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kinds: Vec<_> =
            (KINDS.iter().enumerate()).filter(|(bit, _)| self.kinds >> bit & 1 == 1).map(|(_, kind)| kind.2).collect();
        write!(f, "{} → {} ", self.incoming, self.outgoing)?;
        match kinds[..] {
            [] if self.has_other_order && (self.incoming, self.outgoing) == (2, 3) => {
                write!(f, "partons at another order than αs³")
            }
            [] => write!(f, "partons"),
            _ => write!(f, "with {}", kinds.join(" and ")),
        }
    }
}
