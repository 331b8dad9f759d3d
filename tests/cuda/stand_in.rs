//! Builds stand-ins for NVIDIA's libraries, and runs tests in child processes that load them.

#![allow(dead_code, reason = "each test uses its own part")]

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, sync::Mutex};

const IN_CHILD: &str = "FIVEPARTON_TEST_CHILD";

fn compiler() -> Command {
    let target = format!("{}-unknown-linux-gnu", env::consts::ARCH);
    let mut build = cc::Build::new();
    build.cpp(true).std("c++17").target(&target).host(&target).opt_level(1).debug(false).cargo_metadata(false);
    build.get_compiler().to_command()
}

/// A library that an installation holds under some name.
#[derive(Clone, Copy, Debug)]
pub enum Library {
    Driver,
    /// The stand-in for a release of NVRTC.
    Nvrtc(u32, u32),
    /// A file that cannot be loaded, which hides whatever this machine has under the name.
    Missing,
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(concat!("stand-in-", env!("CARGO_PKG_NAME")))
}

impl Library {
    /// Builds it from the checkout at `root`, once for each run of the tests.
    fn file(self, root: &Path) -> PathBuf {
        static BUILT: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
        let (mut built, file) = (BUILT.lock().unwrap(), folder().join(format!("{self:?}")));
        if built.contains(&file) {
            return file;
        }
        fs::create_dir_all(folder()).unwrap();
        let mut command = compiler();
        command.current_dir(root).args(["-shared", "-Werror", "-o"]).arg(&file);
        match self {
            Self::Driver => command
                .args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-ffp-contract=off"])
                .args(["-Ikernels", "-Icrates/cuda/kernels", "tests/cuda/stand_in_driver.cpp"]),
            Self::Nvrtc(major, minor) => command.args([
                &format!("-DMAJOR={major}"),
                &format!("-DMINOR={minor}"),
                "tests/cuda/stand_in_nvrtc.cpp",
            ]),
            Self::Missing => return fs::write(&file, "").map(|()| file).unwrap(),
        };
        assert!(command.status().unwrap().success());
        built.push(file.clone());
        file
    }
}

/// Sets up `command` to find these libraries first, and then those of `LD_LIBRARY_PATH`. Their names may start with `stubs/`.
pub fn install<'a>(command: &'a mut Command, root: &Path, libraries: &[(&str, Library)]) -> &'a mut Command {
    let own = folder().join(std::thread::current().name().unwrap());
    _ = fs::remove_dir_all(&own);
    fs::create_dir_all(own.join("stubs")).unwrap();
    for (name, library) in libraries {
        _ = fs::remove_file(own.join(name));
        fs::copy(library.file(root), own.join(name)).unwrap();
    }
    let inherited = env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
    let path = env::join_paths([own.join("stubs"), own].into_iter().chain(env::split_paths(&inherited))).unwrap();
    command.env("LD_LIBRARY_PATH", path).env("FIVEPARTON_CACHE", folder().join("cache"))
}

/// The same with the stand-in driver, which runs under ASan.
pub fn use_stand_in<'a>(command: &'a mut Command, root: &Path, others: &[(&str, Library)]) -> &'a mut Command {
    let runtime =
        |name| String::from_utf8(compiler().arg(format!("-print-file-name={name}")).output().unwrap().stdout).unwrap();
    // ASan must be loaded first, and needs the C++ library to intercept exceptions.
    install(command, root, &[&[("libcuda.so.1", Library::Driver)], others].concat())
        .env("LD_PRELOAD", [runtime("libasan.so").trim(), runtime("libstdc++.so").trim()].join(":"))
        .env("ASAN_OPTIONS", "detect_leaks=0")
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
