//! Two loops at full colour: factorisation, the limit of many colours, the symmetries, and the partial remainders.

mod common;

use common::{channels, events, soft, splitting};
use fiveparton::{
    Amplitude, AmplitudeBuilder, AmplitudeEvaluator, Channel, Colour, Complex64, Hard, InstructionSet, Momenta,
    PartialAmplitude, Power, Precision, Scheme, Signs, Status,
};
use fiveparton_algebra::Permutation;
use std::array::from_fn;
use std::f64::consts::FRAC_PI_2;

fn builder() -> AmplitudeBuilder {
    AmplitudeEvaluator::builder().colour(Colour::Full).digits(10)
}

fn two_loop(hard: Hard) -> f64 {
    assert!(hard.status.is_accurate(), "{hard:?}");
    hard.two_loop.unwrap().value
}

#[track_caller]
fn assert_close(ours: f64, expected: f64, tolerance: f64, what: impl std::fmt::Debug) {
    assert!((ours - expected).abs() <= tolerance * expected.abs().max(1.0), "{what:?}: {ours} for {expected}");
}

/// As two jets merge, two_loop − one_loop²/2 becomes a term of the splitting plus one of the four-parton process. So
/// the difference of two splittings is the same for all processes and angles, though other amplitudes give it in each.
#[test]
fn collinear_limits_factorise_across_all_processes() {
    let mut evaluator = builder().signs(Signs::Physical).digits(11).build().unwrap();
    let mut logarithm = |channel: &str, angle: f64, z: f64| {
        let mut sums = [0.0; 3];
        for quarter in 0..4 {
            let point = splitting(angle, 0.001, z, 0.3 + FRAC_PI_2 * f64::from(quarter));
            let hard = evaluator.hard(channel.parse().unwrap(), &point, 300.0).unwrap();
            let terms = [1.0, hard.one_loop.unwrap().value, two_loop(hard)];
            sums = from_fn(|order| sums[order] + hard.born.value * terms[order]);
        }
        sums[2] / sums[0] - (sums[1] / sums[0]).powi(2) / 2.0
    };
    let of_gluon = [
        ("g g > g", "d d~", 1.2),
        ("g g > g", "d d~", 0.5),
        ("u g > u", "d d~", 2.0),
        ("u g > u", "u u~", 0.9),
        ("u u~ > g", "d d~", 0.7),
    ];
    let of_gluon = of_gluon.map(|(rest, quarks, angle)| {
        logarithm(&format!("{rest} g g"), angle, 0.3) - logarithm(&format!("{rest} {quarks}"), angle, 0.45)
    });
    let of_quark = [
        ("u g > g u g", 1.0),
        ("g g > u~ u g", 0.6),
        ("d u > d u g", 2.2),
        ("u u > u u g", 1.3),
        ("u u~ > d~ d g", 0.8),
    ];
    let of_quark = of_quark.map(|(channel, angle)| logarithm(channel, angle, 0.2) - logarithm(channel, angle, 0.7));
    for differences in [of_gluon, of_quark] {
        assert!(
            differences[0].abs() > 100.0 && differences.iter().all(|own| (own - differences[0]).abs() < 1e-3),
            "{differences:?}"
        );
    }
}

/// Its two helicities lead to different amplitudes. In the plane of the other partons the soft current cannot tell them
/// apart. Outside it, the current's terms in f^abc can, from two loops on and beyond leading colour.
#[test]
fn the_helicity_of_a_soft_gluon_drops_out() {
    let mut evaluator = builder().signs(Signs::Physical).build().unwrap();
    for channel in ["g g > g g g", "u g > u g g", "u u~ > g g g", "u d > u d g", "u u > u u g"] {
        let channel: Channel = channel.parse().unwrap();
        let mut differences = |point: Momenta| {
            let mut with = |helicity| {
                let hard =
                    evaluator.hard(channel.with_helicities([1, 0, 1, 0, helicity]).unwrap(), &point, 500.0).unwrap();
                [hard.one_loop.unwrap().value, two_loop(hard)]
            };
            let (plus, minus) = (with(1), with(-1));
            [0, 1].map(|order| (plus[order] / minus[order] - 1.0).abs())
        };
        let [ordinary, planar, outside] =
            [(0.2, 0.0), (1e-10, 0.0), (1e-10, 0.7)].map(|own| differences(soft(own.0, own.1)));
        assert!(
            ordinary[1] > 1e-4 && planar[1] < 1e-8 && outside[0] < 1e-8,
            "{channel}: {ordinary:?} {planar:?} {outside:?}"
        );
    }
}

