//! The installed shared library, as a C++ program calls it.

use super::{Case, installed, open, samples::events};
use fiveparton::{Channel, InstructionSet, Momenta, Set};
use std::{ffi::c_void, ptr::null_mut};

// Numbers from fiveparton.h.
pub const PRECISION: i32 = 1;
pub const THREADS: i32 = 3;
const INSTRUCTIONS: i32 = 5;
pub const LOOPS: i32 = 6;
pub const PRECISION_DOUBLE: i32 = 1;

type Handle = *mut c_void;
type New = unsafe extern "C" fn(*mut Handle, Handle) -> i32;

/// A function of fiveparton.h.
///
/// # Safety
/// `F` is its signature.
unsafe fn function<F: Copy>(name: &str) -> F {
    // SAFETY: the caller has promised it, and the library stays open.
    unsafe { *open(installed("lib/libfiveparton.so")).get(format!("fiveparton_{name}").as_bytes()).unwrap() }
}

/// Options that are never freed, from pairs of an option and its value.
fn options(instructions: InstructionSet, others: &[(i32, i32)]) -> Handle {
    let by_number = [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512, InstructionSet::Neon];
    let instructions = by_number.iter().position(|&other| other == instructions).unwrap() as i32;
    let mut options = null_mut();
    // SAFETY: the signatures are those of fiveparton.h, and the handle is made before it is used.
    unsafe {
        assert_eq!(function::<New>("options_new")(&mut options, null_mut()), 0);
        let set: unsafe extern "C" fn(Handle, i32, i32, Handle) -> i32 = function("options_set");
        for &(option, value) in others.iter().chain(&[(INSTRUCTIONS, instructions)]) {
            assert_eq!(set(options, option, value, null_mut()), 0);
        }
    }
    options
}

/// An evaluator of the default sets that is never freed.
fn evaluator(instructions: InstructionSet) -> Handle {
    let (mut sets, mut evaluator) = (null_mut(), null_mut());
    // SAFETY: the signatures are those of fiveparton.h, and each handle is made before it is used.
    unsafe {
        assert_eq!(function::<New>("sets_new")(&mut sets, null_mut()), 0);
        let add: unsafe extern "C" fn(Handle, Handle) -> i32 = function("sets_add_builtins");
        let build: unsafe extern "C" fn(Handle, Handle, *mut Handle, Handle) -> i32 = function("evaluator_new");
        assert_eq!(add(sets, null_mut()), 0);
        assert_eq!(build(sets, options(instructions, &[]), &mut evaluator, null_mut()), 0);
    }
    evaluator
}

fn functions() -> usize {
    Set::builtins().iter().map(Set::len).sum()
}

/// `fiveparton_evaluator_blocks`.
pub fn blocks(name: &str, instructions: InstructionSet, points: Vec<Momenta>, batch: usize) -> Case {
    type Call = unsafe extern "C" fn(Handle, usize, *const Momenta, Handle, *mut i32, Handle) -> i32;
    let (evaluator, mut blocks, mut statuses) = (evaluator(instructions), null_mut(), vec![0; batch]);
    // SAFETY: the signatures are those of fiveparton.h.
    let call: Call = unsafe {
        assert_eq!(function::<New>("blocks_new")(&mut blocks, null_mut()), 0);
        function("evaluator_blocks")
    };
    Case::batches(name, points, batch, move |points| {
        // SAFETY: the handles are never freed, and there is a status for each point.
        let code = unsafe { call(evaluator, points.len(), points.as_ptr(), blocks, statuses.as_mut_ptr(), null_mut()) };
        assert_eq!(code, 0);
    })
}

