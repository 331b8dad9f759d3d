//! Laporta's method: the identities applied to many seed integrals, and solved for the hardest integral in each.

use super::identities::{Operator, operators};
use super::seeds::{Sectors, dots, rank};
use super::solver::{Elimination, LANES, Lanes, Recording, Term};
use crate::error::check;
use crate::exact::field::seeded;
use crate::exact::polynomial::{Powers, collected};
use crate::family::Sector;
use crate::masters::{PureIntegral, basis_of};
use crate::{Error, Family, Fp, Point, Result};
use rustc_hash::FxHashMap;

/// Where a number stands in the operators: which operator, which exponent multiplies it, and which monomial.
type Place = (usize, Option<usize>, Powers);

fn parameters(operators: &[Operator]) -> impl Iterator<Item = (Place, Fp)> {
    operators.iter().enumerate().flat_map(|(number, operator)| {
        operator.iter().flat_map(move |(variable, part)| {
            part.terms().map(move |(shift, value)| ((number, *variable, shift), value))
        })
    })
}

/// The numbers in a system's operators at one point, without their factors in ε.
pub(crate) struct Parameters(Vec<Fp>);

impl Parameters {
    /// With their factors, and followed by −1.
    fn at(&self, epsilon: Fp, places: &[Place], basis: &[PureIntegral]) -> Vec<Fp> {
        let identities = places.last().map_or(0, |place| place.0 + 1 - basis.len());
        let factor = |&(operator, variable, _): &Place| match (variable, operator.checked_sub(identities)) {
            (Some(_), _) => Fp::ONE,
            (None, None) => Fp::int(4) - epsilon - epsilon,
            (None, Some(pure)) => basis[pure].normalisation(epsilon),
        };
        places.iter().zip(&self.0).map(|(place, &value)| factor(place) * value).chain([-Fp::ONE]).collect()
    }
}

/// Every integral with a repeated propagator ranks above all without. Ordered by sector first, many stay unresolved.
fn difficulty(integral: Powers) -> impl Ord {
    let sector = Sector::of(integral);
    (dots(integral), sector.size(), sector, rank(integral), integral)
}

/// A recorded reduction of some integrals to the pure basis.
pub(crate) struct System {
    pub sectors: Sectors,
    pub basis: Vec<PureIntegral>,
    targets: FxHashMap<Powers, usize>,
    /// In rising order.
    places: Vec<Place>,
    recording: Recording,
}

impl System {
    const SEED: u64 = 0x5eed;

