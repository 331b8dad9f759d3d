//! Builds the Python wheel and the source distribution, and tries them outside the checkout.

use crate::{Outcome, root, target_folder};
use std::error::Error;
use std::path::{Path, PathBuf};
use xshell::{Shell, cmd};

const IN_PYTHON: &str = "
import sys, fiveparton
assert fiveparton.__file__.startswith(sys.prefix), fiveparton.__file__
events = fiveparton.read_events(sys.argv[1])
result = fiveparton.hard(events.momenta, events.flavours, scale=events.scales)
assert result.accurate.sum() == 1000 and (result.born > 0).all()
";

/// Has maturin build a package, and gives its file.
fn package(shell: &Shell, folder: &str, task: &[&str]) -> Result<PathBuf, Box<dyn Error>> {
    let folder = target_folder().join(folder);
    shell.remove_path(&folder)?;
    cmd!(shell, "maturin {task...} --out {folder}").run()?;
    Ok(shell.read_dir(&folder)?.pop().ok_or("maturin wrote no package")?)
}

/// Installs the wheel in the checks' Python environment, and gives its file. It shares a release build's library.
pub fn install(shell: &Shell) -> Result<PathBuf, Box<dyn Error>> {
    let wheel = package(shell, "test-wheel", &["build", "--release", "--locked"])?;
    cmd!(shell, "pip install --quiet --no-deps --force-reinstall {wheel}").run()?;
    Ok(wheel)
}

/// Installs a package in a new environment, and runs the main job from Python and with the package's command.
fn try_out(shell: &Shell, package: &Path, binary: &Path) -> Outcome {
    let (outside, sample) = (shell.create_temp_dir()?, root().join("examples/lhc14-3jet.lhe.gz"));
    let (programs, _outside) = (outside.path().join("bin"), shell.push_dir(outside.path()));
    cmd!(shell, "python3 -m venv .").run()?;
    cmd!(shell, "{programs}/pip install --quiet --disable-pip-version-check {package}").run()?;
    cmd!(shell, "{programs}/python -I -c {IN_PYTHON} {sample}").quiet().run()?;
    let values = |command: &Path| cmd!(shell, "{command} hard {sample} --format jsonl").ignore_stderr().read();
    let found = values(&programs.join("fiveparton"))?;
    if found.lines().count() != 1000 || found != values(binary)? {
        return Err(format!("the command in {} differs from {}", package.display(), binary.display()).into());
    }
    Ok(())
}

/// Tries the wheel that [`install`] has just made, and the source distribution, against the command `binary`.
pub fn try_both(shell: &Shell, wheel: &Path, binary: &Path) -> Outcome {
    try_out(shell, wheel, binary)?;

    let (archive, outside) = (package(shell, "test-sdist", &["sdist"])?, shell.create_temp_dir()?);
    let (source, _target) = (outside.path(), shell.push_env("CARGO_TARGET_DIR", target_folder()));
    cmd!(shell, "tar --extract --touch --strip-components=1 --file {archive} --directory {source}").run()?;
    // Machine code for the library takes minutes. So this only shows that no source or table is missing, and then the
    // files are backdated for Cargo to reuse the wheel's code. Any wrapper keeps this check's results apart from that.
    cmd!(shell, "cargo check --release --manifest-path {source}/crates/cli/Cargo.toml")
        .env("RUSTC_WORKSPACE_WRAPPER", "env")
        .run()?;
    cmd!(shell, "find {source} -exec touch -t 200001010000 '{}' +").run()?;
    try_out(shell, source, binary)
}
