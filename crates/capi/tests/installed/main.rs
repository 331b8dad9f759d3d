//! The examples, built against an installed prefix as a user would build them.
//!
//! `cargo xtask test` installs one, and names it in `FIVEPARTON_PREFIX`.

mod amplitudes;
mod cmake;
mod nnlo;
mod releases;

use fiveparton::{Colour, Complex64, Evaluator, Momenta, Set};
use std::{env, path::PathBuf, process::Command};

const POINT: Momenta = [
    [-140.0, 0.0, 0.0, -140.0],
    [-50.0, 0.0, 0.0, 50.0],
    [30.0, 10.0, 20.0, 20.0],
    [70.0, 60.0, 20.0, 30.0],
    [90.0, -70.0, -40.0, 40.0],
];
const SHARED: &str = "$(pkg-config --cflags --libs fiveparton)";
const STATIC: &str = "$(pkg-config --cflags fiveparton) $(pkg-config --variable=static_libs fiveparton)";
const FORTRAN: &str = "gfortran -std=f2008 -fcheck=all -ffpe-trap=invalid,zero,overflow $(pkg-config --variable=fortran_module fiveparton)";
const STRICT: &str = "-Wall -Wextra -pedantic -Werror";

/// Runs a script in an empty folder, with `$root` for the checkout. It must succeed and print no warning.
fn shell(script: &str) -> String {
    let prefix = PathBuf::from(env::var_os("FIVEPARTON_PREFIX").expect("FIVEPARTON_PREFIX names the installation"));
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("sh");
    command
        .args(["-ec", script])
        .current_dir(&folder)
        .env("root", concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
        .env("prefix", &prefix);
    let output = command
        .env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig"))
        .env("LD_LIBRARY_PATH", prefix.join("lib"))
        .output()
        .unwrap();
    let [printed, warnings] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() && warnings.is_empty(), "{printed}{warnings}");
    printed
}

fn printed_values(output: &str) -> Vec<Complex64> {
    assert!(output.starts_with("status 0\n"), "{output}");
    let parts = |line: &str| line.split_whitespace().take(2).map(|part| part.parse().unwrap()).collect::<Vec<f64>>();
    output.lines().skip(1).map(parts).map(|parts| Complex64::new(parts[0], parts[1])).collect()
}

fn values_in_rust(set: Set) -> Vec<Complex64> {
    let mut values = vec![Complex64::ZERO; set.len()];
    Evaluator::builder().sets([set]).build().unwrap().evaluate(&POINT, &mut values, None).unwrap();
    values
}

#[test]
#[ignore = "needs an installation"]
fn c_links_shared_and_static() {
    for (flags, check) in [(SHARED, ""), (STATIC, "!")] {
        let output = shell(&format!(
            r#"cc -std=c99 {STRICT} "$root/examples/c/one_point.c" {flags}
            {check} readelf -d a.out | grep -q 'NEEDED.*libfiveparton.so.1]' || exit 1
            ./a.out"#
        ));
        assert_eq!(printed_values(&output), values_in_rust(Set::builtin("paper").unwrap()));
    }
}

