//! The hard function and the colour-correlated Borns.

use crate::amplitudes::{channel, each_point};
use crate::arguments::{check_room, list, value};
use crate::filling::Records;
use crate::handle::exclusive;
use crate::invalid::is_possible;
use crate::momenta::extended;
use crate::{Amplitudes, Code, CorrelatedBorns, Failure, Hard, Message, guard};
use fiveparton::{AmplitudeWorker, Channel, Error, ExtendedMomenta, Momenta};

/// The scales that share one evaluation, for a process and for all classes. Their results wait on the stack.
const SCALES_AT_ONCE: usize = 32;
const CLASS_SCALES_AT_ONCE: usize = 16;

/// Writes the result of each of some channels in turn, at each scale. That of an impossible scale stays invalid.
///
/// `evaluate` does the same in `found`, for as many scales as that has room for.
fn in_groups(
    channels: usize,
    scales: &[f64],
    found: &mut [fiveparton::Hard],
    mut results: Records<Hard>,
    mut evaluate: impl FnMut(&[f64], &mut [fiveparton::Hard]) -> Result<(), Error>,
) -> Result<(), Failure> {
    let at_once = if scales.iter().copied().all(is_possible) { found.len() / channels } else { 1 };
    for (group, own) in scales.chunks(at_once).enumerate().filter(|(_, own)| is_possible(own[0])) {
        evaluate(own, found)?;
        for (channel, found) in found.chunks(own.len()).take(channels).enumerate() {
            results.starting_at(channel * scales.len() + group * at_once).fill(found.iter().copied());
        }
    }
    Ok(())
}

fn at_scales(
    worker: &mut AmplitudeWorker,
    channel: Channel,
    momenta: impl Into<ExtendedMomenta>,
    scales: &[f64],
    results: Records<Hard>,
) -> Result<(), Failure> {
    let (momenta, found) = (momenta.into(), &mut [fiveparton::Hard::default(); SCALES_AT_ONCE]);
    in_groups(1, scales, found, results, |scales, found| worker.hard_extended(channel, momenta, scales, found))
}

/// The process and the momenta of each point of a batch.
unsafe fn events<'a>(
    count: usize,
    processes: *const usize,
    momenta: *const f64,
) -> Result<impl ExactSizeIterator<Item = (&'a usize, &'a Momenta)> + Send, Failure> {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe { Ok(list("processes", processes, count)?.iter().zip(list("momenta", momenta.cast(), count)?)) }
}

/// The hard function of a process at one point, at the scale mu in the unit of the momenta.
///
/// `result_size` is sizeof(fiveparton_hard), and likewise below. A bad point or scale is no failure: it gets its status.
/// The point is invalid unless legs 1 and 2 are the incoming ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_hard(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    scale: f64,
    result: *mut Hard,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            let result = Records::new("result", result, 1, result_size)?;
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            let (channel, momenta) = (channel(processes, process)?, value::<Momenta>("momenta", momenta.cast())?);
            each_point(evaluator, std::iter::once(result), |worker, result| {
                at_scales(worker, channel, momenta, &[scale], result)
            })
        })
    }
}

/// The same for `count` points, each with its own process and `scales_per_point` scales.
///
/// Scale s of point p, and its result, are number p * scales_per_point + s. Several cost little more than one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_hard_batch(
    amplitudes: *mut Amplitudes,
    count: usize,
    processes: *const usize,
    momenta: *const f64,
    scales: *const f64,
    scales_per_point: usize,
    results: *mut Hard,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let events = events(count, processes, momenta)?;
            let scales = list("scales", scales, count.saturating_mul(scales_per_point))?;
            let results = Records::new("results", results, scales.len(), result_size)?;
            let Amplitudes { evaluator, processes: known, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            if scales_per_point == 0 {
                return Err(Failure::argument("`scales_per_point` must be at least 1".to_owned()));
            }
            let points = events.zip(scales.chunks(scales_per_point).zip(results.chunks(scales_per_point)));
            each_point(evaluator, points, |worker, ((&process, momenta), (scales, results))| {
                at_scales(worker, channel(known, process)?, momenta, scales, results)
            })
        })
    }
}

/// The hard function of a process at one point that may have trailing parts, with one result for each scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_hard_extended(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    trailing: *const f64,
    scales: *const f64,
    scale_count: usize,
    results: *mut Hard,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let results = Records::new("results", results, scale_count, result_size)?;
            let (momenta, scales) = (extended(momenta, trailing)?, list("scales", scales, scale_count)?);
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            let channel = channel(processes, process)?;
            each_point(evaluator, std::iter::once(results), |worker, results| {
                at_scales(worker, channel, momenta, scales, results)
            })
        })
    }
}

/// The hard functions of all FIVEPARTON_CLASSES classes at one point, which share most of their work.
///
/// Class c at scale s is result c * scale_count + s, and `results_length` counts structs. No process need be added.
/// The first call allocates, unless FIVEPARTON_PREPARE_CLASSES was prepared.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_hard_of_classes(
    amplitudes: *mut Amplitudes,
    momenta: *const f64,
    trailing: *const f64,
    scales: *const f64,
    scale_count: usize,
    results: *mut Hard,
    results_length: usize,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let needed = scale_count.saturating_mul(Channel::CLASSES);
            let results = Records::new("results", results, needed.min(results_length), result_size)?;
            check_room("results", results_length, needed)?;
            let (momenta, scales) = (extended(momenta, trailing)?, list("scales", scales, scale_count)?);
            let evaluator = &mut exclusive("amplitudes", amplitudes)?.evaluator;
            each_point(evaluator, std::iter::once(results), |worker, results| {
                let found = &mut [fiveparton::Hard::default(); Channel::CLASSES * CLASS_SCALES_AT_ONCE];
                in_groups(Channel::CLASSES, scales, found, results, |scales, found| {
                    worker.hard_of_classes(momenta, scales, found)
                })
            })
        })
    }
}

/// The colour-correlated Borns of a process at one point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_correlated_borns(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    result: *mut CorrelatedBorns,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; momenta are arrays of doubles.
    unsafe {
        guard(message, || {
            let mut result = Records::new("result", result, 1, result_size)?;
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            let (channel, momenta) = (channel(processes, process)?, value("momenta", momenta.cast())?);
            result.fill([evaluator.correlated_borns(channel, momenta)?]);
            Ok(())
        })
    }
}

/// The same for `count` points, each with its own process, into as many results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_correlated_borns_batch(
    amplitudes: *mut Amplitudes,
    count: usize,
    processes: *const usize,
    momenta: *const f64,
    results: *mut CorrelatedBorns,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let events = events(count, processes, momenta)?;
            let results = Records::new("results", results, count, result_size)?;
            let Amplitudes { evaluator, processes: known, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            each_point(evaluator, events.zip(results.chunks(1)), |worker, ((&process, momenta), mut result)| {
                result.fill([worker.correlated_borns(channel(known, process)?, momenta)?]);
                Ok(())
            })
        })
    }
}
