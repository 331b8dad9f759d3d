//! The caller's buffers, which hold point after point, and the transposition of a block into them.

use super::blocks::Block;
use crate::number::LANES;
use crate::workload::Workload;
use crate::{Error, Status};
use num_complex::Complex64;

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
    pub fn window(&mut self, points: std::ops::Range<usize>, outputs: usize) -> OutputBuffers<'_> {
        let entries = points.start * outputs..points.end * outputs;
        OutputBuffers {
            values: &mut self.values[entries.clone()],
            errors: self.errors.as_deref_mut().map(|errors| &mut errors[entries]),
            statuses: &mut self.statuses[points],
        }
    }

    pub fn fill_from(self, block: &Block, workload: &Workload) {
        self.statuses.copy_from_slice(&block.summary.statuses[..self.statuses.len()]);
        if workload.len() > 0 {
            transpose_values(block.values(), self.values);
            self.errors.into_iter().for_each(|errors| transpose_errors(block, workload, errors));
        }
    }
}

/// Functions in one tile: with all their lanes they fit the first-level cache.
const VALUE_TILE: usize = 64;
const ERROR_TILE: usize = 4 * VALUE_TILE;

type Values = [[[f64; LANES]; 2]];

fn transpose_values(block: &Values, rows: &mut [Complex64]) {
    #[cfg(target_arch = "x86_64")]
    let done = pulp::x86::V3::try_new().and_then(|simd| transpose_pairs(simd, block, rows)).unwrap_or(0);
    #[cfg(not(target_arch = "x86_64"))]
    let done = 0;
    for (start, functions) in (done..).step_by(VALUE_TILE).zip(block[done..].chunks(VALUE_TILE)) {
        for (row, lane) in rows.chunks_exact_mut(block.len()).zip(0..LANES) {
            for (value, [re, im]) in row[start..].iter_mut().zip(functions) {
                *value = Complex64::new(re[lane], im[lane]);
            }
        }
    }
}

/// Transposes two functions at a time as 4 × 4 matrices, which the compiler does not find. Returns how
/// many functions that covers, or nothing unless there is a row for every lane.
#[cfg(target_arch = "x86_64")]
fn transpose_pairs(simd: pulp::x86::V3, block: &Values, rows: &mut [Complex64]) -> Option<usize> {
    use std::arch::x86_64::__m256d;

    let (pairs, avx) = (block.as_chunks::<2>().0, simd.avx);
    let ranges: [_; LANES] = std::array::from_fn(|lane| lane * block.len()..lane * block.len() + 2 * pairs.len());
    let rows = rows.get_disjoint_mut(ranges).ok()?;
    simd.vectorize(
        #[inline(always)]
        || {
            let mut rows = rows.map(|row| &mut row.as_chunks_mut::<2>().0[..pairs.len()]);
            for (index, pair) in pairs.iter().enumerate() {
                let [re, im, next_re, next_im]: [[__m256d; 2]; 4] = bytemuck::cast(*pair);
                for (half, rows) in rows.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                    let (even, next_even) = (
                        avx._mm256_unpacklo_pd(re[half], im[half]),
                        avx._mm256_unpacklo_pd(next_re[half], next_im[half]),
                    );
                    let (odd, next_odd) = (
                        avx._mm256_unpackhi_pd(re[half], im[half]),
                        avx._mm256_unpackhi_pd(next_re[half], next_im[half]),
                    );
                    rows[0][index] = bytemuck::cast(avx._mm256_permute2f128_pd::<0x20>(even, next_even));
                    rows[1][index] = bytemuck::cast(avx._mm256_permute2f128_pd::<0x20>(odd, next_odd));
                    rows[2][index] = bytemuck::cast(avx._mm256_permute2f128_pd::<0x31>(even, next_even));
                    rows[3][index] = bytemuck::cast(avx._mm256_permute2f128_pd::<0x31>(odd, next_odd));
                }
            }
        },
    );
    Some(2 * pairs.len())
}

#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
fn transpose_errors(block: &Block, workload: &Workload, rows: &mut [f64]) {
    let (stored, summary) = (block.errors(), &block.summary);
    let mut sums = &workload.sums[..];
    for start in (0..stored.len()).step_by(ERROR_TILE) {
        let tile = start..stored.len().min(start + ERROR_TILE);
        let tile_sums =
            sums.split_off(..sums.partition_point(|&output| (output as usize) < tile.end)).unwrap_or_default();
        for (row, lane) in rows.chunks_exact_mut(stored.len()).zip(0..LANES) {
            let errors = row[tile.clone()].iter_mut();
            if summary.has_all_errors {
                errors.zip(&stored[tile.clone()]).for_each(|(error, stored)| *error = stored[lane]);
            } else {
                let epsilon = summary.epsilon[lane];
                errors
                    .zip(&workload.roundings[tile.clone()])
                    .for_each(|(error, roundings)| *error = roundings * epsilon);
                tile_sums.iter().for_each(|&output| row[output as usize] = stored[output as usize][lane]);
            }
        }
    }
}
