//! Remainders and pentagon functions against what is known without them.

mod common;

use common::{events, read};
use fiveparton::{Amplitude, AmplitudeEvaluator, Complex64, Evaluator, Momenta, Scheme, Set, Status};
use fiveparton_algebra::{Permutation, Rational, format::parse_matrix};
use fiveparton_derive::Integrals;
use std::{array::from_fn, f64::consts::PI};

const ZETA3: f64 = 1.202_056_903_159_594_3;

fn evaluator(scheme: Scheme) -> AmplitudeEvaluator {
    AmplitudeEvaluator::builder().scheme(scheme).digits(10).build().unwrap()
}

fn permuted(momenta: &Momenta, legs: Permutation) -> Momenta {
    from_fn(|leg| momenta[legs.apply(leg)])
}

/// Expressions at a point, by the evaluator of sets.
fn spinors<const N: usize>(text: &str, momenta: &Momenta) -> [Complex64; N] {
    let mut evaluator = Evaluator::builder().sets([Set::parse("test", text).unwrap()]).digits(14).build().unwrap();
    let mut values = [Complex64::ZERO; N];
    assert!(evaluator.evaluate(momenta, &mut values, None).unwrap().has_values());
    values
}

/// ln(−s/μ² − i0).
fn logarithm(s: f64, scale: f64) -> Complex64 {
    Complex64::new((s.abs() / (scale * scale)).ln(), if s > 0.0 { -PI } else { 0.0 })
}

/// For x ≤ 1.
fn dilogarithm(x: f64) -> f64 {
    if x < -0.5 {
        -dilogarithm(x / (x - 1.0)) - (1.0 - x).ln().powi(2) / 2.0
    } else if x > 0.5 {
        PI * PI / 6.0 - dilogarithm(1.0 - x) - x.ln() * (1.0 - x).ln()
    } else {
        (1..60).map(|k| x.powi(k) / f64::from(k * k)).sum()
    }
}

/// The closed form of Dunbar and Perkins, arXiv:1603.07514, and Dunbar, Godwin, Perkins and Strong, arXiv:1911.06547.
#[test]
fn the_all_plus_remainder_has_its_closed_form_in_every_channel() {
    let text = "a = s12; b = s34; c = s15; d = [34]^2/(3⟨12⟩⟨25⟩⟨51⟩);
        e = (([45]⟨51⟩[12]⟨24⟩)^2/(s45 s12) + 5 s12 s23 + s12 s34)/(9⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)";
    let traces = "r = -(⟨12⟩[23]⟨34⟩[41] + ⟨12⟩[23]⟨35⟩[51] + ⟨12⟩[24]⟨45⟩[51] + ⟨13⟩[34]⟨45⟩[51] + ⟨23⟩[34]⟨45⟩[52])
        /(3⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)";
    let mut evaluators = [Scheme::Catani, Scheme::MsBar].map(evaluator);
    for (legs, event) in Permutation::all().zip(events()) {
        let (point, scale) = (permuted(&event, legs), event[2][0]);
        let (mut finite, [one_loop], mut logarithms) = (Complex64::ZERO, spinors(traces, &point), Vec::new());
        for first in 0..5 {
            let [s12, s34, s51, factor, rational] = spinors(text, &from_fn(|leg| point[(first + leg) % 5]));
            let log = |s: Complex64| logarithm(s.re, scale);
            let continued = |s: Complex64| match s34.re / s.re {
                ratio if ratio > 0.0 => dilogarithm(1.0 - ratio).into(),
                ratio => PI * PI / 6.0 - dilogarithm(ratio) - (log(s34) - log(s)) * (1.0 - ratio).ln(),
            };
            finite += factor * (continued(s51) + continued(s12) + (log(s51) - log(s12)).powi(2) / 2.0 + PI * PI / 6.0)
                + rational;
            logarithms.push(log(s12));
        }
        let catani = finite - one_loop * 11.0 / 6.0 * logarithms.iter().sum::<Complex64>();
        let msbar = finite
            + one_loop * (5.0 * PI * PI / 12.0 - logarithms.iter().map(|log| log * log / 2.0).sum::<Complex64>());
        for (evaluator, expected) in evaluators.iter_mut().zip([catani, msbar]) {
            let ours = evaluator.remainders(&["ggggg/ppppp".parse().unwrap()], &point, scale).unwrap()[0];
            // The closed form leaves a common phase open, so its ratio is compared, and the modulus.
            assert!((ours.one_loop[0].norm() / one_loop.norm() - 1.0).abs() < 1e-10 && ours.tree == Complex64::ZERO);
            let (ours, expected) = (ours.two_loop[0] / ours.one_loop[0], expected / one_loop);
            assert!((ours - expected).norm() < 1e-8, "{legs}: {ours} for {expected}");
        }
    }
}

