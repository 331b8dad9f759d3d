use super::*;
use crate::ScaleSource;

pub const START: &str = "<LesHouchesEvents version=\"3.0\">
<init>
 2212 2212 7000 7000 0 0 0 0 3 1
 1.0 0.1 1.0 1
</init>
";
pub const EVENT: &str = "<event>
 5 1 -2.5E+00 91.2 0.0078 0.118
 21 -1 0 0 501 502 0.0 0.0 8.5E+00 8.5E+00 0.0 0. 9.
 -2 -1 0 0 0 501 0.0 0.0 -9.0E+00 9.0E+00 0.0 0. 9.
 21 1 1 2 503 502 0.5 1.0 -1.0 1.5 0.0 0. 9.
 -2 1 1 2 0 504 -6.0 -6.0 -.5 8.5 0.0 0. 9.
 21 1 1 2 504 503 5.5 5.0 1.0 7.5 0.0 0. 9.
</event>
";
pub const END: &str = "</LesHouchesEvents>\n";

fn file(events: &[&str]) -> String {
    [START, &events.concat(), END].concat()
}

#[test]
fn an_event_becomes_an_all_outgoing_point() {
    let expected = Point {
        class: None,
        index: 0,
        group: None,
        line: Some(6),
        momenta: POINT,
        weight: Some(-2.5),
        flavours: Some([21, -2, 21, -2, 21]),
        scale: Some(91.2),
        scale_source: Some(ScaleSource::Scalup),
        alpha_s: Some(0.118),
        adjustment: Adjustment::Untouched,
    };
    let reading = read(file(&[EVENT]));
    assert_eq!(reading.points, [expected]);
    assert!(reading.error.is_none() && reading.census.warnings().is_empty());
}

#[test]
fn generators_habits_change_nothing() {
    let header = |text: &str| format!("<header>\n{text}\n</header>\n<init>");
    let (beam, resonance) = (" 2212 -9 0 0 0 0 0 0 7e3 7e3 1 0 9", " 21 2 1 2 0 0 0 0 0 91 91 0 9");
    #[rustfmt::skip]
    let edits = [
        ("\"3.0\"", "'1.0'".to_owned()),
        ("\n", "\r\n".into()),
        ("\n", "\r".into()),
        ("\n", "  \n\n\t".into()),
        ("E+00", "D+00".into()),
        ("<LesH", "\u{feff}<?xml version=\"1.0\"?>\n<LesH".into()),
        ("<LesH", "Generator 2.1 starting\n<LesH".into()),
        ("<init>", header("pt < 20 & |eta| > 5 <b> <eventgroup <!-- never closed")),
        ("<init>", header(EVENT)),
        ("<init>", header(&format!("<![CDATA[\n</init>\n{EVENT}]]>"))),
        ("<init>", "<header>\nnever closed\n<init>".into()),
        ("</init>\n", format!("</init>\n<!--\n{EVENT}-->\n# <event> follows\n")),
        ("<event>", "<event npLO=\" -1 \" cut='pt>20'>".into()),
        ("<event>", "<event trials='3'\n  mur2='8315.2'>".into()),
        ("<event>", "<eventgroup nreal=\"1\"><event>".into()),
        ("<event>\n", "<event>\n# first\n<!-- second -->\n".into()),
        ("<event>\n", "<event>".into()),
        ("\n</event>\n", "</event>".into()),
        ("</event>", "#pdf 21 -2 0.1 <event> x\n<rwgt>\n<wgt id='1'>1</wgt>\n</rwgt></event>".into()),
        ("</event>", "<weights> 1 2 </weights>\n<!-- </event> -->\n#end </event>".into()),
        (" 5 1 -2.5E+00 91.2 0.0078 0.118", format!(" 7 1 -2.5 91 0 0\n{beam}\n{resonance}")),
        (END, format!("{END} #Random number generator exit values\n{EVENT}<!--")),
    ];
    for (from, to) in edits {
        let reading = read(file(&[EVENT, EVENT]).replace(from, &to));
        assert_eq!(reading.momenta(), [POINT; 2], "{to}");
        assert_eq!(reading.census.warnings(), [""; 0], "{to}");
    }
}

#[test]
fn gzip_members_and_concatenated_files_are_read_through() {
    let text = file(&[EVENT, EVENT]);
    let (first, second) = text.split_at(200);
    let bytes = [gzip(first), gzip(second), gzip(&text)].concat();
    assert_eq!(read(bytes).momenta(), [POINT; 4]);
}

