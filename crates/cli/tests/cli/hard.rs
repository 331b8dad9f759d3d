//! `fiveparton hard`.

use super::*;
use fiveparton::{AmplitudeEvaluator, Channel, Estimate, Prefactor, Regularisation, Scheme};

/// The numbers of results in each row of a table, which Rust reads to the last bit.
fn results(run: &Run) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').skip(28).map(|cell| cell.parse().unwrap_or(f64::NAN)).collect();
    run.text().lines().skip(1).map(row).collect()
}

fn values_and_errors(terms: &[Estimate]) -> Vec<f64> {
    terms.iter().map(|term| term.value).chain(terms.iter().map(|term| term.error)).collect()
}

#[test]
fn every_format_has_the_bits_of_the_library() {
    let builder = AmplitudeEvaluator::builder().scheme(Scheme::Catani).flavours(4).digits(9);
    let builder = builder.regularisation(Regularisation::DimensionalReduction).prefactor(Prefactor::Exponential);
    let mut evaluator = builder.build().unwrap();
    let (mut expected, mut expected_fields) = (Vec::new(), Vec::new());
    for point in points(SHERPA).into_iter().step_by(25) {
        let scales = [point.scale.unwrap(), point.scale.unwrap() / 2.0, 91.2];
        // Each scale gives what it would give alone.
        let channel = Channel::from_pdg(point.flavours.unwrap()).unwrap();
        let hards = scales.map(|scale| evaluator.hard(channel, &point.momenta, scale).unwrap());
        for (hard, scale) in hards.into_iter().zip(scales.map(|scale| vec![scale])) {
            let leading = [hard.leading_colour.one_loop.unwrap(), hard.leading_colour.two_loop.unwrap()];
            let full = [&[hard.born][..], &hard.virtual_correction.unwrap(), &[hard.one_loop.unwrap()]].concat();
            let born = [hard.leading_colour.born.unwrap()];
            expected.push(
                [scale.clone(), values_and_errors(&leading), values_and_errors(&full), values_and_errors(&born)]
                    .concat(),
            );
            expected_fields.push([scale, values_and_errors(&[&full[..], &leading, &born].concat())].concat());
        }
    }
    let words = "hard SHERPA --shard 0/25 --scale event,event/2 --scale 91.2 --scheme catani --nf 4 --digits 9 \
                 --regularisation dred --prefactor exponential";
    let table = run(&format!("{words} --format csv")).succeeds();
    assert_eq!(results(&table), expected);
    let names = "pz5,scale,leading_colour.one_loop,leading_colour.two_loop,error.leading_colour.one_loop,\
                 error.leading_colour.two_loop,born,virtual.c2,virtual.c1,virtual.c0,one_loop,error.born,";
    assert!(table.text().contains(names));

    let folder = Folder::with(&[]);
    folder.run(&format!("{words} --threads 3 -o hard.npy --events events.csv")).succeeds();
    let array = folder.read("hard.npy");
    assert!(String::from_utf8_lossy(&array[..128]).contains("f8', 'fortran_order': False, 'shape': (120, 17)"));
    assert_eq!(array[128..], *bytemuck::cast_slice::<_, u8>(&expected.concat()));
    assert_eq!(folder.read("events.csv").iter().filter(|&&byte| byte == b'\n').count(), 121);

    let lines = run(&format!("{words} --format jsonl")).succeeds();
    assert_eq!(lines.lines()[4]["index"], 25);
    let fields: Vec<_> = lines.text().lines().map(|line| numbers_after(line, "\"scale\"")).collect();
    assert_eq!(fields, expected_fields);
}

