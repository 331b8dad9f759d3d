//! Points on spurious poles and deep in limits get their digits, at both colours.

use super::{reweighting::weights, *};

const MERCEDES: &str = "150 0 0 150  150 0 0 -150  100 100 0 0  100 -50 Y 0  100 -50 -Y 0\n";
const MIRROR: &str = "90 0 0 90  90 0 0 -90  50 40 18 24  50 40 -18 -24  80 -80 0 0\n";
const COLLINEAR: &str = "500 0 0 500  500 0 0 -500  500 -300 0 -400  250 150 Y 200  250 150 -Y 200\n";
/// Seven times these are doubles too.
const FORWARD: [[f64; 4]; 5] = [
    [4406.972181200981, 619.0046691894531, -4191.007764339447, -1213.9567309617996],
    [-4.81080961227417, 0.0, 0.0, -4.81080961227417],
    [0.05090498924255371, -0.05090498924255371, 0.0, 0.0],
    [4343.900899529457, 515.5148260593414, -4217.427453756332, -903.894441485405],
    [-8746.113176107407, -1134.468590259552, 8408.43521809578, 2122.6619820594788],
];

/// The Born term, one loop and two loops at leading colour, and the last at the chosen colour, for each row.
fn accurate_terms(rows: &str, colour: &str, scale: f64) -> Vec<[f64; 4]> {
    let words = format!("hard rows --process g,g>g,g,g --scale {scale} --colour {colour} --format jsonl");
    let terms = |line: &Value| {
        assert!(line["status"] == "double" || line["status"] == "rescued", "{line}");
        let (leading, chosen) =
            (&line["leading_colour"], if colour == "full" { line } else { &line["leading_colour"] });
        [&line["born"], &line["one_loop"], &leading["two_loop"], &chosen["two_loop"]].map(|term| term.as_f64().unwrap())
    };
    Folder::with(&[("rows", rows)]).run(&words).succeeds().lines().iter().map(terms).collect()
}

#[track_caller]
fn assert_close(ours: &[f64], expected: &[f64], tolerance: f64) {
    let is_close = |(a, b): (&f64, &f64)| (a / b - 1.0).abs() < tolerance;
    assert!(ours.len() == expected.len() && ours.iter().zip(expected).all(is_close), "{ours:?} for {expected:?}");
}

/// The expected numbers are limits of neighbouring points, from a version that could not interpolate.
#[test]
fn symmetric_points_have_their_values() {
    let rows = [&MERCEDES.replace('Y', "86.60254037844386"), &MERCEDES.replace('Y', "86.6"), MIRROR].concat();
    for colour in ["leading", "full"] {
        let [exact, typed, mirror] = accurate_terms(&rows, colour, 100.0)[..] else { panic!("three rows") };
        assert_close(&[exact[0], exact[2]], &[0.081, 641.2913], 1e-6);
        assert_close(&typed, &exact, 1e-3);
        assert_close(&mirror[..3], &[0.654369, 27.88043, 624.6721], 1e-6);
    }
}

#[test]
fn an_event_with_equal_invariants_has_its_weights() {
    let two_loops = ["leading", "full"].map(|colour| {
        let run = run(&format!("hard DATA/equal-invariants.lhe --colour {colour} --format lhe")).succeeds();
        let [born, one_loop, two_loop, flag] =
            ["born_1", "one_loop_1", "two_loop_1", "flagged"].map(|id| weights(&run, id)[0]);
        assert_close(&[born, one_loop], &[8.408, 4.190497], 1e-6);
        assert_eq!(flag, 0.0);
        two_loop
    });
    assert_close(&two_loops[..1], &[1.464754], 1e-6);
    // Subleading colour is of relative size 1/Nc².
    assert_close(&two_loops[1..], &two_loops[..1], 1.0 / 9.0);
}

/// Two loops are a quartic in the logarithm of the pair's mass, so their fifth difference vanishes.
#[test]
fn a_deep_collinear_limit_keeps_its_digits() {
    let rows = String::from_iter((0..6).map(|k| COLLINEAR.replace('Y', &(2e-4 * f64::from(1 << k)).to_string())));
    for colour in ["leading", "full"] {
        let terms = accurate_terms(&rows, colour, 500.0);
        let difference: f64 = terms.iter().zip([1.0, -5.0, 10.0, -10.0, 5.0, -1.0]).map(|(own, c)| c * own[3]).sum();
        assert!(difference.abs() < 32e-8 * terms[0][3].abs(), "{difference} in {terms:?}");
    }
}

#[test]
fn remainders_scale_within_their_errors() {
    for (name, norm) in [("uubggg/pmmpp", "tree"), ("uubggg/pmmpp/q23451", "tree_nc0_nf0")] {
        let [once, seven] = [1.0, 7.0].map(|factor| {
            let row = format!("{:?}\n", FORWARD.map(|p| p.map(|x| factor * x)));
            let words =
                format!("remainders row --amplitude {name} --digits 14 --format jsonl --scale {}", 100.0 * factor);
            let run = Folder::with(&[("row", &row)]).run(&words).succeeds();
            assert_eq!(run.json()["status"], "rescued");
            numbers_after(run.text(), &format!("\"{norm}\""))
        });
        let error = once[once.len() - 1] + seven[seven.len() - 1];
        for (a, b) in once.as_chunks::<2>().0.iter().zip(seven.as_chunks::<2>().0) {
            let allowed = error * a[0].hypot(a[1]).max(once[0].hypot(once[1]));
            assert!((a[0] - 7.0 * b[0]).hypot(a[1] - 7.0 * b[1]) <= allowed, "{name}: {a:?} {b:?} {allowed}");
        }
    }
}

#[test]
fn no_remainder_of_an_ordinary_event_is_flagged() {
    for words in ["ggggg", "ggggg/ppmpm --colour full --shard 0/20"] {
        let run = run(&format!("remainders SHERPA --scale 100 --amplitude {words}")).succeeds();
        assert!(run.stderr.is_empty() && !run.text().contains("unstable"), "{}", run.stderr);
    }
}

#[test]
fn a_forced_precision_is_kept_to() {
    let folder = Folder::with(&[("row", GENERIC)]);
    for command in ["hard row --process u,d>u,d,g", "remainders row --amplitude uubddbg/pmpmp"] {
        for (precision, status) in [("double", "unstable"), ("double-double", "rescued"), ("quad", "rescued")] {
            let run = folder.run(&format!("{command} --digits 15 --precision {precision} --format jsonl")).succeeds();
            assert_eq!(run.json()["status"], status, "{command} in {precision}");
        }
    }
}
