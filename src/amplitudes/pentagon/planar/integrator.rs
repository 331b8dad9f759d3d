//! Integrates the differential equation of the planar functions, for one colour order in each lane.
//!
//! Each weight is the integral of the one below, on nodes that all share. Weight 4 is needed only at the end, so there
//! we integrate each pair of a monomial and a letter, and combine these integrals once.

use super::equation::{ABREAST, EQUATION, Equation, LetterTerms};
use crate::amplitudes::pentagon::demand::Demand;
use crate::amplitudes::pentagon::letters::{Letters, Nodes, rule};
use crate::amplitudes::pentagon::order::CyclicOrder;
use crate::amplitudes::pentagon::path::{MOST_SEGMENTS, Path};
use crate::amplitudes::tables::PLANAR;
use crate::kinematics::Point;
use crate::number::{Complex, Lanes, Real, Scalar, Triple, Working};
use fiveparton_algebra::pentagon::HIGHEST_WEIGHT;
use fiveparton_algebra::pentagon::alphabet::{LETTERS, LINEAR_LETTERS, PADDED_LETTERS};
use std::array::from_fn;

/// The nodes that stay in registers together.
const RUN: usize = 8;

/// An integrator from a point in `P` to values in `S`, whatever its own number type.
pub trait Integrate<P: Real, S>: Send {
    /// Writes the functions of each order up to the weight in demand, one order after the other. An odd one is divided by i.
    fn evaluate(
        &mut self,
        point: &Point<P>,
        path: &Path<P>,
        orders: &[CyclicOrder],
        demand: Demand,
        values: &mut [Complex<S>],
    );
}

/// The memory of an integration with `N` nodes a segment. Arrays of two hold a real and an imaginary part.
pub struct Integrator<T: Working, const N: usize> {
    like: T::Vector,
    /// For each early node and its mirror image: the mean and half the difference of their weights in the integral up
    /// to each node.
    partial_weights: Vec<[[T::Scalar; N]; 2]>,
    nodes: Vec<[T::Scalar; 2]>,
    functions: Vec<[T; 2]>,
    forms: Vec<[T; N]>,
    /// Those of one run of nodes, times their weights.
    weighted_forms: Vec<[T; RUN]>,
    /// The monomials below the highest weight on the nodes of the present segment, but for the products of weight 3.
    monomials: Vec<[[T; N]; 2]>,
    /// The integrals of the pairs so far.
    pairs: [Vec<T>; 2],
}

impl<T: Working, const N: usize, P: Scalar, S: Scalar> Integrate<P, S> for Integrator<T, N> {
    fn evaluate(
        &mut self,
        point: &Point<P>,
        path: &Path<P>,
        orders: &[CyclicOrder],
        demand: Demand,
        values: &mut [Complex<S>],
    ) {
        let (like, lanes) = (self.like, T::Vector::COUNT);
        like.accelerated(
            #[inline(always)]
            || self.load_nodes(path),
        );
        for (orders, values) in orders.chunks(lanes).zip(values.chunks_mut(lanes * PLANAR.functions.len())) {
            like.accelerated(
                #[inline(always)]
                || self.integrate(point, path, orders, demand),
            );
            for (lane, (order, values)) in orders.iter().zip(values.chunks_mut(PLANAR.functions.len())).enumerate() {
                let wanted = PLANAR.functions.iter().take_while(|function| function.weight <= demand.weight);
                for ((function, [re, im]), value) in wanted.zip(&self.functions).zip(values) {
                    let own = Complex::new(re.lane(lane), im.lane(lane));
                    *value = if function.odd && order.is_mirrored { -own } else { own };
                }
            }
        }
    }
}

impl<T: Working, const N: usize> Integrator<T, N> {
    pub fn new(like: T::Vector) -> Self {
        const { assert!(N.is_multiple_of(RUN) && N.is_multiple_of(T::Vector::COUNT)) };
        let (zero, one, partial) = (T::exactly(like, 0.0), T::exactly(like, 1.0), rule::<T>().partial);
        let folded = |node: usize, end: usize, sign: f64| {
            let [own, mirrored] = [node, N - 1 - node].map(|node| Triple(partial[node * N + end]));
            T::Scalar::of(mirrored.mul_add(Triple::from_double(sign), own) * Triple::from_double(0.5))
        };
        Self {
            like,
            partial_weights: (0..N / 2)
                .map(|node| [1.0, -1.0].map(|sign| from_fn(|end| folded(node, end, sign))))
                .collect(),
            nodes: Vec::with_capacity(MOST_SEGMENTS * N),
            functions: vec![[zero; 2]; PLANAR.functions.len()],
            forms: vec![[zero; N]; LETTERS],
            weighted_forms: vec![[zero; RUN]; PADDED_LETTERS],
            monomials: vec![[[one; N], [zero; N]]; PLANAR.monomials_of(HIGHEST_WEIGHT).start],
            pairs: [(); 2].map(|()| vec![zero; EQUATION.pairs.iter().map(|pairs| pairs.1.len()).sum()]),
        }
    }

