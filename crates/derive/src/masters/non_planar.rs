//! The pure non-planar integrals, read from the lists in `data/`, whose headers explain the syntax.

use super::PureIntegral;
use super::formula::Formula;
use crate::error::check;
use crate::family::{Line, Sector, Topology};
use crate::{Error, Family, Fp, Point, Result};
use fiveparton_algebra::LEGS;
use itertools::Itertools;

/// The integrals of a list. Each must be even or odd under parity.
pub(super) fn parse(topology: Topology, text: &str) -> Result<Vec<PureIntegral>> {
    let mut lines = text.lines().filter(|line| !line.starts_with('#'));
    check!(lines.next() == Some("@format 1"), "the integrals of the {topology} are not in format 1");
    let point = Point::random(0x9a71)?;
    let families = [Family::of(topology, point)?, Family::of(topology, point.conjugated())?];
    let integral = |(line, number): (&str, usize)| {
        let name = format!("{topology}_{number}");
        let text = line.replace(' ', "");
        let mut parser = Parser { rest: &text, lines: topology.lines() };
        let Some(pure) = parser.integral(&name).filter(|_| parser.rest.is_empty()) else {
            return Err(Error::Check(format!("{name} cannot be read at `{}`", parser.rest)));
        };
        let (shape, conjugate) = (pure.shape(&families[0])?, pure.shape(&families[1])?);
        let odd = shape != conjugate;
        check!(!odd || shape == &conjugate * -Fp::ONE, "{name} has no definite parity");
        Ok(PureIntegral { odd, ..pure })
    };
    lines.zip(1..).map(integral).collect()
}

struct Parser<'a> {
    rest: &'a str,
    lines: [Line; crate::exact::polynomial::PROPAGATORS],
}

impl Parser<'_> {
    fn takes(&mut self, word: &str) -> bool {
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, word: &str) -> Option<()> {
        self.takes(word).then_some(())
    }

    /// A digit from 1 to `last`, as a number that counts from 0.
    fn label(&mut self, last: usize) -> Option<usize> {
        (0..last).find(|label| self.takes(&(label + 1).to_string()))
    }

    fn integer(&mut self) -> Option<u16> {
        let digits;
        (digits, self.rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        digits.parse().ok()
    }

    /// The terms of a sum, each with whether it is subtracted.
    fn signed<T>(&mut self, term: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<(bool, T)>> {
        let mut terms = Vec::new();
        loop {
            let minus = self.takes("-");
            if !(minus || terms.is_empty() || self.takes("+")) {
                return Some(terms);
            }
            terms.push((minus, term(self)?));
        }
    }

    fn integral(&mut self, name: &str) -> Option<PureIntegral> {
        let (mut sector, mut powers, mut terms) = (Sector(0), Vec::new(), Vec::new());
        while terms.is_empty() || self.takes(";") {
            let mut factors = Vec::new();
            while let Some(variable) = self.label(Topology::MOST_PROPAGATORS) {
                sector.0 |= 1 << variable;
                factors.push(Formula::Square(self.lines[variable]).reciprocal());
            }
            self.expect("|")?;
            powers.push(self.integer()?);
            self.expect("|")?;
            factors.push(self.sum()?);
            terms.push(Formula::Product(factors));
        }
        let dimension_factors = vec![(0, 1); powers.into_iter().all_equal_value().ok()?.into()];
        Some(PureIntegral {
            name: name.into(),
            loops: 2,
            sector,
            odd: false,
            formula: Formula::Sum(terms),
            dimension_factors,
        })
    }

    fn sum(&mut self) -> Option<Formula> {
        let terms = self.signed(Self::product)?.into_iter();
        Some(Formula::Sum(terms.map(|(minus, term)| if minus { term.times(-1) } else { term }).collect()))
    }

    fn product(&mut self) -> Option<Formula> {
        let mut factors = vec![self.factor()?];
        while let Some(operator) = ["*", "/"].into_iter().find(|operator| self.takes(operator)) {
            factors.push(if operator == "/" { self.factor()?.reciprocal() } else { self.factor()? });
        }
        Some(Formula::Product(factors))
    }

    fn factor(&mut self) -> Option<Formula> {
        let words = ["(", "sq(", "mu(", "tr(0,", "tr(1,", "tr5", "dot", "D", "s"];
        Some(match words.into_iter().find(|word| self.takes(word)) {
            Some("(") => self.sum().filter(|_| self.takes(")"))?,
            Some("sq(") => Formula::Square(self.arguments()?.into_iter().exactly_one().ok()?),
            Some("mu(") => self.arguments()?.into_iter().collect_tuple().map(|(a, b)| Formula::Mu(a, b).times(-1))?,
            Some("tr5") => Formula::tr5(),
            Some("dot") => Formula::Square(self.lines[self.label(Topology::MOST_PROPAGATORS)?]).reciprocal(),
            Some("D") => Formula::Square(self.lines[self.label(Topology::MOST_PROPAGATORS)?]),
            Some("s") => Formula::invariant(self.label(LEGS)?, self.label(LEGS)?),
            Some(trace) => Formula::Trace { conjugate: trace == "tr(1,", lines: self.arguments()? },
            None => Formula::Integer(self.integer()?.into()),
        })
    }

    /// Momenta, up to the closing bracket.
    fn arguments(&mut self) -> Option<Vec<Line>> {
        let symbol = |parser: &mut Self| match parser.takes("k") {
            true => parser.label(2).map(Line::of_loop),
            false => parser.expect("p").and_then(|()| parser.label(LEGS)).map(Line::of_leg),
        };
        let mut lines = Vec::new();
        while lines.is_empty() || self.takes(",") {
            let terms = self.signed(symbol)?.into_iter();
            lines.push(terms.fold(Line::default(), |sum, (minus, line)| if minus { sum - line } else { sum + line }));
        }
        self.takes(")").then_some(lines)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_list_is_refused() {
        let cases = [
            ("357 | 2 | s12", "format 1"),
            ("@format 1\n357 | 2 | s12*sq(k3)", "hexabox_1 cannot be read at `3)`"),
            ("@format 1\n357 | 2 | s12 ; 457 | 3 | s45", "cannot be read"),
            ("@format 1\n357 | 2 | 1/(D1+D2)", "a sum"),
            ("@format 1\n357 | 2 | s12\n235678 | 4 | tr(0,p1,p2,p3,p4)", "hexabox_2 has no definite parity"),
        ];
        for (text, cause) in cases {
            let message = parse(Topology::Hexabox, text).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
