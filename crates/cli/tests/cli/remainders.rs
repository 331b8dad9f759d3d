//! `fiveparton remainders`.

use super::*;
use fiveparton::{AmplitudeEvaluator, Scheme};

/// Legs 2 and 4 come in.
const CROSSED: &str = "30 10 20 20  -140 0 0 -140  70 60 20 30  -50 0 0 50  90 -70 -40 40\n";

#[test]
fn every_format_has_the_bits_of_the_library() {
    let folder = Folder::with(&[("points", &format!("{CROSSED}{GENERIC}"))]);
    let amplitudes = ["ggggg/mpmpp", "uubddbg/mppmm"].map(|name| name.parse().unwrap());
    let mut evaluator = AmplitudeEvaluator::builder().scheme(Scheme::Catani).build().unwrap();
    let (mut records, mut values) = (Vec::new(), Vec::new());
    for point in points(folder.path("points")) {
        for scale in [100.0, 28000_f64.sqrt()] {
            let mut record = vec![scale];
            for result in evaluator.remainders(&amplitudes, &point.momenta, scale).unwrap() {
                let terms = [&[result.tree][..], &result.one_loop, &result.two_loop].concat();
                record.extend(terms.iter().flat_map(|z| [z.re, z.im]).chain([result.error]));
                values.extend(terms);
            }
            records.push(record);
        }
    }
    let words = "remainders points --amplitude ggggg/mpmpp uubddbg/mppmm --amplitude ggggg/-+-++ --scheme catani";
    let run = |format| folder.run(&format!("{words} --scale 100,sqrt-s --format {format}")).succeeds();
    let lines = run("jsonl");
    assert_eq!(Vec::from_iter(lines.text().lines().map(|line| numbers_after(line, "\"scale\""))), records);
    let amplitude = &lines.lines()[0]["amplitudes"]["uubddbg/mppmm"];
    assert!(amplitude["tree"][1].is_f64() && amplitude["one_loop"][1][1].is_f64());
    assert!(amplitude["two_loop"][2][1].is_f64() && amplitude["error"].is_f64());

    let row = |line: &str| line.split(',').skip(28).map(|cell| cell.parse().unwrap()).collect::<Vec<f64>>();
    assert_eq!(Vec::from_iter(run("csv").text().lines().skip(1).map(row)), records);
    assert_eq!(run("npy").stdout[128..], *bytemuck::cast_slice::<_, u8>(&values));
}

#[test]
fn a_process_stands_for_all_its_helicities() {
    let line = Folder::with(&[("row", GENERIC)]).run("remainders row --amplitude uubggg --format jsonl").json();
    assert_eq!(line["amplitudes"].as_object().unwrap().len(), 16);
}

#[test]
fn bad_names_and_scales_are_explained() {
    run("remainders SHERPA --amplitude uubggg/ppmpp").exits(2, "opposite helicities");
    run("remainders SHERPA").exits(2, "--amplitude");
    let folder = Folder::with(&[("events", &les_houches(&(EVENT.replace("91.2", "0") + EVENT)))]);
    let array = folder.run("remainders events --amplitude ggggg/ppppp --format npy").exits(0, "SCALUP").stdout;
    let is_nan = |bytes: &[u8; 8]| f64::from_ne_bytes(*bytes).is_nan();
    assert_eq!(Vec::from_iter(array[128..].as_chunks().0.iter().map(is_nan)), [[true; 12], [false; 12]].concat());
}

#[test]
fn partial_remainders_have_the_bits_of_the_library() {
    let (folder, name) = (Folder::with(&[("row", CROSSED)]), "ggggg/pppmm/tr12_tr345");
    let mut evaluator = AmplitudeEvaluator::builder().build().unwrap();
    let momenta = points(folder.path("row"))[0].momenta;
    let result = evaluator.partial_remainders(&[name.parse().unwrap()], &momenta, 100.0).unwrap()[0];
    let terms = Vec::from_iter(result.terms().flat_map(|(_, z)| [z.re, z.im]));
    let record = [&terms[..], &[result.error]].concat();

    let words = format!("remainders row --amplitude {name} ggggg/mpmpp ggggg/pppmm/tr21_tr453 --scale 100 --format");
    let [line, table, array] =
        ["jsonl", "csv", "npy"].map(|format| folder.run(&format!("{words} {format}")).succeeds());
    assert_eq!(numbers_after(line.text(), name), record);
    assert!(line.json()["amplitudes"][name]["two_loop_nc1_nf0"][1].is_f64());
    let (names, cells) = table.text().split_once('\n').unwrap();
    assert!(names.ends_with(&format!("im:{name}:two_loop_nc0_nf1,error:{name}")));
    assert_eq!(Vec::from_iter(cells.trim().split(',').skip(28 + 14).map(|cell| cell.parse::<f64>().unwrap())), record);
    assert_eq!(array.stdout[128 + 6 * 16..], *bytemuck::cast_slice::<_, u8>(&terms));
}

#[test]
fn at_full_colour_an_amplitude_stands_for_all_its_structures() {
    let folder = Folder::with(&[("row", GENERIC)]);
    let line = folder.run("remainders row --amplitude uubggg/pmppm uubddbg --colour full --format jsonl").json();
    assert_eq!(line["amplitudes"].as_object().unwrap().len(), 11 + 8 * 4);
    folder.run("remainders row --amplitude ggggg/pppmm/tr1234").exits(2, "like tr12345 or tr12_tr345");
}
