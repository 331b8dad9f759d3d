//! Links libquadmath into the module, so that a wheel does not ask for it.

use std::{env, path::PathBuf};

/// Where the C compiler keeps the static library, if it has one.
fn folder_of_archive() -> Option<PathBuf> {
    let mut compiler = cc::Build::new().try_get_compiler().ok()?.to_command();
    let answer = compiler.arg("-print-file-name=libquadmath.a").output().ok()?.stdout;
    let archive = PathBuf::from(String::from_utf8(answer).ok()?.trim());
    Some(archive.parent().filter(|_| archive.is_absolute())?.to_owned())
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The targets for which the library has quad precision.
    let has_quad =
        env::var("TARGET").is_ok_and(|target| target.starts_with("x86_64-") && target.ends_with("-linux-gnu"));
    // Without the archive, the module needs the shared library, which `maturin build` copies into the wheel.
    if let Some(folder) = has_quad.then(folder_of_archive).flatten() {
        println!("cargo::rustc-link-search=native={}", folder.display());
        println!("cargo::rustc-link-lib=static:-bundle=quadmath");
        // The one function that the library calls. The archive comes before its caller, so GNU ld must be told.
        println!("cargo::rustc-cdylib-link-arg=-Wl,--undefined=sqrtq");
    }
}
