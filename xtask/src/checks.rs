//! Tests, linters and benchmarks.

use crate::{Outcome, install, root, target_folder, tools, wheel};
use std::{error::Error, path::Path, path::PathBuf};
use xshell::{Shell, cmd};

pub fn lint(shell: &Shell) -> Outcome {
    tools::python_environment(shell)?;
    cmd!(shell, "cargo fmt --all --check").run()?;
    cmd!(shell, "cargo clippy --locked --workspace --all-targets -- -D warnings").run()?;
    cmd!(shell, "cargo doc --locked --workspace --exclude fiveparton-python --no-deps --lib")
        .env("RUSTDOCFLAGS", "-D warnings")
        .run()?;
    cmd!(shell, "ruff check").run()?;
    cmd!(shell, "ruff format --check").run()?;
    Ok(cmd!(shell, "mypy").run()?)
}

/// All in the release profile, which is what users run.
pub fn test(shell: &Shell) -> Outcome {
    tools::system_packages(shell)?;
    tools::python_environment(shell)?;
    let prefix = target_folder().join("test-prefix");
    let packages = ["--release", "--locked", "--workspace", "--exclude", "fiveparton-python"];
    // The tests turn on features of some dependencies, so a build without them would be done again.
    cmd!(shell, "cargo build {packages...} --lib --bins --tests").run()?;
    install::copy_built(shell, &prefix)?;
    shell.set_var("FIVEPARTON_PREFIX", &prefix);
    shell.set_var("FIVEPARTON", prefix.join("bin/fiveparton"));
    let wheel = wheel::install(shell)?;
    cmd!(shell, "cargo test {packages...} --no-fail-fast -- --include-ignored").run()?;
    cmd!(shell, "pytest --quiet").run()?;
    cmd!(shell, "python -m mypy.stubtest fiveparton._native").run()?;
    cmd!(shell, "python -m unittest discover crates/cli/tests").run()?;
    wheel::try_both(shell, &wheel, &prefix.join("bin/fiveparton"))
}

/// Compiles the scalar and the vectorised baseline, unless they are newer than the program that writes them.
fn baselines(shell: &Shell) -> Result<PathBuf, Box<dyn Error>> {
    let (folder, program) = (target_folder().join("baselines"), root().join("benches/baseline.py"));
    let changed = |path: &Path| path.metadata().and_then(|metadata| metadata.modified()).ok();
    let source = folder.join("baseline.cpp");
    if changed(&source) < changed(&program) {
        tools::python_environment(shell)?;
        shell.write_file(&source, cmd!(shell, "python {program}").read()?)?;
    }
    let has_avx512 = cmd!(shell, "g++ -march=native -dM -E -xc++ /dev/null").quiet().read()?.contains("__AVX512F__");
    let targets = [("native", None), ("avx2", Some("-mno-avx512f"))];
    for (target, restriction) in &targets[..1 + usize::from(has_avx512)] {
        for (kind, definition) in [("scalar", None), ("vector", Some("-DVECTOR"))] {
            let library = folder.join(format!("{kind}-{target}.so"));
            if changed(&library) < changed(&source) {
                let compiler = cmd!(shell, "g++ -O3 -march=native {restriction...} -fcx-limited-range {definition...}");
                compiler.args(["-shared", "-fPIC", "-fvisibility=hidden", "-o"]).arg(library).arg(&source).run()?;
            }
        }
    }
    Ok(folder)
}

pub fn bench(shell: &Shell, names: &[&str]) -> Outcome {
    let baselines = baselines(shell)?;
    let prefix = target_folder().join("test-prefix");
    install::install(shell, &prefix)?;
    if names.contains(&"python") {
        tools::python_environment(shell)?;
        wheel::install(shell)?;
        // As under maturin: the module is linked to no libpython.
        shell.set_var("PYO3_BUILD_EXTENSION_MODULE", "1");
    }
    shell.set_var("FIVEPARTON_PREFIX", prefix);
    shell.set_var("FIVEPARTON_BASELINES", baselines);
    names.iter().try_for_each(|name| Ok(cmd!(shell, "cargo bench --locked --workspace --bench {name}").run()?))
}
