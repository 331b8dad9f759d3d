//! Writes results so that a file is always either the old one or the whole new one.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Whether a path is a pipe, a device or an open descriptor, which must not be replaced.
pub fn is_stream(path: &Path) -> bool {
    descriptor(path).is_some() || path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// A path, what it links to, what that links to, and so on. The last need not exist.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let in_real_folder = |path: PathBuf| {
        let path = std::path::absolute(&path).unwrap_or(path);
        let real =
            path.parent().zip(path.file_name()).and_then(|(folder, name)| Some(folder.canonicalize().ok()?.join(name)));
        real.unwrap_or(path)
    };
    let next = move |link: &PathBuf| Some(in_real_folder(link.parent()?.join(link.read_link().ok()?)));
    std::iter::successors(Some(in_real_folder(path.to_owned())), next).take(MOST_LINKS)
}

/// The file behind any symbolic links, whether it exists yet or not.
pub fn resolved(path: &Path) -> PathBuf {
    links(path).last().unwrap_or_else(|| path.to_owned())
}

/// The open descriptor that a path such as `/dev/stdout` names. Opened by name, it would get a position of
/// its own, and what the shell writes next would overwrite the result.
#[cfg(unix)]
fn descriptor(path: &Path) -> Option<File> {
    let folder = Path::new("/dev/fd").canonicalize().ok()?;
    let entry = links(path).find(|link| link.parent() == Some(&folder) && link.exists())?;
    let number = entry.file_name()?.to_str()?.parse().ok()?;
    // SAFETY: the system lists the descriptor as open, and it is only duplicated.
    unsafe { std::os::fd::BorrowedFd::borrow_raw(number) }.try_clone_to_owned().ok().map(File::from)
}

#[cfg(not(unix))]
fn descriptor(_: &Path) -> Option<File> {
    None
}

fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    if path.is_symlink() {
        return Err(io::Error::other("its symbolic links form a loop"));
    }
    let create = |name: &Path| File::create_new(name);
    tempfile::Builder::new().make_in(path.parent().unwrap_or(path), create)
}

/// Fails now, and not after hours of work, if the result could not be written.
pub fn check(path: &Path) -> io::Result<()> {
    if is_stream(path) { Ok(()) } else { temporary_beside(&resolved(path)).map(drop) }
}

pub fn write(path: &Path, text: &str) -> io::Result<()> {
    if is_stream(path) {
        return descriptor(path).map_or_else(|| File::create(path), Ok)?.write_all(text.as_bytes());
    }
    let path = resolved(path);
    let mut file = temporary_beside(&path)?;
    file.write_all(text.as_bytes())?;
    if let Ok(old) = path.metadata() {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    Ok(file.persist(path).map(drop)?)
}

/// A reader that has gone away, such as `head`, is no error.
pub fn print(text: &str) -> io::Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
