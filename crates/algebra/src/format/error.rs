//! What can be wrong with a file, and where.

use crate::Grading;
use std::{io, path::PathBuf};

/// A file that could not be read.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// The system refused it.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
    /// Its content is wrong.
    #[error("{}:{cause}", path.display())]
    Parse {
        /// The file.
        path: PathBuf,
        /// The place in it and the fault.
        cause: ParseError,
    },
}

/// A fault in a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
#[non_exhaustive]
pub struct ParseError {
    /// The line, counted from 1.
    pub line: usize,
    /// The character in the line, counted from 1.
    pub column: usize,
    /// What is wrong there.
    pub cause: Box<Cause>,
}

/// The kinds of fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The grammar wants something else here.
    #[error("expected {expected}, found {found}")]
    Expected {
        /// What would have been right.
        expected: &'static str,
        /// What stands there.
        found: String,
    },
    /// A name that is neither built in nor defined in the text. [`SPELLINGS`](super::SPELLINGS) is the advice for it.
    #[error("unknown symbol `{0}`")]
    UnknownSymbol(String),
    /// A definition that cannot be applied, and must not be ignored.
    #[error("`{name}` {reason}")]
    Definition {
        /// The name that it defines.
        name: String,
        /// What stands in the way.
        reason: &'static str,
    },
    /// A line such as `('23451', False)`, which adds terms to a sum in one place and functions to a list in another.
    #[error("this is a symmetry as the package antares prints it; write its terms out with `Terms.toSaM()`")]
    AntaresSymmetry,
    /// A comment or string that runs to the end of the text.
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    /// Text that has two readings.
    #[error("ambiguous: {0}")]
    Ambiguous(&'static str),
    /// A sum that is not homogeneous.
    #[error(
        "this term has mass dimension {} and phase weights {:?}, but the first of its sum has {} and {:?}",
        found.dimension, found.weights, first.dimension, first.weights
    )]
    Inhomogeneous {
        /// The grading of the sum's first term.
        first: Grading,
        /// The grading of this one.
        found: Grading,
    },
    /// A denominator that is zero as written.
    #[error("division by zero")]
    DivisionByZero,
    /// A chain whose ends do not suit the number of momenta between them.
    #[error("⟨…⟩ and […] hold an even number of momenta, ⟨…] and […⟩ an odd number")]
    ChainParity,
    /// One of [`limits`](super::limits).
    #[error("too large: the limit is {limit} {what}")]
    Limit {
        /// The largest size that is read.
        limit: usize,
        /// What is counted.
        what: &'static str,
    },
    /// A file from a later release.
    #[error("the file has format {0}, and this release reads up to {max}", max = super::VERSION)]
    Version(String),
    /// A file with nothing in it.
    #[error("there are no {0} in the file")]
    Empty(&'static str),
    /// Two entries of a matrix at one position.
    #[error("this row and column already have an entry, on line {0}")]
    RepeatedEntry(usize),
}

impl Cause {
    pub(super) fn limit(limit: usize, what: &'static str) -> Self {
        Self::Limit { limit, what }
    }

    pub(super) fn unknown_symbol(name: &str) -> Self {
        Self::UnknownSymbol(name.chars().take(80).collect())
    }

    pub(super) fn definition(name: &str, reason: &'static str) -> Self {
        Self::Definition { name: name.chars().take(80).collect(), reason }
    }

    /// `rest` is the text from the fault on; its first word is quoted.
    pub(super) fn expected(expected: &'static str, rest: &str) -> Self {
        let word: String = rest.chars().take_while(|c| !c.is_whitespace()).take(20).collect();
        let found = match (rest.is_empty(), word.is_empty()) {
            (true, _) => "the end".to_owned(),
            (false, true) => "a space".to_owned(),
            (false, false) => format!("`{}`", word.replace(char::is_control, "\u{fffd}")),
        };
        Self::Expected { expected, found }
    }

    /// Places the fault at a byte of `text`.
    pub(super) fn at(self, text: &str, offset: usize) -> ParseError {
        let before = &text[..offset];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        ParseError {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            cause: Box::new(self),
        }
    }
}
