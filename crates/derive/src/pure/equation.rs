//! The differential equation dI = ε Σ_W A_W I d ln W of the pure integrals (Henn, arXiv:1304.1806).

use crate::error::check;
use crate::exact::field::seeded;
use crate::exact::linear::{Echelon, transposed};
use crate::family::Topology;
use crate::kinematics::point::invariant;
use crate::masters::{PureIntegral, basis_of};
use crate::reduction::{LANES, Sectors, System};
use crate::{Error, Family, Fp, Point, Result};
use fiveparton_algebra::pentagon::alphabet::{self, ALL_LETTERS, Dual};
use fiveparton_algebra::{LEGS, Permutation, Rational};
use itertools::{Itertools, iproduct};
use rustc_hash::FxHashMap;
use std::array::from_fn;

/// An entry of the constant matrix A_W.
pub(crate) struct Entry {
    pub letter: usize,
    pub column: usize,
    pub value: Rational,
}

/// The equation of the two-loop integrals, which in the planar family the one-loop ones follow.
pub(crate) struct Equation {
    pub integrals: Vec<PureIntegral>,
    /// The entries for each integral, in order of their letters.
    pub rows: Vec<Vec<Entry>>,
}

impl Equation {
    const SEED: u64 = 0xde00;

    /// The planar equation.
    pub fn derive() -> Result<Self> {
        Self::of(Topology::Planar)
    }

    /// Finds a family's matrices, and checks that the equation has this form and is integrable.
    pub fn of(topology: Topology) -> Result<Self> {
        let mut equation = Self { integrals: Vec::new(), rows: Vec::new() };
        equation.add(Sectors::of(topology, 2))?;
        if topology == Topology::Planar {
            equation.add(Sectors::of(topology, 1))?;
        }
        check!(equation.is_integrable()?, "the differential equation is not integrable");
        Ok(equation)
    }

    /// The number of an integral, by its name.
    pub fn find(&self, name: &str) -> Result<usize> {
        self.integrals
            .iter()
            .position(|pure| pure.name == name)
            .ok_or_else(|| Error::Check(format!("no integral is named {name}")))
    }

    fn add(&mut self, sectors: Sectors) -> Result<()> {
        let basis = basis_of(sectors.topology, sectors.loops)?;
        let (size, offset) = (basis.len(), self.integrals.len());
        // Each of the eight points gives five equations for the 31 matrices. The nine to spare prove the form.
        let at = |lane| Family::of(sectors.topology, Point::random(Self::SEED + lane)?);
        let families: Vec<_> = (1..=LANES as u64).map(at).collect::<Result<_>>()?;
        let mut targets = Vec::new();
        for (pure, direction) in iproduct!(&basis, 0..LEGS) {
            targets.extend(pure.derivative(&families[0], direction)?.terms().map(|term| term.0));
        }
        let targets = sectors.sorted(targets);
        let seeds = sectors.derivative_seeds(&targets);
        let system = System::learn(sectors, &seeds, &targets)?;

        let (mut samples, mut solution, mut random) = (Echelon::default(), Vec::new(), seeded(Self::SEED));
        let parameters: Vec<_> = families.iter().map(|family| system.parameters(family)).collect::<Result<_>>()?;
        let lanes = from_fn(|lane| (&parameters[lane], Fp::random(&mut random)));
        system.solve(lanes, &mut solution)?;
        for (lane, direction) in iproduct!(0..LANES, 0..LEGS) {
            let (family, epsilon) = (&families[lane], lanes[lane].1);
            let mut matrix = vec![Fp::ZERO; size * size];
            for (pure, row) in basis.iter().zip(matrix.chunks_mut(size)) {
                for (integral, factor) in (&pure.derivative(family, direction)? * pure.normalisation(epsilon)).terms() {
                    let Some(target) = system.target(integral)? else { continue };
                    for (&master, values) in system.masters(target).iter().zip(system.coefficients(target, &solution)) {
                        row[master as usize] += factor * values[lane];
                    }
                }
            }
            let dlogs = dlogs(&family.point, direction)?.map(|dlog| dlog * epsilon);
            samples.push([&dlogs[..], &matrix].concat());
        }
        let impure = |place: usize| {
            Error::Check(format!(
                "{} is not pure: see its term in {}",
                basis[place / size].name,
                basis[place % size].name
            ))
        };
        let matrices = samples
            .solution(ALL_LETTERS)
            .ok_or_else(|| impure(samples.pivots.last().map_or(0, |pivot| pivot - ALL_LETTERS)))?;
        for row in 0..size {
            let places = iproduct!(0..ALL_LETTERS, 0..size)
                .filter(|&(letter, column)| !matrices[letter][row * size + column].is_zero());
            let entry = |(letter, column): (usize, usize)| {
                let value =
                    matrices[letter][row * size + column].to_rational().ok_or_else(|| impure(row * size + column))?;
                Ok(Entry { letter, column: offset + column, value })
            };
            self.rows.push(places.map(entry).collect::<Result<_>>()?);
        }
        self.integrals.extend(basis);
        Ok(())
    }

