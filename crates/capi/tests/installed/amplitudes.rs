//! Hard functions, correlated Borns and remainders from C, C++ and Fortran, against Rust and against MadLoop.

use super::{FORTRAN, POINT, SHARED, STATIC, STRICT, shell};
use fiveparton::{AmplitudeBuilder, AmplitudeEvaluator, Channel, CorrelatedBorns, Estimate, Hard, Momenta, Remainders};
use fiveparton::{Colour, Precision, Prefactor, Regularisation, Scheme, Signs};
use fiveparton_c as c;
use serde_json::{Value, from_value};

pub fn numbers(text: &str) -> Vec<f64> {
    text.replace(['(', ',', ')'], " ").split_whitespace().map(|word| word.parse().unwrap()).collect()
}

/// So that NaN equals NaN.
fn shown(numbers: &[f64]) -> String {
    format!("{numbers:?}")
}

pub fn parts(estimate: Option<Estimate>) -> [f64; 2] {
    estimate.map_or([f64::NAN, f64::INFINITY], |estimate| [estimate.value, estimate.error])
}

pub fn hard_fields(hard: Hard) -> Vec<f64> {
    let poles = [0, 1, 2].map(|term| hard.virtual_correction.map(|terms| terms[term]));
    let leading = hard.leading_colour;
    let corrections = [hard.one_loop, leading.one_loop, leading.two_loop, hard.two_loop, leading.born];
    let estimates = [Some(hard.born)].into_iter().chain(poles).chain(corrections);
    [f64::from(hard.status as i32)].into_iter().chain(estimates.flat_map(parts)).collect()
}

fn borns_fields(borns: CorrelatedBorns) -> Vec<f64> {
    let estimates = [borns.born].into_iter().chain(borns.pairs.into_iter().flatten());
    [f64::from(borns.status as i32)].into_iter().chain(estimates.map(Some).flat_map(parts)).collect()
}

fn remainders_fields(terms: Remainders) -> Vec<f64> {
    let parts =
        [terms.tree].into_iter().chain(terms.one_loop).chain(terms.two_loop).flat_map(|term| [term.re, term.im]);
    [f64::from(terms.status as i32)].into_iter().chain(parts).chain([terms.error]).collect()
}

pub fn example_channel() -> Channel {
    "u g > u g g".parse().unwrap()
}

pub fn assert_is_the_example(output: &str, colour: Colour) {
    let hard =
        AmplitudeEvaluator::builder().colour(colour).build().unwrap().hard(example_channel(), &POINT, 100.0).unwrap();
    let expected = [hard.born, hard.one_loop.unwrap(), hard.two_loop.or(hard.leading_colour.two_loop).unwrap()]
        .map(|term| term.value);
    assert_eq!(numbers(output.strip_prefix("status 0\n").expect(output)), expected);
}

