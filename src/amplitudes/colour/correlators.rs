//! The correlators of colour and of spin, and the colour vectors as users get them.

use super::helicities::{ChannelSpace, Densities, Helicity, Vector, overlap};
use super::qcd::{constant, exact};
use super::trace::{LOOPS, TREES, product};
use super::value::{Value, Values};
use super::vector::Configuration;
use crate::Status;
use crate::amplitudes::api::{ColourVectors, Correlators, Estimate, HelicityVectors};
use crate::kinematics::{Point, pair};
use crate::number::{Ball, Complex, Lanes, Scalar, power_of_two};
use fiveparton_algebra::{LEGS, Structure};
use num_complex::Complex64;
use std::array::from_fn;

/// For each leg: ⟨+|−⟩ of its two helicities, summed over those of the others.
type Flips<S> = [Complex<Ball<S>>; LEGS];

impl ChannelSpace {
    /// Writes all but the status, and returns the worst relative error.
    pub fn correlators<S: Scalar>(
        &self,
        configurations: &[Configuration],
        point: &Point,
        values: &Values,
        result: &mut Correlators,
    ) -> f64 {
        0.0.accelerated(
            #[inline(always)]
            || {
                let (mut densities, mut all) = (Densities::<S>::zero(), [None; 1 << LEGS]);
                self.each_helicity(
                    configurations,
                    values,
                    #[inline(always)]
                    |own| {
                        densities.add(&self.space, own);
                        all[own.negative] = Some(*own);
                    },
                );
                self.write(point, &densities, self.flips(&all), result)
            },
        )
    }

    /// Those of the Born, and those of ⟨R0|R1⟩ + ⟨R1|R0⟩.
    #[inline(always)]
    fn flips<S: Scalar>(&self, all: &[Option<Helicity<S>>]) -> [Flips<S>; 2] {
        let (space, mut flips) = (&self.space, [[Complex::new(exact::<S>(0.0), exact(0.0)); LEGS]; 2]);
        for own in all.iter().flatten() {
            let Some(tree @ Vector { parts: [re, im], .. }) = &own.tree else { continue };
            let to_trees: [[S; TREES]; 2] = [space.tree_metric.combined(re), space.tree_metric.combined(im)];
            let to_loops: [[S; LOOPS]; 2] = [space.mixed_metric.combined(re), space.mixed_metric.combined(im)];
            for leg in (0..LEGS).filter(|&leg| self.qcd.kinds[leg] == 0) {
                let (Some(other), is_plus) = (&all[own.negative ^ 1 << leg], own.negative >> leg & 1 == 0) else {
                    continue;
                };
                if let Some(ket) = other.tree.as_ref().filter(|_| is_plus) {
                    add(&mut flips[0][leg], &to_trees, ket, space.between_trees.1[0] * tree.spread(ket), true);
                }
                let radius = space.with_loops.1[0] * tree.spread(&other.one_loop);
                add(&mut flips[1][leg], &to_loops, &other.one_loop, radius, is_plus);
            }
        }
        flips
    }

    /// In x = αs/2π, one loop is half of what it is in the vectors.
    #[inline(always)]
    fn write<S: Scalar>(
        &self,
        point: &Point,
        densities: &Densities<S>,
        flips: [Flips<S>; 2],
        result: &mut Correlators,
    ) -> f64 {
        let (trees, loops) = (densities.between_trees(&self.space, 0), densities.with_loops(&self.space));
        let (born, mut worst) = (self.qcd.average.of(point, trees[0]).value, 0.0_f64);
        let mut averaged = |square| {
            let own = self.qcd.average.of(point, square);
            worst = worst.max(own.error_over(born));
            own
        };
        // Each Tᵢ·Tⱼ is a multiple of an operator: the five Casimirs follow the ten pairs.
        let places: [[_; LEGS]; LEGS] =
            from_fn(|i| from_fn(|j| if i == j { self.operators.len() + i } else { pair(i, j) }));
        let charges: [_; 15] = from_fn(|own| match own.checked_sub(self.operators.len()) {
            None => (self.operators[own], exact::<S>(1.0)),
            Some(leg) => (0, constant(self.qcd.casimirs[leg])),
        });
        let mut anticommutators = [[Estimate::default(); 15]; 15];
        for (p, &(a, left)) in charges.iter().enumerate() {
            for (q, &(b, right)) in charges[..=p].iter().enumerate() {
                let own = averaged((left + left) * right * trees[product(a.max(b), a.min(b))]);
                (anticommutators[p][q], anticommutators[q][p]) = (own, own);
            }
        }
        for (i, j) in (0..LEGS).flat_map(|i| (0..LEGS).map(move |j| (i, j))) {
            let ((operator, factor), row) = (charges[places[i][j]], &anticommutators[places[i][j]]);
            result.born_pairs[i][j] = averaged(factor * trees[product(operator, 0)]);
            result.loop_pairs[i][j] = averaged(factor * loops[operator]);
            for (entry, &place) in result.quadruples[i][j].as_flattened_mut().iter_mut().zip(places.as_flattened()) {
                *entry = row[place];
            }
        }
        result.born = averaged(trees[0]);
        result.one_loop_squared = averaged(exact(0.25) * densities.squared(&self.space));
        (result.born_spin, result.loop_spin) = Default::default();
        for leg in (0..LEGS).filter(|&leg| self.qcd.kinds[leg] == 0) {
            let e = point.polarisation::<S>(leg);
            for (m, n) in [(0, 0), (1, 0), (1, 1), (2, 0), (2, 1), (2, 2)] {
                // With √2 ε₊ = e, the tensor is Re(e e*) ⟨R|R⟩/2 + Re(e e ⟨+|−⟩).
                let (reals, imaginaries) = (e[m].re * e[n].re, e[m].im * e[n].im);
                let (plain, twice) =
                    (exact(0.5) * (reals + imaginaries), [reals - imaginaries, e[m].re * e[n].im + e[m].im * e[n].re]);
                let flipped = |flip: Complex<Ball<S>>| twice[0] * flip.re - twice[1] * flip.im;
                let born = averaged(plain * trees[0] + flipped(flips[0][leg]));
                let one_loop = averaged(plain * loops[0] + exact(0.5) * flipped(flips[1][leg]));
                for (tensor, own) in [(&mut result.born_spin[leg], born), (&mut result.loop_spin[leg], one_loop)] {
                    (tensor[m + 1][n + 1], tensor[n + 1][m + 1]) = (own, own);
                }
            }
        }
        worst
    }

