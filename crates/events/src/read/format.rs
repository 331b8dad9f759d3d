//! The formats in which generators write events.

use std::fmt;

/// A format whose events have flavours and weights, unlike the rows of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventFormat {
    /// Les Houches text.
    LesHouches,
    /// Les Houches events in an HDF5 file.
    Lheh5,
    /// The text format of HepMC3.
    HepMc3,
}

impl fmt::Display for EventFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LesHouches => "Les Houches",
            Self::Lheh5 => "LHEH5",
            Self::HepMc3 => "HepMC3",
        })
    }
}
