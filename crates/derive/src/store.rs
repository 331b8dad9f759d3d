//! Files that are written whole, and files of samples that tell when they are damaged or belong elsewhere.
//!
//! A file of samples is little-endian 64-bit words: the magic word, the format's version, a fingerprint of the
//! calculation, the samples, and a checksum of all that.

use crate::{Error, Point, Prime, Result};
use std::{fs, path::Path};
use xxhash_rust::xxh3::xxh3_64;

const MAGIC: u64 = u64::from_le_bytes(*b"5pderive");
const VERSION: u64 = 1;

/// A random point with its images under relabelling and parity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Orbit {
    pub prime: Prime,
    pub number: usize,
}

impl Orbit {
    /// Its first point. The thread must have entered the prime.
    pub fn point(self) -> Result<Point> {
        Point::random(self.number as u64)
    }
}

pub(crate) const FOREIGN: &str = "it belongs to another point, amplitude, basis of integrals or set of Feynman rules";

/// The words in a file of samples, if there is such a file.
pub(crate) fn read_sealed(path: &Path, fingerprint: impl FnOnce() -> Result<u64>) -> Result<Option<Vec<u64>>> {
    let bytes = match fs::read(path) {
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => return Ok(None),
        bytes => bytes.map_err(Error::at(path))?,
    };
    let refuse = |cause| Err(Error::Cache { path: path.into(), cause });
    let words: Vec<_> = bytes.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect();
    match *words.as_slice() {
        [magic, ..] if magic != MAGIC => refuse("this is no file of samples"),
        [_, version, ..] if version > VERSION => refuse("a later version of the program wrote it"),
        [_, _, stamp, ref body @ .., sum] if sum == xxh3_64(&bytes[..bytes.len() - 8]) => {
            if stamp == fingerprint()? {
                Ok(Some(body.to_vec()))
            } else {
                refuse(FOREIGN)
            }
        }
        _ => refuse("it is damaged or cut short"),
    }
}

pub(crate) fn write_sealed(path: &Path, fingerprint: u64, words: &[u64]) -> Result<()> {
    let mut bytes: Vec<_> =
        [MAGIC, VERSION, fingerprint].iter().chain(words).flat_map(|word| word.to_le_bytes()).collect();
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    write_whole(path, &bytes)
}

/// Writes a file whole or not at all, and makes its folder.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map_err(Error::at(folder))?;
    fiveparton_output::write_whole(path, bytes).map_err(Error::at(path))
}