#[test]
fn trees_are_those_of_parke_and_taylor_for_any_incoming_legs() {
    let forms = [
        ("ggggg/pmpmp", "⟨24⟩^4/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)"),
        ("ggggg/mppmm", "[32]^4/([21][32][43][54][15])"),
        ("uubggg/pmpmp", "⟨24⟩^3⟨14⟩/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)"),
        ("uubggg/mpmpp", "⟨13⟩^3⟨23⟩/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)"),
        ("uubggg/mpmmp", "[52]^3[51]/([21][32][43][54][15])"),
        ("uubggg/pmpmm", "[31]^3[32]/([21][32][43][54][15])"),
        ("uubddbg/mppmp", "⟨14⟩^2⟨23⟩⟨41⟩/(⟨12⟩⟨23⟩⟨34⟩⟨45⟩⟨51⟩)"),
    ];
    let mut evaluator = evaluator(Scheme::MsBar);
    for (legs, event) in Permutation::all().zip(events()).step_by(7) {
        let point = permuted(&event, legs);
        let ours = evaluator.remainders(&forms.map(|(name, _)| name.parse().unwrap()), &point, 91.0).unwrap();
        for ((name, form), ours) in forms.into_iter().zip(ours) {
            let [expected] = spinors(&format!("tree = {form}"), &point);
            assert!((ours.tree / expected - 1.0).norm() < 1e-10, "{name} at {legs}: {} for {expected}", ours.tree);
        }
    }
}

#[test]
fn a_soft_gluons_helicity_drops_out() {
    let with_soft = |fraction: f64| -> Momenta {
        // The recoil is taken by the beams and by leg 4.
        let (hard, soft) = ([13.0, 3.0, 4.0, 12.0], [7.0, 2.0, -6.0, 3.0].map(|component| component * fraction));
        let (x, y) = (-hard[1] - soft[1], -hard[2] - soft[2]);
        let recoil = [(x * x + y * y + 16.0).sqrt(), x, y, -4.0];
        let [plus, minus] =
            [1.0, -1.0].map(|sign| -[hard, recoil, soft].iter().map(|p| p[0] + sign * p[3]).sum::<f64>() / 2.0);
        [[plus, 0.0, 0.0, plus], [minus, 0.0, 0.0, -minus], hard, recoil, soft]
    };
    let mut evaluator = AmplitudeEvaluator::builder().digits(6).build().unwrap();
    for order in ["12345", "13245", "31425", "34125"] {
        for hard in ["ggggg/mmpp", "ggggg/mpmp", "uubggg/pmpm", "uubggg/pmmp", "uubddbg/pmpm", "uubddbg/pmmp"] {
            let amplitudes = ["p", "m"].map(|soft| format!("{hard}{soft}").parse().unwrap());
            let [far, near] = [1e-2, 1e-9].map(|fraction| {
                let point = permuted(&with_soft(fraction), Permutation::parse(order).unwrap());
                let both = evaluator.remainders(&amplitudes, &point, 10.0).unwrap();
                assert!(both.iter().all(|one| one.status.is_accurate()), "{hard} {order} {both:?}");
                let [plus, minus] =
                    [0, 1].map(|k| both[k].one_loop.into_iter().chain(both[k].two_loop).collect::<Vec<_>>());
                let differences =
                    plus.iter().zip(&minus).map(|(plus, minus)| (plus / both[0].tree, minus / both[1].tree));
                differences.map(|(plus, minus)| (plus - minus).norm() / plus.norm().max(1.0)).fold(0.0, f64::max)
            });
            assert!(near < 1e-5 && far > 100.0 * near, "{hard} {order}: {far} and {near}");
        }
    }
}

