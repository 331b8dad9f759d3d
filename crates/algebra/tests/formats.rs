//! Expressions, sets and matrices are read as people and programs write them.

use fiveparton_algebra::format::{self, Notation, leaf_count, parse_expression, parse_matrix, parse_set, write_set};
use rand::{Rng, SeedableRng, rngs::StdRng};
use std::fs;

fn labels(text: &str) -> Vec<String> {
    parse_set("set", text).unwrap().functions().map(|(label, _)| label).collect()
}

fn error(text: &str) -> String {
    parse_set("set", text).unwrap_err().to_string()
}

#[test]
fn every_spelling_gives_the_same_expression() {
    for (expected, spellings) in [
        ("-⟨12⟩", &["Spaa[2,1]", "Spaa[Sp[2], Sp[1]]", "⟨2|1⟩", "<21>", "⟨2 1⟩", "Spinors`Spaa[p2,p1]", "−⟨1,2⟩"][..]),
        (
            "-⟨12⟩[12]",
            &[
                "s12",
                "s21",
                "s_12",
                "s_{12}",
                "s[1,2]",
                "S[Sp[1],Sp[2]]",
                "s345",
                "2 MP[1,2]",
                "⟨1|2|1]",
                "-⟨1|3+4+5|1]",
            ],
        ),
        (
            "⟨1|2+3|1]",
            &[
                "Spab[1,2+3,1]",
                "Spab[Sp[1],{Sp[2],Sp[3]},Sp[1]]",
                "Spba[1,Sm[3]+Sm[2],1]",
                "-⟨1|(4+5)|1]",
                "⟨1|1+2+3|1]",
            ],
        ),
        ("⟨15⟩[45]", &["⟨1|2+3|4]", "[4|2+3|1⟩", "-Spab[1,5,4]"]),
        ("⟨12⟩[24] - ⟨13⟩[34]", &["⟨1|2-3|4]"]),
        ("⟨12⟩⟨34⟩[23]", &["Spaa[1,2,3,4]", "⟨1|2|3|4⟩"]),
        ("tr5", &["tr5_1234", "tr5[1,2,3,4]", "-tr5[Sp[2],Sp[1],Sp[3],Sp[4]]", "-tr5_1235"]),
        ("[12] tr5", &["tr5[12]", "tr5[1|2]"]),
        (
            "3 [12]^2/(4 ⟨34⟩)",
            &[
                "3/4[12]²⟨34⟩⁻¹",
                "0.75 [12]**2 ⟨34⟩^-1",
                "75*^-2*[12]^{2}*⟨34⟩^(-1)",
                "Times[Rational[3,4],Power[Spbb[1,2],2]]/⟨34⟩",
            ],
        ),
        ("-I", &["I^3", "1/I", "Complex[0,-1]", "I I I"]),
        (
            "123456789012345678901234567890",
            &[
                "123456789012345\\\n678901234567890",
                "1234567890\\\r\n    1234567890\\\n\t1234567890",
                "123456789012345678901234567890 (* a (* b *) *)",
            ],
        ),
        ("0", &["⟨11⟩", "0 s12", "tr5_1123"]),
        ("-4", &["-2^2"]),
        ("⟨12⟩[34]", &["za(1,2)*zb(3,4)", "spA[1,2] spB[3,4]", "Spaa(1, 2)*spb(p3,p4)"]),
        ("⟨15⟩[45]", &["zab2(1,2,3,4)", "zba2(4,2,3,1)", "-zab(1,5,4)", "spAB[1,2+3,4]"]),
        ("-⟨12⟩[12] tr5", &["s(1,2)*tr5(1,2,3,4)", "tr5(s(3,4,5))", "tr5(s[1,2])", "tr5(⟨1,2⟩[21])"]),
        ("3 I/2", &["1.5`20 i_", "1.5`*\\[ImaginaryI]", "15``8.5*^-1 I", "0.15`15.95*^1*i_"]),
    ] {
        for spelling in spellings {
            assert_eq!(parse_expression(spelling).unwrap().to_string(), expected, "{spelling}");
        }
    }
}

