//! Distributions in constant memory.

/// Bins a unit of the quantity, which is a decimal logarithm.
const BINS_PER_UNIT: f64 = 20.0;
/// The range that is resolved; all beyond it falls into the end bins.
const LOWEST: f64 = -2.0;
const HIGHEST: f64 = 18.0;
const BINS: usize = ((HIGHEST - LOWEST) * BINS_PER_UNIT) as usize + 1;

/// The distribution of digits, or of another decimal logarithm.
#[derive(Clone, Debug)]
pub struct Histogram {
    counts: Vec<u64>,
    least: f64,
}

impl Default for Histogram {
    fn default() -> Self {
        Self { counts: vec![0; BINS], least: HIGHEST }
    }
}

fn bin(value: f64) -> usize {
    ((value.clamp(LOWEST, HIGHEST) - LOWEST) * BINS_PER_UNIT) as usize
}

impl Histogram {
    pub(crate) fn add(&mut self, value: f64) {
        self.counts[bin(value)] += 1;
        self.least = self.least.min(value);
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        for (count, other) in self.counts.iter_mut().zip(&other.counts) {
            *count += other;
        }
        self.least = self.least.min(other.least);
    }

    /// How many values there are.
    pub fn total(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// How many values are below `limit`, which should be a multiple of the bins' width.
    pub fn below(&self, limit: f64) -> u64 {
        self.counts[..bin(limit + 0.5 / BINS_PER_UNIT)].iter().sum()
    }

    /// The smallest value, unless there is none.
    pub fn least(&self) -> Option<f64> {
        (self.total() > 0).then_some(self.least)
    }

    /// The middle of the bin in which the given fraction of the values is reached.
    pub fn quantile(&self, fraction: f64) -> Option<f64> {
        let wanted = (fraction * self.total() as f64).max(1.0);
        let mut reached = 0;
        let bin = self.counts.iter().position(|count| {
            reached += count;
            reached as f64 >= wanted
        })?;
        Some(LOWEST + (bin as f64 + 0.5) / BINS_PER_UNIT)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quantiles_and_counts_follow_the_values() {
        let (mut first, mut second) = (Histogram::default(), Histogram::default());
        assert_eq!((first.least(), first.quantile(0.5)), (None, None));
        [9.99, 10.01, 15.31].into_iter().for_each(|value| first.add(value));
        [3.25, f64::INFINITY].into_iter().for_each(|value| second.add(value));
        first.merge(&second);
        assert_eq!((first.total(), first.below(10.0)), (5, 2));
        assert_eq!(first.least(), Some(3.25));
        assert!((first.quantile(0.5).unwrap() - 10.025).abs() < 1e-9);
    }
}
