use super::*;
use crate::read::tests::{
    endless, hepmc3,
    les_houches::{END, EVENT, START},
    mutations::{Trickle, mutate},
};
use crate::{Selection, Shard};
use fastrand::Rng;
use std::io::{Cursor, Read};

const GROUP: &str = "<weightgroup name=\"new\" combine=\"none\">
<weight id=\"new_a\"> u g &gt; &lt;/weight&gt; &amp; &#945; </weight>
</weightgroup>
";
/// [`EVENT`] has the weight −2.5. Its factor is 4, and the default is 2.
const NAMED: &str = "<wgt id=\"new_a\"> -10.0 </wgt>\n";

/// Reads `lag` points ahead of the copy.
fn copy_of(input: impl Read + Send + 'static, shard: Shard, lag: usize) -> Result<Vec<u8>, WriteError> {
    let mut points = Points::from_reader("file", input, Selection { shard, strict: false })?;
    let mut copy = Lhe::new(&mut points, "new", vec![Weight::new("a", "u g > </weight> & α", 2.0)])?;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    // A stream, since a file would be synchronised to the disk each time.
    let file = std::fs::File::create(&path).unwrap();
    let mut destination = Destination::stream(file);
    while let count @ 1.. = points.by_ref().take(lag).flatten().count() {
        (0..count).try_for_each(|_| copy.push(&mut destination, &[4.0]))?;
    }
    copy.finish(&mut destination)?;
    Ok(std::fs::read(path).unwrap())
}

fn copy(input: &str, shard: Shard) -> String {
    String::from_utf8(copy_of(Cursor::new(input.to_owned()), shard, 2).unwrap()).unwrap()
}

/// Takes a file with what must be inserted between ⟦ and ⟧, and tries it with every line ending.
#[track_caller]
fn check(pattern: &str) {
    for ending in ["\n", "\r\n", "\r"] {
        let pattern = pattern.replace('\n', ending);
        let input: String = pattern.split(['⟦', '⟧']).step_by(2).collect();
        assert_eq!(copy(&input, Shard::default()), pattern.replace(['⟦', '⟧'], ""));
    }
}

fn event_with(rest: &str) -> String {
    EVENT.replace("</event>", rest)
}

fn reweighted_event() -> String {
    event_with(&format!("⟦<rwgt>\n{NAMED}</rwgt>\n⟧</event>"))
}

fn start_with(header: &str) -> String {
    START.replace("<init>", &format!("{header}<init>"))
}

/// A start whose header declares weights with these ids.
fn start_declaring(header: &str, ids: &[&str]) -> String {
    let infos: String = ids.iter().chain(&["new_a"]).map(|id| format!("<weightinfo name=\"{id}\"/>\n")).collect();
    START.replace("</init>", &format!("⟦{infos}⟧</init>")).replace("<init>", &format!("{header}<init>"))
}

fn declared_start() -> String {
    start_declaring(&format!("⟦<header>\n<initrwgt>\n{GROUP}</initrwgt>\n</header>\n⟧"), &[])
}

#[test]
fn the_declaration_joins_whatever_header_there_is() {
    let block = format!("<initrwgt>\n{GROUP}</initrwgt>\n");
    let quoted = format!("<init>\n<initrwgt>\n</initrwgt>\n{EVENT}");
    for header in [
        format!("⟦<header>\n{block}</header>\n⟧"),
        format!("<!--\n<header></header>\n{quoted}-->\n⟦<header>\n{block}</header>\n⟧  "),
        format!("<header>\npt < 20 & more\n<![CDATA[\n{quoted}]]>\n# </initrwgt>\n{EVENT}⟦{block}⟧ \t</header>\n"),
        format!("<header>text⟦\n{block}⟧</header>"),
        format!("<header⟦>\n{block}<⟧/⟦header⟧>\n"),
        format!("<header>\n<initrwgt⟦>\n{GROUP}<⟧/⟦initrwgt⟧>\n</header>\n"),
        format!("<header>\nnever closed\n⟦{block}⟧"),
        format!("<header>\n<initrwgt>\n<weight id='1'/>\n⟦{GROUP}⟧  </initrwgt>\n</header>\n"),
    ] {
        let ids = &["1"][..header.matches("id='1'").count()];
        check(&[&start_declaring(&header, ids), &reweighted_event(), END, "# </header> <event>"].concat());
    }
    let within_init =
        declared_start().replace("⟦<weightinfo", "<initrwgt>\n<weight id='1'/>\n</initrwgt>\n⟦<weightinfo");
    check(&[&within_init, &reweighted_event(), END, &declared_start(), &reweighted_event(), END].concat());
    check(&format!("\n⟦<header>\n{block}</header>\n⟧<eventgroup>\n{}</eventgroup>", reweighted_event()));
}

