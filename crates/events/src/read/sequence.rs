//! The events of a file of any format, numbered and grouped.

use super::{
    error::{Fault, ReadError},
    event::Event,
    lhe,
    lines::Lines,
    list, npy,
    source::Content,
    table,
};

enum Reader {
    LesHouches(Lines, lhe::Reader),
    Table(Lines, Box<table::Reader>),
    List(Lines, list::Reader),
    Array(npy::Reader),
}

/// An event with its place in the file.
pub struct Numbered {
    pub event: Event,
    pub index: u64,
    /// The index of the first event of its group.
    pub group: Option<u64>,
    /// How many groups and lone events come before its own.
    pub turn: u64,
}

pub struct Sequence {
    pub name: String,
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
        let reader = match content {
            Content::Array(bytes) => Reader::Array(npy::Reader::new(bytes)),
            Content::Text(text) => {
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
        Self { name: name.to_owned(), reader, count: 0, turns: 0, group: None, ended: false }
    }

    /// Whether the format has event groups.
    pub fn may_have_groups(&self) -> bool {
        matches!(self.reader, Reader::LesHouches(..))
    }

    /// `None` at the end, and after an error. `notes` gets what the reader notices about the file as a whole.
    pub fn next(&mut self, notes: &mut Vec<&'static str>) -> Option<Result<Numbered, ReadError>> {
        if self.ended {
            return None;
        }
        let (event, line, group): (Result<_, Fault>, _, _) = match &mut self.reader {
            Reader::LesHouches(lines, reader) => (reader.read(lines, notes), lines.number(), reader.group()),
            Reader::Table(lines, reader) => (reader.read(lines, notes), lines.number(), None),
            Reader::List(lines, reader) => (reader.read(lines, notes), lines.number(), None),
            Reader::Array(reader) => (reader.read(notes), 0, None),
        };
        self.ended = !matches!(event, Ok(Some(_)));
        Some(match event.transpose()? {
            Ok(event) => Ok(self.numbered(event, group)),
            Err(fault) => Err(ReadError::new(&self.name, line, fault)),
        })
    }

    fn numbered(&mut self, event: Event, group: Option<u64>) -> Numbered {
        let index = self.count;
        self.count += 1;
        if group.is_none() || group != self.group.map(|(number, _)| number) {
            self.turns += 1;
            self.group = group.map(|number| (number, index));
        }
        Numbered { event, index, group: self.group.map(|(_, first)| first), turn: self.turns - 1 }
    }
}
