//! The renormalisation group: how a squared remainder changes with the scale.

use super::qcd::{Qcd, constant, exact};
use super::value::Values;
use super::vector::Configuration;
use crate::amplitudes::api::{Estimate, Hard, Scheme};
use crate::kinematics::Point;
use crate::number::elementary::{PI, fraction};
use crate::number::{Ball, Pair, Precise, Real, Scalar, Working};
use fiveparton_algebra::qcd::AnomalousDimensions;

/// A colour space whose vectors give a two-loop correction.
pub trait Correction {
    /// Its place in the result.
    fn of(hard: &mut Hard) -> &mut Option<Estimate>;

    fn running(&self) -> &Running;

    /// The sums over colours and helicities, at the scale that is the point's unit.
    fn moments<S: Scalar>(&self, configurations: &[Configuration], point: &Point, values: &Values) -> Moments<S>;

    /// Gives a place of each partial amplitude that has more than its share of the error that the correction is allowed.
    fn culprits(&self, configurations: &[Configuration], values: &Values, allowed: f64, mark: impl FnMut(usize));
}

/// The anomalous dimensions of one process, with a = αs Nc/4π.
///
/// d⟨R|R⟩/d ln μ² = Σₖ aᵏ⁺¹ ⟨R|rateₖ − cuspₖ L|R⟩, where L = −(2/Nc) Σ Tᵢ·Tⱼ ln(μ²/|s_ij|) (Becher and Neubert,
/// arXiv:0903.1126). Catani's operators follow the scale themselves, but for their last pole H.
pub struct Running {
    beta0: Precise,
    rates: [Precise; 2],
    cusps: [Precise; 2],
    /// Half of dL/d ln μ².
    growth: Precise,
    /// (a/x)².
    coupling: Precise,
    third: Precise,
}

/// With ⟨R|Lᵏ|R⟩ = f0 + a f1 + a² f2: f0 for k up to 2, f1 for k up to 1, and f2.
// With the bound `Scalar`, rustdoc 1.95 panics on this type.
pub struct Moments<S: Real> {
    pub tree: [Ball<S>; 3],
    pub one_loop: [Ball<S>; 2],
    pub two_loop: Ball<S>,
    /// What f2 gains with ln μ² and its square, where the colour charges do not commute.
    pub twists: Option<[Ball<S>; 2]>,
}

impl Running {
    pub fn new(qcd: &Qcd, scheme: Scheme) -> Self {
        let (AnomalousDimensions { casimirs, beta, cusp, collinear }, whole) =
            (qcd.dimensions.clone(), Pair::from_double);
        let ([gamma0, gamma1], casimirs) = (collinear.map(|own| qcd.over_legs(own)), qcd.over_legs(casimirs));
        let (gamma, cusps) = match scheme {
            Scheme::MsBar => ([gamma0, gamma1], [whole(2.0), whole(2.0) * cusp]),
            Scheme::Catani => {
                // Four times his H.
                let last_pole = gamma1 - cusp * gamma0 + Pair::of(PI * PI) * beta[0] * casimirs * whole(0.25);
                ([whole(0.0), last_pole], [whole(0.0); 2])
            }
        };
        Self {
            beta0: beta[0],
            // The Born term has three powers of the coupling.
            rates: [0, 1].map(|k| whole(3.0) * beta[k] + gamma[k]),
            cusps,
            growth: casimirs * whole(0.5),
            coupling: qcd.colours * qcd.colours * whole(0.25),
            third: fraction(1.0, 3.0),
        }
    }

    /// The correction at a scale whose ln μ², in the point's unit, is `step`.
    pub fn at_scale<S: Scalar>(
        &self,
        Moments { tree, one_loop, two_loop, twists }: &Moments<S>,
        step: Precise,
    ) -> Estimate {
        let step = constant::<S>(step);
        let (half, beta0) = (exact(0.5), constant::<S>(self.beta0) * step);
        // Each order's integral over the step, during which L grows, is integral + slope × L.
        let slopes = self.cusps.map(|cusp| -(constant::<S>(cusp) * step));
        let (rates, growth) = (self.rates.map(|rate| constant::<S>(rate) * step), constant(self.growth) * step);
        let [first, second] = [0, 1].map(|order| rates[order] + slopes[order] * growth);
        let from_coupling = beta0 * (half * rates[0] + constant(self.third) * slopes[0] * growth);
        let of_tree = [
            second + from_coupling + half * first * first,
            slopes[1] + (half * beta0 + first) * slopes[0],
            half * slopes[0] * slopes[0],
        ];
        let terms = of_tree.into_iter().zip(tree).chain([first + beta0, slopes[0]].into_iter().zip(one_loop));
        let start = twists.map_or(*two_loop, |[once, twice]| *two_loop + step * (once + step * twice));
        let sum = terms.fold(start, |sum, (factor, &moment)| sum + factor * moment);
        Estimate::rounded(sum * tree[0].recip() * constant(self.coupling))
    }
}
