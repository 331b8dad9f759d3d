//! The command, and boxes in other processes.
//!
//! The ignored tests need `$PYTHON` (default `python3`) with boxes/requirements.txt, or a C++
//! compiler with GMP. Run them with `--include-ignored`.
#![cfg(unix)]

mod common;

use common::{assert_equal, expression, project_file};
use fiveparton_algebra::format::{parse_matrix, parse_set, read_set};
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use tempfile::tempdir;

const BINARY: &str = env!("CARGO_BIN_EXE_fiveparton-reconstruct");

/// The exit code, the standard output and the standard error.
fn run(folder: &Path, arguments: &[&str]) -> (i32, String, String) {
    let output = Command::new(BINARY).args(arguments).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn file(path: &str) -> String {
    project_file(path).to_str().unwrap().to_owned()
}

fn python() -> String {
    std::env::var("PYTHON").unwrap_or("python3".into())
}

#[test]
fn results_are_written_in_each_notation() {
    let folder = tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("in.m"), "a = (s12 + s13 + s14)/s23; b = 1;").unwrap();
    for name in ["out.txt", "out.m"] {
        let (code, out, report) = run(folder, &["--from", "in.m", "--only", "a", "-o", name]);
        assert_eq!((code, out.as_str()), (0, ""), "{report}");
        assert!(report.contains("a: 1 term, leaf count") && report.contains("denominator ⟨23⟩ [23]"), "{report}");
        let set = read_set(&folder.join(name)).unwrap();
        assert_eq!(set.generators.len(), 1);
        assert_equal(&set.generators[0].expression, &expression("-s15/s23"));
    }
    assert!(fs::read_to_string(folder.join("out.m")).unwrap().contains("Spaa["));
    let (_, latex, report) = run(folder, &["--from", "in.m", "--format", "latex", "--quiet"]);
    assert!(latex.contains(r"\frac{") && report.is_empty(), "{latex}{report}");
    let (_, tables, _) = run(folder, &["--from", "in.m", "--exponents"]);
    assert!(tables.contains("-2              -2  ⟨23⟩, [23], tr5"), "{tables}");
}

#[test]
fn r3_is_expressed_in_a_built_in_set() {
    let (folder, input) = (tempdir().unwrap(), file("examples/mandelstam.m"));
    let mut arguments = vec!["--from", &input, "--only", "r3", "--express", "uubggg/mhv", "--legs", "12354"];
    arguments.extend(["--times", "⟨24⟩^3⟨14⟩/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)"]);
    let (code, out, report) = run(folder.path(), &arguments);
    assert!(code == 1 && out.is_empty() && report.contains("outside the span of uubggg/mhv"), "{report}");
    arguments.push("--conjugate");
    let (_, out, report) = run(folder.path(), &arguments);
    assert_eq!(parse_matrix(&out).unwrap().entries.len(), 8, "{report}");
}

#[test]
fn wrong_usage_exits_with_2_and_bad_input_with_1() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("in.m"), "a = 1;").unwrap();
    for (arguments, expected, message) in [
        ("-o out", 2, "--from"),
        ("--from in.m --digits 16", 2, "from 60"),
        ("--from in.m --epsilon-digits 200", 2, "a third"),
        ("--from in.m -o ./in.m", 2, "overwrite the input"),
        ("--from absent.m", 1, "absent.m"),
        ("--from in.m --only b", 1, "no function b"),
        ("--from in.m -o absent/out", 1, "cannot write absent/out"),
        ("--from in.m --express gluons", 1, "ggggg/mhv"),
        ("-- ./absent", 1, "cannot start the black box ./absent"),
    ] {
        let (code, _, report) = run(folder.path(), &Vec::from_iter(arguments.split(' ')));
        assert!(code == expected && report.contains(message), "{arguments}: {report}");
    }
}

#[test]
fn a_faulty_process_is_named_and_the_old_result_stays() {
    let folder = tempdir().unwrap();
    let result = folder.path().join("result.txt");
    fs::write(&result, "old").unwrap();
    let greet = r"read greeting; printf 'fiveparton-box 1\r\n# starting\nfunction f\nready\n'; read request;";
    for (script, timeout, message) in [
        ("exit 3".to_owned(), "60", "died (exit status: 3)"),
        ("echo hello; read line".to_owned(), "60", "broke the protocol"),
        (format!("{greet} printf '1.5 2.'; kill -9 $$"), "60", "f: the black box died (signal: 9"),
        (format!("{greet} read more"), "1", "hangs"),
        (format!("{greet} echo nan 0"), "60", "expected 2 finite decimal numbers, got \"nan 0\""),
        (format!("{greet} echo 2.4e+8123456789012345678901234 0"), "60", "not rational"),
        (format!("{greet} echo 1 0 2 0"), "60", "expected 2 finite"),
        (format!("{greet} echo error no licence"), "60", "failed: no licence"),
    ] {
        let (code, _, report) =
            run(folder.path(), &["-o", "result.txt", "--timeout", timeout, "--", "sh", "-c", &script]);
        assert!(code == 1 && report.contains(message), "{script}: {report}");
        assert_eq!(fs::read_to_string(&result).unwrap(), "old");
    }
}