#[test]
#[ignore = "needs an installation and gfortran"]
fn fortran_links() {
    let output = shell(&format!(r#"{FORTRAN} {STRICT} "$root/examples/fortran/one_point.f90" {SHARED}; ./a.out"#));
    assert_eq!(printed_values(&output), values_in_rust(Set::builtin("paper").unwrap()));
    assert!(output.ends_with(" r10\n"));
}

#[test]
#[ignore = "needs an installation and gfortran"]
fn the_wrappers_blocks_hold_the_values_of_a_batch() {
    let script = format!(
        r#"c++ -std=c++11 {STRICT} -fsanitize=address,undefined "$root/crates/capi/tests/blocks.cpp" {SHARED}; ./a.out
        {FORTRAN} {STRICT} "$root/crates/capi/tests/blocks.f90" {SHARED}; ./a.out"#
    );
    assert_eq!(shell(&script), "");
}

#[test]
#[ignore = "needs an installation, CMake and the sanitizers"]
fn cpp_builds_with_cmake_and_runs_under_sanitizers() {
    let output = shell(&format!(
        r#"cmake -S "$root/examples/cpp" -B . -DCMAKE_PREFIX_PATH="$prefix" \
            -DCMAKE_CXX_FLAGS="-O1 {STRICT} -fsanitize=address,undefined -fno-sanitize-recover=all" > log
        cmake --build . > log
        ./hard
        echo =
        ./triple_correlator
        echo =
        ./orderings
        echo =
        ./orderings gluons 2>&1 || echo =
        ./threaded_monte_carlo 1
        ./threaded_monte_carlo 3"#
    ));
    let [hard, triple, orderings, error, means] = output.split("=\n").collect::<Vec<_>>()[..] else {
        panic!("{output}")
    };
    amplitudes::assert_is_the_example(hard, Colour::Full);
    nnlo::assert_is_the_triple_correlator(triple);
    let set = Set::builtin("ggggg/mhv").unwrap();
    let permuted = set.permuted([2, 4, 5, 1, 3]).unwrap();
    assert_eq!(
        printed_values(orderings),
        [set, permuted.clone(), permuted.conjugated()].map(|set| values_in_rust(set)[0])
    );
    assert!(orderings.contains(" ggggg/mhv(24513)* +-+-- ") && error.starts_with("there is no built-in set `gluons`"));
    assert_same_means(means);
}

fn assert_same_means(output: &str) {
    let means: Vec<f64> = output.lines().map(|line| line.rsplit(' ').next().unwrap().parse().unwrap()).collect();
    assert!(means.len() == 2 && means[0] == means[1] && (-5.0..0.0).contains(&means[0]), "{output}");
}

#[test]
#[ignore = "needs an installation and Open MPI"]
fn two_mpi_ranks_give_the_result_of_one() {
    assert_same_means(&shell(
        r#"mpicxx -O1 "$root/examples/mpi/mpi_monte_carlo.cpp" $(pkg-config --cflags --libs fiveparton)
        export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
        for ranks in 1 2; do mpirun --oversubscribe --mca btl self,vader --mca plm isolated -n $ranks ./a.out 2> log || cat log; done"#,
    ));
}

/// Runs one of the C programs that check themselves.
fn run_host(host: &str, flags: &str) {
    let build = format!(r#"cc -O1 -frounding-math "$root/crates/capi/tests/{host}.c" {flags} -lm -pthread"#);
    assert_eq!(shell(&format!("{build}; ./a.out")), "");
}

#[test]
#[ignore = "needs an installation"]
fn a_hostile_host_gets_the_same_bits_and_its_errors() {
    run_host("hostile_host", SHARED);
    run_host("hostile_amplitudes", SHARED);
}

#[test]
#[ignore = "needs an installation"]
fn older_and_later_structs_get_the_fields_that_both_know() {
    run_host("result_sizes", SHARED);
}

#[test]
#[ignore = "needs an installation"]
fn an_evaluator_on_two_threads_is_right_or_busy() {
    run_host("shared_handle", SHARED);
}

#[test]
#[ignore = "needs an installation"]
fn a_bad_point_or_scale_is_invalid_and_has_a_cause() {
    run_host("invalid_points", SHARED);
}

#[test]
#[ignore = "needs an installation"]
fn both_libraries_export_just_the_header() {
    let declared = shell(r#"grep -o 'fiveparton_[a-z_]*(' "$prefix/include/fiveparton.h" | tr -d '(' | sort"#);
    assert!(declared.contains("fiveparton_version\n"));
    for library in [r#"-D "$prefix/lib/libfiveparton.so""#, r#"-g "$prefix/lib/libfiveparton.a""#] {
        assert_eq!(shell(&format!("nm --defined-only --just-symbols {library} | sort")), declared);
    }
}

#[test]
#[ignore = "needs an installation"]
fn the_hosts_mathematics_stays_its_own() {
    let output =
        |flags: &str| shell(&format!(r#"cc -O1 "$root/crates/capi/tests/host_mathematics.c" {flags} -lm; ./a.out"#));
    let alone = output("");
    assert_eq!(alone.lines().count(), 1001);
    for flags in [SHARED, STATIC] {
        assert!(output(&format!("-DWITH_FIVEPARTON {flags}")) == alone, "{flags}");
    }
}

#[test]
#[ignore = "needs an installation"]
fn the_archive_links_beside_another_from_rust() {
    let output = shell(&format!(
        r#"echo '#[no_mangle] pub extern "C" fn caught() -> bool {{
            std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(0))).is_err() }}' > other.rs
        echo '#include <fiveparton.h>
            #include <stdio.h>
            _Bool caught(void);
            int main(void) {{
                fiveparton_sets *sets;
                fiveparton_sets_new(&sets, NULL);
                printf("%d %d ", fiveparton_sets_add_builtins(sets, NULL), caught());
            }}' > host.c
        for lto in fat off; do
            rustc -O -Clto=$lto --crate-type staticlib other.rs
            cc host.c libother.a {STATIC}; ./a.out
            cc host.c {STATIC} libother.a; ./a.out
        done"#
    ));
    assert_eq!(output, "0 1 ".repeat(4));
}

#[test]
#[ignore = "needs an installation"]
fn a_host_may_fork_count_allocations_and_have_a_trap_due() {
    for host in ["process_state", "amplitudes_state"] {
        for flags in [SHARED, STATIC] {
            run_host(host, flags);
        }
    }
}

#[test]
#[ignore = "needs an installation"]
fn the_installed_command_runs_the_main_job() {
    assert!(shell(r#""$prefix/bin/fiveparton" eval "$root/examples/lhc14-3jet.lhe.gz""#).contains("1000"));
}

#[test]
#[ignore = "needs an installation, mpmath and GMP"]
fn the_examples_in_the_docs_run() {
    for page in ["accuracy", "black-boxes", "linking", "reconstruction"] {
        let text = std::fs::read_to_string(format!("{}/../../docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let script = |block: &str| match block.split_once('\n')? {
            ("sh", commands) => Some(commands.to_owned()),
            ("cpp", source) => {
                Some(format!("c++ -std=c++11 {STRICT} -xc++ - {SHARED} <<'END'\n{source}END\n./a.out\n"))
            }
            _ => None,
        };
        let commands = String::from_iter(text.split("```").skip(1).step_by(2).filter_map(script));
        let set_up = r#"exec 2>&1; PATH="$prefix/bin:$PATH"; ln -s "$root/examples" "$root/crates" ."#;
        assert!(!shell(&format!("{set_up}\n{commands}")).is_empty(), "{page}");
    }
}
