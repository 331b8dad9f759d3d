//! Results depend on nothing but the point, and bad points and arguments are reported.

mod common;

use common::{Results, events, exact_points};
use fiveparton::{
    Blocks, Complex, Complex64, DoubleDouble, Error, Evaluator, InstructionSet, Momenta, Precision, Set, Status,
};
use rand::{Rng, SeedableRng, rngs::StdRng, seq::SliceRandom};

const PLANAR: Momenta = [
    [-21.0, 0.0, 0.0, -21.0],
    [-14.0, 0.0, 0.0, 14.0],
    [5.0, 3.0, 0.0, 4.0],
    [13.0, 12.0, 0.0, -5.0],
    [17.0, -15.0, 0.0, 8.0],
];
const COLLINEAR: Momenta = [
    [-15.0, 0.0, 0.0, -15.0],
    [-15.0, 0.0, 0.0, 15.0],
    [5.0, 3.0, 0.0, 4.0],
    [10.0, 6.0, 0.0, 8.0],
    [15.0, -9.0, 0.0, -12.0],
];

fn bad_points() -> Vec<(Momenta, Status)> {
    let changed = |leg: usize, momentum| {
        let mut point = events()[0];
        point[leg] = momentum;
        point
    };
    vec![
        (COLLINEAR, Status::Singular),
        (
            [
                [-4.0, 0.0, 0.0, -4.0],
                [1.0, 0.0, 0.0, 1.0],
                [1.0, 0.0, 0.0, 1.0],
                [1.0, 0.0, 0.0, 1.0],
                [1.0, 0.0, 0.0, 1.0],
            ],
            Status::Singular,
        ),
        ([[0.0; 4]; 5], Status::Invalid),
        (
            [[-5.0, 0.0, 0.0, -5.0], [-5.0, 0.0, 0.0, 5.0], [5.0, 3.0, 4.0, 0.0], [5.0, -3.0, -4.0, 0.0], [0.0; 4]],
            Status::Invalid,
        ),
        (changed(2, [f64::NAN, 1.0, 2.0, 3.0]), Status::Invalid),
        (changed(3, [70.0, f64::NAN, 2.0, 3.0]), Status::Invalid),
        (changed(0, [f64::NEG_INFINITY, 0.0, 0.0, f64::INFINITY]), Status::Invalid),
        (changed(4, [25.0, -15.0, -20.0, 0.0]), Status::Invalid),
    ]
}

fn mixed_points() -> Vec<Momenta> {
    let bad = bad_points().into_iter().map(|(point, _)| point);
    let mut points: Vec<_> = events().into_iter().take(20).chain(exact_points()).chain(bad).chain([PLANAR]).collect();
    points.shuffle(&mut StdRng::seed_from_u64(1));
    points
}

fn in_batches(evaluator: &mut Evaluator, points: &[Momenta], size: usize) -> Results {
    let mut all = Results::room(evaluator, 0);
    for batch in points.chunks(size) {
        let results = Results::of(evaluator, batch);
        all.values.extend(results.values);
        all.errors.extend(results.errors);
        all.statuses.extend(results.statuses);
    }
    all
}

#[test]
fn every_way_to_evaluate_gives_the_bits_of_the_scalar_path() {
    let points = mixed_points();
    for digits in [6, 10, 14] {
        let builder = Evaluator::builder().digits(digits);
        let scalar = in_batches(&mut builder.clone().build().unwrap(), &points, 1);
        for instructions in InstructionSet::available() {
            for (threads, size) in [(1, 5), (1, 64), (3, 29)] {
                let mut evaluator = builder.clone().instruction_set(instructions).threads(threads).build().unwrap();
                let case = format!("{instructions}, {digits} digits, {threads} threads, batches of {size}");
                assert!(in_batches(&mut evaluator, &points, size).bits() == scalar.bits(), "{case}");
                let mut blocks = Blocks::new();
                evaluator.evaluate_blocks(&points, &mut blocks).unwrap();
                assert!(Results::from_blocks(&evaluator, &blocks).bits() == scalar.bits(), "{case}, as blocks");
            }
        }
    }
}

