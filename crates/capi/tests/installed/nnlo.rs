//! Channels, classes, correlators, polynomials, colour vectors and extended momenta from C, C++ and Fortran, against Rust.

use super::amplitudes::{example_channel, hard_fields, numbers, parts};
use super::{FORTRAN, POINT, SHARED, STRICT, run_host, shell};
use fiveparton::{AmplitudeEvaluator, Channel, Colour, Complex64, DoubleDouble, Estimate, Power, repair_extended};

fn estimates<'a>(list: impl IntoIterator<Item = &'a Estimate>) -> Vec<f64> {
    list.into_iter().flat_map(|&own| parts(Some(own))).collect()
}

fn channel_fields(channel: Channel) -> Vec<f64> {
    let class = channel.class().map_or(-1.0, |class| class as f64);
    channel.pdg().map(f64::from).into_iter().chain([class, channel.symmetry()]).collect()
}

/// What each of the programs `nnlo.*` prints, part after part.
fn expected() -> Vec<(&'static str, Vec<f64>)> {
    let mut rust = AmplitudeEvaluator::builder().colour(Colour::Full).build().unwrap();
    let mut point = POINT.map(|momentum| momentum.map(|component| DoubleDouble::new(component, 0.0)));
    point[2][1] = DoubleDouble::new(POINT[2][1], 1e-9);
    let (channel, scales) = (example_channel(), [100.0, 3.0]);
    let polarised = channel.with_helicities([1, -1, 1, 0, 0]).unwrap();
    let others = [Channel::classes()[13], "u g > g g u".parse().unwrap()];
    let repaired = repair_extended(&point).unwrap();
    let hards = |list: Vec<_>| Vec::from_iter(list.into_iter().flat_map(hard_fields));

    let own = rust.correlators(channel, &point, 100.0).unwrap();
    let correlators = [
        &[own.born][..],
        own.born_pairs.as_flattened(),
        own.loop_pairs.as_flattened(),
        own.quadruples.as_flattened().as_flattened().as_flattened(),
        own.born_spin.as_flattened().as_flattened(),
        own.loop_spin.as_flattened().as_flattened(),
        &[own.one_loop_squared, own.loop_spin[3][1][2]],
    ];
    let correlators = [vec![f64::from(own.status as i32)], estimates(correlators.into_iter().flatten())].concat();

    let own = rust.polynomials(channel, &point).unwrap();
    let all = [own.one_loop, own.two_loop, own.leading_one_loop, own.leading_two_loop].map(Option::unwrap);
    let coefficients = all.iter().flat_map(|own| own.coefficients.as_flattened());
    let polynomials = [
        vec![f64::from(own.status as i32)],
        estimates([&own.born].into_iter().chain(coefficients)),
        vec![all[1].coefficients[2][1].value, all[1].at(0.5, 4.0)],
    ];

    let names = ["ggggg/pppmm/tr12_tr345", "uubggg/pmppm/q251_tr34"].map(|name| name.parse().unwrap());
    let own = rust.partial_remainders(&names, &point, 100.0).unwrap()[1];
    let powers = (0..3).flat_map(|loops| (-4..3).flat_map(move |nc| (0..3).map(move |nf| Power { loops, nc, nf })));
    let single = own.term(Power { loops: 2, nc: -2, nf: 1 });
    assert_ne!(single, Complex64::ZERO);
    let terms = powers.map(|power| own.term(power)).chain([single]).flat_map(|term| [term.re, term.im]);
    let partial = [f64::from(own.status as i32), own.error].into_iter().chain(terms);

    let (basis, own) = (rust.colour_basis(polarised), rust.colour_vectors(polarised, &point, 100.0).unwrap());
    let name = basis.structures[7].bytes().map(f64::from);
    let matrices = basis.metric.iter().chain(basis.charges.iter().flatten().flatten()).copied();
    let vectors = own.helicities.iter().flat_map(|own| {
        let values = own.vectors.iter().flatten().flat_map(|value| [value.re, value.im]);
        own.helicities.map(f64::from).into_iter().chain(values).chain(own.errors.iter().flatten().copied())
    });
    vec![
        ("channels", Channel::all(2).unwrap().into_iter().chain(others).flat_map(channel_fields).collect()),
        (
            "repair",
            [DoubleDouble::hi, DoubleDouble::lo]
                .iter()
                .flat_map(|part| repaired.as_flattened().iter().copied().map(part))
                .collect(),
        ),
        ("hard", hards(rust.hard_extended(channel, &point, &scales).unwrap())),
        ("classes", hards(rust.hard_of_classes(&POINT, &scales).unwrap())),
        ("correlators", correlators),
        ("polynomials", polynomials.concat()),
        ("partial remainders", partial.collect()),
        ("basis", [basis.average].into_iter().chain(name).chain(matrices).collect()),
        ("vectors", [f64::from(own.status as i32)].into_iter().chain(vectors).collect()),
    ]
}

#[test]
#[ignore = "needs an installation, gfortran and the sanitizers"]
fn every_language_gives_the_bits_of_rust() {
    let expected = expected();
    for build in [
        format!(r#"cc -std=c99 {STRICT} "$root/crates/capi/tests/nnlo.c""#),
        format!(r#"c++ -std=c++11 {STRICT} -fsanitize=address,undefined "$root/crates/capi/tests/nnlo.cpp""#),
        format!(r#"{FORTRAN} {STRICT} "$root/crates/capi/tests/nnlo.f90""#),
    ] {
        let mut found = numbers(&shell(&format!("{build} {SHARED}; ./a.out"))).into_iter();
        for (part, expected) in &expected {
            assert_eq!(&Vec::from_iter(found.by_ref().take(expected.len())), expected, "{part} from {build}");
        }
        assert_eq!(found.next(), None, "{build}");
    }
}

#[test]
#[ignore = "needs an installation"]
fn these_calls_keep_the_promises_to_a_host() {
    run_host("hostile_nnlo", SHARED);
}

/// The example forms 2 Re⟨R0|i [A, B]|R1⟩. Here each charge acts on a vector of its own, since they are Hermitian.
pub fn assert_is_the_triple_correlator(output: &str) {
    let mut rust = AmplitudeEvaluator::builder().loops(1).build().unwrap();
    let (basis, vectors) =
        (rust.colour_basis(example_channel()), rust.colour_vectors(example_channel(), &POINT, 100.0));
    let times = |matrix: &[f64], ket: &[Complex64]| -> Vec<Complex64> {
        matrix.chunks(ket.len()).map(|row| row.iter().zip(ket).map(|(entry, own)| entry * own).sum()).collect()
    };
    let helicities = vectors.unwrap().helicities;
    let between = |left: &[f64], right: &[f64]| -> Complex64 {
        let sides = helicities.iter().map(|own| (times(left, &own.vectors[0]), times(right, &own.vectors[1])));
        sides.flat_map(|(bra, ket)| bra.into_iter().zip(times(&basis.metric, &ket))).map(|(a, b)| a.conj() * b).sum()
    };
    let found = numbers(output);
    let born = rust.hard(example_channel(), &POINT, 100.0).unwrap().born.value;
    assert!(found.len() == 3 && found.iter().sum::<f64>().abs() < 1e-11 * born, "{output}");
    for (k, found) in (2..).zip(found) {
        let (a, b) = (&basis.charges[0][1], &basis.charges[1][k]);
        let expected = -2.0 * basis.average * (between(a, b) - between(b, a)).im;
        assert!(expected.abs() > 1e-4 * born && (found - expected).abs() < 1e-11 * born, "{found} against {expected}");
    }
}