#[test]
fn other_events_are_counted_by_reason_and_keep_their_index() {
    let dijet = EVENT.replace(" 5 1 ", " 4 1 ");
    let with_w = EVENT.replace(" -2 1 ", " -24 1 ");
    let reading = read(file(&[&dijet, &with_w, EVENT, &with_w]));
    assert_eq!(reading.points[0].index, 2);
    assert_eq!(reading.census.warnings(), ["skipped 3 events (2 of 2 → 3 with W bosons; 1 of 2 → 2 partons)"]);
}

#[test]
fn a_group_is_named_by_its_first_event_and_stays_in_one_shard() {
    let group = |events: &[&str]| format!("<eventgroup nreal='1'>\n{}</eventgroup>\n", events.concat());
    let (dijet, pair) = (EVENT.replace(" 5 1 ", " 4 1 "), group(&[EVENT; 2]));
    let text = file(&[EVENT, &pair, &pair, "<eventgroup nreal='0' />\n", EVENT, &group(&[&dijet, EVENT, EVENT])]);
    let shard = |part| {
        let selection = Selection { shard: Shard::new(part, 2).unwrap(), strict: false };
        let points = read_with(Cursor::new(text.clone()), selection).points;
        Vec::from_iter(points.iter().map(|point| (point.index, point.group)))
    };
    assert_eq!(shard(0), [(0, None), (3, Some(3)), (4, Some(3)), (7, Some(6)), (8, Some(6))]);
    assert_eq!(shard(1), [(1, Some(1)), (2, Some(1)), (5, None)]);

    let cut = read([START, "<eventgroup>", EVENT].concat());
    assert!(cut.census.warnings()[0].contains("its last group may be incomplete"));
}

#[test]
fn looking_ahead_for_groups_loses_neither_events_nor_an_error() {
    for (middle, has_groups) in [("", false), ("<eventgroup>", true)] {
        let text = [START, EVENT, middle, EVENT, "<event>"].concat();
        let mut points = Points::from_reader("file", Cursor::new(text), Selection::default()).unwrap();
        assert_eq!([points.has_groups(), points.has_groups()], [has_groups; 2]);
        assert_eq!(Vec::from_iter(points.map(|point| point.ok().map(|point| point.index))), [Some(0), Some(1), None]);
    }
}

#[test]
fn declared_masses_are_mapped_or_refused_and_wrong_ones_are_left() {
    // Partons 3 and 4 get masses 2 and 2√15, and the beams the energy that those need.
    let massive = (EVENT.replace("1.5 0.0", "2.5 2.0"))
        .replace("-.5 8.5 0.0", "-.5 11.5 7.745966692")
        .replace("8.5E+00", "10.5")
        .replace("9.0E+00", "11.0");
    let wrong = massive.replace("2.5 2.0", "2.5 0.33");
    let text = file(&[&massive, &wrong]);

    let reading = read(&text);
    let [mapped, left] = reading.points[..] else { panic!("expected two points") };
    assert!(matches!(mapped.adjustment, Adjustment::MassesRemoved(_)));
    assert_eq!(mapped.momenta[1][1..3], [0.0, 0.0]);
    assert!((mapped.momenta[1][3] - 11.0).abs() < 1e-14);
    assert!(mapped.momenta.iter().all(|p| kinematics::virtuality(p).abs() < 1e-14));
    for axis in 0..4 {
        assert!(mapped.momenta.iter().map(|p| p[axis]).sum::<f64>().abs() < 1e-13);
    }
    assert!(reading.census.warnings()[0].starts_with("moved 1 event with"));
    assert_eq!(left.momenta[2], [2.5, 0.5, 1.0, -1.0]);
    assert_eq!(why_invalid(&left.momenta), "momentum 3 is not massless, with p²/E² = 6.4e-1");

    let (shard, strict) = (Shard::default(), true);
    let reading = read_with(Cursor::new(text), Selection { shard, strict });
    assert_eq!(reading.points[0].adjustment, Adjustment::Refused);
    assert_eq!(reading.census.refused, 1);
}

#[test]
fn a_cut_anywhere_in_an_event_keeps_the_events_before_it() {
    for length in 1..EVENT.len() - ">\n".len() {
        let reading = read([START, EVENT, &EVENT[..length]].concat());
        assert_eq!(reading.points.len(), 1);
        let line = 13 + EVENT[..length].lines().count();
        let start = format!("file, line {line}: the file is cut off in ");
        assert!(reading.message().starts_with(&start), "{}", reading.message());
    }
    let between = read([START, EVENT].concat());
    assert_eq!(between.momenta(), [POINT]);
    assert!(between.census.warnings()[0].contains("ends without"));
}

