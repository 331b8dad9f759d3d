//! The tree and one loop of single helicity configurations in the trace basis, and their products summed over helicities.
//!
//! A vector here has one error, which bounds the norm of its components' errors. So has each sum, given a matrix's norm.

use super::qcd::Qcd;
use super::trace::{LOOPS, OPERATORS, PRODUCTS, TREES, TraceSpace, legs_of};
use super::value::{Value, Values};
use super::vector::{Component, Configuration};
use crate::amplitudes::api::{Channel, Colour, Settings};
use crate::kinematics::pair;
use crate::number::{Ball, Lanes, Scalar};
use fiveparton_algebra::{LEGS, PAIRS};
use std::sync::Arc;

/// The terms of a component of the loops: first the two of one loop, and then the three of two loops, by power of Nf.
pub const BY_FLAVOURS: [std::ops::Range<usize>; 2] = [0..2, 2..5];

/// The colour space of a channel at full colour.
pub struct ChannelSpace {
    pub channel: Channel,
    pub space: Arc<TraceSpace>,
    pub qcd: Qcd,
    /// The operator of each pair of the channel's legs.
    pub operators: [usize; PAIRS.len()],
    pub flavours: f64,
    /// The components that follow from others, unless the program computes all: see [`TraceSpace::double_traces`].
    pub double_traces: Vec<(usize, Vec<(usize, f64)>)>,
}

/// The real and the imaginary parts of some components.
#[derive(Clone, Copy)]
pub struct Vector<S, const N: usize> {
    pub parts: [[S; N]; 2],
    pub size: f64,
    pub error: f64,
}

/// The amplitudes of one helicity configuration, in αs/4π.
#[derive(Clone, Copy)]
pub struct Helicity<S> {
    /// A bit for each leg that has negative helicity when all are outgoing.
    pub negative: usize,
    pub tree: Option<Vector<S, TREES>>,
    pub one_loop: Vector<S, LOOPS>,
}

/// Sums over helicities of each tree's conjugate times each tree and each loop, and of one loop squared.
pub struct Densities<S> {
    trees: [[[S; TREES]; TREES]; 2],
    loops: [[S; LOOPS]; TREES],
    squared: S,
    /// The errors of the three, if the matrix between them has the norm 1.
    spreads: [f64; 3],
}

impl<S: Scalar, const N: usize> Vector<S, N> {
    /// From the values of its components, each of which may stand for the opposite helicities.
    #[inline(always)]
    fn new(values: impl Iterator<Item = Value<S>>, is_opposite: bool, sign: f64) -> Self {
        let (mut parts, mut squares) = ([[S::from_double(0.0); N]; 2], [0.0; 3]);
        for (k, value @ Value { bound, variance, .. }) in values.enumerate() {
            let [re, im] = value.complex(is_opposite);
            (parts[0][k], parts[1][k]) = (re * S::from_double(sign), im * S::from_double(sign));
            squares = [squares[0] + value.square(), bound.mul_add(bound, squares[1]), squares[2] + variance];
        }
        // One configuration may have twice the mean square of the two.
        let size = (2.0 * squares[0]).sqrt();
        Self { parts, size, error: squares[1].sqrt() + squares[2].sqrt() + 4.0 * S::ROUNDOFF * size }
    }

    /// The error of its product with another.
    #[inline(always)]
    pub fn spread<const M: usize>(&self, other: &Vector<S, M>) -> f64 {
        self.size * other.error + self.error * (other.size + other.error)
    }
}

impl ChannelSpace {
    pub fn new(channel: Channel, settings: &Settings, space: Arc<TraceSpace>) -> Self {
        let back = legs_of(channel).inverse();
        let operators = PAIRS.map(|(i, j)| 1 + pair(back.apply(i), back.apply(j)));
        Self {
            channel,
            space,
            qcd: Qcd::new(channel, settings, Colour::Full),
            operators,
            flavours: settings.flavours.into(),
            double_traces: Vec::new(),
        }
    }

