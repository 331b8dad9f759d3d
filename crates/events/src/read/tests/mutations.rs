//! Seeded damage to sound files. A hang would show as a test that never ends.

use super::{arrays::array, les_houches::*, tables::*, *};
use fastrand::Rng;

#[rustfmt::skip]
const SPLINTERS: [&str; 39] = [
    "<event>", "</event>", "<event ", "<header>", "</init>", "<!--", "-->", "<![CDATA[", "<", ">",
    "\"", "'", "\n", "\r", "\0", "#", ",", ";", "\t", "-", "D", "e999", "nan", "inf", "\u{feff}",
    "\u{2212}", "99999999999999999999", "</LesHouchesEvents>", "<eventgroup>", "[", "]", "{", "(*", "\\\n", "`",
    "=", "\n---\n", "float64(", "0,",
];

pub fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let end = bytes.len().min(start + random.usize(..40));
    let replacement = match random.u8(..6) {
        0 => return bytes.truncate(start),
        1 => Vec::new(),
        2 => bytes[start..end].repeat(3),
        3 => (start..end).map(|_| random.u8(..)).collect(),
        _ => [random.choice(SPLINTERS).unwrap().as_bytes(), &bytes[start..end]].concat(),
    };
    bytes.splice(start..end, replacement);
}

/// Hands out a few bytes at a time, as a pipe may.
pub struct Trickle(pub Cursor<Vec<u8>>, pub Rng);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1.usize(1..50));
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn damaged_files_give_points_or_an_error_however_they_arrive() {
    let events = [START, EVENT, EVENT, END].concat();
    let named = header(";", |component, leg| format!("\"{component}{leg}\"")) + &wide(";");
    let samples = [
        events.clone().into_bytes(),
        events.replace('\n', "\r\n").into_bytes(),
        gzip(&events),
        hepmc3::file("W Weight\n", &[hepmc3::EVENT; 2]).into_bytes(),
        wide(",").into_bytes(),
        named.clone().into_bytes(),
        named.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        long(POINT, "\t").into_bytes(),
        format!("p = {:?}", [POINT; 2]).replace("],", "],\n").into_bytes(),
        array("<f8", "False", "(1, 5, 4)", POINT.as_flattened().iter().flat_map(|x| x.to_le_bytes())),
        array("<f8", "True", "(5, 4)", POINT.as_flattened().iter().flat_map(|x| x.to_le_bytes())),
    ];
    let mut random = Rng::with_seed(6);
    let (mut accepted, mut refused) = (0, 0);
    for sample in samples.iter().cycle().take(30_000) {
        let mut bytes = sample.clone();
        (0..random.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
        let whole = read(&bytes);
        assert!(whole.points.is_sorted_by(|a, b| a.index < b.index));
        whole.points.iter().for_each(|point| drop((why_invalid(&point.momenta), crate::why_singular(&point.momenta))));
        *if whole.error.is_some() { &mut refused } else { &mut accepted } += 1;

        // How much of a damaged gzip stream comes out does depend on the sizes of reads.
        if !bytes.starts_with(b"\x1f\x8b") {
            let trickle = Trickle(Cursor::new(bytes), random.fork());
            let trickled = read_with(trickle, Selection::default());
            let outcome = |reading: Reading| format!("{:?}", (reading.points, reading.error));
            assert_eq!(outcome(whole), outcome(trickled));
        }
    }
    assert!(accepted > 1000 && refused > 1000, "{accepted} {refused}");
}

#[test]
fn lines_survive_the_ends_of_the_buffer() {
    let mut random = Rng::with_seed(7);
    let (mut text, mut expected) = (String::new(), Vec::new());
    for number in 0..3000 {
        let length = if number % 500 == 0 { 100_000 } else { 200 };
        expected.push(format!("{number}{}", "x".repeat(random.usize(..length))));
        text += &expected[number];
        text += random.choice(["\n", "\r\n", "\r"]).unwrap();
    }
    let mut lines = lines::Lines::new(Box::new(Trickle(Cursor::new(text.into()), random)));
    for (number, line) in (1..).zip(expected) {
        assert!(lines.advance().unwrap());
        assert_eq!((lines.number(), lines.text()), (number, line.as_bytes()));
    }
    assert!(!lines.advance().unwrap());
}
