//! Builds the stand-in driver, and runs tests in child processes that load it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, sync::OnceLock};

const IN_CHILD: &str = "FIVEPARTON_TEST_CHILD";

fn compiler() -> Command {
    let target = format!("{}-unknown-linux-gnu", env::consts::ARCH);
    let mut build = cc::Build::new();
    build.cpp(true).std("c++17").target(&target).host(&target).opt_level(1).debug(false).cargo_metadata(false);
    build.get_compiler().to_command()
}

/// The folder with the stand-in `libcuda.so`, built under ASan from the checkout at `root`.
fn driver_folder(root: &Path) -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(concat!("stand-in-", env!("CARGO_PKG_NAME")));
        std::fs::create_dir_all(&folder).unwrap();
        let mut command = compiler();
        command.args([
            "-shared",
            "-Werror",
            "-fsanitize=address,undefined",
            "-fno-sanitize-recover=all",
            "-ffp-contract=off",
        ]);
        command.arg("-I").arg(root.join("kernels")).arg("-I").arg(root.join("crates/cuda/kernels"));
        command.arg(root.join("tests/cuda/stand_in_driver.cpp"));
        assert!(command.arg("-o").arg(folder.join("libcuda.so")).status().unwrap().success());
        folder
    })
}

/// Sets up `command` to find the stand-in driver and, if `with_nvrtc`, the NVRTC of `LD_LIBRARY_PATH`.
pub fn use_stand_in<'a>(command: &'a mut Command, root: &Path, with_nvrtc: bool) -> &'a mut Command {
    let inherited = env::var_os("LD_LIBRARY_PATH").filter(|_| with_nvrtc).unwrap_or_default();
    let path =
        env::join_paths([driver_folder(root).to_owned()].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let runtime =
        |name| String::from_utf8(compiler().arg(format!("-print-file-name={name}")).output().unwrap().stdout).unwrap();
    // ASan must be loaded first, and needs the C++ library to intercept exceptions.
    command
        .env("LD_LIBRARY_PATH", path)
        .env("LD_PRELOAD", [runtime("libasan.so").trim(), runtime("libstdc++.so").trim()].join(":"));
    command.env("ASAN_OPTIONS", "detect_leaks=0").env("FIVEPARTON_CACHE", driver_folder(root).join("cache"))
}

/// Runs the calling test again in a child that `set_up` prepares, and there runs `test`.
pub fn in_child(set_up: impl FnOnce(&mut Command), test: impl FnOnce()) {
    if env::var_os(IN_CHILD).is_some() {
        return test();
    }
    let mut command = Command::new(env::current_exe().unwrap());
    command
        .args([std::thread::current().name().unwrap(), "--exact", "--include-ignored", "--nocapture"])
        .env(IN_CHILD, "1");
    set_up(&mut command);
    let output = command.output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && log.contains(" 1 passed"), "{log}");
}