#[test]
fn weights_take_the_form_of_those_that_the_event_has() {
    let header = format!("<header><initrwgt>\n<weight id='1'/><weight id='2'/>\n⟦{GROUP}⟧</initrwgt></header>\n");
    let block = format!("<rwgt>\n{NAMED}</rwgt>\n");
    let all = format!("<wgt id=\"1\"> 1 </wgt>\n<wgt id=\"2\"> 2 </wgt>\n{NAMED}");
    for rest in [
        format!("<rwgt>\n<wgt id='1'>1</wgt>\n⟦{NAMED}⟧  </rwgt>\n<scales/>\n</event>"),
        format!("<rwgt><wgt id='1'>1</wgt>⟦\n{NAMED}⟧</rwgt></event>"),
        format!("<weights>1 2⟦ -10.0 ⟧</weights>⟦\n<rwgt>\n{all}</rwgt>\n⟧</event>"),
        format!("<rwgt⟦>\n{NAMED}<⟧/⟦rwgt⟧>\n</event>"),
        format!("<weights>\n1\n2\n⟦-10.0\n⟧</weights>\n⟦<rwgt>\n{all}</rwgt>\n⟧</event>"),
        format!("<weights>1 2⟦ -10.0 ⟧</weights>\n<rwgt>\n⟦{NAMED}⟧</rwgt>\n</event>"),
        format!("<weights>1 2 3</weights>\n⟦{block}⟧</event>"),
        format!("<weight name='old'>1</weight>\n# </rwgt>\n<!-- </rwgt></event> -->\n⟦{block}⟧</event>"),
        format!("#pdf 1 2⟦\n{block}⟧</event>"),
    ] {
        check(
            &[&start_declaring(&header, &["1", "2"]), &event_with(&rest), "<!-- text -->\n", &event_with(&rest), END]
                .concat(),
        );
    }
}

#[test]
fn skipped_events_get_the_default_and_a_torn_end_is_kept() {
    let dijet = reweighted_event().replace(" 5 1 ", " 4 1 ").replace("-10.0", "-5.0");
    check(&[&declared_start(), &dijet, &reweighted_event(), &dijet, &EVENT[..99]].concat());
}

#[test]
fn ids_never_clash() {
    let once = copy(&[START, EVENT, EVENT, END].concat(), Shard::default());
    let thrice = copy(&copy(&once, Shard::default()), Shard::default());
    for id in ["\"new_a\"", "\"new2_a\"", "\"new3_a\"", "<rwgt>"] {
        assert_eq!(thrice.matches(id).count(), if id == "<rwgt>" { 2 } else { 4 }, "{id}");
    }
    let undeclared = [START, EVENT, &event_with(&format!("<rwgt>{NAMED}</rwgt></event>"))].concat();
    let message = copy_of(Cursor::new(undeclared), Shard::default(), 1).unwrap_err().to_string();
    assert!(message.starts_with("file, line 14: the event already has a weight new_a"), "{message}");
}

#[test]
fn a_shard_has_the_header_and_its_own_events_and_groups() {
    let event = |number: usize| EVENT.replace(" 5 1 ", &format!(" {} {number} ", 5 - number % 3 / 2));
    let group = |number| format!("  <eventgroup\n n='2'>\n{}# within\n{}  </eventgroup> \n", event(number), event(9));
    let turns = [group(0), event(1), group(2), group(3), format!("  {}", event(4)), event(5), group(6)];
    for (ending, count) in [("\n", 2), ("\r\n", 3)] {
        let file = |is_kept: &dyn Fn(u64) -> bool| {
            let turns =
                (0..).zip(&turns).map(|(turn, text)| ["# between\n", if is_kept(turn) { text } else { "" }].concat());
            [START, &String::from_iter(turns), END].concat().replace('\n', ending)
        };
        for part in 0..count {
            let shard = copy(&file(&|_| true), Shard::new(part, count).unwrap());
            let alone = copy(&file(&|turn| turn % count == part), Shard::default());
            assert_eq!(shard, alone);
        }
    }
}

#[test]
fn the_encoding_is_kept() {
    let input = [START, "# Gauß 𝛼\n", EVENT, END].concat();
    let expected = copy(&input, Shard::default());
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| text.chars().map(|character| character as u8).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for encode in encodings {
        assert_eq!(copy_of(Cursor::new(encode(&input)), Shard::default(), 1).unwrap(), encode(&expected));
    }
}

#[test]
fn text_waits_on_disk_while_events_are_skipped() {
    let dijets = EVENT.replace(" 5 1 ", " 4 1 ").repeat(20_000);
    let output = copy(&[START, &dijets, EVENT, &dijets, EVENT, EVENT, END].concat(), Shard::default());
    assert_eq!([output.matches("> -5.0 <").count(), output.matches(NAMED).count()], [40_000, 3]);
}

