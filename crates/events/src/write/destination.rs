//! Where results go. A regular file appears whole or not at all, and nothing that others wrote to a stream is lost.

use super::{error::WriteError, place::Place, refill::refill};
use atomic_write_file::AtomicWriteFile;
use flate2::{Compression, write::GzEncoder};
use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    time::Duration,
};

/// An unbuffered output: callers write whole batches, and then [commit](Self::commit).
#[derive(Debug)]
pub struct Destination {
    path: PathBuf,
    target: Target,
    /// Holds the bytes back until the commit, where the target cannot.
    spool: Option<File>,
    /// Where our first byte is.
    origin: u64,
    gzip: Option<GzEncoder<Vec<u8>>>,
    /// Whether the spool is to be compressed at the commit, as its start may change until then.
    is_packed_late: bool,
}

#[derive(Debug)]
enum Target {
    /// A descriptor, a device or a named pipe.
    Stream(File),
    /// A new file, which takes the name at the commit.
    Atomic(AtomicWriteFile),
    /// A file that keeps its old content until the commit fills it.
    Refilled(File),
}

impl Target {
    fn open(path: &Path) -> io::Result<Self> {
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

    fn file(&self) -> &File {
        match self {
            Self::Stream(file) | Self::Refilled(file) => file,
            Self::Atomic(file) => file.as_file(),
        }
    }
}

impl Destination {
    /// Opens a file, a device or a pipe, following links; or standard output for `None` and `-`.
    ///
    /// # Errors
    /// If it cannot be written.
    pub fn create(path: Option<&Path>) -> Result<Self, WriteError> {
        let path = path.unwrap_or(Path::new("-"));
        let target = Target::open(path).map_err(|source| WriteError::io(path, source))?;
        let spool = matches!(target, Target::Refilled(_)).then(spool).transpose()?;
        Ok(Self { path: path.to_owned(), target, spool, origin: 0, gzip: None, is_packed_late: false })
    }

    #[cfg(test)]
    pub(super) fn stream(file: File) -> Self {
        Self {
            path: PathBuf::new(),
            target: Target::Stream(file),
            spool: None,
            origin: 0,
            gzip: None,
            is_packed_late: false,
        }
    }

    /// Compresses with gzip all that is written from now on.
    pub fn compress(&mut self) {
        self.gzip.get_or_insert_with(|| GzEncoder::new(Vec::new(), Compression::default()));
    }

    /// Ends the gzip stream, if there is one.
    pub(super) fn end_compression(&mut self) -> Result<(), WriteError> {
        let Some(gzip) = self.gzip.take() else { return Ok(()) };
        self.write(&gzip.finish().map_err(|source| WriteError::io(&self.path, source))?)
    }

    /// Whether a person would see the bytes.
    pub fn is_terminal(&self) -> bool {
        io::IsTerminal::is_terminal(self.target.file())
    }

    /// Prepares for [`Self::revise_start`]; must come before any writing.
    pub(super) fn make_revisable(&mut self) -> Result<(), WriteError> {
        if self.gzip.take().is_some() {
            (self.spool, self.is_packed_late) = (Some(spool()?), true);
        } else if let Target::Stream(file) = &mut self.target {
            match file.stream_position() {
                Ok(position) if writes_in_place(file) => self.origin = position,
                _ => self.spool = Some(spool()?),
            }
        }
        Ok(())
    }

    /// Appends bytes.
    ///
    /// # Errors
    /// If the system refuses them.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), WriteError> {
        let packed = self.gzip.as_mut().map(|gzip| gzip.write_all(bytes).map(|()| std::mem::take(gzip.get_mut())));
        let packed = packed.transpose().map_err(|source| WriteError::io(&self.path, source))?;
        self.with_file(|file| Patient(file).write_all(packed.as_deref().unwrap_or(bytes)))
    }

    /// Appends the whole of a temporary file.
    pub(super) fn write_file(&mut self, mut file: &File) -> Result<(), WriteError> {
        file.rewind().map_err(WriteError::temporary)?;
        let mut buffer = Vec::new();
        while file.take(1 << 20).read_to_end(&mut buffer).map_err(WriteError::temporary)? > 0 {
            self.write(&buffer)?;
            buffer.clear();
        }
        Ok(())
    }

    /// Overwrites the first bytes that were written.
    pub(super) fn revise_start(&mut self, bytes: &[u8]) -> Result<(), WriteError> {
        self.with_file(|mut file| {
            let end = file.stream_position()?;
            file.seek(SeekFrom::Start(self.origin))?;
            file.write_all(bytes)?;
            file.seek(SeekFrom::Start(end)).map(drop)
        })
    }

    fn with_file(&self, action: impl FnOnce(&File) -> io::Result<()>) -> Result<(), WriteError> {
        match &self.spool {
            Some(spool) => action(spool).map_err(WriteError::temporary),
            None => action(self.target.file()).map_err(|source| WriteError::io(&self.path, source)),
        }
    }

    /// Puts the file in its place. Dropping it instead leaves what was there before.
    ///
    /// # Errors
    /// If the system refuses.
    pub fn commit(mut self) -> Result<(), WriteError> {
        if let Some(plain) = self.spool.take_if(|_| self.is_packed_late) {
            self.spool = Some(spool()?);
            self.compress();
            self.write_file(&plain)?;
        }
        self.end_compression()?;
        let finish = || {
            if let Some(mut spool) = self.spool {
                spool.rewind()?;
                let mut spool = io::BufReader::with_capacity(1 << 20, spool);
                match &self.target {
                    Target::Refilled(file) => refill(file, spool)?,
                    target => io::copy(&mut spool, &mut Patient(target.file())).map(drop)?,
                }
            }
            match self.target {
                Target::Atomic(file) => file.commit(),
                Target::Stream(_) | Target::Refilled(_) => Ok(()),
            }
        };
        finish().map_err(|source| WriteError::io(&self.path, source))
    }

    /// Writes a last text, and commits.
    ///
    /// # Errors
    /// If the system refuses.
    pub fn commit_text(mut self, text: &str) -> Result<(), WriteError> {
        self.write(text.as_bytes())?;
        self.commit()
    }
}

/// Waits for room in a pipe that another program has made non-blocking.
struct Patient<'a>(&'a File);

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

fn spool() -> Result<File, WriteError> {
    tempfile::tempfile().map_err(WriteError::temporary)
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

/// Whether a write after a seek lands where we sought; after `>>` it does not. To a device it makes no difference.
#[cfg(unix)]
fn writes_in_place(file: &File) -> bool {
    use rustix::fs::{OFlags, fcntl_getfl};
    let appends = fcntl_getfl(file).is_ok_and(|flags| flags.contains(OFlags::APPEND));
    let is_regular = file.metadata().is_ok_and(|found| found.is_file());
    !(appends && is_regular)
}

#[cfg(not(unix))]
fn writes_in_place(_: &File) -> bool {
    false
}