#[test]
fn helicities_and_correlated_borns_are_those_of_the_library() {
    let folder = Folder::with(&[("rows", &[GENERIC, &GENERIC.replace("90", "91")].concat())]);
    let channel = Channel::from_pdg([2, 21, 2, 21, 21]).unwrap().with_helicities([1, -1, 0, 0, 1]).unwrap();
    let mut evaluator = AmplitudeEvaluator::builder().build().unwrap();
    let borns = evaluator.correlated_borns(channel, &points(folder.path("rows"))[0].momenta).unwrap();
    let words = "hard rows --process u{+},g{-}>u,g,g{+} --loops 0 --correlated-borns";

    let table = folder.run(&format!("{words} --format csv")).succeeds();
    let (rows, names) = (results(&table), Vec::from_iter(table.text().lines().next().unwrap().split(',').skip(28)));
    let cell = |name| rows[0][names.iter().position(|&other| other == name).unwrap()];
    assert_eq!([cell("born"), cell("correlated_borns.24")], [borns.born.value, borns.pairs[1][3].value]);
    assert_eq!(cell("error.correlated_borns.45"), borns.pairs[3][4].error);
    assert!(cell("one_loop").is_nan() && rows[1].len() == 37 && rows[1].iter().all(|cell| cell.is_nan()));

    let lines = folder.run(&format!("{words} --format jsonl")).succeeds();
    let numbers = numbers_after(lines.text().lines().next().unwrap(), "\"correlated_borns\"");
    assert_eq!([&numbers[..25], &numbers[26..]].concat(), values_and_errors(borns.pairs.as_flattened()));
    folder.run(&format!("{words} --format lhe")).exits(2, "no place for --correlated-borns");
}

#[test]
fn a_line_has_the_fields_of_the_loops_that_were_asked_for() {
    let folder = Folder::with(&[("point", GENERIC)]);
    for (loops, names) in [(0, &[][..]), (1, &["one_loop", "born"]), (2, &["one_loop", "two_loop", "born"])] {
        let line = folder.run(&format!("hard point --process -2,21>g,u~,g --loops {loops} --format jsonl")).json();
        assert_eq!(line["flavours"], serde_json::json!([-2, 21, 21, -2, 21]));
        for object in [&line, &line["error"]] {
            assert_eq!(Vec::from_iter(object["leading_colour"].as_object().unwrap().keys()), names);
            assert!(object["born"].as_f64() > Some(0.0) && object.get("correlated_borns").is_none());
            assert_eq!([object["virtual"][2].is_f64(), object["one_loop"].is_f64()], [loops > 0; 2]);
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
    let mut gluons: Vec<_> = rows.filter(|(line, _)| is_gluons(line)).map(|(_, row)| row).collect();

    let summary = run("hard SHERPA --threads 2").succeeds();
    assert_eq!(summary.stderr, "");
    let rows = summary.text().lines().filter(|line| line.contains(" > "));
    let rows: Vec<Vec<_>> = rows.map(|line| line.split_whitespace().collect()).collect();
    assert!(rows.len() <= 11);
    assert_eq!(rows.iter().map(|row| row[6].parse::<usize>().unwrap()).sum::<usize>(), 1000);
    let row = rows.iter().find(|row| row[..6].concat() == "gg>ggg").unwrap();
    assert_eq!(row[6], gluons.len().to_string());
    for (word, column) in [(7, 1), (8, 2), (12, 5), (13, 6), (14, 7), (15, 8), (16, 9)] {
        gluons.sort_by(|a, b| a[column].total_cmp(&b[column]));
        assert!((row[word].parse::<f64>().unwrap() / gluons[(gluons.len() - 1) / 2][column] - 1.0).abs() < 0.006);
    }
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
    folder.run("hard row --process u{0},g>u,g,g").exits(2, "{+}");
    folder.run("hard row --process u,g>u,g,g --regularisation fdh").exits(2, "hv, cdr or dred");
    folder.run("hard row --process g,g>g,g,g --scale event").exits(2, "no scale of its own");
    for scale in ["0", "-5", "nan", "inf", "ht/0", "1e300*1e300", "pt"] {
        folder.run(&format!("hard row --process g,g>g,g,g --scale {scale}")).exits(2, "a scale is a positive");
    }
    folder.run("hard row --process g,g>g,g,g --scale 1e308*ht").exits(1, "impossible scale");
    folder.run("hard crossed --process g,g>g,g,g").exits(1, "legs 1 and 2");
}