    /// A component at one or two loops, with the powers of Nf summed.
    #[inline(always)]
    pub fn at_loops<S: Scalar>(&self, component: &Component, loops: usize, values: &Values) -> Value<S> {
        let (mut sum, mut factor) = (Value::zero(), 1.0);
        for term in BY_FLAVOURS[loops - 1].clone() {
            sum.add(S::from_double(factor), &component.term(values, term));
            factor *= self.flavours;
        }
        sum
    }

    /// The sign of one of a configuration's two helicities. For real momenta λ̃ is the conjugate of λ, times −1 if the
    /// energy is negative. Only a quark feels that.
    pub fn sign(&self, configuration: &Configuration, is_opposite: bool) -> f64 {
        let is_conjugate = configuration.loops.iter().flatten().next().is_some_and(Component::is_conjugate);
        if is_conjugate != is_opposite && self.qcd.kinds[0] != self.qcd.kinds[1] { -1.0 } else { 1.0 }
    }

    /// Visits each helicity configuration that the channel takes.
    #[inline(always)]
    pub fn each_helicity<S: Scalar>(
        &self,
        configurations: &[Configuration],
        values: &Values,
        mut visit: impl FnMut(&Helicity<S>),
    ) {
        for own in configurations {
            let mut loops = [Value::zero(); LOOPS];
            for (value, component) in loops.iter_mut().zip(&own.loops) {
                if let Some(component) = component {
                    *value = self.at_loops::<S>(component, 1, values);
                }
            }
            if !self.double_traces.is_empty() {
                self.sum_single_traces(own, values, &mut loops);
            }
            for is_opposite in own.share.sides() {
                let (sign, trees) = (
                    self.sign(own, is_opposite),
                    own.tree.iter().map(|tree| tree.map_or(Value::zero(), |own| own.term(values, 0))),
                );
                visit(&Helicity {
                    negative: own.share.negative ^ if is_opposite { (1 << LEGS) - 1 } else { 0 },
                    tree: if own.has_tree() { Some(Vector::new(trees, is_opposite, sign)) } else { None },
                    one_loop: Vector::new(loops[..own.loops.len()].iter().copied(), is_opposite, sign),
                });
            }
        }
    }

    #[inline(always)]
    fn sum_single_traces<S: Scalar>(
        &self,
        configuration: &Configuration,
        values: &Values,
        loops: &mut [Value<S>; LOOPS],
    ) {
        let (mut singles, mut errors) = ([[S::from_double(0.0); 4]; LOOPS], Value::<S>::zero());
        let over_nc = S::of(self.qcd.colours).recip();
        for (single, component) in singles.iter_mut().zip(&configuration.loops) {
            if let Some(component) = component {
                let own = component.term(values, 0);
                errors.add(over_nc, &own);
                *single = own.parts;
            }
        }
        for (place, signs) in &self.double_traces {
            let mut parts = [S::from_double(0.0); 4];
            for &(single, sign) in signs {
                let factor = over_nc * S::from_double(sign);
                parts.iter_mut().zip(&singles[single]).for_each(|(sum, &own)| *sum = factor.mul_add(own, *sum));
            }
            loops[*place] = Value { parts, ..errors };
        }
    }

    pub fn densities<S: Scalar>(&self, configurations: &[Configuration], values: &Values) -> Densities<S> {
        let mut densities = Densities::zero();
        0.0.accelerated(
            #[inline(always)]
            || {
                self.each_helicity(
                    configurations,
                    values,
                    #[inline(always)]
                    |own| densities.add(&self.space, own),
                )
            },
        );
        densities
    }
}

impl<S: Scalar> Densities<S> {
    pub fn zero() -> Self {
        let zero = S::from_double(0.0);
        Self { trees: [[[zero; TREES]; TREES]; 2], loops: [[zero; LOOPS]; TREES], squared: zero, spreads: [0.0; 3] }
    }

