//! One independent amplitude: its rational functions, and the matrices that join them to the pentagon functions.

use super::wide::{Complex, Wide};
use crate::{Error, sets::expressions};
use fiveparton::Set;
use fiveparton_algebra::{Expression, Permutation, Variable, format::parse_matrix, pentagon::Basis};
use std::collections::BTreeMap;

/// The matrices of the MS-bar scheme, by their paths in `generated/remainders`.
const MATRICES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/matrices.rs"));

/// Each matrix's file, order in the coupling, and power of Nf/Nc.
const PARTS: [(&str, usize, i16); 6] = [
    ("tree", 0, 0),
    ("msbar_one_loop_nf0", 1, 0),
    ("msbar_one_loop_nf1", 1, 1),
    ("msbar_two_loop_nf0", 2, 0),
    ("msbar_two_loop_nf1", 2, 1),
    ("msbar_two_loop_nf2", 2, 2),
];

/// A term of an [`Expression`], with its numbers converted.
struct Term {
    coefficient: Complex,
    /// Places in the amplitude's list of powers.
    powers: Vec<usize>,
    sums: Vec<(Vec<Term>, i16)>,
}

struct Entry {
    order: usize,
    monomial: usize,
    is_odd: bool,
    value: Wide,
}

pub struct Remainder {
    powers: Vec<(Variable, i16)>,
    /// Each distinct function, with its row of the matrices.
    rows: Vec<(Vec<Term>, Vec<Entry>)>,
}

impl Remainder {
    /// All of them by name, with the powers of n = Nf/Nc summed.
    pub fn all(basis: &Basis, n: Wide) -> Result<BTreeMap<&'static str, Self>, Error> {
        let names = MATRICES.iter().filter_map(|(path, _)| path.strip_suffix("/nf0/msbar_two_loop_nf0.txt"));
        names.map(|name| Ok((name, Self::new(name, basis, n)?))).collect()
    }

    fn new(name: &str, basis: &Basis, n: Wide) -> Result<Self, Error> {
        let (mut remainder, mut distinct) = (Self { powers: Vec::new(), rows: Vec::new() }, Vec::new());
        for set in 0..3 {
            let mut rows = Vec::new();
            for function in expressions(&[Set::builtin(&format!("lc/{name}/nf{set}"))?])? {
                rows.push(distinct.iter().position(|other| *other == function).unwrap_or_else(|| {
                    let terms = remainder.convert(&function);
                    remainder.rows.push((terms, Vec::new()));
                    distinct.push(function);
                    distinct.len() - 1
                }));
            }
            for (part, order, power) in PARTS {
                let path = format!("{name}/nf{set}/{part}.txt");
                let Some((_, text)) = MATRICES.iter().find(|(known, _)| *known == path) else { continue };
                let unfit = || Error::ReferenceData(path.clone());
                let factor = (0..power).fold(Wide::ONE, |factor, _| factor * n);
                for entry in parse_matrix(text).map_err(|_| unfit())?.entries {
                    let (&row, factors) =
                        rows.get(entry.row).zip(basis.monomials.get(entry.column)).ok_or_else(unfit)?;
                    let (is_odd, value) = (basis.is_odd(factors), factor * Wide::from_rational(&entry.value));
                    remainder.rows[row].1.push(Entry { order, monomial: entry.column, is_odd, value });
                }
            }
        }
        Ok(remainder)
    }

    fn convert(&mut self, expression: &Expression) -> Vec<Term> {
        let term = |term: &fiveparton_algebra::Term| {
            let place = |power| {
                self.powers.iter().position(|other| *other == power).unwrap_or_else(|| {
                    self.powers.push(power);
                    self.powers.len() - 1
                })
            };
            let real = Complex::real(Wide::from_rational(&term.coefficient));
            Term {
                coefficient: if term.imaginary { real.times_i() } else { real },
                powers: term.monomial.powers().map(place).collect(),
                sums: term.sums.iter().map(|(sum, exponent)| (self.convert(sum), *exponent)).collect(),
            }
        };
        expression.terms.iter().map(term).collect()
    }

    /// The tree and both loops for these legs, and the same for the opposite helicities up to a sign. `monomials` are
    /// those of these legs. `None` on a pole.
    pub fn at(&self, variables: &[Complex], legs: Permutation, monomials: &[Complex]) -> Option<[[Complex; 3]; 2]> {
        let power = |&(variable, exponent): &(Variable, i16)| {
            let image = variable.permuted(legs);
            let value = variables[image.variable.index()];
            if image.negative { -value } else { value }.power(exponent)
        };
        let powers = self.powers.iter().map(power).collect::<Option<Vec<_>>>()?;
        let [mut own, mut opposite] = [[Complex::ZERO; 3]; 2];
        for (terms, entries) in &self.rows {
            let (function, mut factors) = (sum(terms, &powers)?, [[Complex::ZERO; 2]; 3]);
            for entry in entries {
                factors[entry.order][usize::from(entry.is_odd)] += monomials[entry.monomial] * entry.value;
            }
            // Parity conjugates the brackets of real momenta, and changes the sign of tr5.
            for (order, [even, odd]) in factors.into_iter().enumerate() {
                own[order] += function * (even + odd);
                opposite[order] += function.conjugate() * (even + -odd);
            }
        }
        Some([own, opposite])
    }
}

fn sum(terms: &[Term], powers: &[Complex]) -> Option<Complex> {
    terms.iter().try_fold(Complex::ZERO, |total, term| {
        let mut product = term.powers.iter().fold(term.coefficient, |product, &power| product * powers[power]);
        for (terms, exponent) in &term.sums {
            product = product * sum(terms, powers)?.power(*exponent)?;
        }
        Some(total + product)
    })
}
