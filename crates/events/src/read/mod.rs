//! Event files, streamed in constant memory: bytes → lines → five-parton points.

mod arrangement;
mod backlog;
mod census;
mod error;
mod event;
mod format;
mod hepmc;
mod lhe;
pub(crate) mod lheh5;
mod lines;
mod list;
mod npy;
mod number;
mod outline;
mod particles;
mod selection;
mod sequence;
mod source;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod transcript;
mod words;

pub use census::Census;
pub use error::ReadError;
pub use format::EventFormat;
pub use selection::{Selection, Shard, ShardError};
pub use source::Progress;
pub(crate) use {
    error::{Fault, Lheh5Fault, MAX_CHUNK},
    event::Event,
    lhe::attribute,
    outline::{Block, Mark, Tag},
    source::{Encoding, Stored},
    transcript::{Passage, Role, Transcript, marks_of},
};

use crate::{Point, adjust::adjust};
use sequence::Sequence;
use source::{Content, Report};
use std::{collections::VecDeque, io::Read, path::Path};

/// How many events [`Points::has_groups`] looks at.
const LOOK_AHEAD: usize = 1000;

/// How many events of a file on disk are parsed in a row. An evaluation in between would push the parser out of the caches.
const BURST: usize = 128;

/// The five-parton points of a file, in its order. As an iterator, it ends after an error.
pub struct Points {
    events: Sequence,
    /// Events that have been looked at but not returned, each with its turn.
    ahead: VecDeque<Result<(Event, u64), ReadError>>,
    /// How many events are parsed at a time. A pipe's next event may be long in coming, so there it is 1.
    burst: usize,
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
        let (content, is_on_disk) =
            source::open(path.as_ref(), Report(Box::new(report))).map_err(|fault| ReadError::new(&name, 0, fault))?;
        Ok(Self { burst: if is_on_disk { BURST } else { 1 }, ..Self::new(&name, content, selection)? })
    }

    /// Reads any stream of bytes, which messages call `name`.
    ///
    /// # Errors
    /// If its start cannot be read, or is of a kind that is not read.
    pub fn from_reader(name: &str, bytes: impl Read + Send + 'static, selection: Selection) -> Result<Self, ReadError> {
        let content = source::decode(bytes).map_err(|fault| ReadError::new(name, 0, fault))?;
        Self::new(name, content, selection)
    }

    fn new(name: &str, content: Content, selection: Selection) -> Result<Self, ReadError> {
        Ok(Self {
            events: Sequence::new(name, content)?,
            ahead: VecDeque::new(),
            burst: 1,
            selection,
            census: Census::default(),
        })
    }

    /// The next point of the shard, or `None` at the end of the file and after an error.
    ///
    /// # Errors
    /// If the file cannot be read or understood. Momenta that are merely unphysical are no error.
    pub fn read(&mut self) -> Result<Option<Point>, ReadError> {
        loop {
            if self.ahead.is_empty() {
                while self.ahead.len() < self.burst && self.parse_one() {}
            }
            let Some((mut event, turn)) = self.ahead.pop_front().transpose()? else { return Ok(None) };
            match (event.other, self.selection.shard.is_dealt(turn)) {
                (None, true) => {
                    event.point.adjustment = adjust(&mut event.point.momenta, &event.masses, self.selection.strict);
                    self.census.count_point(&event.point);
                    return Ok(Some(event.point));
                }
                (None, false) => self.census.in_other_shards += 1,
                (Some(process), true) => self.census.count_skipped(process),
                (Some(_), false) => {}
            }
        }
    }

    /// Whether any of the next 1,000 events, of any shard, is in an event group. None is consumed.
    ///
    /// This lets a table's header be written before its rows.
    pub fn has_groups(&mut self) -> bool {
        while self.events.may_have_groups() && self.ahead.len() < LOOK_AHEAD && self.parse_one() {}
        self.ahead.iter().flatten().any(|(event, _)| event.point.group.is_some())
    }

    /// Adds the next event or an error to those ahead, unless the file has ended.
    fn parse_one(&mut self) -> bool {
        let mut event = Event::default();
        let Some(turn) = self.events.next(&mut event, &mut self.census.notes).transpose() else { return false };
        self.ahead.push_back(turn.map(|turn| (event, turn)));
        true
    }

    /// The format of the file, unless it has only momenta.
    pub fn format(&self) -> Option<EventFormat> {
        self.events.format()
    }

    pub(crate) fn is_unread(&self) -> bool {
        self.events.is_unread()
    }

    pub(crate) fn shard(&self) -> Shard {
        self.selection.shard
    }

    /// The file, if it is LHEH5.
    pub(crate) fn stored(&self) -> Option<Stored> {
        self.events.stored()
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
