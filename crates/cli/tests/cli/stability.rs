//! A quick seeded part of the stability study.

use super::*;

/// The report of a study in which no bound and no status was wrong.
fn sound_report(options: &str) -> Value {
    let report = run(&format!("stability --format json {options}")).succeeds().json();
    assert_eq!(report["underestimates"], 0, "{report:#}");
    assert_eq!(report["unflagged_values"], 0, "{report:#}");
    report
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn bounds_hold_and_are_tight_on_generated_events_and_in_the_limits() {
    let report = sound_report("--generate 24 --seed 5 --scan-points 1");
    assert_eq!(report["points"], 24);
    assert!(number(&report["worst_digits"]) >= 10.0);
    assert!((1.0..100.0).contains(&number(&report["median_bound_over_error"])));
    assert!(number(&report["values_checked"]) > 4.0 * 3106.0 * 90.0);

    // The scans must be hard enough that plain double precision fails on them.
    let plain = &report["runs"][0]["scans"]["planar"];
    assert!(number(&plain["worst_digits"]) < 6.0);
    assert!(number(&report["runs"][1]["scans"]["planar"]["rescued_points"]) > 0.0);
}

#[test]
fn bounds_hold_on_the_exact_points() {
    assert_eq!(sound_report("EXACT --scan-points 0")["points"], 24);
}

#[test]
fn spinor_forms_beat_mandelstam_forms_on_real_events() {
    let report = sound_report("SHERPA --set paper --scan-points 0");
    for forms in report["forms"].as_array().unwrap() {
        let digits = |form: &str, field: &str| number(&forms[form][field]);
        assert!(digits("mandelstam", "median_digits") > 12.0);
        assert!(digits("spinor", "worst_digits") > digits("mandelstam", "worst_digits") + 1.0);
    }
}

#[test]
fn the_plot_keeps_a_files_name_as_text() {
    let folder = Folder::with(&[("a&b.txt", ROW)]);
    let run = folder.run("stability a&b.txt --set paper --scan-points 1 --plot p.svg");
    assert!(run.succeeds().text().contains("0 bounds below the true error"));
    let svg = String::from_utf8(folder.read("p.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("a&amp;b.txt") && !svg.contains("NaN"));
}

#[test]
fn the_hard_function_agrees_with_its_reference_in_every_kind_of_channel() {
    let report = sound_report("--hard --generate 44 --reference-points 11 --scan-points 0");
    let [plain, double_double] = [0, 1].map(|run| &report["runs"][run]);
    assert_eq!(plain["all_events"]["points"], 44);
    assert_eq!(double_double["first_events"]["values_by_digits"].as_array().unwrap()[..13], [0; 13]);
    assert!(number(&double_double["first_events"]["median_digits"]) > 14.0);
    assert!(number(&plain["all_events"]["worst_digits"]) < 14.0);
    for kind in ["one loop", "one helicity", "correlated Borns"] {
        let events = &plain["full_colour"][kind]["all_events"];
        assert!(events["points"] == 44 && (6.0..16.0).contains(&number(&events["worst_digits"])), "{kind}");
    }
}

#[test]
fn full_colour_is_studied_in_both_schemes() {
    let report = sound_report("--hard --colour full --generate 3 --scan-points 0");
    assert_eq!(report["colour"], "full");
    for (run, scheme) in [(1, "msbar"), (4, "catani")] {
        let (run, events) = (&report["runs"][run], &report["runs"][run]["first_events"]);
        assert!(run["name"] == "double-double" && run["scheme"] == scheme && events["points"] == 3);
        assert!(number(&events["worst_digits"]) > 13.0);
        assert!(number(&run["full_colour"]["one loop against the reference"]["all_events"]["worst_digits"]) > 13.0);
    }
}

#[test]
fn the_references_table_has_the_values_of_hard_in_the_stated_columns() {
    let folder = Folder::with(&[("point.txt", GENERIC)]);
    let dump = folder.run("stability point.txt --hard --process u,d>u,d,g --scan-points 0 --dump");
    let text = dump.succeeds().text().to_owned();
    let words = Vec::from_iter(text.lines().filter(|line| !line.starts_with('#')).flat_map(|line| line.split(' ')));
    assert_eq!((&words[..7], words.len()), (&["event", "0", "2", "1", "2", "1", "21"][..], 55));
    for (scheme, first) in [("msbar", 39), ("catani", 47)] {
        let hard = folder
            .run(&format!("hard point.txt --process u,d>u,d,g --scheme {scheme} --format jsonl"))
            .succeeds()
            .json();
        for (value, place) in
            [(&hard["born"], 33), (&hard["one_loop"], first), (&hard["leading_colour"]["two_loop"], first + 6)]
        {
            assert!((words[place].parse::<f64>().unwrap() / number(value) - 1.0).abs() < 1e-8, "{scheme}: {place}");
        }
    }
}

#[test]
#[ignore = "takes a minute"]
fn the_estimates_of_the_hard_function_hold_in_the_limits() {
    let report = sound_report("--hard --generate 1 --scan-points 1");
    assert!(number(&report["runs"][0]["scans"]["spurious pole"]["worst_digits"]) < 6.0);
}

#[test]
fn the_study_of_the_hard_function_reads_files_as_hard_does() {
    let folder = Folder::with(&[("a&b.txt", GENERIC)]);
    folder.run("stability a&b.txt --hard").exits(2, "--process");
    folder.run("stability a&b.txt --hard --set paper").exits(2, "--set");
    let run = folder.run("stability a&b.txt --hard --process d~,g>u,d~,u~ --scan-points 0 --plot p.svg");
    assert!(run.succeeds().text().contains("0 estimates below the true error"));
    let svg = String::from_utf8(folder.read("p.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("a&amp;b.txt") && !svg.contains("NaN"));
}

#[test]
fn bounds_hold_for_the_coefficients_of_the_remainders() {
    assert_eq!(sound_report("--generate 4 --set lc --scan-points 0")["functions"], 740);
}
