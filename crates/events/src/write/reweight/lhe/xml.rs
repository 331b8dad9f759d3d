//! The little XML that is written.

use crate::{
    read::Mark,
    write::reweight::edit::{Edit, line_ending},
};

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

/// An attribute's value that is escaped already, in quotes that it does not hold.
pub fn quoted(value: &str) -> String {
    if value.contains('"') { format!("'{value}'") } else { format!("\"{value}\"") }
}

pub fn enclosed(tag: &str, lines: Vec<String>) -> Vec<String> {
    [vec![format!("<{tag}>")], lines, vec![format!("</{tag}>")]].concat()
}

/// Puts lines into an empty element such as `<header/>`, since readers refuse or overlook a second one.
pub fn filled(text: &[u8], empty: &Mark, tag: &str, lines: Vec<String>) -> Edit {
    Edit(empty.start..empty.end, enclosed(tag, lines).join(line_ending(text, empty.start)))
}
