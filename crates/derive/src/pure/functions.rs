//! A basis of pentagon functions, and each pure integral as a polynomial in them.
//!
//! Two functions of one weight differ by a constant if their differentials agree, and a differential is a list of
//! functions of lower weight, one for each letter. So linear algebra finds all relations, weight by weight.

use super::equation::Equation;
use super::fixed::{Fixed, Number, vanishes};
use super::transport::Values;
use crate::error::check;
use crate::linear::{Echelon, unit};
use crate::masters::rotated;
use crate::{Error, Fp, Result};
use fiveparton_algebra::pentagon::alphabet::LETTERS;
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis, Differential, Function, HIGHEST_WEIGHT};
use fiveparton_algebra::{LEGS, Matrix, MatrixEntry, Rational};
use itertools::Itertools;
use num_complex::Complex;
use num_traits::{One, Zero};

/// Numbers of monomials, with their coefficients.
type Combination = Vec<(usize, Rational)>;

/// The pentagon functions and their relation to the pure integrals.
pub(crate) struct Functions {
    pub basis: Basis,
    /// For each order in ε, each integral as a combination of the monomials of that weight.
    expansions: Vec<Vec<Combination>>,
    /// For each function, the integrals whose sum it is a term of. A constant has none.
    sources: Vec<Vec<usize>>,
}

impl Functions {
    /// Chooses the functions, from the integrals' equation and their values at the symmetric point.
    pub fn choose(equation: &Equation, symmetric: &Values) -> Result<Self> {
        let basis = Basis { functions: Vec::new(), monomials: vec![Vec::new()] };
        let mut functions = Self { basis, expansions: Vec::new(), sources: Vec::new() };
        for weight in 0..=HIGHEST_WEIGHT {
            let mut expansions = if weight == 0 {
                vec![Vec::new(); equation.rows.len()]
            } else {
                functions.add_weight(equation, weight)?
            };
            let monomials = functions.monomial_values(symmetric);
            let is_constant = |&monomial: &usize| {
                functions.basis.monomials[monomial].iter().all(|&factor| functions.sources[factor].is_empty())
            };
            let constant = functions.basis.monomials_of(weight).find(is_constant);
            for ((expansion, value), pure) in
                expansions.iter_mut().zip(&symmetric.orders[weight]).zip(&equation.integrals)
            {
                let rest = value.clone() - evaluate(expansion, &monomials);
                if !vanishes(&rest) {
                    let term =
                        constant.and_then(|zeta| Some((zeta, (rest.re / monomials[zeta].re.clone()).to_fraction()?)));
                    expansion.push(term.ok_or_else(|| {
                        Error::Check(format!("{} has an unknown constant of weight {weight}", pure.name))
                    })?);
                }
            }
            functions.expansions.push(expansions);
        }
        Ok(functions)
    }

    /// Adds the functions' values at the physical base points, and checks every relation there.
    pub fn with_base_values(mut self, equation: &Equation, symmetric: &Values) -> Result<Self> {
        for (base, point) in BASE_POINTS.into_iter().enumerate() {
            let values =
                symmetric.moved_to(equation, &point.map(|s| Rational::from_integer(s.into())), Complex::i())?;
            let monomials = self.monomial_values(&values);
            let mut relations = self.expansions.iter().flatten().zip(values.orders.iter().flatten());
            check!(
                relations.all(|(expansion, value)| vanishes(&(evaluate(expansion, &monomials) - value))),
                "a relation among the integrals fails at {point:?}"
            );
            for (value, function) in self.values(&values).into_iter().zip(&mut self.basis.functions) {
                function.values[base] = [value.re.rounded(), value.im.rounded()];
            }
        }
        Ok(self)
    }

    /// A row for each integral and a column for each monomial, whose weight is the order in ε.
    pub fn integrals(&self) -> Matrix {
        let rows = self.expansions.iter().flat_map(|order| order.iter().enumerate());
        let entries = rows.flat_map(|(row, terms)| {
            terms.iter().cloned().map(move |(column, value)| MatrixEntry { row, column, value })
        });
        Matrix { entries: entries.sorted_by_key(|entry| (entry.row, entry.column)).collect() }
    }

    fn values(&self, integrals: &Values) -> Vec<Number> {
        let value = |(function, source): (&Function, &Vec<usize>)| match source.as_slice() {
            [] => Fixed::zetas()[function.weight - 2].clone().into(),
            _ => source.iter().map(|&integral| integrals.orders[function.weight][integral].clone()).sum(),
        };
        self.basis.functions.iter().zip(&self.sources).map(value).collect()
    }

    fn monomial_values(&self, integrals: &Values) -> Vec<Number> {
        let values = self.values(integrals);
        self.basis
            .monomials
            .iter()
            .map(|factors| factors.iter().map(|&factor| values[factor].clone()).product())
            .collect()
    }