#[test]
fn a_cut_or_damaged_gzip_stream_is_an_error() {
    let mut bytes = gzip(file(&[EVENT; 500]));
    let cut = read(&bytes[..bytes.len() / 2]);
    assert!((100..400).contains(&cut.points.len()));
    assert!(cut.error.unwrap().is_cut_off());

    let checksum = bytes.len() - 8;
    bytes[checksum] ^= 1;
    assert!(read(bytes).message().contains("checksum"));
}

#[test]
fn faults_name_their_line_and_cause() {
    #[rustfmt::skip]
    let faults = [
        ("5.5 5.0", "5.5 5.O", "line 12: expected a number for py, found \"5.O\""),
        ("5.5 5.0", "5.5", "line 12: a particle line needs 13 fields, but this has 12"),
        (" 5 1 ", " 6 1 ", "line 13: the event declares 6 particles but lists 5"),
        (" 5 1 ", " five 1 ", "line 7: expected the event's number of particles, found \"five\""),
        ("</event>\n", "", "line 13: the <event> that opens on line 6 is never closed"),
        ("<event>\n", "", "line 12: </event> closes no event"),
    ];
    for (from, to, message) in faults {
        for ending in ["\n", "\r\n"] {
            let text = file(&[&EVENT.replace(from, to), EVENT]).replace('\n', ending);
            assert_eq!(read(text).message(), format!("file, {message}"));
        }
    }
}

#[test]
fn the_scale_is_the_renormalisation_scale_wherever_it_is_stated() {
    use ScaleSource::*;
    for (opening, rest, scale, source) in [
        ("<event muf2='8317.44' mur2='400'>", "", 20.0, Mur2Attribute),
        ("<event cut='mur2=9>' old_mur2='9'\n mur2 = \" 4D2 \"\n>", "", 20.0, Mur2Attribute),
        ("<event mur2='8317.440001'>", "", 91.2, Mur2Attribute),
        ("<event mur2='400'>", "<scales muf='5' mur='30'/>\n", 30.0, ScalesTag),
        ("<event>", "<scales muf='5'\n mur=30>\n<scale mur='7'/></scales>", 30.0, ScalesTag),
        ("<event>", "<scales fscale='5' rscale='30'/>", 30.0, ScalesTag),
        ("<event>", "<mgrwt>\n<rscale>  3 0.4E+02</rscale>\n<asrwt>0</asrwt>\n</mgrwt>\n", 40.0, RscaleTag),
        ("<event>", "<rscale>\n2\n40\n</rscale><asrwt>  1 0.2E+02</asrwt>", 40.0, RscaleTag),
        ("<event mur2='-1'>", "<scales mur='nan' pt_clust_1='5'/>\n mur='8'\n", 91.2, Scalup),
        ("<event>", "<!-- <scales mur='5'/> -->\n# <rscale> 3 5 </rscale>\n", 91.2, Scalup),
    ] {
        let event = EVENT.replace("<event>", opening).replace("</event>", &format!("{rest}</event>"));
        let scales = read(file(&[&event, EVENT])).points.into_iter().map(|point| (point.scale, point.scale_source));
        assert_eq!(Vec::from_iter(scales), [(Some(scale), Some(source)), (Some(91.2), Some(Scalup))], "{event}");
    }
}

#[test]
fn events_that_are_not_pure_qcd_are_skipped_and_counted() {
    let through = |code: i32, status: i32| {
        EVENT
            .replace(" 5 1 ", " 6 1 ")
            .replace("</event>", &format!("{code} {status} 1 2 0 0 0 0 0 91 91 0 9\n</event>"))
    };
    let electroweak = EVENT.replace("</event>", "<rscale> 1 91.2</rscale>\n<asrwt>0</asrwt>\n</event>");
    let reading = read(file(&[&through(23, 2), &through(-24, 3), &through(25, 2), &electroweak, &through(2212, 2)]));
    assert_eq!(Vec::from_iter(reading.points.iter().map(|point| point.index)), [4]);
    let skipped = reading.census.skipped().unwrap();
    for kind in ["4 events", "with Z bosons", "with W bosons", "with Higgs bosons", "another order than αs³"] {
        assert!(skipped.contains(kind), "{skipped}");
    }
}
