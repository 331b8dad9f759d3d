//! The differential equation dI = ε Σ_W A_W I d ln W of the pure integrals (Henn, arXiv:1304.1806).

use crate::error::check;
use crate::field::seeded;
use crate::linear::{Echelon, unit};
use crate::masters::{PureIntegral, basis};
use crate::polynomial::{Loop, Polynomial, Powers};
use crate::reduction::{LANES, System, derivative_seeds, sorted};
use crate::{Error, Family, Fp, Point, Result};
use fiveparton_algebra::pentagon::alphabet::{self, Dual, LETTERS};
use fiveparton_algebra::{LEGS, Rational};
use itertools::iproduct;
use std::array::from_fn;

/// An entry of the constant matrix A_W.
pub(crate) struct Entry {
    pub letter: usize,
    pub column: usize,
    pub value: Rational,
}

/// The equation of the two-loop integrals, followed by the one-loop ones.
pub(crate) struct Equation {
    pub integrals: Vec<PureIntegral>,
    /// The entries for each integral, in order of their letters.
    pub rows: Vec<Vec<Entry>>,
}

impl Equation {
    /// Each point gives five equations for the 26 matrices. The 14 to spare prove the form.
    const POINTS: u64 = 8;
    const SEED: u64 = 0xde00;

    /// Finds the matrices, and checks that the equation has this form and is integrable.
    pub fn derive() -> Result<Self> {
        let mut equation = Self { integrals: Vec::new(), rows: Vec::new() };
        equation.add(2)?;
        equation.add(1)?;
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

    fn add(&mut self, loops: usize) -> Result<()> {
        let basis = basis(loops);
        let (size, offset) = (basis.len(), self.integrals.len());
        let family = Family::at(Point::random(Self::SEED)?)?;
        let mut targets = Vec::new();
        for (pure, direction) in iproduct!(&basis, 0..LEGS) {
            targets.extend(derivative(pure, &family, Fp::int(7), direction)?.terms().map(|term| term.0));
        }
        let targets = sorted(targets, loops);
        let system = System::learn(loops, &derivative_seeds(loops, &targets), &targets)?;

        let (mut samples, mut solution) = (Echelon::default(), Vec::new());
        for seed in (1..=Self::POINTS).map(|number| Self::SEED + number) {
            let (family, epsilon) = (Family::at(Point::random(seed)?)?, Fp::random(&mut seeded(!seed)));
            system.solve(&family, &[epsilon; LANES], &mut solution)?;
            for direction in 0..LEGS {
                let mut matrix = vec![Fp::ZERO; size * size];
                for (pure, row) in basis.iter().zip(matrix.chunks_mut(size)) {
                    for (integral, factor) in derivative(pure, &family, epsilon, direction)?.terms() {
                        let Some(target) = system.target(integral)? else { continue };
                        for (&master, values) in
                            system.masters(target).iter().zip(system.coefficients(target, &solution))
                        {
                            row[master as usize] += factor * values[0];
                        }
                    }
                }
                let dlogs = dlogs(&family.point, direction)?.map(|dlog| dlog * epsilon);
                samples.push([&dlogs[..], &matrix].concat());
            }
        }
        let impure = |place: usize| {
            Error::Check(format!(
                "{} is not pure: see its term in {}",
                basis[place / size].name,
                basis[place % size].name
            ))
        };
        let matrices = samples
            .solution(LETTERS)
            .ok_or_else(|| impure(samples.pivots.last().map_or(0, |pivot| pivot - LETTERS)))?;
        for row in 0..size {
            let places = iproduct!(0..LETTERS, 0..size)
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

/// The adjacent invariants, with their derivatives by one of them.
fn invariants(point: &Point, direction: usize) -> [Dual<Fp>; LEGS] {
    from_fn(|k| Dual { value: point.adjacent()[k], slope: unit(LEGS, direction)[k] })
}

fn dlogs(point: &Point, direction: usize) -> Result<[Fp; LETTERS]> {
    let fractions = alphabet::dlogs(&invariants(point, direction), &point.tr5());
    let inverses = Fp::inverses(fractions.map(|fraction| fraction.1))?;
    Ok(from_fn(|letter| fractions[letter].0 * inverses[letter]))
}

/// The derivative of a pure integrand by one adjacent invariant.
///
/// The regions move by δx = ½ δG G⁻¹ x, where G is their Gram matrix. They stay in four dimensions, so μ is constant.
fn derivative(pure: &PureIntegral, family: &Family, epsilon: Fp, direction: usize) -> Result<Polynomial> {
    let half = Fp::ratio(1, 2);
    let squared = |i: usize, j: usize| Fp::int([(i, j), (j, i)].contains(&(direction, (direction + 2) % LEGS)).into());
    let gram_change = |i, j| (squared(i, 0) + squared(j, 0) - squared(i, j)) * half;

    let mut logarithmic =
        Polynomial::constant(if pure.is_odd() { dlogs(&family.point, direction)?[LETTERS - 1] } else { Fp::ZERO });
    for (form, divides) in &pure.scales {
        let scale = Fp::dot(form.map(Fp::int).into_iter().zip(family.point.adjacent()));
        logarithmic = logarithmic
            + Polynomial::constant(
                Fp::int(if *divides { -form[direction] } else { form[direction] }) * scale.inverse()?,
            );
    }
    for (&at, region) in iproduct!(Loop::first(pure.loops), 1..LEGS) {
        let weight = |j: usize| Fp::dot((1..LEGS).map(|i| (gram_change(region, i), family.inverse_gram[i - 1][j - 1])));
        let change = (1..LEGS).map(|j| &family.projection(at, j) * weight(j)).sum::<Polynomial>()
            - Polynomial::constant(gram_change(region, region));
        let exponent = Fp::int(pure.propagators.get(at.to(region)).into());
        logarithmic = logarithmic + &change * &Polynomial::term(Powers::of(at.to(region), -1), exponent);
    }
    Ok(&logarithmic * &pure.integrand(family, epsilon)?)
}
