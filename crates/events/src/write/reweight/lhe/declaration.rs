//! The declarations of the new weights, in the header and in `<init>`.

use super::xml::{enclosed, escaped, filled, quoted};
use crate::{
    read::{Block, Mark, Passage, Tag, attribute, marks_of},
    write::reweight::{
        edit::{self, Edit},
        weight::{Group, Weight},
    },
};
use std::collections::BTreeSet;

/// What one file declares, with our group in it.
pub struct Declaration {
    /// Those of the new weights.
    pub ids: Vec<String>,
    /// Those of the weights that the file had declared itself.
    pub earlier: Vec<String>,
    /// Whether all readers take those in the same order.
    pub is_ordered: bool,
    /// Whether only the version 1 that the file states keeps Pythia from reading its weights.
    pub needs_version_3: bool,
}

impl Declaration {
    /// Declares the weights in the passage that has a file's first event.
    pub fn new(passage: &Passage, group: &Group) -> (Self, Vec<Edit>) {
        let Passage { text, marks, .. } = passage;
        let marks = &marks[marks.iter().rposition(|mark| mark.tag == Tag::File).unwrap_or_default()..];
        let first_event = marks.iter().position(|mark| matches!(mark.tag, Tag::Group | Tag::Event { .. }));
        let (head, event) = marks.split_at(first_event.map_or(marks.len(), |place| place + 1));
        let opening = head.first().filter(|mark| mark.tag == Tag::File).map_or(0..0, |mark| mark.start..mark.end);
        let name = group.unused_name(after_quoted(&text[opening.start..], &escaped(&group.name)));
        let ids = Vec::from_iter(group.ids(&name).iter().map(|id| escaped(id)));

        let init_end = head.iter().rposition(|mark| mark.tag == Tag::InitEnd);
        let init = init_end.and_then(|end| Some(head[..end].iter().rposition(|mark| mark.tag == Tag::Init)? + 1..end));
        let (inside, outside) = match init.clone() {
            Some(init) => (&head[init.clone()], [&head[..init.start], &head[init.end..]].concat()),
            None => (&[][..], head.to_vec()),
        };
        let (in_init, in_header) = (declared(text, inside), declared(text, &outside));
        let (init_lacks, header_lacks) = (without(&in_header, &in_init), without(&in_init, &in_header));

        // Each place gets the other's names too, or its readers would give the numbers of a list to ours.
        let has_list = event.iter().any(|mark| mark.tag == Tag::List);
        let repeated =
            header_lacks.iter().filter(|_| has_list).map(|id| format!("<weight id={}> </weight>", quoted(id)));
        let mut edits = vec![in_the_header(text, &outside, repeated.chain(group_lines(&name, &ids, group)).collect())];
        let infos = init_lacks.iter().chain(&ids).map(|id| weight_info(id));
        edits.extend(init.map(|init| Edit::lines_before(text, head[init.end].start, infos)));

        let earlier = [in_header, header_lacks].concat();
        let is_ordered = earlier == [in_init, init_lacks].concat();
        let is_version_1 = text[opening].windows(3).any(|bytes| matches!(bytes, [b'"' | b'\'', b'1', b'.']));
        (Self { ids, earlier, is_ordered, needs_version_3: is_version_1 && passage.has_colour_flow }, edits)
    }

    /// An id of ours that a text has in quotes.
    pub fn id_in(&self, text: &[u8]) -> Option<&String> {
        self.ids.iter().find(|id| after_quoted(text, id).any(|rest| matches!(rest, [b'"' | b'\'', ..])))
    }
}

/// A `<header>` that stands alone, with the group declared in it under this name.
pub fn declared_in_header(header: &str, name: &str, group: &Group) -> String {
    let ids = Vec::from_iter(group.ids(name).iter().map(|id| escaped(id)));
    let mut edits = [in_the_header(header.as_bytes(), &marks_of(header), group_lines(name, &ids, group))];
    String::from_utf8_lossy(&edit::apply(header.as_bytes(), &mut edits).concat()).into_owned()
}

/// What follows each place at which a quoted value starts with the word.
fn after_quoted<'a>(text: &'a [u8], word: &'a str) -> impl Iterator<Item = &'a [u8]> {
    let places = memchr::memmem::find_iter(text, word).filter(|&place| matches!(text[..place], [.., b'"' | b'\'']));
    places.map(|place| &text[place + word.len()..])
}

/// The ids of the weights that these tags declare.
fn declared(text: &[u8], marks: &[Mark]) -> Vec<String> {
    let id = |mark: &Mark| match mark.tag {
        Tag::Declaration => Some(attribute(&text[mark.start..], b"id").unwrap_or_default()),
        Tag::WeightInfo => Some(attribute(&text[mark.start..], b"name").unwrap_or_default()),
        _ => None,
    };
    // The quote of a damaged tag may be closed many lines later.
    let is_sound = |id: &&[u8]| !id.iter().any(|byte| b"<\n\r".contains(byte));
    marks.iter().filter_map(id).filter(is_sound).map(|id| String::from_utf8_lossy(id).into_owned()).collect()
}

fn without(ids: &[String], others: &[String]) -> Vec<String> {
    let others = BTreeSet::from_iter(others);
    ids.iter().filter(|id| !others.contains(id)).cloned().collect()
}

fn weight_info(id: &str) -> String {
    let start = format!("<weightinfo name={}", quoted(id));
    // MadGraph takes any line of four words in `<init>` for a cross section.
    let space = if start.split_whitespace().count() == 4 { " " } else { "" };
    format!("{start}{space}/>")
}

fn group_lines(name: &str, ids: &[String], group: &Group) -> Vec<String> {
    let line = |(id, weight): (_, &Weight)| format!("<weight id=\"{id}\"> {} </weight>", escaped(&weight.description));
    let mut lines = vec![format!("<weightgroup name=\"{}\" combine=\"none\">", escaped(name))];
    lines.extend(ids.iter().zip(&group.weights).map(line).chain(["</weightgroup>".to_owned()]));
    lines
}

/// Puts declarations after all others, so that lists of weights keep their order, with whatever the file lacks around them.
fn in_the_header(text: &[u8], head: &[Mark], lines: Vec<String>) -> Edit {
    let last = |tag| head.iter().rfind(|mark| mark.tag == tag);
    if let Some(end) = last(Tag::DeclarationsEnd) {
        return Edit::lines_before(text, end.start, lines);
    }
    if let Some(empty) = last(Tag::Empty(Block::Declarations)) {
        return filled(text, empty, "initrwgt", lines);
    }
    let block = enclosed("initrwgt", lines);
    if let Some(end) = last(Tag::HeaderEnd) {
        return Edit::lines_before(text, end.start, block);
    }
    if let Some(empty) = last(Tag::Empty(Block::Header)) {
        return filled(text, empty, "header", block);
    }
    let block = if last(Tag::Header).is_some() { block } else { enclosed("header", block) };
    Edit::lines_before(text, last(Tag::Init).or(head.last()).map_or(0, |mark| mark.start), block)
}
