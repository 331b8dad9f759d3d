//! The finite remainders of helicity amplitudes, and of their partial amplitudes at full colour.

use crate::amplitudes::each_point;
use crate::arguments::{check_room, list};
use crate::filling::Records;
use crate::handle::exclusive;
use crate::invalid::is_possible;
use crate::momenta::extended;
use crate::{Amplitudes, Code, Message, PartialRemainders, Remainders, guard};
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

/// The remainders of the partial amplitudes that were added, in that order. Any two legs may be incoming.
///
/// `results_length` counts structs. They have both loops and every power of Nc, whatever the options say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_partial_remainders(
    amplitudes: *mut Amplitudes,
    momenta: *const f64,
    trailing: *const f64,
    scale: f64,
    results: *mut PartialRemainders,
    results_length: usize,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let amplitudes = exclusive("amplitudes", amplitudes);
            let needed = amplitudes.as_ref().map_or(results_length, |own| own.partials.len());
            let results = Records::new("results", results, needed.min(results_length), result_size)?;
            let (mut amplitudes, momenta) = (amplitudes?, extended(momenta, trailing)?);
            check_room("results", results_length, needed)?;
            let Amplitudes { evaluator, partials, .. } = &mut *amplitudes;
            if partials.is_empty() || !is_possible(scale) {
                return Ok(());
            }
            each_point(evaluator, std::iter::once(results), |worker, mut results| {
                results.fill(worker.partial_remainders(partials, momenta, scale)?.iter().copied());
                Ok(())
            })
        })
    }
}
