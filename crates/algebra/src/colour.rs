//! The colour sums of trees and one loop as data: what the derivation writes, and the library evaluates.

use crate::{LEGS, Permutation, Rational};
use std::{fmt, str::FromStr};

const FORMAT: &str = "@format 1";

/// The processes with no, one and two quark lines.
pub const PROCESSES: [&str; 3] = ["ggggg", "uubggg", "uubddbg"];

/// The places of each line's quark and antiquark in a process such as `ugubgg`.
pub fn quark_lines(process: &str) -> Vec<[usize; 2]> {
    let partons = process.replace("ub", "U").replace("db", "D");
    [['u', 'U'], ['d', 'D']]
        .iter()
        .filter_map(|&[quark, anti]| Some([partons.find(quark)?, partons.find(anti)?]))
        .collect()
}

/// A cyclic order of the legs of one of the [`PROCESSES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order {
    /// The leg in each place.
    pub legs: Permutation,
    /// Whether the lines join legs 1 and 4, and 3 and 2, as only identical quarks allow.
    pub is_exchanged: bool,
}

impl Order {
    /// The places of the quark and the antiquark of each of so many lines.
    pub fn quark_lines(self, lines: usize) -> Vec<[usize; 2]> {
        let antiquark = |line: usize| 2 * (line ^ usize::from(self.is_exchanged)) + 1;
        (0..lines).map(|line| [2 * line, antiquark(line)].map(|leg| self.legs.inverse().apply(leg))).collect()
    }
}

/// Where the loop of a primitive amplitude lies among the quark lines, which cut a planar diagram into parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Routing {
    /// For each place, whether the region before it belongs to the part that holds the loop.
    pub regions: [bool; LEGS],
    /// Whether the loop is a closed quark line. If not, at least one of its lines is a gluon.
    pub is_closed: bool,
}

/// What stands between the colour of a tree and that of another amplitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// Nothing, and the other is a tree too.
    Born,
    /// Tᵢ·Tⱼ of two legs, and the other is a tree too.
    Pair(usize, usize),
    /// Nothing, and the other is a primitive amplitude of one loop.
    Loop(Routing),
}

/// One term of a colour sum. Between two trees it stands for both of their sequences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    /// What is summed.
    pub operator: Operator,
    /// The tree that is conjugated.
    pub tree: Order,
    /// The other amplitude.
    pub other: Order,
    /// The powers of Nc, each with its coefficient.
    pub terms: Vec<(i32, Rational)>,
}

/// The colour sums of one process. As text, each factor has a line like `pair_13 12345 12354 -1/2*Nc^4 1*Nc^2`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table(pub Vec<Factor>);

/// Why a text is no table of colour factors.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[error("line {line}: expected {expected}")]
pub struct TableError {
    /// The line, counted from 1.
    pub line: usize,
    /// What should have stood there.
    pub expected: &'static str,
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.legs, if self.is_exchanged { "x" } else { "" })
    }
}

impl fmt::Display for Routing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_closed { "quark_loop_" } else { "gluon_loop_" })?;
        (0..LEGS).filter(|&place| self.regions[place]).try_for_each(|place| write!(f, "{}", place + 1))
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{FORMAT}")?;
        for Factor { operator, tree, other, terms } in &self.0 {
            match operator {
                Operator::Born => f.write_str("born")?,
                Operator::Pair(i, j) => write!(f, "pair_{}{}", i + 1, j + 1)?,
                Operator::Loop(routing) => write!(f, "{routing}")?,
            }
            write!(f, " {tree} {other}")?;
            terms.iter().try_for_each(|(power, coefficient)| write!(f, " {coefficient}*Nc^{power}"))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

/// Digits from 1 to 5, as places or legs.
fn places(digits: &str) -> Option<Vec<usize>> {
    digits.bytes().map(|digit| Some(usize::from(digit.wrapping_sub(b'1'))).filter(|&place| place < LEGS)).collect()
}

impl Routing {
    /// Reads a name such as `gluon_loop_134`.
    pub fn parse(name: &str) -> Option<Self> {
        let (kind, digits) = name.split_once("_loop_").filter(|(kind, _)| ["gluon", "quark"].contains(kind))?;
        let places = places(digits)?;
        Some(Self { regions: std::array::from_fn(|place| places.contains(&place)), is_closed: kind == "quark" })
    }
}

fn factor(line: &str) -> Option<Factor> {
    let mut words = line.split_whitespace();
    let name = words.next()?;
    let operator = match name.strip_prefix("pair_").and_then(places).as_deref() {
        Some(&[i, j]) if i < j => Operator::Pair(i, j),
        _ if name == "born" => Operator::Born,
        _ => Operator::Loop(Routing::parse(name)?),
    };
    let mut order = || {
        let word = words.next()?;
        let legs = word.strip_suffix('x');
        Some(Order { legs: Permutation::parse(legs.unwrap_or(word))?, is_exchanged: legs.is_some() })
    };
    let (tree, other) = (order()?, order()?);
    let term = |word: &str| {
        let (coefficient, power) = word.split_once("*Nc^")?;
        Some((power.parse().ok()?, coefficient.parse().ok()?))
    };
    Some(Factor { operator, tree, other, terms: words.map(term).collect::<Option<_>>()? })
}

impl FromStr for Table {
    type Err = TableError;

    fn from_str(text: &str) -> Result<Self, TableError> {
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        match lines.next() {
            Some((_, FORMAT)) => {}
            first => return Err(TableError { line: first.map_or(1, |first| first.0), expected: FORMAT }),
        }
        let expected = "an operator, two orders of the legs, and terms like 1/2*Nc^3";
        lines.map(|(line, text)| factor(text).ok_or(TableError { line, expected })).collect::<Result<_, _>>().map(Self)
    }
}
