//! The tokens of nested lists, as Python, NumPy, JSON, C and Mathematica print them.

use crate::read::{
    error::{Fault, MAX_LINE},
    lines::Lines,
    number,
    words::plain,
};
use std::ops::Range;

/// The ends of names that stand around a single number, as in `np.float64(1.5)`.
const WRAPPERS: [&[u8]; 4] = [b"float64", b"float32", b"int64", b"mpf"];

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    /// With the bracket that will close it.
    Open(u8),
    Close(u8),
    /// `=`, `:` or `->`.
    Assign,
    Number(f64),
    /// Anything else; [`Tokens::word`] has its text.
    Word,
}

/// Commas, semicolons and quotes only separate tokens, as blanks do.
#[derive(Default)]
pub struct Tokens {
    /// The current line, with any that backslashes join to it.
    text: Vec<u8>,
    position: usize,
    word: Range<usize>,
    open_comments: usize,
}

impl Tokens {
    pub fn next(&mut self, lines: &mut Lines) -> Result<Option<Token>, Fault> {
        loop {
            while self.position == self.text.len() && self.take_line(lines)? {}
            let (token, length) = match &self.text[self.position..] {
                [] if self.open_comments > 0 => return Err(Fault::CutOff("in a comment".to_owned())),
                [] => return Ok(None),
                [b'(', b'*', ..] => {
                    self.open_comments += 1;
                    (None, 2)
                }
                [b'*', b')', ..] if self.open_comments > 0 => {
                    self.open_comments -= 1;
                    (None, 2)
                }
                _ if self.open_comments > 0 => (None, 1),
                rest @ ([b'#', ..] | [b'/', b'/', ..]) => (None, rest.len()),
                [b'(', ..] => (Some(Token::Open(b')')), 1),
                [b'[', ..] => (Some(Token::Open(b']')), 1),
                [b'{', ..] => (Some(Token::Open(b'}')), 1),
                [bracket @ (b')' | b']' | b'}'), ..] => (Some(Token::Close(*bracket)), 1),
                [b'=' | b':', ..] => (Some(Token::Assign), 1),
                [b'-', b'>', ..] => (Some(Token::Assign), 2),
                [byte, ..] if is_separator(*byte) => (None, 1),
                rest => {
                    let (value, length) = number_or_word(rest);
                    self.word = self.position..self.position + length;
                    (Some(value.map_or(Token::Word, Token::Number)), length)
                }
            };
            self.position += length;
            if token.is_some() {
                return Ok(token);
            }
        }
    }

    /// The text of the word that was just returned.
    pub fn word(&self) -> &[u8] {
        &self.text[self.word.clone()]
    }

    fn take_line(&mut self, lines: &mut Lines) -> Result<bool, Fault> {
        self.text.clear();
        self.position = 0;
        while lines.advance()? {
            self.text.extend_from_slice(plain(lines.text(), &mut Vec::new()).trim_ascii());
            if self.text.pop_if(|last| *last == b'\\').is_none() {
                return Ok(true);
            }
            if self.text.len() > MAX_LINE {
                return Err(Fault::LineTooLong);
            }
        }
        Ok(!self.text.is_empty())
    }
}

fn is_separator(byte: u8) -> bool {
    byte <= b' ' || matches!(byte, b',' | b';' | b'"' | b'\'')
}

/// The value, if it is a number, and the length of what starts the text.
fn number_or_word(text: &[u8]) -> (Option<f64>, usize) {
    let ends_here =
        |&at: &usize| is_separator(text[at]) || b"()[]{}=:#".contains(&text[at]) || text[at..].starts_with(b"->");
    let mut length = (1..text.len()).find(ends_here).unwrap_or(text.len());
    let (word, rest) = text.split_at(length);
    if let Some(value) = fraction(word) {
        return (Some(value), length);
    }
    if let Some(inside) = rest.strip_prefix(b"(").filter(|_| WRAPPERS.iter().any(|name| word.ends_with(name))) {
        let end = inside.iter().position(|byte| b"()".contains(byte)).filter(|&end| inside[end] == b')');
        if let Some(end) = end {
            let digits: Vec<_> = inside[..end].iter().copied().filter(|byte| !b"'\"".contains(byte)).collect();
            return (number::parse(&digits), length + end + 2);
        }
    }
    while let Some(more) = subscript(&text[length..]) {
        length += more;
    }
    (None, length)
}

fn fraction(word: &[u8]) -> Option<f64> {
    number::parse(word).or_else(|| {
        let bar = memchr::memchr(b'/', word)?;
        Some(number::parse(&word[..bar])? / number::parse(&word[bar + 1..])?)
    })
}

/// The length of an index such as that of `p[1]` or `Out[12]`, if one starts the text.
fn subscript(text: &[u8]) -> Option<usize> {
    let [b'[' | b'(', inside @ ..] = text else { return None };
    let digits = inside.iter().take_while(|byte| byte.is_ascii_digit()).count();
    matches!(inside.get(digits), Some(b']' | b')')).then_some(digits + 2)
}
