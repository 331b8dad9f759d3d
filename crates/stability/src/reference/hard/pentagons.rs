//! The pentagon functions, to about 40 digits.
//!
//! Unlike the library, this goes straight to the invariants over μ², integrates in the line's own parameter, and
//! finds the length of each segment by trial.

use super::wide::{Complex, Wide};
use fiveparton_algebra::LEGS;
use fiveparton_algebra::pentagon::alphabet::{self, Dual, LETTERS, LINEAR_LETTERS};
use fiveparton_algebra::pentagon::{BASE_POINTS, Basis, HIGHEST_WEIGHT, Quadrature};
use std::array::from_fn;

/// An exactly planar point is never reached.
const MOST_TRIALS: usize = 600;

/// d ln W of each letter at one node. That of an odd letter is −i times this.
type Forms = [Wide; LETTERS];

struct Function {
    weight: usize,
    monomial: usize,
    base: [Complex; 2],
    /// The number of a pair of the function's weight, and its coefficient.
    terms: Vec<(usize, Wide)>,
}

pub struct Pentagons {
    basis: Basis,
    functions: Vec<Function>,
    /// For each weight, the monomials and letters whose products occur in its differentials.
    pairs: [Vec<(usize, usize)>; HIGHEST_WEIGHT + 1],
    rule: Quadrature<Wide>,
    /// The weights that give the highest coefficient of the polynomial through the nodes, up to a factor near one.
    tail: Vec<Wide>,
}

impl Pentagons {
    /// Each of the `nodes` of a segment gives about one digit.
    pub fn new(basis: Basis, nodes: usize) -> Option<Self> {
        let (mut functions, mut pairs) = (Vec::new(), from_fn(|_| Vec::new()));
        for (number, function) in basis.functions.iter().enumerate() {
            let known: &mut Vec<_> = &mut pairs[function.weight];
            let terms = function.differential.iter().map(|term| {
                let pair = (term.monomial, term.letter);
                let place = known.iter().position(|other| *other == pair).unwrap_or(known.len());
                known.extend((place == known.len()).then_some(pair));
                (place, Wide::from_rational(&term.coefficient))
            });
            let base = (function.values.each_ref())
                .map(|[re, im]| Complex { re: Wide::from_rational(re), im: Wide::from_rational(im) });
            let monomial = basis.monomial([number])?;
            functions.push(Function { weight: function.weight, monomial, base, terms: terms.collect() });
        }
        let rule = Quadrature::new(nodes, Wide::new, Wide::inverse);
        let barycentric = |(node, (&x, &weight)): (usize, (&Wide, &Wide))| {
            let size = (weight * x * (Wide::ONE - x)).inverse_root()?.inverse();
            Some(if node % 2 == 0 { size } else { -size })
        };
        let tail = rule.nodes.iter().zip(&rule.weights).enumerate().map(barycentric).collect::<Option<_>>()?;
        Some(Self { basis, functions, pairs, rule, tail })
    }

    pub fn basis(&self) -> &Basis {
        &self.basis
    }

    /// The monomials of the functions of legs that are moved on by `steps`.
    pub fn monomials(&self, functions: &[Complex], steps: usize) -> Vec<Complex> {
        let value = |&first: &usize| functions[(0..steps).fold(first, |f, _| self.basis.functions[f].rotated)];
        let product = |factors: &Vec<usize>| factors.iter().map(value).reduce(|a, b| a * b).unwrap_or(Complex::ONE);
        self.basis.monomials.iter().map(product).collect()
    }

    /// The functions at s12, s23, s34, s45 and s51 over μ², in the region of one base point, where Im tr5 > 0.
    /// Only those up to `weight` are right. `None` on a boundary of that region.
    pub fn at(&self, base: usize, end: [Wide; LEGS], weight: usize) -> Option<Vec<Complex>> {
        let start = BASE_POINTS[base].map(|s| Wide::new(s as f64));
        let mut values: Vec<_> = self.functions.iter().map(|function| function.base[base]).collect();
        let mut highest = vec![Complex::ZERO; self.pairs[HIGHEST_WEIGHT].len()];
        // `left` is the fraction of the line that lies ahead.
        let (mut left, mut length) = (Wide::ONE, Wide::new(0.25));
        for _ in 0..MOST_TRIALS {
            if left.is_zero() {
                for (value, function) in values.iter_mut().zip(&self.functions) {
                    if function.weight == HIGHEST_WEIGHT {
                        *value += function.combine(&highest);
                    }
                }
                return Some(values);
            }
            length = if (left - length).is_negative() { left } else { length };
            let at_node = |&x: &Wide| forms(&start, &end, left - length * x, length);
            let forms = self.rule.nodes.iter().map(at_node).collect::<Option<Vec<_>>>()?;
            if self.is_smooth(&forms, (left == Wide::ONE).then_some(&start)) {
                self.cross(&forms, &mut values, &mut highest, weight);
                (left, length) = (left - length, length.scaled(1));
            } else {
                length = length * Wide::new(2.0 / 3.0);
            }
        }
        None
    }