#[test]
#[ignore = "needs an installation and gfortran"]
fn the_c_and_fortran_examples_print_the_hard_function() {
    for build in [
        format!(r#"cc -std=c99 {STRICT} "$root/examples/c/hard.c" {SHARED}"#),
        format!(r#"cc -std=c99 {STRICT} "$root/examples/c/hard.c" {STATIC}"#),
        format!(r#"{FORTRAN} {STRICT} "$root/examples/fortran/hard.f90" {SHARED}"#),
    ] {
        assert_is_the_example(&shell(&format!("{build}; ./a.out")), Colour::Full);
    }
}

#[test]
#[ignore = "needs an installation, gfortran and the sanitizers"]
fn every_call_of_the_wrappers_gives_the_bits_of_rust() {
    let builder = AmplitudeEvaluator::builder().flavours(4).colours(5).colour(Colour::Full).scheme(Scheme::Catani);
    let mut rust =
        builder.regularisation(Regularisation::DimensionalReduction).prefactor(Prefactor::Gamma).build().unwrap();
    let (summed, polarised) = (example_channel(), example_channel().with_helicities([1, -1, 1, 0, 0]).unwrap());
    let amplitudes = ["uubggg/pmpmp", "ggggg/ppppp"].map(|name| name.parse().unwrap());
    let expected = [
        hard_fields(rust.hard(summed, &POINT, 100.0).unwrap()),
        hard_fields(rust.hard(polarised, &POINT, 3.0).unwrap()),
        borns_fields(rust.correlated_borns(summed, &POINT).unwrap()),
        borns_fields(rust.correlated_borns(polarised, &POINT).unwrap()),
        remainders_fields(rust.remainders(&amplitudes, &POINT, 100.0).unwrap()[1]),
        remainders_fields(rust.remainders(&amplitudes, &POINT, 3.0).unwrap()[0]),
    ];
    for build in [
        format!(r#"c++ -std=c++11 {STRICT} -fsanitize=address,undefined "$root/crates/capi/tests/amplitudes.cpp""#),
        format!(r#"{FORTRAN} {STRICT} "$root/crates/capi/tests/amplitudes.f90""#),
    ] {
        assert_eq!(numbers(&shell(&format!("{build} {SHARED}; ./a.out"))), expected.concat(), "{build}");
    }
}

/// One line for `print_hard.c`.
fn case(options: &[[i32; 2]], channel: Channel, momenta: &Momenta, scale: f64) -> String {
    let (count, partons, helicities) = (options.len(), channel.pdg(), channel.helicities());
    format!("{count} {options:?} {partons:?} {helicities:?} {momenta:?} {scale}\n").replace(['[', ',', ']'], " ")
}

/// The fields of the hard function and then those of the correlated Borns, for each case.
fn through_c(cases: impl Iterator<Item = String>) -> Vec<Vec<f64>> {
    let cases = Vec::from_iter(cases);
    let build = format!(r#"cc -std=c99 {STRICT} "$root/crates/capi/tests/print_hard.c" {SHARED}"#);
    let lines = Vec::from_iter(shell(&format!("{build}; ./a.out <<END\n{}END", cases.concat())).lines().map(numbers));
    assert!(lines.len() == cases.len() && !lines.is_empty());
    lines
}

#[test]
#[ignore = "needs an installation"]
fn each_option_of_c_is_that_of_rust() {
    use Regularisation::{Conventional, DimensionalReduction, HooftVeltman};

    let rust = || AmplitudeEvaluator::builder().signs(Signs::Physical);
    let choices: [([i32; 2], AmplitudeBuilder); _] = [
        ([c::FIVEPARTON_OPTION_LOOPS, 0], rust().loops(0)),
        ([c::FIVEPARTON_OPTION_LOOPS, 1], rust().loops(1)),
        ([c::FIVEPARTON_OPTION_FLAVOURS, 3], rust().flavours(3)),
        ([c::FIVEPARTON_OPTION_COLOURS, 4], rust().colours(4)),
        ([c::FIVEPARTON_OPTION_DIGITS, 13], rust().digits(13)),
        (
            [c::FIVEPARTON_OPTION_PRECISION, c::FIVEPARTON_PRECISION_DOUBLE_DOUBLE],
            rust().precision(Precision::DoubleDouble),
        ),
        ([c::FIVEPARTON_OPTION_PRECISION, c::FIVEPARTON_PRECISION_QUAD], rust().precision(Precision::Quad)),
        ([c::FIVEPARTON_OPTION_COLOUR, c::FIVEPARTON_COLOUR_LEADING], rust().colour(Colour::Leading)),
        ([c::FIVEPARTON_OPTION_COLOUR, c::FIVEPARTON_COLOUR_FULL], rust().colour(Colour::Full)),
        ([c::FIVEPARTON_OPTION_SCHEME, c::FIVEPARTON_SCHEME_MSBAR], rust().scheme(Scheme::MsBar)),
        ([c::FIVEPARTON_OPTION_SCHEME, c::FIVEPARTON_SCHEME_CATANI], rust().scheme(Scheme::Catani)),
        ([c::FIVEPARTON_OPTION_REGULARISATION, c::FIVEPARTON_REGULARISATION_HV], rust().regularisation(HooftVeltman)),
        ([c::FIVEPARTON_OPTION_REGULARISATION, c::FIVEPARTON_REGULARISATION_CDR], rust().regularisation(Conventional)),
        (
            [c::FIVEPARTON_OPTION_REGULARISATION, c::FIVEPARTON_REGULARISATION_DRED],
            rust().regularisation(DimensionalReduction),
        ),
        (
            [c::FIVEPARTON_OPTION_PREFACTOR, c::FIVEPARTON_PREFACTOR_INVERSE_GAMMA],
            rust().prefactor(Prefactor::InverseGamma),
        ),
        (
            [c::FIVEPARTON_OPTION_PREFACTOR, c::FIVEPARTON_PREFACTOR_EXPONENTIAL],
            rust().prefactor(Prefactor::Exponential),
        ),
        ([c::FIVEPARTON_OPTION_PREFACTOR, c::FIVEPARTON_PREFACTOR_GAMMA], rust().prefactor(Prefactor::Gamma)),
    ];
    let (channel, mut point) = (example_channel(), POINT);
    point[..2].iter_mut().flatten().for_each(|component| *component = -*component);
    let found = through_c(choices.iter().map(|(option, _)| case(&[*option], channel, &point, 100.0)));
    for ((option, builder), found) in choices.into_iter().zip(found) {
        let mut rust = builder.build().unwrap();
        let (hard, borns) =
            (rust.hard(channel, &point, 100.0).unwrap(), rust.correlated_borns(channel, &point).unwrap());
        assert!(hard.status.has_values());
        assert_eq!(shown(&found), shown(&[hard_fields(hard), borns_fields(borns)].concat()), "{option:?}");
    }
}

/// Where `print_hard.c` puts some values. Each has its error behind it.
const BORN: usize = 1;
const VIRTUAL: [usize; 3] = [3, 5, 7];
const FIRST_PAIR: usize = 22;

fn madloop(list: &str) -> Vec<Value> {
    let text = std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/madloop.json")).unwrap();
    from_value(serde_json::from_slice::<Value>(&text).unwrap()[list].take()).unwrap()
}

fn real(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn madloop_case(entry: &Value, helicities: [i32; 5]) -> String {
    let channel = entry["process"].as_str().unwrap().parse::<Channel>().unwrap().with_helicities(helicities).unwrap();
    let options = [
        [c::FIVEPARTON_OPTION_LOOPS, 1],
        [c::FIVEPARTON_OPTION_FLAVOURS, real(&entry["nf"]) as i32],
        [c::FIVEPARTON_OPTION_DIGITS, 10],
    ];
    case(&options, channel, &from_value(entry["momenta"].clone()).unwrap(), real(&entry["mu"]))
}

#[track_caller]
fn assert_agrees(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs(), "{found} against MadLoop's {expected}");
}

#[test]
#[ignore = "needs an installation"]
fn c_gives_madloops_borns_poles_and_finite_parts() {
    let entries = madloop("values");
    for (entry, found) in entries.iter().zip(through_c(entries.iter().map(|entry| madloop_case(entry, [0; 5])))) {
        assert_agrees(found[BORN], real(&entry["born"]));
        (0..3).for_each(|term| assert_agrees(found[VIRTUAL[term]], real(&entry["virtual"][term])));
        let pair = |k: usize| real(&entry["colour_correlated_born"][k / 5][k % 5]);
        (0..25).for_each(|k| assert_agrees(found[FIRST_PAIR + 2 * k], pair(k)));
    }
}

#[test]
#[ignore = "needs an installation"]
fn c_gives_madloops_single_helicities() {
    for entry in madloop("single_helicities") {
        let configurations = entry["configurations"].as_array().unwrap();
        let cases =
            configurations.iter().map(|one| madloop_case(&entry, from_value(one["helicities"].clone()).unwrap()));
        let incoming = entry["process"].as_str().unwrap().split(' ').take(2);
        let states: f64 = incoming.map(|parton| if parton == "g" { 16.0 } else { 6.0 }).product();
        for (one, found) in configurations.iter().zip(through_c(cases)) {
            assert_agrees(found[BORN] * states, real(&one["born_not_averaged"]));
            assert_agrees(found[VIRTUAL[2]], real(&one["finite"]));
        }
    }
}
