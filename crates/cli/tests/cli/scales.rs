//! The scale and the coupling of generators' events.

use super::{reweighting::weights, *};

const ORDERS: [&str; 3] = ["born_1", "one_loop_1", "two_loop_1"];

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[test]
fn weights_are_at_the_renormalisation_scale_and_the_summary_names_its_source() {
    let reweighted = run("hard DATA/two-scales.lhe --format lhe").succeeds();
    assert_eq!(reweighted.stderr, "");
    for (id, expected) in ORDERS.into_iter().zip([1.14, 0.7933311, 0.3770074]) {
        assert_close(weights(&reweighted, id)[0], expected, 2e-7);
    }
    let summary = run("hard DATA/two-scales.lhe").succeeds();
    assert!(summary.text().contains("event scale from        <scales> in 1 event, the attribute mur2 in 2 events\n"));
    assert!(!run("hard DATA/two-scales.lhe --scale ht").succeeds().text().contains("event scale"));
}

/// Sherpa 3.0.3 wrote the file, with μR = HT/2 and μF = HT/4, and prints 10 digits of a scale's square.
#[test]
fn sherpas_events_get_the_weights_of_their_scale_given_by_hand() {
    let [stated, by_hand] = ["", "--scale ht/2 --coupling fixed"]
        .map(|options| run(&format!("hard DATA/sherpa-two-scales.lhe --format lhe {options}")).succeeds());
    for id in ORDERS {
        assert_eq!(weights(&stated, id).len(), 12);
        weights(&stated, id).into_iter().zip(weights(&by_hand, id)).for_each(|(a, b)| assert_close(a, b, 1e-8));
    }
}

#[test]
fn a_showers_cut_off_is_not_taken_for_the_renormalisation_scale() {
    let message = "AQCDUP of 0.1175 cannot be αs at the 1.00 GeV of SCALUP";
    for options in ["", "--scale ht/2"] {
        let refused = run(&format!("hard DATA/shower-scale.lhe --format lhe {options}")).exits(1, message);
        assert!(refused.stderr.contains("--scale") && weights(&refused, "two_loop_1") == [0.0; 3]);
    }
    for command in ["hard", "hard --format lhe --coupling fixed", "remainders --amplitude=ggggg/ppppp"] {
        run(&format!("{command} --digits 4 DATA/shower-scale.lhe")).exits(0, message);
    }
    for advice in ["--coupling fixed", "--alpha-s 0.118"] {
        let advised = run(&format!("hard DATA/shower-scale.lhe --format lhe --scale ht/2 {advice}")).succeeds();
        assert_eq!(advised.stderr, "");
    }
}

#[test]
fn resonances_get_no_corrections() {
    let run = run("hard DATA/resonance.lhe --format lhe").exits(0, "skipped 2 events");
    assert_eq!(weights(&run, "born_1"), [6.446, 7.994, 5.436]);
    assert!(matches!(weights(&run, "one_loop_1")[..], [first, 0.0, 0.0] if first > 0.0));
}

#[test]
fn a_given_coupling_stands_in_for_the_events_own() {
    run("hard DATA/no-coupling.lhe --format lhe").exits(1, "--alpha-s 0.118@91.1876");
    let supplied = run("hard DATA/no-coupling.lhe --format lhe --alpha-s 0.118@91.1876").succeeds();
    assert_eq!(weights(&supplied, "born_1"), [5.238, 1.234, 1.737]);

    let folder = Folder::with(&[("own", SOUND_EVENT), ("none", &SOUND_EVENT.replace("0.118", "0"))]);
    let of = |words: &str| {
        let run = folder.run(&format!("hard {words} --format lhe")).succeeds();
        ORDERS.map(|id| weights(&run, id)[0])
    };
    assert_eq!(of("none --scale 30 --alpha-s 0.118@100"), of("own --scale 30"));
    assert_eq!(of("none --scale 30 --alpha-s 0.118 --coupling fixed"), of("own --scale 30 --coupling fixed"));
    for (power, (doubled, own)) in (3..).zip(of("own --alpha-s 0.236@100").into_iter().zip(of("own"))) {
        assert_close(doubled, own * 2_f64.powi(power), 1e-14);
    }
    for wrong in ["0", "1.5", "0.118@0", "0.118@MZ", "nan"] {
        folder.run(&format!("hard own --alpha-s {wrong}")).exits(2, "such as 0.118@91.1876");
    }
}
