//! The reduction of a family in a batch of orders, and its use on integrands.

use super::conversion::Integrand;
use crate::diagram::Placement;
use crate::exact::batch::{BATCH, Factor, Sums, Values};
use crate::exact::polynomial::Powers;
use crate::exact::series::{ORDERS, Series};
use crate::reduction::{Reduction, System, Table};
use crate::{Family, Fp, Prime, Result};
use itertools::iproduct;
use std::array::from_fn;

/// The pure integrals in a diagram, each with ε^(2 loops) times its coefficient in each order of a batch. A tree has
/// the one integral 1.
pub(crate) type Reduced = Vec<(usize, [Series; BATCH])>;

type Row = Vec<[Values; ORDERS]>;

/// The tables of a batch. The default serves trees.
#[derive(Default)]
pub(crate) struct Tables<'a> {
    system: Option<&'a System>,
    rows: Vec<Row>,
}

impl<'a> Tables<'a> {
    /// The families repeat if there are fewer than [`BATCH`].
    pub fn new(reduction: &'a Reduction, families: impl Iterator<Item = Result<Family>>) -> Result<Self> {
        let (system, tables) =
            (&reduction.system, families.map(|family| reduction.at(&family?)).collect::<Result<Vec<Table>>>()?);
        let entry = |target, k: usize| {
            from_fn(|order| Values::new(|point| tables[point % tables.len()].row(target)[k].0[order]))
        };
        let row = |target| (0..system.masters(target).len()).map(|k| entry(target, k)).collect();
        Ok(Self { system: Some(system), rows: (0..system.targets()).map(row).collect() })
    }

    pub(super) fn reducer(&self, placement: &Placement) -> Reducer<'_> {
        let propagators = placement.propagators.iter().flatten().map(|&variable| Powers::of(variable, -1)).product();
        Reducer { tables: self, propagators, targets: Vec::new() }
    }
}

/// Reduces the integrands of one graph.
pub(super) struct Reducer<'a> {
    tables: &'a Tables<'a>,
    propagators: Powers,
    /// For each monomial that has been met, the number of its integral unless that vanishes.
    targets: Vec<Option<Option<usize>>>,
}

impl Reducer<'_> {
    pub fn reduce(&mut self, integrand: &Integrand) -> Result<Reduced> {
        let Some(system) = self.tables.system else {
            let constant = |values: &Values| (0, from_fn(|point| Series::linear(values.at(point), Fp::ZERO)));
            return Ok(integrand.orders.iter().flatten().map(constant).collect());
        };
        self.targets.resize(integrand.monomials.len(), None);
        let mut terms = Vec::new();
        for (place, (shift, values)) in iproduct!(0..self.targets.len(), integrand.orders.iter().enumerate()) {
            if !values[place].is_zero() {
                let target = match self.targets[place] {
                    Some(known) => known,
                    None => *self.targets[place].insert(system.target(integrand.monomials[place] * self.propagators)?),
                };
                terms.extend(
                    target.map(|target| (&values[place], shift, system.masters(target), &self.tables.rows[target])),
                );
            }
        }
        let sums = sum_of_rows(&terms, system.basis.len()).into_iter().enumerate();
        let unzipped = |sums: [Values; ORDERS]| from_fn(|point| Series(sums.map(|values| values.at(point))));
        Ok(sums
            .filter(|(_, sums)| !sums.iter().all(Values::is_zero))
            .map(|(master, sums)| (master, unzipped(sums)))
            .collect())
    }
}

/// Σ factor × ε^shift × row, where each row comes with its pure integrals.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
fn sum_of_rows(terms: &[(&Values, usize, &[u32], &Row)], masters: usize) -> Vec<[Values; ORDERS]> {
    let (prime, mut sums) = (Prime::current(), vec![[Sums::default(); ORDERS]; masters]);
    for (number, chunk) in terms.chunks(Sums::CAPACITY).enumerate() {
        for sum in sums.as_flattened_mut().iter_mut().filter(|_| number > 0) {
            *sum = sum.folded(prime);
        }
        for &(&factor, shift, masters, row) in chunk {
            let factor = Factor::new(factor, prime);
            for (&master, series) in masters.iter().zip(row) {
                for (sum, term) in sums[master as usize][shift..].iter_mut().zip(series) {
                    sum.add(&factor, *term);
                }
            }
        }
    }
    let mut values = vec![[Values::default(); ORDERS]; masters];
    for (values, sum) in values.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
        *values = sum.values(prime);
    }
    values
}
