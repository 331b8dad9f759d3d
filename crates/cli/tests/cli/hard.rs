//! `fiveparton hard`.

use super::*;
use fiveparton::{AmplitudeEvaluator, Channel, Scheme};

/// The numbers of results in each row of a table, which Rust reads to the last bit.
fn results(run: &Run) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').skip(28).map(|cell| cell.parse().unwrap_or(f64::NAN)).collect();
    run.text().lines().skip(1).map(row).collect()
}

#[test]
fn every_format_has_the_bits_of_the_library() {
    let mut evaluator = AmplitudeEvaluator::builder().scheme(Scheme::Catani).flavours(4).digits(9).build().unwrap();
    let mut expected = Vec::new();
    for point in points(SHERPA).into_iter().step_by(25) {
        for scale in [point.scale.unwrap(), point.scale.unwrap() / 2.0, 91.2] {
            let hard = evaluator.hard(Channel::from_pdg(point.flavours.unwrap()).unwrap(), &point.momenta, scale);
            let terms = hard.unwrap().leading_colour;
            let (one, two) = (terms.one_loop.unwrap(), terms.two_loop.unwrap());
            expected.push(vec![scale, one.value, two.value, one.error, two.error]);
        }
    }
    let words = "hard SHERPA --shard 0/25 --scale event,event/2 --scale 91.2 --scheme catani --nf 4 --digits 9";
    assert_eq!(results(&run(&format!("{words} --format csv")).succeeds()), expected);

    let folder = Folder::with(&[]);
    folder.run(&format!("{words} --threads 3 -o hard.npy --events events.csv")).succeeds();
    let array = folder.read("hard.npy");
    assert!(String::from_utf8_lossy(&array[..128]).contains("f8', 'fortran_order': False, 'shape': (120, 5)"));
    assert_eq!(array[128..], *bytemuck::cast_slice::<_, u8>(&expected.concat()));
    assert_eq!(folder.read("events.csv").iter().filter(|&&byte| byte == b'\n').count(), 121);

    let lines = run(&format!("{words} --format jsonl")).succeeds();
    assert_eq!(lines.lines()[4]["index"], 25);
    let fields: Vec<_> = lines.text().lines().map(|line| numbers_after(line, "\"scale\"")).collect();
    assert_eq!(fields, expected);
}

#[test]
fn a_line_has_the_fields_of_the_loops_that_were_asked_for() {
    let folder = Folder::with(&[("point", GENERIC)]);
    for (loops, names) in [(0, &[][..]), (1, &["one_loop"]), (2, &["one_loop", "two_loop"])] {
        let line = folder.run(&format!("hard point --process -2,21>g,u~,g --loops {loops} --format jsonl")).json();
        assert_eq!(line["flavours"], serde_json::json!([-2, 21, 21, -2, 21]));
        for object in [&line["leading_colour"], &line["error"]["leading_colour"]] {
            assert_eq!(Vec::from_iter(object.as_object().unwrap().keys()), names);
        }
    }
}

#[test]
fn scales_follow_the_point() {
    let folder = Folder::with(&[("row", GENERIC)]);
    let scales = |words: &str| {
        let rows = results(&folder.run(&format!("hard row --process g,g>g,g,g --format csv {words}")).succeeds());
        Vec::from_iter(rows.iter().map(|row| row[0]))
    };
    let (sqrt_s, ht) = (28000_f64.sqrt(), 500_f64.sqrt() + 4000_f64.sqrt() + 6500_f64.sqrt());
    assert_eq!(scales(""), [sqrt_s]);
    assert_eq!(scales("--scale 2*sqrt-s,ht/2,1e3"), [2.0 * sqrt_s, ht / 2.0, 1000.0]);
}

#[test]
fn the_summary_has_a_row_for_each_family_of_channels() {
    let table = run("hard SHERPA --format csv").succeeds();
    let is_gluons = |line: &str| line.split(',').skip(3).take(5).all(|code| code == "21");
    let rows = table.text().lines().skip(1).zip(results(&table));
    let mut gluons: Vec<_> = rows.filter(|(line, _)| is_gluons(line)).map(|(_, row)| row[2]).collect();
    gluons.sort_by(f64::total_cmp);

    let summary = run("hard SHERPA --threads 2").succeeds();
    assert_eq!(summary.stderr, "");
    let rows = summary.text().lines().filter(|line| line.contains(" > "));
    let rows: Vec<Vec<_>> = rows.map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.len() <= 11);
    assert_eq!(rows.iter().map(|row| row[6].parse::<usize>().unwrap()).sum::<usize>(), 1000);
    let row = rows.iter().find(|row| row[..6].concat() == "gg>ggg").unwrap();
    assert_eq!(row[6], gluons.len().to_string());
    assert!((row[8].parse::<f64>().unwrap() / gluons[(gluons.len() - 1) / 2] - 1.0).abs() < 0.006);
}

#[test]
fn a_bad_event_is_named_and_the_others_go_on() {
    let events = [
        EVENT.replace(" -2 1 1", " -1 1 1"),
        EVENT.replace(" 21 1 1 2 503", " 22 1 1 2 503"),
        EVENT.replace(" -2 ", " -6 ").replace("1 2 -6 3", "1 2 -2 3"),
        EVENT.replace("91.2", "-1"),
        EVENT.replace("11 10 2 15", "11 10 2 16"),
        SOUND_EVENT.to_owned(),
    ];
    let folder = Folder::with(&[("events.lhe", &les_houches(&events.concat()))]);
    let run = folder.run("hard events.lhe --format jsonl").succeeds();
    for cause in ["the flavour d is not conserved", "photons", "top quarks", "SCALUP", "momentum 5 is not massless"] {
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
    assert_eq!(run.column("index"), serde_json::json!([0, 3, 4, 5]));
    let lines = run.lines();
    assert!(lines[..3].iter().all(|line| line["status"] == "invalid" && line.get("leading_colour").is_none()));
    assert!(lines[3]["leading_colour"]["two_loop"].is_f64());
}

#[test]
fn a_wrong_request_is_refused_with_its_cause() {
    let crossed = "30 10 20 20  -140 0 0 -140  -50 0 0 50  70 60 20 30  90 -70 -40 40\n";
    let folder = Folder::with(&[("row", GENERIC), ("crossed", crossed)]);
    folder.run("hard row").exits(2, "--process");
    folder.run("hard row --process u,g>u,g,a").exits(2, "a photon");
    folder.run("hard row --process g,g>g,g,g --scale event").exits(2, "no scale of its own");
    for scale in ["0", "-5", "nan", "inf", "ht/0", "1e300*1e300", "pt"] {
        folder.run(&format!("hard row --process g,g>g,g,g --scale {scale}")).exits(2, "a scale is a positive");
    }
    folder.run("hard row --process g,g>g,g,g --scale 1e308*ht").exits(1, "impossible scale");
    folder.run("hard crossed --process g,g>g,g,g").exits(1, "legs 1 and 2");
}
