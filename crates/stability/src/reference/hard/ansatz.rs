//! The rational functions of which the coefficients of the partial amplitudes are sums.

use super::fixed::ComplexBlock;
use crate::reference::wide::{Complex, Wide};
use fiveparton_algebra::{Expression, Permutation, SetDefinition, Variable};
use std::collections::BTreeMap;

/// Near a limit the functions differ greatly in size, so they have a further digit.
pub type Values = ComplexBlock<5>;

/// A term of an [`Expression`], with its numbers converted.
struct Term {
    coefficient: Complex,
    powers: Vec<(Variable, i16)>,
    sums: Vec<(Vec<Term>, i16)>,
}

pub struct Ansatz {
    generators: Vec<Vec<Term>>,
    /// Each function's generator, and its legs.
    functions: Vec<(usize, Permutation)>,
}

/// The spinor variables of a point, and their powers.
pub struct Powers(Vec<Vec<Complex>>);

/// The generators of an ansatz that are known at a point, by their legs.
pub type Known = BTreeMap<(Permutation, usize), Complex>;

impl Powers {
    const HIGHEST: i16 = 8;

    /// From the values in the order of [`Variable::all`].
    pub fn new(variables: &[Complex]) -> Self {
        Self(variables.iter().map(|z| (-Self::HIGHEST..=Self::HIGHEST).map(|n| z.power(n)).collect()).collect())
    }

    fn power(&self, variable: Variable, exponent: i16, legs: Permutation) -> Complex {
        let image = variable.permuted(legs);
        let powers = &self.0[image.variable.index()];
        let power = powers.get((Self::HIGHEST + exponent) as usize).copied();
        let power = power.unwrap_or_else(|| powers[Self::HIGHEST as usize + 1].power(exponent));
        if image.negative && exponent % 2 != 0 { -power } else { power }
    }

    fn sum(&self, terms: &[Term], legs: Permutation) -> Complex {
        let product = |term: &Term| -> Complex {
            let powers = term.powers.iter().map(|&(variable, exponent)| self.power(variable, exponent, legs));
            let sums = term.sums.iter().map(|(terms, exponent)| self.sum(terms, legs).power(*exponent));
            powers.chain(sums).chain([term.coefficient]).product()
        };
        terms.iter().map(product).sum()
    }
}

fn converted(expression: &Expression) -> Vec<Term> {
    let term = |term: &fiveparton_algebra::Term| {
        let real = Complex::real(Wide::from_rational(&term.coefficient));
        Term {
            coefficient: if term.imaginary { real.times_i() } else { real },
            powers: term.monomial.powers().collect(),
            sums: term.sums.iter().map(|(sum, exponent)| (converted(sum), *exponent)).collect(),
        }
    };
    expression.terms.iter().map(term).collect()
}

impl Ansatz {
    pub fn new(set: &SetDefinition) -> Self {
        let functions = set.generators.iter().enumerate().flat_map(|(number, generator)| {
            [&Permutation::IDENTITY].into_iter().chain(&generator.images).map(move |&image| (number, image))
        });
        let generators = set.generators.iter().map(|generator| converted(&generator.expression));
        Self { generators: generators.collect(), functions: functions.collect() }
    }

    /// The functions whose leg k is leg `legs.apply(k)` of the point, which must not be on a pole.
    pub fn at(&self, powers: &Powers, legs: Permutation, known: &mut Known) -> Values {
        let value = |&(generator, image): &(usize, Permutation)| {
            let legs = image.then(legs);
            *known.entry((legs, generator)).or_insert_with(|| powers.sum(&self.generators[generator], legs))
        };
        Values::new(&Vec::from_iter(self.functions.iter().map(value)))
    }
}
