//! An open output.

use crate::{place::Place, refill::refill};
use atomic_write_file::AtomicWriteFile;
use std::{
    fs::File,
    io::{self, BufRead, Cursor, Seek, Write},
    path::Path,
    time::Duration,
};

/// An open output. Dropping it without a [commit](Self::commit) leaves a file as it was.
#[derive(Debug)]
pub enum Target {
    /// A descriptor, a device or a named pipe.
    Stream(File),
    /// A new file, which takes the name at the commit.
    Atomic(AtomicWriteFile),
    /// A file that keeps its old content until the commit fills it. The caller must hold all bytes back until then.
    Refilled(File),
}

impl Target {
    /// Opens a file, a device or a pipe.
    pub fn open(path: &Path) -> io::Result<Self> {
        let path = match Place::of(path)? {
            Place::Descriptor(file) => return Ok(Self::Stream(file)),
            Place::Special(path) => return File::options().append(true).open(path).map(Self::Stream),
            Place::File(path) => path,
        };
        let existing = || File::options().write(true).open(&path).map(Self::Refilled);
        if has_other_names(&path)
            && let Ok(file) = existing()
        {
            return Ok(file);
        }
        match AtomicWriteFile::open(&path) {
            // A folder may refuse new files, and yet hold one that is ours to write.
            Err(error) if error.kind() == io::ErrorKind::PermissionDenied => existing().map_err(|_| error),
            opened => opened.map(Self::Atomic),
        }
    }

    /// What takes the bytes.
    pub fn file(&self) -> &File {
        match self {
            Self::Stream(file) | Self::Refilled(file) => file,
            Self::Atomic(file) => file.as_file(),
        }
    }

    /// Writes the bytes that were held back, if any, and puts the file in its place.
    pub fn commit(self, held_back: Option<impl BufRead + Seek>) -> io::Result<()> {
        if let Some(mut content) = held_back {
            content.rewind()?;
            match &self {
                Self::Refilled(file) => refill(file, content)?,
                target => io::copy(&mut content, &mut Patient(target.file())).map(drop)?,
            }
        }
        match self {
            Self::Atomic(file) => file.commit(),
            Self::Stream(_) | Self::Refilled(_) => Ok(()),
        }
    }
}

/// Writes a whole output at once.
pub fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Target::open(path)?.commit(Some(Cursor::new(bytes)))
}

/// Fails now, and not after hours of work, if an output could not be written. It changes nothing.
pub fn check_writable(path: &Path) -> io::Result<()> {
    // To open and close a named pipe would end its reader.
    if crate::place::is_stream(path) { Ok(()) } else { Target::open(path).map(drop) }
}

/// Waits for room in a pipe that another program has made non-blocking.
pub struct Patient<'a>(pub &'a File);

impl Write for Patient<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.0.write(bytes) {
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => std::thread::sleep(Duration::from_millis(1)),
                outcome => return outcome,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Whether the file has hard links, which a new file would leave with the old content.
#[cfg(unix)]
fn has_other_names(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| std::os::unix::fs::MetadataExt::nlink(&found) > 1)
}

#[cfg(not(unix))]
fn has_other_names(_: &Path) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fs;

    #[test]
    fn a_check_changes_nothing_and_a_write_reaches_every_name() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second] = ["first", "second"].map(|name| folder.path().join(name));
        check_writable(&first).unwrap();
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
        assert!(check_writable(folder.path()).is_err() && check_writable(&first.join("below")).is_err());

        write_whole(&first, b"the old text").unwrap();
        fs::hard_link(&first, &second).unwrap();
        check_writable(&second).unwrap();
        assert_eq!(fs::read(&first).unwrap(), b"the old text");
        write_whole(&second, b"new").unwrap();
        assert_eq!(fs::read(&first).unwrap(), b"new");
    }
}
