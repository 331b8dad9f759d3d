//! Points as other programs write them.

use super::*;

fn paper(file: &str) -> Run {
    run(&format!("eval DATA/{file} --set paper --format jsonl")).succeeds()
}

/// The largest relative difference between the values of two lines.
fn difference(line: &Value, expected: &Value) -> f64 {
    let pairs = values(line, "paper").into_iter().zip(values(expected, "paper"));
    pairs.map(|(value, expected)| (value / expected - 1.0).norm()).reduce(f64::max).unwrap()
}

#[test]
fn every_layout_of_a_point_gives_its_values_to_the_digits_printed() {
    let expected = paper("point.txt");
    for file in ["mass-column.txt", "python-list.txt", "point.npy"] {
        let run = paper(file);
        assert_eq!((run.text(), &*run.stderr), (expected.text(), ""), "{file}");
    }
    for file in ["standalone-printout.txt", "numbered-rows.txt"] {
        let run = paper(file);
        assert_eq!((run.lines().len(), &*run.stderr), (1, ""), "{file}");
        assert!(difference(&run.lines()[0], &expected.lines()[0]) < 1e-5, "{file}");
    }
}

#[test]
fn a_comment_of_twenty_words_is_no_header() {
    let lines = paper("twenty-word-comment.txt").lines();
    assert_eq!(lines.len(), 5);
    assert_eq!(lines[1]["sets"], paper("point.txt").lines()[0]["sets"]);
}

#[test]
fn events_with_three_decimals_are_all_evaluated() {
    let lines = paper("three-decimals.lhe").exits(0, "printed with few digits").lines();
    assert_eq!(lines.iter().filter(|line| line.get("sets").is_some()).count(), 20);
    let shifts: Vec<_> = lines.iter().filter_map(|line| line["moved"].as_f64()).collect();
    assert!(!shifts.is_empty() && shifts.iter().all(|&shift| shift < 1e-3), "{shifts:?}");
    // The same events with all their digits.
    for (rounded, exact) in lines.iter().zip(paper("twenty-word-comment.txt").lines()) {
        assert!(difference(rounded, &exact) < 1e-2);
    }
}

#[test]
fn a_singular_point_names_its_pole() {
    Folder::with(&[("t", ROW)])
        .run("eval t")
        .exits(1, "on line 1 (index 0): it lies on a pole, where ⟨3|1+4|3] = s13 + s34 = 0");
}

#[test]
fn the_output_names_event_groups() {
    let pair = format!("<eventgroup>\n{EVENT}{EVENT}</eventgroup>\n");
    let (early, late) = (EVENT.to_owned() + &pair.repeat(3), EVENT.repeat(1000) + &pair);
    let folder = Folder::with(&[("early", &les_houches(&early)), ("late", &les_houches(&late))]);
    let run = folder.run("eval early --set paper --format jsonl --shard 1/2").succeeds();
    assert_eq!(run.column("index"), serde_json::json!([1, 2, 5, 6]));
    assert_eq!(run.column("group"), serde_json::json!([1, 1, 5, 5]));
    for options in ["--format csv", "--events - -o values.npy"] {
        let run = folder.run(&format!("eval early --set paper --shard 0/2 {options}")).succeeds();
        let last_column: Vec<_> = run.text().lines().filter_map(|row| row.rsplit(',').next()).collect();
        assert_eq!(last_column, ["group", "", "3", "3"]);
    }
    let run = folder.run("eval late --set paper --format csv").exits(0, "JSON Lines names them");
    assert!(!run.text().contains("group"));
}