    #[inline(always)]
    fn load_nodes<P: Scalar>(&mut self, path: &Path<P>) {
        let nodes = Nodes::<T>::new(self.like, path);
        self.nodes.clear();
        for segment in 0..path.ends().len() - 1 {
            for vector in 0..N / T::Vector::COUNT {
                let [v, speed] = nodes.at(path, segment, vector);
                for lane in 0..T::Vector::COUNT {
                    self.nodes.push([v.lane(lane), speed.lane(lane)]);
                }
            }
        }
    }

    #[inline(always)]
    fn integrate<P: Scalar>(&mut self, point: &Point<P>, path: &Path<P>, orders: &[CyclicOrder], demand: Demand) {
        let (like, equation) = (self.like, &*EQUATION);
        // Lanes beyond the last order repeat it.
        let (zero, order) = (T::exactly(like, 0.0), |lane: usize| &orders[lane.min(orders.len() - 1)]);
        for (parts, function) in self.functions.iter_mut().zip(PLANAR.functions) {
            for (index, part) in parts.iter_mut().enumerate() {
                *part = T::gathered(like, |lane| Triple(function.base[2 * order(lane).base + index]));
            }
        }
        let highest_parts = demand.parts(HIGHEST_WEIGHT);

        let letters = Letters::<T>::new(like, point, path, |lane, place| order(lane).legs[place].into());
        let segments = self.nodes.len() / N;
        for segment in 0..segments + usize::from(demand.log_scale.hi != 0.0) {
            if segment < segments {
                for (node, &[v, speed]) in self.nodes[segment * N..][..N].iter().enumerate() {
                    let forms = letters.forms(T::everywhere(like, v), T::everywhere(like, speed));
                    for (row, &form) in self.forms.iter_mut().zip(&forms) {
                        row[node] = form;
                    }
                }
            } else {
                // The last segment multiplies all invariants by one factor, so a form is a letter's degree.
                self.forms[..LINEAR_LETTERS].fill([T::everywhere(like, demand.log_scale); N]);
                self.forms[LINEAR_LETTERS..].fill([zero; N]);
                self.forms[LETTERS - 1] = [T::everywhere(like, demand.log_scale + demand.log_scale); N];
            }
            for weight in 1..=demand.weight.min(HIGHEST_WEIGHT - 1) {
                self.advance(equation, weight, if weight + 1 < HIGHEST_WEIGHT { 2 } else { highest_parts });
            }
            self.add_to_pairs(equation, highest_parts, segment == 0);
        }

        for (index, pairs) in self.pairs[..highest_parts].iter_mut().enumerate() {
            for pair in pairs.iter_mut() {
                *pair = pair.settled();
            }
            for (parts, row) in self.functions[equation.lower.len()..].iter_mut().zip(&equation.highest) {
                parts[index] = parts[index] + row.dot(like, pairs);
            }
        }
    }

    /// Takes the functions of one weight across a segment, and leaves so many parts of them on its nodes.
    #[inline(always)]
    fn advance(&mut self, equation: &Equation, weight: usize, parts_on_nodes: usize) {
        for number in PLANAR.functions_of(weight) {
            for part in 0..2 {
                let (start, monomial) = (self.functions[number][part], PLANAR.functions[number].monomial);
                if weight == 1 && part == 1 {
                    // The phase of a logarithm does not change.
                    self.monomials[monomial][part] = [start; N];
                    continue;
                }
                let slopes = self.slopes(&equation.lower[number], part);
                let values = (part < parts_on_nodes).then_some(&mut self.monomials[monomial][part]);
                self.functions[number][part] = across(self.like, start, slopes, &self.partial_weights, values);
            }
        }
        for monomial in PLANAR.monomials_of(weight).filter(|_| weight + 1 < HIGHEST_WEIGHT) {
            for part in 0..2 {
                for run in 0..N / RUN {
                    self.monomials[monomial][part].as_chunks_mut().0[run] = self.on_nodes(monomial, part, run);
                }
            }
        }
    }