#[test]
fn functions_keep_their_labels() {
    assert_eq!(labels("a = s12; b[1, x] := s23\nc = {1, {2, 3}};"), ["a", "b[1,x]", "c[1]", "c[2,1]", "c[2,2]"]);
    assert_eq!(labels("{r[1] -> s12, \"two words\" :> s23, s34}"), ["r[1]", "two words", "3"]);
    assert_eq!(labels("nf = <|0 -> {s12}, 1 -> s23|>"), ["nf.0[1]", "nf.1"]);
    assert_eq!(labels("s12\ns23 +\n s34\n+s45\n\n+s15"), ["1", "2", "3"]);
    assert_eq!(labels("<< Spinors`\nNeeds[\"Spinors`\"]; DeclareSpinor[a, b]\nr = s12"), ["r"]);
    assert_eq!(labels("g = ⟨12⟩;\n@images 13245"), ["g", "g(13245)"]);
}

#[test]
fn earlier_assignments_are_abbreviations() {
    let set = parse_set("set", "x = ⟨12⟩; f[1] = x^2; y = x f[1]").unwrap();
    assert_eq!(set.generators[2].expression.to_string(), "⟨12⟩^3");
}

/// The functions of a text, in our own notation.
fn functions(text: &str) -> Vec<String> {
    let set = parse_set("set", text).unwrap_or_else(|error| panic!("{text}: {error}"));
    set.functions().map(|(_, function)| function.to_string()).collect()
}

#[test]
fn a_definition_is_used_wherever_it_stands_and_whatever_it_names() {
    for (text, expected) in [
        ("tr5 = -tr5[1,2,3,4]; a = tr5; b = tr5[1,2,3,4]; c = tr5[12]", &["-tr5", "-tr5", "tr5", "-[12] tr5"][..]),
        ("a = tr5; tr5 = -tr5", &["-tr5", "-tr5"]),
        ("tr5 = -tr5; a = tr5; tr5 = 2 tr5", &["-tr5", "-tr5", "-2 tr5"]),
        ("Global`tr5 = 2; a = tr5", &["2", "2"]),
        ("s12 = 1; a = 2 s12", &["1", "2"]),
        ("{a -> s[1, 2], s[1,2] -> 3, Spaa[1,2] :> 4, b -> Spaa[1,2]}", &["3", "3", "4", "4"]),
        ("I = 2; a = I", &["2", "2"]),
        ("s = 2; a = s s[1,2]; b = s(3)", &["2", "-2 ⟨12⟩[12]", "6"]),
        ("{f[1] -> y[1]^2, y[1] -> 2 y[2], y[2] \\[Rule] 3}", &["36", "6", "3"]),
        ("f = x\nx = 2\ng = 3", &["2", "2", "3"]),
        ("{{y}, {y -> 1}}; {{y}, {y -> 2}}", &["1", "1", "2", "2"]),
        ("x = 1; a = x; x = 2 x; b = {x}", &["1", "1", "2", "2"]),
        ("x = 1; x = {x, 2 x}", &["1", "1", "2"]),
        ("\\[Rho] = 2; a\\[Mu]1 = 3 \\[Rho]; b = a\\[Mu]1 \\[Rho]", &["2", "6", "12"]),
        ("k = 2; a = Spaa[k[1],k[2]]", &["2", "⟨12⟩"]),
        ("(* tr5 = 2 *) Print[\"tr5 = 3\"]; \"tr5\" -> 4; a = tr5 # tr5 = 5", &["4", "tr5"]),
    ] {
        assert_eq!(functions(text), expected, "{text}");
    }
}

#[test]
fn a_definition_that_cannot_be_used_is_refused() {
    for (text, expected) in [
        ("a = b; b = a", "1:12: `a` is defined in terms of itself"),
        ("{s12 -> s23, s23 -> s12}", "1:21: `s12` is defined in terms of itself"),
        ("x = x", "1:5: unknown symbol `x`"),
        ("tr5 = {1}; a = tr5", "1:16: `tr5` is defined as a list"),
        ("x = 1; x = {2}; a = x", "1:21: `x` is defined as a list"),
        ("p1 = {1,0,0,1}; a = Spaa[p1,p2]", "1:26: `p1` is defined in this file, so it cannot also stand for a leg"),
        ("a = Spaa[k[1],2]; k[1] = 3", "1:10: `k[1]` is defined in this file"),
        ("a = 1;\ntr5[x__] := -1", "2:1: `tr5[x__]` has patterns"),
        ("Print[tr5 = 2]; a = tr5", "1:1: unknown symbol `Print`"),
    ] {
        assert!(error(text).starts_with(expected), "{text}: {}", error(text));
    }
}