/// Each pure integral's series in ε, from the monomials of pentagon functions.
fn integrals(monomials: &[Complex64]) -> Vec<[Complex64; 5]> {
    let (mut integrals, first_of_weight) = (vec![[Complex64::ZERO; 5]; 166], [0, 1, 6, 27, 109]);
    for entry in parse_matrix(&read("generated/pentagon/integrals.txt")).unwrap().entries {
        let [numerator, denominator] =
            [entry.value.numer(), entry.value.denom()].map(|part| part.to_string().parse::<f64>().unwrap());
        integrals[entry.row][first_of_weight.partition_point(|&first| first <= entry.column) - 1] +=
            monomials[entry.column] * numerator / denominator;
    }
    integrals
}

/// Anastasiou, Bern, Dixon and Kosower, hep-th/0309040, with the even integrands of Cachazo, Spradlin and Volovich,
/// hep-th/0602228: M2(ε) = M1(ε)²/2 − (ζ2 + ζ3 ε + ζ4 ε²) M1(2ε) − ζ2²/2.
#[test]
fn the_iteration_relation_of_n_4_holds_in_every_region() {
    let (names, mut evaluator) = (read("generated/pentagon/integrals.txt"), evaluator(Scheme::MsBar));
    let row = |shape: &str| {
        let line = names.lines().find(|line| line.ends_with(&format!(" is {shape}_1."))).unwrap();
        line.split(' ').nth(2).unwrap().parse::<usize>().unwrap()
    };
    let zeta2 = PI * PI / 6.0;
    for (legs, event) in Permutation::all().zip(events()).step_by(3) {
        let integrals = integrals(&evaluator.pentagon_functions(&permuted(&event, legs), 70.0).unwrap().monomials);
        let sum = |shapes: &[&str], order: usize| {
            shapes.iter().flat_map(|shape| &integrals[row(shape)..][..5]).map(|series| series[order]).sum::<Complex64>()
        };
        let one_loop = |order| -sum(&["box"], order) / 4.0;
        for order in 0..5 {
            let two_loop = sum(&["massive_double_box", "massive_double_box_mirror", "pentabox"], order) / 8.0;
            let square: Complex64 = (0..=order).map(|k| one_loop(k) * one_loop(order - k) / 2.0).sum();
            let doubled = (2..=order)
                .zip([zeta2, ZETA3, 0.4 * zeta2 * zeta2])
                .map(|(k, zeta)| zeta * one_loop(order - k) * f64::from(1 << (order - k)) / 4.0);
            let expected = square - doubled.sum::<Complex64>() - if order == 4 { zeta2 * zeta2 / 2.0 } else { 0.0 };
            assert!(
                (two_loop - expected).norm() < 1e-9 * expected.norm().max(1.0),
                "{legs}, order {order}: {two_loop} for {expected}"
            );
        }
    }
}