/// Runs one of the example boxes, and returns the report.
fn check_example(folder: &Path, command: &[&str]) -> String {
    let (code, out, report) = run(folder, &[&["--"], command].concat());
    assert_eq!(code, 0, "{report}");
    let set = parse_set("example", &out).unwrap();
    // The five-gluon all-plus amplitude of Bern, Dixon and Kosower, and the photon decoupling identity.
    let all_plus = "-(s12 s23 + s23 s34 + s34 s45 + s45 s15 + s15 s12 + tr5)/(2 ⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)";
    assert_equal(&set.generators[0].expression, &expression(all_plus));
    assert_eq!(set.generators[1].expression, expression("-⟨12⟩^4/(⟨12⟩⟨23⟩⟨35⟩⟨54⟩⟨41⟩)"));
    report
}

#[test]
#[ignore = "needs a C++ compiler and GMP"]
fn the_cpp_example_works() {
    let folder = tempdir().unwrap();
    let source = file("crates/reconstruct/boxes/example.cpp");
    let flags = ["-Wall", "-Wextra", "-Werror", &source, "-o", "example", "-lgmpxx", "-lgmp"];
    assert!(Command::new("c++").args(flags).current_dir(&folder).status().unwrap().success());
    check_example(folder.path(), &["./example"]);
}

#[test]
#[ignore = "needs Python with mpmath"]
fn the_python_example_works_and_resumes_after_a_kill() {
    let folder = tempdir().unwrap();
    let (python, script) = (python(), file("crates/reconstruct/boxes/example.py"));
    let mut first = Command::new(BINARY);
    let mut first = first.args(["--", &python, &script]).current_dir(&folder).stdout(Stdio::null()).spawn().unwrap();
    let cache = folder.path().join("fiveparton-reconstruct.cache");
    let records = || fs::read_to_string(&cache).map_or(0, |text| text.matches('\n').count().saturating_sub(1));
    while records() < 20 && first.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    first.kill().unwrap();
    first.wait().unwrap();
    let kept = records();
    let report = check_example(folder.path(), &[&python, &script]);
    assert!(kept >= 20 && report.contains(&format!("and {kept} from the cache")), "{kept}: {report}");
}

#[test]
#[ignore = "needs Python with antares-results"]
fn a_sample_of_the_sets_regenerates_byte_for_byte() {
    let folder = tempdir().unwrap();
    let sets = ["paper", "ggggg/all_plus", "ggggg/single_minus"];
    let mut script = Command::new(project_file("crates/reconstruct/regenerate.sh"));
    script.args(sets).env("RECONSTRUCT", BINARY).env("OUT", folder.path()).env("CACHE", folder.path());
    let output = script.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    for set in sets {
        let read = |folder: &Path| fs::read_to_string(folder.join(format!("{set}.txt"))).unwrap();
        assert_eq!(read(folder.path()), read(&project_file("generated")), "{set}");
    }
}

#[test]
fn a_factor_i_can_be_taken_out_of_a_matrix() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("f.m"), "f = I*[45]^2/(⟨12⟩⟨13⟩⟨23⟩);").unwrap();
    let express = |more: &[&str]| run(folder.path(), &[&["--from", "f.m", "--express"], more].concat());
    for arguments in [&["ggggg/all_plus", "--times=-I"][..], &["f.m"]] {
        let (code, out, report) = express(arguments);
        assert!(code == 0 && out.ends_with("0 0 1/1\n"), "{out}{report}");
        assert_eq!(parse_matrix(&out).unwrap().entries.len(), 1);
    }
    let (code, _, report) = express(&["ggggg/all_plus"]);
    assert!(code == 1 && report.contains("--times=-I"), "{report}");
}

#[test]
fn output_to_a_descriptor_or_a_dangling_link_loses_nothing() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("f.m"), "f = s12").unwrap();
    let script = r#"write() { "$0" --from f.m --quiet --comment '' -o $1; }
        write plain
        (echo a; write /dev/stdout; echo b) > out
        (echo a >&2; write /dev/stderr; echo b >&2) 2> err
        (echo a >&7; write /dev/fd/7; echo b >&7) 7> seven
        ln -s target link; write link; test -L link
        ln -s loop loop; if write loop 2> message; then false; fi; test -L loop"#;
    assert!(Command::new("sh").args(["-ec", script, BINARY]).current_dir(&folder).status().unwrap().success());
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert!(read("plain").contains("f = ") && read("target") == read("plain"));
    for log in ["out", "err", "seven"] {
        assert_eq!(read(log), format!("a\n{}b\n", read("plain")));
    }
}

#[test]
fn the_papers_two_coefficients_lie_in_the_spans_that_we_derive() {
    let (folder, examples) = (tempdir().unwrap(), file("examples/mandelstam.m"));
    let cases = [("r3", "⟨24⟩^3⟨14⟩", "lc/uubggg/pmpmp"), ("r10", "⟨13⟩^4", "lc/ggggg/mpmpp")];
    for (name, numerator, amplitude) in cases {
        let tree = format!("{numerator}/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)");
        for (nf, expected) in [(1, 0), (2, 1)] {
            let set = format!("{amplitude}/nf{nf}");
            let arguments = ["--from", &examples, "--only", name, "--express", &set, "--conjugate", "--times", &tree];
            let (code, out, report) = run(folder.path(), &arguments);
            assert_eq!((code, parse_matrix(&out).is_ok()), (expected, expected == 0), "{set}: {report}");
        }
    }
}
