//! Text that one reader has passed and another has yet to see.

use super::source::{Bytes, temporary_failure};
use std::{
    io::{self, Read, Seek, Write},
    sync::{Arc, Mutex, PoisonError, Weak},
};
use tempfile::SpooledTempFile;

/// A half moves to a temporary file beyond this size, as it does in a long run of skipped events.
const IN_MEMORY: usize = 4 << 20;

/// A queue of bytes in constant memory.
pub struct Backlog(Arc<Mutex<Halves>>);

/// One is read while the other is written, so space is freed even if the queue never runs empty.
struct Halves {
    older: SpooledTempFile,
    newer: SpooledTempFile,
}

impl Backlog {
    pub fn new() -> Self {
        let [older, newer] = [IN_MEMORY; 2].map(SpooledTempFile::new);
        Self(Arc::new(Mutex::new(Halves { older, newer })))
    }

    fn with<T>(&self, action: impl FnOnce(&mut Halves) -> io::Result<T>) -> io::Result<T> {
        action(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)).map_err(temporary_failure)
    }

    pub fn append(&self, bytes: &[u8]) -> io::Result<()> {
        self.with(|halves| halves.newer.write_all(bytes))
    }

    /// The same bytes, which are appended here as they are read.
    pub fn behind(&self, source: Bytes) -> Bytes {
        Box::new(Tee(source, Arc::downgrade(&self.0)))
    }
}

impl Read for Backlog {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with(|halves| match halves.older.read(buffer)? {
            0 if !buffer.is_empty() => {
                halves.older = std::mem::replace(&mut halves.newer, SpooledTempFile::new(IN_MEMORY));
                halves.older.rewind()?;
                halves.older.read(buffer)
            }
            count => Ok(count),
        })
    }
}

/// Keeps nothing once the backlog has no reader left.
struct Tee(Bytes, Weak<Mutex<Halves>>);

impl Read for Tee {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.upgrade().map_or(Ok(()), |halves| Backlog(halves).append(&buffer[..count])).map(|()| count)
    }
}
