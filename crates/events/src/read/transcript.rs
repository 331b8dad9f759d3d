//! A second reading of a text file of events, which follows the first and keeps every byte.
//!
//! Points are evaluated long after they are read, and a pipe cannot be read twice. So the text waits in a [`Backlog`].

use super::{
    Points,
    backlog::Backlog,
    error::ReadError,
    event::Event,
    lhe,
    lines::Lines,
    outline::Mark,
    selection::Shard,
    sequence::Sequence,
    source::{Content, Encoding},
};
use std::io::Cursor;

/// What the first reading made of an event.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Point,
    Skipped,
    OtherShard,
}

/// An event up to the end of its last tag or line, after all text since the event before it; or else the rest of the file.
pub struct Passage<'a> {
    pub text: &'a [u8],
    pub marks: Vec<Mark>,
    /// `None` for the rest of the file.
    pub role: Option<Role>,
    pub weight: f64,
    pub has_colour_flow: bool,
    /// Where the event starts.
    pub line: u64,
}

pub struct Transcript {
    events: Sequence,
    shard: Shard,
}

impl Role {
    pub fn of(event: &Event, is_dealt: bool) -> Self {
        match (is_dealt, event.other) {
            (false, _) => Self::OtherShard,
            (true, None) => Self::Point,
            (true, Some(_)) => Self::Skipped,
        }
    }
}

/// The tags of a piece of a Les Houches file, as far as its first event.
pub fn marks_of(text: &str) -> Vec<Mark> {
    let (mut lines, mut reader) = (Lines::new(Box::new(Cursor::new(text.to_owned()))), lhe::Reader::default());
    lines.keep_text();
    reader.outline.0 = Some(Vec::new());
    // The tags before a fault stand.
    let _ = reader.read(&mut lines, &mut Event::default(), &mut Vec::new());
    reader.outline.0.unwrap_or_default()
}

impl Transcript {
    /// Follows a text file of events of which nothing has been read.
    pub fn of(points: &mut Points) -> Result<Self, ReadError> {
        let (backlog, first) = (Backlog::new(), &mut points.events);
        let copied = first.text().map_or(Ok(()), |(lines, _)| lines.copy_to(&backlog));
        copied.map_err(|error| ReadError::new(&first.name, 0, error.into()))?;
        let mut events = Sequence::new(&first.name, Content::Text(Box::new(backlog), first.encoding))?;
        if let Some((lines, outline)) = events.text() {
            lines.keep_text();
            outline.0 = Some(Vec::new());
        }
        Ok(Self { events, shard: points.selection.shard })
    }

    pub fn encoding(&self) -> Encoding {
        self.events.encoding
    }

    /// The next passage, which the first reading must have passed.
    pub fn next(&mut self) -> Result<Passage<'_>, ReadError> {
        let mut event = Event::default();
        let turn = match self.events.next(&mut event, &mut Vec::new()) {
            // The first reading has reported it.
            Err(error) if error.is_of_content() => None,
            outcome => outcome?,
        };
        let role = turn.map(|turn| Role::of(&event, self.shard.is_dealt(turn)));
        let (text, marks) = self.events.text().map_or_else(Default::default, |(lines, outline)| {
            let marks = outline.0.replace(Vec::new()).unwrap_or_default();
            (lines.release(role.and(marks.last()).map(|mark| mark.end)), marks)
        });
        let (weight, line) = (event.point.weight.unwrap_or(1.0), event.point.line.unwrap_or_default());
        Ok(Passage { text, marks, role, weight, has_colour_flow: event.has_colour_flow, line })
    }
}
