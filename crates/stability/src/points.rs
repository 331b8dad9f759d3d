//! Seeded phase-space points: collider events, and scans into the limits.

use fastrand::Rng;
use fiveparton::Momenta;
use std::f64::consts::{PI, TAU};

type Momentum = [f64; 4];

/// The energy and jet cut of arXiv:2010.14525, section 3.3, with the usual jet radius.
const MIN_PT: f64 = 20.0;
const MIN_SEPARATION: f64 = 0.4;
const COLLIDER_ENERGY: f64 = 14_000.0;

/// √s in a scan.
pub const SCAN_ENERGY: f64 = 1000.0;

/// Scans go from 10⁻¹ to 10 to the power minus this.
pub const DECADES: i32 = 14;

/// The points of a study.
#[derive(Clone, Debug)]
pub struct Sample {
    /// Where they come from, for the report.
    pub name: String,
    /// All-outgoing momenta.
    pub points: Vec<Momenta>,
}

impl Sample {
    /// Three-jet events at the LHC, flat in phase space, that pass the paper's cuts.
    pub fn generate(count: u32, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        Self {
            name: format!("RAMBO events with jet cuts, seed {seed}"),
            points: (0..count).map(|_| collider_event(&mut random)).collect(),
        }
    }
}

fn uniform(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

/// Rotates the plane of two components.
fn rotate(p: &mut Momentum, (a, b): (usize, usize), (sin, cos): (f64, f64)) {
    (p[a], p[b]) = (cos * p[a] - sin * p[b], sin * p[a] + cos * p[b]);
}

/// Adds the beams to three partons that sum to (1, 0, 0, 0), then scales and boosts along z.
fn collision([p3, p4, p5]: [Momentum; 3], energy: f64, rapidity: f64) -> Momenta {
    let (cosh, sinh) = (rapidity.cosh(), rapidity.sinh());
    [[-0.5, 0.0, 0.0, -0.5], [-0.5, 0.0, 0.0, 0.5], p3, p4, p5]
        .map(|[e, x, y, z]| [cosh * e + sinh * z, x, y, sinh * e + cosh * z].map(|c| c * energy))
}

/// Three massless momenta, flat in phase space (Kleiss, Stirling and Ellis, 1986).
fn rambo(random: &mut Rng) -> [Momentum; 3] {
    let isotropic: [Momentum; 3] = std::array::from_fn(|_| {
        let energy = -((1.0 - random.f64()) * (1.0 - random.f64())).ln();
        let (cos, azimuth) = (uniform(random, -1.0, 1.0), uniform(random, 0.0, TAU));
        let sin = (1.0 - cos * cos).sqrt();
        [1.0, sin * azimuth.cos(), sin * azimuth.sin(), cos].map(|c| c * energy)
    });
    let total: Momentum = std::array::from_fn(|axis| isotropic.iter().map(|q| q[axis]).sum());
    let spatial = |p: &Momentum| (1..4).map(|axis| p[axis] * total[axis]).sum::<f64>();
    let mass = (total[0] * total[0] - spatial(&total)).sqrt();
    isotropic.map(|q| {
        let energy = (total[0] * q[0] - spatial(&q)) / mass;
        let pull = (q[0] + energy) / (total[0] + mass);
        let component = |axis: usize| q[axis] - pull * total[axis];
        [energy, component(1), component(2), component(3)].map(|c| c / mass)
    })
}

fn passes_cuts(momenta: &Momenta) -> bool {
    let pt = |p: &Momentum| p[1].hypot(p[2]);
    let separation = |p: &Momentum, q: &Momentum| {
        let rapidity = |p: &Momentum| (p[3] / pt(p)).asinh();
        let azimuth = (p[2].atan2(p[1]) - q[2].atan2(q[1])).abs();
        (rapidity(p) - rapidity(q)).hypot(PI - (PI - azimuth).abs())
    };
    (2..5).all(|leg| {
        let next = &momenta[if leg < 4 { leg + 1 } else { 2 }];
        pt(&momenta[leg]) > MIN_PT && separation(&momenta[leg], next) > MIN_SEPARATION
    })
}

/// A three-jet event at the LHC: flat in phase space, in log ŝ up to 2 TeV, and in rapidity.
pub fn collider_event(random: &mut Rng) -> Momenta {
    loop {
        let energy = uniform(random, (3.0 * MIN_PT).ln(), 2000f64.ln()).exp();
        let rapidity = uniform(random, -1.0, 1.0) * (COLLIDER_ENERGY / energy).ln();
        let momenta = collision(rambo(random), energy, rapidity);
        if passes_cuts(&momenta) {
            return momenta;
        }
    }
}

/// A boundary or surface of phase space near which digits are lost.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Limit {
    /// All s_ij of one outgoing parton are small.
    Soft,
    /// The s_ij of two outgoing partons is small.
    Collinear,
    /// The s_ij of an incoming and an outgoing parton is small.
    Beam,
    /// Some ⟨i|j+k|i] = s_ij + s_ik is small.
    Spurious,
    /// tr5 is small.
    Planar,
}

