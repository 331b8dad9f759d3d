//! A second reading of a Les Houches file, which follows the first and keeps every byte.
//!
//! Points are evaluated long after they are read, and a pipe cannot be read twice. So the text waits in a [`Backlog`].

use super::{
    Points,
    backlog::Backlog,
    error::ReadError,
    event::Event,
    lhe::Mark,
    selection::Shard,
    sequence::Sequence,
    source::{Content, Encoding},
};

/// What the first reading made of an event.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Point,
    Skipped,
    OtherShard,
}

/// An event up to the end of its closing tag, after all text since the event before it; or else the rest of the file.
pub struct Passage<'a> {
    pub text: &'a [u8],
    pub marks: Vec<Mark>,
    /// `None` for the rest of the file.
    pub role: Option<Role>,
    pub weight: f64,
    /// Where the event starts.
    pub line: u64,
}

pub struct Transcript {
    events: Sequence,
    shard: Shard,
}

impl Points {
    /// Whether this is a Les Houches file of which nothing has been read; `None` if it is another kind of file.
    pub(crate) fn is_unread(&mut self) -> Option<bool> {
        self.events.les_houches().map(|(lines, _)| lines.number() == 0)
    }
}

impl Transcript {
    /// Follows a Les Houches file of which nothing has been read.
    pub fn of(points: &mut Points) -> Result<Self, ReadError> {
        let (backlog, first) = (Backlog::new(), &mut points.events);
        let copied = first.les_houches().map_or(Ok(()), |(lines, _)| lines.copy_to(&backlog));
        copied.map_err(|error| ReadError::new(&first.name, 0, error.into()))?;
        let mut events = Sequence::new(&first.name, Content::Text(Box::new(backlog), first.encoding));
        if let Some((lines, reader)) = events.les_houches() {
            lines.keep_text();
            reader.outline.0 = Some(Vec::new());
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
        let role = turn.map(|turn| match (self.shard.is_dealt(turn), event.other) {
            (false, _) => Role::OtherShard,
            (true, None) => Role::Point,
            (true, Some(_)) => Role::Skipped,
        });
        let (text, marks) = self.events.les_houches().map_or_else(Default::default, |(lines, reader)| {
            let marks = reader.outline.0.replace(Vec::new()).unwrap_or_default();
            (lines.release(role.and(marks.last()).map(|mark| mark.end)), marks)
        });
        let (weight, line) = (event.point.weight.unwrap_or_default(), event.point.line.unwrap_or_default());
        Ok(Passage { text, marks, role, weight, line })
    }
}
