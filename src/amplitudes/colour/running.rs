//! The renormalisation group: how a squared remainder changes with the scale.

use super::qcd::{Partons, Qcd, constant, exact};
use crate::amplitudes::api::Scheme;
use crate::number::{Ball, Pair, Precise, Real, Scalar, elementary::fraction};

/// The anomalous dimensions of one process, at leading colour, with a = αs Nc/4π.
///
/// d ln|R|²/d ln μ² = Σₖ aᵏ⁺¹ (rateₖ − cuspₖ L), where L is Σ ln(μ²/|s|) over the colour-connected pairs (Becher and
/// Neubert, arXiv:0903.1126). Catani's operators follow the scale themselves, but for their last pole H.
pub struct Running {
    beta0: Precise,
    rates: [Precise; 2],
    cusps: [Precise; 2],
    pairs: f64,
}

/// With |R|² = f0 + a f1 + a² f2 for each colour order, the sums over these of f0 Lᵏ, of f1 Lᵏ and of f2.
// With the bound `Scalar`, rustdoc 1.95 panics on this type.
pub struct Moments<S: Real> {
    pub tree: [Ball<S>; 3],
    pub one_loop: [Ball<S>; 2],
    pub two_loop: Ball<S>,
}

impl Running {
    pub fn new(qcd: &Qcd, scheme: Scheme, quark_lines: usize) -> Self {
        let (quarks, pairs, whole) = (2.0 * quark_lines as f64, 5.0 - quark_lines as f64, Pair::from_double);
        let legs = |[gluon, quark]: Partons| whole(5.0 - quarks) * gluon + whole(quarks) * quark;
        let (gamma, cusps) = match scheme {
            Scheme::MsBar => ([-legs(qcd.collinear), legs(qcd.gamma)], [whole(2.0), whole(2.0) * qcd.cusp]),
            Scheme::Catani => ([whole(0.0), whole(4.0) * legs(qcd.last_pole)], [whole(0.0); 2]),
        };
        // The Born term has three powers of the coupling.
        Self { beta0: qcd.beta[0], rates: [0, 1].map(|k| whole(3.0) * qcd.beta[k] + gamma[k]), cusps, pairs }
    }

    /// The sum of f2 at a scale whose ln μ² is larger by `step`.
    pub fn two_loop<S: Scalar>(&self, Moments { tree, one_loop, two_loop }: &Moments<S>, step: Ball<S>) -> Ball<S> {
        let (half, beta0) = (exact(0.5), constant::<S>(self.beta0) * step);
        // Each order's integral over the step, during which L grows, is integral + slope × L.
        let slopes = self.cusps.map(|cusp| -(constant::<S>(cusp) * step));
        let (rates, growth) = (self.rates.map(|rate| constant::<S>(rate) * step), half * exact(self.pairs) * step);
        let [first, second] = [0, 1].map(|order| rates[order] + slopes[order] * growth);
        let from_coupling = beta0 * (half * rates[0] + constant(fraction(1.0, 3.0)) * slopes[0] * growth);
        let of_tree = [
            second + from_coupling + half * first * first,
            slopes[1] + (half * beta0 + first) * slopes[0],
            half * slopes[0] * slopes[0],
        ];
        let terms = of_tree.into_iter().zip(tree).chain([first + beta0, slopes[0]].into_iter().zip(one_loop));
        terms.fold(*two_loop, |sum, (factor, &moment)| sum + factor * moment)
    }
}
