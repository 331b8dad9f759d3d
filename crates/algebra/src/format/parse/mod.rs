//! One recursive-descent parser for Mathematica's InputForm, the unicode notation and our own.

mod arithmetic;
mod cursor;
mod definitions;
mod expression;
mod spinors;
mod statement;
mod symbols;

pub(super) use symbols::is_constant;

use super::{Cause, ParseError, limits};
use crate::{Expression, Rational, SetDefinition};
use cursor::Cursor;
use definitions::Definitions;
use std::borrow::Cow;

/// Reads a text of assignments, rules, lists or bare expressions as a set.
pub fn parse_set(name: &str, text: &str) -> Result<SetDefinition, ParseError> {
    let set = parse(text, |parser| {
        parser.statements()?;
        Ok(std::mem::take(&mut parser.set))
    })?;
    Ok(SetDefinition { name: name.to_owned(), ..set })
}

/// Reads a text that holds one expression and nothing else.
pub fn parse_expression(text: &str) -> Result<Expression, ParseError> {
    parse(text, |parser| {
        let expression = parser.nested(Parser::sum)?;
        match parser.cursor.peek()? {
            None => Ok(expression),
            Some(_) => Err(parser.cursor.expected("an operator")),
        }
    })
}

/// Reads `p/q`, an integer or a decimal, with a sign.
pub(super) fn parse_number(text: &str) -> Result<Rational, Cause> {
    let read = |cursor: &mut Cursor| {
        let negative = cursor.sign()? == Some(true);
        let mut number = cursor.number()?;
        if cursor.eat("/")? {
            let denominator = cursor.number()?;
            if denominator == Rational::default() {
                return Err(cursor.fault(Cause::DivisionByZero));
            }
            number /= denominator;
        }
        if !cursor.rest().is_empty() {
            return Err(cursor.fault(Cause::expected("a rational number p/q", text)));
        }
        Ok(if negative { -number } else { number })
    };
    read(&mut Cursor::new(text)).map_err(|fault: Fault| *fault.cause)
}

/// A cause at a byte of the text without its line continuations.
struct Fault {
    offset: usize,
    cause: Box<Cause>,
}

type Parsed<T> = Result<T, Fault>;

trait Locate<T> {
    fn at(self, offset: usize) -> Parsed<T>;
}

impl<T> Locate<T> for Result<T, Cause> {
    fn at(self, offset: usize) -> Parsed<T> {
        self.map_err(|cause| Fault { offset, cause: Box::new(cause) })
    }
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    set: SetDefinition,
    definitions: Definitions<'a>,
    /// Open parentheses and lists; inside them a line break ends nothing.
    depth: usize,
    /// The depth of the expressions that wait while a definition below them is read.
    suspended_depth: usize,
    in_assignment: bool,
    terms: usize,
}

impl Parser<'_> {
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.require_depth(1)?;
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn require_depth(&self, levels: usize) -> Parsed<()> {
        if self.suspended_depth + self.depth + levels > limits::NESTING {
            return Err(self.cursor.fault(Cause::limit(limits::NESTING, "levels of nesting")));
        }
        Ok(())
    }

    fn count_terms(&mut self, terms: usize) -> Parsed<()> {
        self.terms = self.terms.saturating_add(terms);
        if self.terms > limits::TERMS {
            return Err(self
                .cursor
                .fault(Cause::limit(limits::TERMS, "terms in a set, counted as written and not multiplied out")));
        }
        Ok(())
    }
}

fn parse<T>(text: &str, read: impl FnOnce(&mut Parser) -> Parsed<T>) -> Result<T, ParseError> {
    let text = text.trim_start_matches('\u{feff}');
    let joined = without_continuations(text);
    let mut parser = Parser {
        cursor: Cursor::new(&joined),
        set: SetDefinition::default(),
        definitions: Definitions::find(&joined),
        depth: 0,
        suspended_depth: 0,
        in_assignment: false,
        terms: 0,
    };
    read(&mut parser).map_err(|Fault { offset, cause }| {
        let restore = |offset, (start, length)| {
            if start <= offset { offset + length } else { offset }
        };
        cause.at(text, text.floor_char_boundary(continuations(text).fold(offset, restore)))
    })
}

/// Start and length of each backslash that ends a line, with the next line's indentation.
/// Mathematica breaks long numbers and names so.
fn continuations(text: &str) -> impl Iterator<Item = (usize, usize)> {
    text.match_indices('\\').filter_map(|(start, _)| {
        let next_line = ["\\\n", "\\\r\n"].into_iter().find_map(|ending| text[start..].strip_prefix(ending))?;
        Some((start, text.len() - start - next_line.trim_start_matches([' ', '\t']).len()))
    })
}

fn without_continuations(text: &str) -> Cow<'_, str> {
    let (mut joined, mut copied) = (String::new(), 0);
    for (start, length) in continuations(text) {
        joined += &text[copied..start];
        copied = start + length;
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(joined + &text[copied..]) }
}
