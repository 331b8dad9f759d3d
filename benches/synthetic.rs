//! Loads and evaluates a synthetic set of the size of the paper's 740 coefficients, and one ten times as long.
//!
//! The expressions are seeded noise of the right shape, not physics. The smaller file stays in
//! `target/tmp/synthetic`, to be compiled in with `FIVEPARTON_EXTRA_SETS`.

mod common;

use common::{Case, all_sets, best_of_turns, instruction_sets, memory, samples::events};
use fiveparton::Set;
use fiveparton_algebra::format::{Notation, write_set};
use fiveparton_algebra::{Expression, Generator, Kind, Monomial, Rational, SetDefinition, Term, Variable};
use rand::{Rng, SeedableRng, rngs::StdRng, seq::IteratorRandom};
use std::{env, ffi::OsStr, fs, path::Path, process::Command, time::Instant};

const COEFFICIENTS: usize = 740;
const TERMS: usize = 130_000;
/// How many times longer the larger set is.
const FACTOR: usize = 10;
const POINTS: usize = 200;

/// A numerator with the grading of `denominator`, made by exchanging the legs of pairs of brackets.
fn numerator(denominator: &Monomial, rng: &mut StdRng) -> Monomial {
    let (mut angles, mut squares) = (Vec::new(), Vec::new());
    for variable in denominator.powers().flat_map(|(variable, power)| std::iter::repeat_n(variable, power as usize)) {
        match variable.kind() {
            Kind::Angle(i, j) => angles.push([i, j]),
            Kind::Square(i, j) => squares.push([i, j]),
            _ => {
                let pair = fiveparton_algebra::PAIRS[rng.random_range(0..10)].into();
                angles.push(pair);
                squares.push(pair);
            }
        }
    }
    let mut monomial = Monomial::ONE;
    for (mut pairs, bracket) in [(angles, Variable::angle as fn(_, _) -> _), (squares, Variable::square)] {
        for _ in 0..3 * pairs.len() {
            let (a, b, side) =
                (rng.random_range(0..pairs.len()), rng.random_range(0..pairs.len()), rng.random_range(0..2));
            let (first, second) = ([pairs[a][0], pairs[b][side]], [pairs[a][1], pairs[b][1 - side]]);
            if a != b && first[0] != first[1] && second[0] != second[1] {
                (pairs[a], pairs[b]) = (first, second);
            }
        }
        pairs.into_iter().for_each(|[i, j]| monomial[bracket(i, j).unwrap().variable] += 1);
    }
    monomial
}

/// A polynomial of `terms` terms over a product of poles, as in the paper's partial fractions.
fn fraction(terms: usize, rng: &mut StdRng) -> Term {
    let (mut denominator, mut inverse) = (Monomial::ONE, Monomial::ONE);
    let poles = rng.random_range(4..8);
    for variable in Variable::all().filter(|&variable| variable != Variable::TR5).choose_multiple(rng, poles) {
        denominator[variable] = [1, 1, 1, 2, 2, 3][rng.random_range(0..6)];
        inverse[variable] = -denominator[variable];
    }
    let mut term = |_| {
        let sign = if rng.random() { 1 } else { -1 };
        let coefficient = Rational::new((sign * rng.random_range(1..2000)).into(), rng.random_range(1..73).into());
        Term::new(coefficient, numerator(&denominator, rng))
    };
    Term {
        sums: vec![(Expression { terms: (0..terms).map(&mut term).collect() }, 1)],
        ..Term::new(Rational::from_integer(1.into()), inverse)
    }
}

/// The length of the n-th coefficient falls like 1/n.
fn synthetic_set(terms: usize) -> SetDefinition {
    let rng = &mut StdRng::seed_from_u64(740);
    let harmonic: f64 = (1..=COEFFICIENTS).map(|rank| 1.0 / rank as f64).sum();
    let mut coefficient = |rank: usize| {
        let (mut left, mut expression) =
            ((terms as f64 / harmonic / rank as f64).round() as usize, Expression::default());
        while left > 0 {
            let length = rng.random_range(1..60).min(left);
            expression.terms.push(fraction(length, rng));
            left -= length;
        }
        Generator { label: format!("synthetic{rank}"), expression, images: Vec::new() }
    };
    SetDefinition { generators: (1..=COEFFICIENTS).map(&mut coefficient).collect(), ..SetDefinition::default() }
}

/// Loads a set, and prints what that took. The peak memory is the largest so far, so the smaller set comes first.
fn load(path: &Path) -> Set {
    let start = Instant::now();
    let set = Set::load(path).unwrap().remove(0);
    let mut evaluator = all_sets().sets([set.clone()]).build().unwrap();
    let (seconds, peak) = (start.elapsed().as_secs_f64(), memory("VmHWM"));
    common::samples::Results::of(&mut evaluator, &events()[..POINTS]);
    let (terms, leaves, counters) = (set.terms(), set.leaves(), evaluator.counters());
    println!("| {terms} | {leaves} | {seconds:.1} | {peak:.0} | {} | {} |", counters.rescued, counters.unstable);
    set
}

/// Runs in a process of its own, so that the peak memory is that of loading.
fn measure(paths: &OsStr) {
    println!("| Terms | Leaves | Loading, s | Peak MB | Rescued of {POINTS} | Unstable |\n|--:|--:|--:|--:|--:|--:|");
    let sets: Vec<_> = env::split_paths(paths).map(|path| load(&path)).collect();
    println!("\n| Instructions | Smaller set, µs a point | Larger set | Ratio |\n|---|--:|--:|--:|");
    for instructions in instruction_sets() {
        // Turns of equal length, on the same events.
        let case = |(set, repeats): (&Set, usize)| {
            let builder = all_sets().sets([set.clone()]).instruction_set(instructions);
            Case::blocks("", builder, events()[..POINTS].repeat(repeats), 8)
        };
        let times = best_of_turns(&mut Vec::from_iter(sets.iter().zip([FACTOR, 1]).map(case)), 10);
        println!("| {instructions} | {:.0} | {:.0} | {:.1} |", times[0], times[1], times[1] / times[0]);
    }
}

fn main() {
    if let Some(paths) = env::var_os("SYNTHETIC_SETS") {
        return measure(&paths);
    }
    let (kept, discarded) = (Path::new(env!("CARGO_TARGET_TMPDIR")).join("synthetic"), tempfile::tempdir().unwrap());
    fs::create_dir_all(&kept).unwrap();
    let paths = [(kept.as_path(), TERMS), (discarded.path(), FACTOR * TERMS)].map(|(folder, terms)| {
        let text = write_set(&synthetic_set(terms), Notation::Mathematica, "Synthetic: seeded noise, not physics.");
        let path = folder.join("synthetic.m");
        fs::write(&path, text).unwrap();
        path
    });
    let mut child = Command::new(env::current_exe().unwrap());
    assert!(child.env("SYNTHETIC_SETS", env::join_paths(paths).unwrap()).status().unwrap().success());
}
