//! Integrates the differential equation of the pentagon functions, for one colour order in each lane.
//!
//! Each weight is the integral of the one below, on nodes that all share. Weight 4 is needed only at the end, so there
//! we integrate each pair of a monomial and a letter, and combine these integrals once.

use super::letters::Letters;
use super::path::Path;
use super::point::{Order, Point};
use super::tables::{DIFFERENTIALS, FUNCTIONS, MONOMIALS, monomials_of};
use super::working::{Precise, Working};
use crate::number::{Complex, Lanes, Pair, Real};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::pentagon::alphabet::{LETTERS, LINEAR_LETTERS};
use std::sync::LazyLock;

/// How much of the functions a calculation needs.
#[derive(Clone, Copy)]
pub struct Demand {
    pub weight: usize,
    /// Whether the closed forms of weight 1 and 2 take the place of the integration. They know no `log_scale`.
    pub is_one_loop: bool,
    /// Whether all imaginary parts are needed. The interference with a tree, summed over both parities, needs none.
    pub is_complex: bool,
    /// The logarithm of the factor by which the invariants exceed those of the normalised point.
    pub log_scale: f64,
}

/// The differentials, arranged for the integration.
struct Equation {
    /// For each function, its terms: the number of a pair, and a coefficient.
    terms: Vec<Vec<(usize, Precise)>>,
    /// The monomials and letters that occur together, in order.
    pairs: Vec<(usize, usize)>,
    /// The first pair that leads to the highest weight.
    first_of_highest: usize,
}

static EQUATION: LazyLock<Equation> = LazyLock::new(|| {
    let mut columns: Vec<_> = DIFFERENTIALS.iter().map(|(_, column, _)| column).collect();
    columns.sort_unstable();
    columns.dedup();
    let mut terms = vec![Vec::new(); FUNCTIONS.len()];
    for (function, column, value) in DIFFERENTIALS.iter() {
        terms[function].push((columns.partition_point(|&other| other < column), value));
    }
    let first_of_highest = columns.partition_point(|column| column / LETTERS < monomials_of(HIGHEST_WEIGHT - 1).start);
    Equation {
        terms,
        pairs: columns.iter().map(|column| (column / LETTERS, column % LETTERS)).collect(),
        first_of_highest,
    }
});

/// The memory of an integration with `N` nodes a segment. Arrays of two hold a real and an imaginary part.
pub struct Integrator<T: Working, const N: usize> {
    like: T::Vector,
    functions: Vec<[T; 2]>,
    forms: Vec<[T; N]>,
    /// The monomials below the highest weight, on the nodes of the present segment.
    monomials: Vec<[[T; N]; 2]>,
    /// The integrals of the pairs so far.
    pairs: Vec<[T; 2]>,
}

impl<T: Working, const N: usize> Integrator<T, N> {
    pub fn new(like: T::Vector) -> Self {
        let (zero, one) = (T::exactly(like, 0.0), T::exactly(like, 1.0));
        Self {
            like,
            functions: vec![[zero; 2]; FUNCTIONS.len()],
            forms: vec![[zero; N]; LETTERS],
            monomials: vec![[[one; N], [zero; N]]; monomials_of(HIGHEST_WEIGHT).start],
            pairs: vec![[zero; 2]; EQUATION.pairs.len()],
        }
    }

    /// Writes the functions of each order, one order after the other. An odd one is divided by i.
    pub fn evaluate(
        &mut self,
        point: &Point,
        path: &Path,
        orders: &[Order],
        demand: Demand,
        values: &mut [Complex<Precise>],
    ) {
        let lanes = T::Vector::COUNT;
        for (orders, values) in orders.chunks(lanes).zip(values.chunks_mut(lanes * FUNCTIONS.len())) {
            self.like.accelerated(
                #[inline(always)]
                || self.integrate(point, path, orders, demand),
            );
            for (number, (function, parts)) in FUNCTIONS.iter().zip(&self.functions).enumerate() {
                let [re, im] = parts.map(|part| [part.to_pair().hi.to_array(), part.to_pair().lo.to_array()]);
                for (lane, order) in orders.iter().enumerate() {
                    let [re, im] = [&re, &im].map(|[hi, lo]| Pair { hi: hi.as_ref()[lane], lo: lo.as_ref()[lane] });
                    let value = Complex { re, im };
                    values[lane * FUNCTIONS.len() + number] =
                        if function.odd && order.is_mirrored { -value } else { value };
                }
            }
        }
    }

