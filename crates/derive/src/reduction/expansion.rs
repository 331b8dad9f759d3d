//! From a reduction at numerical values of ε to its series in ε.
//!
//! In a pure basis the denominators in ε do not depend on the kinematics. Once their least common multiple is known,
//! each coefficient is a polynomial over it, and each term of its series is a fixed sum over a few values of ε.

use super::solver::{LANES, Lanes};
use super::system::System;
use crate::error::check;
use crate::exact::field::seeded;
use crate::exact::linear::Echelon;
use crate::exact::series::Series;
use crate::{Error, Family, Fp, Point, Result};
use itertools::iproduct;
use std::array::from_fn;

/// The values of ε are large integers, far from every pole.
fn epsilon(sample: usize) -> Fp {
    Fp::int(1000 + sample as i64)
}

fn batch(number: usize) -> Lanes {
    from_fn(|lane| epsilon(number * LANES + lane))
}

/// How the coefficients of a reduction depend on ε.
pub(super) struct Expansion {
    /// The poles away from zero, each as often as its order.
    poles: Vec<(i64, i64)>,
    batches: usize,
}

impl Expansion {
    const SEED: u64 = 0xe951;
    const MOST_BATCHES: usize = 20;

    /// Finds the poles of a random sum of all coefficients.
    pub fn learn(system: &System) -> Result<Self> {
        let parameters = system.parameters(&Family::of(system.sectors.topology, Point::random(Self::SEED)?)?)?;
        let (mut values, mut solution) = (Vec::new(), Vec::new());
        for number in 0..Self::MOST_BATCHES {
            system.solve(batch(number).map(|epsilon| (&parameters, epsilon)), &mut solution)?;
            let mut random = seeded(Self::SEED);
            let mut sums = [Fp::ZERO; LANES];
            for entry in (0..system.targets()).flat_map(|target| system.coefficients(target, &solution)) {
                let weight = Fp::random(&mut random);
                (0..LANES).for_each(|lane| sums[lane] += weight * entry[lane]);
            }
            values.extend((0..LANES).map(|lane| sums[lane] * batch(number)[lane].pow(2 * system.sectors.loops as u64)));
            if let Some((numerator_terms, denominator)) = rational_function(&values) {
                return Ok(Self { poles: small_roots(denominator)?, batches: numerator_terms.div_ceil(LANES) });
            }
        }
        Err(Error::Check("the reduction is no rational function of ε of moderate degree".into()))
    }

    /// ε^(2 loops) times the coefficients of each target.
    pub fn series<const N: usize>(&self, system: &System, family: &Family) -> Result<Vec<Vec<Series<N>>>> {
        let empty = |target| vec![Series::default(); system.masters(target).len()];
        let mut rows: Vec<_> = (0..system.targets()).map(empty).collect();
        let (parameters, mut solution) = (system.parameters(family)?, Vec::new());
        for number in 0..self.batches {
            system.solve(batch(number).map(|epsilon| (&parameters, epsilon)), &mut solution)?;
            let weights = (0..LANES)
                .map(|lane| self.weight::<N>(number * LANES + lane, system.sectors.loops))
                .collect::<Result<Vec<_>>>()?;
            for (target, row) in rows.iter_mut().enumerate() {
                for (series, values) in row.iter_mut().zip(system.coefficients(target, &solution)) {
                    let term =
                        |order| Fp::dot(weights.iter().zip(values).map(|(weight, &value)| (weight.0[order], value)));
                    *series = *series + Series(from_fn(term));
                }
            }
        }
        Ok(rows)
    }

    /// What the value at one sample adds to the series: Lagrange's polynomial, over the denominator.
    fn weight<const N: usize>(&self, sample: usize, loops: usize) -> Result<Series<N>> {
        let here = epsilon(sample);
        let mut weight = Series::linear(here.pow(2 * loops as u64), Fp::ZERO);
        for other in (0..self.batches * LANES).filter(|&other| other != sample).map(epsilon) {
            weight = weight * Series::linear(-other, Fp::ONE) * (here - other).inverse()?;
        }
        for &(numerator, denominator) in &self.poles {
            let ratio = Fp::ratio(denominator, numerator);
            weight = weight * Series::geometric(ratio) * (Fp::ONE - ratio * here);
        }
        Ok(weight)
    }
}

/// The number of terms in the numerator, and the denominator's coefficients, if the values leave two to spare.
fn rational_function(values: &[Fp]) -> Option<(usize, Vec<Fp>)> {
    let terms = values.len() / 2 - 1;
    let row = |(sample, &value): (usize, &Fp)| {
        iproduct!([Fp::ONE, value], 0..terms as u64)
            .map(|(factor, power)| factor * epsilon(sample).pow(power))
            .collect()
    };
    let echelon: Echelon = values.iter().enumerate().map(row).collect();
    let column = (terms..2 * terms).find(|column| !echelon.pivots.contains(column))?;
    let relation: Vec<_> = echelon.rows[..column].iter().map(|row| row[column]).chain([-Fp::ONE]).collect();
    Some((relation[..terms].iter().rposition(|entry| !entry.is_zero())? + 1, relation[terms..].to_vec()))
}

/// The roots of a polynomial, which must all be small fractions other than zero.
fn small_roots(mut polynomial: Vec<Fp>) -> Result<Vec<(i64, i64)>> {
    let mut roots = Vec::new();
    for (denominator, numerator) in iproduct!(1..=6, -20..=20).filter(|&(_, numerator)| numerator != 0) {
        let root = Fp::ratio(numerator, denominator);
        loop {
            let mut divided = polynomial.clone();
            (1..divided.len()).rev().for_each(|power| divided[power - 1] = divided[power - 1] + root * divided[power]);
            if !divided.remove(0).is_zero() {
                break;
            }
            polynomial = divided;
            roots.push((numerator, denominator));
        }
    }
    check!(polynomial.len() == 1, "the reduction has a pole in ε that is too deep or depends on the kinematics");
    Ok(roots)
}
