//! Leaves out the events and event groups of other shards.

use super::edit::{Edit, line_start, next_line};
use crate::read::{Passage, Role, Tag};

/// What is left to omit at the start of the next passage.
#[derive(Default)]
pub struct Omission {
    /// Whether that starts within a group of another shard.
    in_group: bool,
    /// Whether the omission began a line, so that it takes the end of its last line too.
    whole_lines: bool,
}

impl Omission {
    pub fn edits(&mut self, passage: &Passage) -> Vec<Edit> {
        let Passage { text, marks, role, .. } = passage;
        let omit = |range| Edit(range, String::new());
        let mut borders =
            marks.iter().filter(|mark| matches!(mark.tag, Tag::Group | Tag::GroupEnd | Tag::File | Tag::FileEnd));
        let end = match borders.clone().next() {
            _ if !self.in_group => 0,
            Some(mark) if mark.tag == Tag::GroupEnd => mark.end,
            Some(mark) => line_start(text, mark.start).unwrap_or(mark.start),
            None => return vec![omit(0..text.len())],
        };
        let mut edits = vec![omit(0..next_line(text, end).filter(|_| self.whole_lines).unwrap_or(end))];
        *self = Self::default();

        let group = borders.next_back().filter(|mark| mark.tag == Tag::Group);
        let first = group.or(marks.iter().find(|mark| matches!(mark.tag, Tag::Event { .. })));
        if let (Some(Role::OtherShard), Some(first)) = (role, first) {
            let line = line_start(text, first.start);
            edits.push(omit(line.unwrap_or(first.start)..text.len()));
            *self = Self { in_group: group.is_some(), whole_lines: line.is_some() };
        }
        edits
    }
}
