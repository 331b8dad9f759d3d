use super::*;
use crate::Limit;
use fiveparton::{AmplitudeEvaluator, Colour, Momenta, Precision};
use std::sync::LazyLock;

static REFERENCE: LazyLock<Reference> = LazyLock::new(|| Reference::new().unwrap());

/// The point of the README.
const POINT: Momenta = [
    [-140.0, 0.0, 0.0, -140.0],
    [-50.0, 0.0, 0.0, 50.0],
    [30.0, 10.0, 20.0, 20.0],
    [70.0, 60.0, 20.0, 30.0],
    [90.0, -70.0, -40.0, 40.0],
];

/// Checks every output of the library in double-double, which leaves little but its rounding to double.
fn compare(event: &Event, schemes: &[Scheme], [nc, nf]: [u32; 2]) {
    let truths = REFERENCE.truths(event, Theory { nc, nf, is_full_colour: true }).unwrap();
    assert!(truths.common[0].size() > 0.0);
    for &scheme in schemes {
        let builder = AmplitudeEvaluator::builder().colour(Colour::Full).precision(Precision::DoubleDouble);
        let mut evaluator = builder.scheme(scheme).colours(nc).flavours(nf).build().unwrap();
        let hard = evaluator.hard(event.channel, &event.momenta, event.scale).unwrap();
        let ([c2, c1, _], leading) = (hard.virtual_correction.unwrap(), hard.leading_colour);
        let corrections = [hard.one_loop, hard.two_loop, leading.one_loop, leading.two_loop].map(Option::unwrap);
        let expected = [truths.full_colour(scheme), truths.leading_colour(scheme)];
        let expected = truths.common.iter().chain(expected.as_flattened());
        for (place, (own, truth)) in [hard.born, c2, c1].iter().chain(&corrections).zip(expected).enumerate() {
            let (channel, error) = (event.channel, truth.distance(own.value) / truth.size());
            assert!(error < 1e-13, "{channel} in {scheme}, output {place}: {} is not {:?}", own.value, truth.split());
        }
    }
}

#[test]
fn the_library_agrees_in_every_kind_of_channel() {
    Event::generate(11, 3).iter().for_each(|event| compare(event, &[Scheme::MsBar, Scheme::Catani], [3, 5]));
}

#[test]
fn the_library_agrees_for_fixed_helicities_at_distant_scales() {
    for (channel, scale) in [
        ("g{+} g{-} > g{+} g{-} g{+}", 0.01),
        ("g{+} g{+} > g{+} g g", 1e6),
        ("u{+} g{-} > u{+} g{-} g{+}", 1e6),
        ("g d~{-} > g{+} d~ g", 0.01),
        ("u{-} u{-} > u{-} u{-} g{+}", 0.01),
        ("u{+} u~{-} > g{-} u~{+} u{-}", 1e6),
    ] {
        compare(&Event { channel: channel.parse().unwrap(), momenta: POINT, scale }, &[Scheme::Catani], [3, 5]);
    }
}

#[test]
fn the_library_agrees_for_other_numbers_of_colours_and_flavours() {
    for (event, counts) in Event::generate(3, 4).iter().zip([[2, 0], [5, 3], [4, 7]]) {
        compare(event, &[Scheme::MsBar], counts);
    }
}

#[test]
fn leading_colour_comes_back_as_nc_grows() {
    let theory = Theory { nc: 3_000_000, nf: 5_000_000, is_full_colour: true };
    for event in Event::generate(3, 1) {
        let truths = REFERENCE.truths(&event, theory).unwrap();
        let [full, leading] = [truths.full_colour(Scheme::MsBar)[1], truths.leading_colour(Scheme::MsBar)[1]];
        let difference = (full.0 - leading.0).to_double().abs() / leading.size();
        assert!((1e-16..1e-10).contains(&difference), "{}: {difference:e}", event.channel);
    }
}

#[test]
fn a_finer_rule_other_nodes_and_other_last_places_confirm_the_digits() {
    let mut other = Reference::with(62, Stencil { halvings: 14, ..REFERENCE.stencil }).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for value in &mut other.pentagons.base {
        let [re, im] = [(); 2].map(|()| Wide::new((random.f64() - 0.5) * 1e-50));
        *value += Complex { re, im };
    }
    let mut near = |limit, distance| Event::near(limit, distance, "u d > u d g".parse().unwrap(), &mut random);
    // Exactly planar, and with s13 = s24.
    let momenta = [[-8, 0, 0, -8], [-8, 0, 0, 8], [5, 3, 0, 4], [5, 3, 0, -4], [6, -6, 0, 0]].map(|p| p.map(f64::from));
    for (event, digits) in [
        (near(Limit::Soft, 0.1), DIGITS),
        (near(Limit::Soft, 1e-12), 19),
        (near(Limit::Collinear, 1e-12), DIGITS),
        (near(Limit::Planar, 1e-12), DIGITS),
        (Event { momenta, scale: 4.0, ..near(Limit::Soft, 0.1) }, 34),
    ] {
        let [usual, other] =
            [&*REFERENCE, &other].map(|own| own.truths(&event, Theory::FULL_COLOUR).unwrap().full[0][1]);
        let error = (usual.0 - other.0).to_double().abs() / other.size();
        assert!(error < 0.1_f64.powi(digits as i32), "{event:?}: {error:e}");
    }
}

#[test]
fn a_collinear_point_has_no_values() {
    let momenta = [[-8, 0, 0, -8], [-8, 0, 0, 8], [3, 3, 0, 0], [5, 5, 0, 0], [8, -8, 0, 0]].map(|p| p.map(f64::from));
    assert!(REFERENCE.truths(&Event { momenta, ..Event::generate(1, 1)[0] }, Theory::FULL_COLOUR).is_none());
}
