//! The row-reduction kernels, compiled for the host and run behind the stand-in driver.
#![cfg(target_os = "linux")]

mod common;
#[path = "../../../tests/cuda/stand_in.rs"]
mod stand_in;

use common::project_file;
use fiveparton_reconstruct::{CpuSolver, CudaSolver, Solver};
use num_complex::Complex64;
use rand::{Rng, SeedableRng};
use std::process::Command;

#[test]
#[ignore = "needs NVRTC"]
fn the_kernels_give_the_solutions_of_the_cpu() {
    let set_up = |child: &mut Command| _ = stand_in::use_stand_in(child, &project_file(""), &[]);
    stand_in::in_child(set_up, || {
        let (gpu, mut rng) = (CudaSolver::new().unwrap(), rand_pcg::Pcg64::seed_from_u64(1));
        let mut random = |count| Vec::from_iter((0..count).map(|_| Complex64::new(rng.random(), rng.random()) - 0.5));
        // Sizes on both sides of a block of threads.
        for size in [1, 2, 17, 128, 131] {
            let (mut matrix, right_side) = (random(size * size), random(size));
            // Without pivoting, a zero diagonal would fail at once.
            (0..size).filter(|_| size > 1).for_each(|k| matrix[k * size + k] = Complex64::ZERO);
            let solve =
                |solver: &dyn Solver| solver.factorise(size, matrix.clone()).unwrap().solve(&right_side).unwrap();
            let (found, expected) = (solve(&gpu), solve(&CpuSolver));
            let largest = expected.iter().map(|x| x.norm()).fold(0.0, f64::max);
            assert!(
                found.iter().zip(&expected).all(|(found, expected)| (found - expected).norm() < 1e-12 * largest),
                "size {size}"
            );
        }
        assert!(gpu.factorise(2, vec![Complex64::ONE; 4]).unwrap().solve(&random(2)).is_err());
    });
}

#[test]
#[ignore = "needs NVRTC"]
fn the_command_uses_the_device_or_says_why_not() {
    let command = |device| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fiveparton-reconstruct"));
        command.arg("--from").arg(project_file("examples/mandelstam.m")).args(["--comment", "", "--device", device]);
        command
    };
    let on_gpu = stand_in::use_stand_in(&mut command("cuda"), &project_file(""), &[]).output().unwrap();
    assert!(on_gpu.status.success() && on_gpu.stdout == command("cpu").output().unwrap().stdout, "{on_gpu:?}");

    let refused = stand_in::use_stand_in(&mut command("cuda"), &project_file(""), &[])
        .env("STAND_IN_REFUSE", "1")
        .output()
        .unwrap();
    assert!(String::from_utf8_lossy(&refused.stderr).contains("cuLaunchKernel failed") && refused.stdout.is_empty());
    let missing = stand_in::use_stand_in(&mut command("cuda"), &project_file(""), &[])
        .env("STAND_IN_DEVICES", "0")
        .output()
        .unwrap();
    assert!(missing.status.code() == Some(1) && String::from_utf8_lossy(&missing.stderr).contains("sees no device"));
}
