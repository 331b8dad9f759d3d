use super::*;

fn row(components: &[f64], separator: &str) -> String {
    let fields: Vec<_> = components.iter().map(|x| format!("{x:?}")).collect();
    fields.join(separator) + "\n"
}

/// Two points, one a row.
pub fn wide(separator: &str) -> String {
    row(POINT.as_flattened(), separator).repeat(2)
}

/// Two points, one momentum a row.
pub fn long(momenta: Momenta, separator: &str) -> String {
    (momenta.map(|p| row(&p, separator)).concat() + "\n").repeat(2)
}

pub fn header(separator: &str, name: impl Fn(&str, usize) -> String) -> String {
    let of_leg = |leg| ["E", "px", "py", "pz"].map(|component| name(component, leg));
    (1..=5).flat_map(of_leg).collect::<Vec<_>>().join(separator) + "\n"
}

fn each_line(text: &str, edit: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| edit(line) + "\n").collect()
}

#[test]
fn ordinary_variants_give_the_same_points() {
    let names = header(",", |component, leg| format!("{component}{leg}"));
    let numbering = (0..20).map(|column| format!(",{column}")).collect::<String>();
    let mut physical = POINT;
    kinematics::cross_incoming(&mut physical);
    let variants = [
        wide(" "),
        wide("\t"),
        wide(","),
        wide(", "),
        wide(" | "),
        wide("\u{a0}"),
        wide(";"),
        wide(";").replace('.', ","),
        wide("\t").replace('.', ","),
        wide(" ").replace(".5", ".5D0").replace('-', "−"),
        wide(" ").trim_end().to_owned(),
        wide(" ").replace('\n', "\r"),
        wide(" ").replace('\n', " # a remark\r\n\r\n"),
        each_line(&wide("\",\""), |line| format!("\"{line}\"")).replace('.', ","),
        each_line(&wide(";"), |line| format!(";{line};;\n;;;;")),
        format!("Run 12, 14 TeV, 3 jets\n\n2\n# 1 2 3 4\n// note\n{}", wide(" ")),
        format!("\u{feff}{names}{}", wide(",")),
        format!("\u{feff}{names}{}", row(POINT.as_flattened(), ",")).repeat(2),
        header(" ", |_, _| "anything".into()) + &wide(" "),
        format!("{numbering}\n") + &each_line(&wide(","), |line| format!("7,{line}")),
        header("\t", |component, leg| format!("p{leg}_{component} [GeV]")).replace('\n', "\tnote\n")
            + &wide("\t").replace('\n', "\tfine\n"),
        format!("status,weight,{names}{}", each_line(&wide(","), |line| format!("double,,{line}"))).replace(',', "\t"),
        long(POINT, " "),
        long(physical, ","),
        long(POINT, ";").replace('.', ","),
        long(POINT, " ").replace('.', ","),
        "# z E y x\n".to_owned() + &long(POINT.map(|[e, x, y, z]| [z, e, y, x]), " "),
    ];
    for text in variants {
        let reading = read(&text);
        assert_eq!(reading.momenta(), [POINT; 2], "{text}");
        assert_eq!(reading.points[1].index, 1);
    }
}

/// Two points, one momentum a row, with more around each.
fn dressed(momenta: Momenta, dress: impl Fn(usize, &str) -> String) -> String {
    let rows = (1..).zip(momenta).map(|(leg, p)| dress(leg, row(&p, " ").trim_end()));
    (rows.collect::<String>() + "\n").repeat(2)
}

