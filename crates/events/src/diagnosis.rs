//! Why a point has no values, in words.

use crate::kinematics::{Momentum, ROUNDING, dot, imbalance, largest_energy, spatial_length, virtuality};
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
    let largest = largest_energy(momenta);
    // The limits are those of docs/accuracy.md, so that no defect is quoted that the evaluator accepts.
    let excess = |p: &Momentum| (p[0].abs() - spatial_length(p)).abs() / (ROUNDING * p[0].abs() + 1e-12 * largest);
    match (1..).zip(momenta).max_by(|a, b| excess(a.1).total_cmp(&excess(b.1))) {
        Some((leg, p)) if excess(p) > 1.0 => {
            format!("momentum {leg} is not massless, with p²/E² = {:.1e}", virtuality(p))
        }
        _ => format!(
            "momentum is not conserved, by {:.2e} of the largest energy; the limit is {ROUNDING:e}",
            imbalance(momenta) / largest
        ),
    }
}

/// The poles on which all-outgoing momenta lie that the evaluator calls singular.
pub fn why_singular(momenta: &Momenta) -> String {
    const ZERO: f64 = 1e-14;
    let largest = largest_energy(momenta);
    let point = fiveparton::repair(momenta).map_or(*momenta, |exact| exact.map(|p| p.map(|component| component.hi())));
    let p = point.map(|p| p.map(|component| component / largest));
    let vanishes = |i: usize, others: &[usize]| {
        let sum: f64 = others.iter().map(|&j| dot(&p[i], &p[j])).sum();
        sum.abs() <= ZERO * others.iter().map(|&j| (p[i][0] * p[j][0]).abs()).sum::<f64>()
    };
    let invariant = |i: usize, j: usize| format!("s{}{}", i.min(j) + 1, i.max(j) + 1);
    let pairs = (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j)));
    let mut zeros: Vec<_> = pairs.filter(|&(i, j)| vanishes(i, &[j])).map(|(i, j)| invariant(i, j)).collect();
    if zeros.is_empty() {
        for i in 0..5 {
            // By conservation, every other sandwich is the negative of one with the lowest leg.
            let j = usize::from(i == 0);
            let partners = (j + 1..5).filter(|&k| k != i && vanishes(i, &[j, k]));
            let name =
                |k| format!("⟨{0}|{1}+{2}|{0}] = {3} + {4}", i + 1, j + 1, k + 1, invariant(i, j), invariant(i, k));
            zeros.extend(partners.map(name));
        }
    }
    match zeros[..] {
        [] => "it lies on a pole, where a denominator of the sets vanishes".to_owned(),
        _ => format!("it lies on a pole, where {} = 0", zeros.join(" = 0 and ")),
    }
}
