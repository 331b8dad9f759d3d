//! Why a point is invalid.

use super::frame::{Scaled, TOLERANCE};
use super::momenta::{Momenta, Signs};
use crate::runtime::with_default_float_state;
use fiveparton_algebra::LEGS;
use std::fmt;

/// Why momenta get [`Status::Invalid`](crate::Status::Invalid). It prints as a sentence. Legs count from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Defect {
    /// A component is infinite or NaN.
    #[non_exhaustive]
    NotFinite {
        /// The first such leg.
        leg: usize,
    },
    /// An energy is zero.
    #[non_exhaustive]
    NoEnergy {
        /// The first such leg.
        leg: usize,
    },
    /// A leg is further from massless than rounding explains.
    #[non_exhaustive]
    Massive {
        /// The worst leg.
        leg: usize,
        /// Its p²/E².
        virtuality: f64,
    },
    /// The momenta are balanced only if their signs are meant the other way.
    #[non_exhaustive]
    OtherSigns {
        /// The signs with which they are.
        fitting: Signs,
    },
    /// The momenta are further from balanced than rounding explains.
    #[non_exhaustive]
    Unbalanced {
        /// The largest component of their sum, over the largest energy.
        imbalance: f64,
    },
    /// Legs 1 and 2 are not the incoming ones, which only the hard function and the correlated Borns need.
    OtherBeams,
}

impl Defect {
    /// The main defect of momenta for which any two legs may be incoming, as for coefficients and remainders.
    pub fn of(momenta: &Momenta, signs: Signs) -> Option<Self> {
        with_default_float_state(|| {
            let leg_that = |fails: fn(&[f64; 4]) -> bool| momenta.iter().position(fails).map(|leg| leg + 1);
            let not_finite = leg_that(|p| !p.iter().all(|x| x.is_finite())).map(|leg| Self::NotFinite { leg });
            let no_energy = leg_that(|p| p[0] == 0.0).map(|leg| Self::NoEnergy { leg });
            not_finite.or(no_energy).or_else(|| Self::of_finite(momenta, signs))
        })
    }

    /// The same for a collision of legs 1 and 2, as for the hard function.
    pub fn of_collision(momenta: &Momenta, signs: Signs) -> Option<Self> {
        Self::of(momenta, signs).or_else(|| {
            let is_negative = signs.all_outgoing(momenta).map(|p| p[0].is_sign_negative());
            // With any other count the point is singular.
            let has_two_beams = matches!(is_negative.iter().filter(|&&is_negative| is_negative).count(), 2 | 3);
            let is_misplaced = |leg: usize| (is_negative[leg] == is_negative[0]) != (leg < 2);
            (has_two_beams && (0..LEGS).any(is_misplaced)).then_some(Self::OtherBeams)
        })
    }

    fn of_finite(momenta: &Momenta, signs: Signs) -> Option<Self> {
        let point = Scaled::new(&signs.all_outgoing(momenta));
        if point.is_rounded() {
            return None;
        }
        let excesses = (0..LEGS).map(|leg| (leg, point.off_shell(leg))).filter(|(_, (off, limit))| off > limit);
        let worst = excesses.map(|(leg, (off, limit))| (leg, off / limit)).max_by(|a, b| a.1.total_cmp(&b.1));
        let fitting = if signs == Signs::Physical { Signs::AllOutgoing } else { Signs::Physical };
        Some(if let Some((leg, _)) = worst {
            let [energy, space @ ..] = momenta[leg];
            Self::Massive { leg: leg + 1, virtuality: 1.0 - space.iter().map(|x| (x / energy).powi(2)).sum::<f64>() }
        } else if Scaled::new(&fitting.all_outgoing(momenta)).is_rounded() {
            Self::OtherSigns { fitting }
        } else {
            Self::Unbalanced { imbalance: point.total().map(f64::abs).into_iter().fold(0.0, f64::max) / point.largest }
        })
    }
}

impl fmt::Display for Defect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotFinite { leg } => write!(f, "momentum {leg} is not finite"),
            Self::NoEnergy { leg } => write!(f, "momentum {leg} has no energy"),
            Self::Massive { leg, virtuality } => {
                write!(f, "momentum {leg} is not massless, with p²/E² = {virtuality:.1e}")
            }
            Self::OtherSigns { fitting: Signs::Physical } => f.write_str(
                "the momenta have physical signs, but are taken as all outgoing; choose physical signs, or negate momenta 1 and 2",
            ),
            Self::OtherSigns { .. } => f.write_str(
                "the momenta are all outgoing, but are taken with physical signs; choose all outgoing, or negate momenta 1 and 2",
            ),
            Self::Unbalanced { imbalance } => write!(
                f,
                "momentum is not conserved, by {imbalance:.2e} of the largest energy; the limit is {TOLERANCE:e}"
            ),
            Self::OtherBeams => f.write_str("the hard function needs legs 1 and 2 to come in, and the others to go out"),
        }
    }
}