    /// Adds the monomials of the next weight, and returns the integrals in terms of them, up to constants.
    fn add_weight(&mut self, equation: &Equation, weight: usize) -> Result<Vec<Combination>> {
        let lower = self.basis.monomials_of(weight - 1);
        let width = LETTERS * lower.len();
        let dense = |terms: &[Differential]| {
            let mut row = vec![Fp::ZERO; width];
            for term in terms {
                row[term.letter * lower.len() + term.monomial - lower.start] += Fp::rational(&term.coefficient)?;
            }
            Ok::<_, Error>(row)
        };
        let of_integrals = |source: &[usize]| {
            let entries = source.iter().flat_map(|&integral| &equation.rows[integral]);
            let terms = entries.flat_map(|entry| {
                let term = |(monomial, factor): &(usize, Rational)| ((entry.letter, *monomial), factor * &entry.value);
                self.expansions[weight - 1][entry.column].iter().map(term)
            });
            let sums = terms.into_grouping_map().sum().into_iter().filter(|(_, sum)| !sum.is_zero()).sorted();
            sums.map(|((letter, monomial), coefficient)| Differential { letter, monomial, coefficient }).collect_vec()
        };

        let products = self.products(weight);
        let mut rows = products.iter().map(|factors| dense(&self.product_rule(factors))).collect::<Result<Vec<_>>>()?;
        let mut span: Echelon = rows.iter().cloned().collect();
        let mut new = Vec::new();
        if matches!(weight, 2 | 3) {
            let (name, rotated) = (format!("zeta{weight}"), self.sources.len());
            new.push((
                Function { name, definition: format!("ζ({weight})"), weight, rotated, ..Function::default() },
                Vec::new(),
            ));
        }
        let first = new.len();
        for sources in candidates(equation) {
            let mut larger = span.clone();
            if sources
                .iter()
                .map(|source| dense(&of_integrals(source)))
                .process_results(|mut rows| rows.all(|row| larger.push(row)))?
            {
                span = larger;
                let start = self.sources.len() + new.len();
                for (step, source) in sources.iter().enumerate() {
                    let names = source.iter().map(|&integral| &equation.integrals[integral].name).join(" + ");
                    let function = Function {
                        name: format!("f{weight}_{}", new.len() - first + 1),
                        definition: format!("order {weight} of {names}"),
                        weight,
                        odd: equation.integrals[source[0]].is_odd(),
                        rotated: start + (step + 1) % sources.len(),
                        differential: of_integrals(source),
                        ..Function::default()
                    };
                    new.push((function, source.clone()));
                }
            }
        }
        let integrals =
            (0..equation.rows.len()).map(|integral| dense(&of_integrals(&[integral]))).collect::<Result<Vec<_>>>()?;

        let start = self.basis.monomials.len();
        self.basis.monomials.extend(products);
        for (function, source) in new {
            rows.push(dense(&function.differential)?);
            self.basis.monomials.push(vec![self.sources.len()]);
            self.basis.functions.push(function);
            self.sources.push(source);
        }
        // Each row remembers which monomials it is made of. A constant's row is empty, and takes no part.
        let count = rows.len();
        let span: Echelon =
            rows.into_iter().enumerate().map(|(monomial, row)| [row, unit(count, monomial)].concat()).collect();
        let express = |(row, pure): (Vec<Fp>, &crate::masters::PureIntegral)| {
            let rest = span.remainder([row, vec![Fp::ZERO; count]].concat());
            let terms = (start..).zip(&rest[width..]).filter(|(_, factor)| !factor.is_zero());
            let terms: Option<_> =
                terms.map(|(monomial, &factor)| Some((monomial, (-factor).to_rational()?))).collect();
            let outside = || Error::Check(format!("order {weight} of {} is no polynomial in the functions", pure.name));
            terms.filter(|_| rest[..width].iter().all(|entry| entry.is_zero())).ok_or_else(outside)
        };
        integrals.into_iter().zip(&equation.integrals).map(express).collect()
    }

    /// The products of this weight of the functions so far.
    fn products(&self, weight: usize) -> Vec<Vec<usize>> {
        let extended = self.basis.monomials.iter().cartesian_product(0..self.sources.len());
        let products = extended.map(|(factors, last)| [factors.as_slice(), &[last]].concat());
        products.filter(|factors| factors.is_sorted() && self.basis.weight(factors) == weight).sorted().collect()
    }

    fn product_rule(&self, factors: &[usize]) -> Vec<Differential> {
        let mut terms = Vec::new();
        for (place, &factor) in factors.iter().enumerate() {
            terms.extend(self.basis.functions[factor].differential.iter().filter_map(|term| {
                let others = [&factors[..place], &factors[place + 1..], &self.basis.monomials[term.monomial]].concat();
                Some(Differential { monomial: self.basis.monomial(others)?, ..term.clone() })
            }));
        }
        terms
    }
}

/// Groups of sums of integrals that a rotation permutes, the simplest first: each shape's rotations, and then their sum.
fn candidates(equation: &Equation) -> Vec<Vec<Vec<usize>>> {
    let integrals = &equation.integrals;
    let shapes = (0..integrals.len()).step_by(LEGS).sorted_by_key(|&first| integrals[first].loops);
    let orbits = shapes
        .map(|first| (0..LEGS).map(|steps| rotated(integrals, first, steps)).unique().collect_vec())
        .collect_vec();
    let apart = orbits.iter().map(|orbit| orbit.iter().map(|&integral| vec![integral]).collect());
    apart.chain(orbits.iter().map(|orbit| vec![orbit.clone()])).collect()
}

fn evaluate(combination: &Combination, monomials: &[Number]) -> Number {
    combination.iter().map(|(monomial, factor)| monomials[*monomial].scale(Fixed::one().times(factor))).sum()
}
