//! What `eval` prints, and how it exits.

use super::*;
use serde_json::json;

#[test]
fn the_main_job_prints_its_summary() {
    let run = run("eval SHERPA").succeeds();
    let row = |name| {
        let value = run.text().lines().find_map(|line| line.strip_prefix(name));
        value.expect(name).trim()
    };
    let number = |name| row(name).split(' ').next().unwrap().parse::<f64>().unwrap();
    assert_eq!(row("points  "), "1000");
    assert!(row("sets").starts_with("7 with 3106 functions"));
    assert!(number("time a point") > 0.0);
    assert!(!row("instruction set").is_empty());
    assert!(number("points rescued") <= 30.0);
    assert!((10.0..16.0).contains(&number("worst estimated digits")));
    assert_eq!(run.stderr, "");
}

#[test]
fn the_environment_may_choose_the_instructions() {
    let folder = Folder::with(&[]);
    let with = |name, words| Run::of(folder.command(words).env("FIVEPARTON_INSTRUCTIONS", name));
    assert!(
        with("portable", "eval EXACT").succeeds().text().contains(&fiveparton::InstructionSet::Portable.to_string())
    );
    let values = |name| with(name, "eval EXACT --set paper --format csv").succeeds().text().to_owned();
    assert_eq!(values("portable"), values(""));
    with("sse", "eval EXACT").exits(2, "the names are avx512, avx2, neon and portable");
}

#[test]
fn a_json_line_holds_the_event_and_its_values() {
    let dijet = EVENT.replace(" 5 1 ", " 4 1 ");
    let events = les_houches(&(dijet + EVENT));
    let folder = Folder::with(&[("a.lhe", &events), ("ratio.m", "{s34/s12, I s45}")]);
    let run = folder.run("eval a.lhe --load ratio.m --format jsonl");
    let [line] = &run.exits(0, "skipped 1 event (1 of 2 → 2 partons)").lines()[..] else {
        panic!("expected one line")
    };
    assert_eq!((&line["index"], &line["status"]), (&json!(1), &json!("double")));
    assert_eq!(line["weight"], -2.5);
    assert_eq!(line["flavours"], json!([21, -2, 21, -2, 21]));
    assert_eq!(line["momenta"][1], json!([-18.0, 0.0, 0.0, 18.0]));
    let expected = [(170.0 / 1224.0, 0.0), (0.0, 1018.0)];
    for (place, (value, (re, im))) in values(line, "ratio").iter().zip(expected).enumerate() {
        let bound = line["sets"]["ratio"]["error"][place].as_f64().unwrap();
        let error = (value / num_complex::Complex64::new(re, im) - 1.0).norm();
        assert!(bound < 1e-13 && error <= bound + f64::EPSILON, "{value}");
    }
}

#[test]
fn bad_points_get_a_status_and_leave_their_neighbours_alone() {
    let collinear = "-10 0 0 -10  -10 0 0 10  5 3 4 0  5 3 4 0  10 -6 -8 0\n";
    let (off_shell, not_finite) = (ROW.replace("15 11", "16 11"), ROW.replace("15", "nan"));
    let table = [ROW, collinear, &off_shell, &not_finite, ROW].concat();
    let folder = Folder::with(&[("t", &table), ("bad", &off_shell)]);
    let run = folder.run("eval t --set ggggg/all_plus --format jsonl");
    let run = run.exits(0, "2 invalid points, the first on line 3 (index 2): momentum 5 is not");
    let statuses = json!(["double", "singular", "invalid", "invalid", "double"]);
    assert_eq!(run.column("status"), statuses);
    let lines = run.lines();
    assert!(lines[1..4].iter().all(|line| line.get("sets").is_none()));
    assert_eq!(lines[0]["sets"], lines[4]["sets"]);
    folder.run("eval bad").exits(1, "bad holds no usable point");
}

#[test]
fn a_value_with_no_bound_is_still_json() {
    let folder = Folder::with(&[("t", ROW), ("zero.m", "{s12 + s13 + s14 + s15}")]);
    let run = folder.run("eval t --load zero.m --precision double --format jsonl");
    let line = &run.succeeds().lines()[0];
    let bound = line["sets"]["zero"]["error"][0].as_f64().unwrap();
    assert!(bound >= 1.0 || values(line, "zero")[0].norm() == 0.0);
}

#[test]
fn digits_and_precision_reach_the_evaluator() {
    let statuses = |options| {
        let run = run(&format!("eval EXACT --set ggggg/all_plus --format jsonl {options}"));
        run.succeeds().column("status")[0].clone()
    };
    assert_eq!(statuses("--digits 6"), "double");
    assert_eq!(statuses("--digits 15"), "rescued");
    assert_eq!(statuses("--digits 15 --precision double"), "unstable");
    assert_ne!(statuses("--digits 15 --precision double-double"), "unstable");
}

#[test]
fn massive_events_are_mapped_unless_strict() {
    let massive = (EVENT.replace("-2 3 0", "-2 5 4")).replace("17 17", "18 18").replace("-18 18", "-19 19");
    let folder = Folder::with(&[("a.lhe", &les_houches(&[EVENT, &massive].concat()))]);
    let command = "eval a.lhe --set paper --format jsonl";
    let lines = folder.run(command).exits(0, "moved 1 event").lines();
    assert!(lines[0].get("moved").is_none() && lines[1]["moved"].as_f64() > Some(0.1));
    assert_eq!(values(&lines[1], "paper").len(), 2);

    let strict = folder.run(&format!("{command} --strict"));
    let strict = strict.exits(1, "a.lhe, line 10: --strict refuses");
    assert_eq!(strict.column("status"), json!(["double", "invalid"]));
}

#[test]
fn a_file_of_other_events_says_what_it_holds() {
    let leptons = EVENT.replace(" -2 ", " 11 ").repeat(3);
    let folder = Folder::with(&[("a.lhe", &les_houches(&leptons)), ("empty", "")]);
    let run = folder.run("eval a.lhe --format csv");
    assert_eq!(run.exits(1, "it has 3 events (3 of 2 → 3 with leptons)").text(), "");
    folder.run("eval empty").exits(1, "it has no events or rows");
    folder.run("eval absent.lhe").exits(1, "absent.lhe: ");
}

#[test]
fn threads_change_no_byte() {
    for format in ["jsonl", "csv", "npy"] {
        let command = format!("eval SHERPA --set ggggg/all_plus --set paper --format {format}");
        let with = |threads| run(&format!("{command} --threads {threads}")).succeeds().stdout;
        assert!(with(1) == with(3), "{format}");
    }
}

#[test]
fn shards_partition_the_file() {
    let command = "eval SHERPA --set paper --format jsonl";
    let shard = |part| run(&format!("{command} --shard {part}/3")).succeeds().lines();
    let mut lines: Vec<_> = (0..3).flat_map(shard).collect();
    lines.sort_by_key(|line| line["index"].as_u64());
    assert!(lines == run(command).lines());
    run("eval EXACT --set paper --shard 30/31").exits(0, "this shard has no usable point");
}

#[test]
fn wrong_usage_exits_with_2() {
    for options in ["--digits 16", "--threads 0", "--shard 2/2", "--format xml", "--matrix m"] {
        run(&format!("eval EXACT {options}")).exits(2, "invalid value");
    }
    run("eval").exits(2, "<FILE>");
    for command in ["", "eval", "list", "export", "stability"] {
        assert!(run(&format!("{command} --help")).succeeds().text().contains("Examples:"));
    }
}
