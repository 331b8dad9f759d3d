//! The hard function: its definition, its symmetries, its error estimates and its refusals.

mod common;

use common::{channels, events, exact_points};
use fiveparton::{
    Amplitude, AmplitudeEvaluator, Channel, Complex64, Hard, InstructionSet, Momenta, Precision, Scheme, Status,
};
use fiveparton_algebra::Permutation;
use std::array::from_fn;

fn values(hard: Hard) -> [f64; 2] {
    [hard.leading_colour.one_loop, hard.leading_colour.two_loop].map(|term| term.unwrap().value)
}

fn assert_close(ours: [f64; 2], expected: [f64; 2], what: impl std::fmt::Debug) {
    let is_close = |k: usize| (ours[k] - expected[k]).abs() < 1e-9 * expected[k].abs().max(1.0);
    assert!(is_close(0) && is_close(1), "{what:?}: {ours:?} for {expected:?}");
}

/// The definition, with no symmetry used: all 120 orders of the legs that fit the flavours, and all helicities that fit.
fn from_remainders(
    evaluator: &mut AmplitudeEvaluator,
    channel: Channel,
    momenta: &Momenta,
    scale: f64,
    n: f64,
) -> [f64; 2] {
    let outgoing: [i32; 5] = from_fn(|leg| channel.pdg()[leg] * if leg < 2 { -1 } else { 1 });
    let lines = outgoing.iter().filter(|code| (1..6).contains(*code)).count();
    let process = format!("{}/", ["ggggg", "uubggg", "uubddbg"][lines]);
    let mut sums = [0.0; 3];
    for order in Permutation::all() {
        let flavour = |place| outgoing[order.apply(place)];
        if (0..lines).all(|line| (1..6).contains(&flavour(2 * line)) && flavour(2 * line + 1) == -flavour(2 * line)) {
            let is_wanted = |amplitude: &Amplitude| {
                let is_allowed = |(place, sign): (usize, char)| {
                    let leg = order.apply(place);
                    channel.helicities()[leg] != if (sign == 'p') == (leg < 2) { 1 } else { -1 }
                };
                amplitude
                    .to_string()
                    .strip_prefix(&process)
                    .is_some_and(|signs| signs.chars().enumerate().all(is_allowed))
            };
            let amplitudes: Vec<_> = Amplitude::all().filter(is_wanted).collect();
            for one in evaluator.remainders(&amplitudes, &from_fn(|place| momenta[order.apply(place)]), scale).unwrap()
            {
                let summed = |terms: &[Complex64]| terms.iter().rev().fold(Complex64::ZERO, |sum, term| sum * n + term);
                let (first, second) = (summed(&one.one_loop), summed(&one.two_loop));
                sums[0] += one.tree.norm_sqr();
                sums[1] += 2.0 * (one.tree.conj() * first).re;
                sums[2] += 2.0 * (one.tree.conj() * second).re + first.norm_sqr();
            }
        }
    }
    [1.5 * sums[1] / sums[0], 2.25 * sums[2] / sums[0]]
}

/// The remainders get their scale from the pentagon functions, and the hard function from the anomalous dimensions.
#[test]
fn it_is_the_sum_of_the_remainders_and_follows_the_renormalisation_group() {
    for (scheme, flavours) in [(Scheme::MsBar, 5), (Scheme::Catani, 4)] {
        let mut evaluator = AmplitudeEvaluator::builder().scheme(scheme).flavours(flavours).digits(10).build().unwrap();
        let polarised = channels().map(|channel| channel.with_helicities([1, 0, 1, 0, -1]).unwrap());
        for (channel, event) in channels().chain(polarised.take(5)).zip(events()) {
            let scales = [3.0, 700.0];
            for (hard, scale) in evaluator.hard_at_scales(channel, &event, &scales).unwrap().into_iter().zip(scales) {
                assert_eq!(hard, evaluator.hard(channel, &event, scale).unwrap());
                let expected = from_remainders(&mut evaluator, channel, &event, scale, f64::from(flavours) / 3.0);
                assert_close(values(hard), expected, (scheme, channel, scale));
            }
        }
    }
}