#[test]
fn leading_colour_comes_back_as_the_colours_grow() {
    for (scheme, (channel, event)) in [Scheme::MsBar, Scheme::Catani].into_iter().cycle().zip(channels().zip(events()))
    {
        let excess = |colours: u32| {
            let hard = builder().scheme(scheme).colours(colours).build().unwrap().hard(channel, &event, 80.0).unwrap();
            (two_loop(hard) / hard.leading_colour.two_loop.unwrap().value - 1.0).abs()
        };
        let [three, many] = [3, 1_000_000].map(excess);
        assert!(three > 1e-4 && many < 1e-5, "{channel}: {three} {many}");
    }
}

#[test]
fn it_has_the_symmetries_of_qcd() {
    let mut evaluator = builder().build().unwrap();
    for (channel, event) in channels().zip(&events()[20..]) {
        let mut hard = |codes, momenta: Momenta, scale| {
            two_loop(evaluator.hard(Channel::from_pdg(codes).unwrap(), &momenta, scale).unwrap())
        };
        let (codes, expected) = (channel.pdg(), hard(channel.pdg(), *event, 60.0));
        let boosted =
            event.map(|[e, x, y, z]| [1.25 * e + 0.75 * x, 0.75 * e + 1.25 * x, 0.6 * y + 0.8 * z, 0.6 * z - 0.8 * y]);
        assert_close(hard(codes, boosted, 60.0), expected, 1e-9, "a Lorentz transformation");
        assert_close(hard(codes, event.map(|[e, x, y, z]| [e, -x, -y, -z]), 60.0), expected, 1e-9, "parity");
        assert_close(
            hard(codes, event.map(|p| p.map(|component| component * 1e100)), 6e101),
            expected,
            1e-9,
            "another unit",
        );
        for order in Permutation::all().filter(|order| order.apply(0) + order.apply(1) == 1).step_by(5) {
            let (codes, moved) = (from_fn(|leg| codes[order.apply(leg)]), from_fn(|leg| event[order.apply(leg)]));
            assert_close(hard(codes, moved, 60.0), expected, 1e-9, (channel, order));
        }
    }
}

/// The vectors get their scale from the pentagon functions, and the hard function from the anomalous dimensions. Only the
/// hard function takes a channel for its charge conjugate. Its Born and one loop come from planar amplitudes.
#[test]
fn it_is_the_square_of_the_colour_vectors_and_follows_the_renormalisation_group() {
    for (scheme, flavours, colours) in [(Scheme::MsBar, 5, 3), (Scheme::Catani, 3, 4)] {
        let mut evaluator = builder().scheme(scheme).flavours(flavours).colours(colours).build().unwrap();
        let polarised = channels().map(|channel| channel.with_helicities([1, 0, 1, 0, -1]).unwrap());
        for (channel, event) in channels().chain(polarised.filter(|own| own.pdg()[1] != -1)).zip(events()) {
            let (basis, scale) = (evaluator.colour_basis(channel), 4.0);
            let (vectors, mut sums) = (evaluator.colour_vectors(channel, &event, scale).unwrap(), [0.0; 3]);
            assert!(vectors.status.is_accurate());
            for (own, (a, b)) in vectors
                .helicities
                .iter()
                .flat_map(|own| [(0, 0), (0, 1), (1, 0), (0, 2), (2, 0), (1, 1)].map(|orders| (own, orders)))
            {
                let row = |(bra, row): (&Complex64, &[f64])| {
                    bra.conj() * row.iter().zip(&own.vectors[b]).map(|(entry, ket)| entry * ket).sum::<Complex64>()
                };
                sums[a + b] += own.vectors[a]
                    .iter()
                    .zip(basis.metric.chunks(basis.structures.len()))
                    .map(row)
                    .sum::<Complex64>()
                    .re;
            }
            let hard = evaluator.hard(channel, &event, scale).unwrap();
            assert_close(sums[0] * basis.average / hard.born.value, 1.0, 1e-9, ("Born", channel));
            assert_close(sums[1] / sums[0], hard.one_loop.unwrap().value, 1e-9, ("one loop", scheme, channel));
            assert_close(sums[2] / sums[0], two_loop(hard), 1e-9, (scheme, channel));
        }
    }
}

