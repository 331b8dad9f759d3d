//! CUDA as it is found on real machines, played by stand-ins for the driver and for releases of NVRTC.
#![cfg(target_os = "linux")]

#[path = "../../../tests/cuda/stand_in.rs"]
mod stand_in;

use fiveparton_cuda::{CudaError, RowReducer};
use num_complex::Complex64;
use stand_in::Library::{self, Driver, Missing, Nvrtc};
use std::{path::PathBuf, process::Command};

const NVRTC_12_4: (&str, Library) = ("libnvrtc.so.12", Nvrtc(12, 4));
const NVRTC_13: (&str, Library) = ("libnvrtc.so.13", Nvrtc(13, 0));
/// A toolkit also has the name without a version.
const TOOLKIT_13: (&str, Library) = ("libnvrtc.so", Nvrtc(13, 0));

fn root() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../.."].iter().collect()
}

/// Solves one equation on a device of this architecture, with a driver of this version and just these libraries.
fn with(architecture: u32, driver: u32, libraries: &[(&str, Library)], check: impl FnOnce(Result<(), CudaError>)) {
    let hidden = ["libnvrtc.so", "libnvrtc.so.13", "libnvrtc.so.12", "libnvrtc.so.11.2"].map(|name| (name, Missing));
    let set_up = |child: &mut Command| {
        stand_in::use_stand_in(child, &root(), &[&hidden, libraries].concat())
            .env("STAND_IN_ARCHITECTURE", architecture.to_string())
            .env("STAND_IN_VERSION", driver.to_string());
    };
    stand_in::in_child(set_up, || {
        let factors = RowReducer::new().and_then(|reducer| reducer.factorise(vec![Complex64::I]));
        check(factors.map(|factors| assert_eq!(factors.solve(&[Complex64::ONE]), Some(vec![-Complex64::I]))));
    });
}

fn refusal(words: &[&str]) -> impl FnOnce(Result<(), CudaError>) {
    move |result| {
        let message = result.unwrap_err().to_string();
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn a_toolkits_stub_does_not_hide_the_driver() {
    with(80, 12040, &[("stubs/libcuda.so", Driver), NVRTC_12_4], Result::unwrap);
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn a_stub_alone_is_no_driver() {
    with(80, 12040, &[("stubs/libcuda.so", Driver), ("libcuda.so.1", Missing)], refusal(&["no CUDA driver", "stubs"]));
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn nvrtc_13_alone_is_found() {
    with(90, 13000, &[NVRTC_13], Result::unwrap);
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn an_old_device_gets_the_nvrtc_that_knows_it() {
    with(70, 13000, &[TOOLKIT_13, NVRTC_13, NVRTC_12_4], Result::unwrap);
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn an_old_driver_gets_the_nvrtc_of_its_own_major_release() {
    with(80, 12000, &[TOOLKIT_13, NVRTC_13, NVRTC_12_4], Result::unwrap);
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn a_device_newer_than_nvrtc_gets_ptx() {
    with(120, 12080, &[NVRTC_12_4], Result::unwrap);
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn an_nvrtc_that_cannot_serve_is_named_with_the_device_and_the_driver() {
    with(70, 13000, &[TOOLKIT_13, NVRTC_13], refusal(&["NVRTC 13.0", "sm_70", "driver for CUDA 13.0"]));
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn a_missing_compiler_is_named() {
    with(80, 12090, &[], |result| assert_eq!(result, Err(CudaError::NoCompiler)));
}

#[test]
#[ignore = "needs a C++ compiler with ASan"]
fn an_error_of_a_later_release_keeps_its_number() {
    for number in ["36", "47", "917"] {
        let set_up = |child: &mut Command| _ = stand_in::use_stand_in(child, &root(), &[]).env("STAND_IN_INIT", number);
        stand_in::in_child(set_up, || {
            let expected = format!("cuInit failed with error {}", std::env::var("STAND_IN_INIT").unwrap());
            refusal(&[&expected])(RowReducer::new().map(drop));
        });
    }
}

#[test]
fn a_missing_driver_is_named() {
    let set_up = |child: &mut Command| {
        _ = stand_in::install(child, &root(), &[("libcuda.so.1", Missing), ("libcuda.so", Missing)])
    };
    stand_in::in_child(set_up, || assert_eq!(RowReducer::new().err(), Some(CudaError::NoDriver)));
}
