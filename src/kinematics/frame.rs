//! Checks a point, and decides which part each leg plays in its repair.

use super::Momenta;
use crate::Status;
use crate::number::power_of_two;
use fiveparton_algebra::LEGS;

/// What may count as rounding: of a leg's energy for its mass, and of the largest energy for the balance.
pub(super) const TOLERANCE: f64 = 1e-5;
/// A soft leg found by subtraction carries the rounding of the hard ones.
const SOFT_TOLERANCE: f64 = 1e-12;
/// Below this, a component's fourth power comes near the underflow of double-double.
const SMALLEST_COMPONENT: f64 = power_of_two(-120);
const LARGEST_EXPONENT: i32 = 1020;

/// A usable point, with its legs in the order of their parts.
///
/// Parts 0 to 2 are the three legs whose energies have one sign, the *jets*, with the largest
/// transverse momentum first. Parts 3 and 4 are the *beams*, with the smaller one first.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    /// (px, py, pz) of each part, for positive energy, in the caller's unit.
    pub momenta: [[f64; 3]; LEGS],
    /// The part of each leg.
    pub parts: [u8; LEGS],
    /// Whether each leg has negative energy.
    pub negative: [bool; LEGS],
    /// Dividing by 2^exponent brings the largest energy between 1/4 and 1/2.
    pub exponent: i32,
    /// Whether the components span more than double precision can multiply.
    pub needs_wide_range: bool,
}

impl Frame {
    /// Stands in a lane that has no point. Its results are discarded.
    pub const UNUSED: Self = Self {
        momenta: [[0.0; 3]; LEGS],
        parts: [0, 1, 2, 3, 4],
        negative: [false; LEGS],
        exponent: 0,
        needs_wide_range: false,
    };

    /// The error is the status of a point that cannot be evaluated.
    #[inline(always)]
    pub fn new(momenta: &Momenta) -> Result<Self, Status> {
        let point @ Scaled { momenta: scaled, exponent, .. } = Scaled::new(momenta);
        if momenta.iter().any(|momentum| momentum[0] == 0.0) || !point.is_rounded() {
            return Err(Status::Invalid);
        }
        let negative = momenta.map(|momentum| momentum[0] < 0.0);
        let beams_are_negative = match negative.iter().filter(|&&negative| negative).count() {
            2 => true,
            3 => false,
            // One massless momentum can only turn into four that are parallel to it.
            _ => return Err(Status::Singular),
        };
        // Sizes order like their bits, and integers compare without branches that random events would defeat.
        let ranks: [u64; LEGS] = std::array::from_fn(|leg| {
            let hardness = (scaled[leg][1].abs() + scaled[leg][2].abs()).to_bits();
            if negative[leg] == beams_are_negative { 1 << 63 | hardness } else { u64::MAX / 2 - hardness }
        });
        let mut frame = Self { negative, exponent, needs_wide_range: point.is_clamped, ..Self::UNUSED };
        for (leg, &[energy, x, y, z]) in momenta.iter().enumerate() {
            let part = (0..LEGS).filter(|&other| ranks[other] < ranks[leg] + u64::from(other < leg)).count();
            frame.parts[leg] = part as u8;
            frame.momenta[part] = [x * energy.signum(), y * energy.signum(), z * energy.signum()];
        }
        let components = momenta.as_flattened().iter().zip(scaled.as_flattened());
        frame.needs_wide_range |=
            components.fold(false, |any, (&given, scaled)| any | (given != 0.0) & (scaled.abs() < SMALLEST_COMPONENT));
        Ok(frame)
    }
}

/// Momenta divided by 2^`exponent`, so that their squares are in range.
#[derive(Clone, Copy)]
pub(super) struct Scaled {
    pub momenta: Momenta,
    /// The largest of their energies.
    pub largest: f64,
    exponent: i32,
    is_clamped: bool,
}

impl Scaled {
    #[inline(always)]
    pub fn new(momenta: &Momenta) -> Self {
        let largest = momenta.iter().fold(0.0, |largest: f64, momentum| largest.max(momentum[0].abs()));
        let wanted = (largest.to_bits() >> 52) as i32 - 1021;
        let (exponent, mut momenta) = (wanted.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT), *momenta);
        momenta.as_flattened_mut().iter_mut().for_each(|component| *component *= power_of_two(-exponent));
        Self { momenta, largest: largest * power_of_two(-exponent), exponent, is_clamped: exponent != wanted }
    }

    /// ||E| − |p|| of a leg, and how much of that rounding explains.
    #[inline(always)]
    pub fn off_shell(&self, leg: usize) -> (f64, f64) {
        let [energy, x, y, z] = self.momenta[leg];
        (
            (energy.abs() - (x * x + y * y + z * z).sqrt()).abs(),
            TOLERANCE * energy.abs() + SOFT_TOLERANCE * self.largest,
        )
    }

    #[inline(always)]
    pub fn total(&self) -> [f64; 4] {
        self.momenta.iter().fold([0.0; 4], |sum, p| [sum[0] + p[0], sum[1] + p[1], sum[2] + p[2], sum[3] + p[3]])
    }

    /// Whether they are massless and balanced up to rounding. NaN and infinity fail a comparison.
    #[inline(always)]
    pub fn is_rounded(&self) -> bool {
        let mut holds = self.largest.is_finite();
        for leg in 0..LEGS {
            let (distance, limit) = self.off_shell(leg);
            holds &= distance <= limit;
        }
        holds && self.total().iter().all(|component| component.abs() <= TOLERANCE * self.largest)
    }
}
