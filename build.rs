//! Turns `generated/`, and any sets in the folder `FIVEPARTON_EXTRA_SETS`, into Rust source.

use fiveparton_algebra::bundle::{self, Bundle, EXTRA_SETS, TABLES_ONLY};
use fiveparton_algebra::tables::Tables;
use std::{env, error::Error, fs, path::PathBuf, process::ExitCode};

fn generate() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed={EXTRA_SETS}");
    println!("cargo::rerun-if-env-changed={TABLES_ONLY}");
    let folders = bundle::folders("generated");
    for folder in &folders {
        println!("cargo::rerun-if-changed={}", folder.display());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    for (name, text) in Bundle::read(&folders)?.files() {
        fs::write(out.join(name), text)?;
    }
    for (name, bytes) in Tables::read("generated".as_ref())?.files() {
        fs::write(out.join(name), bytes)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    println!("cargo::rustc-check-cfg=cfg(quad)");
    if env::var("TARGET").is_ok_and(|target| target.starts_with("x86_64-") && target.ends_with("-linux-gnu")) {
        println!("cargo::rustc-cfg=quad");
    }
    generate().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
