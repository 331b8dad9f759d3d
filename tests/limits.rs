//! The digits on spurious poles, and deep in soft and collinear limits.

mod common;

use common::{channels, events};
use fiveparton::{Amplitude, AmplitudeBuilder, AmplitudeEvaluator, Estimate, Hard, Momenta, Precision, Signs, Status};
use rand::{Rng, SeedableRng, rngs::StdRng};

/// Three jets at 120°, where all six spurious poles meet.
const MERCEDES: [[f64; 3]; 3] =
    [[100.0, 0.0, 0.0], [-50.0, 86.602_540_378_443_86, 0.0], [-50.0, -86.602_540_378_443_86, 0.0]];
const MIRROR: [[f64; 3]; 3] = [[40.0, 18.0, 24.0], [40.0, -18.0, -24.0], [-80.0, 0.0, 0.0]];

fn builder() -> AmplitudeBuilder {
    AmplitudeEvaluator::builder().signs(Signs::Physical)
}

/// Adds beams along z to jets whose transverse momenta balance.
fn collision(jets: [[f64; 3]; 3]) -> Momenta {
    let jets = jets.map(|[x, y, z]| [(x * x + y * y + z * z).sqrt(), x, y, z]);
    let [plus, minus] = [1.0, -1.0].map(|sign| jets.iter().map(|p| p[0] + sign * p[3]).sum::<f64>() / 2.0);
    [[plus, 0.0, 0.0, plus], [minus, 0.0, 0.0, -minus], jets[0], jets[1], jets[2]]
}

fn moved(jets: [[f64; 3]; 3], step: f64) -> Momenta {
    let direction = [[1.0, 3.0, 7.0], [-3.0, 1.0, -2.0], [2.0, -4.0, 1.5]];
    collision(std::array::from_fn(|jet| std::array::from_fn(|axis| jets[jet][axis] + step * direction[jet][axis])))
}

fn terms(hard: Hard) -> [Estimate; 3] {
    [hard.born, hard.one_loop.unwrap(), hard.leading_colour.two_loop.unwrap()]
}

/// The expected values are limits of neighbouring points, from a version that could not interpolate.
#[test]
fn symmetric_points_have_their_values() {
    let (mut evaluator, gluons) = (builder().build().unwrap(), "g g > g g g".parse().unwrap());
    let [mercedes, mirror] = [MERCEDES, MIRROR].map(|jets| evaluator.hard(gluons, &collision(jets), 100.0).unwrap());
    assert!(mercedes.status == Status::Rescued && mirror.status == Status::Rescued);
    let ([born, _, two_loop], mirror) = (terms(mercedes), terms(mirror));
    for (ours, expected) in
        [born, two_loop].into_iter().chain(mirror).zip([0.081, 641.2913, 0.654369, 27.88043, 624.6721])
    {
        assert!((ours.value / expected - 1.0).abs() < 1e-6, "{ours:?} for {expected}");
    }
    let in_double = builder().precision(Precision::Double).build().unwrap().hard(gluons, &collision(MIRROR), 100.0);
    assert_eq!(in_double.unwrap().status, Status::Unstable);
}

/// The library interpolates in the spinors. Here the momenta move, and far enough for plain double-double.
#[test]
fn values_on_and_beside_a_pole_continue_those_further_away() {
    const FAR: f64 = 0.125;
    let mut evaluator = builder().digits(9).build().unwrap();
    let polarised = channels().take(2).map(|channel| channel.with_helicities([1, 0, 1, 0, -1]).unwrap());
    for (channel, jets) in channels().chain(polarised).zip([MERCEDES, MIRROR].into_iter().cycle()) {
        let mut at = |step| {
            let hard = evaluator.hard(channel, &moved(jets, step), 100.0).unwrap();
            assert!(hard.status.is_accurate(), "{channel} at {step}: {hard:?}");
            terms(hard).map(|term| term.value)
        };
        let nodes = [-4.0, -3.0, -2.0, -1.0, 1.0, 2.0, 3.0, 4.0].map(|k| (k * FAR, at(k * FAR)));
        for step in [0.0, 1e-13, -1e-8, 1e-4] {
            let weight = |own: f64| -> f64 {
                nodes.iter().filter(|node| node.0 != own).map(|node| (step - node.0) / (own - node.0)).product()
            };
            for (term, ours) in at(step).into_iter().enumerate() {
                let expected: f64 = nodes.iter().map(|(node, values)| weight(*node) * values[term]).sum();
                assert!((ours / expected - 1.0).abs() < 1e-8, "{channel} at {step}: {ours} for {expected}");
            }
        }
    }
}