    /// Whether the rule resolves the forms. It errs by the square of their tail, except on the segment at `start`.
    /// There some forms have a pole, which the functions cancel only as well as they are interpolated.
    fn is_smooth(&self, forms: &[Forms], start: Option<&[Wide; LEGS]>) -> bool {
        let allowed = 10_f64.powi(-(forms.len() as i32) / if start.is_some() { 1 } else { 2 }) / 100.0;
        (0..LETTERS).filter(|&letter| !start.is_some_and(|start| vanishes(start, letter))).all(|letter| {
            let tail = forms.iter().zip(&self.tail).fold(Wide::ZERO, |sum, (forms, &w)| sum + forms[letter] * w);
            tail.to_double().abs() < allowed
        })
    }

    /// Takes the lower weights across a segment. The highest is needed only at the end, so its pairs are summed apart.
    fn cross(&self, forms: &[Forms], values: &mut [Complex], highest: &mut [Complex], most: usize) {
        let rule = &self.rule;
        let weighted = |slopes: &[Complex], weights: &[Wide]| {
            slopes.iter().zip(weights).fold(Complex::ZERO, |sum, (&slope, &weight)| sum + slope * weight)
        };
        let mut monomials = vec![vec![Complex::ONE; self.basis.monomials_of(HIGHEST_WEIGHT).start]; forms.len()];
        for weight in 1..=most.min(HIGHEST_WEIGHT - 1) {
            let products = |(monomials, forms): (&Vec<_>, _)| {
                Vec::from_iter(self.pairs[weight].iter().map(|&pair| product(pair, monomials, forms)))
            };
            let products: Vec<_> = monomials.iter().zip(forms).map(products).collect();
            for (function, value) in self.functions.iter().zip(&mut *values).filter(|(f, _)| f.weight == weight) {
                let slopes: Vec<_> = products.iter().map(|products| function.combine(products)).collect();
                for (monomials, weights) in monomials.iter_mut().zip(&rule.partial) {
                    monomials[function.monomial] = *value + weighted(&slopes, weights);
                }
                *value += weighted(&slopes, &rule.weights);
            }
            for number in self.basis.monomials_of(weight) {
                for monomials in &mut monomials {
                    let factors = self.basis.monomials[number].iter().map(|&f| monomials[self.functions[f].monomial]);
                    monomials[number] = factors.reduce(|a, b| a * b).unwrap_or(Complex::ONE);
                }
            }
        }
        for ((monomials, forms), &weight) in
            monomials.iter().zip(forms).zip(&rule.weights).filter(|_| most == HIGHEST_WEIGHT)
        {
            let forms = forms.map(|form| form * weight);
            for (sum, &pair) in highest.iter_mut().zip(&self.pairs[HIGHEST_WEIGHT]) {
                *sum += product(pair, monomials, &forms);
            }
        }
    }
}

impl Function {
    fn combine(&self, pairs: &[Complex]) -> Complex {
        self.terms.iter().fold(Complex::ZERO, |sum, &(pair, factor)| sum + pairs[pair] * factor)
    }
}

fn product((monomial, letter): (usize, usize), monomials: &[Complex], forms: &Forms) -> Complex {
    let product = monomials[monomial] * forms[letter];
    if (LINEAR_LETTERS..LETTERS - 1).contains(&letter) { -product.times_i() } else { product }
}

fn vanishes(start: &[Wide; LEGS], letter: usize) -> bool {
    letter < LINEAR_LETTERS && alphabet::linear_letter(start, letter).is_zero()
}

/// The forms for a step of `length`, where a fraction `left` of the line lies ahead.
fn forms(start: &[Wide; LEGS], end: &[Wide; LEGS], left: Wide, length: Wide) -> Option<Forms> {
    let line = |k: usize| Dual { value: end[k] + left * (start[k] - end[k]), slope: length * (end[k] - start[k]) };
    let adjacent = from_fn(line);
    let tr5 = (-alphabet::gram(&adjacent.map(|s| s.value))).inverse_root()?.inverse();
    let fractions = alphabet::dlogs(&adjacent, &tr5);
    // A letter that vanishes at the start is a multiple of the way gone, and perhaps zero times it.
    let fraction = |letter| if vanishes(start, letter) { (length, Wide::ONE - left) } else { fractions[letter] };
    Some(from_fn(fraction).map(|(above, below)| above * below.inverse()))
}
