//! What the path of an output means.

use crate::error::Error;
use fiveparton_events::write::{self, Destination};
use std::path::Path;

/// Refuses outputs that would replace an input or each other. Without a path, the `main` one is standard output,
/// which the shell may have sent to an input.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    main: Option<&'a Path>,
    other: Option<&'a Path>,
) -> Result<(), Error> {
    Ok(write::check_distinct(inputs, [main.unwrap_or(Path::new("-"))].into_iter().chain(other))?)
}

/// Opens a file, which is compressed if its name says so; or standard output.
pub fn create(path: Option<&Path>) -> Result<Destination, Error> {
    let mut destination = Destination::create(path)?;
    if path.is_some_and(is_compressed) {
        destination.compress();
    }
    Ok(destination)
}

/// Writes a whole text to a file, or to standard output.
pub fn write_text(path: Option<&Path>, text: &str) -> Result<(), Error> {
    Ok(create(path)?.commit_text(text)?)
}

fn is_compressed(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// A path's extension before any `.gz`, in lower case; or nothing.
pub fn extension(path: Option<&Path>) -> String {
    let unpacked = path.and_then(|path| if is_compressed(path) { path.file_stem().map(Path::new) } else { Some(path) });
    unpacked.and_then(Path::extension).unwrap_or_default().to_string_lossy().to_lowercase()
}
