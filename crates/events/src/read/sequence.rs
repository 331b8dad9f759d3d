//! The events of a file of any format, numbered and grouped.

use super::{
    error::ReadError,
    event::Event,
    lhe,
    lines::Lines,
    list, npy,
    source::{Content, Encoding},
    table,
};

enum Reader {
    LesHouches(Lines, lhe::Reader),
    Table(Lines, Box<table::Reader>),
    List(Lines, list::Reader),
    Array(npy::Reader),
}

pub struct Sequence {
    pub name: String,
    pub encoding: Encoding,
    reader: Reader,
    count: u64,
    turns: u64,
    /// The reader's number for the last event's group, and the index of that group's first event.
    group: Option<(u64, u64)>,
    ended: bool,
}

impl Sequence {
    /// Chooses the reader by the start of the content.
    pub fn new(name: &str, content: Content) -> Self {
        let mut encoding = Encoding::default();
        let reader = match content {
            Content::Array(bytes) => Reader::Array(npy::Reader::new(bytes)),
            Content::Text(text, spelling) => {
                encoding = spelling;
                let mut lines = Lines::new(text);
                if lhe::recognises(lines.peek()) {
                    Reader::LesHouches(lines, lhe::Reader::default())
                } else if list::recognises(lines.peek()) {
                    lines.split_long_lines();
                    Reader::List(lines, list::Reader::default())
                } else {
                    Reader::Table(lines, Box::default())
                }
            }
        };
        Self { name: name.to_owned(), encoding, reader, count: 0, turns: 0, group: None, ended: false }
    }

    /// Whether the format has event groups.
    pub fn may_have_groups(&self) -> bool {
        matches!(self.reader, Reader::LesHouches(..))
    }

    /// The parts of the reader, if it is that of Les Houches files.
    pub fn les_houches(&mut self) -> Option<(&mut Lines, &mut lhe::Reader)> {
        match &mut self.reader {
            Reader::LesHouches(lines, reader) => Some((lines, reader)),
            _ => None,
        }
    }

    /// Fills a blank `event`, and returns its turn: how many groups and lone events come before its own.
    /// `None` at the end, and after an error. `notes` gets what the reader notices about the file as a whole.
    pub fn next(&mut self, event: &mut Event, notes: &mut Vec<&'static str>) -> Result<Option<u64>, ReadError> {
        if self.ended {
            return Ok(None);
        }
        let (found, line, group) = match &mut self.reader {
            Reader::LesHouches(lines, reader) => (reader.read(lines, event, notes), lines.number(), reader.group()),
            Reader::Table(lines, reader) => (reader.read(lines, event, notes), lines.number(), None),
            Reader::List(lines, reader) => (reader.read(lines, event, notes), lines.number(), None),
            Reader::Array(reader) => (reader.read(event, notes), 0, None),
        };
        self.ended = !matches!(found, Ok(true));
        if !found.map_err(|fault| ReadError::new(&self.name, line, fault))? {
            return Ok(None);
        }
        if group.is_none() || group != self.group.map(|(number, _)| number) {
            self.turns += 1;
            self.group = group.map(|number| (number, self.count));
        }
        (event.point.index, event.point.group) = (self.count, self.group.map(|(_, first)| first));
        self.count += 1;
        Ok(Some(self.turns - 1))
    }
}