    #[inline(always)]
    fn integrate(&mut self, point: &Point, path: &Path, orders: &[Order], demand: Demand) {
        let (like, equation, rule) = (self.like, &*EQUATION, T::quadrature());
        let zero = T::exactly(like, 0.0);
        for (parts, function) in self.functions.iter_mut().zip(FUNCTIONS) {
            for (index, part) in parts.iter_mut().enumerate() {
                *part = T::gathered(like, |lane| {
                    let [hi, lo, _] = function.base[2 * orders[lane.min(orders.len() - 1)].base + index];
                    Pair { hi, lo }
                });
            }
        }
        let highest_parts = if demand.weight < HIGHEST_WEIGHT { 0 } else { 1 + usize::from(demand.is_complex) };
        self.pairs[equation.first_of_highest..].fill([zero; 2]);

        let (letters, ends) = (Letters::<T>::new(like, point, path, orders), path.ends());
        for segment in 0..ends.len() - usize::from(demand.log_scale == 0.0) {
            if let [start, end, ..] = ends[segment..] {
                let (start, length) = (T::exactly(like, start), T::exactly(like, end - start));
                for (node, &place) in rule.nodes.iter().enumerate() {
                    let forms = letters.forms(T::everywhere(like, place).mul_add(length, start), length);
                    for (row, form) in self.forms.iter_mut().zip(forms) {
                        row[node] = form;
                    }
                }
            } else {
                // The last segment multiplies all invariants by one factor, so a form is a letter's degree.
                self.forms[..LINEAR_LETTERS].fill([T::exactly(like, demand.log_scale); N]);
                self.forms[LINEAR_LETTERS..].fill([zero; N]);
                self.forms[LETTERS - 1] = [T::exactly(like, 2.0 * demand.log_scale); N];
            }
            for weight in 1..=demand.weight.min(HIGHEST_WEIGHT - 1) {
                self.advance(equation, weight);
            }
            self.add_to_pairs(equation, highest_parts);
        }

        for ((function, terms), parts) in FUNCTIONS.iter().zip(&equation.terms).zip(&mut self.functions) {
            if function.weight == HIGHEST_WEIGHT {
                for (index, part) in parts[..highest_parts].iter_mut().enumerate() {
                    let mut sums = [*part, zero, zero, zero];
                    for terms in terms.chunks(4) {
                        for (sum, &(pair, factor)) in sums.iter_mut().zip(terms) {
                            *sum = self.pairs[pair][index].mul_add(T::everywhere(like, factor), *sum);
                        }
                    }
                    *part = (sums[0] + sums[1]) + (sums[2] + sums[3]);
                }
            }
        }
    }

    /// Takes the functions of one weight across a segment, and leaves that weight's monomials on its nodes.
    #[inline(always)]
    fn advance(&mut self, equation: &Equation, weight: usize) {
        let (like, rule) = (self.like, T::quadrature());
        for ((function, terms), parts) in FUNCTIONS.iter().zip(&equation.terms).zip(&mut self.functions) {
            for (index, part) in parts.iter_mut().enumerate().filter(|_| function.weight == weight) {
                let mut slopes = [T::exactly(like, 0.0); N];
                for &(pair, factor) in terms {
                    let ((monomial, letter), factor) = (equation.pairs[pair], T::everywhere(like, factor));
                    let (forms, values) = (&self.forms[letter], &self.monomials[monomial][index]);
                    for node in 0..N {
                        slopes[node] = (forms[node] * factor).mul_add(values[node], slopes[node]);
                    }
                }
                for (value, weights) in self.monomials[function.monomial][index].iter_mut().zip(&rule.partial) {
                    *value = *part + weighted(like, &slopes, weights);
                }
                *part = *part + weighted(like, &slopes, &rule.weights);
            }
        }
        for monomial in monomials_of(weight) {
            if let Some((left, right)) = MONOMIALS[monomial].factors {
                let (lower, [[re, im], ..]) = self.monomials.split_at_mut(monomial) else { continue };
                let ([left_re, left_im], [right_re, right_im]) = (&lower[left], &lower[right]);
                for node in 0..N {
                    let product =
                        Complex::new(left_re[node], left_im[node]) * Complex::new(right_re[node], right_im[node]);
                    (re[node], im[node]) = (product.re, product.im);
                }
            }
        }
    }

    #[inline(always)]
    fn add_to_pairs(&mut self, equation: &Equation, parts: usize) {
        let (like, first) = (self.like, equation.first_of_highest);
        for forms in &mut self.forms {
            for (form, &weight) in forms.iter_mut().zip(&T::quadrature().weights) {
                *form = *form * T::everywhere(like, weight);
            }
        }
        for part in 0..parts {
            for (sums, &(monomial, letter)) in self.pairs[first..].iter_mut().zip(&equation.pairs[first..]) {
                let (forms, values) = (&self.forms[letter], &self.monomials[monomial][part]);
                let mut halves = [forms[0] * values[0], forms[1] * values[1]];
                for node in 2..N {
                    halves[node % 2] = forms[node].mul_add(values[node], halves[node % 2]);
                }
                sums[part] = sums[part] + (halves[0] + halves[1]);
            }
        }
    }
}

/// Σ value × weight, in two chains so that the CPU need not wait for each sum.
#[inline(always)]
fn weighted<T: Working, const N: usize>(like: T::Vector, values: &[T; N], weights: &[Precise]) -> T {
    let (weights, mut halves) = (&weights[..N], [T::exactly(like, 0.0); 2]);
    for node in 0..N {
        halves[node % 2] = values[node].mul_add(T::everywhere(like, weights[node]), halves[node % 2]);
    }
    halves[0] + halves[1]
}

/// Estimates the absolute error of a monomial of each weight. docs/pentagon-functions.md has its measured coverage.
pub fn monomial_errors(point: &Point, demand: Demand, roundoff: f64) -> [f64; HIGHEST_WEIGHT + 1] {
    const ROUNDINGS: f64 = 8.0;
    let smallest = point.invariants.iter().map(|s| s.size()).fold(1.0 / 3.0, f64::min);
    let logarithm = (demand.log_scale.abs() - smallest.ln()).hypot(std::f64::consts::PI);
    // A small invariant that is not adjacent is a difference of large ones.
    let epsilon = ROUNDINGS * (roundoff + Precise::ROUNDOFF / smallest);
    std::array::from_fn(|weight| if weight == 0 { roundoff } else { epsilon * logarithm.powi(weight as i32) })
}
