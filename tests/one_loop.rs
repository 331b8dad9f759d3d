//! The Born and one loop at full colour: against MadLoop, Catani's poles and the leading-colour remainders.

mod common;

use common::{channels, events, read};
use fiveparton::{
    AmplitudeBuilder, AmplitudeEvaluator, Channel, Hard, Momenta, Prefactor, Regularisation, Scheme, Signs,
};
use fiveparton_algebra::PAIRS;
use serde_json::{Value, from_value};
use std::{array::from_fn, f64::consts::PI};

fn builder() -> AmplitudeBuilder {
    AmplitudeEvaluator::builder().loops(1).digits(11)
}

fn poles(hard: Hard) -> [f64; 3] {
    hard.virtual_correction.unwrap().map(|term| term.value)
}

fn assert_close(ours: f64, expected: f64, what: impl std::fmt::Debug) {
    assert!((ours - expected).abs() < 1e-9, "{what:?}: {ours} for {expected}");
}

/// Each of MadLoop's points, with an evaluator for it.
fn madloop(list: &str) -> impl Iterator<Item = (AmplitudeEvaluator, Channel, Momenta, f64, Value)> {
    let file: Value = serde_json::from_str(&read("tests/data/madloop.json")).unwrap();
    file[list].as_array().unwrap().clone().into_iter().map(|case| {
        let evaluator =
            builder().signs(Signs::Physical).flavours(from_value(case["nf"].clone()).unwrap()).build().unwrap();
        let channel = case["process"].as_str().unwrap().parse().unwrap();
        (evaluator, channel, from_value(case["momenta"].clone()).unwrap(), case["mu"].as_f64().unwrap(), case)
    })
}

#[test]
fn borns_poles_finite_parts_and_correlations_are_madloops() {
    let mut count = 0;
    for (mut evaluator, channel, momenta, scale, case) in madloop("values") {
        let (hard, born) = (evaluator.hard(channel, &momenta, scale).unwrap(), case["born"].as_f64().unwrap());
        assert!(hard.status.is_accurate());
        assert_close(hard.born.value / born, 1.0, channel);
        let [c2, c1, c0]: [f64; 3] = from_value(case["virtual"].clone()).unwrap();
        poles(hard).into_iter().zip([c2, c1, c0]).for_each(|(ours, theirs)| assert_close(ours, theirs, channel));
        assert_close(hard.one_loop.unwrap().value, c0 - PI * PI * c2 / 12.0, channel);

        let ours = evaluator.correlated_borns(channel, &momenta).unwrap();
        let theirs: [[f64; 5]; 5] = from_value(case["colour_correlated_born"].clone()).unwrap();
        assert!(ours.status.is_accurate());
        for (ours, theirs) in ours.pairs.as_flattened().iter().zip(theirs.as_flattened()) {
            assert_close(ours.value / theirs, 1.0, channel);
        }
        count += 1;
    }
    assert_eq!(count, 36);
}

#[test]
fn single_helicities_are_madloops_and_add_up() {
    for (mut evaluator, channel, momenta, scale, case) in madloop("single_helicities") {
        let states: f64 = channel.pdg()[..2].iter().map(|&code| if code == 21 { 16.0 } else { 6.0 }).product();
        let mut hard =
            |helicities| evaluator.hard(channel.with_helicities(helicities).unwrap(), &momenta, scale).unwrap();
        for configuration in case["configurations"].as_array().unwrap() {
            let helicities = from_value(configuration["helicities"].clone()).unwrap();
            let (ours, what) = (hard(helicities), (channel, helicities));
            assert_close(ours.born.value * states / configuration["born_not_averaged"].as_f64().unwrap(), 1.0, what);
            assert_close(poles(ours)[2], configuration["finite"].as_f64().unwrap(), what);
        }
        // Those without a tree are among them, and so are configurations in which only some are fixed.
        let whole = hard([0; 5]);
        for fixed in [2, 5] {
            let signs = |bits: i32| from_fn(|leg| if leg < fixed { 1 - 2 * (bits >> leg & 1) } else { 0 });
            let parts: Vec<_> = (0..1 << fixed).map(|bits| hard(signs(bits))).collect();
            assert!(parts.iter().all(|part| part.status.is_accurate()));
            let sum =
                |term: fn(Hard) -> f64| parts.iter().map(|&part| term(part) * part.born.value / whole.born.value).sum();
            assert_close(sum(|_| 1.0), 1.0, channel);
            assert_close(sum(|part| poles(part)[2]), poles(whole)[2], channel);
        }
    }
}

