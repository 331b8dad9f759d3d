//! The table of docs/hard-function.md: the best of alternating turns, on the Sherpa events.

mod common;

use common::samples::{events, read};
use common::{Case, best_of_turns, installed, memory};
use fiveparton::{AmplitudeBuilder, AmplitudeEvaluator, Channel, Precision};
use std::process::{Command, Stdio};

/// One point a call, at the transverse momentum of the first jet times each factor.
fn hard(name: &str, builder: AmplitudeBuilder, channel: &str, factors: &'static [f64]) -> Case {
    let (mut evaluator, points) = (builder.build().unwrap(), events());
    let (name, channel) = (format!("`{channel}`{name}"), channel.parse::<Channel>().unwrap());
    Case::new(&name, points.len(), move || {
        for point in &points {
            let scales: Vec<_> = factors.iter().map(|factor| factor * point[2][1].hypot(point[2][2])).collect();
            std::hint::black_box(evaluator.hard_at_scales(channel, point, &scales).unwrap());
        }
    })
}

fn coefficients() -> Case {
    const REPEATS: usize = 20;
    let text = read("examples/lhc14-3jet.lhe.gz");
    let (start, end) = (text.find("<event").unwrap(), text.find("</LesHouchesEvents>").unwrap());
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, [&text[..start], &text[start..end].repeat(REPEATS), &text[end..]].concat()).unwrap();
    Case::new("whole process `eval --set lc`", 1000 * REPEATS, move || {
        let mut command = Command::new(installed("bin/fiveparton"));
        command.arg("eval").arg(file.path()).args([
            "--set",
            "lc",
            "--threads",
            "1",
            "--format",
            "npy",
            "-o",
            "/dev/null",
        ]);
        assert!(command.stderr(Stdio::null()).status().unwrap().success());
    })
}

fn main() {
    const GLUONS: &str = "g g > g g g";
    let (builder, point) = (AmplitudeEvaluator::builder, events()[0]);
    let (before, start) = (memory("VmRSS"), std::time::Instant::now());
    let mut evaluator = builder().build().unwrap();
    evaluator.hard(GLUONS.parse().unwrap(), &point, 100.0).unwrap();
    println!("The first result took {:.2?} and {:.1} MB.\n", start.elapsed(), memory("VmRSS") - before);

    let channels =
        [GLUONS, "u g > u g g", "u u~ > g g g", "g g > u u~ g", "u d > u d g", "u u > u u g", "u g > u d d~"];
    let mut cases = vec![Case::baseline(), coefficients()];
    cases.extend(channels.map(|channel| hard("", builder(), channel, &[1.0])));
    cases.extend([
        hard(", 7 scales", builder(), GLUONS, &[0.25, 0.5, 0.7, 1.0, 1.4, 2.0, 4.0]),
        hard(", no rescue", builder().precision(Precision::Double), GLUONS, &[1.0]),
        hard(", one loop", builder().loops(1), GLUONS, &[1.0]),
    ]);
    if let Some(avx2) = fiveparton::InstructionSet::available().find(|&set| set == fiveparton::InstructionSet::Avx2) {
        cases.push(hard(", AVX2", builder().instruction_set(avx2), GLUONS, &[1.0]));
    }
    let times = best_of_turns(&mut cases, 5);
    println!("| Case | µs a point | Baselines |\n|---|--:|--:|");
    for (case, time) in cases.iter().zip(&times) {
        println!("| {} | {time:.1} | {:.2} |", case.name, time / times[0]);
    }
}
