//! Why a file cannot be read, and where.

use std::{fmt, io};

/// The longest line that is read, in bytes.
pub const MAX_LINE: usize = 4 << 20;
/// The most particles that an event may have.
pub const MAX_PARTICLES: usize = 100_000;
/// The largest event that is read, in bytes, with its weights and comments.
pub const MAX_EVENT: usize = 16 << 20;
/// The most text that is held to write an event again, in bytes: its own, and all since the event before it.
pub const MAX_KEPT: usize = 64 << 20;

/// The most columns of a dataset in an HDF5 file.
pub const MAX_COLUMNS: u64 = 100_000;
/// The most bytes of a dataset that are held at a time, and so the largest chunk.
pub const MAX_CHUNK: u64 = 256 << 20;

/// The most brackets that may be open in a list.
pub const MAX_NESTING: usize = 100;
/// The largest array that is read into memory, in bytes.
pub const MAX_FORTRAN_ARRAY: u64 = 4 << 30;

/// Why an event file cannot be read. Its message names the file, the line and the cause.
#[derive(Debug, thiserror::Error)]
pub struct ReadError {
    file: String,
    /// Counted from 1; 0 for the file as a whole.
    line: u64,
    fault: Fault,
}

/// What is wrong with an event file.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("{0}")]
    Io(io::Error),
    #[error("this is {0}")]
    Foreign(&'static str),
    #[error("the file is cut off {0}")]
    CutOff(String),
    #[error("the line is longer than the limit of {} MiB", MAX_LINE >> 20)]
    LineTooLong,
    #[error("the text since the last event is larger than the limit of {} MiB for reweighting", MAX_KEPT >> 20)]
    TooMuchText,
    #[error("expected {expected}, found {found:?}")]
    Expected { expected: &'static str, found: String },
    #[error("the event that starts on line {0} is larger than the limit of {limit} MiB", limit = MAX_EVENT >> 20)]
    EventTooLarge(u64),
    #[error("the event declares {0} particles; the limit is {MAX_PARTICLES}")]
    TooManyParticles(usize),
    #[error("the event declares {declared} particles but lists {listed}")]
    MissingParticles { declared: usize, listed: usize },
    #[error("{0}")]
    LesHouches(#[from] LesHouchesFault),
    #[error("{0}")]
    Lheh5(#[from] Lheh5Fault),
    #[error("{0}")]
    Table(#[from] TableFault),
    #[error("{0}")]
    List(#[from] ListFault),
    #[error("{0}")]
    Array(#[from] ArrayFault),
}

/// How a Les Houches file breaks the standard or our limits.
#[derive(Debug, thiserror::Error)]
pub enum LesHouchesFault {
    #[error("the {what} that opens on line {start} is never closed")]
    Unclosed { what: &'static str, start: u64 },
    #[error("</event> closes no event")]
    Unopened,
    #[error("a particle line needs 13 fields, but this has {0}")]
    ShortParticle(usize),
}

/// How an HDF5 file fails to hold events.
#[derive(Debug, thiserror::Error)]
pub enum Lheh5Fault {
    #[error("the HDF5 file is damaged, or uses what we cannot read: {0}")]
    Damaged(String),
    #[error("this HDF5 file is not LHEH5, as it has no {0}")]
    Missing(String),
    #[error("the dataset {name} {problem}")]
    Dataset { name: String, problem: String },
    #[error("row {row} of the events: {problem}")]
    Event { row: u64, problem: String },
    #[error("{0} cannot be copied, so reweighting would lose it")]
    Uncopiable(String),
}

/// How a file fails to be a table of momenta.
#[derive(Debug, thiserror::Error)]
pub enum TableFault {
    #[error("found neither Les Houches events nor a row of numbers; line {line} starts with {start:?}")]
    NoRows { line: u64, start: String },
    #[error("expected a number in column {column}, found {found:?}")]
    NotANumber { column: usize, found: String },
    #[error("expected a number in column {column}, found {found:?}; if the line is a remark, start it with #")]
    Text { column: usize, found: String },
    #[error(
        "the row has {0} numbers; expected 20 (E px py pz of five partons) or 4 (one momentum a row), with at \
         most a leg's number and a mass beside each momentum; or a header such as `E1 px1 py1 pz1 E2 …` that says which columns to read"
    )]
    UnknownWidth(usize),
    #[error(
        "the header gives momenta by the columns {0}; we need E, px, py and pz, with px = pT cos φ, py = pT sin φ and pz = pT sinh η"
    )]
    Cylindrical(String),
    #[error("the header names {} columns for E, {} for px, {} for py and {} for pz; expected 5 of each", .0[0], .0[1], .0[2], .0[3])]
    Components([usize; 4]),
    #[error("the row has {found} fields; expected {expected}, as above")]
    Width { expected: usize, found: usize },
    #[error("numbers have both `.` and `,`; use one decimal mark and no thousands separators")]
    MixedDecimalMarks,
}

/// How nested lists fail to hold momenta.
#[derive(Debug, thiserror::Error)]
pub enum ListFault {
    #[error("a list has {0} numbers; expected 4 (E px py pz) or 20 (five momenta), or 5 or 25 with masses")]
    UnknownLength(usize),
    #[error("a list has {found} numbers; expected {expected}, as above")]
    Length { expected: usize, found: usize },
    #[error("a list holds {0} momenta, but a point has 5; if it runs over the components first, transpose it")]
    Momenta(usize),
    #[error("a list holds both numbers and lists")]
    Mixed,
    #[error("these numbers are in no list, unlike those above")]
    Loose,
    #[error("`...` stands where NumPy left numbers out; write the array with numpy.save")]
    Abridged,
    #[error("`{0}` does not close the bracket that is open")]
    Unmatched(char),
    #[error("the lists are nested deeper than the limit of {MAX_NESTING}")]
    TooDeep,
}

/// How a NumPy array fails to hold momenta.
#[derive(Debug, thiserror::Error)]
pub enum ArrayFault {
    #[error("the header of the NumPy array is damaged")]
    Header,
    #[error("the array has the type {0}; momenta must be real numbers, such as array.astype(float) gives")]
    Type(String),
    #[error(
        "the array has the shape {0}; expected (points, 5, 4), (points, 20) or (5 × points, 4), with E px py pz \
         along the last axis"
    )]
    Shape(String),
    #[error(
        "an array in Fortran order must be held whole, and this exceeds the limit of {} GiB; save \
         numpy.ascontiguousarray(array)", MAX_FORTRAN_ARRAY >> 30
    )]
    TooLarge,
    #[error("other data follow the array")]
    Trailing,
}

