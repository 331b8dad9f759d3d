//! The renormalisation group: how a squared remainder changes with the scale.

use super::settings::Scheme;
use std::f64::consts::PI;

const ZETA3: f64 = 1.202_056_903_159_594_3;
const PI2: f64 = PI * PI;

/// The anomalous dimensions of one process, at leading colour, with a = αs Nc/4π.
///
/// d ln(a³|R|²)/d ln μ² = a Γ0 + a² Γ1, where Γ0 = c + γ0 and Γ1 = K c + γ1. In MS-bar the cusp term c is
/// −2 Σ ln(μ²/|s|) over the colour-connected pairs (Becher and Neubert, arXiv:0903.1126). Catani's operators follow
/// the scale themselves, but for their last pole H.
pub struct Running {
    beta: [f64; 2],
    gamma: [f64; 2],
    cusp: [f64; 2],
    pairs: f64,
}

impl Running {
    /// `n` is Nf/Nc.
    pub fn new(scheme: Scheme, quark_lines: usize, n: f64) -> Self {
        let beta = [11.0 / 3.0 - 2.0 / 3.0 * n, 34.0 / 3.0 - 13.0 / 3.0 * n];
        let (quarks, pairs) = (2.0 * quark_lines as f64, 5.0 - quark_lines as f64);
        let legs = |gluon: f64, quark: f64| (5.0 - quarks) * gluon + quarks * quark;
        match scheme {
            Scheme::MsBar => {
                let gluon = -692.0 / 27.0 + 11.0 / 18.0 * PI2 + 2.0 * ZETA3 + (155.0 / 27.0 - PI2 / 9.0) * n;
                let quark = -2003.0 / 216.0 - 5.0 / 12.0 * PI2 + 7.0 * ZETA3 + (65.0 / 54.0 + PI2 / 6.0) * n;
                let cusp = [1.0, 67.0 / 9.0 - PI2 / 3.0 - 10.0 / 9.0 * n];
                Self { beta, gamma: [legs(-beta[0], -1.5), legs(gluon, quark)], cusp, pairs }
            }
            Scheme::Catani => {
                let gluon = ZETA3 / 2.0 + 5.0 / 12.0 + 11.0 / 144.0 * PI2 - (PI2 / 72.0 + 89.0 / 108.0) * n
                    + 5.0 / 27.0 * n * n;
                let quark = 1.75 * ZETA3 + 409.0 / 864.0 - 11.0 / 96.0 * PI2 + (PI2 / 48.0 - 25.0 / 216.0) * n;
                Self { beta, gamma: [0.0, 4.0 * legs(gluon, quark)], cusp: [0.0; 2], pairs }
            }
        }
    }

    /// With |R|² = f0 + a f1 + a² f2, the factors u for which, at a scale whose ln μ² is larger by `step`,
    /// f2 becomes f2 + u₀ f1 + u₁ f0. `logarithms` is Σ ln(μ²/|s|) at the old scale.
    pub fn factors(&self, logarithms: f64, step: f64) -> [f64; 2] {
        // The rate of change at each order is linear in the step.
        let [(start, slope), (second_start, second_slope)] = [0, 1].map(|order| {
            (
                3.0 * self.beta[order] + self.gamma[order] - 2.0 * self.cusp[order] * logarithms,
                -2.0 * self.cusp[order] * self.pairs,
            )
        });
        let first = step * (start + step * slope / 2.0);
        let from_coupling = self.beta[0] * step * step * (start / 2.0 + step * slope / 6.0);
        let second = step * (second_start + step * second_slope / 2.0) + from_coupling + first * first / 2.0;
        [first + self.beta[0] * step, second]
    }
}
