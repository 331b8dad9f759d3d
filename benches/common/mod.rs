//! The cases that the benchmarks time. Each goes from momenta to the caller's buffer, with bounds and rescue.

#![allow(dead_code, reason = "each benchmark uses its own part")]

#[path = "../../tests/common/mod.rs"]
pub mod samples;

use fiveparton::{Blocks, Builder, Evaluator, Momenta, Set};
use samples::Results;
use std::ffi::c_void;
use std::{env, path::PathBuf, time::Instant};

/// Something to time, which gets through `points` points in each run.
pub struct Case {
    pub name: String,
    pub points: usize,
    pub run: Box<dyn FnMut()>,
}

impl Case {
    pub fn new(name: &str, points: usize, run: impl FnMut() + 'static) -> Self {
        Self { name: name.to_owned(), points, run: Box::new(run) }
    }

    pub fn blocks(name: &str, builder: Builder, points: Vec<Momenta>, batch: usize) -> Self {
        let (mut evaluator, mut blocks) = (builder.build().unwrap(), Blocks::new());
        Self::new(name, points.len(), move || {
            points.chunks(batch).for_each(|batch| evaluator.evaluate_blocks(batch, &mut blocks).unwrap())
        })
    }

    pub fn rows(name: &str, builder: Builder, points: Vec<Momenta>, batch: usize) -> Self {
        let mut evaluator = builder.build().unwrap();
        let Results { mut values, mut errors, mut statuses } = Results::room(&evaluator, batch);
        Self::new(name, points.len(), move || {
            points.chunks(batch).for_each(|batch| {
                evaluator.evaluate_batch(batch, &mut values, Some(&mut errors), &mut statuses).unwrap()
            });
        })
    }

    /// The published formulas as scalar C++, which `benches/baseline.py` writes.
    pub fn baseline() -> Self {
        // SAFETY: the library is the baseline, and this is its function.
        let baseline =
            unsafe { *open(given_path("FIVEPARTON_BASELINE")).get::<extern "C" fn(i32)>(b"baseline").unwrap() };
        Self::new("baseline: scalar C++", 1000, move || baseline(1000))
    }

    /// One call for each point into the installed shared library, with all built-in sets.
    pub fn through_c(name: &str, points: Vec<Momenta>) -> Self {
        type Handle = *mut c_void;
        type Point =
            unsafe extern "C" fn(Handle, *const Momenta, *mut f64, usize, *mut f64, usize, *mut i32, Handle) -> i32;
        let (library, null) = (open(installed("lib/libfiveparton.so")), std::ptr::null_mut());
        let (mut sets, mut options, mut evaluator) = (null, null, null);
        // SAFETY: the signatures are those of fiveparton.h.
        let point = unsafe {
            let new = |name: &[u8]| library.get::<unsafe extern "C" fn(*mut Handle, Handle) -> i32>(name).unwrap();
            let add =
                library.get::<unsafe extern "C" fn(Handle, Handle) -> i32>(b"fiveparton_sets_add_builtins").unwrap();
            let build = library
                .get::<unsafe extern "C" fn(Handle, Handle, *mut Handle, Handle) -> i32>(b"fiveparton_evaluator_new")
                .unwrap();
            assert_eq!(
                [new(b"fiveparton_sets_new")(&mut sets, null), new(b"fiveparton_options_new")(&mut options, null)],
                [0; 2]
            );
            assert_eq!([add(sets, null), build(sets, options, &mut evaluator, null)], [0; 2]);
            *library.get::<Point>(b"fiveparton_evaluator_point").unwrap()
        };
        let size = Set::builtins().iter().map(Set::len).sum();
        let (mut values, mut errors, mut status) = (vec![0.0; 2 * size], vec![0.0; size], 0);
        Self::new(name, points.len(), move || {
            for momenta in &points {
                // SAFETY: the evaluator is never freed, and the buffers have these lengths.
                let code = unsafe {
                    point(evaluator, momenta, values.as_mut_ptr(), size, errors.as_mut_ptr(), size, &mut status, null)
                };
                assert_eq!(code, 0);
            }
        })
    }
}

fn given_path(variable: &str) -> PathBuf {
    env::var_os(variable)
        .unwrap_or_else(|| panic!("{variable} is not set: run this through `cargo xtask bench`"))
        .into()
}

pub fn installed(file: &str) -> PathBuf {
    given_path("FIVEPARTON_PREFIX").join(file)
}

fn open(path: PathBuf) -> &'static libloading::Library {
    // SAFETY: both libraries are our own, and neither has an initialiser that could do harm.
    Box::leak(Box::new(unsafe { libloading::Library::new(path) }.unwrap()))
}

pub fn all_sets() -> Builder {
    Evaluator::builder()
}

/// The median time of each case in µs a point, over rounds in which the cases take turns.
pub fn alternate(cases: &mut [Case], rounds: usize) -> Vec<f64> {
    turns(cases, rounds).map(|times| times[rounds / 2]).collect()
}

/// The same with the shortest time of each.
pub fn best_of_turns(cases: &mut [Case], rounds: usize) -> Vec<f64> {
    turns(cases, rounds).map(|times| times[0]).collect()
}

fn turns(cases: &mut [Case], rounds: usize) -> impl Iterator<Item = Vec<f64>> + use<> {
    let mut times = vec![Vec::new(); cases.len()];
    for _ in 0..rounds {
        for (case, times) in cases.iter_mut().zip(&mut times) {
            let start = Instant::now();
            (case.run)();
            times.push(start.elapsed().as_secs_f64() * 1e6 / case.points as f64);
        }
    }
    times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
    times.into_iter()
}

/// A line of Linux's `/proc/self/status`, such as `VmHWM`, in MB.
pub fn memory(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().nth(1)?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024e-6
}
