//! Lines of bounded length, lent from one buffer. They end in LF, CRLF or CR.

use super::{
    backlog::Backlog,
    error::{Fault, MAX_KEPT, MAX_LINE},
    source::Bytes,
};
use std::{io, ops::Range};

/// Small, to leave the cache to the evaluator's output.
const CHUNK: usize = 32 << 10;

pub struct Lines {
    source: Bytes,
    buffer: Vec<u8>,
    line: Range<usize>,
    unread: Range<usize>,
    /// Where the text starts that stays in the buffer although it has been read.
    kept: Option<usize>,
    number: u64,
    /// The byte that ended the current line.
    terminator: Option<u8>,
    /// Whether the next `advance` stays on what is left of the current line.
    held: bool,
    /// Whether a line beyond the limit comes in pieces that end in commas.
    splits_long_lines: bool,
    exhausted: bool,
    /// An error of the source, reported once the lines before it have been read.
    failure: Option<io::Error>,
}

impl Lines {
    pub fn new(source: Bytes) -> Self {
        Self {
            source,
            buffer: vec![0; CHUNK],
            line: 0..0,
            unread: 0..0,
            kept: None,
            number: 0,
            terminator: None,
            held: false,
            splits_long_lines: false,
            exhausted: false,
            failure: None,
        }
    }

    /// For formats in which a line may hold a whole file.
    pub fn split_long_lines(&mut self) {
        self.splits_long_lines = true;
    }

    /// Has all text that is still to be read copied to the backlog as well.
    pub fn copy_to(&mut self, backlog: &Backlog) -> io::Result<()> {
        backlog.append(&self.buffer[self.unread.clone()])?;
        let source = std::mem::replace(&mut self.source, Box::new(io::empty()));
        self.source = backlog.behind(source);
        Ok(())
    }

    /// From now on, text stays in the buffer until it is [released](Self::release).
    pub fn keep_text(&mut self) {
        self.kept = Some(self.unread.start);
    }

    /// Where the current line starts in the kept text.
    pub fn offset(&self) -> usize {
        self.line.start.saturating_sub(self.kept.unwrap_or_default())
    }

    /// A part of the current line, by its [offsets](Self::offset).
    pub fn between(&self, start: usize, end: usize) -> &[u8] {
        &self.buffer[self.kept.unwrap_or_default()..][start..end]
    }

    /// Gives up the start of the kept text, or all of it.
    pub fn release(&mut self, length: Option<usize>) -> &[u8] {
        let start = self.kept.unwrap_or(self.unread.start);
        let end = length.map_or(self.unread.end, |length| start + length);
        self.kept = Some(end);
        &self.buffer[start..end]
    }

    /// The first few kilobytes, without consuming them.
    pub fn peek(&mut self) -> &[u8] {
        while self.unread.len() < CHUNK && !self.exhausted {
            self.fill();
        }
        &self.buffer[self.unread.clone()]
    }

    /// Moves to the next line, if there is one.
    pub fn advance(&mut self) -> Result<bool, Fault> {
        if std::mem::take(&mut self.held) {
            return Ok(true);
        }
        if self.kept.is_some_and(|kept| self.unread.start > kept + MAX_KEPT) {
            return Err(Fault::TooMuchText);
        }
        let mut searched = 0;
        loop {
            let Range { start, end } = self.unread;
            let found = memchr::memchr2(b'\n', b'\r', &self.buffer[start + searched..end]);
            searched = found.map_or(end - start, |offset| searched + offset);
            let mut terminator = found.map(|_| self.buffer[start + searched]);
            if searched == 0 && (self.terminator, terminator) == (Some(b'\r'), Some(b'\n')) {
                self.terminator = terminator;
                self.unread.start += 1;
                continue;
            }
            if searched > MAX_LINE {
                let comma = memchr::memrchr(b',', &self.buffer[start..start + MAX_LINE]);
                let Some(comma) = comma.filter(|_| self.splits_long_lines) else {
                    self.count_line();
                    return Err(Fault::LineTooLong);
                };
                (searched, terminator) = (comma, Some(b','));
            }
            if terminator.is_none() {
                if !self.exhausted {
                    self.fill();
                    continue;
                }
                if let Some(error) = self.failure.take() {
                    self.count_line();
                    return Err(error.into());
                }
                if searched == 0 {
                    return Ok(false);
                }
            }
            self.line = start..start + searched;
            self.unread.start = end.min(self.line.end + 1);
            self.count_line();
            self.terminator = terminator;
            return Ok(true);
        }
    }

    fn count_line(&mut self) {
        self.number += u64::from(self.terminator != Some(b','));
    }

    fn fill(&mut self) {
        let spent = self.kept.unwrap_or(self.unread.start);
        if spent > 0 {
            self.buffer.copy_within(spent..self.unread.end, 0);
            self.unread = self.unread.start - spent..self.unread.end - spent;
            self.kept = self.kept.and(Some(0));
        }
        if self.unread.end == self.buffer.len() {
            self.buffer.resize(2 * self.buffer.len(), 0);
        }
        match self.source.read(&mut self.buffer[self.unread.end..]) {
            Ok(0) => self.exhausted = true,
            Ok(count) => self.unread.end += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => (self.exhausted, self.failure) = (true, Some(error)),
        }
    }

    /// The current line, without its ending.
    pub fn text(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    /// Makes the current line from `offset` on the next line, unless nothing is left of it.
    pub fn resume_at(&mut self, offset: usize) {
        self.line.start = self.line.end.min(self.line.start + offset);
        self.held = !self.line.is_empty();
    }

    /// The number of the current line, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// Whether the file ends within the current line.
    pub fn is_unfinished(&self) -> bool {
        self.terminator.is_none()
    }
}
