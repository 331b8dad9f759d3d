//! A process's amplitudes as vectors in colour space, and the basis of that space.

use crate::amplitudes::channel;
use crate::arguments::{Checked, buffer, check_index, check_room, give, optional_buffer};
use crate::colour_space::{Basis, ColourSpace};
use crate::filling::Records;
use crate::handle::exclusive;
use crate::invalid::is_possible;
use crate::momenta::{NOWHERE, extended};
use crate::{Amplitudes, Code, FIVEPARTON_STATUS_INVALID, Message, guard};
use fiveparton::Complex64;
use std::collections::hash_map::Entry;
use std::ffi::c_char;

impl Amplitudes {
    fn basis(&mut self, process: usize) -> Checked<&Basis> {
        let channel = channel(&self.processes, process)?;
        Ok(match self.bases.entry(process) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Basis::new(&mut self.evaluator, channel)?),
        })
    }
}

/// Copies all items to the start of a buffer, if it has room.
fn copy<'a, T: Copy + 'a>(name: &str, buffer: &mut [T], items: impl Iterator<Item = &'a T> + Clone) -> Checked<()> {
    check_room(name, buffer.len(), items.clone().count())?;
    buffer.iter_mut().zip(items).for_each(|(place, &item)| *place = item);
    Ok(())
}

/// The sizes of the buffers that the four calls below fill for a process. All five may allocate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_colour_space(
    amplitudes: *mut Amplitudes,
    process: usize,
    result: *mut ColourSpace,
    result_size: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut result = Records::new("result", result, 1, result_size)?;
            result.fill([exclusive("amplitudes", amplitudes)?.basis(process)?.space]);
            Ok(())
        })
    }
}

/// The name of one colour structure, such as "q341_tr25". The text lasts as long as the handle.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_colour_structure(
    amplitudes: *mut Amplitudes,
    process: usize,
    index: usize,
    result: *mut *const c_char,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut amplitudes = exclusive("amplitudes", amplitudes)?;
            let names = &amplitudes.basis(process)?.names;
            check_index("index", index, names.len())?;
            give("result", result, names[index].as_ptr())
        })
    }
}

/// The metric of the n structures, n * n doubles, and the matrices of Ti.Tj, 25 * n * n doubles.
///
/// The product of two vectors is the sum of `conj(a[m]) metric[m * n + k] b[k]`. For legs i and j counted from 0,
/// component m of Ti.Tj b is the sum of `charges[((5 * i + j) * n + m) * n + k] b[k]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_colour_matrices(
    amplitudes: *mut Amplitudes,
    process: usize,
    metric: *mut f64,
    metric_length: usize,
    charges: *mut f64,
    charges_length: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || {
            let mut amplitudes = exclusive("amplitudes", amplitudes)?;
            let own = &amplitudes.basis(process)?.matrices;
            copy("metric", buffer("metric", metric, metric_length)?, own.metric.iter())?;
            copy("charges", buffer("charges", charges, charges_length)?, own.charges.iter().flatten().flatten())
        })
    }
}

/// The five physical helicities of each configuration. `configurations_length` counts configurations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_colour_helicities(
    amplitudes: *mut Amplitudes,
    process: usize,
    configurations: *mut i32,
    configurations_length: usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; a configuration is five integers.
    unsafe {
        guard(message, || {
            let room = buffer("configurations", configurations.cast(), configurations_length)?;
            copy("configurations", room, exclusive("amplitudes", amplitudes)?.basis(process)?.configurations.iter())
        })
    }
}

/// The finite remainder R0 + x R1 + x^2 R2 of each configuration at full colour, with g = 1 and x = alpha_s(mu) / 2 pi.
///
/// Component m of order l of configuration h is the complex value (h * orders + l) * structures + m. `errors` gets
/// the absolute error of each, or is NULL with a length of 0. This call allocates at every point.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_amplitudes_colour_vectors(
    amplitudes: *mut Amplitudes,
    process: usize,
    momenta: *const f64,
    trailing: *const f64,
    scale: f64,
    values: *mut f64,
    values_length: usize,
    errors: *mut f64,
    errors_length: usize,
    status: *mut i32,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract; `Complex64` is two doubles.
    unsafe {
        guard(message, || {
            give("status", status, FIVEPARTON_STATUS_INVALID)?;
            let Amplitudes { evaluator, processes, .. } = &mut *exclusive("amplitudes", amplitudes)?;
            let (channel, momenta) = (channel(processes, process)?, extended(momenta, trailing)?);
            let (momenta, scale) = if is_possible(scale) { (momenta, scale) } else { ((&NOWHERE).into(), 1.0) };
            let values = buffer("values", values.cast::<Complex64>(), values_length)?;
            let errors = optional_buffer("errors", errors, errors_length)?;
            let found = evaluator.colour_vectors(channel, momenta, scale)?;
            copy("values", values, found.helicities.iter().flat_map(|own| &own.vectors).flatten())?;
            if let Some(errors) = errors {
                copy("errors", errors, found.helicities.iter().flat_map(|own| &own.errors).flatten())?;
            }
            give("status", status, found.status as i32)
        })
    }
}
