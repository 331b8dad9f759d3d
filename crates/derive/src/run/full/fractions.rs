//! From a matrix of residues to one of fractions, and to the exact relations among its rows.

use crate::exact::field::Residues;
use crate::exact::linear::Echelon;
use crate::{Error, Fp, Prime, Result};
use fiveparton_algebra::Rational;
use fiveparton_algebra::combination::Combination;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashMap;

/// A fraction counts if it leaves this many bits of the modulus unused, as about one random residue in 10⁵ does.
const SPARE_BITS: u64 = 22;

fn if_short(fraction: Option<Rational>, primes: usize) -> Option<Rational> {
    fraction.filter(|own| own.numer().bits() + own.denom().bits() + SPARE_BITS <= 63 * primes as u64)
}

/// The fractions of residues. The same few come up again and again.
#[derive(Default)]
pub(super) struct Fractions(FxHashMap<Fp, Option<Rational>>);

impl Fractions {
    fn short(&mut self, residue: Fp) -> Option<Rational> {
        self.0.entry(residue).or_insert_with(|| if_short(residue.to_rational(), 1)).clone()
    }

    /// The entries of a row. A long one is short once the common denominator of the short ones is taken out.
    pub fn of(&mut self, row: &[(usize, Fp)]) -> Result<Combination> {
        let short = row.iter().map(|entry| self.short(entry.1)).collect_vec();
        let denominators = short.iter().flatten().map(Rational::denom).unique();
        let common = Rational::from(denominators.fold(BigInt::one(), |common, own| common.lcm(own)));
        let scale = Fp::rational(&common)?;
        let entry = |(&(column, residue), short): (&(usize, Fp), Option<Rational>)| {
            let fraction = short.or_else(|| Some(self.short(residue * scale)? / &common));
            let too_long = || Error::Check(format!("a fraction in monomial {column} is too long for one prime"));
            Ok((column, fraction.ok_or_else(too_long)?))
        };
        row.iter().zip(short).map(entry).collect()
    }
}

/// The first rows that are independent, each with its factor in every row.
pub(super) fn relations(rows: &[Combination]) -> Result<Vec<(usize, Vec<Rational>)>> {
    const MOST_PRIMES: usize = 8;
    let mut joined = Vec::new();
    for (count, prime) in (1..=MOST_PRIMES).zip(Prime::all()) {
        let span = prime.enter(|| columns(rows).map(Echelon::from_iter))?;
        joined.resize(span.rows.len() * rows.len(), Residues::default());
        let residues = span.rows.iter().flatten();
        joined = prime.enter(|| joined.into_iter().zip(residues).map(|(sum, &residue)| sum.with(residue)).collect());
        if let Some(factors) =
            joined.iter().map(|residues| if_short(residues.to_rational(), count)).collect::<Option<Vec<_>>>()
        {
            return Ok(span.pivots.into_iter().zip(factors.chunks(rows.len().max(1)).map(<[_]>::to_vec)).collect());
        }
    }
    Err(Error::Check("the relations among the coefficients have too long fractions".into()))
}

/// The columns that are not zero, modulo the thread's prime.
fn columns(rows: &[Combination]) -> Result<Vec<Vec<Fp>>> {
    let (mut columns, mut known) = (FxHashMap::default(), std::collections::BTreeMap::new());
    for (row, terms) in rows.iter().enumerate() {
        for (column, value) in terms {
            let key = (value.numer(), value.denom());
            let residue = known.get(&key).copied().map_or_else(|| Fp::rational(value), Ok)?;
            known.insert(key, residue);
            columns.entry(*column).or_insert_with(|| vec![Fp::ZERO; rows.len()])[row] = residue;
        }
    }
    Ok(columns.into_values().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_fractions_are_found_or_refused() {
        let fraction = |numerator: i64, denominator: i64| Rational::new(numerator.into(), denominator.into());
        let residues = |row: &Combination| row.iter().map(|(k, own)| (*k, Fp::rational(own).unwrap())).collect_vec();
        let row = vec![(0, fraction(1, 1 << 15)), (3, fraction(5, 19_683)), (4, fraction(1_000_000_007, 19_683 << 15))];
        assert_eq!(Fractions::default().of(&residues(&row)).unwrap(), row);
        assert!(Fractions::default().of(&residues(&row)[1..]).is_err());

        let long = fraction(1_234_567_891, 7).pow(5);
        let multiple = row.iter().map(|(column, own)| (*column, own * &long)).collect();
        assert_eq!(relations(&[row, multiple]).unwrap(), [(0, vec![Rational::one(), long])]);
    }
}
