//! The amplitudes' tables of docs/performance.md: the best of alternating turns on the Sherpa events, through C, for each
//! instruction set. Where another release has a case too, the two take turns. `--quick` only tries that all cases run.

mod common;

use common::amplitudes::Amplitudes;
use common::baseline::{Baseline, Width};
use common::process::{self, Input};
use common::through_c::{self, COLOUR, COLOUR_FULL, LOOPS, PRECISION, PRECISION_DOUBLE, THREADS};
use common::{Case, Release, best_of_turns, instruction_sets, memory, samples::events};
use fiveparton::{Channel, InstructionSet, Momenta};
use std::{env, process::Command, time::Instant};

const ROUNDS: usize = 5;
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
const SEVEN_SCALES: &[f64] = &[0.25, 0.5, 0.7, 1.0, 1.4, 2.0, 4.0];
const FULL: (i32, i32) = (COLOUR, COLOUR_FULL);
/// The argument with which this program measures one first result, for the two arguments after it.
const FIRST_RESULT: &str = "--first-result";

fn is_quick() -> bool {
    env::args().any(|argument| argument == "--quick")
}

fn rounds() -> usize {
    if is_quick() { 1 } else { ROUNDS }
}

/// The first events. Two are the fewest, since the library remembers the last point.
fn sample(count: usize) -> Vec<Momenta> {
    events()[..if is_quick() { 2 } else { count }].to_vec()
}

fn one(release: &Release, options: &[(i32, i32)], channel: &str) -> Amplitudes {
    Amplitudes::new(release, options, &[channel.parse().unwrap()])
}

/// Cases that take turns. The first is the scalar baseline.
struct Table {
    ours: Release,
    other: Option<Release>,
    cases: Vec<Case>,
    rows: Vec<Row>,
    /// A name, and two cases whose times are divided.
    ratios: Vec<(String, usize, usize)>,
}

/// Places among the cases.
#[derive(Clone, Copy)]
struct Row {
    ours: usize,
    other: Option<usize>,
}

impl Table {
    fn new(instructions: InstructionSet) -> Self {
        let (ours, other) = (Release::ours(instructions), Release::other(instructions));
        let cases = vec![Baseline::new(Width::Scalar, instructions).case()];
        Self { ours, other, cases, rows: vec![Row { ours: 0, other: None }], ratios: Vec::new() }
    }

    fn push(&mut self, name: &str, case: Case) -> usize {
        self.cases.push(Case { name: name.to_owned(), ..case });
        self.cases.len() - 1
    }

    fn add(&mut self, name: &str, ours: Case, other: Option<Case>) -> Row {
        let row = Row { ours: self.push(name, ours), other: other.map(|case| self.push(name, case)) };
        self.rows.push(row);
        row
    }

    /// A case that 16c813e lacks.
    fn alone(&mut self, name: &str, make: impl Fn(&Release) -> Case) -> usize {
        self.add(name, make(&self.ours), None).ours
    }

    fn both(&mut self, name: &str, make: impl Fn(&Release) -> Case) -> Row {
        self.add(name, make(&self.ours), self.other.as_ref().map(make))
    }

    fn ratio(&mut self, name: &str, above: usize, below: impl Into<Option<usize>>) {
        self.ratios.extend(below.into().map(|below| (name.to_owned(), above, below)));
    }

    fn print(mut self, title: &str) {
        let times = best_of_turns(&mut self.cases, rounds());
        let is_compared = self.rows.iter().any(|row| row.other.is_some());
        let (head, rule) = if is_compared { (" Other release, µs | Other / ours |", "--:|--:|") } else { ("", "") };
        println!("\n| {title} | Points | µs a point | Baselines |{head}\n|---|--:|--:|--:|{rule}");
        for Row { ours, other } in self.rows {
            let (Case { name, points, .. }, time) = (&self.cases[ours], times[ours]);
            let beside = other.map(|other| format!(" {:.2} | {:.2} |", times[other], times[other] / time));
            let beside = beside.unwrap_or(if is_compared { " | |" } else { "" }.to_owned());
            println!("| {name} | {points} | {time:.2} | {:.2} |{beside}", time / times[0]);
        }
        println!();
        self.ratios.iter().for_each(|(name, above, below)| println!("- {name}: {:.2}", times[*above] / times[*below]));
    }
}

