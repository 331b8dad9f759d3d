//! Integrates the differential equation of the functions of full colour, with the nodes of a segment in the lanes.
//!
//! Each weight is the integral of the one below. Weight 4 is needed only at the end, so there we integrate each pair of
//! a monomial and a letter, with the letters in the lanes, and combine these integrals once.

use super::equation::{Equation, LetterTerms};
use crate::amplitudes::pentagon::demand::Demand;
use crate::amplitudes::pentagon::letters::{self, Letters, rule};
use crate::amplitudes::pentagon::order::beams_first;
use crate::amplitudes::pentagon::path::Path;
use crate::amplitudes::tables::{NODES, NON_PLANAR};
use crate::kinematics::Point;
use crate::number::{Complex, Lanes, Ordered, Real, Scalar, Triple, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::pentagon::alphabet::{LETTERS, LINEAR_LETTERS, PADDED_LETTERS};

/// The vectors that stay in registers together.
const RUN: usize = 2;

/// The memory of an integration. A *row* holds something at each node of the present segment, and an array of two a
/// real and an imaginary part.
pub struct Integrator<T: Working> {
    like: T::Vector,
    equation: &'static Equation,
    /// For each node, the row of its weight in the integral up to each node.
    partial_weights: Vec<T>,
    pub functions: Vec<[T::Scalar; 2]>,
    /// A row for each letter.
    forms: Vec<T>,
    /// For each node, its weight times the forms of all letters.
    weighted_forms: Vec<T>,
    /// A row for each monomial below the highest weight.
    monomials: [Vec<T>; 2],
    /// The integrals of the pairs so far.
    pairs: [Vec<T>; 2],
    /// For a row or the pairs, one number after the other.
    scalars: Vec<T::Scalar>,
    highest: Vec<T::Scalar>,
}

impl<T: Working> Integrator<T> {
    const NODES: usize = NODES * T::DOUBLES;
    /// The vectors of a row, and those of all letters.
    const ROW: usize = Self::NODES / T::Vector::COUNT;
    const ALPHABET: usize = PADDED_LETTERS / T::Vector::COUNT;

    pub fn new(like: T::Vector, equation: &'static Equation) -> Self {
        const { assert!(Self::ROW.is_multiple_of(RUN) && Self::ALPHABET.is_multiple_of(2 * RUN)) };
        let (filled, zero) = (|value, count| vec![T::exactly(like, value); count], T::Scalar::from_double(0.0));
        let vector = |weights: &[[f64; 3]]| T::gathered(like, |lane| Triple(weights[lane]));
        Self {
            like,
            equation,
            partial_weights: rule::<T>().partial.chunks(T::Vector::COUNT).map(vector).collect(),
            functions: vec![[zero; 2]; NON_PLANAR.functions.len()],
            forms: filled(0.0, PADDED_LETTERS * Self::ROW),
            weighted_forms: filled(0.0, Self::NODES * Self::ALPHABET),
            monomials: [1.0, 0.0].map(|part| filled(part, NON_PLANAR.monomials_of(HIGHEST_WEIGHT).start * Self::ROW)),
            pairs: [(); 2].map(|()| filled(0.0, equation.paired.len() * Self::ALPHABET)),
            scalars: vec![zero; equation.paired.len() * PADDED_LETTERS],
            highest: vec![zero; NON_PLANAR.functions_of(HIGHEST_WEIGHT).len()],
        }
    }

    /// Leaves the functions up to the weight in demand, with the beams as the first legs and Im tr5 as positive.
    pub fn integrate<P: Scalar>(&mut self, point: &Point<P>, path: &Path<P>, demand: Demand) {
        let (like, parts, legs) = (self.like, demand.parts(HIGHEST_WEIGHT), beams_first(point));
        for (own, function) in self.functions.iter_mut().zip(NON_PLANAR.functions) {
            *own = [0, 1].map(|part| T::Scalar::from_parts(function.base[part]));
        }
        self.pairs[..parts].iter_mut().for_each(|pairs| pairs.fill(T::exactly(like, 0.0)));
        let segments = path.ends().len() - 1;
        for segment in 0..segments + usize::from(demand.log_scale.hi != 0.0) {
            like.accelerated(
                #[inline(always)]
                || {
                    if segment < segments {
                        self.load_forms(Letters::new(like, point, path, |_, place| legs.apply(place)), path, segment);
                    } else {
                        // The last segment multiplies all invariants by one factor, so a form is a letter's degree.
                        self.forms.fill(T::everywhere(like, demand.log_scale));
                        self.forms[LINEAR_LETTERS * Self::ROW..LETTERS * Self::ROW].fill(T::exactly(like, 0.0));
                    }
                },
            );
            like.accelerated(
                #[inline(always)]
                || {
                    for weight in 1..=demand.weight.min(HIGHEST_WEIGHT - 1) {
                        self.advance(weight, if weight + 1 < HIGHEST_WEIGHT { 2 } else { parts });
                    }
                    self.add_to_pairs(parts);
                },
            );
        }
        like.accelerated(
            #[inline(always)]
            || self.combine_pairs(parts),
        );
    }

    #[inline(always)]
    fn load_forms<P: Scalar>(&mut self, letters: Letters<T>, path: &Path<P>, segment: usize) {
        let (nodes, others) = (letters::Nodes::<T>::new(self.like, path), letters.non_planar());
        for vector in 0..Self::ROW {
            let [v, speed] = nodes.at(path, segment, vector);
            for (letter, &form) in letters.forms(v, speed).iter().enumerate() {
                self.forms[letter * Self::ROW + vector] = form;
            }
            for (k, letter) in others.iter().enumerate() {
                self.forms[(LETTERS + k) * Self::ROW + vector] = letter.form(v, speed);
            }
        }
    }

    /// Takes the functions of one weight across a segment, and leaves so many parts of its monomials on the nodes.
    #[inline(always)]
    fn advance(&mut self, weight: usize, parts_on_nodes: usize) {
        let (like, Equation { lower, scales, .. }) = (self.like, self.equation);
        for number in NON_PLANAR.functions_of(weight) {
            for part in 0..2 {
                self.load_slopes(&lower[number], T::everywhere(like, scales[number]), part);
                let (start, slopes) = (self.functions[number][part], &self.scalars[..Self::NODES]);
                let row = &mut self.monomials[part][NON_PLANAR.functions[number].monomial * Self::ROW..][..Self::ROW];
                for (run, values) in
                    row.as_chunks_mut::<RUN>().0.iter_mut().enumerate().filter(|_| part < parts_on_nodes)
                {
                    let sums =
                        weighted::<T, RUN>([T::exactly(like, 0.0); RUN], slopes, &self.partial_weights, Self::ROW, run);
                    for k in 0..RUN {
                        values[k] = T::everywhere(like, start) + sums[k].settled();
                    }
                }
                let mut sum = T::Scalar::from_double(0.0);
                for (&slope, &weight) in slopes.iter().zip(rule::<T>().weights) {
                    sum = sum.accumulate(slope, T::Scalar::from_parts(weight));
                }
                self.functions[number][part] = start + sum.settled();
            }
        }
        let [re, im] = &mut self.monomials;
        for number in NON_PLANAR.monomials_of(weight).filter(|_| parts_on_nodes > 0) {
            let Some((left, right)) = NON_PLANAR.monomials[number].factors else { continue };
            for vector in 0..Self::ROW {
                let (own, left, right) =
                    (number * Self::ROW + vector, left * Self::ROW + vector, right * Self::ROW + vector);
                let product = Complex::new(re[left], im[left]) * Complex::new(re[right], im[right]);
                (re[own], im[own]) = (product.re, product.im);
            }
        }
    }

    /// Puts one part of a function's derivative at each node into the scalars.
    #[inline(always)]
    fn load_slopes(&mut self, terms: &[LetterTerms], scale: T, part: usize) {
        let (like, zero) = (self.like, T::exactly(self.like, 0.0));
        for first in (0..Self::ROW).step_by(RUN) {
            let (mut slopes, monomials) = ([zero; RUN], &self.monomials[part][first..]);
            for (letter, terms) in terms {
                let mut sums = [zero; RUN];
                for &(monomial, number) in terms {
                    for (sum, &value) in sums.iter_mut().zip(&monomials[monomial * Self::ROW..][..RUN]) {
                        *sum = sum.accumulate_double(value, like.splat(number));
                    }
                }
                for k in 0..RUN {
                    slopes[k] = slopes[k].accumulate(sums[k].settled(), self.forms[letter * Self::ROW + first + k]);
                }
            }
            for (k, slope) in slopes.iter().enumerate() {
                (slope.settled() * scale).store(&mut self.scalars[(first + k) * T::Vector::COUNT..]);
            }
        }
    }

    #[inline(always)]
    fn add_to_pairs(&mut self, parts: usize) {
        let (like, lanes) = (self.like, T::Vector::COUNT);
        for (place, &form) in self.forms.iter().enumerate().filter(|_| parts > 0) {
            form.store(&mut self.scalars[place * lanes..]);
        }
        for (place, forms) in self.weighted_forms.iter_mut().enumerate().filter(|_| parts > 0) {
            let (node, first) = (place / Self::ALPHABET, place % Self::ALPHABET * lanes);
            let weight = T::everywhere(like, Triple(rule::<T>().weights[node]));
            *forms = weight * T::gathered(like, |lane| self.scalars[(first + lane) * Self::NODES + node]);
        }
        for (pairs, monomials) in self.pairs[..parts].iter_mut().zip(&self.monomials) {
            for (pairs, monomial) in pairs.chunks_exact_mut(Self::ALPHABET).zip(&self.equation.paired) {
                for (vector, value) in monomials[monomial * Self::ROW..][..Self::ROW].iter().enumerate() {
                    value.store(&mut self.scalars[vector * lanes..]);
                }
                for (run, sums) in pairs.as_chunks_mut::<{ 2 * RUN }>().0.iter_mut().enumerate() {
                    *sums = weighted(*sums, &self.scalars[..Self::NODES], &self.weighted_forms, Self::ALPHABET, run);
                }
            }
        }
    }

    #[inline(always)]
    fn combine_pairs(&mut self, parts: usize) {
        for (part, pairs) in self.pairs[..parts].iter().enumerate() {
            for (pair, scalars) in pairs.iter().zip(self.scalars.chunks_exact_mut(T::Vector::COUNT)) {
                pair.settled().store(scalars);
            }
            self.equation.highest.multiply::<T>(self.like, &self.scalars, &mut self.highest);
            for (number, &sum) in NON_PLANAR.functions_of(HIGHEST_WEIGHT).zip(&self.highest) {
                let own = &mut self.functions[number][part];
                *own = sum.mul_add(T::Scalar::of(self.equation.scales[number]), *own);
            }
        }
    }
}

/// Adds each factor times one run of the next row of a matrix, whose rows have `width` vectors.
#[inline(always)]
fn weighted<T: Working, const N: usize>(
    mut sums: [T; N],
    factors: &[T::Scalar],
    matrix: &[T],
    width: usize,
    run: usize,
) -> [T; N] {
    let like = sums[0].to_bound();
    for (&factor, row) in factors.iter().zip(matrix.chunks_exact(width)) {
        for (sum, &entry) in sums.iter_mut().zip(&row.as_chunks::<N>().0[run]) {
            *sum = sum.accumulate(entry, T::everywhere(like, factor));
        }
    }
    sums
}
