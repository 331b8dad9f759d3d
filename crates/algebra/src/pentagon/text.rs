//! The text form of a basis: one record a line, which starts with its kind. `#` starts a comment.

use super::alphabet::LETTERS;
use super::{Basis, Differential, Function, HIGHEST_WEIGHT};
use crate::Rational;
use num_bigint::BigInt;
use num_traits::Signed;
use std::{fmt, str::FromStr};

const VERSION: &str = "1";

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

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "@format {VERSION}\n\n# function NAME WEIGHT PARITY ROTATED, where ROTATED counts the functions from 0"
        )?;
        for Function { name, definition, weight, odd, rotated, .. } in &self.functions {
            writeln!(f, "function {name} {weight} {} {rotated} # {definition}", if *odd { "odd" } else { "even" })?;
        }
        writeln!(f, "\n# monomial NUMBER FACTORS")?;
        for (number, factors) in self.monomials.iter().enumerate() {
            let names: String = factors.iter().map(|&factor| format!(" {}", self.functions[factor].name)).collect();
            writeln!(f, "monomial {number}{names}")?;
        }
        writeln!(f, "\n# value NAME BASE REAL IMAGINARY")?;
        for Function { name, values, .. } in &self.functions {
            for (base, [re, im]) in values.iter().enumerate() {
                writeln!(f, "value {name} {base} {} {}", decimal(re), decimal(im))?;
            }
        }
        writeln!(f, "\n# differential NAME LETTER MONOMIAL COEFFICIENT")?;
        for Function { name, differential, .. } in &self.functions {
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
        let (mut basis, mut has_version, mut line) = (Self::default(), false, 0);
        for text in text.trim_start_matches('\u{feff}').lines() {
            line += 1;
            let (record, comment) = text.split_once('#').unwrap_or((text, ""));
            let read = match *record.split_whitespace().collect::<Vec<_>>() {
                [] => Ok(()),
                ["@format", VERSION] => {
                    has_version = true;
                    Ok(())
                }
                _ if !has_version => Err("`@format 1`"),
                ref fields => basis.read(fields, comment.trim()),
            };
            read.map_err(|expected| BasisError { line, expected })?;
        }
        let is_whole = !basis.monomials.is_empty()
            && basis.functions.iter().all(|function| function.rotated < basis.functions.len());
        if is_whole { Ok(basis) } else { Err(BasisError { line, expected: "more functions and their monomials" }) }
    }
}

impl Basis {
    fn read(&mut self, fields: &[&str], comment: &str) -> Result<(), &'static str> {
        let below = |text: &str, end: usize, what| text.parse().ok().filter(|number| *number < end).ok_or(what);
        let find =
            |name: &&str| self.functions.iter().position(|function| function.name == *name).ok_or("a function's name");
        match fields {
            ["function", name, weight, parity @ ("even" | "odd"), rotated] => self.functions.push(Function {
                name: (*name).into(),
                definition: comment.into(),
                weight: below(weight, HIGHEST_WEIGHT + 1, "a weight up to 4")?,
                odd: *parity == "odd",
                rotated: below(rotated, usize::MAX, "a function's number")?,
                ..Function::default()
            }),
            ["monomial", number, factors @ ..] if number.parse() == Ok(self.monomials.len()) => {
                self.monomials.push(factors.iter().map(find).collect::<Result<_, _>>()?);
            }
            ["value", name, base, re, im] => {
                let (function, [re, im]) =
                    (find(name)?, [re, im].map(|part| parse_decimal(part).ok_or("a decimal number")));
                self.functions[function].values[below(base, 2, "the base point 0 or 1")?] = [re?, im?];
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
