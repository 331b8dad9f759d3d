//! The map from massive partons to massless ones.
//!
//! An event is *massive* if it is balanced, each parton is massless or has its declared mass (to 10⁻⁵ of E², or to the
//! digits printed), and some m²/E² exceeds 10⁻¹². A table's masses count only for a point that the evaluator would
//! refuse, since that column often holds rounding errors.

use crate::kinematics::{Momentum, ROUNDING, dot, imbalance, total, virtuality};
use fiveparton::Momenta;

/// A declared m²/E² below this is the generator's own noise, as in POWHEG's gluon masses.
const NOISE: f64 = 1e-12;

/// Whether any parton declares a mass that is more than noise.
pub fn declares_mass(momenta: &Momenta, masses: &[f64; 5]) -> bool {
    momenta.iter().zip(masses).any(|(p, mass)| (mass / p[0]).powi(2) > NOISE)
}

/// Whether legs 1 and 2 come in, and the others go out.
pub fn is_collision(momenta: &Momenta) -> bool {
    (0..5).all(|leg| (momenta[leg][0] < 0.0) == (leg < 2))
}

/// Whether all-outgoing momenta are a sound event with some of the masses that it declares.
pub fn is_massive(momenta: &Momenta, masses: &[f64; 5]) -> bool {
    let declared = |leg: usize| (masses[leg] / momenta[leg][0]).powi(2);
    let has_its_mass = |leg: usize| {
        let mass = declared(leg);
        mass > NOISE && (virtuality(&momenta[leg]) - mass).abs() <= ROUNDING.min(mass / 2.0)
    };
    let is_sound = |leg: usize| has_its_mass(leg) || virtuality(&momenta[leg]).abs() <= ROUNDING;
    let is_balanced = || imbalance(momenta) <= ROUNDING * momenta.iter().map(|p| p[0].abs() / 2.0).sum::<f64>();
    (0..5).any(has_its_mass) && is_collision(momenta) && (0..5).all(is_sound) && is_balanced()
}

/// Makes the partons massless. In the rest frame of the collision every direction stays, and the
/// incoming and the outgoing three-momenta are each stretched by one factor, so the total stays.
pub fn remove_masses(momenta: &mut Momenta) {
    let (incoming, outgoing) = momenta.split_at_mut(2);
    stretch(incoming);
    stretch(outgoing);
}

fn stretch(momenta: &mut [Momentum]) {
    let sum = total(momenta);
    let mass = dot(&sum, &sum).sqrt();
    let time = sum.map(|component| component / mass);
    // In the rest frame, the energy is p·time and the three-momentum has this length.
    let length = |p: &Momentum| (dot(p, &time).powi(2) - dot(p, p)).sqrt();
    let factor = mass / momenta.iter().map(length).sum::<f64>();
    for p in momenta {
        let excess = dot(p, &time) - length(p);
        for (component, time) in p.iter_mut().zip(time) {
            *component = factor * (*component - excess * time);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Three partons of energy 5, 5 and 6, boosted along z by `rapidity`.
    fn massive(rapidity: f64) -> (Momenta, [f64; 5]) {
        let at_rest = [
            [-8.0, 0.0, 0.0, -7.0],
            [-8.0, 0.0, 0.0, 7.0],
            [5.0, 3.0, 0.0, 0.0],
            [5.0, 0.0, 0.0, 4.0],
            [6.0, -3.0, 0.0, -4.0],
        ];
        let masses = [15.0, 15.0, 16.0, 9.0, 11.0].map(f64::sqrt);
        (boosted(at_rest, rapidity), masses)
    }

    fn boosted(momenta: Momenta, rapidity: f64) -> Momenta {
        let (cosh, sinh) = (rapidity.cosh(), rapidity.sinh());
        momenta.map(|[e, x, y, z]| [cosh * e + sinh * z, x, y, sinh * e + cosh * z])
    }

    #[test]
    fn the_map_stretches_three_momenta_in_the_rest_frame() {
        // The lengths 3, 4 and 5 must come to sum to 16.
        let stretched = |p: Momentum| p.map(|component| component * 16.0 / 12.0);
        let expected = [
            [-8.0, 0.0, 0.0, -8.0],
            [-8.0, 0.0, 0.0, 8.0],
            stretched([3.0, 3.0, 0.0, 0.0]),
            stretched([4.0, 0.0, 0.0, 4.0]),
            stretched([5.0, -3.0, 0.0, -4.0]),
        ];
        for rapidity in [0.0, 2.0] {
            let (mut momenta, masses) = massive(rapidity);
            assert!(is_massive(&momenta, &masses));
            remove_masses(&mut momenta);
            let expected = boosted(expected, rapidity);
            for (found, expected) in momenta.as_flattened().iter().zip(expected.as_flattened()) {
                assert!((found - expected).abs() < 1e-12, "{found} {expected}");
            }
            assert_eq!(momenta[0][1..3], [0.0, 0.0]);
        }
    }

    #[test]
    fn the_shift_is_the_largest_change() {
        let mut momenta = massive(0.0).0;
        remove_masses(&mut momenta);
        let shift = crate::Shift::between(&massive(0.0).0, &momenta);
        assert!((shift.absolute - 4.0 / 3.0).abs() < 1e-14);
        assert!((shift.relative - 4.0 / 15.0).abs() < 1e-14);
    }

    #[test]
    fn wrong_momenta_are_not_taken_for_massive_ones() {
        let (momenta, masses) = massive(0.0);
        assert!(!is_massive(&momenta, &[0.0; 5]));
        assert!(!is_massive(&momenta, &[masses[0], masses[1], 4.0, 3.0, 1.0]));
        let mut unbalanced = momenta;
        unbalanced[2].swap(1, 2);
        assert!(!is_massive(&unbalanced, &masses));
    }
}
