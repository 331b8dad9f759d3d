//! The text form of a basis: one record a line, which starts with its kind. `#` starts a comment.

use super::alphabet::{ALL_LETTERS, LETTERS};
use super::{Basis, Differential, Function, HIGHEST_WEIGHT};
use crate::Rational;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::{fmt, str::FromStr};

/// The two kinds of basis. A non-planar one has more letters, one base point, no rotations, and one record for
/// all terms of a differential with the same letter.
#[derive(Clone, Copy, PartialEq)]
enum Format {
    Planar = 1,
    NonPlanar = 2,
}

/// A basis in one of the formats.
struct Text<'a>(&'a Basis, Format);

/// The decimal places of a value.
pub const PLACES: u32 = 50;

/// Why a text is no basis of pentagon functions.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error("line {line}: expected {expected}")]
pub struct BasisError {
    /// The line, counted from 1.
    pub line: usize,
    /// What should have stood there.
    pub expected: &'static str,
}

fn decimal(value: &Rational) -> String {
    let units = (value * BigInt::from(10).pow(PLACES)).round().to_integer();
    let digits = format!("{:0>width$}", units.abs(), width = PLACES as usize + 1);
    let (whole, fraction) = digits.split_at(digits.len() - PLACES as usize);
    format!("{}{whole}.{fraction}", if units.is_negative() { "-" } else { "" })
}

fn parse_decimal(text: &str) -> Option<Rational> {
    let (whole, fraction) = text.split_once('.')?;
    Some(Rational::new([whole, fraction].concat().parse().ok()?, BigInt::from(10).pow(fraction.len().try_into().ok()?)))
}

/// Terms as ` NUMBER*FACTOR`, or ` NUMBER` if the factor is 1.
pub fn terms_text<'a>(terms: impl IntoIterator<Item = (usize, &'a Rational)>) -> String {
    let text = |(number, factor): (usize, &Rational)| match factor.is_one() {
        true => format!(" {number}"),
        false => format!(" {number}*{factor}"),
    };
    terms.into_iter().map(text).collect()
}

/// Reads the fields of a [`terms_text`] whose numbers are below `end`.
pub fn parse_terms<T: FromStr>(terms: &[&str], end: usize) -> Option<Vec<(usize, T)>> {
    let parse = |term: &&str| {
        let (number, factor) = term.split_once('*').unwrap_or((term, "1"));
        Some((number.parse().ok().filter(|&number| number < end)?, factor.parse().ok()?))
    };
    terms.iter().map(parse).collect()
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Text(self, Format::Planar).fmt(f)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (basis, is_planar) = (self.0, self.1 == Format::Planar);
        let last = if is_planar { " ROTATED, where ROTATED counts the functions from 0" } else { "" };
        writeln!(f, "@format {}\n\n# function NAME WEIGHT PARITY{last}", self.1 as u8)?;
        for Function { name, definition, weight, odd, rotated, .. } in &basis.functions {
            let rotated = if is_planar { format!(" {rotated}") } else { String::new() };
            writeln!(f, "function {name} {weight} {}{rotated} # {definition}", if *odd { "odd" } else { "even" })?;
        }
        writeln!(f, "\n# monomial NUMBER FACTORS")?;
        for (number, factors) in basis.monomials.iter().enumerate() {
            let names: String = factors.iter().map(|&factor| format!(" {}", basis.functions[factor].name)).collect();
            writeln!(f, "monomial {number}{names}")?;
        }
        writeln!(f, "\n# value NAME BASE REAL IMAGINARY")?;
        for Function { name, values, .. } in &basis.functions {
            for (base, [re, im]) in values.iter().enumerate().take(if is_planar { 2 } else { 1 }) {
                writeln!(f, "value {name} {base} {} {}", decimal(re), decimal(im))?;
            }
        }
        let terms = if is_planar { "MONOMIAL COEFFICIENT" } else { "TERMS, each MONOMIAL or MONOMIAL*COEFFICIENT" };
        writeln!(f, "\n# differential NAME LETTER {terms}")?;
        for Function { name, differential, .. } in &basis.functions {
            if !is_planar {
                for terms in differential.chunk_by(|a, b| a.letter == b.letter) {
                    let text = terms_text(terms.iter().map(|term| (term.monomial, &term.coefficient)));
                    writeln!(f, "differential {name} {}{text}", terms[0].letter)?;
                }
                continue;
            }
            for Differential { letter, monomial, coefficient } in differential {
                writeln!(f, "differential {name} {letter} {monomial} {coefficient}")?;
            }
        }
        Ok(())
    }
}

