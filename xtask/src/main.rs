//! The project's chores: `cargo xtask <task>`.

mod checks;
mod install;
mod sherpa;
mod tools;
mod wheel;

use std::{env, error::Error, path::Path, path::PathBuf, process::ExitCode};
use xshell::Shell;

type Outcome = Result<(), Box<dyn Error>>;

const USAGE: &str = "\
Usage: cargo xtask <task>

  install --prefix DIR   install the libraries, headers and commands (Linux)
    [--sherpa DIR]       and the loop provider for the Sherpa that is installed there
  sherpa [SETTING...]    fetch Sherpa, and have it check the loop provider
  test                   install what the tests need, and run them all, those of the Python package too
  lint                   rustfmt, clippy, rustdoc, ruff and mypy
  bench [NAME]...        build the C++ baselines, and run the benchmarks or those named
    [--against PREFIX]   and time `amplitudes` side by side with the release that is installed there";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

fn target_folder() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

fn run(arguments: &[&str]) -> Result<ExitCode, Box<dyn Error>> {
    let shell = Shell::new()?;
    shell.change_dir(root());
    match arguments {
        ["install", "--prefix", prefix] => install::install(&shell, &std::path::absolute(prefix)?)?,
        ["install", option] if option.starts_with("--prefix=") => {
            return run(&["install", "--prefix", &option["--prefix=".len()..]]);
        }
        ["install", "--prefix", prefix, "--sherpa", sherpa] | ["install", "--sherpa", sherpa, "--prefix", prefix] => {
            sherpa::install_with_plug_in(&shell, &std::path::absolute(prefix)?, &std::path::absolute(sherpa)?)?
        }
        ["sherpa", settings @ ..] => sherpa::check(&shell, settings)?,
        ["test"] => checks::test(&shell)?,
        ["lint"] => checks::lint(&shell)?,
        ["bench", arguments @ ..] => checks::bench(&shell, arguments)?,
        ["help" | "--help" | "-h"] => println!("{USAGE}"),
        _ => {
            eprintln!("{USAGE}");
            return Ok(ExitCode::from(2));
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args().skip(1).collect();
    run(&arguments.iter().map(String::as_str).collect::<Vec<_>>()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}
