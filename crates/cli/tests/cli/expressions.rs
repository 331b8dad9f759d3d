//! Expressions and matrices as their authors save them.

use super::*;
use num_complex::Complex64;

/// The values of the last set at the point of [`ROW`].
fn evaluated(options: &str, files: &[(&str, &str)]) -> Vec<Complex64> {
    let folder = Folder::with(&[files, &[("t", ROW)]].concat());
    let line = &folder.run(&format!("eval t {options} --format jsonl")).succeeds().lines()[0];
    values(line, line["sets"].as_object().unwrap().keys().next_back().unwrap())
}

#[track_caller]
fn assert_close(found: &[Complex64], expected: &[Complex64]) {
    let is_close = |(a, b): (&Complex64, &Complex64)| (a / b - 1.0).norm() < 1e-13;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_close), "{found:?} {expected:?}");
}

#[test]
fn files_give_the_values_of_their_plain_spellings() {
    for (file, plain) in [
        ("redefined-tr5.m", "{-tr5, -tr5/(s12 s34), -tr5/(s12 s34)}"),
        ("call-brackets.m", "⟨13⟩^4 s12/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩ s23)"),
        ("later-rules.m", "{1224 170/1054^2, 1/1054}"),
        ("greek-name.m", "⟨12⟩/⟨13⟩"),
    ] {
        assert_close(&evaluated(&format!("--load DATA/{file}"), &[]), &evaluated("--load plain", &[("plain", plain)]));
    }
}

#[test]
fn a_matrix_may_be_gzipped() {
    let paper = evaluated("--set paper", &[]);
    assert_close(&evaluated("--matrix paper=DATA/matrix.gz", &[]), &[paper[0] / 2.0 + paper[1] * 3.0]);
}

#[test]
fn what_is_not_read_gets_a_way_out() {
    run("list --load DATA/antares-style.txt").exits(1, "antares-style.txt:2:1: ").exits(1, "toSaM()");
    let run = Folder::with(&[("f.m", "f = angle[1,2]")]).run("list --load f.m");
    run.exits(1, "f.m:1:5: unknown symbol `angle`\nnote: ").exits(1, "Spaa[1,2]");
}

#[test]
fn a_count_of_terms_is_true_or_says_that_there_are_more() {
    let entry = &run("list --load DATA/many-terms.m --format json").succeeds().json()[0];
    assert_eq!((entry["terms"].as_u64(), entry.get("more_terms")), (Some(135_751), None));
    let folder = Folder::with(&[("f.m", "((1 + s12/s23)^30 + s34/s12)^900")]);
    assert!(folder.run("list --load f.m").succeeds().text().contains("more than 1e19"));
    assert_eq!(folder.run("list --load f.m --format json").json()[0]["more_terms"], true);
}
