//! Les Houches event files (hep-ph/0609017), versions 1 to 3.
//!
//! Real headers hold run cards that are not XML, so an XML parser will not do. We look for the
//! few tags that matter, and read the fixed block at the start of each event.

mod record;
mod statements;
mod tags;

use super::{
    error::{Fault, LesHouchesFault, MAX_EVENT},
    event::Event,
    lines::Lines,
    outline::{Outline, Tag},
};
use crate::{ScaleSource, point::positive};
use record::Record;
use statements::Statements;
pub use tags::attribute;

/// Whether a file that starts like this is meant for this reader.
pub fn recognises(start: &[u8]) -> bool {
    start.trim_ascii_start().starts_with(b"<") || memchr::memmem::find(start, b"<LesHouchesEvents").is_some()
}

/// Where the reader is, between events.
#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    /// Before any `<LesHouchesEvents>`; a bare list of events stays here.
    #[default]
    Start,
    Body,
    /// After the closing tag, where only the start of a concatenated file counts.
    End,
}

#[derive(Default)]
pub struct Reader {
    pub outline: Outline,
    place: Place,
    /// How many event groups have been opened.
    groups: u64,
    in_group: bool,
}

impl Reader {
    /// A number that the last event shares with the others of its group, if it is in one.
    pub fn group(&self) -> Option<u64> {
        self.in_group.then_some(self.groups)
    }

    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, lines: &mut Lines, event: &mut Event, notes: &mut Vec<String>) -> Result<bool, Fault> {
        while lines.advance()? {
            let mark = tags::take(lines).filter(|mark| self.place != Place::End || mark.tag == Tag::File);
            match self.outline.note(mark) {
                Some(Tag::File) => (self.place, self.in_group) = (Place::Body, false),
                Some(Tag::FileEnd) => (self.place, self.in_group) = (Place::End, false),
                Some(Tag::Group) => (self.groups, self.in_group) = (self.groups + 1, true),
                Some(Tag::GroupEnd) => self.in_group = false,
                Some(tag @ Tag::Event { complete }) => {
                    let mut statements = Statements::default();
                    statements.open(tag, mark.map_or(&[], |mark| lines.between(mark.start, mark.end)));
                    return self.event(lines, complete, statements, event).map(|()| true);
                }
                Some(Tag::EventEnd) => return Err(LesHouchesFault::Unopened.into()),
                Some(Tag::Header) => skip_header(lines, &mut self.outline)?,
                Some(Tag::Verbatim(end)) => skip_comment(lines, end)?,
                Some(Tag::Torn) => return Err(Fault::CutOff("in a tag".to_owned())),
                _ => {}
            }
        }
        if std::mem::take(&mut self.in_group) {
            notes.push("the file ends within an <eventgroup>, so its last group may be incomplete".to_owned());
        }
        if std::mem::replace(&mut self.place, Place::End) == Place::Body {
            notes.push("the file ends without </LesHouchesEvents>, so events may be missing".to_owned());
        }
        Ok(false)
    }

    fn event(
        &mut self,
        lines: &mut Lines,
        tag_is_complete: bool,
        statements: Statements,
        event: &mut Event,
    ) -> Result<(), Fault> {
        let start = lines.number();
        let mut body = Body { lines, outline: &mut self.outline, start, size: 0, statements };
        let mut record = match body.read(tag_is_complete) {
            // Whatever is wrong with half a line, the cause is the missing half.
            Err(Fault::Expected { .. } | Fault::LesHouches(LesHouchesFault::ShortParticle(_)))
                if body.lines.is_unfinished() =>
            {
                return Err(body.cut_off());
            }
            other => other?,
        };
        record.particles.process.has_other_order = body.statements.has_other_order();
        record.particles.fill(event);
        event.has_colour_flow = record.has_colour_flow;
        let point = &mut event.point;
        (point.line, point.weight, point.alpha_s) = (Some(start), Some(record.weight), positive(record.alpha_s));
        point.offer_scale(record.scale, ScaleSource::Scalup);
        body.statements.offer_scale(point);
        Ok(())
    }
}

fn skip_comment(lines: &mut Lines, end: &'static [u8]) -> Result<(), Fault> {
    let start = lines.number();
    while lines.advance()? {
        if tags::skip_past(lines, end) {
            return Ok(());
        }
    }
    let place = format!("in the comment that opens on line {start}");
    Err(Fault::CutOff(place))
}