    #[inline(always)]
    pub fn add(&mut self, space: &TraceSpace, Helicity { tree, one_loop, .. }: &Helicity<S>) {
        let [re, im] = &one_loop.parts;
        let [a, b] = dots([&space.loop_metric.0.combined(re), &space.loop_metric.0.combined(im)], [re, im]);
        self.squared = self.squared + a + b;
        self.spreads[2] += one_loop.spread(one_loop);
        let Some(tree @ Vector { parts: [re, im], .. }) = tree else { return };
        for (a, (&re, &im)) in re.iter().zip(im).enumerate().take(space.trees.len()) {
            add_products(&mut self.trees[0][a], [re, im], &tree.parts);
            add_products(&mut self.trees[1][a], [-im, re], &tree.parts);
            add_products(&mut self.loops[a], [re, im], &one_loop.parts);
        }
        self.spreads[0] += tree.spread(tree);
        self.spreads[1] += tree.spread(one_loop);
    }

    /// The real or the imaginary part of each ⟨R0|O O′|R0⟩.
    #[inline(always)]
    pub fn between_trees(&self, space: &TraceSpace, part: usize) -> [Ball<S>; PRODUCTS] {
        balls(space.between_trees.0.combined(self.trees[part].as_flattened()), &space.between_trees.1, self.spreads[0])
    }

    /// Each Re⟨R0|O|R1⟩.
    #[inline(always)]
    pub fn with_loops(&self, space: &TraceSpace) -> [Ball<S>; OPERATORS] {
        balls(space.with_loops.0.combined(self.loops.as_flattened()), &space.with_loops.1, self.spreads[1])
    }

    /// ⟨R1|R1⟩.
    pub fn squared(&self, space: &TraceSpace) -> Ball<S> {
        Ball { centre: self.squared, radius: space.loop_metric.1 * self.spreads[2] }
    }
}

#[inline(always)]
fn balls<S: Scalar, const K: usize>(centres: [S; K], norms: &[f64; K], spread: f64) -> [Ball<S>; K] {
    std::array::from_fn(|k| Ball { centre: centres[k], radius: norms[k] * spread })
}

/// Adds one factor times the real parts, and another times the imaginary ones.
#[inline(always)]
fn add_products<S: Scalar, const N: usize>(sums: &mut [S; N], [a, b]: [S; 2], [re, im]: &[[S; N]; 2]) {
    for k in 0..N {
        sums[k] = a.mul_add(re[k], b.mul_add(im[k], sums[k]));
    }
}

/// The real and the imaginary part of Σ bra* × ket.
#[inline(always)]
pub fn overlap<S: Scalar, const N: usize>([re, im]: &[[S; N]; 2], [ket_re, ket_im]: &[[S; N]; 2]) -> [S; 2] {
    let [a, b, c, d] = dots([re, im, re, im], [ket_re, ket_im, ket_im, ket_re]);
    [a + b, c - d]
}

/// Σ left × right for each of some pairs, in four chains.
#[inline(always)]
fn dots<S: Scalar, const N: usize, const K: usize>(left: [&[S; N]; K], right: [&[S; N]; K]) -> [S; K] {
    let mut sums = [[S::from_double(0.0); 4]; K];
    add_to_chains(&mut sums, left, right);
    sums.map(|[a, b, c, d]| (a + c) + (b + d))
}

/// Inlined, it would not keep its sums in vectors.
#[inline(never)]
fn add_to_chains<S: Scalar, const N: usize, const K: usize>(
    sums: &mut [[S; 4]; K],
    left: [&[S; N]; K],
    right: [&[S; N]; K],
) {
    const { assert!(N.is_multiple_of(4)) };
    0.0.accelerated(
        #[inline(always)]
        || {
            for ((sums, left), right) in sums.iter_mut().zip(left).zip(right) {
                let mut chains = *sums;
                for (left, right) in left.as_chunks::<4>().0.iter().zip(right.as_chunks::<4>().0) {
                    for k in 0..4 {
                        chains[k] = left[k].mul_add(right[k], chains[k]);
                    }
                }
                *sums = chains;
            }
        },
    )
}