#[test]
fn remainders_keep_their_phases_on_a_pole() {
    let (all, mut evaluator) = (Vec::from_iter(Amplitude::all()), builder().build().unwrap());
    for jets in [MERCEDES, MIRROR] {
        let [on, beside] = [0.0, 1e-3].map(|step| evaluator.remainders(&all, &moved(jets, step), 100.0).unwrap());
        for ((on, beside), amplitude) in on.iter().zip(beside).zip(&all) {
            assert!(on.status.is_accurate() && beside.status.is_accurate(), "{amplitude}: {on:?} {beside:?}");
            let size = beside.tree.norm() + beside.one_loop[0].norm() + beside.two_loop[0].norm();
            assert!((on.two_loop[0] - beside.two_loop[0]).norm() <= 1e-2 * size, "{amplitude}");
        }
    }
}

/// Many of these lie on one or several poles, and many in a plane.
#[test]
fn points_with_small_whole_momenta_have_their_digits() {
    let (mut evaluator, mut random, mut rescued) = (builder().build().unwrap(), StdRng::seed_from_u64(1), 0);
    for channel in channels().cycle().take(150) {
        let [a, b] = [(); 2].map(|()| [(); 3].map(|()| f64::from(random.random_range(-2..=2))));
        let point = collision([a, b, [0, 1, 2].map(|axis| -a[axis] - b[axis])]);
        let is_apart = |i: usize, j: usize| {
            point[i][0] * point[j][0] - (1..4).map(|axis| point[i][axis] * point[j][axis]).sum::<f64>() > 1e-9
        };
        if (0..5).all(|i| (0..i).all(|j| is_apart(i, j))) {
            let hard = evaluator.hard(channel, &point, 3.0).unwrap();
            assert!(hard.status.is_accurate(), "{channel} at {point:?}: {hard:?}");
            rescued += usize::from(hard.status == Status::Rescued);
        }
    }
    assert!(rescued > 10, "{rescued}");
}

/// At a fixed azimuth, the correction tends to a quartic in the logarithm of the pair's mass.
#[test]
fn deep_collinear_values_have_their_digits() {
    let (mut evaluator, gluons) = (builder().build().unwrap(), "g g > g g g".parse().unwrap());
    let mut at = |y: f64| {
        let jets = [[-300.0, 0.0, -400.0], [150.0, y, 200.0], [150.0, -y, 200.0]];
        let hard = evaluator.hard(gluons, &collision(jets), 500.0).unwrap();
        assert!(hard.status.is_accurate(), "{y}: {hard:?}");
        terms(hard)[2].value
    };
    let values = [0, 1, 2, 3, 4, 5].map(|octave| at(0.0002 * f64::from(1 << octave)));
    let fifth_difference: f64 = values.iter().zip([1.0, -5.0, 10.0, -10.0, 5.0, -1.0]).map(|(a, b)| a * b).sum();
    assert!((values[0] - 748_401.0).abs() < 1.0 && fifth_difference.abs() < 1e-8 * values[0], "{values:?}");
}

#[test]
fn remainders_scale_within_their_errors() {
    let forward = [
        [4406.972181200981, 619.0046691894531, -4191.007764339447, -1213.9567309617996],
        [-4.81080961227417, 0.0, 0.0, -4.81080961227417],
        [0.05090498924255371, -0.05090498924255371, 0.0, 0.0],
        [4343.900899529457, 515.5148260593414, -4217.427453756332, -903.894441485405],
        [-8746.113176107407, -1134.468590259552, 8408.43521809578, 2122.6619820594788],
    ];
    let (mut evaluator, amplitude) =
        (AmplitudeEvaluator::builder().digits(14).build().unwrap(), "uubggg/pmmpp".parse().unwrap());
    let [once, seven] = [1.0, 7.0].map(|factor| {
        evaluator.remainders(&[amplitude], &forward.map(|p| p.map(|x| factor * x)), 100.0 * factor).unwrap()[0]
    });
    for (a, b) in once.two_loop.into_iter().zip(seven.two_loop) {
        let allowed = (once.error + seven.error) * a.norm().max(once.tree.norm());
        assert!(once.status.is_accurate() && (a - 7.0 * b).norm() <= allowed, "{a} {b} {allowed}");
    }
}

#[test]
fn no_remainder_of_an_ordinary_event_is_flagged() {
    let gluons = Vec::from_iter(Amplitude::all().take(32));
    let points = Vec::from_iter(events().into_iter().map(|event| (event, 100.0)));
    for results in AmplitudeEvaluator::builder().build().unwrap().remainders_batch(&gluons, &points) {
        assert!(results.unwrap().iter().all(|one| one.status.is_accurate()));
    }
}

#[test]
fn sums_keep_fifteen_digits() {
    let mut evaluator = AmplitudeEvaluator::builder().digits(15).build().unwrap();
    for (channel, event) in channels().zip(events()) {
        assert!(evaluator.hard(channel, &event, 100.0).unwrap().digits() >= 15.0, "{channel}");
    }
}