/// Headers may quote events, and need not close their comments or even themselves.
fn skip_header(lines: &mut Lines, outline: &mut Outline) -> Result<(), Fault> {
    let start = lines.number();
    let mut comment_end = None;
    while lines.advance()? {
        if let Some(end) = comment_end {
            if tags::skip_past(lines, end) {
                comment_end = None;
            } else if let Some(offset) = memchr::memmem::find(lines.text(), b"</header>") {
                lines.resume_at(offset);
                comment_end = None;
            }
            continue;
        }
        let alone = lines.text().trim_ascii() == b"</init>";
        let is_quoted = |tag| matches!(tag, Tag::File | Tag::FileEnd | Tag::Group | Tag::GroupEnd | Tag::Event { .. });
        match outline.note(tags::take(lines).filter(|mark| !is_quoted(mark.tag))) {
            Some(Tag::HeaderEnd) => return Ok(()),
            Some(Tag::Verbatim(end)) => comment_end = Some(end),
            _ if alone => return Ok(()),
            _ => {}
        }
    }
    let what = "<header>";
    Err(LesHouchesFault::Unclosed { what, start }.into())
}

/// The lines of one event.
struct Body<'a> {
    lines: &'a mut Lines,
    outline: &'a mut Outline,
    start: u64,
    size: usize,
    statements: Statements,
}

impl Body<'_> {
    fn read(&mut self, tag_is_complete: bool) -> Result<Record, Fault> {
        if !tag_is_complete {
            self.skip_past(b">")?;
        }
        let first = self.data(Record::start)?;
        let (declared, mut record) = first.ok_or_else(|| Record::missing(self.lines.text()))?;
        for listed in 0..declared {
            self.data(|text| record.add_particle(text))?.ok_or(Fault::MissingParticles { declared, listed })?;
        }
        self.skip_to_end()?;
        Ok(record)
    }

    fn cut_off(&self) -> Fault {
        Fault::CutOff(format!("in the event that starts on line {}", self.start))
    }

    fn advance(&mut self) -> Result<(), Fault> {
        let previous = self.lines.number();
        if !self.lines.advance()? {
            return Err(self.cut_off());
        }
        if self.lines.number() != previous {
            self.size += self.lines.text().len() + 1;
        }
        if self.size > MAX_EVENT {
            return Err(Fault::EventTooLarge(self.start));
        }
        Ok(())
    }

    fn skip_past(&mut self, end: &[u8]) -> Result<(), Fault> {
        loop {
            self.advance()?;
            self.statements.follow(self.lines.text());
            if tags::skip_past(self.lines, end) {
                return Ok(());
            }
        }
    }

    /// Parses the next line of numbers, unless a tag comes first.
    fn data<T>(&mut self, parse: impl FnOnce(&[u8]) -> Result<T, Fault>) -> Result<Option<T>, Fault> {
        loop {
            self.advance()?;
            let text = self.lines.text();
            match text.trim_ascii_start() {
                [] | [b'#', ..] => {}
                [b'<', b'!', b'-', b'-', ..] => {
                    self.lines.resume_at(0);
                    self.skip_past(b"-->")?;
                }
                [b'<', ..] => return Ok(None),
                _ => {
                    let end = memchr::memchr(b'<', text).unwrap_or(text.len());
                    let parsed = parse(&text[..end])?;
                    self.lines.resume_at(end);
                    return Ok(Some(parsed));
                }
            }
        }
    }

    /// Passes over weights and comments.
    fn skip_to_end(&mut self) -> Result<(), Fault> {
        loop {
            self.advance()?;
            self.statements.follow(self.lines.text());
            let Some(mark) = tags::take(self.lines) else { continue };
            match self.outline.note(Some(mark)) {
                Some(tag @ (Tag::Scales | Tag::Rscale | Tag::Clustered)) => {
                    self.statements.open(tag, self.lines.between(mark.start, mark.end));
                }
                Some(Tag::EventEnd) => return Ok(()),
                Some(Tag::Verbatim(end)) => self.skip_past(end)?,
                Some(Tag::Event { .. } | Tag::File | Tag::FileEnd) => {
                    let (what, start) = ("<event>", self.start);
                    return Err(LesHouchesFault::Unclosed { what, start }.into());
                }
                _ => {}
            }
        }
    }
}
