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

const BENCHMARKS: [&str; 5] = ["ratios", "amplitudes", "evaluate", "synthetic", "python"];

/// The benchmarks that are named, or else all, and the prefix that follows `--against`.
fn chosen<'a>(arguments: &[&'a str]) -> Result<(Vec<&'a str>, Option<&'a str>), &'static str> {
    let (mut names, mut against, mut arguments) = (Vec::new(), None, arguments.iter().copied());
    while let Some(argument) = arguments.next() {
        match argument.strip_prefix("--against=") {
            None if argument == "--against" => against = Some(arguments.next().ok_or("--against needs a prefix")?),
            None => names.push(argument),
            prefix => against = prefix,
        }
    }
    Ok((if names.is_empty() { BENCHMARKS.into() } else { names }, against))
}

/// Checks the other release before the long build.
fn other_release(prefix: &str, ours: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let prefix = std::path::absolute(prefix)?;
    if let Some(file) = ["lib/libfiveparton.so", "bin/fiveparton"].iter().find(|file| !prefix.join(file).is_file()) {
        return Err(format!("{} has no {file}; install the other release there", prefix.display()).into());
    }
    if prefix.canonicalize().ok() == ours.canonicalize().ok() {
        return Err(format!("this checkout is installed in {}; move the other release", ours.display()).into());
    }
    Ok(prefix)
}

pub fn bench(shell: &Shell, arguments: &[&str]) -> Outcome {
    let ((names, against), prefix) = (chosen(arguments)?, target_folder().join("test-prefix"));
    if let Some(other) = against {
        shell.set_var("FIVEPARTON_AGAINST", other_release(other, &prefix)?);
    }
    let baselines = baselines(shell)?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_other_release_may_stand_anywhere_among_the_names() {
        for arguments in [&["amplitudes", "--against", "old"][..], &["--against=old", "amplitudes"]] {
            assert_eq!(chosen(arguments), Ok((vec!["amplitudes"], Some("old"))));
        }
        assert_eq!(chosen(&[]), Ok((BENCHMARKS.into(), None)));
        assert!(chosen(&["--against"]).is_err());
        assert!(other_release("nowhere", root()).is_err_and(|error| error.to_string().contains("libfiveparton.so")));
    }
}
