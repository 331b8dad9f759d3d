//! The table of docs/hard-function.md: the best of alternating turns on the Sherpa events, for each instruction set.

mod common;

use common::baseline::{Baseline, Width};
use common::process::{self, Input};
use common::through_c::{self, LOOPS, PRECISION, PRECISION_DOUBLE, THREADS};
use common::{Case, best_of_turns, instruction_sets, memory, samples::events};
use fiveparton::{AmplitudeEvaluator, InstructionSet};

const ROUNDS: usize = 9;
const GLUONS: &str = "g g > g g g";
/// Each kind of channel, up to the names of the quarks, the order of the partons and charge conjugation.
const CHANNELS: [&str; 11] = [
    GLUONS,
    "u g > u g g",
    "u u~ > g g g",
    "g g > u u~ g",
    "u d > u d g",
    "u d~ > u d~ g",
    "u u~ > d d~ g",
    "u g > u d d~",
    "u u > u u g",
    "u u~ > u u~ g",
    "u g > u u u~",
];

fn print_tables(instructions: InstructionSet) {
    let hard = |name, channel, options: &[_], batch, factors| {
        through_c::hard(name, instructions, options, channel, batch, factors)
    };
    let mut cases = vec![Baseline::new(Width::Scalar, instructions).case()];
    for channel in CHANNELS {
        cases.extend([0, 1, 2].map(|loops| hard(channel, channel, &[(LOOPS, loops)], 1, &[1.0])));
    }
    let first_other = cases.len();
    cases.extend([
        hard("Five gluons at seven scales", GLUONS, &[], 1, &[0.25, 0.5, 0.7, 1.0, 1.4, 2.0, 4.0]),
        hard("Five gluons without rescue", GLUONS, &[(PRECISION, PRECISION_DOUBLE)], 1, &[1.0]),
        hard("Five gluons, 1,000 points a call", GLUONS, &[], 1000, &[1.0]),
        hard("The same on two threads", GLUONS, &[(THREADS, 2)], 1000, &[1.0]),
        process::eval("Whole process `eval --set lc`", instructions, Input::les_houches(20), &["--set", "lc"]),
    ]);

    let times = best_of_turns(&mut cases, ROUNDS);
    let print_row = |case: &Case, own: &[f64]| {
        let cells = own.iter().map(|time| format!(" {time:.1} | {:.2} |", time / times[0]));
        println!("| {} |{}", case.name, String::from_iter(cells));
    };
    println!("\n| {instructions} | Born, µs | Baselines | One loop | Baselines | Two loops | Baselines |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    (1..first_other).step_by(3).for_each(|first| print_row(&cases[first], &times[first..first + 3]));
    println!("\n| {instructions} | µs a point | Baselines |\n|---|--:|--:|");
    [0].into_iter().chain(first_other..cases.len()).for_each(|case| print_row(&cases[case], &times[case..=case]));
}

fn main() {
    let (point, before, start) = (events()[0], memory("VmRSS"), std::time::Instant::now());
    let mut evaluator = AmplitudeEvaluator::builder().build().unwrap();
    evaluator.hard(GLUONS.parse().unwrap(), &point, 100.0).unwrap();
    println!("The first result took {:.2?} and {:.1} MB.", start.elapsed(), memory("VmRSS") - before);
    instruction_sets().into_iter().for_each(print_tables);
}