#[test]
fn rows_are_the_same_however_many_points_of_a_block_need_more_than_double() {
    let hard = [PLANAR, COLLINEAR, [[0.0; 4]; 5], PLANAR];
    let block = |(count, events): (usize, &[Momenta])| [&events[count..7], &hard[..count], &events[7..]].concat();
    let points = [0, 1, 2, 3, 4, 1, 0].into_iter().zip(events().chunks(8)).flat_map(block).collect::<Vec<_>>();
    let mut one_by_one = Evaluator::builder().build().unwrap();
    let expected = in_batches(&mut one_by_one, &points, 1);
    for instructions in InstructionSet::available() {
        let mut evaluator = Evaluator::builder().instruction_set(instructions).build().unwrap();
        assert!(Results::of(&mut evaluator, &points).bits() == expected.bits(), "{instructions}");
        assert_eq!(evaluator.counters(), one_by_one.counters(), "{instructions}");

        // Without errors, into rows that start half a register later.
        let mut bare = Results::room(&evaluator, points.len() + 1);
        evaluator.evaluate_batch(&points, &mut bare.values[1..], None, &mut bare.statuses).unwrap();
        let values = Vec::from_iter(bare.values.drain(1..=expected.values.len()));
        let found = Results { values, errors: expected.errors.clone(), statuses: bare.statuses[..points.len()].into() };
        assert!(found.bits() == expected.bits(), "{instructions}");
        assert!(bare.values.iter().all(|&value| value == Complex64::ZERO), "{instructions}");
    }
}

#[test]
fn a_selection_of_sets_gives_their_values_in_its_own_order() {
    let (points, sets) = (&events()[..9], Set::builtins());
    let mut whole = Evaluator::builder().build().unwrap();
    let all = Results::of(&mut whole, points);
    let start = |set: usize| sets[..set].iter().map(Set::len).sum::<usize>();
    for chosen in [&[0][..], &[2], &[6], &[5, 1], &[4, 3, 4]] {
        let mut evaluator = Evaluator::builder()
            .sets(chosen.iter().map(|&set| Set::builtin(sets[set].name()).unwrap()))
            .build()
            .unwrap();
        let of_point = |values: &[Complex64]| {
            chosen.iter().flat_map(|&set| values[start(set)..start(set + 1)].to_vec()).collect::<Vec<_>>()
        };
        let expected: Vec<_> = all.values.chunks(whole.len()).flat_map(of_point).collect();
        assert!(Results::of(&mut evaluator, points).values == expected, "{chosen:?}");
    }
}

#[test]
fn bad_points_get_their_status_and_no_values() {
    for precision in [Precision::Adaptive, Precision::Double, Precision::DoubleDouble] {
        let mut evaluator = Evaluator::builder().precision(precision).build().unwrap();
        for (point, status) in bad_points() {
            let results = Results::of(&mut evaluator, &[point]);
            assert_eq!(results.statuses, [status], "{point:?}");
            assert!(
                results.values.iter().all(|value| value.is_nan())
                    && results.errors.iter().all(|error| *error == f64::INFINITY)
            );
        }
        let counters = evaluator.counters();
        assert_eq!((counters.points, counters.singular, counters.invalid), (8, 2, 6));
    }
}

#[test]
fn zeros_and_poles_of_sums_are_told_apart() {
    let evaluate = |text| {
        Results::of(&mut Evaluator::builder().sets([Set::parse("set", text).unwrap()]).build().unwrap(), &[PLANAR])
    };
    let zeros = evaluate("{0, tr5, s12}");
    assert_eq!(
        (&zeros.values[..], &zeros.errors[..2]),
        (&[0.0, 0.0, 1176.0].map(Complex64::from)[..], &[0.0, 1.0][..])
    );
    assert_eq!(zeros.statuses, [Status::Unstable]);
    assert_eq!(evaluate("{0, s12}").statuses, [Status::Double]);
    assert_eq!(evaluate("1/tr5").statuses, [Status::Singular]);
    assert_eq!(evaluate("1/(s12 + s13 + s14 + s15)").statuses, [Status::Singular]);
}

#[test]
fn each_precision_takes_over_where_the_last_one_fails() {
    // The Schouten identity leaves just the last term.
    let set = |small| {
        Set::parse("set", &format!("{{s12, (⟨12⟩⟨34⟩ + ⟨13⟩⟨42⟩ + ⟨14⟩⟨23⟩ + {small} ⟨12⟩⟨34⟩)/(⟨12⟩⟨34⟩)}}")).unwrap()
    };
    let mut cases = vec![(1e-1, Status::Double, [0, 0]), (1e-12, Status::Rescued, [1, 0])];
    cases.extend(
        cfg!(quad)
            .then_some([(1e-18, Status::Rescued, [1, 1]), (1e-26, Status::Unstable, [1, 1])])
            .into_iter()
            .flatten(),
    );
    for (small, status, rescued_values) in cases {
        let mut evaluator = Evaluator::builder().sets([set(small)]).build().unwrap();
        let results = Results::of(&mut evaluator, &events()[..1]);
        let counters = evaluator.counters();
        assert_eq!(
            (results.statuses[0], [counters.double_double_values, counters.quad_values]),
            (status, rescued_values),
            "{small}"
        );
        assert!(common::relative_difference(results.values[1], small.into()) <= results.errors[1] + f64::EPSILON / 2.0);
        assert!(results.errors[1] < 1e-2);
    }
}