/// Two independent derivations, with two bases of functions.
#[test]
fn the_leading_partial_remainders_are_the_planar_ones_with_any_legs_incoming() {
    let all = Vec::from_iter(Amplitude::all());
    let name =
        |own: &Amplitude| format!("{own}/{}", ["tr12345", "q23451", "q23_q451"][own.to_string().matches('b').count()]);
    let partials: Vec<PartialAmplitude> = all.iter().map(|own| name(own).parse().unwrap()).collect();
    for (scheme, orders) in [(Scheme::MsBar, 0), (Scheme::Catani, 7)] {
        let [mut planar, mut full] = [(); 2].map(|()| builder().scheme(scheme).build().unwrap());
        for (order, event) in Permutation::all().skip(orders).step_by(17).zip(events()) {
            let point = from_fn(|leg| event[order.apply(leg)]);
            let results = planar
                .remainders(&all, &point, 70.0)
                .unwrap()
                .into_iter()
                .zip(full.partial_remainders(&partials, &point, 70.0).unwrap());
            for ((expected, ours), name) in results.zip(&partials) {
                let terms = [&[expected.tree][..], &expected.one_loop, &expected.two_loop].concat();
                let powers =
                    (0..3).flat_map(|loops| (0..=loops).map(move |nf| Power { loops, nc: (loops - nf) as i32, nf }));
                let size = terms.iter().map(|term| term.norm()).fold(0.0, f64::max);
                for (power, term) in powers.zip(terms) {
                    assert!(
                        ours.status.is_accurate() && (ours.term(power) - term).norm() < 1e-9 * size,
                        "{name} {order} {power:?}"
                    );
                }
            }
        }
    }
}

/// A gluon with the unit matrix for its generator is a photon, which only quark loops can emit.
#[test]
fn a_photon_decouples_from_gluons() {
    let structures = ["tr12345", "tr12354", "tr12534", "tr15234"];
    let partials = structures.map(|structure| format!("ggggg/pmpmp/{structure}").parse().unwrap());
    let results = builder().build().unwrap().partial_remainders(&partials, &events()[3], 50.0).unwrap();
    let sum = |loops: u32| results.iter().map(|own| own.term(Power { loops, nc: 0, nf: 0 })).sum::<Complex64>();
    assert!(sum(0).norm() < 1e-9 * results[0].term(Power { loops: 0, nc: 0, nf: 0 }).norm());
    // At Nc⁰ two loops obey the same identity as the tree (Edison and Naculich).
    let size = results[0].term(Power { loops: 2, nc: 0, nf: 0 }).norm();
    assert!(size > 0.0 && sum(2).norm() < 1e-9 * size, "{} {size}", sum(2));
}

#[test]
fn all_precisions_and_instruction_sets_agree_within_their_errors() {
    let cases: Vec<_> =
        channels().zip(&events()[40..]).map(|(channel, &event)| (channel, event, [30.0, 200.0])).collect();
    let run = |builder: AmplitudeBuilder, cases: &[_]| {
        builder.build().unwrap().hard_batch(cases).into_iter().flat_map(Result::unwrap).collect::<Vec<_>>()
    };
    let [adaptive, double, double_double] = [Precision::Adaptive, Precision::Double, Precision::DoubleDouble]
        .map(|own| run(builder().precision(own), &cases));
    let quad = run(builder().precision(Precision::Quad), &cases[1..5]);
    assert!(adaptive.iter().any(|hard| hard.status == Status::Rescued));
    for (ours, reference) in [&adaptive, &double]
        .into_iter()
        .flat_map(|own| own.iter().zip(&double_double))
        .chain(quad.iter().zip(&double_double[2..]))
    {
        let [ours, reference] = [ours, reference].map(|own| own.two_loop.unwrap());
        assert!((ours.value - reference.value).abs() <= ours.error + reference.error, "{ours:?} for {reference:?}");
    }
    for instructions in InstructionSet::available() {
        assert_eq!(run(builder().instruction_set(instructions).threads(2), &cases), adaptive, "{instructions}");
    }
    let leading = run(builder().colour(Colour::Leading), &cases);
    assert!(
        leading
            .iter()
            .zip(&adaptive)
            .all(|(own, full)| own.two_loop.is_none() && own.leading_colour == full.leading_colour)
    );
}

#[test]
fn a_wrong_name_is_refused_with_the_right_form() {
    let refusals = [
        ("ggggg/pppmm", "named like"),
        ("ggggg/pppmm/q23451", "like tr12345"),
        ("uubggg/pmppm/q13452", "like q23451"),
        ("uubddbg/pmpmp/tr12345", "q23_q451"),
        ("uubggg/ppppm/q23451", "opposite helicities"),
    ];
    for (name, cause) in refusals {
        let message = name.parse::<PartialAmplitude>().unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
