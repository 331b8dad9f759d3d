//! What can go wrong in a derivation.

use std::{io, path::PathBuf};

/// The result of a stage.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a stage stopped.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A denominator vanishes at the point.
    #[error("the point lies on a pole of the amplitude or of its reduction: choose a generic one")]
    SingularPoint,
    /// The invariants describe no point that we can use.
    #[error("{0}")]
    InvalidPoint(String),
    /// The name is none of the independent amplitudes.
    #[error("unknown amplitude `{name}`: choose one of {known}")]
    UnknownAmplitude {
        /// The name as it was given.
        name: String,
        /// The names that exist.
        known: String,
    },
    /// One of the calculation's checks on itself does not hold.
    #[error("a check failed: {0}")]
    Check(String),
    /// A file in the cache cannot be used.
    #[error("{}: {cause}. Delete the file, or choose another --cache", path.display())]
    Cache {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// The file of pentagon functions cannot be understood.
    #[error("{}: {cause}", path.display())]
    Functions {
        /// The file.
        path: PathBuf,
        /// What is wrong with it, and where.
        cause: fiveparton_algebra::pentagon::BasisError,
    },
    /// A set of expressions or a matrix cannot be read.
    #[error(transparent)]
    Set(#[from] fiveparton_algebra::format::ReadError),
    /// A file cannot be read or written.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
}

impl Error {
    /// Names the amplitude for which a check failed.
    pub(crate) fn of(self, amplitude: impl std::fmt::Display) -> Self {
        if let Self::Check(cause) = self { Self::Check(format!("{amplitude}: {cause}")) } else { self }
    }

    /// Adds the path to the system's error.
    pub(crate) fn at(path: impl Into<PathBuf>) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { path: path.into(), cause }
    }
}

/// Returns [`Error::Check`] with the message unless the condition holds.
macro_rules! check {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::Check(format!($($message)+)));
        }
    };
}
pub(crate) use check;
