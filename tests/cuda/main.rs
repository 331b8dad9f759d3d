//! The GPU path, as far as it can be tested without a GPU: real NVRTC and ptxas, and a stand-in driver.
//!
//! Most need NVIDIA's tools, which `cargo xtask test` installs.

#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
mod stand_in;

use common::{Results, events, exact_points};
use fiveparton::internal::EVALUATE;
use fiveparton::{Blocks, Builder, Complex64, CudaError, Device, Error, Evaluator, Matrix, Momenta, Set};
use std::{fs, path::Path, process::Command};

fn with_stand_in(settings: &[(&str, &str)], test: impl FnOnce()) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    stand_in::in_child(|child| _ = stand_in::use_stand_in(child, root, &[]).envs(settings.iter().copied()), test);
}

#[derive(Clone, Copy)]
enum Count {
    Launches,
    OverlappingLaunches,
    DownloadedBytes,
    MostBlocks,
}

/// A function of the stand-in driver, which the library has loaded. `F` must be its type.
unsafe fn in_stand_in<F: Copy>(name: &str) -> F {
    // SAFETY: by the caller's promise, and the library never unloads the driver.
    unsafe { *libloading::Library::new("libcuda.so.1").unwrap().get(name).unwrap() }
}

fn count(which: Count) -> u64 {
    // SAFETY: this is the stand-in's signature.
    unsafe { in_stand_in::<extern "C" fn(i32) -> u64>("stand_in_count")(which as i32) }
}

fn cpu_and_gpu(builder: Builder) -> [Evaluator; 2] {
    [Device::Cpu, Device::Cuda].map(|device| builder.clone().device(device).build().unwrap())
}

fn failure<T>(result: Result<T, Error>) -> CudaError {
    match result.err() {
        Some(Error::Cuda(error)) => error,
        other => panic!("expected an error of CUDA, found {other:?}"),
    }
}

fn try_batch(gpu: &mut Evaluator, points: &[Momenta]) -> Result<Results, Error> {
    let mut results = Results::room(gpu, points.len());
    gpu.evaluate_batch(points, &mut results.values, Some(&mut results.errors), &mut results.statuses).map(|()| results)
}

fn hard_points() -> Vec<Momenta> {
    [&events()[..42], &exact_points(), &[[[f64::NAN; 4]; 5]], &events()[42..60]].concat()
}

#[test]
#[ignore = "needs NVRTC and ptxas"]
fn every_kernel_compiles_without_spills() {
    let folder = tempfile::tempdir().unwrap();
    for kernels in [EVALUATE, fiveparton_cuda::ROW_REDUCTION] {
        for architecture in [70, 80, 90] {
            let start = std::time::Instant::now();
            let ptx = kernels.ptx(architecture).unwrap();
            // A driver that compiles this may fuse only the operations that name no rounding.
            assert!(ptx.contains("mul.rn.f64") && !ptx.contains("mul.f64"));
            fs::write(folder.path().join("k.ptx"), &ptx).unwrap();
            let arguments = [&format!("-arch=sm_{architecture}"), "--fmad=false", "-v", "k.ptx"];
            let output = Command::new("ptxas").args(arguments).current_dir(folder.path()).output().unwrap();
            let report = String::from_utf8(output.stderr).unwrap();
            assert!(output.status.success(), "{report}");
            let spills: Vec<_> = report.lines().filter(|line| line.contains("spill")).collect();
            assert!(
                !spills.is_empty()
                    && spills
                        .iter()
                        .all(|line| line.trim() == "0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads"),
                "{report}"
            );
            let after = |start, end| report.split(start).skip(1).filter_map(move |rest| rest.split(end).next());
            let registers = Vec::from_iter(after("entry function '", '\'').zip(after("Used ", ' ')));
            println!(
                "{:?} for sm_{architecture}: registers {registers:?}, {:.1?}",
                kernels.source.name,
                start.elapsed()
            );
        }
    }
}

