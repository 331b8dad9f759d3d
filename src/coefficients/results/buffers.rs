//! The caller's buffers, which hold point after point.

use super::transpose::{transpose_errors, transpose_values};
use super::{Block, LaneSummary};
use crate::coefficients::workload::Workload;
use crate::number::LANES;
use crate::{Error, Status};
use num_complex::Complex64;
use std::ops::Range;

/// So many outputs of a block fit the first-level cache.
const TILE: usize = 64;

/// Buffers of exactly the right lengths for `statuses.len()` points.
pub struct OutputBuffers<'a> {
    pub values: &'a mut [Complex64],
    pub errors: Option<&'a mut [f64]>,
    pub statuses: &'a mut [Status],
}

impl OutputBuffers<'_> {
    /// Checks the lengths, and drops any excess.
    pub fn fit(self, points: usize, outputs: usize) -> Result<Self, Error> {
        let needed = points.saturating_mul(outputs);
        Ok(Self {
            values: Error::fit("values", self.values, needed)?,
            errors: self.errors.map(|errors| Error::fit("errors", errors, needed)).transpose()?,
            statuses: Error::fit("statuses", self.statuses, points)?,
        })
    }

    /// The buffers of the first `points`, and those of the rest.
    pub fn split(self, points: usize, outputs: usize) -> (Self, Self) {
        let (values, statuses) = (self.values.split_at_mut(points * outputs), self.statuses.split_at_mut(points));
        let errors = self.errors.map(|errors| errors.split_at_mut(points * outputs)).unzip();
        (
            Self { values: values.0, errors: errors.0, statuses: statuses.0 },
            Self { values: values.1, errors: errors.1, statuses: statuses.1 },
        )
    }

    /// The buffers of some of the points.
    pub fn window(&mut self, points: Range<usize>, outputs: usize) -> OutputBuffers<'_> {
        let entries = points.start * outputs..points.end * outputs;
        OutputBuffers {
            values: &mut self.values[entries.clone()],
            errors: self.errors.as_deref_mut().map(|errors| &mut errors[entries]),
            statuses: &mut self.statuses[points],
        }
    }

    pub fn fill_from(mut self, block: &Block, workload: &Workload) {
        self.statuses.copy_from_slice(&block.summary.statuses[..self.statuses.len()]);
        let tiles = block.values().chunks(TILE).zip(block.errors().chunks(TILE));
        for (first, (values, errors)) in (0..).step_by(TILE).zip(tiles) {
            self.fill(workload, &block.summary, first..first + values.len(), values, errors);
        }
    }

    /// Takes some outputs of a block, of which the `summary` says what errors are stored.
    pub fn fill(
        &mut self,
        workload: &Workload,
        summary: &LaneSummary,
        outputs: Range<usize>,
        values: &[[[f64; LANES]; 2]],
        errors: &[[f64; LANES]],
    ) {
        if outputs.is_empty() {
            return;
        }
        transpose_values(values, &mut self.values[outputs.start..], workload.len());
        if let Some(rows) = &mut self.errors {
            transpose_errors(workload, summary, outputs, errors, rows);
        }
    }
}