#[test]
fn labels_that_are_built_in_names_survive_export() {
    let set = parse_set("set", "tr5 = -tr5; I = 2 I; a = I tr5").unwrap();
    assert_eq!(parse_set("set", &write_set(&set, Notation::Native, "")).unwrap(), set);
}

#[test]
fn statements_that_prepare_mathematica_are_passed_over() {
    let preamble =
        "SetDirectory[NotebookDirectory[]];\nSetDirectory[\"a]\\\"=\"]\nOff[General::spell]; AppendTo[$Path, \".\"]\n";
    assert_eq!(labels(&format!("{preamble}r = s12; On[1] = s23")), ["r", "On[1]"]);
}

#[test]
fn terms_are_counted_as_if_multiplied_out() {
    let terms = |text| parse_expression(text).unwrap().expanded_terms();
    assert_eq!(terms("(s12 + s23)^2 (s34 + s45)/(s12 - s34)^3 + 1"), 3 * 2 + 1);
    assert_eq!(terms("(1 + s12/s34)^1000"), 1001);
    // 44!/(40! 4!)
    assert_eq!(terms("(s12 + s23 + s34 + s45 + s15)^40"), 135_751);
    assert_eq!(terms("((s12 + s23)^30 + s34^30)^1000"), u64::MAX);
}

#[test]
fn gzip_is_known_by_content() {
    use std::io::Write;
    let gzip = |bytes: &[u8]| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    };
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str, bytes: &[u8]| {
        fs::write(folder.path().join(name), bytes).unwrap();
        format::read_set(&folder.path().join(name)).map_err(|error| error.to_string())
    };
    let members = [gzip(b"a = s12;\n"), gzip(b"b = s23;\n")].concat();
    for name in ["mhv.m.gz", "mhv.gz", "mhv.m"] {
        assert_eq!(read(name, &members).unwrap(), parse_set("mhv", "a = s12; b = s23").unwrap());
    }
    assert!(read("cut", &members[..members.len() - 4]).unwrap_err().contains("cannot unpack the gzip stream"));
    assert!(read("twice", &gzip(&members)).unwrap_err().contains("unpack this file first"));
    assert!(read("xz", b"\xfd7zXZ\0\0").unwrap_err().contains("unpack this file first"));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, expected) in [
        ("a = s12;\nb = ⟨12⟩ Foo[1];", "2:10: unknown symbol `Foo`"),
        ("1\\\n2 * x", "2:5: unknown symbol `x`"),
        ("s12 + ⟨12⟩", "1:5: this term has mass dimension 1 and phase weights [1, 1, 0, 0, 0], but"),
        ("Spaa[1,6]", "1:8: expected a leg from 1 to 5"),
        ("Spaa[1,2,3]", "1:1: ⟨…⟩ and […] hold an even"),
        ("1/⟨11⟩", "1:2: division by zero"),
        ("1/⟨12⟩⟨23⟩", "1:7: ambiguous"),
        ("s12\n-s23", "2:1: ambiguous"),
        ("s12^(1/2)", "1:4: expected an integer exponent"),
        ("(s12", "1:5: expected an operator or `)`, found the end"),
        ("+[13]/⟨14⟩\n('23451', False)", "2:1: this is a symmetry as the package antares prints it"),
        ("(* open", "1:1: this comment is never closed"),
        ("@format 2\ns12", "1:1: the file has format 2"),
        ("(* nothing *)", "1:1: there are no expressions"),
    ] {
        assert!(error(text).starts_with(expected), "{text}: {}", error(text));
    }
}

