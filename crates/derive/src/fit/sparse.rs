//! A basis of a space of vectors in which few entries, and cheap ones, are not zero.
//!
//! To find the best is NP-hard. We start from many random echelon forms, subtract rows from each other while that
//! helps, and keep the cheapest independent vectors seen.

use crate::exact::field::seeded;
use crate::exact::linear::{Echelon, subtract};
use crate::{Fp, Result};
use itertools::Itertools;
use rand::RngCore;
use std::cmp::Reverse;

type Vector = Vec<Fp>;

/// The price of an entry in each column.
pub(super) struct Costs(pub Vec<u64>);

impl Costs {
    const STARTS: u64 = 60;
    const MOST_BITS: u64 = 44;

    /// A cheap basis of the span of some vectors, the cheapest first. Each vector starts with a 1.
    pub fn cheap_basis(&self, vectors: &[Vector]) -> Result<Vec<Vector>> {
        let mut best = self.cheapest(vectors.to_vec())?;
        let columns =
            (0..self.0.len()).filter(|&column| best.iter().any(|vector| !vector[column].is_zero())).collect_vec();
        for start in 0..Self::STARTS {
            // An echelon form clears its first columns, so the dear ones should tend to come first.
            let mut random = seeded(start);
            let luck = |&column: &usize| Reverse(self.0[column] * (16 + random.next_u64() % (1 << (start % 10))));
            let order = columns.iter().copied().sorted_by_cached_key(luck).collect_vec();
            let echelon: Echelon =
                best.iter().map(|vector| order.iter().map(|&column| vector[column]).collect()).collect();
            let restored = |row: &Vector| {
                let mut vector = vec![Fp::ZERO; self.0.len()];
                order.iter().zip(row).for_each(|(&column, &entry)| vector[column] = entry);
                vector
            };
            let rivals = self.improved(echelon.rows.iter().map(restored).collect())?;
            best = self.cheapest([self.improved(best.clone())?, best, rivals].concat())?;
        }
        Ok(best)
    }

    /// The cheapest of some vectors that span all of them, each scaled to start with a 1.
    pub fn cheapest(&self, mut vectors: Vec<Vector>) -> Result<Vec<Vector>> {
        for vector in &mut vectors {
            let scale = vector.iter().find(|entry| !entry.is_zero()).unwrap_or(&Fp::ONE).inverse()?;
            vector.iter_mut().for_each(|entry| *entry *= scale);
        }
        vectors.sort_by_cached_key(|vector| {
            (self.of(vector), vector.iter().map(|entry| (entry.is_zero(), *entry)).collect_vec())
        });
        let mut span = Echelon::default();
        Ok(vectors.into_iter().dedup().filter(|vector| span.push(vector.clone())).collect())
    }

    /// Long fractions count too: they mean cancellations, and one prime cannot tell the longest.
    fn of(&self, vector: &[Fp]) -> u64 {
        const TOO_LONG: u64 = 1 << 20;
        let bits =
            |entry: &Fp| entry.to_rational().map_or(u64::MAX, |value| value.numer().bits() + value.denom().bits());
        let cost = |(entry, cost)| cost + Some(bits(entry)).filter(|&bits| bits <= Self::MOST_BITS).unwrap_or(TOO_LONG);
        vector.iter().zip(&self.0).filter(|(entry, _)| !entry.is_zero()).map(cost).sum()
    }

    /// Subtracts multiples of the vectors from each other until none gets cheaper.
    fn improved(&self, mut basis: Vec<Vector>) -> Result<Vec<Vector>> {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for tool in 0..basis.len() {
                let other = basis[tool].clone();
                let columns = other.iter().positions(|entry| !entry.is_zero()).collect_vec();
                let mut inverses = columns.iter().map(|&column| other[column]).collect_vec();
                Fp::invert_all(&mut inverses)?;
                for (_, vector) in basis.iter_mut().enumerate().filter(|(number, _)| *number != tool) {
                    let ratios = columns
                        .iter()
                        .zip(&inverses)
                        .map(|(&column, &inverse)| (vector[column] * inverse, self.0[column]));
                    let ratios = ratios
                        .sorted_unstable()
                        .coalesce(|a, b| if a.0 == b.0 { Ok((a.0, a.1 + b.1)) } else { Err((a, b)) });
                    // A subtraction clears the columns of one ratio, and fills those of ratio zero, which win a tie.
                    if let Some((ratio, _)) =
                        ratios.min_by_key(|&(_, cost)| Reverse(cost)).filter(|best| !best.0.is_zero())
                    {
                        subtract(vector, ratio, &other);
                        has_changed = true;
                    }
                }
            }
        }
        Ok(basis)
    }
}
