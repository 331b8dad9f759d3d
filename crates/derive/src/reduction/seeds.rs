//! Which integrals exist, which of them an amplitude can hold, and which seeds reduce them.

use crate::exact::polynomial::{Loop, PROPAGATORS, Powers, RUNG};
use crate::family::{Line, Sector, Topology};
use fiveparton_algebra::LEGS;
use itertools::{Itertools, iproduct};

/// One loop's five planar variables.
const REGIONS: u16 = (1 << LEGS) - 1;

pub(super) const PENTABOX: Sector = planar(0b01111, 0b11001, true);
const HEXAGON_TRIANGLE: Sector = planar(0b11111, 0b10001, true);

const fn planar(a: u16, b: u16, rung: bool) -> Sector {
    Sector(a | b << LEGS | (rung as u16) << RUNG)
}

fn regions(sector: Sector, at: Loop) -> u16 {
    sector.0 >> at.to(0) & REGIONS
}

fn rotated(sector: Sector, steps: usize) -> Sector {
    let [a, b] = [Loop::A, Loop::B].map(|at| regions(sector, at)).map(|bits| bits << steps | bits >> (LEGS - steps));
    planar(a & REGIONS, b & REGIONS, sector.has(RUNG))
}

pub(super) fn swapped(sector: Sector) -> Sector {
    planar(regions(sector, Loop::B), regions(sector, Loop::A), sector.has(RUNG))
}

/// The degree of the numerator.
pub(super) fn rank(integral: Powers) -> i32 {
    integral.exponents().iter().map(|power| power.max(&0)).sum()
}

/// How many propagators are repeated.
pub(super) fn dots(integral: Powers) -> i32 {
    integral.exponents().iter().map(|power| (-1 - power).max(0)).sum()
}

/// The highest rank in a two-loop diagram with this many propagators: five polarisations bound it at the top.
fn highest_rank(propagators: i32) -> i32 {
    (propagators - 2).min(5)
}

/// The integrals of one family and one number of loops.
#[derive(Clone)]
pub(crate) struct Sectors {
    pub topology: Topology,
    pub loops: usize,
    has_scale: Vec<bool>,
}

impl Sectors {
    pub fn of(topology: Topology, loops: usize) -> Self {
        let has_scale = (0..1 << PROPAGATORS).map(|bits| Sector(bits).has_scale(topology, loops)).collect();
        Self { topology, loops, has_scale }
    }

    /// Whether the loops can exchange their names.
    fn is_symmetric(&self) -> bool {
        self.topology == Topology::Planar && self.loops == 2
    }

    fn variables(&self) -> usize {
        if self.loops == 1 { LEGS } else { PROPAGATORS }
    }

    /// The sectors of Feynman diagrams that have a scale, with one of the ways to name the loops.
    fn all(&self) -> impl Iterator<Item = Sector> + Clone {
        let is_diagram = |&sector: &Sector| {
            let mut tops = iproduct!([PENTABOX, HEXAGON_TRIANGLE], 0..LEGS, [sector, swapped(sector)]);
            match self.is_symmetric() {
                true => sector <= swapped(sector) && tops.any(|(top, steps, named)| rotated(top, steps).holds(named)),
                false => sector.0 >> Topology::MOST_PROPAGATORS == 0,
            }
        };
        (0..1 << self.variables()).filter(|&bits| self.has_scale[usize::from(bits)]).map(Sector).filter(is_diagram)
    }

    /// A sector's integrals with so many dots, and numerators of at most this degree.
    fn integrals(&self, sector: Sector, dots: i32, rank: i32) -> Vec<Powers> {
        let (propagators, numerators): (Vec<_>, Vec<_>) = (0..self.variables()).partition(|&v| sector.has(v));
        let monomials = |variables: &[usize], degree: i32, power| {
            let factors = variables.iter().map(|&variable| Powers::of(variable, power));
            factors
                .combinations_with_replacement(degree as usize)
                .map(|factors| factors.into_iter().product())
                .collect_vec()
        };
        let corner: Powers = propagators.iter().map(|&variable| Powers::of(variable, -1)).product();
        let numerators = (0..=rank).flat_map(|degree| monomials(&numerators, degree, 1));
        iproduct!(numerators, monomials(&propagators, dots, -1)).map(|(above, below)| corner * above * below).collect()
    }

