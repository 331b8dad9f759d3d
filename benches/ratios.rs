//! The table of docs/performance.md: the best of alternating turns on the Sherpa events, for each instruction set.

mod common;

use common::baseline::{Baseline, Width};
use common::process::{self, Input};
use common::samples::events;
use common::{Case, Release, all_sets, best_of_turns, instruction_sets, memory, through_c};
use fiveparton::{Blocks, Builder, InstructionSet, Precision, Set};

const ROUNDS: usize = 25;
const REPEATS: usize = 100;
/// A scheduler may keep two threads on one core for tens of milliseconds, so their runs are longer.
const SUSTAINED: usize = 160;

fn loaded_sets() -> impl Iterator<Item = Set> {
    let text = |set: &Set| set.text().unwrap();
    Set::builtins().into_iter().map(move |set| Set::parse(set.name(), &text(&set)).unwrap())
}

/// What this machine's second core can give at best.
fn two_unconnected_evaluators(builder: Builder) -> Case {
    let (points, mut evaluators) =
        (events().repeat(SUSTAINED / 2), [(); 2].map(|()| (builder.clone().build().unwrap(), Blocks::new())));
    Case::new("`Blocks`, 8 points a call, two evaluators on threads of their own", 2 * points.len(), move || {
        std::thread::scope(|scope| {
            for (evaluator, blocks) in &mut evaluators {
                scope.spawn(|| points.chunks(8).for_each(|batch| evaluator.evaluate_blocks(batch, blocks).unwrap()));
            }
        });
    })
}

/// The two baselines, and then our cases.
fn cases(instructions: InstructionSet) -> Vec<Case> {
    let baseline = |width| {
        let mut baseline = Baseline::new(width, instructions);
        let (difference, case) = (baseline.check(), baseline.case());
        println!("{}, {instructions}: its values are within {difference:.0e} of ours.", case.name);
        case
    };
    // A turn is about as long as a baseline's, so that neither side finds a quiet moment more easily.
    let (points, builder) = (|| events().repeat(8), || all_sets().instruction_set(instructions));
    let ours = &Release::ours(instructions);
    vec![
        baseline(Width::Scalar),
        baseline(Width::Vectorised),
        through_c::blocks("C, blocks, 8 points a call", ours, points(), 8),
        through_c::blocks("C, blocks, 64 points a call", ours, points(), 64),
        through_c::blocks("C, blocks, 1,000 points a call", ours, points(), 1000),
        through_c::rows("C, point after point, 8 points a call", ours, points(), 8, false),
        through_c::rows("The same, and every bound stored", ours, points(), 8, true),
        through_c::point("C, one point a call, every bound stored", ours, events().repeat(3)),
        process::command("Whole process, from a table", ours, Input::table(REPEATS), &["eval"]),
        process::command("Whole process, from a Les Houches file", ours, Input::les_houches(REPEATS), &["eval"]),
        Case::blocks("`Blocks`, 8 points a call, no rescue", builder().precision(Precision::Double), points(), 8),
        Case::blocks("`Blocks`, 8 points a call, sets loaded at run time", builder().sets(loaded_sets()), points(), 8),
        Case::blocks("`Blocks`, 16 points a call, two threads", builder().threads(2), events().repeat(SUSTAINED), 16),
        Case::blocks("`Blocks`, 64 points a call, two threads", builder().threads(2), events().repeat(SUSTAINED), 64),
        two_unconnected_evaluators(builder()),
    ]
}

fn main() {
    let (before, start) = (memory("VmRSS"), std::time::Instant::now());
    let evaluator = all_sets().build().unwrap();
    println!(
        "The first evaluator ({}) took {:.2?} and {:.1} MB.\n",
        evaluator.instruction_set(),
        start.elapsed(),
        memory("VmRSS") - before
    );

    for instructions in instruction_sets() {
        let mut cases = cases(instructions);
        let times = best_of_turns(&mut cases, ROUNDS);
        println!("\n| {instructions} | µs a point | Scalar baseline / case | Vectorised / case |\n|---|--:|--:|--:|");
        for (case, time) in cases.iter().zip(&times) {
            println!("| {} | {time:.2} | {:.1} | {:.2} |", case.name, times[0] / time, times[1] / time);
        }
        println!();
    }
}
