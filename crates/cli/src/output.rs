//! Small helpers for the paths of outputs.

use crate::error::Error;
use fiveparton_events::write::Destination;
use std::path::Path;

/// Writes a whole text to a file, or to standard output.
pub fn write_text(path: Option<&Path>, text: &str) -> Result<(), Error> {
    Ok(Destination::create(path)?.commit_text(text)?)
}

/// A path's extension in lower case, or nothing.
pub fn extension(path: Option<&Path>) -> String {
    let extension = path.and_then(Path::extension).unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}