    /// Finds which equations from the seeds reduce the targets, at a random point. The targets must be canonical.
    pub fn learn(sectors: Sectors, seeds: &[Powers], targets: &[Powers]) -> Result<Self> {
        let basis = basis_of(sectors.topology, sectors.loops)?;
        let operators = operators(&Family::of(sectors.topology, Point::random(Self::SEED)?)?, sectors.loops, &basis)?;
        let (places, values): (Vec<_>, Vec<_>) = parameters(&operators).unzip();
        let values = Parameters(values).at(Fp::random(&mut seeded(!Self::SEED)), &places, &basis);
        let minus_one = u16::try_from(places.len()).map_err(|_| Error::Check("the identities are too long".into()))?;

        // The pure integrals are the lowest unknowns. The others are numbered as they turn up, and then sorted.
        let mut integrals = vec![Powers::ONE; basis.len()];
        let mut numbers = FxHashMap::default();
        let mut number = |integral: Powers| {
            *numbers.entry(integral).or_insert_with(|| {
                integrals.push(integral);
                integrals.len() as u32 - 1
            })
        };
        let (mut names, mut overflows) = (FxHashMap::default(), false);
        let mut apply = |operator: usize, seed: Powers| -> Vec<Term> {
            let first = places.partition_point(|place| place.0 < operator);
            let own = (0..minus_one).zip(&places).skip(first).take_while(|(_, place)| place.0 == operator);
            own.filter_map(|(parameter, &(_, variable, shift))| {
                let multiple =
                    Some(variable.map_or(1, |variable| seed.get(variable) as i8)).filter(|&multiple| multiple != 0)?;
                let integral = seed.checked_product(shift);
                overflows |= integral.is_none();
                let unknown =
                    (*names.entry(integral?).or_insert_with(|| sectors.canonical(integral?).map(&mut number)))?;
                Some(Term { unknown, parameter, multiple })
            })
            .collect()
        };
        let identities = operators.len() - basis.len();
        let mut equations: Vec<_> =
            itertools::iproduct!(seeds, 0..identities).map(|(&seed, operator)| apply(operator, seed)).collect();
        let relations = equations.len();
        for pure in 0..basis.len() {
            let itself = Term { unknown: pure as u32, parameter: minus_one, multiple: 1 };
            equations.push([apply(identities + pure, Powers::ONE), vec![itself]].concat());
        }
        check!(!overflows, "an identity has an exponent beyond the range from −8 to 7");
        let wanted: Vec<_> = targets.iter().map(|&target| number(target)).collect();

        let mut order: Vec<_> = (0..integrals.len()).collect();
        order[basis.len()..].sort_by_cached_key(|&number| difficulty(integrals[number]));
        let mut position = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &number)| position[number] = place);
        equations.iter_mut().flatten().for_each(|term| term.unknown = position[term.unknown as usize]);
        equations[..relations].sort_by_cached_key(|equation| {
            let value =
                |term: &Term| (term.unknown, values[usize::from(term.parameter)] * Fp::int(term.multiple.into()));
            let terms = collected(equation.iter().map(value).collect());
            (terms.last().map(|term| term.0), terms.len())
        });

        let wanted: Vec<_> = wanted.iter().map(|&number| position[number as usize]).collect();
        let stuck = |unknowns: [u32; 2]| {
            let [target, obstacle] = unknowns.map(|unknown| integrals[order[unknown as usize]]);
            Error::Check(format!("the reduction of {target:?} stops at {obstacle:?}, short of the pure basis"))
        };
        let free = basis.len() as u32;
        let essentials =
            Elimination::new(order.len(), &equations, &values, |_| false)?.essentials(&wanted, free).map_err(stuck)?;
        // A solved integral has few terms, so it pays to finish each sector before the next one uses it.
        let sector = |term: &Term| Sector::of(integrals[order[term.unknown as usize]]);
        let highest = |equation: &Vec<Term>| equation.iter().map(sector).max_by_key(|&sector| (sector.size(), sector));
        let starts_sector =
            |number: usize| number > 0 && highest(&essentials[number]) != highest(&essentials[number - 1]);
        let recording =
            Elimination::new(order.len(), &essentials, &values, starts_sector)?.record(&wanted, free).map_err(stuck)?;
        Ok(Self { sectors, basis, targets: targets.iter().copied().zip(0..).collect(), places, recording })
    }

    /// The number of an integral among the targets, or none if it vanishes.
    pub fn target(&self, integral: Powers) -> Result<Option<usize>> {
        let missing = || Error::Check(format!("{integral:?} is beyond the reduction's range"));
        self.sectors.canonical(integral).map(|name| self.targets.get(&name).copied().ok_or_else(missing)).transpose()
    }

    pub fn targets(&self) -> usize {
        self.targets.len()
    }

    /// The pure integrals to which a target reduces.
    pub fn masters(&self, target: usize) -> &[u32] {
        self.recording.columns(target)
    }

    /// The coefficients of those pure integrals, out of a solution.
    pub fn coefficients<'a>(&self, target: usize, solution: &'a [Lanes]) -> &'a [Lanes] {
        &solution[self.recording.entries(target)]
    }

    /// The parameters at a point.
    pub fn parameters(&self, family: &Family) -> Result<Parameters> {
        let topology = self.sectors.topology;
        check!(family.topology == topology, "the reduction of the {topology} was given the {}", family.topology);
        let mut values = vec![Fp::ZERO; self.places.len()];
        for (place, value) in parameters(&operators(family, self.sectors.loops, &self.basis)?) {
            values[self.places.binary_search(&place).or(Err(Error::SingularPoint))?] = value;
        }
        Ok(Parameters(values))
    }

    /// Solves for several pairs of a point and a value of ε.
    pub fn solve(&self, lanes: [(&Parameters, Fp); LANES], solution: &mut Vec<Lanes>) -> Result<()> {
        let lanes = lanes.map(|(parameters, epsilon)| parameters.at(epsilon, &self.places, &self.basis));
        let values: Vec<_> = (0..=self.places.len()).map(|place| lanes.each_ref().map(|lane| lane[place])).collect();
        self.recording.replay(&values, solution)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::family::Topology;

    #[test]
    fn a_seed_at_the_edge_of_the_exponents_is_refused() {
        let seeds = [Powers::of(0, -8) * Powers::of(2, -1)];
        let error = System::learn(Sectors::of(Topology::Planar, 1), &seeds, &seeds).err().unwrap();
        assert!(error.to_string().contains("exponent beyond"), "{error}");
    }
}
