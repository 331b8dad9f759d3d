//! Integration-by-parts reduction to the pure integrals: learned once, and replayed at each point.
//!
//! In the planar family, power counting allows 34,680 two-loop integrals, which reduce to 155 pure ones. Their poles in
//! ε do not depend on the point, so 16 values of ε give the whole series. One reduction serves ten points, its *orbit*:
//! five rotations of the legs, and parity.

pub(crate) mod bare;
mod expansion;
mod identities;
mod seeds;
mod solver;
mod system;

pub(crate) use seeds::Sectors;
pub(crate) use solver::LANES;
pub(crate) use system::System;

use crate::exact::field::Accumulator;
use crate::exact::series::{ORDERS, Series};
use crate::family::Topology;
use crate::integrand::Integrand;
use crate::{Family, Fp, Result};
use expansion::Expansion;

/// The reduction of every integral that an amplitude can hold.
pub(crate) struct Reduction {
    pub system: System,
    expansion: Expansion,
}

impl Reduction {
    /// The planar reduction of one or two loops.
    pub fn learn(loops: usize) -> Result<Self> {
        Self::new(Sectors::of(Topology::Planar, loops))
    }

    /// The reduction of a family of two loops.
    pub fn of(topology: Topology) -> Result<Self> {
        Self::new(Sectors::of(topology, 2))
    }

    fn new(sectors: Sectors) -> Result<Self> {
        let (seeds, targets) = (sectors.amplitude_seeds(), sectors.amplitude_integrals());
        let system = System::learn(sectors, &seeds, &targets)?;
        Ok(Self { expansion: Expansion::learn(&system)?, system })
    }

    /// The reduction at one point, to `N` orders in ε.
    pub fn at<const N: usize>(&self, family: &Family) -> Result<Table<'_, N>> {
        Ok(Table { system: &self.system, rows: self.expansion.series(&self.system, family)? })
    }
}

/// For each integral, ε^(2 loops) times its coefficients of the pure integrals.
pub(crate) struct Table<'a, const N: usize = ORDERS> {
    system: &'a System,
    rows: Vec<Vec<Series<N>>>,
}

impl<const N: usize> Table<'_, N> {
    /// A target's coefficients of the pure integrals that [`System::masters`] names.
    pub fn row(&self, target: usize) -> &[Series<N>] {
        &self.rows[target]
    }

    /// The coefficient of each pure integral in the 't Hooft–Veltman scheme, where Ds − 4 = −2ε.
    pub fn reduce(&self, integrand: &Integrand) -> Result<Vec<Series<N>>> {
        let mut sums = vec![[Accumulator::default(); N]; self.system.basis.len()];
        for (&integral, by_power) in integrand.0.iter().filter(|(_, by_power)| **by_power != [Fp::ZERO; 3]) {
            let Some(target) = self.system.target(integral)? else { continue };
            for (shift, factor) in [1, -2, 4].into_iter().enumerate().filter(|&(shift, _)| !by_power[shift].is_zero()) {
                let factor = by_power[shift] * Fp::int(factor);
                for (&master, series) in self.system.masters(target).iter().zip(self.row(target)) {
                    sums[master as usize][shift..]
                        .iter_mut()
                        .zip(series.0)
                        .for_each(|(sum, term)| sum.add(term, factor));
                }
            }
        }
        Ok(sums.iter_mut().map(|sums| Series(sums.each_mut().map(Accumulator::take))).collect())
    }
}

/// The reduction, at one ε, of each integral in and below the pentabox's sector.
#[cfg(test)]
pub(crate) fn pentabox_masters(family: &Family) -> Result<Vec<Vec<Fp>>> {
    let sectors = Sectors::of(Topology::Planar, 2);
    let seeds = sectors.amplitude_seeds();
    let is_below = |sector| [sector, seeds::swapped(sector)].into_iter().any(|named| seeds::PENTABOX.holds(named));
    let targets: Vec<_> = seeds.iter().copied().filter(|&seed| is_below(crate::family::Sector::of(seed))).collect();
    let (system, mut solution) = (System::learn(sectors, &seeds, &targets)?, Vec::new());
    system.solve([(&system.parameters(family)?, Fp::int(1234)); LANES], &mut solution)?;
    let row = |target| {
        let mut row = vec![Fp::ZERO; system.basis.len()];
        system
            .masters(target)
            .iter()
            .zip(system.coefficients(target, &solution))
            .for_each(|(&master, values)| row[master as usize] = values[0]);
        row
    };
    Ok((0..targets.len()).map(row).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Point, Prime};

    #[test]
    fn at_another_prime_each_pure_integral_of_the_top_sectors_reduces_to_itself() {
        for topology in [Topology::Hexabox, Topology::DoublePentagon] {
            let reduction = Reduction::of(topology).unwrap();
            let planar = Family::at(Point::random(1).unwrap()).unwrap();
            assert!(reduction.at::<1>(&planar).is_err());
            Prime::FIRST.next().enter(|| {
                let family = Family::of(topology, Point::random(2).unwrap()).unwrap();
                let (table, system) = (reduction.at::<ORDERS>(&family).unwrap(), &reduction.system);
                for (number, pure) in system.basis.iter().enumerate().filter(|(_, pure)| pure.sector.size() >= 7) {
                    let mut sums = vec![Series::default(); system.basis.len()];
                    sums[number] = Series::linear(-Fp::ONE, Fp::ZERO);
                    for (integral, factor) in pure.shape(&family).unwrap().terms() {
                        let Some(target) = system.target(integral).unwrap() else { continue };
                        for (&master, &series) in system.masters(target).iter().zip(table.row(target)) {
                            sums[master as usize] = sums[master as usize] + series * factor;
                        }
                    }
                    assert!(sums.iter().all(|sum| *sum == Series::default()), "{}", pure.name);
                }
            });
        }
    }
}