#[test]
#[ignore = "needs NVRTC"]
fn the_kernel_gives_the_cpus_bits_on_the_events() {
    with_stand_in(&[], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder());
        assert!(Results::of(&mut gpu, &events()).bits() == Results::of(&mut cpu, &events()).bits());
        assert!(gpu.counters().rescued == cpu.counters().rescued && count(Count::Launches) > 0);
        assert!(gpu.counters().gpu_points >= 1000 - 8 * cpu.counters().rescued);
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn values_come_from_the_device_and_can_stay_there() {
    with_stand_in(&[("STAND_IN_MEMORY", "8000000")], || {
        let points = hard_points();
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder().sets([Set::builtin("ggggg/mhv").unwrap()]));
        let (expected, length) = (Results::of(&mut cpu, &points), cpu.len());
        let mut found = Results::room(&gpu, points.len());
        let resident = gpu.evaluate_on_device(&points, &[], &mut found.statuses).unwrap();
        // SAFETY: the stand-in's device memory is host memory, and the indices are the documented ones.
        let read = |address: u64, index: usize| unsafe { *(address as *const f64).add(index) };
        for (point, function) in (0..points.len()).flat_map(|point| (0..length).map(move |function| (point, function)))
        {
            let (row, lane) = (point / 8 * length + function, point % 8);
            found.values[point * length + function] =
                Complex64::new(read(resident.values(), 16 * row + lane), read(resident.values(), 16 * row + 8 + lane));
            found.errors[point * length + function] = read(resident.errors(), 8 * row + lane);
        }
        assert!(found.bits() == expected.bits());
        assert!(count(Count::DownloadedBytes) < 30 * points.len() as u64);
        assert!(gpu.counters().gpu_points >= 40);
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn a_small_device_takes_ragged_chunks_that_overlap() {
    with_stand_in(&[("STAND_IN_MEMORY", "9000000")], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder());
        let (points, mut blocks) = (hard_points(), Blocks::new());
        for size in [0, 1, 7, 24, 25, points.len()] {
            let expected = Results::of(&mut cpu, &points[..size]);
            assert!(Results::of(&mut gpu, &points[..size]).bits() == expected.bits(), "{size} points");
            gpu.evaluate_blocks(&points[..size], &mut blocks).unwrap();
            assert!(Results::from_blocks(&gpu, &blocks).bits() == expected.bits(), "{size} points as blocks");
        }
        assert!(count(Count::OverlappingLaunches) >= 8);
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn loaded_sets_matrices_and_remainders_run_on_the_device() {
    with_stand_in(&[], || {
        let matrix: String = (0..437).map(|row| format!("{row} {} {}/7\n", row % 5, row - 200)).collect();
        let columns = Set::builtin("ggggg/mhv").unwrap().with_matrix(&Matrix::parse("m", &matrix).unwrap()).unwrap();
        let loaded = Set::parse("loaded", "{I tr5/(s12 + 2 s34)^3 + 1/s15, 0, ⟨1|2+3|1]/⟨24⟩}").unwrap();
        let relabelled = Set::builtin("uubddbg/mhv").unwrap().permuted([4, 1, 5, 3, 2]).unwrap().conjugated();
        let sets = [columns.remainder().unwrap(), loaded.remainder().unwrap(), columns, loaded, relabelled];
        let points = &events()[..150];
        let monomials: Vec<_> = (0..8 * 150).map(|index| Complex64::from_polar(1.0, f64::from(index))).collect();

        let [cpu, gpu] = cpu_and_gpu(Evaluator::builder().sets(sets).digits(4)).map(|mut evaluator| {
            let mut results = Results::room(&evaluator, points.len());
            evaluator
                .evaluate_remainders(
                    points,
                    &monomials,
                    &mut results.values,
                    Some(&mut results.errors),
                    &mut results.statuses,
                )
                .unwrap();
            assert_eq!(evaluator.counters().gpu_points, if evaluator.device() == Device::Cuda { 150 } else { 0 });
            results
        });
        assert!(cpu.bits() == gpu.bits());
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn running_out_of_memory_is_an_error_that_smaller_batches_survive() {
    with_stand_in(&[("STAND_IN_MEMORY", "9000000")], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder());
        let mut statuses = Results::room(&gpu, 1000).statuses;
        assert!(matches!(
            failure(gpu.evaluate_on_device(&events(), &[], &mut statuses)),
            CudaError::OutOfMemory { .. }
        ));
        assert!(Results::of(&mut gpu, &events()[..9]).bits() == Results::of(&mut cpu, &events()[..9]).bits());
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn failed_launches_are_errors() {
    with_stand_in(&[("STAND_IN_MEMORY", "9000000"), ("STAND_IN_REFUSE", "2"), ("STAND_IN_FAULT", "5")], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder());
        let points = &events()[..60];
        assert_eq!(
            failure(try_batch(&mut gpu, points)).to_string(),
            "the CUDA call cuLaunchKernel failed with error 701, CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES"
        );
        assert!(Results::of(&mut gpu, &points[..9]).bits() == Results::of(&mut cpu, &points[..9]).bits());
        for _ in 0..2 {
            assert!(failure(try_batch(&mut gpu, points)).to_string().ends_with("CUDA_ERROR_ILLEGAL_ADDRESS"));
        }
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn the_cache_survives_jobs_that_start_together_and_damage() {
    let folder = tempfile::tempdir().unwrap();
    with_stand_in(&[("FIVEPARTON_CACHE", folder.path().to_str().unwrap())], || {
        let start = || drop(Evaluator::builder().sets([]).device(Device::Cuda).build().unwrap());
        std::thread::scope(|scope| (0..3).for_each(|_| _ = scope.spawn(start)));
        let files: Vec<_> = fs::read_dir(std::env::var("FIVEPARTON_CACHE").unwrap())
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect();
        let [file] = &files[..] else { panic!("{files:?}") };
        let (image, written) = (fs::read(file).unwrap(), fs::metadata(file).unwrap().modified().unwrap());
        start();
        assert_eq!(fs::metadata(file).unwrap().modified().unwrap(), written);
        fs::write(file, &image[..image.len() / 2]).unwrap();
        start();
        assert_eq!(fs::read(file).unwrap().len(), image.len());
    });
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn a_missing_device_is_named() {
    with_stand_in(&[("STAND_IN_DEVICES", "0")], || {
        assert_eq!(failure(Evaluator::builder().device(Device::Cuda).build()), CudaError::NoDevice)
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn a_value_that_overflows_on_the_device_claims_nothing() {
    with_stand_in(&[], || {
        let set = Set::parse("set", "s12^20 (1 + s12/s34)^100").unwrap();
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder().sets([set]));
        let found = Results::of(&mut gpu, &events());
        let overflowed = found.values.iter().zip(&found.errors).filter(|(value, _)| !value.is_finite());
        let bounds = Vec::from_iter(overflowed.map(|(_, &bound)| bound));
        assert!(!bounds.is_empty() && bounds.iter().all(|&bound| bound == f64::INFINITY));
        assert!(found.bits() == Results::of(&mut cpu, &events()).bits() && gpu.counters().gpu_points > 0);
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn results_on_the_device_outlast_the_kernels_that_read_them() {
    with_stand_in(&[], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder().sets([Set::builtin("paper").unwrap()]));
        let (points, mut statuses) = (events(), Results::room(&gpu, 24).statuses);
        // The second batch overwrites the first, the third needs new memory, and the end frees that.
        let (batches, mut read) = ([&points[..8], &points[8..16], &points[16..40]], [0.0_f64; 3]);
        for (batch, read) in batches.iter().zip(&mut read) {
            let values = gpu.evaluate_on_device(batch, &[], &mut statuses).unwrap().values();
            // SAFETY: this is the stand-in's signature, and `read` outlives the wait below.
            unsafe { in_stand_in::<extern "C" fn(*mut f64, u64, usize)>("stand_in_read_later")(read, values, 8) };
        }
        drop(gpu);
        // SAFETY: this is the stand-in's signature.
        unsafe { in_stand_in::<extern "C" fn()>("stand_in_finish_reading")() };
        assert_eq!(read, batches.map(|batch| Results::of(&mut cpu, batch).values[0].re));
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn a_thousand_points_of_all_sets_fill_a_large_device_and_overlap() {
    with_stand_in(&[("STAND_IN_PROCESSORS", "132"), ("STAND_IN_MEMORY", "80000000000")], || {
        let [mut cpu, mut gpu] = cpu_and_gpu(Evaluator::builder());
        assert!(Results::of(&mut gpu, &events()).bits() == Results::of(&mut cpu, &events()).bits());
        assert!(count(Count::MostBlocks) >= 4 * 132, "{} blocks", count(Count::MostBlocks));
        assert!(count(Count::OverlappingLaunches) > 0);
    });
}