#[test]
fn oversized_input_is_refused() {
    let doubling: String =
        (0..90).map(|n| format!("x{} = 2 x{n} + 3 x{n} + 5 x{n} + 7 x{n} + 9 x{n};", n + 1)).collect();
    for text in [
        "(".repeat(100_000),
        "{".repeat(100_000),
        "2^".repeat(100_000),
        "9".repeat(100_000),
        "s12^1001".to_owned(),
        "(10^1000)^1000".to_owned(),
        "1*^999999999999".to_owned(),
        format!("Spaa[1,{}1]", "2+3,".repeat(40)),
        (0..100_000).map(|n| format!("x{n} = x{};", n + 1)).collect(),
        format!("x0 = s12 + s23; {doubling}"),
    ] {
        assert!(error(&text).contains("too large"), "{:.30}: {}", text, error(&text));
    }
}

#[test]
fn the_papers_r3_has_its_32_leaves() {
    assert_eq!(leaf_count(&parse_expression("-[32]^3[41]^3/(2[31]^3[42]^3)").unwrap()), 32);
}

const SAMPLE: &str = "@format 1\n@helicities ++-+-\n\
    a = 2/3 I ⟨12⟩^2 (s12 - s34)^2/(⟨1|2+3|1] (s23 + 2 s45)) - ⟨12⟩^2;\n@images 21345 13452\n\
    \"b *) \\\" } $\" = -1/[45];\nzero = 0;";

#[test]
fn written_sets_are_read_back() {
    let set = parse_set("set", SAMPLE).unwrap();
    let comment = "run *) this\nand (* that\\";
    assert_eq!(parse_set("set", &write_set(&set, Notation::Native, comment)).unwrap(), set);
    let exported = parse_set("set", &write_set(&set, Notation::Mathematica, comment)).unwrap();
    assert!(exported.functions().eq(set.functions()));
    let latex = write_set(&set, Notation::Latex, comment);
    assert!(latex.contains(r#"\texttt{b *) " \symbol{125} \symbol{36}} &= -\frac{1}{[45]}"#), "{latex}");
}

#[test]
fn mutated_text_is_read_or_refused_at_a_real_place() {
    let mut rng = StdRng::seed_from_u64(1);
    let source: Vec<char> =
        format!("{SAMPLE} c = {{Spab[1,{{Sp[2],3}},4] tr5[1,2,3,4]²\\\n 1.5*^3 s_{{12}}, \\[Mu] za(1,2), \\[Mu] -> 2`3}}; Off[\"a\"]").chars().collect();
    for _ in 0..20_000 {
        let mut text = source.clone();
        for _ in 0..rng.random_range(1..4) {
            let (place, other) = (rng.random_range(0..text.len()), source[rng.random_range(0..source.len())]);
            match rng.random_range(0..3) {
                0 => text[place] = other,
                1 => text.insert(place, other),
                _ => drop(text.remove(place)),
            }
        }
        let text: String = text.into_iter().collect();
        if let Err(error) = parse_set("set", &text) {
            assert!(error.line <= text.split('\n').count(), "{text}");
        }
    }
}

#[test]
fn folders_and_encodings_are_read() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("gluons")).unwrap();
    let utf16: Vec<u8> = "\u{feff}r = ⟨12⟩;\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path().join("gluons/nf0.m"), utf16).unwrap();
    fs::write(folder.path().join("quarks.txt"), b"(* Ma\xeetre *) r = <12>").unwrap();
    fs::write(folder.path().join("README.md"), "Not an expression.").unwrap();
    let sets = format::read_sets(folder.path()).unwrap();
    assert_eq!([&sets[0].name, &sets[1].name], ["gluons/nf0", "quarks"]);
    assert_eq!(sets[0].generators, sets[1].generators);
}

#[test]
fn matrices_are_read_and_their_faults_placed() {
    let matrix = parse_matrix("# title\r\n0 2 -3/6\r\n\r\n4\t0\t7\n").unwrap();
    assert_eq!(format::write_matrix(&matrix), "0 2 -1/2\n4 0 7/1\n");
    for (text, expected) in [
        ("0 0 1/0", "1:5: division by zero"),
        ("0 -1 1", "1:3: expected a column"),
        ("0 0", "1:4: expected a number"),
        ("0 0 1,5", "1:5: expected a rational number"),
        ("0 0 1 2", "1:7: expected the end of the line"),
        ("0 0 1\n0 0 2", "2:1: this row and column already have an entry, on line 1"),
        ("0 99999999999 1", "1:3: too large"),
    ] {
        let error = parse_matrix(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{text}: {error}");
    }
}
