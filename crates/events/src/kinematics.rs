//! Checks on momenta as files have them, and the map from massive partons to massless ones.

use crate::Shift;
use fiveparton::Momenta;

pub type Momentum = [f64; 4];

/// The largest p²/E², or imbalance over energy, that is put down to rounding.
pub const ROUNDING: f64 = 1e-5;

/// A declared m²/E² below this is the generator's own noise, as in POWHEG's gluon masses.
const NOISE: f64 = 1e-12;

fn dot(p: &Momentum, q: &Momentum) -> f64 {
    p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]
}

fn total(momenta: &[Momentum]) -> Momentum {
    std::array::from_fn(|axis| momenta.iter().map(|p| p[axis]).sum())
}

/// p²/E², free of overflow in any unit.
pub fn virtuality(p: &Momentum) -> f64 {
    let scaled = p.map(|component| component / p[0]);
    dot(&scaled, &scaled)
}

/// The largest component of the sum of all-outgoing momenta, over the incoming energy.
pub fn imbalance(momenta: &Momenta) -> f64 {
    let energy: f64 = momenta.iter().map(|p| p[0].abs() / 2.0).sum();
    total(momenta).map(f64::abs).into_iter().fold(0.0, f64::max) / energy
}

/// Turns physical momenta, of which the first two come in, into all-outgoing ones.
pub fn cross_incoming(momenta: &mut Momenta) {
    for component in momenta[..2].as_flattened_mut() {
        // Unlike negation, this leaves no -0.0 on the beam axis.
        *component = 0.0 - *component;
    }
}

/// Whether all-outgoing momenta are a sound event with some of the masses that it declares.
pub fn is_massive(momenta: &Momenta, masses: &[f64; 5]) -> bool {
    let declared = |leg: usize| (masses[leg] / momenta[leg][0]).powi(2);
    let has_its_mass = |leg: usize| {
        let mass = declared(leg);
        mass > NOISE && (virtuality(&momenta[leg]) - mass).abs() <= ROUNDING.min(mass / 2.0)
    };
    let is_sound = |leg: usize| {
        let physical = (momenta[leg][0] < 0.0) == (leg < 2);
        physical && (has_its_mass(leg) || virtuality(&momenta[leg]).abs() <= ROUNDING)
    };
    (0..5).any(has_its_mass) && (0..5).all(is_sound) && imbalance(momenta) <= ROUNDING
}

/// Makes the partons massless. In the rest frame of the collision every direction stays, and the
/// incoming and the outgoing three-momenta are each stretched by one factor, so the total stays.
pub fn remove_masses(momenta: &mut Momenta) -> Shift {
    let (incoming, outgoing) = momenta.split_at_mut(2);
    stretch(incoming).max(stretch(outgoing))
}

fn stretch(momenta: &mut [Momentum]) -> Shift {
    let sum = total(momenta);
    let mass = dot(&sum, &sum).sqrt();
    let time = sum.map(|component| component / mass);
    // In the rest frame, the energy is p·time and the three-momentum has this length.
    let length = |p: &Momentum| (dot(p, &time).powi(2) - dot(p, p)).sqrt();
    let factor = mass / momenta.iter().map(length).sum::<f64>();
    let mut shift = Shift::default();
    for p in momenta {
        let (excess, energy) = (dot(p, &time) - length(p), p[0].abs());
        for (component, time) in p.iter_mut().zip(time) {
            let moved = factor * (*component - excess * time);
            let absolute = (moved - *component).abs();
            let relative = absolute / energy;
            shift = shift.max(Shift { absolute, relative });
            *component = moved;
        }
    }
    shift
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
        let shift = remove_masses(&mut massive(0.0).0);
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
