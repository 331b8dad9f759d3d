//! The text format of HepMC3 (arXiv:1912.08005), in which a line's first letter says what it holds.

mod graph;
mod record;

use super::{
    error::{Fault, MAX_EVENT},
    event::Event,
    lines::Lines,
    outline::{Mark, Outline, Tag},
    words::Words,
};
use record::{Generator, Record};

const START: &[u8] = b"HepMC::Asciiv3-START_EVENT_LISTING";
const END: &[u8] = b"HepMC::Asciiv3-END_EVENT_LISTING";

/// Whether a file that starts like this is meant for this reader.
pub fn recognises(start: &[u8]) -> bool {
    start.trim_ascii_start().starts_with(b"HepMC::")
}

#[derive(Default)]
pub struct Reader {
    pub outline: Outline,
    in_listing: bool,
    generator: Generator,
    record: Record,
    /// How many events have had another number than the one before.
    numbers: u64,
    in_group: bool,
    next_is_in_group: bool,
}

impl Reader {
    /// A number that the last event shares with the others of its group, if it is in one.
    pub fn group(&self) -> Option<u64> {
        self.in_group.then_some(self.numbers)
    }

    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, lines: &mut Lines, event: &mut Event, notes: &mut Vec<String>) -> Result<bool, Fault> {
        while lines.advance()? {
            let tag = match lines.text().trim_ascii() {
                START => {
                    (self.in_listing, self.generator) = (true, Generator::Unnamed);
                    Tag::File
                }
                END => {
                    self.in_listing = false;
                    Tag::FileEnd
                }
                text if text.starts_with(b"HepMC::IO_") => {
                    return Err(Fault::Foreign("a HepMC2 file; convert it to HepMC3"));
                }
                text if text.starts_with(b"HepMC::") => continue,
                [b'E', b' ', ..] => return self.event(lines, event).map(|()| true),
                [b'W', ..] => Tag::Declaration,
                [b'T', tool @ ..] => {
                    self.generator = self.generator.or_named(tool);
                    continue;
                }
                [] | [b'A' | b'#', ..] => continue,
                _ if lines.is_unfinished() => return Err(Fault::CutOff("in its last line".to_owned())),
                text => return Err(Fault::expected("a line of HepMC3 that starts with E, W, T or A", text)),
            };
            self.outline.note(Some(whole_line(lines, tag)));
        }
        if std::mem::take(&mut self.in_listing) {
            notes.push("the file ends without END_EVENT_LISTING, so events may be missing".to_owned());
        }
        Ok(false)
    }

    fn event(&mut self, lines: &mut Lines, event: &mut Event) -> Result<(), Fault> {
        let start = lines.number();
        let cut_off = || Fault::CutOff(format!("in the event that starts on line {start}"));
        let (mut size, mut end, mut next_number, mut file_goes_on) = (0, 0, None, true);
        while file_goes_on {
            let text = lines.text().trim_ascii();
            let words = Words::new(text).map(|word| &text[word]).skip(1);
            match text.first() {
                Some(b'E' | b'H') if size > 0 => {
                    next_number = record::event_number(text);
                    lines.resume_at(0);
                    break;
                }
                None | Some(b'#') => {}
                // Half a number is a number too, so a line without its end cannot be trusted.
                _ if lines.is_unfinished() => return Err(cut_off()),
                Some(&letter) => {
                    let tag = self.record.add(letter, text, words)?;
                    self.outline.note(tag.map(|tag| whole_line(lines, tag)));
                    end = whole_line(lines, Tag::EventEnd).end;
                }
            }
            size += lines.text().len() + 1;
            if size > MAX_EVENT {
                return Err(Fault::EventTooLarge(start));
            }
            file_goes_on = lines.advance()?;
        }
        self.record.fill(self.generator, event).map_err(|fault| if file_goes_on { fault } else { cut_off() })?;
        event.point.line = Some(start);
        self.outline.note(Some(Mark { tag: Tag::EventEnd, start: end, end }));

        // Counter-events repeat the number of their real emission. But a writer that does not count leaves all at 0.
        let number = self.record.number.filter(|&number| number != 0 || self.generator == Generator::Sherpa);
        let continues = std::mem::replace(&mut self.next_is_in_group, number.is_some() && next_number == number);
        self.numbers += u64::from(!continues);
        self.in_group = continues || self.next_is_in_group;
        Ok(())
    }
}

fn whole_line(lines: &Lines, tag: Tag) -> Mark {
    let (text, offset) = (lines.text(), lines.offset());
    let end = offset + text.trim_ascii_end().len();
    Mark { tag, start: end - text.trim_ascii().len(), end }
}
