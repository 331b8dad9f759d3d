//! Why a call failed. A bad point is no failure: it gets a [`Status`](crate::Status).

use crate::runtime::{InstructionSet, Refusal};
use std::{ops::RangeInclusive, path::PathBuf};

/// Why a call failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No built-in set has this name.
    #[error("there is no built-in set `{name}`; the sets are {}", crate::builtin::overview())]
    #[non_exhaustive]
    UnknownSet {
        /// The name that was asked for.
        name: String,
    },
    /// A file could not be opened or read.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: std::io::Error,
    },
    /// A text of expressions, or a matrix, is wrong.
    #[error("{origin}:{line}:{column}: {cause}")]
    #[non_exhaustive]
    Syntax {
        /// The path of the file, or the name given to the text.
        origin: String,
        /// The line, counted from 1.
        line: usize,
        /// The character in the line, counted from 1.
        column: usize,
        /// What is wrong there.
        cause: String,
    },
    /// A set cannot be evaluated, or does not fit its matrix.
    #[error("{set}: {cause}")]
    #[non_exhaustive]
    Definition {
        /// The name of the set or the matrix.
        set: String,
        /// What is wrong with it.
        cause: String,
    },
    /// An argument is outside its range.
    #[error("{name} must be {allowed}, not {given}")]
    #[non_exhaustive]
    Argument {
        /// The argument.
        name: &'static str,
        /// What it may be.
        allowed: &'static str,
        /// What it was.
        given: String,
    },
    /// The partons are no channel of massless QCD with five legs.
    #[error("`{process}` is no five-parton process of massless QCD: {cause}")]
    #[non_exhaustive]
    Process {
        /// The process as it was given.
        process: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A buffer is too short.
    #[error("the buffer `{name}` holds {given} entries, but {needed} are needed")]
    #[non_exhaustive]
    ShortBuffer {
        /// The argument.
        name: &'static str,
        /// The length that the call needs.
        needed: usize,
        /// Its length.
        given: usize,
    },
    /// This CPU lacks the instruction set that was asked for.
    #[error("this CPU does not have the instruction set {0}")]
    MissingInstructions(InstructionSet),
    /// Quad precision was forced on a platform without it.
    #[error("quad precision needs libquadmath, which this platform lacks; double-double is available")]
    MissingQuad,
    /// The system refused to start the threads.
    #[error("the threads could not be started: {0}")]
    Threads(String),
    /// The GPU could not be used.
    #[error(transparent)]
    Cuda(#[from] crate::CudaError),
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::UnknownInstructions(name) => Self::Argument {
                name: InstructionSet::VARIABLE,
                allowed: "avx512, avx2, neon or portable",
                given: format!("`{}`", name.display()),
            },
            Refusal::MissingInstructions(instructions) => Self::MissingInstructions(instructions),
            Refusal::Threads(cause) => Self::Threads(cause.to_string()),
        }
    }
}

impl Error {
    /// Refuses an argument outside its range, which `allowed` puts in words.
    pub(crate) fn check_range(
        name: &'static str,
        given: usize,
        range: RangeInclusive<usize>,
        allowed: &'static str,
    ) -> Result<(), Self> {
        range.contains(&given).then_some(()).ok_or_else(|| Self::Argument { name, allowed, given: given.to_string() })
    }

    pub(crate) fn check_threads(threads: usize) -> Result<(), Self> {
        Self::check_range("threads", threads, 1..=1024, "from 1 to 1024")
    }

    pub(crate) fn syntax(origin: &str, fault: fiveparton_algebra::format::ParseError) -> Self {
        use fiveparton_algebra::format::{Cause, SPELLINGS};
        let cause = match *fault.cause {
            cause @ Cause::UnknownSymbol(_) => format!("{cause}\nnote: {SPELLINGS}"),
            cause => cause.to_string(),
        };
        Self::Syntax { origin: origin.to_owned(), line: fault.line, column: fault.column, cause }
    }

    pub(crate) fn read(error: fiveparton_algebra::format::ReadError) -> Self {
        use fiveparton_algebra::format::ReadError;
        match error {
            ReadError::Io { path, cause } => Self::Io { path, cause },
            ReadError::Parse { path, cause } => Self::syntax(&path.to_string_lossy(), cause),
        }
    }

    /// The first `needed` entries of a buffer.
    pub(crate) fn fit<'a, T>(name: &'static str, buffer: &'a mut [T], needed: usize) -> Result<&'a mut [T], Self> {
        let given = buffer.len();
        buffer.get_mut(..needed).ok_or(Self::ShortBuffer { name, needed, given })
    }
}
