//! The parser's place in the text, and the tokens there.

use super::{Cause, Fault, Parsed, limits};
use crate::Rational;
use num_bigint::BigInt;
use std::borrow::Cow;

/// How lists open and close.
pub const LISTS: [(&str, &str); 3] = [("{", "}"), ("List[", "]"), ("<|", "|>")];
const ASSIGNMENTS: [&str; 7] = [":=", "=", "->", ":>", "→", "\\[Rule]", "\\[RuleDelayed]"];
#[rustfmt::skip]
const SET_UP: [&str; 19] = [
    "Get", "Needs", "BeginPackage", "Begin", "End", "EndPackage", "Clear", "ClearAll", "Remove", "DeclareSpinor",
    "SetDirectory", "ResetDirectory", "Off", "On", "Protect", "Unprotect", "SetOptions", "SetAttributes", "Print",
];
/// How far a closing bracket is sought, in bytes. Blanks make a name longer than its label.
const LONGEST_NAME: usize = 2 * limits::LABEL_BYTES;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    pub offset: usize,
    /// Line breaks since the last token, as far as [`Self::peek`] has looked.
    pub line_breaks: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line_breaks: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn fault(&self, cause: Cause) -> Fault {
        Fault { offset: self.offset, cause: Box::new(cause) }
    }

    pub fn expected(&self, what: &'static str) -> Fault {
        self.fault(Cause::expected(what, self.rest()))
    }

    /// Skips spaces and comments, and shows the next character.
    #[inline]
    pub fn peek(&mut self) -> Parsed<Option<char>> {
        loop {
            let rest = self.rest();
            match rest.chars().next() {
                // The line break goes with the comment, which is no blank line.
                Some('#') => {
                    self.offset += rest.find('\n').map_or(rest.len(), |end| end + 1);
                    self.line_breaks = self.line_breaks.max(1);
                }
                Some('(') if rest.starts_with("(*") => self.skip_comment()?,
                Some(c) if c.is_whitespace() || c == '\u{feff}' => {
                    self.offset += c.len_utf8();
                    self.line_breaks += usize::from(c == '\n');
                }
                next => return Ok(next),
            }
        }
    }

    fn skip_comment(&mut self) -> Parsed<()> {
        let bytes = self.rest().as_bytes();
        let (mut depth, mut end) = (1, 2);
        while depth > 0 {
            match bytes.get(end..end + 2) {
                Some(b"(*") => (depth, end) = (depth + 1, end + 2),
                Some(b"*)") => (depth, end) = (depth - 1, end + 2),
                Some(_) => end += 1,
                None => return Err(self.fault(Cause::Unclosed("comment"))),
            }
        }
        self.offset += end;
        Ok(())
    }

    #[inline]
    pub fn advance(&mut self, bytes: usize) -> &'a str {
        let token = &self.rest()[..bytes];
        self.offset += bytes;
        self.line_breaks = 0;
        token
    }

    #[inline]
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len()))
    }

    #[inline]
    pub fn eat(&mut self, token: &str) -> Parsed<bool> {
        self.peek()?;
        let found = self.rest().starts_with(token);
        if found {
            self.advance(token.len());
        }
        Ok(found)
    }

    pub fn eat_any(&mut self, tokens: &[&str]) -> Parsed<bool> {
        for token in tokens {
            if self.eat(token)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline]
    pub fn expect(&mut self, token: &str, what: &'static str) -> Parsed<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Reads a run of signs, if there is one, and says whether it is negative.
    pub fn sign(&mut self) -> Parsed<Option<bool>> {
        let mut negative = None;
        while let Some(sign @ ('+' | '-' | '−')) = self.peek()? {
            self.advance(sign.len_utf8());
            negative = Some(negative.unwrap_or(false) ^ (sign != '+'));
        }
        Ok(negative)
    }

    /// A symbol; empty where none stands.
    pub fn symbol(&mut self) -> Parsed<&'a str> {
        self.peek()?;
        let rest = self.rest();
        if !starts_symbol(rest) {
            return Ok("");
        }
        let mut length = 0;
        loop {
            let is_part = |c: char| is_letter(c) || c.is_ascii_digit() || c == '_' || c == '`';
            length += rest[length..].find(|c| !is_part(c)).unwrap_or(rest.len() - length);
            match named_letter(&rest[length..]) {
                Some(more) => length += more,
                None => return Ok(self.advance(length)),
            }
        }
    }

    /// A symbol with any indices, as it is written.
    pub fn name(&mut self) -> Parsed<Option<&'a str>> {
        self.peek()?;
        let start = self.offset;
        if self.symbol()?.is_empty() {
            return Ok(None);
        }
        while self.rest().starts_with('[') {
            match bracketed(self.rest()).filter(|_| self.offset - start <= LONGEST_NAME) {
                Some(length) => self.advance(length),
                None => return Ok(None),
            };
        }
        Ok(Some(&self.text[start..self.offset]))
    }

    /// Reads the left side of an assignment or a rule with its sign, if one is next: a string, an integer or a name.
    pub fn defined_name(&mut self) -> Parsed<Option<String>> {
        let next = self.peek()?;
        let mut ahead = *self;
        let name = match next {
            Some('"') => Some(Cow::Owned(ahead.string()?)),
            Some('0'..='9') => Some(ahead.take_while(|c| c.is_ascii_digit()).into()),
            _ => ahead.name()?.map(Cow::Borrowed),
        };
        if name.is_none() || !ahead.eat_any(&ASSIGNMENTS)? {
            return Ok(None);
        }
        *self = ahead;
        Ok(name.map(|name| if next == Some('"') { name.into_owned() } else { name.replace(char::is_whitespace, "") }))
    }

    /// Passes over a statement that only prepares Mathematica, if one is next.
    pub fn skip_set_up(&mut self) -> Parsed<bool> {
        if self.eat("<<")? {
            self.take_while(|c| c != '\n' && c != ';');
            return Ok(true);
        }
        let mut ahead = *self;
        let is_known = match ahead.symbol()? {
            "AppendTo" | "PrependTo" => ahead.rest().starts_with("[$Path"),
            head => SET_UP.contains(&head),
        };
        let Some(length) = is_known.then(|| bracketed(ahead.rest())).flatten() else { return Ok(false) };
        // Neither `Print[x = 1]` nor `On[1] = x` may take a definition with it.
        let arguments = ahead.advance(length).replace("\\\\", "").replace("\\\"", "");
        let assigns = arguments.split('"').step_by(2).any(|outside_strings| outside_strings.contains('='));
        let end = ahead;
        if assigns || ahead.eat_any(&ASSIGNMENTS)? {
            return Ok(false);
        }
        *self = end;
        Ok(true)
    }

    /// Whether a list of arguments is next, and not a factor as in `tr5[12]` or `tr5(s12 + s23)`.
    pub fn arguments_follow(&self) -> bool {
        let first_of = |marks: &[char]| self.rest()[1..].chars().find(|c| marks.contains(c));
        match self.rest().chars().next() {
            Some('[') => matches!(first_of(&[',', '[', '|', ']']), Some(',' | '[')),
            Some('(') => first_of(&[',', '(', ')', '[', '⟨', '〈', '<']) == Some(','),
            _ => false,
        }
    }

    /// The content of a string, whose opening quote is next.
    pub fn string(&mut self) -> Parsed<String> {
        let mut content = String::new();
        let mut characters = self.rest().char_indices().skip(1);
        while let Some((index, c)) = characters.next() {
            match c {
                '"' => {
                    self.advance(index + 1);
                    return Ok(content);
                }
                '\\' => content.extend(characters.next().map(|(_, c)| if c == 'n' { '\n' } else { c })),
                _ => content.push(c),
            }
        }
        Err(self.fault(Cause::Unclosed("string")))
    }

    /// An unsigned integer or decimal, with `*^n` or `en` for a power of ten, taken exactly.
    /// A mark of precision, as in ``1.5`20``, is passed over.
    pub fn number(&mut self) -> Parsed<Rational> {
        self.peek()?;
        let start = *self;
        let too_long = || start.fault(Cause::limit(limits::DIGITS, "digits in a number"));
        let token = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if token.len() > limits::DIGITS {
            return Err(too_long());
        }
        let (whole, fraction) = token.split_once('.').unwrap_or((token, ""));
        let digits: BigInt = [whole, fraction].concat().parse().map_err(|_| start.expected("a number"))?;
        if self.rest().starts_with('`') {
            self.take_while(|c| c == '`' || c == '.' || c.is_ascii_digit());
        }
        let exponent = self.power_of_ten().ok_or_else(too_long)? - fraction.len() as i32;
        let scale = || BigInt::from(10).pow(exponent.unsigned_abs());
        Ok(match exponent {
            0 => digits.into(),
            1.. => (digits * scale()).into(),
            _ => Rational::new(digits, scale()),
        })
    }

    /// The exponent that follows a number's digits; `None` if it is beyond the limit.
    fn power_of_ten(&mut self) -> Option<i32> {
        let Some(signed) = ["*^", "e", "E"].iter().find_map(|mark| self.rest().strip_prefix(mark)) else {
            return Some(0);
        };
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return Some(0);
        }
        self.advance(self.rest().len() - signed.len());
        let exponent: i32 = self.advance(signed.len() - unsigned.len() + digits).parse().ok()?;
        (exponent.unsigned_abs() as usize <= limits::DIGITS).then_some(exponent)
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() || c == '$'
}

pub fn starts_symbol(text: &str) -> bool {
    text.starts_with(is_letter) || named_letter(text).is_some()
}

/// The length of a letter that Mathematica spells like `\[Rho]`, if one starts the text.
fn named_letter(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("\\[")?;
    let (name, rest) = inside.split_at(inside.bytes().take_while(u8::is_ascii_alphabetic).count());
    (rest.starts_with(']') && !matches!(name, "" | "Rule" | "RuleDelayed")).then_some(name.len() + 3)
}

/// The length of the `[…]` that starts the text. Brackets in strings do not count.
fn bracketed(text: &str) -> Option<usize> {
    let (mut open, mut in_string, mut escaped) = (1, false, false);
    let end = text.strip_prefix('[')?.bytes().take(LONGEST_NAME).position(|byte| {
        match byte {
            b'"' if !escaped => in_string = !in_string,
            b'[' if !in_string => open += 1,
            b']' if !in_string => open -= 1,
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
        open == 0
    });
    end.map(|end| end + 2)
}