    /// One part of a function's derivative on each node.
    #[inline(always)]
    fn slopes(&self, terms: &[LetterTerms], part: usize) -> [T; N] {
        let zero = T::exactly(self.like, 0.0);
        let mut slopes = [zero; N];
        for (letter, terms) in terms {
            for (run, slopes) in slopes.as_chunks_mut::<RUN>().0.iter_mut().enumerate() {
                let mut sums = [zero; RUN];
                for &(monomial, factor) in terms {
                    let factor = T::everywhere(self.like, factor);
                    for (sum, &value) in sums.iter_mut().zip(&self.monomials[monomial][part].as_chunks::<RUN>().0[run])
                    {
                        *sum = sum.accumulate(value, factor);
                    }
                }
                let forms = &self.forms[*letter].as_chunks::<RUN>().0[run];
                for node in 0..RUN {
                    slopes[node] = slopes[node].accumulate(sums[node].settled(), forms[node]);
                }
            }
        }
        for slope in &mut slopes {
            *slope = slope.settled();
        }
        slopes
    }

    /// One part of a monomial on a run of nodes, from its factors if it has several.
    #[inline(always)]
    fn on_nodes(&self, monomial: usize, part: usize, run: usize) -> [T; RUN] {
        let stored = |monomial: usize, part: usize| &self.monomials[monomial][part].as_chunks::<RUN>().0[run];
        let Some((left, right)) = PLANAR.monomials[monomial].factors else { return *stored(monomial, part) };
        let [re, im, same, other] = [stored(left, 0), stored(left, 1), stored(right, part), stored(right, 1 - part)];
        let mut values = *re;
        for node in 0..RUN {
            let second = im[node] * other[node];
            values[node] = re[node].mul_add(same[node], if part == 0 { -second } else { second });
        }
        values
    }

    #[inline(always)]
    fn add_to_pairs(&mut self, equation: &Equation, parts: usize, is_first: bool) {
        let (like, weights) = (self.like, rule::<T>().weights.as_chunks::<RUN>().0);
        for (run, weights) in weights.iter().enumerate().filter(|_| parts > 0) {
            // These stay in the fastest cache while the monomials and the pairs pass through it.
            for (weighted, forms) in self.weighted_forms.iter_mut().zip(&self.forms) {
                for (node, &form) in forms.as_chunks::<RUN>().0[run].iter().enumerate() {
                    weighted[node] = form * T::everywhere(like, Triple(weights[node]));
                }
            }
            for part in 0..parts {
                let mut first = 0;
                for (monomial, letters) in &equation.pairs {
                    let (values, forms) = (self.on_nodes(*monomial, part, run), &self.weighted_forms[..PADDED_LETTERS]);
                    let totals = self.pairs[part][first..].as_chunks_mut::<ABREAST>().0;
                    for (totals, letters) in totals.iter_mut().zip(letters.as_chunks::<ABREAST>().0) {
                        let mut sums = if is_first && run == 0 { [T::exactly(like, 0.0); ABREAST] } else { *totals };
                        for (node, &value) in values.iter().enumerate() {
                            for (sum, &letter) in sums.iter_mut().zip(letters) {
                                *sum = sum.accumulate(forms[usize::from(letter) % PADDED_LETTERS][node], value);
                            }
                        }
                        *totals = sums;
                    }
                    first += letters.len();
                }
            }
        }
    }
}

/// Integrates across a segment, and returns the value at its end.
///
/// The nodes are symmetric, so the even and the odd half of the slopes give two `values` for the price of one.
#[inline(always)]
fn across<T: Working, const N: usize>(
    like: T::Vector,
    start: T,
    mut slopes: [T; N],
    partial_weights: &[[[T::Scalar; N]; 2]],
    values: Option<&mut [T; N]>,
) -> T {
    let (zero, weights) = (T::exactly(like, 0.0), &rule::<T>().weights[..N]);
    let mut total = zero;
    for node in 0..N / 2 {
        let (early, late) = (slopes[node], slopes[N - 1 - node]);
        (slopes[node], slopes[N - 1 - node]) = (early + late, early - late);
        total = total.accumulate(slopes[node], T::everywhere(like, Triple(weights[node])));
    }
    let end = start + total.settled();
    let Some(values) = values else { return end };
    for first in (0..N / 2).step_by(ABREAST) {
        let (mut even, mut odd) = ([zero; ABREAST], [zero; ABREAST]);
        for (node, [of_even, of_odd]) in partial_weights[..N / 2].iter().enumerate() {
            for k in 0..ABREAST {
                even[k] = even[k].accumulate(slopes[node], T::everywhere(like, of_even[first + k]));
                odd[k] = odd[k].accumulate(slopes[N - 1 - node], T::everywhere(like, of_odd[first + k]));
            }
        }
        for k in 0..ABREAST {
            let (even, odd) = (even[k].settled(), odd[k].settled());
            (values[first + k], values[N - 1 - first - k]) = (start + (even + odd), end - (even - odd));
        }
    }
    end
}
