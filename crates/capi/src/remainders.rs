//! The finite remainders of helicity amplitudes.

use crate::amplitudes::each_point;
use crate::arguments::{exclusive, list};
use crate::result_size::Records;
use crate::{Amplitudes, Code, Message, Remainders, guard};
use fiveparton::Momenta;

/// The remainders that were added, in that order, at one point and the scale mu. Any two legs may be incoming.
///
/// `results_length` counts structs. They have both loops, whatever FIVEPARTON_OPTION_LOOPS says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_remainders(
    amplitudes: *mut Amplitudes,
    momenta: *const f64,
    scale: f64,
    results: *mut Remainders,
    results_length: usize,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: the caller's promises are the same.
    unsafe {
        fiveparton_amplitudes_remainders_batch(
            amplitudes,
            1,
            momenta,
            &scale,
            results,
            results_length,
            result_size,
            message,
        )
    }
}

/// The same for `count` points, each with its own scale. With n remainders, number r at point p is result p * n + r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_remainders_batch(
    amplitudes: *mut Amplitudes,
    count: usize,
    momenta: *const f64,
    scales: *const f64,
    results: *mut Remainders,
    results_length: usize,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            let Amplitudes { pool, remainders, .. } = exclusive("amplitudes", amplitudes)?;
            let (points, scales) = (list("momenta", momenta.cast::<Momenta>(), count)?, list("scales", scales, count)?);
            let results = Records::new("results", results, results_length, result_size)?;
            let results = results.first_part("results", count.saturating_mul(remainders.len()))?;
            let points = points.iter().zip(scales).zip(results.chunks(remainders.len()));
            each_point(pool, points, |workspace, ((momenta, &scale), mut results)| {
                results.fill(workspace.remainders(remainders, momenta, scale)?.iter().copied());
                Ok(())
            })
        })
    }
}