fn through_one_loop(table: &mut Table) {
    let points = &sample(1000);
    for channel in CHANNELS {
        table.both(&format!("`{channel}`, Born"), |own| one(own, &[(LOOPS, 0)], channel).hard(points));
        let hard = table.both(&format!("`{channel}`, one loop"), |own| one(own, &[(LOOPS, 1)], channel).hard(points));
        let correlators = table
            .alone(&format!("`{channel}`, correlators"), |own| one(own, &[(LOOPS, 1)], channel).correlators(points));
        table.ratio(&format!("Correlators over one loop, `{channel}`"), correlators, hard.ours);
    }
}

fn leading_colour(table: &mut Table) {
    let (all, some, few) = (&sample(1000), &sample(200), &sample(3));
    table.both("Five gluons, all events", |own| one(own, &[], GLUONS).hard(all));
    let rows = CHANNELS.map(|channel| table.both(&format!("`{channel}`"), |own| one(own, &[], channel).hard(some)));
    table.both("Five gluons at seven scales", |own| one(own, &[], GLUONS).hard_batch(some, 1, SEVEN_SCALES));
    table.both("Five gluons without rescue", |own| one(own, &[(PRECISION, PRECISION_DOUBLE)], GLUONS).hard(some));
    table.alone("Five gluons, polynomials", |own| one(own, &[], GLUONS).polynomials(some));

    let sum = table.both("The 14 classes one by one", |own| Amplitudes::new(own, &[], &Channel::classes()).hard(some));
    let at_once = table.alone("The 14 classes in one call", |own| Amplitudes::new(own, &[], &[]).hard_of_classes(some));
    table.ratio("The classes one by one, over one call", sum.ours, at_once);
    table.ratio("The classes in one call, over five gluons in the other release", at_once, rows[0].other);
    table.ratio("The classes in one call, over their sum in the other release", at_once, sum.other);
    let [channels, classes] = [
        ("The 276 channels one by one", Channel::all(5).unwrap()),
        ("The 14 classes at these points", Channel::classes().into()),
    ]
    .map(|(name, channels)| table.both(name, |own| Amplitudes::new(own, &[], &channels).hard(few)).ours);
    table.ratio("The 276 channels over the 14 classes", channels, classes);

    let [single, double] =
        [(1, "Five gluons, all points in one call"), (2, "The same on two threads")].map(|(threads, name)| {
            table.both(name, |own| one(own, &[(THREADS, threads)], GLUONS).hard_batch(all, all.len(), &[1.0])).ours
        });
    table.ratio("One thread over two", single, double);
    for (name, arguments) in
        [("Whole process `hard`", &["hard"][..]), ("The same for five gluons", &["hard", "--process", GLUONS])]
    {
        table.both(name, |own| process::command(name, own, Input::les_houches(1), arguments));
    }
}

