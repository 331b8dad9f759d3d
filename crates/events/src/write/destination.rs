//! Where results go. A regular file appears whole or not at all.

use super::error::WriteError;
use atomic_write_file::AtomicWriteFile;
use std::{
    fs::{self, File},
    io::{self, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

/// An unbuffered output: callers write whole batches.
pub struct Destination {
    name: String,
    target: Target,
    /// Holds the bytes back when they must be revised and the target cannot seek.
    spool: Option<File>,
    /// Where our first byte is.
    origin: u64,
}

enum Target {
    /// Standard output, a device or a named pipe.
    Stream(File),
    Atomic(AtomicWriteFile),
}

impl Target {
    fn open(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path else {
            return standard_output().map(Self::Stream);
        };
        // /dev/stdout may lead to a regular file, but that one belongs to the shell.
        let is_descriptor = path == "/dev/stdout" || path.starts_with("/dev/fd");
        match fs::metadata(path) {
            Ok(found) if !found.is_file() => File::options().write(true).open(path).map(Self::Stream),
            Ok(_) if is_descriptor => File::options().append(true).open(path).map(Self::Stream),
            _ => AtomicWriteFile::open(resolved(path)).map(Self::Atomic),
        }
    }

    fn file(&self) -> &File {
        match self {
            Self::Stream(file) => file,
            Self::Atomic(file) => file.as_file(),
        }
    }
}

impl Destination {
    /// Opens a file, or standard output for `None` and `-`.
    pub fn create(path: Option<&Path>) -> Result<Self, WriteError> {
        let path = path.filter(|&path| path != "-");
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        match Target::open(path) {
            Ok(target) => Ok(Self { name, target, spool: None, origin: 0 }),
            Err(source) => Err(WriteError::Io { name, source }),
        }
    }

    /// Whether a person would see the bytes.
    pub fn is_terminal(&self) -> bool {
        io::IsTerminal::is_terminal(self.target.file())
    }

    /// Prepares for [`Self::revise_start`]; must come before any writing.
    pub(super) fn make_revisable(&mut self) -> Result<(), WriteError> {
        match self.target.file().stream_position() {
            Ok(position) if writes_in_place(&self.target) => self.origin = position,
            _ => self.spool = Some(tempfile::tempfile().map_err(spool_failure)?),
        }
        Ok(())
    }

    /// Appends bytes.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), WriteError> {
        self.with_file(|mut file| file.write_all(bytes))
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
            Some(spool) => action(spool).map_err(spool_failure),
            None => action(self.target.file()).map_err(|source| WriteError::Io { name: self.name.clone(), source }),
        }
    }

    /// Puts the file in its place. Dropping it instead leaves what was there before.
    pub fn commit(self) -> Result<(), WriteError> {
        let finish = || {
            if let Some(mut spool) = self.spool {
                spool.rewind()?;
                io::copy(&mut spool, &mut self.target.file())?;
            }
            match self.target {
                Target::Stream(_) => Ok(()),
                Target::Atomic(file) => file.commit(),
            }
        };
        let name = self.name;
        finish().map_err(|source| WriteError::Io { name, source })
    }

    /// Writes a last text, and commits.
    pub fn commit_text(mut self, text: &str) -> Result<(), WriteError> {
        self.write(text.as_bytes())?;
        self.commit()
    }
}

fn spool_failure(source: io::Error) -> WriteError {
    let name = format!("a temporary file in {}", std::env::temp_dir().display());
    WriteError::Io { name, source }
}

/// The path without links, so that we replace a link's target and not the link.
fn resolved(path: &Path) -> PathBuf {
    let through_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    let found = path.canonicalize().ok().or_else(through_folder);
    found.unwrap_or_else(|| path.to_owned())
}

/// Refuses outputs that would replace an input or each other.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), WriteError> {
    let mut taken: Vec<_> = inputs.into_iter().map(resolved).collect();
    for output in outputs {
        let is_stream = output == "-" || fs::metadata(output).is_ok_and(|found| !found.is_file());
        if !is_stream && taken.contains(&resolved(output)) {
            return Err(WriteError::Overlap(output.to_owned()));
        }
        taken.push(resolved(output));
    }
    Ok(())
}

/// Standard output as a file, since `io::Stdout` searches all it writes for line ends.
fn standard_output() -> io::Result<File> {
    #[cfg(unix)]
    let handle = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    handle.map(File::from)
}

/// Whether a write after a seek lands where we sought; after `>>` it does not.
fn writes_in_place(target: &Target) -> bool {
    match target {
        Target::Atomic(_) => true,
        #[cfg(unix)]
        Target::Stream(file) => {
            use rustix::fs::{OFlags, fcntl_getfl};
            fcntl_getfl(file).is_ok_and(|flags| !flags.contains(OFlags::APPEND))
        }
        #[cfg(not(unix))]
        Target::Stream(_) => false,
    }
}
