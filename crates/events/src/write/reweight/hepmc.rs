//! Where the weights go in a HepMC3 file: their names after the run's, and their values after each event's.

use super::{
    edit::{Edit, line_ending},
    weight::Group,
};
use crate::read::{Mark, Passage, Tag};

/// What separates names, and what stands for a line break in any text.
const BREAK: &str = "\\|";

/// Names the weights in the passage that has a file's first event. Returns how many weights each event has itself.
pub fn declare(passage: &Passage, group: &Group) -> (usize, Vec<Edit>) {
    let Passage { text, marks, .. } = passage;
    let marks = &marks[marks.iter().rposition(|mark| mark.tag == Tag::File).unwrap_or_default()..];
    let find = |tag| marks.iter().rfind(|mark| mark.tag == tag);
    let named = find(Tag::Declaration).map(|line| words(text, line)).unwrap_or_default();
    let ids = group.ids(&group.name_beside(&named));
    let ids = Vec::from_iter(ids.iter().map(|id| id.replace(|c: char| c.is_whitespace() || c == '\\', "_")));

    // Names go by position, so weights that had none get their numbers, as HepMC2 gave them.
    let unnamed = if named.is_empty() { find(Tag::List).map_or(1, |line| words(text, line).len().max(1)) } else { 0 };
    let names = Vec::from_iter((0..unnamed).map(|number| number.to_string()).chain(ids.clone())).join(BREAK);
    let (mut edits, mut lines) = (Vec::new(), Vec::new());
    match find(Tag::Declaration) {
        Some(line) => edits.push(Edit::insert(line.end, format!("{}{names}", if unnamed == 0 { BREAK } else { " " }))),
        None => lines.push(format!("W {names}")),
    }
    for (id, weight) in ids.iter().zip(&group.weights) {
        lines.push(format!("A {id} {}", weight.description.replace('\\', "\\\\").replace(['\n', '\r'], BREAK)));
    }
    edits.extend(find(Tag::Event { complete: true }).map(|event| Edit::lines_before(text, event.start, lines)));
    (named.len() + unnamed, edits)
}

/// Appends values to an event's `earlier` ones. The error is the number that it has instead.
pub fn insert(passage: &Passage, earlier: usize, values: &[String]) -> Result<Option<Edit>, usize> {
    let Passage { text, marks, .. } = passage;
    let find = |tag| marks.iter().rfind(|mark| mark.tag == tag);
    let values = values.join(" ");
    // HepMC3 reads weights that are absent as 1.
    let ones = " 1".repeat(earlier);
    match find(Tag::List).map(|line| (line, words(text, line).len())) {
        Some((line, 0)) => Ok(Some(Edit::insert(line.end, format!("{ones} {values}")))),
        Some((line, found)) if found == earlier => Ok(Some(Edit::insert(line.end, format!(" {values}")))),
        Some((_, found)) => Err(found),
        None => Ok((find(Tag::Units).or(find(Tag::Event { complete: true })))
            .map(|above| Edit::insert(above.end, format!("{}W{ones} {values}", line_ending(text, above.start))))),
    }
}

/// Those after the letter of a line.
fn words(text: &[u8], line: &Mark) -> Vec<String> {
    let line = String::from_utf8_lossy(&text[line.start..line.end]).replace(BREAK, " ");
    line.split_ascii_whitespace().skip(1).map(str::to_owned).collect()
}
