use super::*;

fn python() -> String {
    format!("{:?}", [POINT; 2])
}

fn mathematica() -> String {
    python().replace('[', "{").replace(']', "}")
}

fn spelled(spell: impl Fn(f64) -> String) -> String {
    format!("{:?}", vec![POINT.map(|p| p.map(&spell)); 2]).replace('"', "")
}

#[test]
fn lists_are_read_as_programs_print_them() {
    let named = |(leg, p): (usize, &[f64; 4])| format!("p[{leg}] = {p:?};\n");
    let variants = [
        python(),
        python().replace(", ", ",\r\n    "),
        python().replace('[', "(").replace(']', ",)"),
        python().replace("],", "]\n").replace(',', "").replace(".0", "."),
        format!("import numpy as np\nmu = 91.2  # GeV\npoints = np.array({}, dtype=np.float64)\n", python()),
        format!("{{\"scale\": 91.2, \"momenta\": {}}}", python()),
        format!("{POINT:?}\n\n{POINT:?}\n"),
        format!("{:?}\n", POINT.as_flattened()).repeat(2),
        format!("{:?}", [POINT.map(|[e, x, y, z]| [e, x, y, z, 0.0]); 2]),
        POINT.iter().enumerate().map(named).collect::<String>().repeat(2),
        spelled(|x| format!("np.float64({x})")),
        spelled(|x| format!("mpf('{x}')")),
        spelled(|x| format!("{}/2", 2.0 * x)),
        spelled(|x| format!("{}`15.95*^-1", 10.0 * x)),
        format!("(* a (* nested *)\n comment {{1, 2, 3, 4}} *)\nOut[12]= {};", mathematica()),
        format!("double p[2][5][4] = {}; // GeV", mathematica()),
        mathematica().replace(".5", ".\\\n  5"),
        python().replace('[', "List["),
        format!("\u{feff}{}", python().replace(' ', "\u{a0}")),
    ];
    for text in variants {
        let reading = read(&text);
        assert_eq!(reading.momenta(), [POINT; 2], "{text}");
        assert_eq!(reading.points[1].index, 1);
    }
}

#[test]
fn one_line_may_hold_more_than_the_limit_for_a_line() {
    let text = format!("{:?}\n[1, 2]", vec![POINT; 40_000]);
    assert!(text.len() > error::MAX_LINE);
    let reading = read(text);
    assert!(reading.points.len() == 40_000 && reading.points.iter().all(|point| point.momenta == POINT));
    assert!(reading.message().starts_with("file, line 2: a list has 2 numbers"));
}

#[test]
fn brackets_in_a_title_do_not_make_a_table_a_list() {
    let text = format!("the signs h = (1 1 -1 -1 1) of legs\n{}", tables::wide(" "));
    assert_eq!(read(text).momenta(), [POINT; 2]);
}

#[test]
fn no_number_is_lost_in_silence() {
    let good = format!("{POINT:?}\n");
    let transposed: [[f64; 5]; 4] = std::array::from_fn(|axis| POINT.map(|p| p[axis]));
    #[rustfmt::skip]
    let faults = [
        (good.clone() + &good.replace("7.5", "None"), "line 2: expected a real number, found \"None\""),
        (good.replace("7.5", "Sqrt[2]"), "line 1: expected a real number, found \"Sqrt[2]\""),
        (good.replace("7.5", "(7.5+0j)"), "line 1: expected a real number, found \"7.5+0j\""),
        (good.replace("7.5, ", ""), "line 1: a list has 3 numbers; expected 4, as above"),
        (good.replace("5.5", "[5.5]"), "line 1: a list holds both numbers and lists"),
        (good.replace("]]", "], ...]"), "line 1: `...` stands where NumPy left numbers out"),
        (good.replace("]]", "]}"), "line 1: `}` does not close"),
        (good.replace("]]", "],"), "line 1: the file is cut off in the list that opens on line 1"),
        (format!("{transposed:?}"), "line 1: a list holds 4 momenta, but a point has 5"),
        (format!("{good}{:?}", POINT[0]), "line 2: the file is cut off in the point that starts on line 2"),
        (format!("{:?}", [1; 40]), "line 1: a list has 40 numbers; expected 4 (E px py pz)"),
        (good.repeat(1000) + "1 0 0 1", "line 1001: these numbers are in no list"),
        (good + &"[".repeat(200), "line 2: the lists are nested deeper"),
    ];
    for (text, message) in faults {
        let found = read(text).message();
        assert!(found.starts_with(&format!("file, {message}")), "{found}");
    }
}
