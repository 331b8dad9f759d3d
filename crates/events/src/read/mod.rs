//! Event files, streamed in constant memory: bytes → lines → five-parton points.

mod arrangement;
mod census;
mod error;
mod event;
mod lhe;
mod lines;
mod list;
mod npy;
mod number;
mod selection;
mod sequence;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use census::Census;
pub use error::ReadError;
pub use selection::{Selection, Shard, ShardError};
pub use source::Progress;

use crate::{Point, adjust::adjust};
use event::Event;
use sequence::{Numbered, Sequence};
use std::{collections::VecDeque, io::Read, path::Path};

/// How many events [`Points::has_groups`] looks at.
const LOOK_AHEAD: usize = 1000;

/// The five-parton points of a file, in its order. As an iterator, it ends after an error.
pub struct Points {
    events: Sequence,
    ahead: VecDeque<Result<Numbered, ReadError>>,
    selection: Selection,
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
        let content = source::decode(bytes).map_err(|fault| ReadError::new(name, 0, fault))?;
        Ok(Self { events: Sequence::new(name, content), ahead: VecDeque::new(), selection, census: Census::default() })
    }

    /// The next point of the shard, or `None` at the end of the file and after an error.
    ///
    /// # Errors
    /// If the file cannot be read or understood. Momenta that are merely unphysical are no error.
    pub fn read(&mut self) -> Result<Option<Point>, ReadError> {
        while let Some(next) = self.ahead.pop_front().or_else(|| self.events.next(&mut self.census.notes)) {
            let Numbered { event, index, group, turn } = next?;
            let ours = self.selection.shard.is_dealt(turn);
            match event {
                Event::FiveParton(mut point, masses) if ours => {
                    (point.index, point.group) = (index, group);
                    point.adjustment = adjust(&mut point.momenta, &masses, self.selection.strict);
                    self.census.count_point(&point);
                    return Ok(Some(point));
                }
                Event::FiveParton(..) => self.census.in_other_shards += 1,
                Event::Other(process) if ours => self.census.count_skipped(process),
                Event::Other(_) => {}
            }
        }
        Ok(None)
    }

    /// Whether any of the next 1,000 events, of any shard, is in an event group. None is consumed.
    ///
    /// This lets a table's header be written before its rows.
    pub fn has_groups(&mut self) -> bool {
        if self.events.may_have_groups() {
            let wanted = LOOK_AHEAD - self.ahead.len();
            self.ahead.extend(std::iter::from_fn(|| self.events.next(&mut self.census.notes)).take(wanted));
        }
        self.ahead.iter().flatten().any(|event| event.group.is_some())
    }

    /// The file's name, for messages.
    pub fn name(&self) -> &str {
        &self.events.name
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
