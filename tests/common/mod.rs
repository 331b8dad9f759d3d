//! The sample points, for tests and benchmarks.

#![allow(dead_code, reason = "each test uses its own part")]

use fiveparton::{Blocks, Channel, Complex64, Evaluator, Momenta, Status};
use std::{fs, io::Read, path::Path};

pub fn read(path: &str) -> String {
    let bytes = fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap();
    if !path.ends_with(".gz") {
        return String::from_utf8(bytes).unwrap();
    }
    let mut text = String::new();
    flate2::read::GzDecoder::new(&bytes[..]).read_to_string(&mut text).unwrap();
    text
}

/// The lines of a text that hold nothing but numbers.
pub fn numeric_rows(text: &str) -> impl Iterator<Item = Vec<f64>> {
    text.lines().filter_map(|line| line.split_whitespace().map(|field| field.parse().ok()).collect())
}

pub fn momenta(numbers: &[f64]) -> Momenta {
    std::array::from_fn(|leg| std::array::from_fn(|axis| numbers[4 * leg + axis]))
}

/// The 1,000 Sherpa events, all outgoing.
pub fn events() -> Vec<Momenta> {
    let text = read("examples/lhc14-3jet.lhe.gz");
    let particles = numeric_rows(&text).filter(|row| row.len() == 13);
    let numbers: Vec<_> = particles.flat_map(|row| [9, 6, 7, 8].map(|column| row[column] * row[1])).collect();
    numbers.chunks(20).map(momenta).collect()
}

/// Generic, collinear, soft, beam-collinear, nearly planar and nearly spurious points with integer momenta.
pub fn exact_points() -> Vec<Momenta> {
    numeric_rows(&read("examples/exact-points.txt")).filter(|row| row.len() == 20).map(|row| momenta(&row)).collect()
}

/// Each way to place the quarks, up to the order of the legs.
const CHANNELS: [&str; 11] = [
    "g g > g g g",
    "u g > u g g",
    "u u~ > g g g",
    "g g > d g d~",
    "u d > u d g",
    "u d~ > g d~ u",
    "u u~ > d d~ g",
    "u u > u u g",
    "u u~ > u u~ g",
    "g u > u s s~",
    "b~ g > b b~ b~",
];

pub fn channels() -> impl Iterator<Item = Channel> + Clone {
    CHANNELS.into_iter().map(|text| text.parse().unwrap())
}

/// Everything that a batch gives.
#[derive(Clone, Debug)]
pub struct Results {
    pub values: Vec<Complex64>,
    pub errors: Vec<f64>,
    pub statuses: Vec<Status>,
}

impl Results {
    pub fn room(evaluator: &Evaluator, points: usize) -> Self {
        let count = points * evaluator.len();
        Self { values: vec![Complex64::ZERO; count], errors: vec![0.0; count], statuses: vec![Status::Invalid; points] }
    }

    pub fn of(evaluator: &mut Evaluator, points: &[Momenta]) -> Self {
        let mut results = Self::room(evaluator, points.len());
        evaluator
            .evaluate_batch(points, &mut results.values, Some(&mut results.errors), &mut results.statuses)
            .unwrap();
        results
    }

    pub fn from_blocks(evaluator: &Evaluator, blocks: &Blocks) -> Self {
        let places = (0..blocks.len()).flat_map(|point| (0..evaluator.len()).map(move |function| (point, function)));
        let (values, errors) =
            places.map(|(point, function)| (blocks.value(point, function), blocks.error(point, function))).unzip();
        let results = Self { values, errors, statuses: (0..blocks.len()).map(|point| blocks.status(point)).collect() };
        for (point, errors) in results.errors.chunks(evaluator.len()).enumerate() {
            assert_eq!(blocks.worst_error(point), errors.iter().copied().fold(0.0, f64::max));
        }
        results
    }

    /// Compares equal only if every bit does, NaN included.
    pub fn bits(&self) -> (Vec<[u64; 3]>, &[Status]) {
        let bits = |(value, error): (&Complex64, &f64)| [value.re, value.im, *error].map(f64::to_bits);
        (self.values.iter().zip(&self.errors).map(bits).collect(), &self.statuses)
    }
}

pub fn relative_difference(value: Complex64, reference: Complex64) -> f64 {
    (value - reference).norm() / reference.norm()
}

/// A collision at 1 TeV with physical signs. Leg 3 leaves at a polar angle, and legs 4 and 5 recoil with this mass.
/// Leg 4 has the fraction z of their light-cone momentum, and this azimuth around them.
pub fn splitting(angle: f64, mass: f64, z: f64, azimuth: f64) -> Momenta {
    let (energy, (sine, cosine)) = (1000.0, angle.sin_cos());
    let turned = |[e, x, y, z]: [f64; 4]| [e, cosine * x + sine * z, y, cosine * z - sine * x];
    let (transverse, recoil) = (mass * (z * (1.0 - z)).sqrt(), (energy - mass * mass / energy) / 2.0);
    let daughter = |plus: f64, side: f64| {
        let (minus, (y, x)) = (transverse * transverse / plus, azimuth.sin_cos());
        turned([(plus + minus) / 2.0, side * transverse * x, side * transverse * y, (minus - plus) / 2.0])
    };
    let beam = |side: f64| [energy / 2.0, 0.0, 0.0, side * energy / 2.0];
    [
        beam(1.0),
        beam(-1.0),
        turned([recoil, 0.0, 0.0, recoil]),
        daughter(z * energy, 1.0),
        daughter((1.0 - z) * energy, -1.0),
    ]
}

/// The same with leg 5 soft: it has about this fraction of the energy.
pub fn soft(fraction: f64, azimuth: f64) -> Momenta {
    splitting(1.1, 800.0 * fraction.sqrt(), 1.0 - fraction, azimuth)
}
