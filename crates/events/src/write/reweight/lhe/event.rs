//! The new weights in an event: by name, and also in its list if it has one.

use super::{
    declaration::Declaration,
    xml::{enclosed, filled, quoted},
};
use crate::{
    read::{Block, Passage, Tag},
    write::reweight::edit::{Edit, line_start},
};

pub fn insert(passage: &Passage, declaration: &Declaration, values: Vec<String>) -> Vec<Edit> {
    let text = passage.text;
    let own = || passage.marks.iter().rev().take_while(|mark| !matches!(mark.tag, Tag::Event { .. }));
    let last = |tag| own().find(|mark| mark.tag == tag);
    let line = |(id, value): (&String, &str)| format!("<wgt id={}> {value} </wgt>", quoted(id));
    let ours = declaration.ids.iter().zip(values.iter().map(String::as_str)).map(line);
    let (mut edits, mut listed) = (Vec::new(), Vec::new());

    // A list is read by position, so ours can follow only one that has every declared weight and no other.
    if let (Some(start), Some(end)) = (last(Tag::List), last(Tag::ListEnd))
        && let Some(list) = text.get(start.end..end.start).map(String::from_utf8_lossy)
        && list.split_ascii_whitespace().count() == declaration.earlier.len()
    {
        edits.push(match line_start(text, end.start) {
            Some(_) => Edit::lines_before(text, end.start, values.clone()),
            None => Edit::insert(end.start, format!(" {} ", values.join(" "))),
        });
        if declaration.is_ordered && !list.contains('<') {
            listed.extend(declaration.earlier.iter().zip(list.split_ascii_whitespace()).map(line));
        }
    }
    edits.extend(match (last(Tag::NamedEnd), last(Tag::Empty(Block::Named))) {
        (Some(end), _) => Some(Edit::lines_before(text, end.start, ours)),
        (None, empty) => {
            listed.extend(ours);
            match empty {
                Some(empty) => Some(filled(text, empty, "rwgt", listed)),
                None => last(Tag::EventEnd).map(|end| Edit::lines_before(text, end.start, enclosed("rwgt", listed))),
            }
        }
    });
    edits
}
