//! Builds the loop provider for Sherpa, and has Sherpa check it.

mod verdict;

use crate::{Outcome, install::install, root, target_folder, tools};
use std::{env, path::Path, path::PathBuf};
use xshell::{Shell, cmd};

const WHEEL: &str = "sherpa-mc==3.0.3b2";

/// A short run in which Sherpa prints every comparison. Its threshold would hide those that pass, and so count none.
const CHECK_SETTINGS: [&str; 6] = [
    "AMEGIC: {CHECK_POLES: true, CHECK_BORN: true, CHECK_THRESHOLD: 0}",
    "PSI: {ITMIN: 100, NPOWER: 0, NOPT: 1, MAXOPT: 1}",
    "INTEGRATION_ERROR: 0.99",
    "EVENTS: 200",
    "RANDOM_SEED: 1",
    "GENERATE_RESULT_DIRECTORY: false",
];

fn headers(sherpa: &Path) -> PathBuf {
    sherpa.join("include/SHERPA-MC")
}

fn compile(shell: &Shell, sherpa: &Path, source: &Path, library: &Path, flags: &[&str]) -> Outcome {
    let (compiler, headers) = (env::var_os("CXX").unwrap_or("g++".into()), headers(sherpa));
    // Removing first leaves a running program its old file.
    shell.remove_path(library)?;
    Ok(cmd!(shell, "{compiler} -std=c++17 -shared -fPIC -isystem {headers} {source} {flags...} -o {library}").run()?)
}

/// Installs the library, and beside it the plug-in for the Sherpa whose prefix is given.
pub fn install_with_plug_in(shell: &Shell, prefix: &Path, sherpa: &Path) -> Outcome {
    let header = headers(sherpa).join("PHASIC++/Process/Virtual_ME2_Base.H");
    if !header.exists() {
        return Err(format!("--sherpa needs the prefix of Sherpa 3, but {} does not exist", header.display()).into());
    }
    install(shell, prefix)?;
    let [include, lib] =
        [("-I", "include"), ("-L", "lib")].map(|(flag, to)| format!("{flag}{}", prefix.join(to).display()));
    let flags = ["-O2", &include, &lib, "-lfiveparton", "-Wl,-rpath,$ORIGIN"];
    let library = prefix.join("lib/libSherpaFiveparton.so");
    compile(shell, sherpa, &root().join("examples/sherpa/plugin.cpp"), &library, &flags)?;
    println!("Installed the plug-in for Sherpa as {}", library.display());
    Ok(())
}

/// Runs the example with Sherpa's checks on, and with any further settings; without any, also two variants of it.
///
/// All files stay in `target/sherpa`.
pub fn check(shell: &Shell, settings: &[&str]) -> Outcome {
    let (folder, prefix) = (target_folder().join("sherpa"), target_folder().join("test-prefix"));
    let (sherpa, run) = (folder.join("wheel"), folder.join("run"));
    if !sherpa.exists() {
        // The wheel's programs need no Python, so any version of that will do to fetch it.
        let pip = tools::pip(shell)?;
        let choice = ["--only-binary=:all:", "--python-version=3.12", "--platform=manylinux_2_34_x86_64"];
        cmd!(shell, "{pip} install --quiet --no-deps --target {sherpa} {choice...} {WHEEL}").run()?;
    }
    install_with_plug_in(shell, &prefix, &sherpa)?;

    let (libraries, share) = (sherpa.join("lib64/SHERPA-MC"), sherpa.join("share/SHERPA-MC"));
    shell.set_var("LD_LIBRARY_PATH", env::join_paths([&prefix.join("lib"), &libraries])?);
    shell.set_var("SHERPA_LIBRARY_PATH", libraries);
    shell.set_var("LHAPDF_DATA_PATH", share.join("LHAPDF"));
    shell.set_var("SHERPA_SHARE_PATH", share);
    if !run.join(TREES).exists() {
        prepare_trees(shell, &sherpa, &run)?;
    }
    let card = shell.read_file(CARD)?;
    let judge = |card: &str| -> Outcome {
        let log = run_sherpa(shell, &sherpa, &run, card, settings)?;
        let verdict = verdict::judge(&log).map_err(|cause| format!("{cause}; see {}", run.join(LOG).display()))?;
        println!("{verdict}");
        Ok(())
    };
    judge(&card)?;
    if !settings.is_empty() {
        return Ok(());
    }
    let (fixed, open) = ("Order: {QCD: 3,", "Order: {QCD: Any,");
    judge(&card.contains(fixed).then(|| card.replace(fixed, open)).ok_or("the example states no order")?)?;
    // The PDF set has five flavours.
    let outcome = run_sherpa(shell, &sherpa, &run, &card, &["PARTICLE_DATA: {5: {Massive: true}}"]);
    if outcome.is_ok() || !shell.read_file(run.join(LOG))?.contains("4 massless quarks, but alpha_s runs with 5") {
        return Err(format!("a massive b quark was not refused; see {}", run.join(LOG).display()).into());
    }
    println!("A massive b quark with five flavours in alpha_s is refused.");
    Ok(())
}

const CARD: &str = "examples/sherpa/Sherpa.yaml";
const LOG: &str = "sherpa.log";
const TREES: &str = "Process/Amegic/lib/libProc_P2_3.so";
const CHANNELS: &str = "Process/Amegic/lib/libProc_fsrchannels3.so";

fn run_sherpa(
    shell: &Shell,
    sherpa: &Path,
    run: &Path,
    card: &str,
    settings: &[&str],
) -> Result<String, Box<dyn std::error::Error>> {
    let _inside = shell.push_dir(run);
    shell.write_file("Sherpa.yaml", card)?;
    // Sherpa's list of the channels would not fit other settings, such as a massive quark.
    shell.remove_path("Process/Sherpa.zip")?;
    println!("Running Sherpa in {}", run.display());
    let output = cmd!(shell, "{sherpa}/bin/Sherpa {CHECK_SETTINGS...} {settings...}").ignore_status().output()?;
    let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    shell.write_file(LOG, &log)?;
    if !output.status.success() {
        return Err(format!("Sherpa ended with {}; see {}", output.status, run.join(LOG).display()).into());
    }
    Ok(log)
}

/// Sherpa's first run only writes its trees and its phase space as C++. Its own `makelibs` has the paths of the machine
/// that built the wheel, and reads the same headers again for each of 60 files.
fn prepare_trees(shell: &Shell, sherpa: &Path, run: &Path) -> Outcome {
    shell.remove_path(run)?;
    shell.create_dir(run)?;
    run_sherpa(shell, sherpa, run, &shell.read_file(CARD)?, &[])?;
    shell.create_dir(run.join("Process/Amegic/lib"))?;
    let sources = cmd!(shell, "find {run}/Process -name '*.C'").read()?;
    let (channels, trees): (Vec<_>, _) = sources.lines().partition(|source| source.contains("/fsrchannels3/"));
    // The trees come last, since their library marks the folder as ready.
    for (sources, library) in [(channels, CHANNELS), (trees, TREES)] {
        let source = run.join(library).with_extension("cpp");
        shell.write_file(&source, String::from_iter(sources.iter().map(|file| format!("#include \"{file}\"\n"))))?;
        compile(shell, sherpa, &source, &run.join(library), &[])?;
    }
    Ok(())
}
