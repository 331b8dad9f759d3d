//! The new weights in an event, in the form that its others have.

use super::{
    declaration::{Declaration, enclosed},
    edit::{Edit, line_start},
};
use crate::read::{Passage, Tag};
use crate::write::decimal;

pub fn insert(passage: &Passage, declaration: &Declaration, values: impl Iterator<Item = f64>) -> Vec<Edit> {
    let text = passage.text;
    let own = || passage.marks.iter().rev().take_while(|mark| !matches!(mark.tag, Tag::Event { .. }));
    let last = |tag| own().find(|mark| mark.tag == tag);
    let values = Vec::from_iter(values.map(spelled));
    let mut edits = Vec::new();

    // A list is read by position, so ours can follow only one that has every declared weight and no other.
    if let (Some(start), Some(end)) = (last(Tag::List), last(Tag::ListEnd))
        && let Some(list) = text.get(start.end..end.start)
        && list.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).count() == declaration.earlier
    {
        edits.push(match line_start(text, end.start) {
            Some(_) => Edit::lines_before(text, end.start, values.clone()),
            None => Edit::insert(end.start, format!(" {} ", values.join(" "))),
        });
    }
    let named = declaration.ids.iter().zip(values).map(|(id, value)| format!("<wgt id=\"{id}\"> {value} </wgt>"));
    match (last(Tag::NamedEnd), last(Tag::EventEnd)) {
        (Some(end), _) => edits.push(Edit::lines_before(text, end.start, named)),
        (None, Some(end)) if edits.is_empty() => {
            edits.push(Edit::lines_before(text, end.start, enclosed("rwgt", named.collect())));
        }
        _ => {}
    }
    edits
}

fn spelled(value: f64) -> String {
    let mut text = Vec::new();
    // Adding zero turns −0 into 0.
    decimal::push(&mut text, value + 0.0, "nan");
    String::from_utf8_lossy(&text).into_owned()
}
