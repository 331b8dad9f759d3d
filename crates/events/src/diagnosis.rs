//! Why a point has no values, in words.

use crate::kinematics::{Momentum, ROUNDING, imbalance, virtuality};
use fiveparton::Momenta;

/// The main defect of momenta that the evaluator calls invalid.
pub fn why_invalid(momenta: &Momenta) -> String {
    let leg_that = |fails: fn(&Momentum) -> bool| momenta.iter().position(fails).map(|leg| leg + 1);
    if let Some(leg) = leg_that(|p| !p.iter().all(|component| component.is_finite())) {
        return format!("momentum {leg} is not finite");
    }
    if let Some(leg) = leg_that(|p| p[0] == 0.0) {
        return format!("momentum {leg} has no energy");
    }
    let virtualities = (1..).zip(momenta.iter().map(virtuality));
    let imbalance = imbalance(momenta);
    match virtualities.max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
        Some((leg, worst)) if worst.abs() > imbalance.min(ROUNDING) => {
            format!("momentum {leg} is not massless, with p²/E² = {worst:.1e}")
        }
        _ => format!("momentum is not conserved, by {imbalance:.1e} of the energy"),
    }
}
