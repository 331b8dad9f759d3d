//! The headers and examples of the release 16c813e, which are kept unchanged and must go on working.

use super::amplitudes::assert_is_the_example;
use super::{STRICT, assert_same_means, printed_values, shell, values_in_rust};
use fiveparton::{Colour, Set};

/// With its own headers a program is as it was built then; with the installed ones it is built again today.
const HEADERS: [&str; 2] = ["$root/crates/capi/tests/release-16c813e/include", "$prefix/include"];

/// Builds and runs each of some programs with `$headers`, after `set_up`, and gives what they print.
fn outputs<const N: usize>(headers: &str, set_up: &str, compiler: &str, sources: [&str; N]) -> [String; N] {
    let sources = sources.join(" ");
    let output = shell(&format!(
        r#"headers="{headers}"; {set_up}
        for source in {sources}; do
            {compiler} {STRICT} -I"$headers" "$root/crates/capi/tests/release-16c813e/$source" \
                $(pkg-config --libs fiveparton) -pthread
            ./a.out; echo =
        done"#
    ));
    Vec::from_iter(output.split_terminator("=\n").map(str::to_owned)).try_into().unwrap()
}

#[test]
#[ignore = "needs an installation and gfortran"]
fn its_c_and_fortran_programs_work() {
    let module = r#"gfortran -c "$headers/fiveparton.f90""#;
    for headers in HEADERS {
        for [hard, one_point] in [
            outputs(headers, "", "cc -std=c99", ["c/hard.c", "c/one_point.c"]),
            outputs(headers, module, "gfortran -std=f2018 fiveparton.o", ["fortran/hard.f90", "fortran/one_point.f90"]),
        ] {
            assert_is_the_example(&hard, Colour::Leading);
            assert_eq!(printed_values(&one_point), values_in_rust(Set::builtin("paper").unwrap()));
        }
    }
}

#[test]
#[ignore = "needs an installation"]
fn its_cpp_programs_work() {
    let sources = ["cpp/hard.cpp", "cpp/orderings.cpp", "cpp/threaded_monte_carlo.cpp"];
    let means = HEADERS.map(|headers| {
        let [hard, orderings, mean] = outputs(headers, "", "c++ -std=c++11 -O1", sources);
        assert_is_the_example(&hard, Colour::Leading);
        assert_eq!(printed_values(&orderings)[0], values_in_rust(Set::builtin("ggggg/mhv").unwrap())[0]);
        mean
    });
    assert_same_means(&means.concat());
}
