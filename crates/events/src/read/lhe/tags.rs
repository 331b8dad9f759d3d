//! The few tags that give a Les Houches file its structure.

use crate::read::{
    lines::Lines,
    outline::{Block, Mark, Tag},
};

/// Consumes the current line up to the end of its first tag that matters, or else all of it.
pub fn take(lines: &mut Lines) -> Option<Mark> {
    let text = lines.text();
    // A comment line may mention any tag, but generators also close events at the end of one.
    let is_comment = text.trim_ascii_start().starts_with(b"#");
    let (start, (tag, rest)) = memchr::memchr_iter(b'<', text)
        .filter_map(|start| Some((start, classify(&text[start + 1..], lines.is_unfinished())?)))
        .find(|(_, (tag, rest))| {
            let closes = matches!(tag, Tag::EventEnd | Tag::GroupEnd | Tag::HeaderEnd);
            !is_comment || closes && matches!(rest.trim_ascii(), b"" | b"</eventgroup>")
        })?;
    let (line, end) = (lines.offset(), text.len() - rest.len());
    lines.resume_at(end);
    Some(Mark { tag, start: line + start, end: line + end })
}

/// The tag whose `<` comes just before `text`, and what follows it.
fn classify(text: &[u8], ends_the_file: bool) -> Option<(Tag, &[u8])> {
    if let Some(rest) = text.strip_prefix(b"!--") {
        return Some((Tag::Verbatim(b"-->"), rest));
    }
    if let Some(rest) = text.strip_prefix(b"![CDATA[") {
        return Some((Tag::Verbatim(b"]]>"), rest));
    }
    let ends_name = |&byte: &u8| byte.is_ascii_whitespace() || matches!(byte, b'>' | b'<');
    let name_end = text.iter().position(ends_name);
    let (name, attributes) = text.split_at(name_end.unwrap_or(text.len()));
    let is_empty = match name.ends_with(b"/") {
        true => attributes.starts_with(b">"),
        false => attributes.trim_ascii_start().starts_with(b"/>"),
    };
    let mut tag = match name {
        b"event" => Tag::Event { complete: true },
        b"/event" => Tag::EventEnd,
        b"eventgroup" if attributes.trim_ascii_end().ends_with(b"/>") => return None,
        b"eventgroup" => Tag::Group,
        b"/eventgroup" => Tag::GroupEnd,
        b"header" | b"header/" if is_empty => Tag::Empty(Block::Header),
        b"initrwgt" | b"initrwgt/" if is_empty => Tag::Empty(Block::Declarations),
        b"rwgt" | b"rwgt/" if is_empty => Tag::Empty(Block::Named),
        b"header" => Tag::Header,
        b"/header" => Tag::HeaderEnd,
        b"LesHouchesEvents" => Tag::File,
        b"/LesHouchesEvents" => Tag::FileEnd,
        _ if ends_the_file && name_end.is_none() => Tag::Torn,
        b"init" => Tag::Init,
        b"/init" => Tag::InitEnd,
        b"weight" => Tag::Declaration,
        b"weightinfo" => Tag::WeightInfo,
        b"/initrwgt" => Tag::DeclarationsEnd,
        b"/rwgt" => Tag::NamedEnd,
        b"weights" => Tag::List,
        b"/weights" => Tag::ListEnd,
        b"scales" => Tag::Scales,
        b"rscale" => Tag::Rscale,
        b"asrwt" => Tag::Clustered,
        _ => return None,
    };
    let rest = after_attributes(attributes);
    if let Tag::Event { complete } = &mut tag {
        *complete = rest.is_some();
    }
    Some((tag, rest.unwrap_or_default()))
}

/// What follows the `>` that closes a tag; one in a quoted value does not.
pub fn after_attributes(text: &[u8]) -> Option<&[u8]> {
    let mut quote = None;
    for (offset, &byte) in text.iter().enumerate() {
        match (quote, byte) {
            (None, b'>') => return Some(&text[offset + 1..]),
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    // A quote that is never closed was not meant as one.
    quote.and(memchr::memrchr(b'>', text)).map(|offset| &text[offset + 1..])
}

/// The value of an attribute, in a text that starts within a tag.
pub fn attribute<'a>(mut text: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    loop {
        let equals = memchr::memchr2(b'=', b'>', text).filter(|&place| text[place] == b'=')?;
        let key = text[..equals].trim_ascii_end().rsplit(u8::is_ascii_whitespace).next()?;
        let (value, rest) = match text[equals + 1..].trim_ascii_start() {
            [quote @ (b'"' | b'\''), rest @ ..] => {
                let end = memchr::memchr(*quote, rest)?;
                (&rest[..end], &rest[end + 1..])
            }
            bare => {
                let end = bare.iter().position(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte));
                bare.split_at(end.unwrap_or(bare.len()))
            }
        };
        if key.eq_ignore_ascii_case(name) {
            return Some(value);
        }
        text = rest;
    }
}

/// Consumes the current line up to the end of `marker`, if it has one.
pub fn skip_past(lines: &mut Lines, marker: &[u8]) -> bool {
    let found = memchr::memmem::find(lines.text(), marker);
    if let Some(offset) = found {
        lines.resume_at(offset + marker.len());
    }
    found.is_some()
}
