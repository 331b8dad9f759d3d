//! Gets the programs that the checks need.

use crate::{Outcome, target_folder};
use std::{env, error::Error, path::PathBuf};
use xshell::{Shell, cmd};

/// Each Debian package, with a command that succeeds if it or its like is there.
const SYSTEM_PACKAGES: [(&str, &str); 8] = [
    ("g++", "command -v g++"),
    ("make", "command -v make"),
    ("gfortran", "command -v gfortran"),
    ("cmake", "command -v cmake"),
    ("pkg-config", "command -v pkg-config"),
    ("openmpi-bin", "command -v mpirun"),
    ("libopenmpi-dev", "echo '#include <mpi.h>' | g++ $(mpicxx --showme:compile) -E -xc++ -"),
    ("libgmp-dev", "echo '#include <gmpxx.h>' | g++ -E -xc++ -"),
];
const PYTHON: (&str, &str) = ("python3-venv", "python3 -c 'import ensurepip'");

fn succeeds(shell: &Shell, script: &str) -> bool {
    cmd!(shell, "sh -c {script}").quiet().ignore_stdout().ignore_stderr().run().is_ok()
}

fn install_missing(shell: &Shell, packages: &[(&str, &str)]) -> Outcome {
    let missing: Vec<_> =
        packages.iter().filter(|(_, probe)| !succeeds(shell, probe)).map(|(package, _)| *package).collect();
    if missing.is_empty() {
        return Ok(());
    }
    if !succeeds(shell, "command -v apt-get") {
        return Err(format!("please install what Debian calls {}", missing.join(", ")).into());
    }
    let as_root = if cmd!(shell, "id -u").read()? == "0" { "env" } else { "sudo" };
    cmd!(shell, "{as_root} apt-get update -qq").run()?;
    Ok(cmd!(
        shell,
        "{as_root} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends {missing...}"
    )
    .run()?)
}

pub fn system_packages(shell: &Shell) -> Outcome {
    install_missing(shell, &SYSTEM_PACKAGES)
}

fn python_folder() -> PathBuf {
    target_folder().join("python")
}

/// Makes an empty Python environment under `target` unless one is there, and gives its `pip`.
pub fn pip(shell: &Shell) -> Result<PathBuf, Box<dyn Error>> {
    install_missing(shell, &[PYTHON])?;
    let folder = python_folder();
    if !folder.join("bin/pip").exists() {
        cmd!(shell, "python3 -m venv {folder}").run()?;
    }
    Ok(folder.join("bin/pip"))
}

/// Fills that environment, and puts it and its CUDA tools on the shell's paths.
pub fn python_environment(shell: &Shell) -> Outcome {
    let (pip, folder) = (pip(shell)?, python_folder());
    cmd!(shell, "{pip} install --quiet --requirement xtask/requirements.txt").run()?;
    let query = "import sysconfig; print(sysconfig.get_path('purelib'))";
    let nvidia = PathBuf::from(cmd!(shell, "{folder}/bin/python -c {query}").read()?).join("nvidia");
    for (variable, first) in [
        ("PATH", vec![folder.join("bin"), nvidia.join("cuda_nvcc/bin")]),
        ("LD_LIBRARY_PATH", vec![nvidia.join("cuda_nvrtc/lib")]),
    ] {
        let rest = shell.var_os(variable).into_iter().flat_map(|paths| env::split_paths(&paths).collect::<Vec<_>>());
        shell.set_var(variable, env::join_paths(first.into_iter().chain(rest))?);
    }
    shell.set_var("PYTHONDONTWRITEBYTECODE", "1");
    Ok(())
}
