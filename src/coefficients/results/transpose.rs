//! From the lanes of a block to rows, one for each point.

use super::LaneSummary;
use crate::coefficients::workload::Workload;
use crate::number::LANES;
use num_complex::Complex64;
use std::ops::Range;

type Values = [[[f64; LANES]; 2]];

/// The values of each lane go to the start of its row; `rows` has one every `stride` entries, or ends before the lane.
#[inline]
pub fn transpose_values(values: &Values, rows: &mut [Complex64], stride: usize) {
    #[cfg(target_arch = "x86_64")]
    if rows.len() >= (LANES - 1) * stride + values.len() && is_x86_feature_detected!("avx2") {
        // SAFETY: both conditions have just been checked.
        return unsafe { transpose_all_lanes(values, rows, stride) };
    }
    for (row, lane) in rows.chunks_mut(stride).zip(0..LANES) {
        for (value, [re, im]) in row.iter_mut().zip(values) {
            *value = Complex64::new(re[lane], im[lane]);
        }
    }
}

/// Transposes two functions at a time as 4 × 4 matrices, which the compiler does not find. A stage has so few
/// functions that checking each of the rows would cost a tenth more.
///
/// # Safety
/// `rows` has room for the values of the last lane.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
unsafe fn transpose_all_lanes(values: &Values, rows: &mut [Complex64], stride: usize) {
    use std::arch::x86_64::*;

    // A store across two cache lines costs two.
    let first = values.len().min(rows.as_ptr().addr() / size_of::<Complex64>() % 2);
    let (rows, (pairs, last)) = (rows.as_mut_ptr(), values[first..].as_chunks::<2>());
    for (pair, index) in pairs.iter().zip((first..).step_by(2)) {
        let [re, im, next_re, next_im]: [[__m256d; 2]; 4] = bytemuck::cast(*pair);
        for half in 0..2 {
            let even = [_mm256_unpacklo_pd(re[half], im[half]), _mm256_unpacklo_pd(next_re[half], next_im[half])];
            let odd = [_mm256_unpackhi_pd(re[half], im[half]), _mm256_unpackhi_pd(next_re[half], next_im[half])];
            for (lane, [this, next]) in [(4 * half, even), (4 * half + 1, odd)] {
                // SAFETY: these are two of the values, in the rows of two of the lanes.
                unsafe {
                    let place = rows.add(lane * stride + index);
                    _mm256_storeu_pd(place.cast(), _mm256_permute2f128_pd::<0x20>(this, next));
                    _mm256_storeu_pd(place.add(2 * stride).cast(), _mm256_permute2f128_pd::<0x31>(this, next));
                }
            }
        }
    }
    for index in (0..first).chain(values.len() - last.len()..values.len()) {
        let [re, im] = &values[index];
        // SAFETY: this is one of the values, in the row of one of the lanes.
        (0..LANES).for_each(|lane| unsafe { *rows.add(lane * stride + index) = Complex64::new(re[lane], im[lane]) });
    }
}

/// Fills in the errors of these `outputs`, the first of which `stored` starts with.
#[multiversion::multiversion(targets("x86_64+avx2+fma"))]
pub fn transpose_errors(
    workload: &Workload,
    summary: &LaneSummary,
    outputs: Range<usize>,
    stored: &[[f64; LANES]],
    rows: &mut [f64],
) {
    let sums_before = |end: usize| workload.sums.partition_point(|&output| (output as usize) < end);
    let sums = &workload.sums[sums_before(outputs.start)..sums_before(outputs.end)];
    let roundings = &workload.roundings[outputs.clone()];
    for (row, lane) in rows.chunks_exact_mut(workload.len()).zip(0..LANES) {
        let errors = &mut row[outputs.clone()];
        if summary.has_all_errors {
            errors.iter_mut().zip(stored).for_each(|(error, stored)| *error = stored[lane]);
        } else {
            let epsilon = summary.epsilon[lane];
            errors.iter_mut().zip(roundings).for_each(|(error, &roundings)| *error = f64::from(roundings) * epsilon);
            for place in sums.iter().map(|&output| output as usize - outputs.start) {
                errors[place] = stored[place][lane];
            }
        }
    }
}
