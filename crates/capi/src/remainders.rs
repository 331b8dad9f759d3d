//! The finite remainders of helicity amplitudes.

use crate::amplitudes::each_point;
use crate::arguments::{check_room, list};
use crate::handle::exclusive;
use crate::invalid::is_possible;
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
            let amplitudes = exclusive("amplitudes", amplitudes);
            // What lies beyond this batch may be the caller's results of another.
            let needed = amplitudes.as_ref().map_or(results_length, |own| count.saturating_mul(own.remainders.len()));
            let results = Records::new("results", results, needed.min(results_length), result_size)?;
            let Amplitudes { evaluator, remainders, .. } = &mut *amplitudes?;
            check_room("results", results_length, needed)?;
            let (points, scales) = (list("momenta", momenta.cast::<Momenta>(), count)?, list("scales", scales, count)?);
            let points = points.iter().zip(scales).zip(results.chunks(remainders.len()));
            each_point(evaluator, points, |worker, ((momenta, &scale), mut results)| {
                if is_possible(scale) {
                    results.fill(worker.remainders(remainders, momenta, scale)?.iter().copied());
                }
                Ok(())
            })
        })
    }
}
