//! The cases that the benchmarks time. Each goes from momenta to the caller's buffer, with bounds and rescue.

#![allow(dead_code, reason = "each benchmark uses its own part")]

pub mod amplitudes;
pub mod baseline;
pub mod process;
#[path = "../../tests/common/mod.rs"]
pub mod samples;
pub mod through_c;

use baseline::{Baseline, Width};
use fiveparton::{Blocks, Builder, Evaluator, InstructionSet, Momenta};
use samples::Results;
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

    /// Takes the points in calls of `batch`.
    fn batches(name: &str, points: Vec<Momenta>, batch: usize, mut call: impl FnMut(&[Momenta]) + 'static) -> Self {
        Self::new(name, points.len(), move || points.chunks(batch).for_each(&mut call))
    }

    pub fn blocks(name: &str, builder: Builder, points: Vec<Momenta>, batch: usize) -> Self {
        let (mut evaluator, mut blocks) = (builder.build().unwrap(), Blocks::new());
        Self::batches(name, points, batch, move |points| evaluator.evaluate_blocks(points, &mut blocks).unwrap())
    }

    pub fn rows(name: &str, builder: Builder, points: Vec<Momenta>, batch: usize) -> Self {
        let mut evaluator = builder.build().unwrap();
        let Results { mut values, mut errors, mut statuses } = Results::room(&evaluator, batch);
        Self::batches(name, points, batch, move |points| {
            evaluator.evaluate_batch(points, &mut values, Some(&mut errors), &mut statuses).unwrap()
        })
    }

    /// The scalar baseline, compiled for the CPU's fastest instructions.
    pub fn baseline() -> Self {
        Baseline::new(Width::Scalar, instruction_sets()[0]).case()
    }
}

/// The CPU's vector instructions, the fastest first; without any, the portable ones.
pub fn instruction_sets() -> Vec<InstructionSet> {
    let mut sets = Vec::from_iter(InstructionSet::available());
    sets.truncate(1.max(sets.len() - 1));
    sets
}

fn given_path(variable: &str) -> PathBuf {
    env::var_os(variable)
        .unwrap_or_else(|| panic!("{variable} is not set: run this through `cargo xtask bench`"))
        .into()
}

/// An installed release, and the instructions that it is to use.
#[derive(Clone)]
pub struct Release {
    prefix: PathBuf,
    instructions: InstructionSet,
}

impl Release {
    /// That of this checkout.
    pub fn ours(instructions: InstructionSet) -> Self {
        Self { prefix: given_path("FIVEPARTON_PREFIX"), instructions }
    }

    /// That of `cargo xtask bench --against PREFIX`.
    pub fn other(instructions: InstructionSet) -> Option<Self> {
        env::var_os("FIVEPARTON_AGAINST").map(|prefix| Self { prefix: prefix.into(), instructions })
    }
}

fn open(path: PathBuf) -> &'static libloading::Library {
    // SAFETY: the libraries are our own, and none has an initialiser that could do harm.
    Box::leak(Box::new(unsafe { libloading::Library::new(path) }.unwrap()))
}

pub fn all_sets() -> Builder {
    Evaluator::builder()
}

/// The shortest time of each case in µs a point, over rounds in which the cases take turns.
pub fn best_of_turns(cases: &mut [Case], rounds: usize) -> Vec<f64> {
    let mut times = vec![f64::INFINITY; cases.len()];
    for _ in 0..rounds {
        for (case, time) in cases.iter_mut().zip(&mut times) {
            let start = Instant::now();
            (case.run)();
            *time = time.min(start.elapsed().as_secs_f64() * 1e6 / case.points as f64);
        }
    }
    times
}

/// A line of Linux's `/proc/self/status`, such as `VmHWM`, in MB.
pub fn memory(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().nth(1)?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024e-6
}
