//! Where results go. A regular file appears whole or not at all, and nothing that others wrote to a stream is lost.
//!
//! That holds for a symbolic link's target too, and by way of `TMPDIR` for a file with hard links or in a folder that
//! takes no new files. `-`, `/dev/fd/N`, a device, a pipe and a redirected standard stream get the bytes as they come.
//! If such a reader leaves, the command still completes its other output.

use super::error::WriteError;
use fiveparton_output::{Clash, Patient, Target};
use flate2::{Compression, write::GzEncoder};
use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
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

/// Refuses outputs that would replace an input or each other, under any name. `-` is a standard stream.
///
/// Call it before opening any file: `/dev/fd/3` could otherwise come to mean that file.
///
/// # Errors
/// [`WriteError::Overlap`], or [`WriteError::Io`] for an output that leads nowhere.
pub fn check_distinct<'a>(
    inputs: impl IntoIterator<Item = &'a Path>,
    outputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), WriteError> {
    fiveparton_output::check_distinct(inputs, outputs).map_err(|clash| match clash {
        Clash::Overlap(output) => WriteError::Overlap(output.to_owned()),
        Clash::Io(output, source) => WriteError::io(output, source),
    })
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
        let held_back = self.spool.map(|spool| io::BufReader::with_capacity(1 << 20, spool));
        self.target.commit(held_back).map_err(|source| WriteError::io(&self.path, source))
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

fn spool() -> Result<File, WriteError> {
    tempfile::tempfile().map_err(WriteError::temporary)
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