#[test]
fn it_has_the_symmetries_of_qcd() {
    let mut evaluator = AmplitudeEvaluator::builder().digits(10).build().unwrap();
    for (channel, event) in channels().zip(&events()[20..]) {
        let mut hard = |codes, momenta: Momenta, scale| {
            values(evaluator.hard(Channel::from_pdg(codes).unwrap(), &momenta, scale).unwrap())
        };
        let (codes, expected) = (channel.pdg(), hard(channel.pdg(), *event, 60.0));
        let boosted =
            event.map(|[e, x, y, z]| [1.25 * e + 0.75 * x, 0.75 * e + 1.25 * x, 0.6 * y + 0.8 * z, 0.6 * z - 0.8 * y]);
        assert_close(hard(codes, boosted, 60.0), expected, "a Lorentz transformation");
        assert_close(hard(codes, event.map(|[e, x, y, z]| [e, -x, -y, -z]), 60.0), expected, "parity");
        assert_close(
            hard(codes.map(|code| if code == 21 { code } else { -code }), *event, 60.0),
            expected,
            "charge conjugation",
        );
        assert_close(hard(codes, event.map(|p| p.map(|component| component * 1e100)), 6e101), expected, "another unit");
        for order in Permutation::all().filter(|order| order.apply(0) + order.apply(1) == 1) {
            let (moved_codes, moved) = (from_fn(|leg| codes[order.apply(leg)]), from_fn(|leg| event[order.apply(leg)]));
            assert_close(hard(moved_codes, moved, 60.0), expected, (channel, order));
            // Only identical partons can change places while the flavours stay.
            if moved_codes != codes && channel == "u g > u g g".parse().unwrap() {
                assert!((hard(codes, moved, 60.0)[1] - expected[1]).abs() > 1e-3, "{order}");
            }
        }
    }
}

#[test]
fn estimates_cover_the_true_errors_and_no_event_is_flagged() {
    let build = |precision| AmplitudeEvaluator::builder().precision(precision).threads(2).build().unwrap();
    let cases: Vec<_> =
        channels().cycle().zip(events()).map(|(channel, event)| (channel, event, [event[2][0]])).collect();
    let [adaptive, double, reference] =
        [Precision::Adaptive, Precision::Double, Precision::DoubleDouble].map(|precision| {
            build(precision).hard_batch(&cases).into_iter().map(|results| results.unwrap()[0]).collect::<Vec<_>>()
        });
    assert!(adaptive.iter().all(|hard| hard.status.is_accurate() && hard.digits() >= 8.0));
    for (double, reference) in double.into_iter().zip(reference) {
        let terms = |hard: Hard| {
            let ratios =
                [hard.one_loop, hard.leading_colour.one_loop, hard.leading_colour.two_loop].map(Option::unwrap);
            [&[hard.born][..], &hard.virtual_correction.unwrap(), &ratios].concat()
        };
        for (ours, reference) in terms(double).into_iter().zip(terms(reference)) {
            assert!((ours.value - reference.value).abs() <= ours.error, "{ours:?} for {reference:?}");
        }
    }
}

#[test]
fn instruction_sets_threads_and_fewer_loops_agree() {
    let cases: Vec<_> =
        channels().cycle().zip(exact_points()).map(|(channel, point)| (channel, point, [point[2][0].abs()])).collect();
    let run = |builder: fiveparton::AmplitudeBuilder| {
        builder.build().unwrap().hard_batch(&cases).into_iter().map(|results| results.unwrap()[0]).collect::<Vec<_>>()
    };
    let expected = run(AmplitudeEvaluator::builder());
    assert!(
        expected.iter().any(|hard| hard.status == Status::Rescued)
            && expected.iter().all(|hard| hard.status.has_values())
    );
    for instructions in InstructionSet::available() {
        assert_eq!(
            run(AmplitudeEvaluator::builder().instruction_set(instructions).threads(3)),
            expected,
            "{instructions}"
        );
    }
    for (one, two) in run(AmplitudeEvaluator::builder().loops(1)).into_iter().zip(expected) {
        let [ours, expected] = [one, two].map(|hard| hard.one_loop.unwrap());
        assert!(
            one.leading_colour.two_loop.is_none() && (ours.value - expected.value).abs() <= ours.error + expected.error
        );
    }
    assert!(run(AmplitudeEvaluator::builder().loops(0)).iter().all(|hard| hard.leading_colour.one_loop.is_none()));
}

