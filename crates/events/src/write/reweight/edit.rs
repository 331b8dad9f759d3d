//! Changes to a passage that keep its lines whole where they can.

use std::ops::Range;

/// A range of a passage, and what takes its place.
pub struct Edit(pub Range<usize>, pub String);

impl Edit {
    pub fn insert(offset: usize, text: String) -> Self {
        Self(offset..offset, text)
    }

    /// Puts lines before the tag at an offset: above its own line, unless other text comes first on that.
    pub fn lines_before(text: &[u8], offset: usize, lines: impl IntoIterator<Item = String>) -> Self {
        let ending = line_ending(text, offset);
        let lines: String = lines.into_iter().map(|line| line + ending).collect();
        match line_start(text, offset) {
            Some(start) => Self::insert(start, lines),
            None => Self::insert(offset, ending.to_owned() + &lines),
        }
    }
}

/// The pieces of the edited text, in order.
pub fn apply<'a>(text: &'a [u8], edits: &'a mut [Edit]) -> Vec<&'a [u8]> {
    edits.sort_by_key(|Edit(range, _)| (range.start, range.end));
    let (mut pieces, mut done) = (Vec::new(), 0);
    for Edit(range, new) in edits {
        pieces.extend([&text[done..range.start.max(done)], new.as_bytes()]);
        done = done.max(range.end);
    }
    pieces.push(&text[done..]);
    pieces
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_text(byte: &u8) -> bool {
    !matches!(byte, b' ' | b'\t')
}

/// The start of the line, if it has only blanks before the offset.
pub fn line_start(text: &[u8], offset: usize) -> Option<usize> {
    text[..offset].iter().rposition(is_text).filter(|&last| is_break(&text[last])).map(|last| last + 1)
}

/// The start of the next line, if this one has only blanks from the offset on.
pub fn next_line(text: &[u8], offset: usize) -> Option<usize> {
    let end = offset + text[offset..].iter().position(is_text)?;
    is_break(&text[end]).then(|| end + 1 + usize::from(text[end..].starts_with(b"\r\n")))
}

/// That of the line above an offset, or else of its own.
pub fn line_ending(text: &[u8], offset: usize) -> &'static str {
    let found = text[..offset].iter().rposition(is_break).or_else(|| text.iter().position(is_break));
    match found.map(|place| text.split_at(place)) {
        Some((_, [b'\r', b'\n', ..]) | ([.., b'\r'], [b'\n', ..])) => "\r\n",
        Some((_, [b'\r', ..])) => "\r",
        _ => "\n",
    }
}
