//! Which integrals exist, and which of them an amplitude can hold.

use crate::polynomial::{Loop, PROPAGATORS, Powers, RUNG};
use fiveparton_algebra::LEGS;
use itertools::iproduct;

/// The propagators of an integral, one bit each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Sector(u16);

const REGIONS: u16 = (1 << LEGS) - 1;

fn rotated(regions: u16, steps: usize) -> u16 {
    (regions << steps | regions >> (LEGS - steps)) & REGIONS
}

/// Whether two of the regions are no neighbours, so that an invariant lies between them.
fn has_scale(regions: u16) -> bool {
    regions & rotated(regions, 2) != 0
}

impl Sector {
    pub const PENTABOX: Self = Self::two_loop(0b01111, 0b11001);
    const HEXAGON_TRIANGLE: Self = Self::two_loop(0b11111, 0b10001);

    const fn two_loop(a: u16, b: u16) -> Self {
        Self(a | b << LEGS | 1 << RUNG)
    }

    pub fn of(integral: Powers) -> Self {
        Self((0..PROPAGATORS).filter(|&variable| integral.get(variable) < 0).map(|variable| 1 << variable).sum())
    }

    /// The planar sectors that have a scale, with one of the two ways to name the loops.
    pub fn all(loops: usize) -> impl Iterator<Item = Self> {
        let count = if loops == 1 { 1 << LEGS } else { 1 << PROPAGATORS };
        let is_planar = move |sector: Self| {
            let mut tops = iproduct!([Self::PENTABOX, Self::HEXAGON_TRIANGLE], 0..LEGS);
            loops == 1 || tops.any(|(top, steps)| top.rotated(steps).holds(sector))
        };
        (0..count)
            .map(Self)
            .filter(move |&sector| sector.has_scale(loops) && is_planar(sector) && sector <= sector.swapped())
    }

    /// Whether `other` is this sector or lies below it, with either name for its loops.
    pub fn holds(self, other: Self) -> bool {
        [other, other.swapped()].iter().any(|other| other.0 & !self.0 == 0)
    }

    pub fn has(self, variable: usize) -> bool {
        self.0 >> variable & 1 == 1
    }

    pub fn size(self) -> i32 {
        self.0.count_ones() as i32
    }

    fn regions(self, at: Loop) -> u16 {
        self.0 >> at.to(0) & REGIONS
    }

    fn with_regions(self, a: u16, b: u16) -> Self {
        Self(a | b << LEGS | self.0 & 1 << RUNG)
    }

    fn rotated(self, steps: usize) -> Self {
        self.with_regions(rotated(self.regions(Loop::A), steps), rotated(self.regions(Loop::B), steps))
    }

    fn swapped(self) -> Self {
        self.with_regions(self.regions(Loop::B), self.regions(Loop::A))
    }

    fn has_scale(self, loops: usize) -> bool {
        let (a, b) = (self.regions(Loop::A), self.regions(Loop::B));
        if self.has(RUNG) { a != 0 && b != 0 && has_scale(a | b) } else { has_scale(a) && (loops == 1 || has_scale(b)) }
    }

    /// The integrals with single propagators, and numerators of at most this degree.
    pub fn integrals(self, loops: usize, rank: i32) -> Vec<Powers> {
        let variables = 0..if loops == 1 { LEGS } else { PROPAGATORS };
        let mut integrals = vec![(Powers::ONE, rank)];
        for variable in variables {
            let extended = |(integral, left): (Powers, i32)| {
                let powers = if self.has(variable) { -1..=-1 } else { 0..=left };
                powers.map(move |power| (integral * Powers::of(variable, power), left - power.max(0)))
            };
            integrals = integrals.into_iter().flat_map(extended).collect();
        }
        integrals.into_iter().map(|(integral, _)| integral).collect()
    }
}

/// The name by which the reduction knows an integral, or none if it has no scale and vanishes.
pub(crate) fn canonical(integral: Powers, loops: usize) -> Option<Powers> {
    let sector = Sector::of(integral);
    let swap = loops == 2 && (sector.swapped(), integral.swapped()) < (sector, integral);
    sector.has_scale(loops).then(|| if swap { integral.swapped() } else { integral })
}

/// The degree of the numerator.
pub(crate) fn rank(integral: Powers) -> i32 {
    integral.exponents().iter().map(|power| power.max(&0)).sum()
}

/// How many propagators are repeated.
pub(crate) fn dots(integral: Powers) -> i32 {
    integral.exponents().iter().map(|power| (-1 - power).max(0)).sum()
}

/// The highest rank in a two-loop diagram with this many propagators: five polarisations bound it at the top.
pub(crate) fn highest_rank(propagators: i32) -> i32 {
    (propagators - 2).min(5)
}

/// Whether neither loop has more powers of its momentum above the line than it has propagators.
pub(crate) fn is_renormalisable(integral: Powers, loops: usize) -> bool {
    let degree = |at: &Loop| (0..LEGS).map(|region| integral.get(at.to(region))).sum::<i32>() + integral.get(RUNG);
    Loop::first(loops).iter().all(|at| degree(at) <= 0)
}

/// The integrals that power counting allows in an amplitude in Feynman gauge.
pub(crate) fn amplitude_integrals(loops: usize) -> Vec<Powers> {
    let mut integrals = Vec::new();
    for sector in Sector::all(loops) {
        integrals.extend(sector.integrals(loops, highest_rank(sector.size())));
        if !sector.has(RUNG) {
            // A product of one-loop diagrams.
            integrals
                .extend(sector.integrals(loops, sector.size()).into_iter().filter(|integral| integral.get(RUNG) == 0));
        }
        // A bubble on a line of the other loop doubles that line's propagator.
        for (at, region) in iproduct!([Loop::A, Loop::B], 0..LEGS) {
            if sector.has(RUNG) && sector.has(at.to(region)) && sector.regions(at.other()) == 1 << region {
                let single = sector.integrals(loops, highest_rank(sector.size() + 1));
                integrals.extend(single.into_iter().map(|integral| integral * Powers::of(at.to(region), -1)));
            }
        }
    }
    integrals.retain(|&integral| is_renormalisable(integral, loops));
    sorted(integrals, loops)
}

/// The canonical names of those integrals that do not vanish, each once.
pub(crate) fn sorted(integrals: impl IntoIterator<Item = Powers>, loops: usize) -> Vec<Powers> {
    let mut integrals: Vec<_> = integrals.into_iter().filter_map(|integral| canonical(integral, loops)).collect();
    integrals.sort_unstable_by_key(|&integral| (Sector::of(integral), integral));
    integrals.dedup();
    integrals
}

/// Seeds that reduce the derivatives of the pure integrals, whose numerators have a degree of at most three.
pub(crate) fn derivative_seeds(loops: usize, derivatives: &[Powers]) -> Vec<Powers> {
    let single = Sector::all(loops).flat_map(|sector| sector.integrals(loops, 3));
    let dotted = iproduct!(Sector::all(loops), 0..PROPAGATORS).filter(|&(sector, variable)| sector.has(variable));
    let dotted = dotted.flat_map(|(sector, variable)| {
        sector.integrals(loops, 0).into_iter().map(move |integral| integral * Powers::of(variable, -1))
    });
    sorted(single.chain(dotted).chain(derivatives.iter().copied()), loops)
}
