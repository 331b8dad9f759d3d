//! The Born term, its correlations and one loop, at full colour. docs/one-loop.md has each formula.

use super::factors::{Both, ColourFactors};
use super::matrix::{ColourMatrix, Vector};
use super::qcd::{Qcd, constant, exact};
use super::value::Values;
use super::vector::Configuration;
use crate::Status;
use crate::amplitudes::api::{
    Channel, Colour, CorrelatedBorns, Estimate, Hard, LeadingColour, Prefactor, Regularisation, Scheme, Settings,
};
use crate::kinematics::{Point, pair};
use crate::number::elementary::{PI, fraction};
use crate::number::{Ball, Pair, Precise, Real, Scalar, Working};
use fiveparton_algebra::PAIRS;
use std::array::from_fn;

/// The terms of the loops: those of ε⁻², ε⁻¹ and ε⁰, unrenormalised and in units of αs/4π.
pub const TERMS: usize = 3;

/// The colour space of a channel through one loop, and the constants of its partons.
pub struct OneLoop {
    pub factors: ColourFactors,
    scheme: Scheme,
    qcd: Qcd,
    /// What the renormalisation of the coupling adds to c1.
    counterterm: Precise,
    /// What the caller's conventions add to c0: a multiple of c2, and a number.
    conversion: [Precise; 2],
    /// π² and π²/6.
    constants: [Precise; 2],
}

/// The sums over colours and helicities at one point, from which one loop follows at any scale.
// With the bound `Scalar`, rustdoc 1.95 panics on this type.
pub struct Sums<S: Real> {
    born: Both<Estimate>,
    /// The unrenormalised terms over the Born, at the scale that is the point's unit, with (4π e^−γ)^ε taken out.
    bare: Both<[Ball<S>; TERMS]>,
    /// The finite part of Catani's operator as a polynomial in ln μ². That of MS-bar has none.
    operator: Option<Both<[Ball<S>; 3]>>,
}

impl OneLoop {
    pub fn new(channel: Channel, settings: &Settings, factors: ColourFactors) -> Self {
        let (qcd, zero, pi) = (Qcd::new(channel, settings, Colour::Full), Pair::from_double(0.0), Pair::of(PI));
        let from_prefactor = match settings.prefactor {
            Prefactor::InverseGamma => 1.0,
            Prefactor::Exponential => 0.0,
            Prefactor::Gamma => -1.0,
        };
        // The γ̃ of Kunszt, Signer and Trócsányi (hep-ph/9305239): CA/6 for a gluon, and CF/2 for a quark.
        let from_spins = match settings.regularisation {
            Regularisation::HooftVeltman | Regularisation::Conventional => zero,
            Regularisation::DimensionalReduction => {
                let [ca, cf] = qcd.dimensions.casimirs;
                qcd.colours * qcd.over_legs([ca * fraction(1.0, 6.0), cf * fraction(1.0, 2.0)])
            }
        };
        Self {
            factors,
            scheme: settings.scheme,
            counterterm: Pair::from_double(-1.5) * qcd.colours * qcd.dimensions.beta[0],
            conversion: [pi * pi * fraction(from_prefactor, 12.0), from_spins],
            constants: [pi * pi, pi * pi * fraction(1.0, 6.0)],
            qcd,
        }
    }

    /// The Born term alone.
    pub fn born<S: Scalar>(&self, configurations: &[Configuration], point: &Point, values: &Values) -> Hard {
        let born = self.qcd.average.of(point, between_trees::<S>(&self.factors.born[0], configurations, values));
        Hard { born, ..Hard::default() }
    }

