//! The planar pentagon functions, which a rotation of the legs permutes, and each pure integral as a polynomial in them.

use super::equation::Equation;
use super::expansions::Combination;
use super::fixed::vanishes;
use super::monomials::Monomials;
use super::span::{self, Span, form};
use super::transport::Values;
use crate::error::check;
use crate::masters::{PureIntegral, rotated};
use crate::{Error, Result};
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis, Differential, Function, HIGHEST_WEIGHT};
use fiveparton_algebra::{LEGS, Matrix, MatrixEntry, Rational};
use itertools::Itertools;
use num_complex::Complex;
use num_traits::Zero;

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
            let monomials = functions.monomials(symmetric);
            for ((expansion, value), pure) in
                expansions.iter_mut().zip(&symmetric.orders[weight]).zip(&equation.integrals)
            {
                let unknown = || Error::Check(format!("{} has an unknown constant of weight {weight}", pure.name));
                expansion.extend(
                    monomials
                        .constant(weight, pure.is_odd(), &(value - monomials.sum(expansion)))
                        .ok_or_else(unknown)?,
                );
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
            let monomials = self.monomials(&values);
            let mut relations = self.expansions.iter().flatten().zip(values.orders.iter().flatten());
            check!(
                relations.all(|(expansion, value)| vanishes(&(monomials.sum(expansion) - value))),
                "a relation among the integrals fails at {point:?}"
            );
            for (value, function) in monomials.functions.into_iter().zip(&mut self.basis.functions) {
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

    fn monomials(&self, integrals: &Values) -> Monomials<'_> {
        Monomials::new(&self.basis, 1, |function| {
            let order = &integrals.orders[self.basis.functions[function].weight];
            self.sources[function].iter().map(|&integral| &order[integral]).sum()
        })
    }

    /// Adds the monomials of the next weight, and returns the integrals in terms of them, up to constants.
    fn add_weight(&mut self, equation: &Equation, weight: usize) -> Result<Vec<Combination>> {
        let of_integrals = |source: &[usize]| {
            let entries = source.iter().flat_map(|&integral| &equation.rows[integral]);
            let terms = entries.flat_map(|entry| {
                let term = |(monomial, factor): &(usize, Rational)| ((entry.letter, *monomial), factor * &entry.value);
                self.expansions[weight - 1][entry.column].iter().map(term)
            });
            let sums = terms.into_grouping_map().sum().into_iter().filter(|(_, sum)| !sum.is_zero()).sorted();
            sums.map(|((letter, monomial), coefficient)| Differential { letter, monomial, coefficient }).collect_vec()
        };

        let mut span = Span::of_products(&mut self.basis, weight)?;
        self.sources.resize(self.basis.functions.len(), Vec::new());
        for sources in candidates(equation) {
            let differentials = sources.iter().map(|source| of_integrals(source)).collect_vec();
            if !span.push_all(&differentials.iter().map(|terms| form(terms)).collect::<Result<Vec<_>>>()?)? {
                continue;
            }
            let start = self.sources.len();
            for (step, (source, differential)) in sources.iter().zip(differentials).enumerate() {
                let names = source.iter().map(|&integral| &equation.integrals[integral].name).join(" + ");
                let function = Function {
                    name: span::next_name(&self.basis, weight),
                    definition: format!("order {weight} of {names}"),
                    weight,
                    odd: equation.integrals[source[0]].is_odd(),
                    rotated: start + (step + 1) % sources.len(),
                    differential,
                    ..Function::default()
                };
                span::add(&mut self.basis, function);
            }
            self.sources.extend(sources);
        }
        let express = |(integral, pure): (usize, &PureIntegral)| {
            let outside = || Error::Check(format!("order {weight} of {} is no polynomial in the functions", pure.name));
            span::exact(span.integral(&form(&of_integrals(&[integral]))?).ok_or_else(outside)?)
        };
        equation.integrals.iter().enumerate().map(express).collect()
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
