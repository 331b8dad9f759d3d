//! The calls for amplitudes of an installed shared library, as a C++ program makes them.

use super::through_c::{Handle, function, options};
use super::{Case, Release};
use fiveparton::{Channel, Momenta};
use std::ptr::{null, null_mut};

/// The struct of the first release, which all accept: a status, and seven values with their errors.
type Hard = [f64; 15];
/// Numbers from fiveparton.h.
const RESULT_CORRELATORS: i32 = 4;
const RESULT_POLYNOMIALS: i32 = 5;

/// An evaluator with some processes, whose numbers are their places.
pub struct Amplitudes {
    release: Release,
    handle: Handle,
    processes: usize,
}

/// The transverse momentum of the first jet. It is positive even for the invalid point that prepares a call.
fn scale(point: &Momenta) -> f64 {
    point[2][1].hypot(point[2][2]).max(f64::MIN_POSITIVE)
}

impl Amplitudes {
    pub fn new(release: &Release, other_options: &[(i32, i32)], channels: &[Channel]) -> Self {
        let mut handle = null_mut();
        // SAFETY: the signatures are those of fiveparton.h, and the handle is made before it is used.
        unsafe {
            let build: unsafe extern "C" fn(Handle, *mut Handle, Handle) -> i32 = function(release, "amplitudes_new");
            let add: unsafe extern "C" fn(Handle, *const i32, Handle, *mut usize, Handle) -> i32 =
                function(release, "amplitudes_add_process");
            assert_eq!(build(options(release, other_options), &mut handle, null_mut()), 0);
            for channel in channels {
                assert_eq!(add(handle, channel.pdg().as_ptr(), null_mut(), &mut 0, null_mut()), 0);
            }
        }
        Self { release: release.clone(), handle, processes: channels.len() }
    }

    /// Each call of `call` must succeed. An untimed one comes first, for what the library prepares only then.
    fn case(self, points: &[Momenta], mut call: impl FnMut(&Self, &Momenta) -> i32 + 'static) -> Case {
        assert_eq!(call(&self, &[[f64::NAN; 4]; 5]), 0);
        Case::batches("", points.to_vec(), 1, move |point| assert_eq!(call(&self, &point[0]), 0))
    }

    /// `fiveparton_amplitudes_hard` for each process in turn.
    pub fn hard(self, points: &[Momenta]) -> Case {
        type Call = unsafe extern "C" fn(Handle, usize, *const Momenta, f64, *mut Hard, usize, Handle) -> i32;
        // SAFETY: the signature is that of fiveparton.h.
        let (call, mut result) = (unsafe { function::<Call>(&self.release, "amplitudes_hard") }, Hard::default());
        self.case(points, move |own, point| {
            // SAFETY: the handle lives as long as `own`, and the result has that size.
            let of = |process| unsafe {
                call(own.handle, process, point, scale(point), &mut result, size_of::<Hard>(), null_mut())
            };
            (0..own.processes).map(of).sum()
        })
    }

    /// `fiveparton_amplitudes_hard_batch` for the first process, at the scale times each of the `factors`.
    pub fn hard_batch(self, points: &[Momenta], batch: usize, factors: &'static [f64]) -> Case {
        type Call = unsafe extern "C" fn(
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
        // SAFETY: the signature is that of fiveparton.h.
        let call = unsafe { function::<Call>(&self.release, "amplitudes_hard_batch") };
        let (processes, mut scales, mut results) =
            (vec![0; batch], Vec::new(), vec![Hard::default(); batch * factors.len()]);
        Case::batches("", points.to_vec(), batch, move |points| {
            scales.clear();
            scales.extend(points.iter().flat_map(|point| factors.iter().map(|factor| factor * scale(point))));
            // Naming all of `self` makes the closure own it, and so keeps the handle alive.
            let (own, count, results, size) = (&self, points.len(), results.as_mut_ptr(), size_of::<Hard>());
            let (processes, points, scales) = (processes.as_ptr(), points.as_ptr(), scales.as_ptr());
            // SAFETY: there is a process for each point, and a result for each scale.
            let code =
                unsafe { call(own.handle, count, processes, points, scales, factors.len(), results, size, null_mut()) };
            assert_eq!(code, 0);
        })
    }

    /// `fiveparton_amplitudes_hard_of_classes`.
    pub fn hard_of_classes(self, points: &[Momenta]) -> Case {
        type Call = unsafe extern "C" fn(
            Handle,
            *const Momenta,
            *const Momenta,
            *const f64,
            usize,
            *mut Hard,
            usize,
            usize,
            Handle,
        ) -> i32;
        // SAFETY: the signature is that of fiveparton.h.
        let call = unsafe { function::<Call>(&self.release, "amplitudes_hard_of_classes") };
        let mut results = [Hard::default(); Channel::CLASSES];
        self.case(points, move |own, point| {
            let (scale, results) = (scale(point), results.as_mut_ptr());
            // SAFETY: the handle lives as long as `own`, and there is a result for each class.
            unsafe {
                call(own.handle, point, null(), &scale, 1, results, Channel::CLASSES, size_of::<Hard>(), null_mut())
            }
        })
    }

    /// Room for a whole struct of the library.
    fn result(&self, kind: i32) -> Vec<f64> {
        type Call = unsafe extern "C" fn(i32, *mut usize, Handle) -> i32;
        let mut bytes = 0;
        // SAFETY: the signature is that of fiveparton.h.
        assert_eq!(unsafe { function::<Call>(&self.release, "result_size")(kind, &mut bytes, null_mut()) }, 0);
        vec![0.0; bytes / size_of::<f64>()]
    }

    /// `fiveparton_amplitudes_correlators` for the first process.
    pub fn correlators(self, points: &[Momenta]) -> Case {
        type Call =
            unsafe extern "C" fn(Handle, usize, *const Momenta, *const Momenta, f64, *mut f64, usize, Handle) -> i32;
        // SAFETY: the signature is that of fiveparton.h.
        let call = unsafe { function::<Call>(&self.release, "amplitudes_correlators") };
        let mut result = self.result(RESULT_CORRELATORS);
        self.case(points, move |own, point| {
            let (scale, size) = (scale(point), size_of_val(&result[..]));
            // SAFETY: the handle lives as long as `own`, and the result has that size.
            unsafe { call(own.handle, 0, point, null(), scale, result.as_mut_ptr(), size, null_mut()) }
        })
    }

    /// `fiveparton_amplitudes_polynomials` for the first process.
    pub fn polynomials(self, points: &[Momenta]) -> Case {
        type Call = unsafe extern "C" fn(Handle, usize, *const Momenta, *const Momenta, *mut f64, usize, Handle) -> i32;
        // SAFETY: the signature is that of fiveparton.h.
        let call = unsafe { function::<Call>(&self.release, "amplitudes_polynomials") };
        let mut result = self.result(RESULT_POLYNOMIALS);
        self.case(points, move |own, point| {
            // SAFETY: the handle lives as long as `own`, and the result has that size.
            unsafe { call(own.handle, 0, point, null(), result.as_mut_ptr(), size_of_val(&result[..]), null_mut()) }
        })
    }
}

impl Drop for Amplitudes {
    fn drop(&mut self) {
        // SAFETY: the signature is that of fiveparton.h, and the handle is not used again.
        unsafe { function::<unsafe extern "C" fn(Handle)>(&self.release, "amplitudes_free")(self.handle) }
    }
}