    pub fn correlated_borns<S: Scalar>(
        &self,
        configurations: &[Configuration],
        point: &Point,
        values: &Values,
    ) -> CorrelatedBorns {
        let square = |[full, _]: &Both<ColourMatrix>| between_trees::<S>(full, configurations, values);
        let (born, pairs) = (square(&self.factors.born), self.factors.pairs.each_ref().map(square));
        let entry = |i, j| if i == j { born * constant(self.qcd.casimirs[i]) } else { pairs[pair(i, j)] };
        let pairs = from_fn(|i| from_fn(|j| self.qcd.average.of(point, entry(i, j))));
        CorrelatedBorns { status: Status::Unstable, born: self.qcd.average.of(point, born), pairs }
    }

    pub fn sums<S: Scalar>(&self, configurations: &[Configuration], point: &Point, values: &Values) -> Sums<S> {
        let borns = self.factors.born.each_ref().map(|metric| between_trees::<S>(metric, configurations, values));
        let inverses = borns.map(Ball::recip);
        let bare = from_fn(|colour| {
            let totals = self.factors.loops[colour].with_trees(configurations, Vector::Loops, values);
            totals.map(|total| total.ball() * inverses[colour])
        });
        let operator = (self.scheme == Scheme::Catani).then(|| {
            let logarithms = point.logarithms();
            from_fn(|colour| {
                let correlated = |pair: usize| between_trees(&self.factors.pairs[pair][colour], configurations, values);
                self.catani(point, &logarithms, correlated).map(|term| term * inverses[colour])
            })
        });
        Sums { born: borns.map(|born| self.qcd.average.of(point, born)), bare, operator }
    }

    /// The finite part of Catani's operator (hep-ph/9802439) between trees, for each power of ln μ².
    fn catani<S: Scalar>(
        &self,
        point: &Point,
        logarithms: &[Ball<S>],
        correlated: impl Fn(usize) -> Ball<S>,
    ) -> [Ball<S>; 3] {
        let ([pi_squared, zeta2], mut terms) = (self.constants, [exact(0.0); 3]);
        for (pair, (&(i, j), &logarithm)) in PAIRS.iter().zip(logarithms).enumerate() {
            let (single, born) = (constant(self.qcd.single_poles[i] + self.qcd.single_poles[j]), correlated(pair));
            let phase = constant(if point.invariants[pair].hi > 0.0 { zeta2 + pi_squared } else { zeta2 });
            let own = [(logarithm - single) * logarithm - phase, single - logarithm - logarithm, exact(1.0)];
            terms = from_fn(|power| terms[power] + own[power] * born);
        }
        terms
    }

    /// All but two loops, at a scale whose ln μ², in the point's unit, is `step`.
    pub fn at_scale<S: Scalar>(&self, sums: &Sums<S>, step: Precise) -> Hard {
        let step = constant::<S>(step);
        // The loop's measure has μ^2ε.
        let finite = sums.bare.map(|[double, single, finite]| finite + step * (single + exact(0.5) * step * double));
        let [one_loop, leading] = from_fn(|colour| {
            let operator = sums.operator.map(|both| both[colour]).map(|[a, b, c]| a + step * (b + step * c));
            Some(Estimate::rounded(operator.map_or(finite[colour], |operator| finite[colour] - operator)))
        });
        let ([double, single, _], [from_prefactor, from_spins]) = (sums.bare[0], self.conversion.map(constant));
        let terms = [
            double,
            single + step * double + constant(self.counterterm),
            finite[0] + from_prefactor * double + from_spins,
        ];
        Hard {
            status: Status::Unstable,
            born: sums.born[0],
            virtual_correction: Some(terms.map(Estimate::rounded)),
            one_loop,
            two_loop: None,
            leading_colour: LeadingColour { born: Some(sums.born[1]), one_loop: leading, two_loop: None },
        }
    }
}

/// ⟨tree|O|tree⟩, in the frame's unit.
fn between_trees<S: Scalar>(matrix: &ColourMatrix, configurations: &[Configuration], values: &Values) -> Ball<S> {
    let [total] = matrix.with_trees(configurations, Vector::Tree, values);
    total.ball()
}
