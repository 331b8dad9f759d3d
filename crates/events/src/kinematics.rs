//! Four-vectors in double precision, and checks on momenta as files have them.

use fiveparton::Momenta;

pub type Momentum = [f64; 4];

/// The largest defect, over the energy, that the evaluator puts down to rounding; see docs/accuracy.md.
pub const ROUNDING: f64 = 1e-5;

pub fn dot(p: &Momentum, q: &Momentum) -> f64 {
    p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]
}

pub fn total(momenta: &[Momentum]) -> Momentum {
    std::array::from_fn(|axis| momenta.iter().map(|p| p[axis]).sum())
}

/// p²/E², free of overflow in any unit.
pub fn virtuality(p: &Momentum) -> f64 {
    let scaled = p.map(|component| component / p[0]);
    dot(&scaled, &scaled)
}

/// The largest component of the sum of all-outgoing momenta.
pub fn imbalance(momenta: &Momenta) -> f64 {
    total(momenta).map(f64::abs).into_iter().fold(0.0, f64::max)
}

/// Turns physical momenta, of which the first two come in, into all-outgoing ones.
pub fn cross_incoming(momenta: &mut Momenta) {
    for component in momenta[..2].as_flattened_mut() {
        // Unlike negation, this leaves no -0.0 on the beam axis.
        *component = 0.0 - *component;
    }
}

/// The largest |E| of the five.
pub fn largest_energy(momenta: &Momenta) -> f64 {
    momenta.iter().map(|p| p[0].abs()).fold(0.0, f64::max)
}

/// The length of the three-momentum.
pub fn spatial_length(p: &Momentum) -> f64 {
    p[1].hypot(p[2]).hypot(p[3])
}

/// Whether the evaluator takes the momenta for a rounded point.
pub fn is_accepted(momenta: &Momenta) -> bool {
    // Asking costs as much as reading an event, so it is left for points that come within half of the limits.
    let is_clearly_sound = momenta.iter().all(|p| dot(p, p).abs() <= ROUNDING * p[0] * p[0])
        && imbalance(momenta) <= ROUNDING / 2.0 * largest_energy(momenta);
    is_clearly_sound || fiveparton::repair(momenta).is_some()
}
