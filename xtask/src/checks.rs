//! Tests, linters and benchmarks.

use crate::{Outcome, install::install, target_folder, tools, wheel};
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
    install(shell, &prefix)?;
    shell.set_var("FIVEPARTON_PREFIX", &prefix);
    shell.set_var("FIVEPARTON", prefix.join("bin/fiveparton"));
    wheel::install(shell)?;
    cmd!(
        shell,
        "cargo test --release --locked --workspace --exclude fiveparton-python --no-fail-fast -- --include-ignored"
    )
    .run()?;
    cmd!(shell, "pytest --quiet").run()?;
    cmd!(shell, "python -m mypy.stubtest fiveparton._native").run()?;
    Ok(cmd!(shell, "python -m unittest discover crates/cli/tests").run()?)
}

pub fn bench(shell: &Shell, names: &[&str]) -> Outcome {
    let baseline = target_folder().join("libbaseline.so");
    if !baseline.exists() {
        tools::python_environment(shell)?;
        let source = baseline.with_extension("cpp");
        shell.write_file(&source, cmd!(shell, "python benches/baseline.py").read()?)?;
        cmd!(
            shell,
            "g++ -O3 -march=native -fcx-limited-range -shared -fPIC -fvisibility=hidden {source} -o {baseline}"
        )
        .run()?;
    }
    let prefix = target_folder().join("test-prefix");
    install(shell, &prefix)?;
    if names.contains(&"python") {
        tools::python_environment(shell)?;
        wheel::install(shell)?;
        // As under maturin: the module is linked to no libpython.
        shell.set_var("PYO3_BUILD_EXTENSION_MODULE", "1");
    }
    shell.set_var("FIVEPARTON_PREFIX", prefix);
    shell.set_var("FIVEPARTON_BASELINE", baseline);
    names.iter().try_for_each(|name| Ok(cmd!(shell, "cargo bench --locked --workspace --bench {name}").run()?))
}
