//! Sums, products and powers.

use super::arithmetic::{self, add, as_exponent, as_factor, integer, multiply, negate, raise};
use super::cursor::starts_symbol;
use super::symbols::{self, Function};
use super::{Cause, Locate, Parsed, Parser};
use crate::{Expression, Term};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

fn starts_bracket(c: char) -> bool {
    matches!(c, '⟨' | '〈' | '<' | '[')
}

fn starts_factor(text: &str) -> bool {
    text.starts_with(|c: char| c == '(' || c == '.' || c.is_ascii_digit() || starts_bracket(c)) || starts_symbol(text)
}

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Parsed<Expression> {
        let mut sum = Expression::default();
        loop {
            self.cursor.peek()?;
            let start = self.cursor.offset;
            add(&mut sum, self.product()?).at(start)?;
            self.count_terms(1)?;
            if !self.sum_continues()? {
                sum.terms.shrink_to_fit();
                return Ok(sum);
            }
        }
    }

    /// Outside brackets Mathematica ends an expression with its line, but other programs start lines with a sign.
    fn sum_continues(&mut self) -> Parsed<bool> {
        let Some(sign @ ('+' | '-' | '−')) = self.cursor.peek()? else {
            return Ok(false);
        };
        if self.depth > 0 || self.in_assignment {
            return Ok(true);
        }
        match self.cursor.line_breaks {
            1 if sign != '+' => Err(self.cursor.fault(Cause::Ambiguous(
                "end the line above with `;` to start a new function here, or put the whole sum in parentheses",
            ))),
            line_breaks => Ok(line_breaks < 2),
        }
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut product = self.signed_power()?;
        let mut after_bracket_divisor = false;
        loop {
            self.cursor.peek()?;
            let start = self.cursor.offset;
            let factor = if self.cursor.eat("/")? {
                after_bracket_divisor = self.cursor.peek()?.is_some_and(starts_bracket);
                raise(self.signed_power()?, -1).at(start)?
            } else if self.cursor.eat_any(&["*", "×", "·", "⋅"])? {
                after_bracket_divisor = false;
                self.signed_power()?
            } else if starts_factor(self.cursor.rest()) && (self.depth > 0 || self.cursor.line_breaks == 0) {
                if after_bracket_divisor {
                    return Err(Cause::Ambiguous("put the whole denominator in parentheses, or write `*` here"))
                        .at(start);
                }
                self.signed_power()?
            } else {
                return Ok(product);
            };
            multiply(&mut product, factor).at(start)?;
        }
    }

    fn signed_power(&mut self) -> Parsed<Term> {
        let negative = self.cursor.sign()? == Some(true);
        let mut power = self.atom()?;
        let start = self.cursor.offset;
        if let Some(exponent) = self.exponent()? {
            power = raise(power, exponent).at(start)?;
        }
        if negative {
            negate(&mut power);
        }
        Ok(power)
    }

    fn exponent(&mut self) -> Parsed<Option<i16>> {
        let next = self.cursor.peek()?;
        let start = self.cursor.offset;
        if next.is_some_and(|c| !c.is_ascii() && (c == '⁻' || SUPERSCRIPTS.contains(c))) {
            let sign = if self.cursor.eat("⁻")? { -1 } else { 1 };
            let digits = self.cursor.take_while(|c| SUPERSCRIPTS.contains(c));
            let size = digits.chars().filter_map(|digit| SUPERSCRIPTS.chars().position(|c| c == digit));
            let size =
                size.map(|digit| digit as i32).reduce(|size, digit| size.saturating_mul(10).saturating_add(digit));
            let size = size.ok_or_else(|| self.cursor.expected("a raised digit"))?;
            return arithmetic::checked_power(sign * size).map(Some).at(start);
        }
        if !self.cursor.eat_any(&["^", "**"])? {
            return Ok(None);
        }
        let braced = self.cursor.eat("{")?;
        let exponent = self.nested(Self::signed_power)?;
        if braced {
            self.cursor.expect("}", "`}`")?;
        }
        as_exponent(&exponent).map(Some).at(start)
    }

    fn atom(&mut self) -> Parsed<Term> {
        match self.cursor.peek()? {
            Some('(') if self.cursor.rest()[1..].starts_with(['\'', '"']) => {
                Err(self.cursor.fault(Cause::AntaresSymmetry))
            }
            Some('(') => {
                self.cursor.advance(1);
                let sum = self.nested(Self::sum)?;
                self.cursor.expect(")", "an operator or `)`")?;
                Ok(as_factor(sum))
            }
            Some('0'..='9' | '.') => self.cursor.number().map(arithmetic::constant),
            Some(c) if starts_bracket(c) => self.unicode_chain(),
            _ if starts_symbol(self.cursor.rest()) => self.named(),
            _ => Err(self.cursor.expected("a number, a bracket or a symbol")),
        }
    }

    fn named(&mut self) -> Parsed<Term> {
        let start = self.cursor;
        let symbol = self.cursor.symbol()?;
        if let Some(term) = self.defined(symbol, start)? {
            return Ok(term);
        }
        match symbols::without_context(symbol) {
            name if symbols::is_imaginary_unit(name) => Ok(Term { imaginary: true, ..integer(1) }),
            name if symbols::function(name) == Some(Function::FullForm) => self.full_form(name),
            name => {
                self.kinematic_symbol(name, start.offset)?.ok_or_else(|| start.fault(Cause::unknown_symbol(symbol)))
            }
        }
    }

    fn full_form(&mut self, head: &str) -> Parsed<Term> {
        let start = self.cursor.offset;
        let arguments = self.arguments(|parser| parser.nested(Self::sum).map(as_factor))?;
        apply(head, arguments).at(start)
    }

    /// `[a, b, …]` or `(a, b, …)`, with at least one argument.
    pub(super) fn arguments<T>(&mut self, argument: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let is_round = self.cursor.eat("(")?;
        if !is_round {
            self.cursor.expect("[", "`[` or `(`")?;
        }
        let mut arguments = vec![argument(self)?];
        while self.cursor.eat(",")? {
            arguments.push(argument(self)?);
        }
        let (closing, expected) = if is_round { (")", "`,` or `)`") } else { ("]", "`,` or `]`") };
        self.cursor.expect(closing, expected)?;
        Ok(arguments)
    }
}

fn apply(head: &str, mut arguments: Vec<Term>) -> Result<Term, Cause> {
    match (head, arguments.as_mut_slice()) {
        ("Plus" | "Times", _) => {}
        ("Power", [base, exponent]) => return raise(base.clone(), as_exponent(exponent)?),
        ("Rational", [_, denominator]) => *denominator = raise(denominator.clone(), -1)?,
        ("Complex", [_, imaginary]) => multiply(imaginary, Term { imaginary: true, ..integer(1) })?,
        (_, all) => {
            return Err(Cause::Expected { expected: "two arguments", found: all.len().to_string() });
        }
    }
    let (mut sum, mut product) = (Expression::default(), integer(1));
    if matches!(head, "Plus" | "Complex") {
        arguments.into_iter().try_for_each(|term| add(&mut sum, term))?;
        return Ok(as_factor(sum));
    }
    arguments.into_iter().try_for_each(|factor| multiply(&mut product, factor))?;
    Ok(product)
}