    /// The name by which the reduction knows an integral, or none if it has no scale and vanishes.
    pub fn canonical(&self, integral: Powers) -> Option<Powers> {
        let sector = Sector::of(integral);
        let swap = self.is_symmetric() && (swapped(sector), integral.swapped()) < (sector, integral);
        self.has_scale[usize::from(sector.0)].then(|| if swap { integral.swapped() } else { integral })
    }

    /// The canonical names of those integrals that do not vanish, each once.
    pub fn sorted(&self, integrals: impl IntoIterator<Item = Powers>) -> Vec<Powers> {
        let mut integrals: Vec<_> = integrals.into_iter().filter_map(|integral| self.canonical(integral)).collect();
        integrals.sort_by_cached_key(|&integral| (Sector::of(integral), integral));
        integrals.dedup();
        integrals
    }

    /// The integrals that power counting allows in an amplitude in Feynman gauge.
    pub fn amplitude_integrals(&self) -> Vec<Powers> {
        let mut integrals = Vec::new();
        for sector in self.all() {
            integrals.extend(self.integrals(sector, 0, highest_rank(sector.size())));
            if self.topology != Topology::Planar {
                continue;
            }
            if !sector.has(RUNG) {
                // A product of one-loop diagrams.
                let products = self.integrals(sector, 0, sector.size());
                integrals.extend(products.into_iter().filter(|integral| integral.get(RUNG) == 0));
            }
            // A bubble on a line of the other loop doubles that line's propagator.
            for (at, region) in iproduct!([Loop::A, Loop::B], 0..LEGS) {
                if sector.has(RUNG) && sector.has(at.to(region)) && regions(sector, at.other()) == 1 << region {
                    let single = self.integrals(sector, 0, highest_rank(sector.size() + 1));
                    integrals.extend(single.into_iter().map(|integral| integral * Powers::of(at.to(region), -1)));
                }
            }
        }
        // No loop has more powers of its momentum above the line than it has propagators. The exponents show this
        // only for a momentum that is in no more variables than it has scalar products.
        for at in 0..self.loops {
            let variables = self.topology.lines().iter().positions(|line| line.loops[at] != 0).collect_vec();
            if variables.len() == Line::COORDINATES {
                integrals.retain(|integral| variables.iter().map(|&variable| integral.get(variable)).sum::<i32>() <= 0);
            }
        }
        self.sorted(integrals)
    }

    /// Seeds for the sectors of up to four propagators, whose pure integrals in a non-planar family have two dots.
    fn small_seeds(&self, dots: i32) -> impl Iterator<Item = Powers> {
        let small = self.all().filter(|sector| self.topology != Topology::Planar && sector.size() <= 4);
        small.cartesian_product(0..=dots).flat_map(|(sector, dots)| self.integrals(sector, dots, 2 - dots))
    }

    /// Seeds that reduce the integrals of an amplitude.
    pub fn amplitude_seeds(&self) -> Vec<Powers> {
        self.sorted(self.small_seeds(1).chain(self.amplitude_integrals()))
    }

    /// Seeds that reduce these derivatives of the pure integrals.
    pub fn derivative_seeds(&self, derivatives: &[Powers]) -> Vec<Powers> {
        let seeds = |sector| [self.integrals(sector, 0, 3), self.integrals(sector, 1, 0)].concat();
        self.sorted(self.all().flat_map(seeds).chain(self.small_seeds(2)).chain(derivatives.iter().copied()))
    }
}
