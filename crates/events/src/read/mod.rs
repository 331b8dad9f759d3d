//! Event files, streamed in constant memory: bytes → lines → five-parton points.

mod census;
mod error;
mod event;
mod lhe;
mod lines;
mod number;
mod selection;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use census::Census;
pub use error::ReadError;
pub use selection::{Selection, Shard, ShardError};
pub use source::Progress;

use crate::Point;
use event::Event;
use lines::Lines;
use std::{io::Read, path::Path};

enum Reader {
    LesHouches(lhe::Reader),
    Table(Box<table::Reader>),
}

/// The five-parton points of a file, in its order. As an iterator, it ends after an error.
pub struct Points {
    name: String,
    lines: Lines,
    reader: Reader,
    selection: Selection,
    next_index: u64,
    failed: bool,
    census: Census,
}

impl Points {
    /// Opens a file, or standard input for `-`.
    ///
    /// # Errors
    /// If the file cannot be opened, or is of a kind that is not read.
    pub fn open(path: impl AsRef<Path>, selection: Selection) -> Result<Self, ReadError> {
        Self::open_with_progress(path, selection, |_| ())
    }

    /// Like [`Self::open`], and calls `report` whenever more of the file has been read.
    ///
    /// # Errors
    /// As for [`Self::open`].
    pub fn open_with_progress(
        path: impl AsRef<Path>,
        selection: Selection,
        report: impl FnMut(Progress) + Send + 'static,
    ) -> Result<Self, ReadError> {
        let name = source::name(path.as_ref());
        match source::open(path.as_ref(), report) {
            Ok(bytes) => Self::from_reader(&name, bytes, selection),
            Err(error) => Err(ReadError::new(&name, 0, error.into())),
        }
    }

    /// Reads any stream of bytes, which messages call `name`.
    ///
    /// # Errors
    /// If its start cannot be read, or is of a kind that is not read.
    pub fn from_reader(name: &str, bytes: impl Read + Send + 'static, selection: Selection) -> Result<Self, ReadError> {
        let text = source::decode(bytes).map_err(|fault| ReadError::new(name, 0, fault))?;
        let mut lines = Lines::new(text);
        let reader = if lhe::recognises(lines.peek()) {
            Reader::LesHouches(lhe::Reader::new(selection.strict))
        } else {
            Reader::Table(Box::default())
        };
        let (name, census) = (name.to_owned(), Census::default());
        Ok(Self { name, lines, reader, selection, next_index: 0, failed: false, census })
    }

    /// The next point of the shard, or `None` at the end of the file and after an error.
    ///
    /// # Errors
    /// If the file cannot be read or understood. Momenta that are merely unphysical are no error.
    pub fn read(&mut self) -> Result<Option<Point>, ReadError> {
        while !self.failed {
            let notes = &mut self.census.notes;
            let event = match &mut self.reader {
                Reader::LesHouches(reader) => reader.read(&mut self.lines, notes),
                Reader::Table(reader) => reader.read(&mut self.lines, notes),
            };
            self.failed = event.is_err();
            let located = |fault| ReadError::new(&self.name, self.lines.number(), fault);
            let Some(event) = event.map_err(located)? else {
                break;
            };
            let index = self.next_index;
            self.next_index += 1;
            let ours = self.selection.shard.is_dealt(index);
            match event {
                Event::FiveParton(point) if ours => {
                    self.census.count_point(&point);
                    return Ok(Some(Point { index, ..point }));
                }
                Event::FiveParton(_) => self.census.in_other_shards += 1,
                Event::Other(process) if ours => self.census.count_skipped(process),
                Event::Other(_) => {}
            }
        }
        Ok(None)
    }

    /// The file's name, for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What has been read so far.
    pub fn census(&self) -> &Census {
        &self.census
    }
}

impl Iterator for Points {
    type Item = Result<Point, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.read().transpose()
    }
}
