//! Builds the Python wheel, and installs it where the checks find it.

use crate::{Outcome, target_folder};
use xshell::{Shell, cmd};

/// Needs the Python environment. It follows a release build, whose library it shares.
pub fn install(shell: &Shell) -> Outcome {
    let folder = target_folder().join("test-wheel");
    shell.remove_path(&folder)?;
    cmd!(shell, "maturin build --release --out {folder}").run()?;
    let wheels = shell.read_dir(&folder)?;
    Ok(cmd!(shell, "pip install --quiet --no-deps --force-reinstall {wheels...}").run()?)
}
