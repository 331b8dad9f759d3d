//! Files and folders, plain or gzip, in whatever encoding an editor gave them.

use super::{ParseError, ReadError, limits, parse_matrix, parse_set};
use crate::{Matrix, SetDefinition};
use flate2::read::MultiGzDecoder;
use std::io::{self, Read};
use std::{fs, path::Path};

const GZIP: &[u8] = b"\x1f\x8b";
/// The first bytes of xz, bzip2, Zstandard and zip files.
const OTHER_COMPRESSIONS: [&[u8]; 4] = [b"\xfd7zXZ", b"BZh91AY", b"\x28\xb5\x2f\xfd", b"PK\x03\x04"];

/// The name that a file gives its set: `mhv` for `mhv.m` and for `mhv.m.gz`.
pub fn stem(path: &Path) -> String {
    let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let path = path.file_stem().filter(|_| is_packed).map_or(path, Path::new);
    path.file_stem().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

/// Reads a file of expressions as a set named after its stem.
pub fn read_set(path: &Path) -> Result<SetDefinition, ReadError> {
    read(path, |text| parse_set(&stem(path), text))
}

/// Reads a matrix.
pub fn read_matrix(path: &Path) -> Result<Matrix, ReadError> {
    read(path, parse_matrix)
}

/// Reads a file, or each file below a folder as a set named like `subfolder/stem`, in order of name.
///
/// Hidden files and those named `README` or `LICENSE` are passed over.
pub fn read_sets(path: &Path) -> Result<Vec<SetDefinition>, ReadError> {
    if !path.is_dir() {
        return Ok(vec![read_set(path)?]);
    }
    let mut sets = Vec::new();
    let entries = walkdir::WalkDir::new(path).follow_links(true).sort_by_file_name().min_depth(1);
    for entry in entries.into_iter().filter_entry(|entry| !is_passed_over(entry.path())) {
        let entry = entry
            .map_err(|error| ReadError::Io { path: error.path().unwrap_or(path).to_owned(), cause: error.into() })?;
        if entry.file_type().is_file() {
            let mut set = read_set(entry.path())?;
            for folder in entry.path().ancestors().skip(1).take(entry.depth() - 1) {
                set.name = format!("{}/{}", folder.file_name().unwrap_or_default().display(), set.name);
            }
            sets.push(set);
        }
    }
    Ok(sets)
}

fn is_passed_over(path: &Path) -> bool {
    let stem = stem(path).to_uppercase();
    stem.starts_with('.') || stem == "README" || stem == "LICENSE"
}

fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, ParseError>) -> Result<T, ReadError> {
    let bytes = read_bytes(path).map_err(|cause| ReadError::Io { path: path.to_owned(), cause })?;
    parse(&decode(bytes)).map_err(|cause| ReadError::Parse { path: path.to_owned(), cause })
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    let stated = file.metadata()?.len();
    let mut bytes = read_within_limit(file, stated)?;
    if bytes.starts_with(GZIP) {
        let damaged =
            |cause: io::Error| io::Error::new(cause.kind(), format!("cannot unpack the gzip stream: {cause}"));
        bytes = read_within_limit(MultiGzDecoder::new(&bytes[..]), 0).map_err(damaged)?;
    }
    if bytes.starts_with(GZIP) || OTHER_COMPRESSIONS.iter().any(|start| bytes.starts_with(start)) {
        let message = "only one layer of gzip is unpacked; unpack this file first";
        return Err(io::Error::new(io::ErrorKind::InvalidData, message));
    }
    Ok(bytes)
}

/// `stated` is the size as far as it is known; a pipe states none.
fn read_within_limit(source: impl Read, stated: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if stated <= limits::FILE_BYTES {
        bytes.reserve_exact(stated as usize);
        source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    }
    if stated.max(bytes.len() as u64) > limits::FILE_BYTES {
        let message = format!("too large: the limit is {} bytes", limits::FILE_BYTES);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}

/// Undecodable bytes become U+FFFD: harmless in a comment, and an error with its place elsewhere.
fn decode(bytes: Vec<u8>) -> String {
    let utf16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&units.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes.as_slice() {
        [0xff, 0xfe, units @ ..] | units @ [1..=0x7f, 0, ..] => utf16(units, u16::from_le_bytes),
        [0xfe, 0xff, units @ ..] | units @ [0, 1..=0x7f, ..] => utf16(units, u16::from_be_bytes),
        _ => String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
    };
    if text.contains('\n') { text } else { text.replace('\r', "\n") }
}