    /// Whether the matrices of any two directions commute, tried on a random vector at a random point.
    fn is_integrable(&self) -> Result<bool> {
        let (point, mut random) = (Point::random(!Self::SEED)?, seeded(Self::SEED));
        let apply = |direction, vector: &[Fp]| -> Result<Vec<Fp>> {
            let dlogs = dlogs(&point, direction)?;
            let term = |entry: &Entry| Ok(Fp::rational(&entry.value)? * dlogs[entry.letter] * vector[entry.column]);
            self.rows.iter().map(|row| row.iter().map(term).sum()).collect()
        };
        let vector: Vec<_> = self.rows.iter().map(|_| Fp::random(&mut random)).collect();
        for (first, second) in iproduct!(0..LEGS, 0..LEGS).filter(|(first, second)| first < second) {
            if apply(first, &apply(second, &vector)?)? != apply(second, &apply(first, &vector)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The derivatives of the ln W by one adjacent invariant.
pub(super) fn dlogs(point: &Point, direction: usize) -> Result<[Fp; ALL_LETTERS]> {
    relabelled_dlogs(point, direction, Permutation::IDENTITY)
}

/// The same for the letters of the point's legs in another order.
pub(super) fn relabelled_dlogs(point: &Point, direction: usize, legs: Permutation) -> Result<[Fp; ALL_LETTERS]> {
    let slopes: [Fp; LEGS] = from_fn(|k| Fp::int((k == direction).into()));
    let adjacent = from_fn(|k| {
        let (i, j) = (legs.apply(k), legs.apply((k + 1) % LEGS));
        Dual { value: point.s(i, j), slope: invariant(slopes, i, j) }
    });
    let fractions = alphabet::all_dlogs(&adjacent, &if legs.is_odd() { -point.tr5() } else { point.tr5() });
    let inverses = Fp::inverses(fractions.map(|fraction| fraction.1))?;
    Ok(from_fn(|letter| fractions[letter].0 * inverses[letter]))
}

/// For each letter of the legs in some order, its d ln W as a sum over the letters of the legs in their own order.
pub(super) type Letters = Vec<Vec<(usize, Fp)>>;

/// The letters in each order of the legs. The alphabet is closed under all permutations.
pub(super) fn relabelled_letters() -> Result<FxHashMap<Permutation, Letters>> {
    let (orders, mut samples) = (Permutation::all().collect_vec(), Echelon::default());
    for (seed, direction) in iproduct!(0..LANES as u64, 0..LEGS) {
        let point = Point::random(Equation::SEED + seed)?;
        let all: Vec<_> = orders.iter().map(|&legs| relabelled_dlogs(&point, direction, legs)).try_collect()?;
        samples.push([&dlogs(&point, direction)?, all.as_flattened()].concat());
    }
    let solution =
        samples.solution(ALL_LETTERS).ok_or_else(|| Error::Check("a permutation makes a new letter".into()))?;
    let sum = |column: &Vec<Fp>| column.iter().copied().enumerate().filter(|term| !term.1.is_zero()).collect();
    Ok(orders
        .into_iter()
        .zip(transposed(&solution).chunks(ALL_LETTERS).map(|all| all.iter().map(sum).collect()))
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_non_planar_integrals_are_pure_and_use_the_five_letters() {
        let mut letters = Vec::new();
        for (topology, size) in [(Topology::Hexabox, 75), (Topology::DoublePentagon, 113)] {
            let Equation { integrals, rows } = Equation::of(topology).unwrap();
            assert_eq!(rows.len(), size);
            for (pure, entry) in integrals.iter().zip(&rows).flat_map(|(pure, row)| iproduct!([pure], row)) {
                let source = &integrals[entry.column];
                assert!(pure.sector.holds(source.sector), "{}", pure.name);
                assert_eq!(pure.is_odd() != source.is_odd(), alphabet::is_odd(entry.letter), "{}", pure.name);
                letters.push(entry.letter);
            }
        }
        assert!(letters.iter().any(|&letter| letter >= alphabet::LETTERS));
    }
}
