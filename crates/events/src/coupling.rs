//! An event's strong coupling at another scale.

use crate::Point;
use std::{f64::consts::PI, ops::RangeInclusive};

/// Enough for 10 digits between 5 GeV and 14 TeV.
const STEPS: u32 = 64;

/// The mass of the Z boson in GeV, at which αs is usually quoted.
const Z_MASS: f64 = 91.1876;
/// Parton densities come with 0.10 to 0.14 there. The rest allows for other orders of running, and for thresholds.
const AT_Z_MASS: RangeInclusive<f64> = 0.09..=0.16;

impl Point {
    /// Why [`Self::alpha_s`] cannot be the strong coupling at [`Self::scale`], if it cannot.
    pub fn why_not_alpha_s(&self) -> Option<String> {
        let (alpha_s, scale, source) = (self.alpha_s?, self.scale?, self.scale_source?);
        let implied = match self.alpha_s_at(Z_MASS, 5) {
            Some(implied) if AT_Z_MASS.contains(&implied) => return None,
            Some(implied) => format!("= {implied:.3}"),
            // Near the pole every order of running is another function, so a large value proves nothing.
            None if scale < 2.0 => return None,
            None => "> 1".to_owned(),
        };
        Some(format!(
            "its AQCDUP of {alpha_s:?} cannot be αs at the {scale:.2} GeV of {source}, as that would mean αs(MZ) {implied}"
        ))
    }

    /// αs at a scale in GeV, if [`Self::alpha_s`] is its value at [`Self::scale`].
    ///
    /// It runs at three loops in MS-bar, with a fixed number of flavours. `None` if the event lacks either number, or
    /// if the coupling exceeds 1 on the way.
    pub fn alpha_s_at(&self, scale: f64, flavours: u32) -> Option<f64> {
        let (start, own_scale, n) = (self.alpha_s?, self.scale?, f64::from(flavours));
        if scale == own_scale {
            return Some(start);
        }
        let beta =
            [11.0 - 2.0 / 3.0 * n, 102.0 - 38.0 / 3.0 * n, 2857.0 / 2.0 + n * (325.0 / 54.0 * n - 5033.0 / 18.0)];
        // y = 4π/αs is nearly linear in ln μ², which suits Runge–Kutta steps.
        let slope = |y: f64| beta[0] + (beta[1] + beta[2] / y) / y;
        let step = 2.0 * (scale.ln() - own_scale.ln()) / f64::from(STEPS);
        let advance = |y: f64, _| {
            let first = slope(y);
            let second = slope(y + step / 2.0 * first);
            let third = slope(y + step / 2.0 * second);
            let next = y + step / 6.0 * (first + 2.0 * (second + third) + slope(y + step * third));
            (next.is_finite() && y >= 4.0 * PI && next >= 4.0 * PI && (next - y) * step * first >= 0.0).then_some(next)
        };
        (0..STEPS).try_fold(4.0 * PI / start, advance).map(|y| 4.0 * PI / y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_coupling_belongs_to_its_scale_if_it_runs_to_a_sensible_value() {
        let doubt = |alpha_s, scale| {
            let scale_source = Some(crate::ScaleSource::Scalup);
            Point { alpha_s: Some(alpha_s), scale: Some(scale), scale_source, ..Point::default() }.why_not_alpha_s()
        };
        // One-loop running from 0.139, and POWHEG's coupling of a soft emission.
        for (alpha_s, scale) in [(0.118, 91.2), (0.274, 5.0), (0.08, 7e3), (0.3003, 2.92), (1.2, 0.9)] {
            assert_eq!(doubt(alpha_s, scale), None);
        }
        for (alpha_s, scale) in [(0.1175, 1.0), (0.118, 14e3), (0.118, 1e9), (3.0, 100.0)] {
            assert!(doubt(alpha_s, scale).is_some(), "{scale}");
        }
    }

    #[test]
    fn the_coupling_solves_its_equation_and_stops_before_the_pole() {
        let point = Point { alpha_s: Some(0.118), scale: Some(91.1876), ..Point::default() };
        assert_eq!(point.alpha_s_at(91.1876, 5), Some(0.118));
        for scale in [5.0, 45.0, 14e3] {
            // Simpson's rule for ln μ² = ∫ dαs/β(αs), with the coefficients of five flavours.
            let rate = |alpha: f64| {
                let x = alpha / PI;
                -1.0 / (alpha * x * (23.0 / 12.0 + x * (29.0 / 12.0 + x * 9769.0 / 3456.0)))
            };
            let width = (point.alpha_s_at(scale, 5).unwrap() - 0.118) / 1000.0;
            let slice =
                |start: f64| (rate(start) + 4.0 * rate(start + width / 2.0) + rate(start + width)) * width / 6.0;
            let logarithm: f64 = (0..1000).map(|place| slice(0.118 + f64::from(place) * width)).sum();
            assert!((logarithm - 2.0 * (scale / 91.1876).ln()).abs() < 1e-9, "{scale}");
        }
        for scale in [0.3, 1e-3, 1e-300, 0.0, f64::NAN, f64::INFINITY] {
            assert_eq!(point.alpha_s_at(scale, 5), None, "{scale}");
        }
        assert_eq!(Point { scale: None, ..point }.alpha_s_at(50.0, 5), None);
    }
}
