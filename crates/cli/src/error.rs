//! Everything that ends a command early, or leaves out a point.

use fiveparton_events::{Points, ReadError, write::WriteError};
use std::{ffi::OsString, io};

/// The exit code for wrong usage.
pub const WRONG_USAGE: u8 = 2;

/// Why a command failed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Library(#[from] fiveparton::Error),
    #[error(transparent)]
    Input(#[from] ReadError),
    #[error(transparent)]
    Output(#[from] WriteError),
    #[error(transparent)]
    Study(#[from] fiveparton_stability::Error),
    #[error("cannot start {wanted} threads, only {started}: {cause}; give fewer with --threads")]
    Threads { wanted: usize, started: usize, cause: io::Error },
    #[error("cannot draw the plot: {0}")]
    Plot(String),
    #[error("there is no set {name:?}; {advice}")]
    UnknownSet { name: String, advice: String },
    #[error("FIVEPARTON_INSTRUCTIONS is {0:?}, which is no instruction set")]
    UnknownInstructions(OsString),
    #[error("two sets are called {0:?}; a set is named after its file's stem, so rename one file")]
    DuplicateSet(String),
    #[error("the set {0:?} is not a list of expressions, which this command needs")]
    NoDefinition(String),
    #[error("the expressions of the set {set:?} cannot be converted: {cause}")]
    Expressions { set: String, cause: fiveparton_algebra::format::ParseError },
    #[error("{file} holds no usable point: {reason}")]
    NoPoint { file: String, reason: String },
    #[error("{place}: --strict refuses events with massive partons, {count} in all")]
    Massive { place: String, count: u64 },
}

impl Error {
    /// The error for a file that was read to its end and gave no values.
    pub fn no_point(points: &Points) -> Self {
        let census = points.census();
        let reason = match (census.points, census.skipped()) {
            (0, None) => "it has no events or rows".to_owned(),
            (0, Some(other)) => format!("we need 2 → 3 light partons, but it has {other}"),
            (count, _) => format!("each of its points is invalid or singular, {count} in all"),
        };
        let file = points.name().to_owned();
        Self::NoPoint { file, reason }
    }

    /// Advice to print below the message.
    pub fn note(&self) -> Option<&'static str> {
        matches!(self, Self::UnknownInstructions(_)).then_some("the names are avx512, avx2, neon and portable")
    }

    /// Whether our reader has merely seen enough, as `head` does.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if error.is_closed_pipe())
    }

    /// 1, unless the usage was wrong.
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Usage(_) | Self::UnknownInstructions(_) | Self::Output(WriteError::Overlap(_)) => WRONG_USAGE,
            _ => 1,
        }
    }
}

/// Why a point with sound momenta was not evaluated.
#[derive(Clone, Debug)]
pub struct Objection {
    /// What such points share, as in "2 invalid points with an impossible scale". Each kind gets one warning.
    pub kind: &'static str,
    pub cause: String,
}