impl ReadError {
    pub(crate) fn new(file: &str, line: u64, fault: Fault) -> Self {
        let file = file.to_owned();
        Self { file, line, fault }
    }

    /// The line at fault, counted from 1, unless the error concerns the file as a whole.
    pub fn line(&self) -> Option<u64> {
        Some(self.line).filter(|&line| line > 0)
    }

    /// The system's error, if the cause is one.
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.fault {
            Fault::Io(error) => Some(error),
            _ => None,
        }
    }

    /// Whether the file merely ends too soon, so that all that came before is sound.
    pub fn is_cut_off(&self) -> bool {
        matches!(self.fault, Fault::CutOff(_))
    }

    /// Whether every reading of the same text would end in it.
    pub(super) fn is_of_content(&self) -> bool {
        !matches!(self.fault, Fault::Io(_) | Fault::TooMuchText)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}: {}", self.file, self.fault),
            line => write!(f, "{}, line {line}: {}", self.file, self.fault),
        }
    }
}

impl Fault {
    pub(super) fn expected(expected: &'static str, found: &[u8]) -> Self {
        let found = excerpt(found);
        Self::Expected { expected, found }
    }
}

impl From<rust_hdf5::Hdf5Error> for Fault {
    fn from(error: rust_hdf5::Hdf5Error) -> Self {
        match error {
            // A wild address also comes as an error of input, or as an invalid argument to the system.
            rust_hdf5::Hdf5Error::Io(error)
                if error.raw_os_error().is_some() && error.kind() != io::ErrorKind::InvalidInput =>
            {
                Self::Io(error)
            }
            error => Lheh5Fault::Damaged(error.to_string()).into(),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::UnexpectedEof => Self::CutOff("in its gzip stream".to_owned()),
            _ => Self::Io(error),
        }
    }
}

/// The start of a piece of the file, short enough for a message.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LENGTH: usize = 48;
    let text = text.trim_ascii();
    let start = String::from_utf8_lossy(&text[..text.len().min(LENGTH)]);
    let ellipsis = if text.len() > LENGTH { "…" } else { "" };
    format!("{start}{ellipsis}")
}
