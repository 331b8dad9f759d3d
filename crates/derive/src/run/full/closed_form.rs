//! Partial amplitudes in closed form, and their files.

use super::amplitude::{Term, Terms};
use super::fractions::{Fractions, relations};
use super::interpolation::{Interpolation, Row};
use super::partial::Partial;
use crate::exact::polynomial::collected;
use crate::subtraction::{Power, Scheme};
use crate::{Error, Fp, Result};
use fiveparton_algebra::Rational;
use fiveparton_algebra::combination::{self, ABOUT, Combination};
use fiveparton_algebra::pentagon::BasisError;
use itertools::{Itertools, iproduct};
use num_traits::Zero;
use std::collections::BTreeMap;

/// A rational function times a transcendental one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Product {
    /// Of the functions of the ansatz.
    pub coefficient: Combination,
    /// Of the monomials of pentagon functions.
    pub function: Combination,
}

/// Each term of a partial amplitude, as the fewest products that give it. Their number is its *dimension*.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ClosedForm(pub BTreeMap<Term, Vec<Product>>);

impl ClosedForm {
    /// The closed form that has these terms at the points of an interpolation.
    pub fn fit(interpolation: &Interpolation, samples: &[Terms]) -> Result<Self> {
        let mut form = Self::default();
        for &term in samples.iter().flat_map(Terms::keys).unique() {
            let rows = samples.iter().map(|terms| terms.get(&term).map_or(&[][..], Vec::as_slice)).collect_vec();
            interpolation.solve(&rows).and_then(|rows| form.add(term, &rows)).map_err(|error| error.of(term))?;
        }
        Ok(form)
    }

    /// Adds a term, from the monomials that go with each function of the ansatz.
    ///
    /// The transcendental functions are the first of these rows that are independent. Each other row is a sum of those.
    fn add(&mut self, term: Term, rows: &[Row]) -> Result<()> {
        // Short rows come first, so that the functions are short.
        let order =
            (0..rows.len()).filter(|&row| !rows[row].is_empty()).sorted_by_key(|&row| rows[row].len()).collect_vec();
        let mut fractions = Fractions::default();
        let rows: Vec<_> = order.iter().map(|&row| fractions.of(&rows[row])).try_collect()?;
        let product = |(pivot, factors): (usize, Vec<Rational>)| Product {
            coefficient: order.iter().copied().zip(factors).filter(|term| !term.1.is_zero()).sorted().collect(),
            function: rows[pivot].clone(),
        };
        self.0.insert(term, relations(&rows)?.into_iter().map(product).collect());
        Ok(())
    }

    /// A term at the point where the functions of the ansatz have these values.
    pub fn value(&self, term: Term, ansatz: &[Fp]) -> Result<Row> {
        let mut terms = Vec::new();
        for Product { coefficient, function } in self.0.get(&term).into_iter().flatten() {
            let factor: Fp =
                coefficient.iter().map(|(row, k)| Ok(ansatz[*row] * Fp::rational(k)?)).sum::<Result<_>>()?;
            for (monomial, multiple) in function {
                terms.push((*monomial, factor * Fp::rational(multiple)?));
            }
        }
        Ok(collected(terms))
    }

    /// Checks every coefficient of every term against the diagrams at such a point.
    pub fn confirm(&self, ansatz: &[Fp], diagrams: &Terms) -> Result<()> {
        for &term in self.0.keys().chain(diagrams.keys()).unique() {
            let mut differences = self.value(term, ansatz)?;
            differences.extend(diagrams.get(&term).into_iter().flatten().map(|&(monomial, value)| (monomial, -value)));
            if let Some((monomial, _)) = collected(differences).first() {
                return Err(Error::Check(format!(
                    "the closed form of {term} differs from the diagrams in monomial {monomial}"
                )));
            }
        }
        Ok(())
    }

    pub fn text(&self, partial: Partial) -> String {
        let (set, legs) = partial.helicities.ansatz();
        let mut text = format!(
            "# Written by: fiveparton-derive all --colour full\n\
             # The partial amplitude {partial}, which docs/full-colour.md defines.\n\
             # A line `A | B` adds A × B to the term above it. {ABOUT}\n\
             # A counts the functions of the ansatz, with these legs for its 1 to 5. B counts the monomials of full_colour/pentagon/functions.txt.\n\
             @format 1\n\
             @ansatz {set} {legs}\n"
        );
        for (term, products) in &self.0 {
            text += &format!("@term {term}\n");
            for Product { coefficient, function } in products {
                text += &format!("{} | {}\n", combination::text(coefficient), combination::text(function));
            }
        }
        text
    }

    /// Reads a text whose ansatz has so many functions, and whose basis so many monomials.
    pub fn parse(text: &str, partial: Partial, [functions, monomials]: [usize; 2]) -> Result<Self, BasisError> {
        let (set, legs) = partial.helicities.ansatz();
        let mut records = (1..).zip(text.lines()).filter(|(_, text)| !text.is_empty() && !text.starts_with('#'));
        for (wanted, expected) in
            [("@format 1", "`@format 1`"), (&format!("@ansatz {set} {legs}"), "its own `@ansatz`")]
        {
            let (line, record) = records.next().unwrap_or((1, ""));
            (record == wanted).then_some(()).ok_or(BasisError { line, expected })?;
        }
        let powers = iproduct!(-4..=2, 0..=2).map(|(nc, nf)| Power::new(nc, nf));
        let terms = iproduct!(0..=2, Scheme::ALL, powers).map(|(loops, scheme, power)| Term { loops, scheme, power });
        let (mut names, mut own) = (terms.map(|term| (term.to_string(), term)).collect::<BTreeMap<_, _>>(), Vec::new());
        for (line, record) in records {
            let fault = |expected| BasisError { line, expected };
            if let Some(name) = record.strip_prefix("@term ") {
                own.push((names.remove(name).ok_or(fault("the name of a new term"))?, Vec::new()));
                continue;
            }
            let side =
                |text: &str, end| combination::parse(text.split_whitespace(), end).filter(|terms| !terms.is_empty());
            let sides =
                record.split_once('|').and_then(|(left, right)| side(left, functions).zip(side(right, monomials)));
            let (coefficient, function) = sides.ok_or(fault("functions of the ansatz, `|`, and monomials"))?;
            own.last_mut().ok_or(fault("`@term`"))?.1.push(Product { coefficient, function });
        }
        Ok(Self(own.into_iter().collect()))
    }
}