fn full_colour(table: &mut Table) {
    let (most, some) = (&sample(200), &sample(40));
    table.alone("Five gluons, more events", |own| one(own, &[FULL], GLUONS).hard(most));
    let rows =
        CHANNELS.map(|channel| table.alone(&format!("`{channel}`"), |own| one(own, &[FULL], channel).hard(some)));
    let scales =
        table.alone("Five gluons at seven scales", |own| one(own, &[FULL], GLUONS).hard_batch(some, 1, SEVEN_SCALES));
    table.ratio("Seven scales over one", scales, rows[0]);
    table
        .alone("Five gluons without rescue", |own| one(own, &[FULL, (PRECISION, PRECISION_DOUBLE)], GLUONS).hard(some));
    table.alone("Five gluons, polynomials", |own| one(own, &[FULL], GLUONS).polynomials(some));
    table.alone("The 14 classes in one call", |own| Amplitudes::new(own, &[FULL], &[]).hard_of_classes(some));
    let [single, double] =
        [(1, "Five gluons, all points in one call"), (2, "The same on two threads")].map(|(threads, name)| {
            table.alone(name, |own| one(own, &[FULL, (THREADS, threads)], GLUONS).hard_batch(most, most.len(), &[1.0]))
        });
    table.ratio("One thread over two", single, double);
}

fn coefficients(table: &mut Table) {
    let (points, repeats) = (|| sample(1000).repeat(4), if is_quick() { 1 } else { 20 });
    table.both("One point a call", |own| through_c::point("", own, points()));
    table.both("Blocks, 8 points a call", |own| through_c::blocks("", own, points(), 8));
    table.both("Blocks, 64 points a call", |own| through_c::blocks("", own, points(), 64));
    table.both("Whole process `eval --set lc`", |own| {
        process::command("", own, Input::les_houches(repeats), &["eval", "--set", "lc"])
    });
}

/// Prints the milliseconds from loading the library to a result for five gluons, and the MB that this adds at its peak.
fn first_result(release: &str, colour: &str) {
    let fastest = instruction_sets()[0];
    let release = if release == "ours" { Release::ours(fastest) } else { Release::other(fastest).unwrap() };
    // Not from the sample, since reading that would leave free memory for the library to use unseen.
    let point = [
        [-140., 0., 0., -140.],
        [-50., 0., 0., 50.],
        [30., 10., 20., 20.],
        [70., 60., 20., 30.],
        [90., -70., -40., 40.],
    ];
    let (before, start) = (memory("VmRSS"), Instant::now());
    let mut case = one(&release, if colour == "full" { &[FULL] } else { &[] }, GLUONS).hard(&[point]);
    (case.run)();
    println!("{} {}", start.elapsed().as_secs_f64() * 1e3, memory("VmHWM") - before);
}

fn print_first_results() {
    let mut cases = vec![("Leading colour", ["ours", "leading"]), ("Full colour", ["ours", "full"])];
    cases
        .extend(Release::other(instruction_sets()[0]).map(|_| ("Leading colour, other release", ["other", "leading"])));
    let mut best = vec![[f64::INFINITY; 2]; cases.len()];
    for _ in 0..rounds() {
        for ((_, arguments), best) in cases.iter().zip(&mut best) {
            let output = Command::new(env::current_exe().unwrap()).arg(FIRST_RESULT).args(arguments).output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
            for (best, found) in best.iter_mut().zip(String::from_utf8_lossy(&output.stdout).split_whitespace()) {
                *best = best.min(found.parse().unwrap());
            }
        }
    }
    println!("\n| The first result for five gluons, in a fresh process | ms | MB |\n|---|--:|--:|");
    cases.iter().zip(best).for_each(|((name, _), [time, memory])| println!("| {name} | {time:.1} | {memory:.1} |"));
}

fn main() {
    if let [_, flag, release, colour] = &Vec::from_iter(env::args())[..]
        && flag == FIRST_RESULT
    {
        return first_result(release, colour);
    }
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    println!("Processor: {}", model.map_or("unknown", |(_, name)| name));
    print_first_results();
    for instructions in instruction_sets() {
        for (title, add_cases) in [
            ("Through one loop", through_one_loop as fn(&mut Table)),
            ("Two loops at leading colour", leading_colour),
            ("Two loops at full colour", full_colour),
            ("The coefficients", coefficients),
        ] {
            let mut table = Table::new(instructions);
            add_cases(&mut table);
            table.print(&format!("{title}, {instructions}"));
        }
    }
}
