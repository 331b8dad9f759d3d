//! Momenta in nested lists. Each innermost list is one parton or one point; line breaks mean nothing.

mod tokens;

use super::{
    arrangement::{Arrangement, MOST_NUMBERS, is_parton, is_point},
    error::{Fault, ListFault, MAX_NESTING},
    event::Event,
    lines::Lines,
};
use std::io::Cursor;
use tokens::{Token, Tokens};

/// So many numbers in a row are taken for a momentum, and not for part of a title.
const RUN: usize = 4;

/// Whether a file that starts like this has its momenta in brackets, and none outside.
pub fn recognises(start: &[u8]) -> bool {
    let (mut lines, mut tokens) = (Lines::new(Box::new(Cursor::new(start.to_vec()))), Tokens::default());
    let (mut depth, mut run, mut after_opening, mut found) = (0usize, 0, false, false);
    while let Ok(Some(token)) = tokens.next(&mut lines) {
        match token {
            Token::Number(_) => run += 1,
            Token::Open(_) => (depth, run, after_opening) = (depth + 1, 0, true),
            Token::Close(_) => (depth, run, after_opening) = (depth.saturating_sub(1), 0, false),
            Token::Assign | Token::Word => (run, after_opening) = (0, false),
        }
        if run == RUN && depth == 0 {
            return false;
        }
        found |= run == RUN && after_opening;
    }
    found
}

/// A list that is open.
struct Level {
    closing: u8,
    line: u64,
    numbers: usize,
    lists: usize,
    /// How many of its lists were single partons.
    partons: usize,
}

#[derive(Default)]
pub struct Reader {
    tokens: Tokens,
    open: Vec<Level>,
    /// The length of the first list of numbers, which all others must have.
    length: Option<usize>,
    /// The numbers of the point that is being read.
    numbers: Vec<f64>,
    arrangement: Arrangement,
}

impl Reader {
    /// Fills a blank `event`, and says whether the file had one left.
    pub fn read(&mut self, lines: &mut Lines, event: &mut Event, notes: &mut Vec<String>) -> Result<bool, Fault> {
        self.numbers.clear();
        let (mut previous, mut loose) = (None, 0);
        // Within a list a word must name what follows it, as in `array(…)` or `dtype=float32`. Any other stands
        // for a number that we cannot read.
        let mut unexplained = None;
        while let Some(token) = self.tokens.next(lines)? {
            if let Some(fault) = unexplained.take().filter(|_| !matches!(token, Token::Open(_) | Token::Assign)) {
                return Err(fault);
            }
            let is_setting = previous.replace(token) == Some(Token::Assign);
            loose = if self.open.is_empty() && matches!(token, Token::Number(_)) { loose + 1 } else { 0 };
            match (token, self.open.last_mut()) {
                (Token::Open(closing), _) => self.open(closing, lines.number())?,
                (Token::Close(bracket), _) => {
                    if self.close(bracket)? {
                        self.arrangement.fill(&self.numbers, event, notes);
                        return Ok(true);
                    }
                }
                _ if loose == RUN => return Err(ListFault::Loose.into()),
                (Token::Assign, _) | (_, None) => {}
                _ if is_setting => {}
                (Token::Word, _) if self.tokens.word() == b"..." => return Err(ListFault::Abridged.into()),
                (Token::Word, _) => unexplained = Some(Fault::expected("a real number", self.tokens.word())),
                (Token::Number(value), Some(level)) => {
                    event.point.line.get_or_insert(lines.number());
                    level.numbers += 1;
                    if level.numbers <= MOST_NUMBERS {
                        self.numbers.push(value);
                    }
                }
            }
        }
        match (self.open.last(), event.point.line) {
            (Some(level), _) => Err(Fault::CutOff(format!("in the list that opens on line {}", level.line))),
            (None, Some(line)) => Err(Fault::CutOff(format!("in the point that starts on line {line}"))),
            (None, None) => Ok(false),
        }
    }

    fn open(&mut self, closing: u8, line: u64) -> Result<(), ListFault> {
        if self.open.len() == MAX_NESTING {
            return Err(ListFault::TooDeep);
        }
        if let Some(outer) = self.open.last_mut() {
            if outer.numbers > 0 {
                return Err(ListFault::Mixed);
            }
            outer.lists += 1;
        }
        self.open.push(Level { closing, line, numbers: 0, lists: 0, partons: 0 });
        Ok(())
    }

    /// Says whether the list completes a point.
    fn close(&mut self, bracket: u8) -> Result<bool, ListFault> {
        let level = self.open.pop_if(|level| level.closing == bracket).ok_or(ListFault::Unmatched(bracket.into()))?;
        if level.partons > 1 && level.partons % 5 != 0 {
            return Err(ListFault::Momenta(level.partons));
        }
        let found = level.numbers;
        if found == 0 {
            return Ok(false);
        }
        let expected = *self.length.get_or_insert(found);
        if level.lists > 0 {
            return Err(ListFault::Mixed);
        }
        if found != expected {
            return Err(ListFault::Length { expected, found });
        }
        if !is_parton(found) {
            return if is_point(found) { Ok(true) } else { Err(ListFault::UnknownLength(found)) };
        }
        if let Some(outer) = self.open.last_mut() {
            outer.partons += 1;
        }
        Ok(self.numbers.len() == 5 * found)
    }
}
