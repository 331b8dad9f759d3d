//! The pentagon functions of full colour, from their differential equation with all 31 letters.

use super::fixed::{Block, ComplexBlock, Row};
use super::line::{Forms, Invariant, Line};
use super::rule::Rule;
use crate::reference::wide::{Complex, Wide};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::alphabet::{self, ALL_LETTERS};
use fiveparton_algebra::pentagon::{Basis, HIGHEST_WEIGHT};
use num_traits::ToPrimitive;
use std::{array::from_fn, collections::BTreeMap};

/// The differentials of one weight.
#[derive(Default)]
struct Level {
    /// The monomials and letters whose products occur in them.
    pairs: Vec<(usize, usize)>,
    /// Each function's number, and its differential as a sum of those products.
    functions: Vec<(usize, Row)>,
}

pub struct Pentagons {
    basis: Basis,
    /// The functions at the base point.
    pub(super) base: Vec<Complex>,
    levels: [Level; HIGHEST_WEIGHT + 1],
    rules: [Rule; 2],
    /// The weights of the integral up to each node, and last of that over the whole segment.
    integrals: Vec<Block>,
    tolerance: f64,
}

impl Pentagons {
    /// The integration gives so many decimal places.
    pub fn new(basis: Basis, places: usize) -> Option<Self> {
        let (mut levels, mut known) = (from_fn(|_| Level::default()), BTreeMap::new());
        for (number, function) in basis.functions.iter().enumerate() {
            let (Level { pairs, functions }, mut terms) = (&mut levels[function.weight], Vec::new());
            for term in &function.differential {
                let place = *known.entry((term.monomial, term.letter)).or_insert_with_key(|&pair| {
                    pairs.push(pair);
                    pairs.len() - 1
                });
                terms.push((place, (term.coefficient.numer().to_i64()?, term.coefficient.denom().to_i64()?)));
            }
            functions.push((number, Row::new(&terms)?));
        }
        let base = basis.functions.iter().map(|function| function.values[0].each_ref().map(Wide::from_rational));
        let base = base.map(|[re, im]| Complex { re, im }).collect();
        let rules = [0, 3].map(|more| Rule::new(places * 3 / 4 + more));
        let integral = |&end: &Wide| Block::new(rules[0].weights_up_to(end).iter().copied());
        let integrals = rules[0].nodes.iter().chain([&Wide::ONE]).map(integral).collect();
        Some(Self { basis, base, levels, rules, integrals, tolerance: 0.1_f64.powi(places as i32) })
    }

    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// All monomials of the functions with these values.
    pub fn monomials(&self, functions: &[Complex]) -> ComplexBlock {
        let product = |factors: &Vec<usize>| factors.iter().map(|&factor| functions[factor]).product();
        ComplexBlock::new(&Vec::from_iter(self.basis.monomials.iter().map(product)))
    }

    /// The functions at s12, s23, s34, s45 and s51 over μ², with legs 1 and 2 incoming and this sign of Im tr5.
    /// `None` on the boundary of phase space.
    pub fn at(&self, adjacent: [Invariant; LEGS], is_tr5_negative: bool) -> Option<Vec<Complex>> {
        let (mut values, top) = (self.base.clone(), &self.levels[HIGHEST_WEIGHT]);
        let mut highest = vec![Complex::ZERO; top.pairs.len()];
        for forms in Line::new(adjacent, &self.rules, self.tolerance).segments()? {
            self.cross(&forms, &mut values, &mut highest);
        }
        let highest = ComplexBlock::<4>::new(&highest);
        top.functions.iter().for_each(|(function, row)| values[*function] += highest.combine(row));
        let odd = values.iter_mut().zip(&self.basis.functions).filter(|(_, function)| function.odd && is_tr5_negative);
        odd.for_each(|(value, _)| *value = -*value);
        Some(values)
    }

    /// Takes the lower weights across a segment. The highest is needed only at the end, so its pairs are summed apart.
    fn cross(&self, forms: &[Forms], values: &mut [Complex], highest: &mut [Complex]) {
        // Each function at the nodes and at the end, and each monomial at the nodes.
        let (mut functions, mut monomials) = (vec![Vec::new(); values.len()], vec![vec![Complex::ONE; forms.len()]]);
        for weight in 1..HIGHEST_WEIGHT {
            let level = &self.levels[weight];
            let products = |(node, forms): (usize, &Forms)| {
                let product = |&(monomial, letter): &(usize, usize)| {
                    with_phase(letter, monomials[monomial][node] * forms[letter])
                };
                ComplexBlock::<4>::new(&Vec::from_iter(level.pairs.iter().map(product)))
            };
            let products = Vec::from_iter(forms.iter().enumerate().map(products));
            for (function, row) in &level.functions {
                let slopes = ComplexBlock::new(&Vec::from_iter(products.iter().map(|products| products.combine(row))));
                let value = &mut values[*function];
                functions[*function] = self.integrals.iter().map(|weights| *value + slopes.dot(weights)).collect();
                *value = functions[*function][forms.len()];
            }
            for factors in &self.basis.monomials[self.basis.monomials_of(weight)] {
                let product = |node: usize| factors.iter().map(|&factor| functions[factor][node]).product();
                monomials.push((0..forms.len()).map(product).collect());
            }
        }
        let monomials = Vec::from_iter(monomials.iter().map(|values| ComplexBlock::new(values)));
        let weighted: [Block; ALL_LETTERS] = from_fn(|letter| {
            Block::new(forms.iter().zip(&self.rules[0].weights).map(|(forms, &weight)| forms[letter] * weight))
        });
        for (sum, &(monomial, letter)) in highest.iter_mut().zip(&self.levels[HIGHEST_WEIGHT].pairs) {
            *sum += with_phase(letter, monomials[monomial].dot(&weighted[letter]));
        }
    }
}

fn with_phase(letter: usize, product: Complex) -> Complex {
    if alphabet::is_odd(letter) { -product.times_i() } else { product }
}
