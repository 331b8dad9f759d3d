//! The time of `fiveparton.hard` over that of the Rust call: the best of alternating turns on the sample events.
//!
//! `cargo xtask bench python` runs it. The `python` on the path must have the package.

use fiveparton::{AmplitudeEvaluator, Channel};
use fiveparton_events::{Points, Selection};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::{error::Error, hint::black_box, time::Instant};

const EVENTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/lhc14-3jet.lhe.gz");
const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/turns.py");
const TURNS: usize = 15;

fn main() -> Result<(), Box<dyn Error>> {
    let mut events = Vec::new();
    for point in Points::open(EVENTS, Selection::default())? {
        let point = point?;
        let (flavours, scale) = point.flavours.zip(point.scale).ok_or("an event lacks its flavours or its scale")?;
        events.push((Channel::from_pdg(flavours)?, point.momenta, [scale]));
    }
    let mut python =
        Command::new("python").args([SCRIPT, EVENTS]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut requests, answers) = python.stdin.take().zip(python.stdout.take()).ok_or("python has no pipes")?;
    let mut answers = BufReader::new(answers).lines();
    for threads in [1, 2] {
        let mut evaluator = AmplitudeEvaluator::builder().threads(threads).build()?;
        let (mut in_rust, mut in_python) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..TURNS {
            writeln!(requests, "{threads}")?;
            in_python = in_python.min(answers.next().ok_or("python ended early")??.parse()?);
            let start = Instant::now();
            black_box(evaluator.hard_batch(&events));
            in_rust = in_rust.min(start.elapsed().as_secs_f64());
        }
        let (count, ratio) = (events.len(), in_python / in_rust);
        println!("{count} points, threads = {threads}: Rust {in_rust:.3} s, Python {in_python:.3} s, ratio {ratio:.3}");
    }
    drop(requests);
    python.wait()?;
    Ok(())
}
