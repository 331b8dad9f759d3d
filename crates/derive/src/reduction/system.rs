//! Laporta's method: the identities applied to many seed integrals, and solved for the hardest integral in each.

use super::identities::{Operator, operators};
use super::sector::{Sector, canonical, dots, rank};
use super::solver::{Elimination, LANES, Lanes, Recording, Term};
use crate::field::seeded;
use crate::masters::{PureIntegral, basis};
use crate::polynomial::{Powers, collected};
use crate::{Error, Family, Fp, Point, Result};
use rustc_hash::FxHashMap;

/// Where a number stands in the operators: which operator, which exponent multiplies it, and which monomial.
type Parameter = (usize, Option<usize>, Powers);

fn parameters(operators: &[Operator]) -> impl Iterator<Item = (Parameter, Fp)> {
    operators.iter().enumerate().flat_map(|(number, operator)| {
        operator.iter().flat_map(move |(variable, part)| {
            part.terms().map(move |(shift, value)| ((number, *variable, shift), value))
        })
    })
}

/// Every integral with a repeated propagator ranks above all without. Ordered by sector first, many stay unresolved.
fn difficulty(integral: Powers) -> impl Ord {
    let sector = Sector::of(integral);
    (dots(integral), sector.size(), sector, rank(integral), integral)
}

/// A recorded reduction of some integrals to the pure basis.
pub(crate) struct System {
    pub loops: usize,
    pub basis: Vec<PureIntegral>,
    targets: FxHashMap<Powers, usize>,
    parameters: FxHashMap<Parameter, usize>,
    recording: Recording,
}

impl System {
    const SEED: u64 = 0x5eed;

    /// Finds which equations from the seeds reduce the targets, at a random point. The targets must be canonical.
    pub fn learn(loops: usize, seeds: &[Powers], targets: &[Powers]) -> Result<Self> {
        let basis = basis(loops);
        let family = Family::at(Point::random(Self::SEED)?)?;
        let operators = operators(&family, loops, &basis, Fp::random(&mut seeded(!Self::SEED)))?;
        let (places, mut values): (Vec<_>, Vec<_>) = parameters(&operators).unzip();
        let minus_one = values.len() as u16;
        values.push(-Fp::ONE);

        // The pure integrals are the lowest unknowns. The others are numbered as they turn up, and then sorted.
        let mut integrals = vec![Powers::ONE; basis.len()];
        let mut numbers = FxHashMap::default();
        let mut number = |integral: Powers| {
            *numbers.entry(integral).or_insert_with(|| {
                integrals.push(integral);
                integrals.len() as u32 - 1
            })
        };
        let mut names = FxHashMap::default();
        let mut apply = |operator: usize, seed: Powers| -> Vec<Term> {
            let first = places.partition_point(|place| place.0 < operator);
            let own = places.iter().enumerate().skip(first).take_while(|(_, place)| place.0 == operator);
            own.filter_map(|(parameter, &(_, variable, shift))| {
                let multiple =
                    Some(variable.map_or(1, |variable| seed.get(variable) as i8)).filter(|&multiple| multiple != 0)?;
                let unknown =
                    (*names.entry(seed * shift).or_insert_with(|| canonical(seed * shift, loops).map(&mut number)))?;
                Some(Term { unknown, parameter: parameter as u16, multiple })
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
        let recording = Elimination::new(order.len(), &equations, &values)?
            .record(&wanted, basis.len() as u32)
            .map_err(|unknowns| {
                let [target, obstacle] = unknowns.map(|unknown| integrals[order[unknown as usize]]);
                Error::Check(format!("the reduction of {target:?} stops at {obstacle:?}, short of the pure basis"))
            })?;
        Ok(Self {
            loops,
            basis,
            targets: targets.iter().copied().zip(0..).collect(),
            parameters: places.into_iter().zip(0..).collect(),
            recording,
        })
    }

    /// The number of an integral among the targets, or none if it vanishes.
    pub fn target(&self, integral: Powers) -> Result<Option<usize>> {
        let missing = || Error::Check(format!("{integral:?} is beyond the reduction's range"));
        canonical(integral, self.loops).map(|name| self.targets.get(&name).copied().ok_or_else(missing)).transpose()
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

    /// Solves at one point, for several values of ε.
    pub fn solve(&self, family: &Family, epsilons: &[Fp; LANES], solution: &mut Vec<Lanes>) -> Result<()> {
        let mut values = vec![[Fp::ZERO; LANES]; self.parameters.len()];
        for (lane, &epsilon) in epsilons.iter().enumerate() {
            for (place, value) in parameters(&operators(family, self.loops, &self.basis, epsilon)?) {
                values[*self.parameters.get(&place).ok_or(Error::SingularPoint)?][lane] = value;
            }
        }
        values.push([-Fp::ONE; LANES]);
        self.recording.replay(&values, solution)
    }
}