#[test]
fn numbers_labels_and_masses_may_stand_beside_the_momenta() {
    let energy_last = POINT.map(|[e, x, y, z]| [x, y, z, e]);
    let variants = [
        dressed(POINT, |_, p| format!("{p} 0\n")),
        dressed(POINT, |_, p| format!("{p} 0.2E-06 ")),
        dressed(POINT, |leg, p| format!("{leg} {p}\n")),
        dressed(POINT, |leg, p| format!("{leg} {p} 0.0\n")),
        dressed(POINT, |leg, p| format!("{leg} {p} 0.0 ")),
        dressed(POINT, |leg, p| format!("{leg} 21 {p}\n")),
        dressed(POINT, |leg, p| format!("p{leg} = {p}\n")),
        dressed(POINT, |leg, p| format!("{leg}: {p}\n")),
        dressed(energy_last, |_, p| format!("{p} 0\n")),
        dressed(energy_last, |_, p| format!("21 {p} 0\n")).replace(' ', ","),
        ",0,1,2,3,4\n".to_owned() + &dressed(POINT, |leg, p| format!("{leg} {p} 0\n")).replace(' ', ","),
    ];
    for text in variants {
        assert_eq!(read(&text).momenta(), [POINT; 2], "{text}");
    }
}

#[test]
fn a_programs_messages_after_a_rule_are_passed_over() {
    let rows: String = (1..).zip(POINT).map(|(leg, p)| format!("{leg} {}", row(&p, " "))).collect();
    let printout = |result: &str| format!(" Momenta:\n{rows} ------\n Matrix element = {result} GeV^-2\n done\n");
    assert_eq!(read(printout("1.5e-3") + &printout("2,5")).momenta(), [POINT; 2]);
    let markdown =
        "|E|px|py|pz|\n|---|---|---|---|\n".to_owned() + &each_line(&long(POINT, "|"), |row| format!("|{row}|"));
    assert_eq!(read(markdown).momenta(), [POINT; 2]);

    let good = row(POINT.as_flattened(), " ");
    for damaged in [good.replace("7.5", "x"), good.replace("7.5 ", ""), "n/a ".repeat(20), "--- ".repeat(20)] {
        assert!(read(format!("{good}------\n{damaged}\n")).message().starts_with("file, line 3: "), "{damaged}");
    }
}

#[test]
fn a_sentence_with_as_many_words_as_columns_is_no_header() {
    let sentence = |words: usize| format!("{}E px py pz\n", "word ".repeat(words - 4));
    for mark in ["", "# "] {
        for (words, table) in [
            (20, wide(" ")),
            (25, dressed(POINT, |_, p| format!("{p} 0 "))),
            (5, dressed(POINT, |_, p| format!("{p} 0\n"))),
            (6, dressed(POINT, |leg, p| format!("{leg} {p} 0\n"))),
        ] {
            assert_eq!(read(format!("{mark}{}{table}", sentence(words))).momenta(), [POINT; 2], "{table}");
        }
        // The same line is a header where the numbers bear it out.
        let table = dressed(POINT, |_, p| format!("{}{p}\n", "7 ".repeat(16)));
        assert_eq!(read(format!("{mark}{}{table}", sentence(20))).momenta(), [POINT; 2]);
    }
}

#[test]
fn encodings_are_known_by_content() {
    let text = format!("Größen\r\n{}", wide("\t"));
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> { text.encode_utf16().flat_map(order).collect() };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        gzip(utf16(&marked, u16::to_le_bytes)),
        text.chars().map(|latin1| latin1 as u8).collect(),
    ] {
        assert_eq!(read(bytes).momenta(), [POINT; 2]);
    }
}

#[test]
fn the_energy_may_come_last_and_the_user_is_told() {
    let reading = read(long(POINT.map(|[e, x, y, z]| [x, y, z, e]), " "));
    assert_eq!(reading.momenta(), [POINT; 2]);
    assert!(reading.census.warnings()[0].contains("px py pz E"));
}

#[test]
fn a_header_may_name_a_weight() {
    let names = header(",", |component, leg| format!("{component}{leg}"));
    let text = format!("id,weight,{names}a,-0.25,{}", row(POINT.as_flattened(), ","));
    let reading = read(text);
    assert_eq!(reading.momenta(), [POINT]);
    assert_eq!(reading.points[0].weight, Some(-0.25));
}

