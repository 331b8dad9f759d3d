//! What `find_package` finds.

use super::{amplitudes::assert_is_the_example, shell};

fn is_found(request: &str) -> bool {
    let output = shell(&format!(
        r#"echo 'cmake_minimum_required(VERSION 3.19)
            project(host NONE)
            find_package(fiveparton {request} QUIET)
            message(STATUS "found: ${{fiveparton_FOUND}}")' > CMakeLists.txt
        cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix""#
    ));
    assert!(output.contains("found: "), "{output}");
    output.contains("found: 1")
}

#[test]
#[ignore = "needs an installation and CMake"]
fn only_a_fitting_version_with_known_components_is_found() {
    let version = env!("CARGO_PKG_VERSION");
    let [exact, up_to, below] =
        [format!("{version} EXACT"), format!("0.0.1...{version}"), format!("0.0.1...<{version}")];
    for request in ["", "0.1", "0.1...<99", &exact, &up_to, "COMPONENTS static Fortran", "OPTIONAL_COMPONENTS top"] {
        assert!(is_found(request), "{request}");
    }
    for request in ["99", "98...99", "0.0.1 EXACT", "0.0.1...0.0.9", &below, "COMPONENTS static top"] {
        assert!(!is_found(request), "{request}");
    }
}

#[test]
#[ignore = "needs an installation, CMake and gfortran"]
fn fortran_builds_with_cmake() {
    assert_is_the_example(
        &shell(
            r#"cmake -S "$root/examples/fortran" -B . -DCMAKE_PREFIX_PATH="$prefix" > log; cmake --build . > log; ./hard"#,
        ),
        fiveparton::Colour::Full,
    );
}
