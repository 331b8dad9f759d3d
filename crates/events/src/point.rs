//! A point of a file, with what the file says about it.

use fiveparton::Momenta;

/// A five-parton point of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Point {
    /// The place among the file's events, skipped ones included, counted from 0.
    pub index: u64,
    /// For an event of an `<eventgroup>`, the index of the group's first event.
    pub group: Option<u64>,
    /// The line on which it starts, counted from 1, if the file is text.
    pub line: Option<u64>,
    /// All-outgoing momenta.
    pub momenta: Momenta,
    /// The event weight, where the file has one.
    pub weight: Option<f64>,
    /// The PDG codes as the file has them, incoming partons first.
    pub flavours: Option<[i32; 5]>,
    /// The scale `SCALUP` of a Les Houches event, in GeV, if it is positive.
    pub scale: Option<f64>,
    /// The coupling `AQCDUP` of a Les Houches event, if it is positive.
    pub alpha_s: Option<f64>,
    /// What the reader did to the momenta.
    pub adjustment: Adjustment,
}

/// What the reader did to the momenta of a point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Adjustment {
    /// The momenta are the file's.
    #[default]
    Untouched,
    /// Massive partons were mapped to massless ones.
    MassesRemoved(Shift),
    /// The file gives too few digits for the evaluator to accept the point, so it was made massless and balanced.
    Rebalanced(Shift),
    /// The partons are massive, and the selection is strict: the point must not be evaluated.
    Refused,
}

/// How far the components of the momenta were moved.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shift {
    /// The largest change, in the file's unit.
    pub absolute: f64,
    /// The largest change as a fraction of its parton's energy.
    pub relative: f64,
}

impl Point {
    /// The momenta to give an evaluator. Those of a refused point are NaN, so that it comes out invalid:
    /// a small mass would pass for rounding.
    pub fn momenta_to_evaluate(&self) -> Momenta {
        if self.adjustment == Adjustment::Refused { [[f64::NAN; 4]; 5] } else { self.momenta }
    }
}

impl Adjustment {
    /// How far the momenta were moved, if they were.
    pub fn shift(self) -> Option<Shift> {
        match self {
            Self::MassesRemoved(shift) | Self::Rebalanced(shift) => Some(shift),
            Self::Untouched | Self::Refused => None,
        }
    }
}

impl Shift {
    pub(crate) fn between(given: &Momenta, moved: &Momenta) -> Self {
        let of_leg = |(given, moved): (&[f64; 4], &[f64; 4])| {
            let absolute = given.iter().zip(moved).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
            Self { absolute, relative: absolute / given[0].abs() }
        };
        given.iter().zip(moved).map(of_leg).fold(Self::default(), Self::max)
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self { absolute: self.absolute.max(other.absolute), relative: self.relative.max(other.relative) }
    }
}
