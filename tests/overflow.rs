//! A value that overflows is rescued or has an infinite bound, and takes no other value with it.

mod common;

use common::{Results, events, exact_points, relative_difference};
use fiveparton::{Blocks, Complex64, Evaluator, InstructionSet, Matrix, Momenta, Precision, Set, Status};

fn precisions() -> impl Iterator<Item = Precision> {
    let quad = cfg!(quad).then_some(Precision::Quad);
    [Precision::Adaptive, Precision::Double, Precision::DoubleDouble].into_iter().chain(quad)
}

fn evaluate(text: &str, precision: Precision, points: &[Momenta]) -> Results {
    let set = Set::parse("set", text).unwrap();
    Results::of(&mut Evaluator::builder().sets([set]).precision(precision).build().unwrap(), points)
}

/// Returns how many values are not finite.
fn assert_no_false_claim(results: &Results) -> usize {
    let length = results.values.len() / results.statuses.len();
    let overflowed = Vec::from_iter((0..results.values.len()).filter(|&index| !results.values[index].is_finite()));
    for &index in &overflowed {
        assert_eq!((results.errors[index], results.statuses[index / length]), (f64::INFINITY, Status::Unstable));
    }
    overflowed.len()
}

#[test]
fn functions_and_matrices_that_overflow_claim_nothing() {
    let parse = |text| Set::parse("set", text).unwrap();
    let times_large = Matrix::parse("m", &format!("0 0 1{}", "0".repeat(199))).unwrap();
    let sets = [
        parse("s12^20 (1 + s12/s34)^100"),
        parse("I s12^20 (1 + s12/s34)^100 + s12^20"),
        parse("(1 + s12/s34)^100").with_matrix(&times_large).unwrap(),
    ];
    let points = &events()[..300];
    for (set, precision) in sets.iter().flat_map(|set| precisions().map(move |precision| (set, precision))) {
        for instructions in InstructionSet::available() {
            let builder = Evaluator::builder().sets([set.clone()]).precision(precision).instruction_set(instructions);
            let (mut evaluator, mut blocks) = (builder.build().unwrap(), Blocks::new());
            evaluator.evaluate_blocks(points, &mut blocks).unwrap();
            for results in [Results::of(&mut evaluator, points), Results::from_blocks(&evaluator, &blocks)] {
                assert!((1..points.len()).contains(&assert_no_false_claim(&results)), "{precision:?}");
            }
        }
    }
}

#[test]
fn a_remainder_that_overflows_claims_nothing() {
    for precision in precisions() {
        let set = Set::parse("set", "{s12, s12}").unwrap().remainder().unwrap();
        let mut evaluator = Evaluator::builder().sets([set]).precision(precision).build().unwrap();
        let (mut results, point) = (Results::room(&evaluator, 1), &events()[..1]);
        // Each product is finite, and their sum is not.
        let large = Complex64::from(0.6 * f64::MAX / evaluate("s12", precision, point).values[0].re);
        let Results { values, errors, statuses } = &mut results;
        evaluator.evaluate_remainders(point, &[large; 2], values, Some(errors), statuses).unwrap();
        assert_eq!(assert_no_false_claim(&results), 1);
    }
}

#[test]
#[cfg(quad)]
fn an_overflow_on_the_way_is_rescued() {
    let results = evaluate("((1 + s12/s34)^1000 + 1)/(1 + s12/s34)^1000", Precision::Adaptive, &events()[..20]);
    assert!(results.statuses.iter().all(|status| status.is_accurate()));
    assert!(
        results
            .values
            .iter()
            .zip(&results.errors)
            .all(|(&value, &error)| relative_difference(value, Complex64::ONE) <= error)
    );
}

#[test]
fn overflow_and_underflow_are_no_pole() {
    let points = &events()[..9];
    for function in [
        "(3 + s12/s34)^1000",
        "((3 + s12/s34)^1000 + (2 + s12/s34)^-1000)^30",
        "1/((3 + s12/s34)^1000 + 1)",
        "1/(((3 + s12/s34)^1000 + (2 + s12/s34)^-1000)^30 + 1)",
        "1/((3 + s12/s34)^-1000 + (3 + 2 s12/s34)^-1000)",
        "1/(((3 + s12/s34)^-1000 + (2 + s12/s34)^-1000)^30 + ((3 + 2 s12/s34)^-1000 + (2 + s12/s34)^-1000)^30)",
    ] {
        for precision in precisions() {
            let results = evaluate(&format!("{{s12, {function}}}"), precision, points);
            assert_eq!(results.statuses, [Status::Unstable; 9], "{function} in {precision:?}");
            assert_no_false_claim(&results);
            let alone = evaluate("s12", precision, points);
            for (point, errors) in results.errors.chunks(2).enumerate() {
                assert!(results.values[2 * point] == alone.values[point] && errors[0] < 1e-15 && errors[1] >= 1.0);
            }
        }
    }
}

#[test]
fn a_sum_that_vanishes_in_a_denominator_is_still_a_pole() {
    let points = [events()[0], exact_points()[0]];
    for precision in precisions().filter(|&precision| precision != Precision::Double) {
        for text in ["{s12, 1/(s12 + s13 + s14 + s15)}", "{s12, s34/(1 + s23/(s12 + s13 + s14 + s15))^3}"] {
            assert_eq!(evaluate(text, precision, &points).statuses, [Status::Singular; 2], "{text} in {precision:?}");
        }
    }
}