    /// The vectors through so many loops, and their worst relative error. Without values, they are void.
    pub fn vectors(
        &self,
        configurations: &[Configuration],
        loops: usize,
        known: Option<(&Point, &Values)>,
    ) -> (ColourVectors, f64) {
        let (all, mut helicities) = (Structure::all(self.space.quark_lines), Vec::new());
        let void = if known.is_some() { Estimate::default() } else { Estimate::VOID };
        for (own, is_opposite) in configurations.iter().flat_map(|own| own.share.sides().map(move |side| (own, side))) {
            let mut vectors = vec![vec![Complex64::new(void.value, void.value); all.len()]; loops + 1];
            let mut errors = vec![vec![void.error; all.len()]; loops + 1];
            let components =
                self.space.tensors.iter().zip(&own.loops).filter_map(|(tensor, own)| Some((tensor, (*own)?, known?)));
            for (tensor, component, (point, values)) in components {
                for order in 0..=loops {
                    let value: Value<f64> = match order {
                        0 => component.before().term(values, 0),
                        _ => self.at_loops(&component, order, values),
                    };
                    let unit = power_of_two(-point.frame.exponent) * power_of_two(-(order as i32));
                    let [re, im] = value.complex(is_opposite).map(|part| part * unit * self.sign(own, is_opposite));
                    for (structure, sign) in tensor.terms() {
                        let place = all.iter().position(|&known| known == structure).unwrap_or_default();
                        vectors[order][place] += Complex64::new(re, im) * sign;
                        errors[order][place] += unit * (value.error() + 4.0 * f64::EPSILON * value.square().sqrt());
                    }
                }
            }
            let is_plus = |leg: usize| (own.share.negative >> leg & 1 == 0) != is_opposite;
            let physical = from_fn(|leg| if is_plus(leg) == (leg >= 2) { 1 } else { -1 });
            helicities.push(HelicityVectors { helicities: physical, vectors, errors });
        }
        helicities.sort_by_key(|own| own.helicities.map(|helicity| -helicity));
        let (mut largest, mut worst) = (0.0, 0.0_f64);
        for order in 0..=loops {
            let sizes = helicities.iter().flat_map(|own| &own.vectors[order]).map(|value| value.norm());
            largest = sizes.fold(largest, f64::max);
            let errors = helicities.iter().flat_map(|own| own.vectors[order].iter().zip(&own.errors[order]));
            worst = errors
                .map(|(value, &error)| Estimate { value: value.norm(), error }.error_over(largest))
                .fold(worst, f64::max);
        }
        (ColourVectors { status: Status::Unstable, helicities }, worst)
    }
}

/// Adds ⟨bra|ket⟩, or its conjugate if the bra is not that of positive helicity.
#[inline(always)]
fn add<S: Scalar, const N: usize>(
    sum: &mut Complex<Ball<S>>,
    bra: &[[S; N]; 2],
    ket: &Vector<S, N>,
    radius: f64,
    is_plus: bool,
) {
    let [real, imaginary] = overlap(bra, &ket.parts);
    sum.re = sum.re + Ball { centre: real, radius };
    sum.im = sum.im + Ball { centre: if is_plus { imaginary } else { -imaginary }, radius };
}
