//! The events of a file of any format, numbered and grouped.

use super::{
    error::ReadError,
    event::Event,
    format::EventFormat,
    hepmc, lhe, lheh5,
    lines::Lines,
    list, npy,
    outline::Outline,
    source::{Content, Encoding, Stored},
    table,
};

enum Reader {
    LesHouches(Lines, lhe::Reader),
    HepMc(Lines, Box<hepmc::Reader>),
    Lheh5(Box<lheh5::Reader>),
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
    pub fn new(name: &str, content: Content) -> Result<Self, ReadError> {
        let mut encoding = Encoding::default();
        let reader = match content {
            Content::Array(bytes) => Reader::Array(npy::Reader::new(bytes)),
            Content::Hdf5(stored, report) => {
                let reader = lheh5::Reader::open(stored, report).map_err(|fault| ReadError::new(name, 0, fault))?;
                Reader::Lheh5(Box::new(reader))
            }
            Content::Text(text, spelling) => {
                encoding = spelling;
                let mut lines = Lines::new(text);
                if hepmc::recognises(lines.peek()) {
                    Reader::HepMc(lines, Box::default())
                } else if lhe::recognises(lines.peek()) {
                    Reader::LesHouches(lines, lhe::Reader::default())
                } else if list::recognises(lines.peek()) {
                    lines.split_long_lines();
                    Reader::List(lines, list::Reader::default())
                } else {
                    Reader::Table(lines, Box::default())
                }
            }
        };
        Ok(Self { name: name.to_owned(), encoding, reader, count: 0, turns: 0, group: None, ended: false })
    }

    pub fn format(&self) -> Option<EventFormat> {
        match self.reader {
            Reader::LesHouches(..) => Some(EventFormat::LesHouches),
            Reader::HepMc(..) => Some(EventFormat::HepMc3),
            Reader::Lheh5(_) => Some(EventFormat::Lheh5),
            Reader::Table(..) | Reader::List(..) | Reader::Array(_) => None,
        }
    }

    /// Whether the format has event groups.
    pub fn may_have_groups(&self) -> bool {
        matches!(self.reader, Reader::LesHouches(..) | Reader::HepMc(..))
    }

    pub fn is_unread(&self) -> bool {
        self.count == 0 && !self.ended
    }

    /// The parts of the reader, if it reads events as text.
    pub fn text(&mut self) -> Option<(&mut Lines, &mut Outline)> {
        match &mut self.reader {
            Reader::LesHouches(lines, reader) => Some((lines, &mut reader.outline)),
            Reader::HepMc(lines, reader) => Some((lines, &mut reader.outline)),
            _ => None,
        }
    }

    /// The file, if it is LHEH5.
    pub fn stored(&self) -> Option<Stored> {
        match &self.reader {
            Reader::Lheh5(reader) => Some(reader.file.stored.clone()),
            _ => None,
        }
    }

    /// Fills a blank `event`, and returns its turn: how many groups and lone events come before its own.
    /// `None` at the end, and after an error. `notes` gets what the reader notices about the file as a whole.
    pub fn next(&mut self, event: &mut Event, notes: &mut Vec<String>) -> Result<Option<u64>, ReadError> {
        if self.ended {
            return Ok(None);
        }
        let (found, line, group) = match &mut self.reader {
            Reader::LesHouches(lines, reader) => (reader.read(lines, event, notes), lines.number(), reader.group()),
            Reader::HepMc(lines, reader) => (reader.read(lines, event, notes), lines.number(), reader.group()),
            Reader::Lheh5(reader) => (reader.read(event), 0, None),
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
