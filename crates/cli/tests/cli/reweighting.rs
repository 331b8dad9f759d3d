//! `fiveparton hard --format lhe`. `test_reweighting.py` checks the weights, and that all else stays.

use super::*;

/// The values of one weight, in the order of the events.
pub fn weights(run: &Run, id: &str) -> Vec<f64> {
    let start = format!("<wgt id=\"fiveparton_{id}\"> ");
    let value = |line: &str| line.strip_prefix(&start)?.strip_suffix(" </wgt>")?.parse().ok();
    run.text().lines().filter_map(value).collect()
}

#[test]
fn events_without_values_keep_their_weight_and_are_named() {
    let events = [
        SOUND_EVENT.replace(" 5 1 1.0", " 4 1 2.0"),
        SOUND_EVENT.replace("1.0 100.0 0.0078 0.118", "3.0 100.0 0.0078 -1"),
        SOUND_EVENT.replace("1.0 100.0", "4.0 -1"),
        SOUND_EVENT.replace("1.0 100.0", "5.0 1e5"),
        SOUND_EVENT.replace(" 1.0 ", " 6.0 ").replace(" 90 ", " 91 "),
        SOUND_EVENT.to_owned(),
    ];
    let folder = Folder::with(&[("in.lhe", &les_houches(&events.concat()))]);
    let run = folder.run("hard in.lhe --scale 50 --format lhe").exits(0, "3 invalid points without a coupling");
    assert!(run.stderr.contains("AQCDUP is no positive number") && run.stderr.contains("corrections of 0"));
    assert_eq!(weights(&run, "born_1")[..5], [2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!(weights(&run, "flagged"), [2.0, 3.0, 4.0, 5.0, 6.0, 0.0]);
    for id in ["one_loop_1", "two_loop_1"] {
        assert_eq!(
            Vec::from_iter(weights(&run, id).iter().map(|&weight| weight != 0.0)),
            [false, false, false, false, false, true]
        );
    }
    let fixed = folder.run("hard in.lhe --scale 50 --coupling fixed --loops 1 --format lhe").succeeds();
    let one_loop = weights(&fixed, "one_loop_1");
    assert_eq!(one_loop[2], 4.0 * one_loop[5]);
    assert!(!fixed.text().contains("two_loop"));
}

#[test]
fn a_cut_input_keeps_its_events_and_a_bad_one_writes_nothing() {
    let cut = [SOUND_EVENT, &SOUND_EVENT[..60]].concat();
    let folder = Folder::with(&[("cut", &cut), ("bad", &[SOUND_EVENT, &SOUND_EVENT.replace("140", "x")].concat())]);
    let run = folder.run("hard cut --format lhe").exits(1, "cut off");
    assert!(weights(&run, "born_1") == [1.0] && run.text().ends_with(&SOUND_EVENT[..60]));
    folder.run("hard bad -o out.lhe").exits(1, "line 11");
    assert!(!folder.path("out.lhe").exists());
}

#[test]
fn only_hard_reweights_and_only_events() {
    let folder = Folder::with(&[("row", GENERIC), ("in.lhe", SOUND_EVENT)]);
    folder.run("hard row --process g,g>g,g,g -o out.lhe").exits(2, "row is not a Les Houches file");
    folder.run("hard in.lhe -o in.lhe").exits(2, "would replace");
    folder.run("eval in.lhe --format lhe").exits(2, "only `fiveparton hard`");
    folder.run("eval in.lhe --set paper -o summary.lhe").succeeds();
    assert!(folder.read("summary.lhe").starts_with(b"points"));
}

#[test]
fn the_file_marks_the_events_that_miss_the_target_and_has_no_weight_without_digits() {
    let text = fs::read_to_string(format!("{DATA}/equal-invariants.lhe")).unwrap();
    let events = text.replace("</LesH", &format!("{SOUND_EVENT}</LesH"));
    let folder = Folder::with(&[("in.lhe", &events)]);
    for colour in ["leading", "full"] {
        let words = format!("hard in.lhe --colour {colour} --precision double --format lhe --digits");
        let run = folder.run(&format!("{words} 3")).exits(0, "the added weight `flagged` marks");
        let two_loops = weights(&run, "two_loop_1");
        assert_eq!((weights(&run, "flagged"), weights(&run, "born_1")), (vec![8.408, 0.0], vec![8.408, 1.0]));
        assert!(two_loops[0] == 0.0 && two_loops[1] > 0.0);
        // A correction that has some digits stays.
        let run = folder.run(&format!("{words} 15")).succeeds();
        assert_eq!((weights(&run, "flagged"), weights(&run, "two_loop_1")), (vec![8.408, 1.0], two_loops));
    }
}