#[test]
fn what_cannot_be_copied_is_refused() {
    let refusal = |input| copy_of(input, Shard::default(), 1).unwrap_err().to_string();
    assert!(refusal(endless("1 2 3 4\n", "\n").take(99)).contains("file is not a Les Houches file"));
    let comment = format!("#{}\n", "-".repeat(999));
    assert!(refusal(endless(START, &comment).take(65 << 20)).contains("limit of 64 MiB"));
    let mut points = Points::from_reader("file", EVENT.as_bytes(), Selection::default()).unwrap();
    points.read().unwrap();
    assert!(matches!(Lhe::new(&mut points, "new", Vec::new()), Err(WriteError::AlreadyRead(_))));
}

#[test]
fn a_damaged_file_loses_no_byte_and_keeps_its_points() {
    let start = start_with("<header>\n<initrwgt>\n<weight id='1'/>\n</initrwgt>\n</header>\n");
    let weighted = event_with("<weights> 1 </weights>\n<rwgt>\n</rwgt>\n</event>");
    let samples = [
        [&start, EVENT, "<eventgroup>\n", &weighted, EVENT, "</eventgroup>\n", END].concat(),
        hepmc3::file("W Weight\n", &[hepmc3::EVENT; 3]),
    ];
    let momenta = |bytes: &[u8], shard| {
        let points = Points::from_reader("file", Cursor::new(bytes.to_vec()), Selection { shard, strict: false });
        points.and_then(|points| points.map(|point| Ok(format!("{:?}", point?.momenta))).collect::<Result<Vec<_>, _>>())
    };
    let (mut random, mut sound) = (Rng::with_seed(8), 0);
    for sample in samples.iter().cycle().take(4000) {
        let mut bytes = sample.clone().into_bytes();
        (0..random.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
        for shard in [Shard::default(), Shard::new(random.u64(..2), 2).unwrap()] {
            let Ok(output) = copy_of(Trickle(Cursor::new(bytes.clone()), random.fork()), shard, 1) else { continue };
            let Ok(expected) = momenta(&bytes, shard) else { continue };
            let mut rest = output.iter();
            assert!(shard != Shard::default() || bytes.iter().all(|byte| rest.any(|other| other == byte)));
            assert_eq!(momenta(&output, Shard::default()).ok(), Some(expected), "{}", bytes.escape_ascii());
            sound += 1;
        }
    }
    assert!(sound > 1000, "{sound}");
}

#[test]
fn only_a_file_that_pythia_could_read_gets_advice_on_its_version() {
    let colourless = ["501 502", "0 501", "503 502", "0 504", "504 503"]
        .iter()
        .fold(EVENT.to_owned(), |event, tags| event.replace(tags, "0 0"));
    for (version, event, warnings) in [("1.0", EVENT, 1), ("3.0", EVENT, 0), ("1.0", &colourless, 0)] {
        let text = [&START.replace("3.0", version), event, END].concat();
        let mut points = Points::from_reader("file", Cursor::new(text), Selection::default()).unwrap();
        let mut copy = Lhe::new(&mut points, "new", Vec::new()).unwrap();
        points.read().unwrap();
        copy.push(&mut Destination::stream(tempfile::tempfile().unwrap()), &[]).unwrap();
        assert_eq!(copy.warnings().len(), warnings);
    }
}

#[test]
fn hepmc_weights_follow_the_others_whether_or_not_those_have_names() {
    let described = "A new_a u g > </weight> & α\n";
    let event = |weights: &str| hepmc3::EVENT.replace("W -2.5\n", weights);
    for (run, weights) in [
        (format!("W Weight\\|up⟦\\|new_a⟧ \nT Pythia\\|8\\|\n⟦{described}⟧"), "W -2.5 7⟦ -10.0⟧\n"),
        (format!("⟦W 0\\|1\\|new_a\n{described}⟧"), "W -2.5 7⟦ -10.0⟧\n"),
        (format!("⟦W 0\\|new_a\n{described}⟧"), "⟦W 1 4.0\n⟧"),
        ("W 0 new_a⟦\\|new2_a⟧\n⟦A new2_a u g > </weight> & α\n⟧".to_owned(), "W -2.5 7⟦ -10.0⟧\n"),
    ] {
        check(&hepmc3::file(&run, &[&event(weights), &event(weights)]).repeat(2));
    }
    let uneven = hepmc3::file("W a b\n", &[&event("W 1 2\n"), hepmc3::EVENT]);
    let message = copy_of(Cursor::new(uneven), Shard::default(), 1).unwrap_err().to_string();
    assert_eq!(message, "file, line 15: the event has 1 weights; expected 2");
}

#[test]
fn a_hepmc_shard_has_its_own_events_with_their_counter_events() {
    let events = [1, 2, 2, 3, 4].map(|number| hepmc3::EVENT.replace("E 0", &format!("E {number}")));
    let file =
        |places: &[usize]| hepmc3::file("W Weight\n", &Vec::from_iter(places.iter().map(|&place| &*events[place])));
    for (part, own) in [(0, &[0, 3][..]), (1, &[1, 2, 4])] {
        assert_eq!(copy(&file(&[0, 1, 2, 3, 4]), Shard::new(part, 2).unwrap()), copy(&file(own), Shard::default()));
    }
}
