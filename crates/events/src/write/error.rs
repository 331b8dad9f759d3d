//! Why results cannot be written.

use crate::ReadError;
use std::{
    io,
    path::{Path, PathBuf},
};

/// Why results cannot be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The system refused.
    #[error("cannot write {name}: {source}")]
    #[non_exhaustive]
    Io {
        /// The file or stream.
        name: String,
        /// The system's reason.
        source: io::Error,
    },
    /// This output is also an input, or another output.
    #[error("writing {} would replace another file of this command", name_of(.0))]
    Overlap(PathBuf),
    /// Weights were to be added to this input, which has no events to carry them.
    #[error("{0} is not a Les Houches file, nor LHEH5 or HepMC3, so it has no events to add weights to")]
    NotLesHouches(String),
    /// Weights were to be added to this input, but its start has been read already and is gone.
    #[error("weights can be added to {0} only before any of it has been read")]
    AlreadyRead(String),
    /// An event has one of the ids that were chosen for the new weights, as the header does not mention it.
    #[error("{file}, line {line}: the event already has a weight {id}, which the header does not declare")]
    #[non_exhaustive]
    Clash {
        /// The input.
        file: String,
        /// Where the event starts.
        line: u64,
        /// The weight.
        id: String,
    },
    /// A HepMC3 event has more or fewer weights than the others, so the new ones would be read under wrong names.
    #[error("{file}, line {line}: the event has {found} weights; expected {expected}")]
    #[non_exhaustive]
    WeightCount {
        /// The input.
        file: String,
        /// Where the event starts.
        line: u64,
        /// The weights of the event.
        found: usize,
        /// Those that the file names, or else those of its first event.
        expected: usize,
    },
    /// The text that was to be written again could not be had.
    #[error(transparent)]
    Input(#[from] ReadError),
}

fn name_of(path: &Path) -> String {
    if path == "-" { "standard output".to_owned() } else { path.display().to_string() }
}

impl WriteError {
    pub(super) fn io(path: &Path, source: io::Error) -> Self {
        Self::Io { name: name_of(path), source }
    }

    pub(super) fn temporary(source: io::Error) -> Self {
        Self::Io { name: format!("a temporary file in {}", std::env::temp_dir().display()), source }
    }

    /// Whether the reader of a pipe has merely seen enough, as `head` does.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Io { source, .. } if source.kind() == io::ErrorKind::BrokenPipe)
    }
}
