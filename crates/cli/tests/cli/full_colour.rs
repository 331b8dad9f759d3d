//! `fiveparton hard` at full colour and with the outputs for NNLO codes, `channels` and `basis`.

use super::{reweighting::weights, *};
use fiveparton::{AmplitudeEvaluator, Channel, Colour};
use num_complex::Complex64;
use serde_json::json;
use std::f64::consts::TAU;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_close(ours: f64, expected: f64, tolerance: f64) {
    assert!((ours - expected).abs() <= tolerance * expected.abs(), "{ours} for {expected}");
}

/// The same nested arrays and names, whatever the numbers.
fn outline(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(outline).collect(),
        Value::Object(fields) => fields.iter().map(|(name, value)| (name.clone(), outline(value))).collect(),
        _ => json!(value.is_number()),
    }
}

/// What the name of a column stands for in a line.
fn field<'a>(line: &'a Value, column: &str) -> &'a Value {
    let first = usize::from(!column.contains("polynomial"));
    let step = |value: &'a Value, word: &str| match value {
        Value::Array(_) if column.contains("virtual") => &value[2 - word[1..].parse::<usize>().unwrap()],
        Value::Array(_) => word.chars().fold(value, |value, index| {
            &value["txyz".find(index).unwrap_or_else(|| index.to_digit(10).unwrap() as usize - first)]
        }),
        _ => &value[word],
    };
    column.split('.').fold(line, step)
}

#[test]
fn full_colour_adds_the_two_loops_of_the_library_and_changes_nothing_else() {
    let words = "hard SHERPA --shard 0/100 --scale event,91.2 --nc 4 --format csv";
    let (leading, full) = (run(words).succeeds(), run(&format!("{words} --colour full")).succeeds());
    let mut evaluator = AmplitudeEvaluator::builder().colour(Colour::Full).colours(4).build().unwrap();
    let mut added = vec![",two_loop,error.two_loop".to_owned()];
    for point in points(SHERPA).into_iter().step_by(100) {
        let channel = Channel::from_pdg(point.flavours.unwrap()).unwrap();
        for hard in evaluator.hard_at_scales(channel, &point.momenta, &[point.scale.unwrap(), 91.2]).unwrap() {
            let two_loop = hard.two_loop.unwrap();
            added.push(format!("{:?}", [two_loop.value, two_loop.error]));
        }
    }
    assert_eq!(full.text().lines().count(), added.len());
    for (row, (short, long)) in leading.text().lines().zip(full.text().lines()).enumerate() {
        // The status may be another.
        let rest = long.splitn(3, ',').last().unwrap().strip_prefix(short.splitn(3, ',').last().unwrap()).unwrap();
        let numbers = Vec::from_iter(rest.split(',').filter_map(|cell| cell.parse::<f64>().ok()));
        assert_eq!(if row == 0 { rest.to_owned() } else { format!("{numbers:?}") }, added[row]);
    }
}

#[test]
fn weights_and_the_summary_take_the_chosen_colour() {
    let folder = Folder::with(&[("in.lhe", &les_houches(SOUND_EVENT))]);
    let line = folder.run("hard in.lhe --colour full --format jsonl").succeeds().json();
    for (colour, term) in [("leading", &line["leading_colour"]["two_loop"]), ("full", &line["two_loop"])] {
        let events = folder.run(&format!("hard in.lhe --colour {colour} --format lhe")).succeeds();
        assert_close(weights(&events, "two_loop_1")[0], (0.118 / TAU).powi(2) * number(term), 1e-14);
        assert!(events.text().contains(&format!("two_loop at {colour} colour")));
    }
    let summary = folder.run("hard in.lhe --colour full").succeeds();
    assert!(summary.text().contains("2 loops at full and at leading colour"));
    let row = summary.text().lines().find(|row| row.starts_with("q g > q g g")).unwrap();
    assert_close(row.rsplit(' ').next().unwrap().parse().unwrap(), number(&line["two_loop"]), 0.002);
}

#[test]
fn each_class_has_a_record_with_the_values_of_its_channels() {
    let folder = Folder::with(&[("rows", &[GENERIC, &GENERIC.replace("90", "91")].concat())]);
    let words = "hard rows --colour full --scale 50,100 --format jsonl --process";
    let lines = folder.run(&format!("{words} all --events events.csv")).succeeds().lines();
    let events = String::from_utf8(folder.read("events.csv")).unwrap();
    assert_eq!((lines.len(), events.lines().count()), (56, 57));
    for (place, (line, row)) in lines.iter().zip(events.lines().skip(1)).enumerate() {
        let class = place / 2 % 14;
        assert_eq!((&line["class"], &line["flavours"]), (&json!(class), &json!(Channel::classes()[class].pdg())));
        assert!(row.ends_with(&format!(",{class}")) && (line["status"] == "invalid") == (place >= 28));
    }
    let channels = run("channels --format jsonl").succeeds().lines();
    for channel in [&channels[20], &channels[275]] {
        let codes = channel["flavours"].to_string().replace(['[', ']'], "");
        let own = &folder.run(&format!("{words} {codes}")).succeeds().lines()[1];
        let of_class = &lines[2 * number(&channel["class"]) as usize + 1];
        for name in ["scale", "born", "one_loop", "two_loop"] {
            assert_close(number(&own[name]), number(&of_class[name]), 2e-8);
        }
    }
    let summary = folder.run("hard rows --process all --loops 1").succeeds();
    assert_eq!(summary.text().lines().filter(|row| row.contains(" > ")).count(), 14);
}

