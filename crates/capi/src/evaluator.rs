//! Making evaluators, and asking about them.

use crate::arguments::give;
use crate::handle::{copy_or_default, free, give_handle, shared};
use crate::{Code, Failure, Message, Options, Sets, guard};
use fiveparton::Evaluator;

/// All points.
pub const FIVEPARTON_COUNTER_POINTS: i32 = 0;
/// Points with FIVEPARTON_STATUS_DOUBLE.
pub const FIVEPARTON_COUNTER_DOUBLE: i32 = 1;
/// Points with FIVEPARTON_STATUS_RESCUED.
pub const FIVEPARTON_COUNTER_RESCUED: i32 = 2;
/// Points with FIVEPARTON_STATUS_UNSTABLE.
pub const FIVEPARTON_COUNTER_UNSTABLE: i32 = 3;
/// Points with FIVEPARTON_STATUS_SINGULAR.
pub const FIVEPARTON_COUNTER_SINGULAR: i32 = 4;
/// Points with FIVEPARTON_STATUS_INVALID.
pub const FIVEPARTON_COUNTER_INVALID: i32 = 5;
/// Values evaluated in double-double precision.
pub const FIVEPARTON_COUNTER_DOUBLE_DOUBLE_VALUES: i32 = 6;
/// Values evaluated in quad precision.
pub const FIVEPARTON_COUNTER_QUAD_VALUES: i32 = 7;
/// Points whose results came from the GPU, with no help from the CPU.
pub const FIVEPARTON_COUNTER_GPU_POINTS: i32 = 8;

/// Evaluates some sets, with all the memory that takes.
pub struct Handle(pub(crate) Evaluator);

/// Makes an evaluator for a list of sets. `options` may be NULL, for the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_new(
    sets: *const Sets,
    options: *const Options,
    result: *mut *mut Handle,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        let make =
            || Ok(Handle(copy_or_default("options", options)?.for_sets().sets(shared("sets", sets)?.iter()).build()?));
        guard(message, || give_handle("result", result, make))
    }
}

/// Makes another evaluator with the same sets and options, for another thread. Its counters start at zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_clone(
    evaluator: *const Handle,
    result: *mut *mut Handle,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe {
        guard(message, || give_handle("result", result, || Ok(Handle(shared("evaluator", evaluator)?.0.try_clone()?))))
    }
}

/// Frees an evaluator; NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_free(evaluator: *mut Handle) {
    // SAFETY: by the crate's contract.
    unsafe { free(evaluator) }
}

/// The number of values at each point: those of all its sets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_size(
    evaluator: *const Handle,
    result: *mut usize,
    message: *mut Message,
) -> Code {
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, shared("evaluator", evaluator)?.0.len())) }
}

/// One of FIVEPARTON_COUNTER_*, over all points so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fiveparton_evaluator_counter(
    evaluator: *const Handle,
    counter: i32,
    result: *mut u64,
    message: *mut Message,
) -> Code {
    let pick = |counters: fiveparton::Counters| match counter {
        FIVEPARTON_COUNTER_POINTS => Ok(counters.points),
        FIVEPARTON_COUNTER_DOUBLE => Ok(counters.double),
        FIVEPARTON_COUNTER_RESCUED => Ok(counters.rescued),
        FIVEPARTON_COUNTER_UNSTABLE => Ok(counters.unstable),
        FIVEPARTON_COUNTER_SINGULAR => Ok(counters.singular),
        FIVEPARTON_COUNTER_INVALID => Ok(counters.invalid),
        FIVEPARTON_COUNTER_DOUBLE_DOUBLE_VALUES => Ok(counters.double_double_values),
        FIVEPARTON_COUNTER_QUAD_VALUES => Ok(counters.quad_values),
        FIVEPARTON_COUNTER_GPU_POINTS => Ok(counters.gpu_points),
        _ => Err(Failure::argument(format!("this release has no counter {counter}"))),
    };
    // SAFETY: by the crate's contract.
    unsafe { guard(message, || give("result", result, pick(shared("evaluator", evaluator)?.0.counters())?)) }
}
