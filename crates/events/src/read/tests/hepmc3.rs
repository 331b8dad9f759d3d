use super::*;
use crate::ScaleSource;

/// [`POINT`], as pyhepmc writes a Les Houches event.
pub const EVENT: &str = "E 0 1 5
U GEV MM
W -2.5
A 0 AlphaQCD 0.118
A 0 event_scale 91.2
P 1 0 21 0.0 0.0 8.5 8.5 0.0 4
P 2 0 -2 0.0 0.0 -9.0 9.0 0.0 4
V -1 0 [1,2]
P 3 -1 21 0.5 1.0 -1.0 1.5 0.0 1
P 4 -1 -2 -6.0 -6.0 -0.5 8.5 0.0 1
P 5 -1 21 5.5 5.0 1.0 7.5 0.0 1
";

pub fn file(run: &str, events: &[&str]) -> String {
    let listing = "HepMC::Version 3.02.05\nHepMC::Asciiv3-START_EVENT_LISTING\n";
    [listing, run, &events.concat(), "HepMC::Asciiv3-END_EVENT_LISTING\n\n"].concat()
}

#[test]
fn an_event_is_the_same_point_as_in_a_les_houches_file() {
    let twin = read(les_houches::EVENT).points[0];
    let reading = read(gzip(file("", &[EVENT])));
    assert_eq!(reading.points, [Point { line: Some(3), scale_source: Some(ScaleSource::EventScale), ..twin }]);
    assert_eq!(reading.census.warnings(), [""; 0]);
}

#[test]
fn the_hard_process_is_found_among_beams_showers_and_other_collisions() {
    let with_more =
        |event: String, count: usize, more: &str| event.replace("E 0 1 5", &format!("E 0 3 {count}")) + more;
    let beams = "P 6 0 2212 0 0 7e3 7e3 1 4\nP 7 0 2212 0 0 -7e3 7e3 1 4\n";
    let other = "P 6 0 21 0 0 1 1 0 31\nP 7 0 21 0 0 -1 1 0 31\nP 8 -2 21 1 0 0 1 0 33\nP 9 3 211 1 0 0 1 0 1\n";
    let after_other = |event: String| with_more(event.replace("V -1", "V -2 0 [6,7] @ 1 0 0 0\nV -1"), 9, other);
    let in_mev = EVENT.replace("GEV", "MEV").replace(".0 ", ".0e3 ").replace(".5 ", ".5e3 ");
    for event in [
        in_mev,
        EVENT.replace("V -1 0 [1,2]\n", "").replace(" -1 ", " 0 "),
        with_more(EVENT.replace("[1,2]", "[1,2,6,7]").replace(" 4\n", " 11\n"), 7, beams),
        after_other(EVENT.replace(" 4\n", " 21\n").replace(" 1\n", " 23\n")),
        after_other(EVENT.replace(" 4\n", " 3\n").replace(" 1\n", " 3\n")),
        after_other(EVENT.replace("V -1 0", "V -1 1")),
    ] {
        assert_eq!(read(file("", &[&event, &event])).momenta(), [POINT; 2], "{event}");
    }
    let resonance = read(file("", &[&EVENT.replace("P 3 -1 21", "P 3 -1 23")]));
    assert_eq!(resonance.census.skipped().unwrap(), "1 event (1 of 2 → 3 with Z bosons)");
}

#[test]
fn the_scale_of_sherpa_is_a_square() {
    for (run, status, stated, scale) in [
        ("T SHERPA\\|3.0.3\\|Used generator\n", "11", "100", 10.0),
        ("", "11", "10000", 100.0),
        ("", "11", "100", 100.0),
        ("", "4", "10000", 1e4),
        ("T Herwig\\|7\\|\n", "11", "10000", 1e4),
    ] {
        let event = EVENT.replace(" 4\n", &format!(" {status}\n")).replace("91.2", stated);
        assert_eq!(read(file(run, &[&event])).points[0].scale, Some(scale), "{run}{event}");
    }
}

#[test]
fn events_with_one_number_are_a_group_unless_nobody_counted() {
    let events = [0, 0, 1, 2, 2, 3, 3].map(|number| EVENT.replace("E 0", &format!("E {number}")));
    let groups = read(file("", &events.each_ref().map(String::as_str))).points.into_iter().map(|point| point.group);
    assert_eq!(Vec::from_iter(groups), [None, None, None, Some(3), Some(3), Some(5), Some(5)]);
}

#[test]
fn a_cut_anywhere_in_an_event_keeps_the_events_before_it() {
    let text = file("", &[EVENT, EVENT]);
    let second = text.rfind("E 0").unwrap();
    for length in second + 1..second + EVENT.len() {
        let reading = read(&text[..length]);
        assert!(reading.points.len() == 1 && reading.error.is_some_and(|error| error.is_cut_off()), "{length}");
    }
    let whole = read(&text[..second + EVENT.len()]);
    assert!(whole.momenta().len() == 2 && whole.census.warnings()[0].contains("without END_EVENT_LISTING"));
}

#[test]
fn faults_name_their_line_and_cause() {
    for (from, to, message) in [
        ("GEV", "KEV", "line 4: expected the unit GEV or MEV"),
        ("W -2.5", "W x", "line 5: expected the event's weight"),
        ("-6.0 -6.0", "-6.0 ****", "line 12: expected a number for py"),
        ("P 4", "P 9", "line 12: expected the id that follows"),
        ("E 0 1 5", "E 0 1 6", "line 14: the event declares 6 particles but lists 5"),
        ("[1,2]", "[1,9]", "found \"9\""),
        ("U GEV", "X", "line 4: expected a line of HepMC3"),
    ] {
        let found = read(file("", &[&EVENT.replace(from, to)])).message();
        assert!(found.contains(message), "{found}");
    }
}
