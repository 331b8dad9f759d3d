//! The scalar hexabox in six dimensions, ∫ U⁻¹ F⁻² over its Feynman parameters, by direct integration.

use super::regions::{Invariants, invariant};
use crate::family::{Line, Topology};
use fiveparton_algebra::PAIRS;
use fiveparton_algebra::pentagon::Quadrature;
use itertools::{Itertools, iproduct};
use std::array::from_fn;

/// The integral at a Euclidean point, with so many nodes in each of five dimensions.
///
/// Let the parameters of the three chains of lines be a yᵢ, b zⱼ and c tₖ, with Σy = Σz = Σt = 1. Then
/// U = ab + bc + ca and F = abc C + a²(b + c) M, where C sums the cuts through all three chains and M those through two
/// lines of the first. The integral over a, b and c is (r − 1 − ln r)/(C − M)², with r = C/M.
pub(super) fn hexabox(point: &Invariants, nodes: usize) -> f64 {
    let lines = Topology::Hexabox.lines();
    let cut = |q: Line| {
        -PAIRS.iter().map(|&(i, j)| i64::from(q.legs[i] * q.legs[j]) * invariant(point, i, j)).sum::<i64>() as f64
    };
    let within = (0..4).tuple_combinations().map(|(i, j)| (i, j, cut(lines[i] - lines[j]))).collect_vec();
    let across = [(4, 6), (4, 7), (5, 6), (5, 7)].map(|(j, k)| from_fn(|i| cut(lines[i] - lines[j] - lines[k])));
    // Korobov's substitution tames the singularities at the ends.
    let rule = Quadrature::new(nodes, |whole| whole, f64::recip);
    let substituted = |(&s, weight): (&f64, &f64)| {
        (s.powi(3) * (10.0 - 15.0 * s + 6.0 * s * s), 30.0 * (s * (1.0 - s)).powi(2) * weight)
    };
    let rule = rule.nodes.iter().zip(&rule.weights).map(substituted).collect_vec();
    let mut sum = 0.0;
    for (&(u, du), &(v, dv), &(w, dw)) in iproduct!(&rule, &rule, &rule) {
        let y = [u * v, u * (1.0 - v), (1.0 - u) * w, (1.0 - u) * (1.0 - w)];
        let m: f64 = within.iter().map(|&(i, j, cut)| y[i] * y[j] * cut).sum();
        let corners = across.map(|cuts: [f64; 4]| cuts.iter().zip(y).map(|(cut, y)| cut * y).sum::<f64>());
        for (&(z, dz), &(t, dt)) in iproduct!(&rule, &rule) {
            let c =
                z * (t * corners[0] + (1.0 - t) * corners[1]) + (1.0 - z) * (t * corners[2] + (1.0 - t) * corners[3]);
            let excess = c / m - 1.0;
            let shape = if excess.abs() < 1e-5 { 0.5 - excess / 3.0 } else { (excess - (c / m).ln()) / excess.powi(2) };
            sum += shape / (m * m) * u * (1.0 - u) * du * dv * dw * dz * dt;
        }
    }
    sum
}
