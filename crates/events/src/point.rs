//! A point of a file, with what the file says about it.

use fiveparton::Momenta;
use std::fmt;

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
    /// The [class](fiveparton::Channel::class) that the flavours stand for, if the caller sets one for the writers.
    pub class: Option<usize>,
    /// The renormalisation scale in GeV where the event states one, and otherwise its `SCALUP`, if that is positive.
    pub scale: Option<f64>,
    /// Where the file has [`Self::scale`].
    pub scale_source: Option<ScaleSource>,
    /// The event's strong coupling, such as `AQCDUP`, if it is positive.
    pub alpha_s: Option<f64>,
    /// What the reader did to the momenta.
    pub adjustment: Adjustment,
}

/// The field of an event from which its scale is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ScaleSource {
    /// `<scales mur=…>` of the Les Houches standard, or pylhe's `<scales rscale=…>`.
    ScalesTag,
    /// MadGraph's `<rscale>`.
    RscaleTag,
    /// Sherpa's `<event mur2=…>`.
    Mur2Attribute,
    /// The column `rscale` of LHEH5.
    RscaleColumn,
    /// The `event_scale` of Sherpa's HepMC3 files, which is a square.
    SquaredEventScale,
    /// The `event_scale` of any other HepMC3 file.
    EventScale,
    /// `SCALUP`, for want of a renormalisation scale.
    Scalup,
}

impl ScaleSource {
    /// Whether the field is meant for the renormalisation scale. The others may hold any scale of the event.
    pub fn is_renormalisation_scale(self) -> bool {
        !matches!(self, Self::Scalup | Self::EventScale)
    }
}

impl fmt::Display for ScaleSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::ScalesTag => "<scales>",
            Self::RscaleTag => "<rscale>",
            Self::Mur2Attribute => "the attribute mur2",
            Self::RscaleColumn => "the column rscale",
            Self::SquaredEventScale => "the root of event_scale",
            Self::EventScale => "event_scale",
            Self::Scalup => "SCALUP",
        })
    }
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
    /// Takes a scale, unless it is one of the 0, −1 or NaN with which generators say that they have none.
    pub(crate) fn offer_scale(&mut self, scale: f64, source: ScaleSource) {
        let Some(scale) = positive(scale) else { return };
        // Sherpa prints a square with 10 digits, and its root should not displace the same scale with 11.
        let same = self.scale.filter(|earlier| (scale / earlier - 1.0).abs() < 1e-9);
        (self.scale, self.scale_source) = (same.or(Some(scale)), Some(source));
    }

    /// The momenta to give an evaluator. Those of a refused point are NaN, so that it comes out invalid:
    /// a small mass would pass for rounding.
    pub fn momenta_to_evaluate(&self) -> Momenta {
        if self.adjustment == Adjustment::Refused { [[f64::NAN; 4]; 5] } else { self.momenta }
    }
}

/// A scale or a coupling, if the file has one.
pub(crate) fn positive(value: f64) -> Option<f64> {
    Some(value).filter(|value| value.is_finite() && *value > 0.0)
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
