//! From a path to plain text, an array or an HDF5 file. Compression and encoding are known by content, never by name.

use super::error::Fault;
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;
use std::{
    fs::File,
    io::{self, Cursor, Read, Write},
    path::{Path, PathBuf},
    sync::Arc,
};
use tempfile::{NamedTempFile, TempPath};

pub type Bytes = Box<dyn Read + Send>;

/// What a file holds, once it is unpacked.
pub enum Content {
    Text(Bytes, Encoding),
    Array(Bytes),
    Hdf5(Stored, Option<Report>),
}

/// A file that can be read in any order, and more than once.
#[derive(Clone)]
pub enum Stored {
    InPlace(PathBuf),
    /// The copy of a pipe, or of what was compressed.
    Temporary(Arc<TempPath>),
}

impl Stored {
    fn copy_of(mut bytes: Bytes) -> Result<Self, Fault> {
        let mut copy = NamedTempFile::new().map_err(temporary_failure)?;
        let mut buffer = vec![0; 1 << 16];
        loop {
            match bytes.read(&mut buffer) {
                Ok(0) => return Ok(Self::Temporary(Arc::new(copy.into_temp_path()))),
                Ok(count) => copy.write_all(&buffer[..count]).map_err(temporary_failure)?,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }

    pub fn path(&self) -> &Path {
        match self {
            Self::InPlace(path) => path,
            Self::Temporary(path) => path,
        }
    }
}

/// Says that the trouble is not with the input itself.
pub fn temporary_failure(error: io::Error) -> io::Error {
    let folder = std::env::temp_dir();
    io::Error::other(format!("cannot keep it in a temporary file in {}: {error}", folder.display()))
}

/// How a file spells its text.
#[derive(Clone, Copy, Default)]
pub struct Encoding {
    /// The byte-order mark with which it starts.
    pub mark: &'static [u8],
    /// The bytes of a unit, if it is UTF-16.
    pub utf16: Option<fn(u16) -> [u8; 2]>,
}

pub const NUMPY: &[u8] = b"\x93NUMPY";
const HDF5: &[u8] = b"\x89HDF\r\n\x1a\n";
const GZIP: &[u8] = b"\x1f\x8b";

/// Files that users mistake for ours, by their first bytes.
#[rustfmt::skip]
const FOREIGN: [(&[u8], &str); 8] = [
    (GZIP, "compressed twice; unpack it once with gunzip"),
    (b"\xfd7zXZ", "an xz file; use `xzcat FILE | fiveparton eval -`"),
    (b"BZh", "a bzip2 file; use `bzcat FILE | fiveparton eval -`"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file; use `zstdcat FILE | fiveparton eval -`"),
    (b"PK\x03\x04", "a zip archive, an .npz file or a spreadsheet; unpack it, or save it as CSV or with numpy.save"),
    (b"root\0", "a ROOT file; convert it to Les Houches text or a table"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() }
}

/// How much of a file has been read, in bytes before any unpacking.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The bytes so far.
    pub read: u64,
    /// The size of the file; a pipe has none.
    pub total: Option<u64>,
}

/// Whom to tell of progress.
pub struct Report(pub Box<dyn FnMut(Progress) + Send>);

impl Report {
    /// For a file that is not read from its first byte to its last.
    pub fn fraction(&mut self, fraction: f64, total: u64) {
        (self.0)(Progress { read: (fraction * total as f64) as u64, total: Some(total) });
    }
}

struct Reporting {
    bytes: Bytes,
    progress: Progress,
    report: Report,
}

impl Read for Reporting {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.progress.read += count as u64;
        (self.report.0)(self.progress);
        Ok(count)
    }
}

/// The content, and whether it is that of a file on disk.
pub fn open(path: &Path, report: Report) -> Result<(Content, bool), Fault> {
    let (bytes, total): (Bytes, _) = if is_standard_input(path) {
        (Box::new(io::stdin()), None)
    } else {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        (Box::new(file), metadata.is_file().then_some(metadata.len()))
    };
    let (start, rest) = split_start(bytes)?;
    if start.starts_with(HDF5) && total.is_some() {
        return Ok((Content::Hdf5(Stored::InPlace(path.to_owned()), Some(report)), true));
    }
    let reporting = Reporting { bytes: join(start, rest), progress: Progress { read: 0, total }, report };
    Ok((decode(reporting)?, total.is_some()))
}

/// Unpacks gzip, and tells text from binary data.
pub fn decode(bytes: impl Read + Send + 'static) -> Result<Content, Fault> {
    let (mut start, mut rest) = split_start(Box::new(bytes))?;
    if start.starts_with(GZIP) {
        (start, rest) = split_start(Box::new(MultiGzDecoder::new(join(start, rest))))?;
    }
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(Fault::Foreign(what));
    }
    if start.starts_with(HDF5) {
        return Ok(Content::Hdf5(Stored::copy_of(join(start, rest))?, None));
    }
    if start.starts_with(NUMPY) { Ok(Content::Array(join(start, rest))) } else { text(start, rest) }
}

/// Turns UTF-16 into UTF-8 and drops a byte-order mark. Other bytes pass as they are: numbers are
/// ASCII in every code page.
fn text(mut start: Vec<u8>, rest: Bytes) -> Result<Content, Fault> {
    let marks: [&[u8]; 3] = [b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"];
    let mark = marks.into_iter().find(|mark| start.starts_with(mark)).unwrap_or_default();
    let plain = |start, rest| Ok(Content::Text(join(start, rest), Encoding { mark, utf16: None }));
    let unit = match start[..] {
        [0xff, 0xfe, ..] | [1..128, 0, 1..128, 0, ..] => u16::to_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..128, 0, 1..128, ..] => u16::to_be_bytes,
        [0xef, 0xbb, 0xbf, ..] => return plain(start.split_off(3), rest),
        _ if start.contains(&0) => return Err(Fault::Foreign("binary data, not text")),
        _ => return plain(start, rest),
    };
    let utf16 = join([&unit(0xfeff), &start[mark.len()..]].concat(), rest);
    let decoder = DecodeReaderBytesBuilder::new().strip_bom(true).build(utf16);
    Ok(Content::Text(Box::new(decoder), Encoding { mark, utf16: Some(unit) }))
}

fn split_start(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(16).read_to_end(&mut start)?;
    Ok((start, bytes))
}

fn join(start: Vec<u8>, rest: Bytes) -> Bytes {
    Box::new(Cursor::new(start).chain(rest))
}
