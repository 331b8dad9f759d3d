//! The C header and the Fortran module are those of the Rust source, and the C++ interface leaves none of it out.

mod fortran;

use std::{fs, path::Path};

fn include(file: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../include").join(file)
}

fn header() -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    let mut text = Vec::new();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(folder.join("src/lib.rs"))
        .generate()
        .unwrap()
        .write(&mut text);
    String::from_utf8(text).unwrap()
}

#[test]
fn the_header_and_the_module_are_those_of_the_source() {
    let header = header();
    for (file, text) in [("fiveparton.f90", fortran::module(&header)), ("fiveparton.h", header)] {
        if std::env::var_os("UPDATE_HEADER").is_some() {
            fs::write(include(file), &text).unwrap();
        }
        assert!(fs::read_to_string(include(file)).unwrap() == text, "run this test with UPDATE_HEADER=1");
    }
}

#[test]
fn the_wrappers_have_every_function() {
    let header = header();
    let (cpp, fortran) = (fs::read_to_string(include("fiveparton.hpp")).unwrap(), fortran::module(&header));
    let functions: Vec<_> = header
        .split('(')
        .filter_map(|before| before.rsplit([' ', '*']).next())
        .filter(|name| name.starts_with("fiveparton_"))
        .collect();
    assert!(functions.len() > 25);
    for function in functions {
        assert!(cpp.contains(function), "fiveparton.hpp lacks {function}");
        assert!(fortran.contains(&format!(" {function}(")), "fiveparton.f90 lacks {function}");
    }
}
