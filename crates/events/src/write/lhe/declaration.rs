//! The new weights in the header: their ids, and the `<weightgroup>` that says what they are.

use super::edit::Edit;
use crate::read::{Mark, Passage, Tag};
use std::collections::BTreeSet;

/// A weight that is added to every event, as a multiple of the event's own.
#[derive(Clone, Debug)]
pub struct Weight {
    name: String,
    description: String,
    pub(super) default_factor: f64,
}

impl Weight {
    /// A weight whose id ends in `name`. The header gets the `description`, in which markup stays plain text.
    /// The `default_factor` serves the events that have no factor of their own.
    pub fn new(name: &str, description: &str, default_factor: f64) -> Self {
        Self { name: escaped(name), description: escaped(description), default_factor }
    }
}

/// Plain ASCII, which reads the same in whatever code page the file has.
pub fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '"' => "&quot;".to_owned(),
        ' '..='~' => character.to_string(),
        // XML has no way to write most of these.
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => " ".to_owned(),
        _ => format!("&#{};", u32::from(character)),
    };
    text.chars().map(escape).collect()
}

/// What the header of one file says, with our group in it.
pub struct Declaration {
    /// Those of the new weights.
    pub ids: Vec<String>,
    /// How many weights the file had declared itself.
    pub earlier: usize,
    /// Whether the file says that it follows version 1 of the standard, which has no weights.
    pub is_version_1: bool,
}

impl Declaration {
    /// Declares the weights in the passage that has a file's first event.
    pub fn new(passage: &Passage, group: &str, weights: &[Weight]) -> (Self, Vec<Edit>) {
        let Passage { text, marks, .. } = passage;
        let marks = &marks[marks.iter().rposition(|mark| mark.tag == Tag::File).unwrap_or_default()..];
        let first_event = marks.iter().position(|mark| matches!(mark.tag, Tag::Group | Tag::Event { .. }));
        let head = &marks[..first_event.map_or(marks.len(), |place| place + 1)];
        let opening = head.first().filter(|mark| mark.tag == Tag::File).map_or(0..0, |mark| mark.start..mark.end);

        let group = unused_name(&text[opening.start..], group);
        let ids = Vec::from_iter(weights.iter().map(|weight| format!("{group}_{}", weight.name)));
        let line = |(id, weight): (_, &Weight)| format!("<weight id=\"{id}\"> {} </weight>", weight.description);
        let mut lines = vec![format!("<weightgroup name=\"{group}\" combine=\"none\">")];
        lines.extend(ids.iter().zip(weights).map(line).chain(["</weightgroup>".to_owned()]));

        let earlier = head.iter().filter(|mark| mark.tag == Tag::Declaration).count();
        let is_version_1 = text[opening].windows(3).any(|bytes| matches!(bytes, [b'"' | b'\'', b'1', b'.']));
        (Self { ids, earlier, is_version_1 }, insert(text, head, lines))
    }

    /// An id of ours that a text has in quotes.
    pub fn id_in(&self, text: &[u8]) -> Option<&String> {
        self.ids.iter().find(|id| after_quoted(text, id).any(|rest| matches!(rest, [b'"' | b'\'', ..])))
    }
}

/// What follows each place at which a quoted value starts with the word.
fn after_quoted<'a>(text: &'a [u8], word: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let places = memchr::memmem::find_iter(text, word).filter(|&place| matches!(text[..place], [.., b'"' | b'\'']));
    places.map(|place| &text[place + word.len()..])
}

/// The name, or the name and the least number from 2 on with which no quoted value starts.
fn unused_name(text: &[u8], name: &str) -> String {
    let digits = |rest: &[u8]| Vec::from_iter(rest.iter().copied().take_while(u8::is_ascii_digit));
    let taken: BTreeSet<_> = after_quoted(text, name).map(digits).collect();
    let mut suffixes = (1_u64..).map(|number| if number == 1 { String::new() } else { number.to_string() });
    name.to_owned() + &suffixes.find(|suffix| !taken.contains(suffix.as_bytes())).unwrap_or_default()
}

pub fn enclosed(tag: &str, lines: Vec<String>) -> Vec<String> {
    [vec![format!("<{tag}>")], lines, vec![format!("</{tag}>")]].concat()
}

/// Puts a group after all others, so that lists of weights keep their order, with whatever the file lacks around it.
fn insert(text: &[u8], head: &[Mark], group: Vec<String>) -> Vec<Edit> {
    let last = |tag| head.iter().rfind(|mark| mark.tag == tag);
    if let Some(end) = last(Tag::DeclarationsEnd) {
        return vec![Edit::lines_before(text, end.start, group)];
    }
    let block = enclosed("initrwgt", group);
    if let Some(end) = last(Tag::HeaderEnd) {
        return vec![Edit::lines_before(text, end.start, block)];
    }
    if let Some(empty) = last(Tag::EmptyHeader) {
        // Readers refuse a second header, so the slash of `<header/>` becomes that of `</header>`.
        let slash = empty.end - "/>".len();
        let Edit(_, lines) = Edit::lines_before(text, slash + 1, block);
        return vec![Edit::insert(slash, format!(">{lines}<")), Edit::insert(slash + 1, "header".to_owned())];
    }
    let block = if last(Tag::Header).is_some() { block } else { enclosed("header", block) };
    let next = last(Tag::Init).or(head.last()).map_or(0, |mark| mark.start);
    vec![Edit::lines_before(text, next, block)]
}