#[test]
fn extended_values_have_their_digits() {
    let point = exact_points()[0];
    let exact = (1..4).fold(point[2][0] as i128 * point[3][0] as i128, |dot, axis| {
        dot - point[2][axis] as i128 * point[3][axis] as i128
    });
    for precision in [Precision::Adaptive, Precision::Double, Precision::DoubleDouble]
        .into_iter()
        .chain(cfg!(quad).then_some(Precision::Quad))
    {
        let mut evaluator =
            Evaluator::builder().sets([Set::parse("set", "s34/6").unwrap()]).precision(precision).build().unwrap();
        let (mut values, mut errors) = ([Complex::<DoubleDouble>::default()], [0.0]);
        assert_eq!(evaluator.evaluate_extended(&point, &mut values, Some(&mut errors)).unwrap(), Status::Rescued);
        let difference = (3 * values[0].re.hi() as i128 - exact) as f64 + 3.0 * values[0].re.lo();
        assert!(
            difference.abs() <= errors[0] * exact as f64 && errors[0] < 1e-26,
            "{precision:?}: {difference} {errors:?}"
        );
    }
}

#[test]
fn arbitrary_numbers_never_give_an_unflagged_value() {
    let mut rng = StdRng::seed_from_u64(2);
    let mut evaluator = Evaluator::builder().sets([Set::builtin("ggggg/all_plus").unwrap()]).build().unwrap();
    let (events, specials) = (events(), [0.0, -0.0, 5e-324, 1e-200, 1e-17, 1e300, f64::MAX, f64::NAN]);
    let mut points = events[..400].to_vec();
    for point in &mut points {
        let unit = 10_f64.powf(rng.random_range(-325.0..306.0));
        point.as_flattened_mut().iter_mut().for_each(|component| *component *= unit);
        point[rng.random_range(0..3)][rng.random_range(0..3)] += specials[rng.random_range(0..specials.len())] * unit;
    }
    let results = Results::of(&mut evaluator, &points);
    assert!(evaluator.counters().double > 20 && evaluator.counters().invalid > 20);
    for ((values, errors), status) in results.values.chunks(24).zip(results.errors.chunks(24)).zip(results.statuses) {
        assert_eq!(status.is_accurate(), errors.iter().all(|error| *error <= 1e-10));
        assert!(!errors.iter().any(|error| error.is_nan()));
        assert!(!status.is_accurate() || values.iter().all(|value| value.is_finite() && *value != Complex64::ZERO));
    }
}

#[test]
fn few_events_need_rescue() {
    let mut evaluator = Evaluator::builder().build().unwrap();
    let mut blocks = Blocks::new();
    events().chunks(8).for_each(|batch| evaluator.evaluate_blocks(batch, &mut blocks).unwrap());
    let counters = evaluator.counters();
    assert!(counters.double + counters.rescued == 1000 && counters.rescued <= 30, "{counters:?}");
}

#[test]
fn wrong_arguments_are_errors() {
    let message = |result: Result<Evaluator, Error>| result.unwrap_err().to_string();
    assert_eq!(message(Evaluator::builder().digits(16).build()), "digits must be from 1 to 15, not 16");
    assert_eq!(message(Evaluator::builder().threads(0).build()), "threads must be from 1 to 1024, not 0");
    assert!(Set::builtin("gluons").unwrap_err().to_string().contains("the sets are ggggg/all_plus, "));
    assert!(matches!(Set::builtin("paper").unwrap().permuted([0, 1, 2, 3, 4]), Err(Error::Argument { .. })));

    let mut evaluator = Evaluator::builder().sets([Set::builtin("paper").unwrap()]).build().unwrap();
    let short = evaluator.evaluate(&PLANAR, &mut [Complex64::ZERO], None).unwrap_err();
    assert_eq!(short.to_string(), "the buffer `values` holds 1 entries, but 2 are needed");
    assert!(matches!(evaluator.evaluate_on_device(&[], &[], &mut []), Err(Error::Argument { .. })));
    assert!(Results::of(&mut evaluator, &[]).values.is_empty());
    let mut nothing = Evaluator::builder().sets([]).build().unwrap();
    assert_eq!(Results::of(&mut nothing, &[PLANAR; 5]).statuses, [Status::Double; 5]);
}