#[test]
fn no_row_is_lost_in_silence() {
    let good = row(POINT.as_flattened(), " ");
    #[rustfmt::skip]
    let faults = [
        (good.replace("7.5", "7.S") + &good, "line 1: expected a number in column 17, found \"7.S\""),
        (good.clone() + &good.replace("7.5", "x"), "line 2: expected a number in column 17"),
        (good.clone() + &good.replace("7.5 ", ""), "line 2: the row has 19 fields; expected 20"),
        (good.clone() + "the end\n", "line 2: expected a number in column 1, found \"the\""),
        (good.replace("-8.5 0.0", "#DIV/0! 0.0") + &good, "line 1: expected a number in column 1"),
        (good.clone() + &good.replace("-8.5 0.0", "#N/A 0.0"), "line 2: expected a number in column 1"),
        (format!("0.5 {good}"), "line 1: the row has 21 numbers; expected 20"),
        (good.replace("7.5", "7,500"), "line 1: numbers have both"),
        (wide(",").replace('.', ","), "line 1: the row has 40 numbers"),
        (good.clone() + &good[..30], "line 2: the file is cut off in its last row"),
        ("1 0 0 1\n".repeat(7), "line 7: the file is cut off after 2 of the 5 momenta"),
        ("hello\nworld\n".into(), "line 2: found neither Les Houches events nor a row of numbers"),
    ];
    for (text, message) in faults {
        let found = read(text).message();
        assert!(found.starts_with(&format!("file, {message}")), "{found}");
    }
}

#[test]
fn a_weight_is_read_or_named() {
    let names = header(";", |component, leg| format!("{component}{leg}"));
    let row = wide(";").lines().next().unwrap().to_owned();
    for (weight, mark, expected) in [
        ("\"1,234.5\"", ".", Some(1234.5)),
        ("-1,234,567", ".", Some(-1234567.0)),
        ("1.234", ".", Some(1.234)),
        ("0,125", ".", Some(0.125)),
        ("1.234,5", ",", Some(1234.5)),
        ("1,234", ",", Some(1.234)),
        ("1,234", ".", None),
        ("12,34.5", ".", None),
        ("3 pb", ".", None),
    ] {
        let row = format!("{weight};{}\n", row.replace('.', mark));
        let reading = read(format!("weight;{names}{row}{row}"));
        assert_eq!((reading.momenta(), reading.points[1].weight), (vec![POINT; 2], expected), "{weight}");
        let warning = format!("left out weights that are not clearly numbers, the first on line 2: {weight:?}");
        assert_eq!(reading.census.warnings(), Vec::from_iter(expected.is_none().then_some(warning)));
    }
}

#[test]
fn a_point_may_follow_its_number() {
    for separator in [" ", ","] {
        let row = wide(separator).lines().next().unwrap().to_owned();
        assert_eq!(read(format!("13{separator}{row}\n14{separator}{row}\n")).momenta(), [POINT; 2]);
    }
    let weighted = "140 0 0 140  50 0 0 -50  30 10 20 20  70 60 20 30  90 -70 -40 40  2.5\n";
    assert!(read(weighted).message().contains("the row has 21 numbers"));
}

#[test]
fn a_header_that_does_not_serve_is_named() {
    let names = format!("weight,{}", header(",", |component, leg| format!("{component}{leg}")));
    let short = row(&POINT.as_flattened()[..19], ",");
    for (table, names) in [
        (&*format!("{}2.5,{short}", names.replace(",pz5", "")), "5 for py and 4 for pz;"),
        (&format!("{names}2.5,{short}"), "line 2: the row has 20 fields; expected 21"),
        ("pt,eta,phi,mass,incomingpz,pdgId\n0,0,0,0,295.7,21\n", "columns pt, eta, phi;"),
        ("# pT1 y1 phi1 pT2 y2 phi2 pT3 y3 phi3\n61 1.7 -0.6 58 1 1.5 55 0.4 -2.7\n", "columns pT1, y1, phi1;"),
    ] {
        assert!(read(table).message().contains(names), "{}", read(table).message());
    }
    assert_eq!(read(format!("# no pt eta phi\n{}", long(POINT, " "))).momenta()[0], POINT);
}
