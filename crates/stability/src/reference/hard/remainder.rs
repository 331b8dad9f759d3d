//! One independent amplitude: its rational functions, and the matrices that join them to the pentagon functions.

use super::wide::{Complex, Wide};
use crate::{Error, sets::expressions};
use fiveparton::Set;
use fiveparton_algebra::{Expression, Permutation, Variable, colour::Routing, format::parse_matrix, pentagon::Basis};
use std::collections::BTreeMap;

/// The matrices of the MS-bar scheme, by their paths in `generated/remainders`.
const MATRICES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/remainders.rs"));
/// Those in `generated/primitives`.
const PRIMITIVES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/primitives.rs"));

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
    /// The term of the amplitude, in the coupling or in ε.
    order: usize,
    monomial: usize,
    is_odd: bool,
    value: Wide,
}

pub struct Remainder {
    orders: usize,
    powers: Vec<(Variable, i16)>,
    /// Each distinct function, with its row of the matrices.
    rows: Vec<(Vec<Term>, Vec<Entry>)>,
}

/// A planar amplitude of one loop, with its name and its routings.
pub type Planar = (&'static str, Vec<Routing>, Remainder);

impl Remainder {
    /// All of them by name, with the powers of n = Nf/Nc summed.
    pub fn all(basis: &Basis, n: Wide) -> Result<BTreeMap<&'static str, Self>, Error> {
        let names = MATRICES.iter().filter_map(|(path, _)| path.strip_suffix("/nf0/msbar_two_loop_nf0.txt"));
        names.map(|name| Ok((name, Self::new(name, basis, n)?))).collect()
    }

    fn new(name: &str, basis: &Basis, n: Wide) -> Result<Self, Error> {
        let (mut remainder, mut distinct) = (Self { orders: 3, powers: Vec::new(), rows: Vec::new() }, Vec::new());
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

    /// The planar amplitudes of one loop. The terms of each are the tree, and then three in ε for each routing.
    pub fn planar(basis: &Basis) -> Result<Vec<Planar>, Error> {
        let split = |path: &'static str| path.trim_end_matches(".txt").rsplit_once('/').unwrap_or_default();
        let (mut all, columns) = (Vec::new(), basis.monomials_of(2).end);
        for files in PRIMITIVES.chunk_by(|a, b| split(a.0).0 == split(b.0).0) {
            let (name, mut routings) = (split(files[0].0).0, Vec::new());
            let mut own = Self { orders: 1 + 3 * files.len(), powers: Vec::new(), rows: Vec::new() };
            for function in expressions(&[Set::builtin(&format!("one_loop/{name}"))?])? {
                let tree =
                    own.rows.is_empty().then_some(Entry { order: 0, monomial: 0, is_odd: false, value: Wide::ONE });
                let terms = own.convert(&function);
                own.rows.push((terms, Vec::from_iter(tree)));
            }
            for &(path, text) in files {
                let unfit = || Error::ReferenceData(path.to_owned());
                for entry in parse_matrix(text).map_err(|_| unfit())?.entries {
                    let (order, monomial) = (1 + 3 * routings.len() + entry.column / columns, entry.column % columns);
                    let new = Entry { order, monomial, is_odd: false, value: Wide::from_rational(&entry.value) };
                    own.rows.get_mut(entry.row).ok_or_else(unfit)?.1.push(new);
                }
                routings.push(Routing::parse(split(path).1).ok_or_else(unfit)?);
            }
            all.push((name, routings, own));
        }
        Ok(all)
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

    /// The terms for these legs, and the same for the opposite helicities up to a sign. `monomials` are
    /// those of these legs. `None` on a pole.
    pub fn at(&self, variables: &[Complex], legs: Permutation, monomials: &[Complex]) -> Option<[Vec<Complex>; 2]> {
        let power = |&(variable, exponent): &(Variable, i16)| {
            let image = variable.permuted(legs);
            let value = variables[image.variable.index()];
            if image.negative { -value } else { value }.power(exponent)
        };
        let powers = self.powers.iter().map(power).collect::<Option<Vec<_>>>()?;
        let [mut own, mut opposite] = [(); 2].map(|()| vec![Complex::ZERO; self.orders]);
        for (terms, entries) in &self.rows {
            let (function, mut factors) = (sum(terms, &powers)?, vec![[Complex::ZERO; 2]; self.orders]);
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
