//! The installed shared library, as a C++ program calls it.

use super::{Case, Release, open};
use fiveparton::{InstructionSet, Momenta, Set};
use std::{ffi::c_void, ptr::null_mut};

// Numbers from fiveparton.h.
pub const PRECISION: i32 = 1;
pub const THREADS: i32 = 3;
const INSTRUCTIONS: i32 = 5;
pub const LOOPS: i32 = 6;
pub const COLOUR: i32 = 12;
pub const PRECISION_DOUBLE: i32 = 1;
pub const COLOUR_FULL: i32 = 1;

pub type Handle = *mut c_void;
type New = unsafe extern "C" fn(*mut Handle, Handle) -> i32;

/// A function of fiveparton.h.
///
/// # Safety
/// `F` is its signature.
pub unsafe fn function<F: Copy>(release: &Release, name: &str) -> F {
    // SAFETY: the caller has promised it, and the library stays open.
    unsafe { *open(release.prefix.join("lib/libfiveparton.so")).get(format!("fiveparton_{name}").as_bytes()).unwrap() }
}

/// Options that are never freed, from pairs of an option and its value.
pub fn options(release: &Release, others: &[(i32, i32)]) -> Handle {
    let by_number = [InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512, InstructionSet::Neon];
    let instructions = by_number.iter().position(|&other| other == release.instructions).unwrap() as i32;
    let mut options = null_mut();
    // SAFETY: the signatures are those of fiveparton.h, and the handle is made before it is used.
    unsafe {
        assert_eq!(function::<New>(release, "options_new")(&mut options, null_mut()), 0);
        let set: unsafe extern "C" fn(Handle, i32, i32, Handle) -> i32 = function(release, "options_set");
        for &(option, value) in others.iter().chain(&[(INSTRUCTIONS, instructions)]) {
            assert_eq!(set(options, option, value, null_mut()), 0);
        }
    }
    options
}

/// An evaluator of the default sets that is never freed.
fn evaluator(release: &Release) -> Handle {
    let (mut sets, mut evaluator, mut size) = (null_mut(), null_mut(), 0);
    // SAFETY: the signatures are those of fiveparton.h, and each handle is made before it is used.
    unsafe {
        assert_eq!(function::<New>(release, "sets_new")(&mut sets, null_mut()), 0);
        let add: unsafe extern "C" fn(Handle, Handle) -> i32 = function(release, "sets_add_builtins");
        let build: unsafe extern "C" fn(Handle, Handle, *mut Handle, Handle) -> i32 =
            function(release, "evaluator_new");
        assert_eq!(add(sets, null_mut()), 0);
        assert_eq!(build(sets, options(release, &[]), &mut evaluator, null_mut()), 0);
        let count: unsafe extern "C" fn(Handle, *mut usize, Handle) -> i32 = function(release, "evaluator_size");
        assert_eq!((count(evaluator, &mut size, null_mut()), size), (0, functions()), "the default sets differ");
    }
    evaluator
}

fn functions() -> usize {
    Set::builtins().iter().map(Set::len).sum()
}

/// `fiveparton_evaluator_blocks`.
pub fn blocks(name: &str, release: &Release, points: Vec<Momenta>, batch: usize) -> Case {
    type Call = unsafe extern "C" fn(Handle, usize, *const Momenta, Handle, *mut i32, Handle) -> i32;
    let (evaluator, mut blocks, mut statuses) = (evaluator(release), null_mut(), vec![0; batch]);
    // SAFETY: the signatures are those of fiveparton.h.
    let call: Call = unsafe {
        assert_eq!(function::<New>(release, "blocks_new")(&mut blocks, null_mut()), 0);
        function(release, "evaluator_blocks")
    };
    Case::batches(name, points, batch, move |points| {
        // SAFETY: the handles are never freed, and there is a status for each point.
        let code = unsafe { call(evaluator, points.len(), points.as_ptr(), blocks, statuses.as_mut_ptr(), null_mut()) };
        assert_eq!(code, 0);
    })
}

/// `fiveparton_evaluator_batch`. Bounds are computed in any case, and `with_errors` they are all stored.
pub fn rows(name: &str, release: &Release, points: Vec<Momenta>, batch: usize, with_errors: bool) -> Case {
    type Call =
        unsafe extern "C" fn(Handle, usize, *const Momenta, *mut f64, usize, *mut f64, usize, *mut i32, Handle) -> i32;
    // SAFETY: the signature is that of fiveparton.h.
    let (evaluator, call) = (evaluator(release), unsafe { function::<Call>(release, "evaluator_batch") });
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
pub fn point(name: &str, release: &Release, points: Vec<Momenta>) -> Case {
    type Call = unsafe extern "C" fn(Handle, *const Momenta, *mut f64, usize, *mut f64, usize, *mut i32, Handle) -> i32;
    // SAFETY: the signature is that of fiveparton.h.
    let (evaluator, call) = (evaluator(release), unsafe { function::<Call>(release, "evaluator_point") });
    let size = functions();
    let (mut values, mut errors, mut status) = (vec![0.0; 2 * size], vec![0.0; size], 0);
    Case::batches(name, points, 1, move |point| {
        let (values, errors) = (values.as_mut_ptr(), errors.as_mut_ptr());
        // SAFETY: the evaluator is never freed, and the buffers have these lengths.
        assert_eq!(unsafe { call(evaluator, &point[0], values, size, errors, size, &mut status, null_mut()) }, 0);
    })
}
