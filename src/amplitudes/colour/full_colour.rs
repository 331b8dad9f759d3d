//! The two-loop correction at full colour.

use super::helicities::ChannelSpace;
use super::qcd::{constant, exact};
use super::running::{Correction, Moments, Running};
use super::trace::{OPERATORS, TREES, product};
use super::value::{Total, Value, Values};
use super::vector::{Component, Configuration};
use crate::amplitudes::api::{Estimate, Hard, Scheme};
use crate::kinematics::Point;
use crate::number::elementary::PI;
use crate::number::{Ball, Lanes, Pair, Real, Scalar, Working};
use fiveparton_algebra::PAIRS;
use std::array::from_fn;

/// The colour space of a channel at two loops.
pub struct FullColour {
    space: ChannelSpace,
    scheme: Scheme,
    running: Running,
}

impl FullColour {
    pub fn new(space: ChannelSpace, scheme: Scheme) -> Self {
        Self { running: Running::new(&space.qcd, scheme), space, scheme }
    }

    /// Visits each component of two loops with its part of 2 Re⟨R0|R2⟩.
    #[inline(always)]
    fn interferences<S: Scalar>(
        &self,
        configurations: &[Configuration],
        values: &Values,
        mut visit: impl FnMut(&Component, Total<S>),
    ) {
        let (space, zero) = (&self.space.space, S::from_double(0.0));
        for Configuration { share, tree, loops } in configurations.iter().filter(|own| own.has_tree()) {
            let (mut parts, mut bound) = ([[zero; TREES]; 2], 0.0);
            for (k, component) in tree.iter().enumerate() {
                let own = component.map_or(Value::zero(), |own| own.term::<S>(values, 0));
                (parts[0][k], parts[1][k], bound) = (own.parts[0], own.parts[1], own.bound.max(bound));
            }
            let [re, im] = [space.mixed_metric.combined(&parts[0]), space.mixed_metric.combined(&parts[1])];
            for (k, component) in loops.iter().enumerate() {
                let Some(component) = component else { continue };
                let bra =
                    Value { parts: [re[k], im[k], zero, zero], bound: bound * space.with_loops.1[0], variance: 0.0 };
                let mut total = Total::zero();
                total.add(
                    exact(2.0 * share.weight),
                    bra.interference(&self.space.at_loops(component, 2, values), share.asymmetry),
                );
                visit(component, total);
            }
        }
    }

    /// What the commutators of colour charges add for each power of ln μ². They cancel between opposite helicities.
    ///
    /// In MS-bar they come from the phases in Γ. In Catani's scheme they are the terms in f^abc of his H, with which
    /// dR/d ln μ² holds the commutator of the orders ε⁻¹ and ε⁰ of I1.
    fn twists<S: Scalar>(&self, point: &Point, logarithms: &[Ball<S>], imaginary: &[Ball<S>]) -> [Ball<S>; 2] {
        let ChannelSpace { operators, qcd, .. } = &self.space;
        let phase =
            |pair: usize| if point.invariants[pair].hi > 0.0 { -constant::<S>(Pair::of(PI)) } else { exact(0.0) };
        let mut sum = exact(0.0);
        for (p, q) in (0..PAIRS.len()).flat_map(|p| (0..PAIRS.len()).map(move |q| (p, q))).filter(|(p, q)| p != q) {
            let (a, b, (i, j)) = (operators[p], operators[q], PAIRS[q]);
            let commutator = if a > b { imaginary[product(a, b)] } else { -imaginary[product(b, a)] };
            let factor = if self.scheme == Scheme::Catani {
                // Im(Lp Mq), with L = ln(−s) and M = L² − g L.
                let shifted = logarithms[q] - constant(qcd.single_poles[i] + qcd.single_poles[j]);
                logarithms[p] * phase(q) * (shifted + logarithms[q])
                    + phase(p) * (shifted * logarithms[q] - phase(q) * phase(q))
            } else {
                -(logarithms[p] * phase(q))
            };
            sum = sum + exact(8.0) * factor * commutator;
        }
        if self.scheme == Scheme::Catani { [sum, exact(0.0)] } else { [exact(0.0), sum] }
    }
}

impl Correction for FullColour {
    fn of(hard: &mut Hard) -> &mut Option<Estimate> {
        &mut hard.two_loop
    }

    fn running(&self) -> &Running {
        &self.running
    }

    fn moments<S: Scalar>(&self, configurations: &[Configuration], point: &Point, values: &Values) -> Moments<S> {
        let (ChannelSpace { channel, space, qcd, operators, .. }, logarithms) = (&self.space, point.logarithms::<S>());
        let (densities, over_nc) =
            (self.space.densities::<S>(configurations, values), constant::<S>(qcd.colours.recip()));
        let (trees, loops) = (densities.between_trees(space, 0), densities.with_loops(space));
        // L = (2/Nc) Σ Tᵢ·Tⱼ ln|s_ij|.
        let mut factors = [exact(0.0); OPERATORS];
        operators.iter().zip(logarithms).for_each(|(&own, logarithm)| factors[own] = exact(2.0) * over_nc * logarithm);
        let with_l = |term: &dyn Fn(usize) -> Ball<S>| {
            (1..OPERATORS).fold(exact(0.0), |sum, own| sum + factors[own] * term(own))
        };
        let once = |other: usize| with_l(&|own| trees[product(own.max(other), own.min(other))]);

        let mut interference = Total::zero();
        0.0.accelerated(
            #[inline(always)]
            || {
                self.interferences(
                    configurations,
                    values,
                    #[inline(always)]
                    |_, own| interference.add(exact(1.0), own),
                )
            },
        );
        let twists =
            channel.is_polarised().then(|| self.twists(point, &logarithms, &densities.between_trees(space, 1)));
        Moments {
            tree: [trees[0], once(0), with_l(&once)],
            one_loop: [loops[0], with_l(&|own| loops[own])].map(|own| exact(2.0) * over_nc * own),
            two_loop: (interference.ball() + densities.squared(space)) * over_nc * over_nc,
            twists: twists.map(|twists| from_fn(|power| twists[power] * over_nc * over_nc)),
        }
    }

    fn culprits(&self, configurations: &[Configuration], values: &Values, allowed: f64, mut mark: impl FnMut(usize)) {
        let born = self.space.densities::<f64>(configurations, values).between_trees(&self.space.space, 0)[0].centre;
        let count = configurations.iter().map(|own| own.loops.len()).sum::<usize>() as f64;
        // x² = 4a².
        let is_fine = |error: f64| error <= 4.0 * born * allowed;
        self.interferences::<f64>(configurations, values, |component, own| {
            if !is_fine(count * own.bound + (count * own.variance).sqrt()) {
                mark(component.place);
            }
        });
        let norm = self.space.space.loop_metric.1;
        for component in configurations.iter().flat_map(|own| own.loops.iter().flatten()) {
            let own = self.space.at_loops::<f64>(component, 1, values);
            if !is_fine(count * norm * own.error() * (own.square().sqrt() + own.error())) {
                mark(component.place);
            }
        }
    }
}