#[test]
fn every_output_has_its_errors_and_the_same_numbers_in_every_format() {
    let folder = Folder::with(&[("row", GENERIC)]);
    let words = "hard row --process all --colour full --correlated-borns --correlators --polynomial --format";
    let [lines, table, array] =
        ["jsonl", "csv", "npy"].map(|format| folder.run(&format!("{words} {format}")).succeeds());
    let mut rows = table.text().lines().map(|row| Vec::from_iter(row.split(',').skip(28)));
    let (names, mut numbers) = (rows.next().unwrap(), Vec::<f64>::new());
    assert_eq!(
        (names.len(), names[15], names[35]),
        (39 + 2 * (176 + 34) + 1, "correlated_borns.12", "leading_colour.born")
    );
    for (line, row) in lines.lines().iter().zip(rows) {
        for name in ["born", "two_loop", "leading_colour", "correlators", "polynomial", "class"] {
            assert!(!line[name].is_null() && outline(&line[name]) == outline(&line["error"][name]), "{name}");
        }
        for (name, cell) in names.iter().zip(row) {
            numbers.push(cell.parse().unwrap());
            assert_close(numbers[numbers.len() - 1], number(field(line, name)), 1e-15);
        }
    }
    assert_eq!(numbers.len(), 14 * names.len());
    assert_eq!(array.stdout[128..], *bytemuck::cast_slice::<_, u8>(&numbers));
}

#[test]
fn a_polynomial_gives_another_scale_and_other_flavours() {
    let folder = Folder::with(&[("row", GENERIC)]);
    let words = "hard row --process u,g>u,g,g --colour full --format jsonl";
    let polynomial = &folder.run(&format!("{words} --polynomial")).succeeds().json()["polynomial"];
    let moved = folder.run(&format!("{words} --scale sqrt-s/3 --nf 2")).succeeds().json();
    for name in ["one_loop", "two_loop", "leading_colour.one_loop", "leading_colour.two_loop"] {
        let term = |(k, j): (usize, usize)| {
            number(&field(polynomial, name)[k][j]) * (-9_f64.ln()).powi(k as i32) * 2_f64.powi(j as i32)
        };
        assert_close((0..15).map(|place| term((place / 3, place % 3))).sum(), number(field(&moved, name)), 1e-7);
    }
}

#[test]
fn vectors_in_the_printed_basis_give_the_other_outputs() {
    let (folder, process) = (Folder::with(&[("row", GENERIC)]), "--process u,g>u,g,g --nc 4");
    let basis = run(&format!("basis {process}")).succeeds().json();
    let words = format!("hard row {process} --colour full --correlators --colour-vectors --format jsonl");
    let line = folder.run(&words).succeeds().json();
    let size = basis["structures"].as_array().unwrap().len();
    let times = |matrix: &Value, vector: Vec<Complex64>| {
        Vec::from_iter((0..size).map(|m| (0..size).map(|n| number(&matrix[m][n]) * vector[n]).sum::<Complex64>()))
    };
    let overlap = |left: usize, charges: Option<&Value>, right: usize| {
        let one = |orders: &Value| {
            let vector = |order: usize| {
                Vec::from_iter(
                    (0..size).map(|m| Complex64::new(number(&orders[order][m][0]), number(&orders[order][m][1]))),
                )
            };
            let right = times(&basis["metric"], charges.map_or(vector(right), |matrix| times(matrix, vector(right))));
            vector(left).iter().zip(right).map(|(a, b)| (a.conj() * b).re).sum::<f64>()
        };
        number(&basis["average"]) * line["colour_vectors"].as_object().unwrap().values().map(one).sum::<f64>()
    };
    let (born, correlators) = (number(&line["born"]), &line["correlators"]);
    assert_close(overlap(0, None, 0), born, 1e-8);
    assert_close(2.0 * overlap(0, None, 2) + overlap(1, None, 1), born * number(&line["two_loop"]), 1e-7);
    assert_close(2.0 * overlap(0, Some(&basis["charges"][1][3]), 1), number(&correlators["loop_pairs"][1][3]), 1e-7);
    assert_close(overlap(1, None, 1), number(&correlators["one_loop_squared"]), 1e-7);
    assert_close((1..4).map(|axis| number(&correlators["born_spin"][3][axis][axis])).sum(), born, 1e-8);
    assert!(line["error"]["colour_vectors"]["+++++"][2][size - 1].is_f64());
}

#[test]
fn the_channels_are_listed_for_any_flavours() {
    let lines = run("channels --format jsonl").succeeds().lines();
    assert_eq!(
        (lines.len(), &lines[0]["flavours"], &lines[275]["class"]),
        (276, &json!([21, 21, 21, 21, 21]), &json!(13))
    );
    assert_eq!(Vec::from_iter(lines[0].as_object().unwrap().keys()), ["flavours", "symmetry", "class"]);
    assert_close(number(&lines[0]["symmetry"]), 1.0 / 6.0, 1e-15);
    assert_eq!(
        run("channels --nf 0").succeeds().text(),
        "class  channel            symmetry\n    0  g g > g g g        1/6\n"
    );
    run("channels --nf 6").exits(2, "--nf");
}

#[test]
fn a_format_without_room_for_an_output_says_so() {
    for option in ["--correlators", "--polynomial", "--process all", "--colour-vectors"] {
        run(&format!("hard SHERPA {option} --format lhe")).exits(2, &format!("no place for {option}"));
    }
    run("hard SHERPA --colour-vectors --format csv").exits(2, "choose --format jsonl");
    run("hard SHERPA --nc 4 --format lhe").exits(2, "three colours");
    run("hard SHERPA --nc 1").exits(2, "--nc");
    run("hard SHERPA --colour some").exits(2, "leading or full");
}

#[test]
fn threads_that_share_tables_give_the_same_bytes() {
    let words = "hard SHERPA --shard 0/14 --colour full --correlators --format npy";
    assert!(run(words).succeeds().stdout == run(&format!("{words} --threads 2")).succeeds().stdout);
}
