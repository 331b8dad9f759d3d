//! The coefficients of functions in an ansatz, from their values at many points.

use crate::error::check;
use crate::exact::batch::{BATCH, Collector, Sparse, Values};
use crate::exact::linear::{Echelon, inverse};
use crate::{Fp, Result};
use itertools::Itertools;

/// A sparse row: some columns in rising order, each with its entry.
pub(crate) type Row = Vec<(usize, Fp)>;

/// An ansatz at points that fix its coefficients, and at further points that check them.
pub(crate) struct Interpolation {
    fixing: Vec<usize>,
    inverse: Vec<Vec<Fp>>,
    spare: Vec<usize>,
    at_spare: Vec<Vec<Fp>>,
}

impl Interpolation {
    /// From the values of the ansatz's functions at each point, unless these leave a coefficient free.
    pub fn new(values: &[Vec<Fp>]) -> Result<Option<Self>> {
        let (size, mut span) = (values.first().map_or(0, Vec::len), Echelon::default());
        let (fixing, spare): (Vec<_>, Vec<_>) =
            (0..values.len()).partition(|&point| span.rows.len() < size && span.push(values[point].clone()));
        if fixing.len() < size {
            return Ok(None);
        }
        let at = |points: &[usize]| points.iter().map(|&point| values[point].clone()).collect();
        Ok(Some(Self { inverse: inverse(at(&fixing))?, at_spare: at(&spare), fixing, spare }))
    }

    pub fn spare_points(&self) -> usize {
        self.spare.len()
    }

    /// From a row of values for each point, a row of coefficients for each function of the ansatz.
    pub fn solve(&self, samples: &[&[(usize, Fp)]]) -> Result<Vec<Row>> {
        let solution = product(&self.inverse, &self.fixing.iter().map(|&point| samples[point]).collect_vec());
        let predicted = product(&self.at_spare, &solution.iter().map(Vec::as_slice).collect_vec());
        let holds = self.spare.iter().zip(predicted).all(|(&point, row)| row == samples[point]);
        check!(holds, "a coefficient lies outside the ansatz");
        Ok(solution)
    }
}

/// A dense matrix times a sparse one, in strips of columns that stay in the processor's cache.
fn product(left: &[Vec<Fp>], right: &[&[(usize, Fp)]]) -> Vec<Row> {
    const STRIP: u32 = 24;
    let columns = right.iter().flat_map(|row| row.iter().map(|entry| entry.0)).unique().sorted().collect_vec();
    let (counting, mut collector) = ((0..STRIP).collect_vec(), Collector::default());
    collector.grow_to(counting.len());
    let mut rows = vec![Row::new(); left.len()];
    for strip in columns.chunks(counting.len() * BATCH) {
        let packed = |row: &&[(usize, Fp)]| {
            let mut entries = row[row.partition_point(|entry| entry.0 < strip[0])..].iter().peekable();
            let dense = strip
                .iter()
                .map(|&column| entries.next_if(|entry| entry.0 == column).map_or(Fp::ZERO, |entry| entry.1));
            let dense = dense.collect_vec();
            let values = dense.chunks(BATCH).map(|chunk| Values::new(|k| chunk.get(k).copied().unwrap_or_default()));
            (0..).zip(values).filter(|(_, values)| !values.is_zero()).unzip()
        };
        let packed: Vec<(Vec<u32>, Vec<Values>)> = right.iter().map(packed).collect();
        for (factors, row) in left.iter().zip(&mut rows) {
            for (&factor, (places, values)) in factors.iter().zip(&packed).filter(|(_, own)| !own.0.is_empty()) {
                collector.add(&Values::all(factor), &counting, places, values);
            }
            let mut sum = Sparse::default();
            collector.empty_into(&mut sum);
            for (&place, values) in sum.places.iter().zip(&sum.values).sorted_by_key(|(place, _)| **place) {
                let entries =
                    strip[place as usize * BATCH..].iter().zip(0..BATCH).map(|(&column, k)| (column, values.at(k)));
                row.extend(entries.filter(|entry| !entry.1.is_zero()));
            }
        }
    }
    rows
}