impl Limit {
    pub(crate) const ALL: [Self; 5] = [Self::Soft, Self::Collinear, Self::Beam, Self::Spurious, Self::Planar];

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Soft => "soft",
            Self::Collinear => "collinear",
            Self::Beam => "beam-collinear",
            Self::Spurious => "spurious pole",
            Self::Planar => "planar",
        }
    }

    /// A point, with its legs in random order, whose small invariant is `distance` times s.
    /// For [`Self::Planar`], `distance` is the angle out of the plane.
    pub(crate) fn point(self, distance: f64, random: &mut Rng) -> Momenta {
        // With s = 1: s45 = mass, s34 = (1 − mass) z and s13 = −(1 − mass) tilt.
        let [mut mass, mut z, mut tilt] = [(); 3].map(|()| uniform(random, 0.25, 0.75));
        let mut twist = uniform(random, 0.0, TAU);
        match self {
            Self::Soft => (mass, z) = (distance, z * distance),
            Self::Collinear => mass = distance,
            Self::Beam => tilt = distance / (1.0 - mass),
            Self::Spurious => (tilt, z) = (tilt / 2.0, tilt / 2.0 + distance / (1.0 - mass)),
            Self::Planar => twist = distance,
        }
        let transverse = (z * (1.0 - z) * mass).sqrt();
        let light_cone = |plus: f64, minus: f64, x| [(plus + minus) / 2.0, x, 0.0, (plus - minus) / 2.0];
        let mut partons = [
            light_cone(1.0 - mass, 0.0, 0.0),
            light_cone((1.0 - z) * mass, z, transverse),
            light_cone(z * mass, 1.0 - z, -transverse),
        ];
        let polar = (2.0 * (tilt * (1.0 - tilt)).sqrt(), 1.0 - 2.0 * tilt);
        let azimuth = uniform(random, 0.0, TAU);
        for p in &mut partons {
            rotate(p, (1, 2), twist.sin_cos());
            rotate(p, (3, 1), polar);
            rotate(p, (1, 2), azimuth.sin_cos());
        }
        let mut momenta = collision(partons, SCAN_ENERGY, uniform(random, -1.0, 1.0));
        // The beams as they are, reversed, or off the z axis.
        let turns = [(0.0, 1.0), (0.0, -1.0), uniform(random, 0.0, TAU).sin_cos()];
        let turn = turns[usize::from(random.u8(..3))];
        momenta.iter_mut().for_each(|p| rotate(p, (3, 1), turn));
        random.shuffle(&mut momenta);
        momenta
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rambo_is_flat_in_the_dalitz_plot() {
        // There an energy fraction x has the density 2x, so its square has the mean 1/2.
        let mut random = Rng::with_seed(1);
        let squares = (0..40_000).map(|_| (2.0 * rambo(&mut random)[0][0]).powi(2));
        assert!((squares.sum::<f64>() / 40_000.0 - 0.5).abs() < 0.005);
    }

    #[test]
    fn the_cuts_refuse_soft_and_close_jets() {
        let jets = |y: f64| [[0.0, 50.0, y, 0.0], [0.0, 50.0, -y, 0.0], [0.0, -100.0, 0.0, 0.0]];
        for rotation in 0..3 {
            let passes = |y, scale| {
                let mut jets = jets(y);
                jets.rotate_left(rotation);
                passes_cuts(&collision(jets, scale, 0.0))
            };
            assert!(passes(11.0, 1.0) && !passes(10.0, 1.0) && !passes(11.0, 0.39));
        }
    }
}
