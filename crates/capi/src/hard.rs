//! The hard function and the colour-correlated Borns.

use crate::arguments::{exclusive, list, shared};
use crate::records::{fill, records};
use crate::{Amplitudes, Code, CorrelatedBorns, Failure, Hard, Message, guard};
use fiveparton::{Channel, Momenta};

/// The processes and the momenta of a batch.
struct Batch<'a> {
    processes: &'a [usize],
    points: &'a [Momenta],
}

impl Batch<'_> {
    unsafe fn new(count: usize, processes: *const usize, momenta: *const f64) -> Result<Self, Failure> {
        // SAFETY: by the crate's contract; momenta are arrays of doubles.
        unsafe {
            Ok(Self {
                processes: list("processes", processes, count)?,
                points: list("momenta", momenta.cast(), count)?,
            })
        }
    }

    fn event(&self, amplitudes: &Amplitudes, point: usize) -> Result<(Channel, Momenta), Failure> {
        Ok((amplitudes.channel(self.processes[point]).map_err(Failure::at_point(point))?, self.points[point]))
    }

    fn events(&self, amplitudes: &Amplitudes) -> Result<Vec<(Channel, Momenta)>, Failure> {
        (0..self.points.len()).map(|point| self.event(amplitudes, point)).collect()
    }
}

/// The hard function of a process at one point, at the scale mu in the unit of the momenta.
///
/// `result_size` is sizeof(fiveparton_hard), and likewise below. A bad point is no failure: it gets its status.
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
            let (amplitudes, result) =
                (exclusive("amplitudes", amplitudes)?, records("result", result, 1, result_size)?);
            let (channel, momenta) = (amplitudes.channel(process)?, shared("momenta", momenta.cast())?);
            result[0] = amplitudes.evaluator.hard(channel, momenta, scale)?.into();
            Ok(())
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
            let (amplitudes, batch) = (exclusive("amplitudes", amplitudes)?, Batch::new(count, processes, momenta)?);
            let scales = list("scales", scales, count.saturating_mul(scales_per_point))?;
            let results = records("results", results, scales.len(), result_size)?;
            match scales_per_point {
                0 => Err(Failure::argument("`scales_per_point` must be at least 1".to_owned())),
                1 if !amplitudes.has_threads() => hard_in_turn(amplitudes, &batch, scales, results),
                _ => hard_at_once(amplitudes, &batch, scales, scales_per_point, results),
            }
        })
    }
}

fn hard_in_turn(
    amplitudes: &mut Amplitudes,
    batch: &Batch,
    scales: &[f64],
    results: &mut [Hard],
) -> Result<(), Failure> {
    for (point, (result, &scale)) in results.iter_mut().zip(scales).enumerate() {
        let (channel, momenta) = batch.event(amplitudes, point)?;
        *result = amplitudes.evaluator.hard(channel, &momenta, scale).map_err(Failure::at_point(point))?.into();
    }
    Ok(())
}

fn hard_at_once(
    amplitudes: &mut Amplitudes,
    batch: &Batch,
    scales: &[f64],
    scales_per_point: usize,
    results: &mut [Hard],
) -> Result<(), Failure> {
    let events = batch.events(amplitudes)?.into_iter().zip(scales.chunks(scales_per_point));
    let events = Vec::from_iter(events.map(|((channel, momenta), scales)| (channel, momenta, scales)));
    fill(results, amplitudes.evaluator.hard_batch(&events))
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
            let (amplitudes, result) =
                (exclusive("amplitudes", amplitudes)?, records("result", result, 1, result_size)?);
            let (channel, momenta) = (amplitudes.channel(process)?, shared("momenta", momenta.cast())?);
            result[0] = amplitudes.evaluator.correlated_borns(channel, momenta)?.into();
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
            let (amplitudes, batch) = (exclusive("amplitudes", amplitudes)?, Batch::new(count, processes, momenta)?);
            let results = records("results", results, count, result_size)?;
            if amplitudes.has_threads() {
                let found = amplitudes.evaluator.correlated_borns_batch(&batch.events(amplitudes)?);
                return fill(results, found.into_iter().map(|borns| borns.map(std::iter::once)));
            }
            results.iter_mut().enumerate().try_for_each(|(point, result)| {
                let (channel, momenta) = batch.event(amplitudes, point)?;
                *result = amplitudes.evaluator.correlated_borns(channel, &momenta)?.into();
                Ok(())
            })
        })
    }
}