/// `fiveparton_evaluator_batch`. Bounds are computed in any case, and `with_errors` they are all stored.
pub fn rows(name: &str, instructions: InstructionSet, points: Vec<Momenta>, batch: usize, with_errors: bool) -> Case {
    type Call =
        unsafe extern "C" fn(Handle, usize, *const Momenta, *mut f64, usize, *mut f64, usize, *mut i32, Handle) -> i32;
    // SAFETY: the signature is that of fiveparton.h.
    let (evaluator, call) = (evaluator(instructions), unsafe { function::<Call>("evaluator_batch") });
    let size = batch * functions();
    let (mut values, mut errors, mut statuses) = (vec![0.0; 2 * size], vec![0.0; size], vec![0; batch]);
    Case::batches(name, points, batch, move |points| {
        let (values, statuses) = (values.as_mut_ptr(), statuses.as_mut_ptr());
        let (errors, room) = if with_errors { (errors.as_mut_ptr(), size) } else { (null_mut(), 0) };
        // SAFETY: the evaluator is never freed, and the buffers have these lengths.
        let code =
            unsafe { call(evaluator, points.len(), points.as_ptr(), values, size, errors, room, statuses, null_mut()) };
        assert_eq!(code, 0);
    })
}

/// `fiveparton_evaluator_point`, with all bounds.
pub fn point(name: &str, instructions: InstructionSet, points: Vec<Momenta>) -> Case {
    type Call = unsafe extern "C" fn(Handle, *const Momenta, *mut f64, usize, *mut f64, usize, *mut i32, Handle) -> i32;
    // SAFETY: the signature is that of fiveparton.h.
    let (evaluator, call) = (evaluator(instructions), unsafe { function::<Call>("evaluator_point") });
    let size = functions();
    let (mut values, mut errors, mut status) = (vec![0.0; 2 * size], vec![0.0; size], 0);
    Case::batches(name, points, 1, move |point| {
        let (values, errors) = (values.as_mut_ptr(), errors.as_mut_ptr());
        // SAFETY: the evaluator is never freed, and the buffers have these lengths.
        assert_eq!(unsafe { call(evaluator, &point[0], values, size, errors, size, &mut status, null_mut()) }, 0);
    })
}

/// The hard function of the sample events' momenta, at the first jet's transverse momentum times each of the `factors`.
pub fn hard(
    name: &str,
    instructions: InstructionSet,
    other_options: &[(i32, i32)],
    channel: &str,
    batch: usize,
    factors: &'static [f64],
) -> Case {
    /// A status, and seven values with their errors.
    type Hard = [f64; 15];
    type Point = unsafe extern "C" fn(Handle, usize, *const Momenta, f64, *mut Hard, usize, Handle) -> i32;
    type Batch = unsafe extern "C" fn(
        Handle,
        usize,
        *const usize,
        *const Momenta,
        *const f64,
        usize,
        *mut Hard,
        usize,
        Handle,
    ) -> i32;
    let (partons, mut amplitudes, mut process) = (channel.parse::<Channel>().unwrap().pdg(), null_mut(), 0);
    // SAFETY: the signatures are those of fiveparton.h, and the handle is made before it is used.
    let (one_point, many): (Point, Batch) = unsafe {
        let build: unsafe extern "C" fn(Handle, *mut Handle, Handle) -> i32 = function("amplitudes_new");
        let add: unsafe extern "C" fn(Handle, *const i32, Handle, *mut usize, Handle) -> i32 =
            function("amplitudes_add_process");
        assert_eq!(build(options(instructions, other_options), &mut amplitudes, null_mut()), 0);
        assert_eq!(add(amplitudes, partons.as_ptr(), null_mut(), &mut process, null_mut()), 0);
        (function("amplitudes_hard"), function("amplitudes_hard_batch"))
    };
    let (processes, mut scales, mut results) =
        (vec![process; batch], Vec::new(), vec![[0.0; 15]; batch * factors.len()]);
    Case::batches(name, events(), batch, move |points| {
        scales.clear();
        scales.extend(
            points.iter().flat_map(|point| factors.iter().map(|factor| factor * point[2][1].hypot(point[2][2]))),
        );
        let (count, momenta, results, size) = (points.len(), points.as_ptr(), results.as_mut_ptr(), size_of::<Hard>());
        // SAFETY: the handle is never freed, and there is a process for each point and a result for each scale.
        let code = unsafe {
            match scales[..] {
                [scale] => one_point(amplitudes, process, momenta, scale, results, size, null_mut()),
                _ => many(
                    amplitudes,
                    count,
                    processes.as_ptr(),
                    momenta,
                    scales.as_ptr(),
                    factors.len(),
                    results,
                    size,
                    null_mut(),
                ),
            }
        };
        assert_eq!(code, 0);
    })
}