/// Catani's operator (hep-ph/9802439) from the correlated Borns: its terms in ε, with 1/Γ(1 − ε) taken out.
fn catani(
    evaluator: &mut AmplitudeEvaluator,
    channel: Channel,
    momenta: &Momenta,
    scale: f64,
    colours: f64,
) -> [f64; 3] {
    let borns = evaluator.correlated_borns(channel, momenta).unwrap();
    let collinear = |leg: usize| if channel.pdg()[leg] == 21 { 11.0 / 6.0 - 5.0 / (3.0 * colours) } else { 1.5 };
    let mut terms = [0.0; 3];
    for (i, j) in PAIRS {
        let ([p, q], gamma) = ([momenta[i], momenta[j]], collinear(i) + collinear(j));
        let s = 2.0 * (p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3]);
        let logarithm = (scale * scale / s.abs()).ln();
        let square = logarithm * logarithm - if s > 0.0 { PI * PI } else { 0.0 };
        let own = [2.0, 2.0 * logarithm + gamma, square + gamma * logarithm];
        terms = from_fn(|order| terms[order] + own[order] * borns.pairs[i][j].value / borns.born.value);
    }
    terms
}

#[test]
fn the_poles_are_catanis_for_any_number_of_colours() {
    for colours in [2, 3, 7] {
        let mut evaluator = builder().colours(colours).scheme(Scheme::Catani).build().unwrap();
        let polarised = channels().take(4).map(|channel| channel.with_helicities([1, 0, 1, 0, -1]).unwrap());
        for (channel, event) in channels().chain(polarised).zip(events()) {
            let event = fiveparton::repair(&event).unwrap().map(|momentum| momentum.map(|component| component.hi()));
            let hard = evaluator.hard(channel, &event, 70.0).unwrap();
            let ([c2, c1, c0], operator) = (poles(hard), catani(&mut evaluator, channel, &event, 70.0, colours.into()));
            for (ours, expected) in [c2, c1, c0 - hard.one_loop.unwrap().value].into_iter().zip(operator) {
                assert_close(ours, expected, (channel, colours));
            }
        }
    }
}

/// `tests/hard.rs` ties the leading-colour term to the remainders, which know no colour sums.
#[test]
fn full_colour_tends_to_leading_colour() {
    for scheme in [Scheme::MsBar, Scheme::Catani] {
        let mut evaluators =
            [3, 1000, 1_000_000].map(|colours| builder().scheme(scheme).colours(colours).flavours(0).build().unwrap());
        for (channel, event) in channels().zip(events()) {
            let [three, thousand, million] =
                evaluators.each_mut().map(|evaluator| evaluator.hard(channel, &event, 50.0).unwrap());
            let leading = three.leading_colour.one_loop.unwrap().value / 3.0;
            let gap = |hard: Hard, colours: f64| (hard.one_loop.unwrap().value / colours - leading).abs();
            // Identical quarks interfere at the order 1/Nc. All else is smaller by another power.
            let gaps = [gap(three, 3.0), gap(thousand, 1e3), gap(million, 1e6)];
            assert!(gaps[0] > 1e-3 && gaps[1] < 1e-2 && gaps[2] < 2e-3 * gaps[1], "{channel}: {gaps:?}");
        }
    }
}

#[test]
fn every_prefactor_gives_the_same_function_of_epsilon() {
    // Γ(1 + ε) and Γ(1 − ε) at ε = 1/1000, and e^−γε.
    let (epsilon, gammas, exponential) =
        (1e-3, [0.9994237724845956, 1.0005782056293586], (-0.577_215_664_901_532_9e-3_f64).exp());
    let prefactors = [("inverse-gamma", 1.0 / gammas[1]), ("exponential", exponential), ("gamma", gammas[0])];
    let values = prefactors.map(|(name, prefactor)| {
        let mut evaluator = builder().prefactor(name.parse::<Prefactor>().unwrap()).build().unwrap();
        let [c2, c1, c0] = poles(evaluator.hard(channels().next().unwrap(), &events()[0], 50.0).unwrap());
        prefactor * (c2 / epsilon / epsilon + c1 / epsilon + c0)
    });
    // They differ at the order ε, and the conversions are 12.
    assert!(values.iter().all(|value| (value - values[0]).abs() < 0.1), "{values:?}");
}

/// `crates/derive` checks the shift of dimensional reduction against the diagrams.
#[test]
fn a_regularisation_changes_only_the_finite_term() {
    for (channel, shift) in [("g g > g g g", 2.5), ("u g > u g g", 17.0 / 6.0), ("u u > u u g", 19.0 / 6.0)] {
        let [hv, cdr, dred] = ["hv", "cdr", "dred"].map(|name| {
            let mut evaluator = builder().regularisation(name.parse::<Regularisation>().unwrap()).build().unwrap();
            evaluator.hard(channel.parse().unwrap(), &events()[0], 50.0).unwrap()
        });
        assert_eq!((hv, hv.one_loop, &poles(hv)[..2]), (cdr, dred.one_loop, &poles(dred)[..2]));
        assert_close(poles(dred)[2] - poles(hv)[2], shift, channel);
    }
}