impl FromStr for Basis {
    type Err = BasisError;

    fn from_str(text: &str) -> Result<Self, BasisError> {
        Self::parse(text, Format::Planar)
    }
}

impl Basis {
    /// Reads a basis that spans the non-planar integrals too, in format 2.
    pub fn from_non_planar_text(text: &str) -> Result<Self, BasisError> {
        Self::parse(text, Format::NonPlanar)
    }

    /// The text that [`Self::from_non_planar_text`] reads.
    pub fn non_planar_text(&self) -> String {
        Text(self, Format::NonPlanar).to_string()
    }

    fn parse(text: &str, format: Format) -> Result<Self, BasisError> {
        let (mut basis, mut has_version, mut line) = (Self::default(), false, 0);
        for text in text.trim_start_matches('\u{feff}').lines() {
            line += 1;
            let (record, comment) = text.split_once('#').unwrap_or((text, ""));
            let read = match *record.split_whitespace().collect::<Vec<_>>() {
                [] => Ok(()),
                ["@format", version] if version == (format as u8).to_string() => {
                    has_version = true;
                    Ok(())
                }
                _ if !has_version => Err(if format == Format::Planar { "`@format 1`" } else { "`@format 2`" }),
                ref fields => basis.read(fields, comment.trim(), format),
            };
            read.map_err(|expected| BasisError { line, expected })?;
        }
        let is_whole = !basis.monomials.is_empty()
            && basis.functions.iter().all(|function| function.rotated < basis.functions.len());
        if is_whole { Ok(basis) } else { Err(BasisError { line, expected: "more functions and their monomials" }) }
    }

    fn read(&mut self, fields: &[&str], comment: &str, format: Format) -> Result<(), &'static str> {
        let (rotations, bases) = match format {
            Format::Planar => (1, (2, "the base point 0 or 1")),
            Format::NonPlanar => (0, (1, "the base point 0")),
        };
        let below = |text: &str, end: usize, what| text.parse().ok().filter(|number| *number < end).ok_or(what);
        let find =
            |name: &&str| self.functions.iter().position(|function| function.name == *name).ok_or("a function's name");
        match fields {
            ["function", name, weight, parity @ ("even" | "odd"), rotated @ ..] if rotated.len() == rotations => {
                self.functions.push(Function {
                    name: (*name).into(),
                    definition: comment.into(),
                    weight: below(weight, HIGHEST_WEIGHT + 1, "a weight up to 4")?,
                    odd: *parity == "odd",
                    rotated: rotated.first().map_or(Ok(0), |text| below(text, usize::MAX, "a function's number"))?,
                    ..Function::default()
                })
            }
            ["monomial", number, factors @ ..] if number.parse() == Ok(self.monomials.len()) => {
                self.monomials.push(factors.iter().map(find).collect::<Result<_, _>>()?);
            }
            ["value", name, base, re, im] => {
                let (function, [re, im]) =
                    (find(name)?, [re, im].map(|part| parse_decimal(part).ok_or("a decimal number")));
                self.functions[function].values[below(base, bases.0, bases.1)?] = [re?, im?];
            }
            ["differential", name, letter, terms @ ..] if format == Format::NonPlanar => {
                let (function, letter) = (find(name)?, below(letter, ALL_LETTERS, "a letter below 31")?);
                let terms = parse_terms(terms, self.monomials.len()).ok_or("monomials with coefficients")?;
                let term = |(monomial, coefficient)| Differential { letter, monomial, coefficient };
                self.functions[function].differential.extend(terms.into_iter().map(term));
            }
            ["differential", name, letter, monomial, coefficient] => {
                let function = find(name)?;
                self.functions[function].differential.push(Differential {
                    letter: below(letter, LETTERS, "a letter below 26")?,
                    monomial: below(monomial, self.monomials.len(), "a monomial's number")?,
                    coefficient: coefficient.parse().or(Err("a fraction"))?,
                });
            }
            _ => return Err("a function, the next monomial, a value or a differential"),
        }
        Ok(())
    }
}