#[test]
fn a_planar_point_is_the_limit_of_its_neighbours() {
    let point = |y: f64| -> Momenta {
        let jets = [[3.0, y, 4.0], [5.0, -y, -12.0], [-8.0, 0.0, 15.0]]
            .map(|[x, y, z]: [f64; 3]| [(x * x + y * y + z * z).sqrt(), x, y, z]);
        let [plus, minus] = [1.0, -1.0].map(|sign| -jets.iter().map(|p| p[0] + sign * p[3]).sum::<f64>() / 2.0);
        [[plus, 0.0, 0.0, plus], [minus, 0.0, 0.0, -minus], jets[0], jets[1], jets[2]]
    };
    let mut evaluator = AmplitudeEvaluator::builder().digits(10).build().unwrap();
    for channel in channels() {
        let [planar, near] = [0.0, 1e-6].map(|y| evaluator.hard(channel, &point(y), 10.0).unwrap());
        assert!(planar.status.is_accurate());
        assert_close(values(planar), values(near), channel);
    }
}

#[test]
fn bad_input_is_named_and_a_bad_point_gets_a_status() {
    let refusals = [
        ("u u~ > a g g", "leg 3 is a photon"),
        ("g g > t t~ g", "leg 3 is a top quark"),
        ("u g > d g g", "the flavour d is not conserved"),
        ("g g > g g", "two incoming and three outgoing"),
        ("g > g g g g", "two incoming and three outgoing"),
        ("u{0} g > u g g", "`u{0}` is none of"),
        ("p p > j j j", "`p` is none of"),
        ("21 21 > 21 21 -2147483648", "leg 5 is neither"),
    ];
    for (text, cause) in refusals {
        let message = text.parse::<Channel>().unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains(text), "{message}");
    }
    assert_eq!("2,-2{-} -> G{+} ubar u".parse::<Channel>().unwrap().to_string(), "u u~{-} > g{+} u~ u");
    assert!(
        channels().all(|channel| channel
            .with_helicities([0, 0, 2, 0, 0])
            .unwrap_err()
            .to_string()
            .contains("2 for leg 3"))
    );

    let (mut evaluator, event, channel) =
        (AmplitudeEvaluator::builder().build().unwrap(), events()[0], channels().next().unwrap());
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(evaluator.hard(channel, &event, scale).unwrap_err().to_string().contains("positive and finite"));
    }
    assert!([1e-300, 1e300].iter().all(|&scale| evaluator.hard(channel, &event, scale).unwrap().status.is_accurate()));
    let collinear = [
        [-4.0, 0.0, 0.0, -4.0],
        [-4.0, 0.0, 0.0, 4.0],
        [4.0, 4.0, 0.0, 0.0],
        [1.0, -1.0, 0.0, 0.0],
        [3.0, -3.0, 0.0, 0.0],
    ];
    let crossed = [event[2], event[1], event[0], event[3], event[4]];
    for (point, status) in [(collinear, Status::Singular), (crossed, Status::Invalid), ([[0.0; 4]; 5], Status::Invalid)]
    {
        let hard = evaluator.hard(channel, &point, 1.0).unwrap();
        assert!(hard.status == status && values(hard)[1].is_nan() && hard.digits() < 0.0, "{hard:?}");
    }
    let builder = AmplitudeEvaluator::builder;
    for wrong in
        [builder().loops(3), builder().flavours(17), builder().digits(0), builder().colours(1), builder().threads(0)]
    {
        assert!(wrong.build().unwrap_err().to_string().contains("must be"));
    }
}
