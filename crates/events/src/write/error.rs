//! Why results cannot be written.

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
    #[error("writing {} would replace another file of this command", .0.display())]
    Overlap(PathBuf),
}

impl WriteError {
    pub(super) fn io(path: &Path, source: io::Error) -> Self {
        let name = if path == "-" { "standard output".to_owned() } else { path.display().to_string() };
        Self::Io { name, source }
    }

    /// Whether the reader of a pipe has merely seen enough, as `head` does.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Io { source, .. } if source.kind() == io::ErrorKind::BrokenPipe)
    }
}