/// The derivation comes from the Euclidean region through complex invariants, and integrates the pure integrals.
#[test]
fn two_different_paths_give_the_same_functions_in_every_region() {
    let event: Momenta = [
        [-140.0, 0.0, 0.0, -140.0],
        [-50.0, 0.0, 0.0, 50.0],
        [30.0, 10.0, 20.0, 20.0],
        [70.0, 60.0, 20.0, 30.0],
        [90.0, -70.0, -40.0, 40.0],
    ];
    let (other_path, mut evaluator) =
        (Integrals::derive().unwrap(), AmplitudeEvaluator::builder().digits(13).build().unwrap());
    let is_odd: Vec<_> = other_path.names().map(|name| name.contains("odd") || name == "pentagon_1").collect();
    for order in ["12345", "13245"] {
        let point = permuted(&event, Permutation::parse(order).unwrap());
        let [adjacent @ .., tr5] = spinors::<6>("a = s12; b = s23; c = s34; d = s45; e = s15; f = tr5", &point);
        let expected =
            other_path.at(&adjacent.map(|s| Rational::new((s.re.round() as i64).into(), 10_000.into())), tr5).unwrap();
        for (steps, mirror) in (0..5).flat_map(|steps| [(steps, 1.0), (steps, -1.0)]) {
            let moved = from_fn(|leg| point[(leg + steps) % 5]).map(|[energy, x, y, z]| [energy, mirror * x, y, z]);
            let functions = evaluator.pentagon_functions(&moved, 100.0).unwrap();
            assert!(functions.status.is_accurate());
            for (row, series) in integrals(&functions.monomials).into_iter().enumerate() {
                let source = (row / 5 * 5 + (row + steps) % 5).min(expected.len() - 1);
                for (ours, expected) in series.into_iter().zip(expected[source]) {
                    let expected = expected * if is_odd[row] { mirror } else { 1.0 };
                    assert!(
                        (ours - expected).norm() < 1e-10,
                        "{order} {steps} {mirror}, row {row}: {ours} for {expected}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_written_matrices_give_the_same_remainder_through_the_evaluator_of_sets() {
    let (point, mut amplitudes) = (events()[5], evaluator(Scheme::Catani));
    let expected = amplitudes.remainders(&["uubggg/pmpmp".parse().unwrap()], &point, 80.0).unwrap()[0].two_loop[1];
    let matrix = fiveparton::Matrix::load(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/generated/remainders/uubggg/pmpmp/nf1/catani_two_loop_nf1.txt"
    ))
    .unwrap();
    let set = Set::builtin("lc/uubggg/pmpmp/nf1").unwrap().with_matrix(&matrix).unwrap();
    let mut evaluator = Evaluator::builder().sets([set]).build().unwrap();
    let mut coefficients = vec![Complex64::ZERO; evaluator.len()];
    evaluator.evaluate(&point, &mut coefficients, None).unwrap();
    let ours: Complex64 = coefficients
        .iter()
        .zip(amplitudes.pentagon_functions(&point, 80.0).unwrap().monomials)
        .map(|(r, h)| r * h)
        .sum();
    assert!((ours / expected - 1.0).norm() < 1e-8, "{ours} for {expected}");
}

#[test]
fn every_amplitude_has_a_name_and_values_or_a_status() {
    let (all, mut evaluator) = (Vec::from_iter(Amplitude::all()), evaluator(Scheme::MsBar));
    assert_eq!(all.len(), 32 + 16 + 8);
    assert!(all.iter().all(|amplitude| amplitude.to_string().parse::<Amplitude>().unwrap() == *amplitude));
    assert!(
        evaluator
            .remainders(&all, &events()[0], 50.0)
            .unwrap()
            .iter()
            .all(|one| one.status.is_accurate() && one.error <= 1e-10)
    );
    let invalid = evaluator.remainders(&all, &[[f64::NAN; 4]; 5], 50.0).unwrap();
    assert!(invalid.iter().all(|one| one.status == Status::Invalid && one.tree.is_nan() && one.error.is_infinite()));
    for (name, cause) in
        [("ggggg/ppp", "five helicities"), ("ttbggg/pmppp", "of the process"), ("uubddbg/pmppp", "opposite")]
    {
        assert!(name.parse::<Amplitude>().unwrap_err().to_string().contains(cause), "{name}");
    }
}
