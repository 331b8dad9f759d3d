//! Tables of momenta, one point or one momentum a row, as people and spreadsheets write them.
//!
//! Fields may be quoted. Momenta with both `.` and `,` are refused, since one may group thousands. A weight may be
//! `1,234.5`, and an unclear one is left out, with a warning.
//!
//! These are passed over: empty rows and columns; comments after `#`, and lines that start with `%`, `!` or `//`;
//! labels such as `p1 =`; titles, even repeated; and text between points after a rule such as `-----`. Other text, such
//! as `#DIV/0!`, is an error.

mod fields;
mod header;
mod layout;

use super::{
    arrangement::Arrangement,
    error::{Fault, TableFault, excerpt},
    event::Event,
    lines::Lines,
    words::plain,
};
use layout::Layout;

/// The most lines of titles and headers above the first row, not counting comments.
const MAX_TITLES: usize = 1000;
/// How many of the lines above the first row are kept.
const REMEMBERED: usize = 8;

#[derive(Default)]
pub struct Reader {
    layout: Option<Layout>,
    /// The last lines above the first row, comments included: one of them may be a header.
    above: Vec<Vec<u8>>,
    /// The same without comments. They may recur, as in concatenated files.
    titles: Vec<Vec<u8>>,
    title_count: usize,
    first_title: Option<TableFault>,
    /// A row that had characters outside ASCII, with plain blanks.
    cleaned: Vec<u8>,
    /// The numbers of the point that is being read.
    numbers: Vec<f64>,
    arrangement: Arrangement,
    /// Whether the user has been told of a weight that could not be read.
    lacks_weights: bool,
}

impl Reader {
    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, lines: &mut Lines, event: &mut Event, notes: &mut Vec<String>) -> Result<bool, Fault> {
        let mut partons = 0;
        // Programs that print a point close it with a rule, and go on to their results.
        let mut after_rule = false;
        self.numbers.clear();
        while lines.advance()? {
            let row = plain(lines.text(), &mut self.cleaned);
            let (row, comment) = split_comment(row);
            let is_blank = row.iter().all(|byte| b" \t\x0c\x1a,;|\"".contains(byte));
            if self.layout.is_none() {
                if !is_blank {
                    self.layout = Layout::detect(row, &self.above)?;
                }
                if self.layout.is_none() {
                    let text = if is_blank { comment } else { row }.to_vec();
                    self.remember(text, !is_blank, lines.number())?;
                    continue;
                }
            }
            let Some(layout) = self.layout.as_mut().filter(|_| !is_blank) else {
                continue;
            };
            if is_rule(row) {
                after_rule = partons == 0;
                continue;
            }
            if self.titles.iter().any(|title| title == row) {
                continue;
            }
            layout.fields.split(row);
            match layout.read(&mut self.numbers) {
                Ok(()) => {
                    if partons == 0 {
                        let (line, weight) = (lines.number(), layout.weight());
                        if let Err(found) = &weight
                            && !std::mem::replace(&mut self.lacks_weights, true)
                        {
                            notes.push(format!(
                                "left out weights that are not clearly numbers, the first on line {line}: {found:?}"
                            ));
                        }
                        (event.point.line, event.point.weight) = (Some(line), weight.unwrap_or_default());
                    }
                    (partons, after_rule) = (partons + layout.partons(), false);
                }
                Err(_) if after_rule && layout.is_message() => self.numbers.clear(),
                Err(fault) if lines.is_unfinished() && layout.is_torn() => {
                    return Err(Fault::CutOff(format!("in its last row: {fault}")));
                }
                Err(fault) => return Err(fault.into()),
            }
            if partons == 5 {
                self.arrangement.fill(&self.numbers, event, notes);
                return Ok(true);
            }
        }
        if partons > 0 {
            return Err(Fault::CutOff(format!(
                "after {partons} of the 5 momenta of the point that starts on line {}",
                event.point.line.unwrap_or_default()
            )));
        }
        match self.first_title.take() {
            Some(no_rows) if self.layout.is_none() => Err(no_rows.into()),
            _ => Ok(false),
        }
    }

    fn remember(&mut self, text: Vec<u8>, is_title: bool, line: u64) -> Result<(), TableFault> {
        if is_title {
            let start = excerpt(&text);
            self.first_title.get_or_insert(TableFault::NoRows { line, start });
            self.title_count += 1;
            keep_last(&mut self.titles, text.clone());
        }
        if !text.is_empty() {
            keep_last(&mut self.above, text);
        }
        let give_up = self.first_title.take_if(|_| self.title_count > MAX_TITLES);
        give_up.map_or(Ok(()), Err)
    }
}

fn keep_last(lines: &mut Vec<Vec<u8>>, line: Vec<u8>) {
    if lines.len() == REMEMBERED {
        lines.remove(0);
    }
    lines.push(line);
}

/// Whether a row is a line drawn across the table. With blanks in it, it may be a row of missing values.
fn is_rule(row: &[u8]) -> bool {
    let row = row.trim_ascii();
    row.len() >= 3 && row.iter().all(|byte| b"-=_*+|".contains(byte))
}

/// The row and its comment. `#` starts one at the start of a line or after a blank; `//`, `%`
/// and `!` only at the start.
fn split_comment(line: &[u8]) -> (&[u8], &[u8]) {
    if let [b'%' | b'!', comment @ ..] | [b'/', b'/', comment @ ..] = line.trim_ascii() {
        return (&[], comment);
    }
    let starts_comment =
        |&at: &usize| line[..at].last().is_none_or(u8::is_ascii_whitespace) && !is_cell_error(&line[at + 1..]);
    let start = memchr::memchr_iter(b'#', line).find(starts_comment);
    start.map_or((line, &[]), |at| (&line[..at], &line[at + 1..]))
}

/// Whether the text after a `#` is a spreadsheet's error value, such as `#DIV/0!` or `#N/A`.
/// Taken for a comment, it would make its row vanish.
fn is_cell_error(text: &[u8]) -> bool {
    let in_code = |byte: &&u8| matches!(byte, b'A'..=b'Z' | b'/' | b'0');
    let (code, rest) = text.split_at(text.iter().take_while(in_code).count());
    matches!(code, b"N/A" | b"NV") || code.len() >= 3 && matches!(rest, [b'!' | b'?', ..])
}
