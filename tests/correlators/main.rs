//! The correlators, the colour basis, the polynomials and the classes of channels.

#[path = "../common/mod.rs"]
mod common;
mod recursion;

use common::{channels, events, soft};
use fiveparton::{
    AmplitudeEvaluator, Channel, Colour, Correlators, DoubleDouble, Estimate, Hard, Scheme, Signs, Status, repair,
    repair_extended,
};
use std::array::from_fn;

#[track_caller]
fn assert_close(ours: f64, expected: f64, size: f64, what: impl std::fmt::Debug) {
    assert!((ours - expected).abs() <= 1e-9 * size.abs().max(expected.abs()), "{what:?}: {ours} for {expected}");
}

fn pairs() -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..25).map(|place| (place / 5, place % 5))
}

/// A tensor with upper indices between two vectors.
fn between(tensor: &[[f64; 4]; 4], [a, b]: [[f64; 4]; 2]) -> f64 {
    let lower = |vector: [f64; 4], mu: usize| if mu == 0 { vector[0] } else { -vector[mu] };
    (0..16).map(|place| lower(a, place / 4) * tensor[place / 4][place % 4] * lower(b, place % 4)).sum()
}

fn values(tensor: &[[Estimate; 4]; 4]) -> [[f64; 4]; 4] {
    tensor.map(|row| row.map(|own| own.value))
}

#[test]
fn spin_correlated_borns_are_those_of_a_recursion_with_an_open_index() {
    let mut evaluator = AmplitudeEvaluator::builder().colours(2).digits(11).build().unwrap();
    for (channel, event) in channels().zip(events()) {
        let (ours, average) =
            (evaluator.correlators(channel, &event, 50.0).unwrap(), evaluator.colour_basis(channel).average);
        let flavours = from_fn(|leg| channel.pdg()[leg] % 21 * if leg < 2 { -1 } else { 1 });
        let point = repair(&event).unwrap().map(|p| p.map(DoubleDouble::hi));
        for leg in 0..5 {
            if flavours[leg] != 0 {
                assert_eq!(ours.born_spin[leg], [[Estimate::default(); 4]; 4]);
                continue;
            }
            let (expected, [a, b]) = (recursion::spin_tensor(flavours, &point, leg), recursion::transverse(point[leg]));
            for vectors in [[a, a], [a, b], [b, b]] {
                let own = between(&values(&ours.born_spin[leg]), vectors);
                assert_close(own, average * between(&expected, vectors), ours.born.value, (channel, leg));
            }
            assert_close(
                between(&values(&ours.born_spin[leg]), [point[leg], a]) / point[leg][0],
                0.0,
                ours.born.value,
                channel,
            );
        }
    }
}

/// With one helicity of the soft gluon, the one-loop amplitudes without a tree give a term that MHV amplitudes give
/// with the other. So this fixes their relative sign.
#[test]
fn the_spin_correlations_of_one_loop_do_not_see_the_helicity_of_a_soft_gluon() {
    let mut evaluator = AmplitudeEvaluator::builder().signs(Signs::Physical).build().unwrap();
    for channel in ["g g > g g g", "u g > u g g", "g u~ > g u~ g"].map(|text| text.parse::<Channel>().unwrap()) {
        let [plus, minus] = [1, -1].map(|helicity| {
            let own = evaluator
                .correlators(channel.with_helicities([0, 0, 0, 0, helicity]).unwrap(), &soft(1e-10, 0.7), 300.0)
                .unwrap();
            let tensor = values(&own.loop_spin[if channel.pdg()[0] == 21 { 0 } else { 1 }]);
            (tensor[1][1] - tensor[2][2]) / own.born.value
        });
        assert!(plus.abs() > 0.01 && (plus - minus).abs() < 1e-6, "{channel}: {plus} {minus}");
    }
}

#[test]
fn they_obey_their_sum_rules_and_agree_with_the_hard_function() {
    for (scheme, colours) in [(Scheme::MsBar, 3), (Scheme::Catani, 5)] {
        let mut evaluator =
            AmplitudeEvaluator::builder().scheme(scheme).colours(colours).loops(1).digits(11).build().unwrap();
        let polarised = channels().map(|channel| channel.with_helicities([1, 0, 1, 0, -1]).unwrap());
        for (channel, event) in channels().chain(polarised.take(5)).zip(events()) {
            let (own, hard) =
                (evaluator.correlators(channel, &event, 30.0).unwrap(), evaluator.hard(channel, &event, 30.0).unwrap());
            let (planar, born, nc) =
                (evaluator.correlated_borns(channel, &event).unwrap(), hard.born.value, f64::from(colours));
            let one_loop = born * hard.one_loop.unwrap().value;
            assert!(own.status.is_accurate() && own.digits() >= 11.0);
            for (i, j) in pairs() {
                assert_close(own.born_pairs[i][j].value, planar.pairs[i][j].value, born, (channel, i, j));
                let casimir = if channel.pdg()[j] == 21 { nc } else { (nc - 1.0 / nc) / 2.0 };
                assert_close(
                    own.quadruples[i][(i + 1) % 5][j][j].value,
                    2.0 * casimir * own.born_pairs[i][(i + 1) % 5].value,
                    born,
                    channel,
                );
                assert_close(own.loop_pairs[j][j].value, casimir * one_loop, born, channel);
                assert_close(own.loop_pairs[i].iter().map(|own| own.value).sum(), 0.0, one_loop, channel);
                (0..5).for_each(|k| {
                    assert_close(own.quadruples[i][j][k].iter().map(|own| own.value).sum(), 0.0, born, channel)
                });
            }
            for leg in (0..5).filter(|&leg| channel.pdg()[leg] == 21) {
                let trace = |tensor: &[[Estimate; 4]; 4]| {
                    tensor[1][1].value + tensor[2][2].value + tensor[3][3].value - tensor[0][0].value
                };
                assert_close(trace(&own.born_spin[leg]), born, 0.0, channel);
                assert_close(trace(&own.loop_spin[leg]), one_loop, born, channel);
            }
        }
    }
}

/// The anomalous dimension of arXiv:0903.1126 for Nc = 3 and Nf = 5, against differences of the two-loop term.
#[test]
fn they_predict_the_slope_of_two_loops() {
    let (pi2, zeta3, ca, cf, nf) = (std::f64::consts::PI.powi(2), 1.202_056_903_159_594_2, 3.0, 4.0 / 3.0, 5.0);
    let (beta0, beta1, cusp) = (23.0 / 3.0, 116.0 / 3.0, (67.0 / 9.0 - pi2 / 3.0) * ca - 10.0 / 9.0 * nf);
    let gluon = ca * ca * (-692.0 / 27.0 + 11.0 * pi2 / 18.0 + 2.0 * zeta3)
        + ca * nf * (128.0 / 27.0 - pi2 / 9.0)
        + 2.0 * cf * nf;
    let quark = cf
        * (cf * (-1.5 + 2.0 * pi2 - 24.0 * zeta3)
            + ca * (-961.0 / 54.0 - 11.0 * pi2 / 6.0 + 26.0 * zeta3)
            + nf * (65.0 / 27.0 + pi2 / 3.0));
    let mut evaluator = AmplitudeEvaluator::builder().colour(Colour::Full).digits(12).build().unwrap();
    for (channel, event) in channels().zip(events()) {
        let (scale, point) = (40.0_f64, repair(&event).unwrap().map(|p| p.map(DoubleDouble::hi)));
        let hards = evaluator
            .hard_at_scales(channel, &event, &[-2.0, -1.0, 1.0, 2.0].map(|step| scale * f64::exp(step / 2.0)))
            .unwrap();
        let slope: f64 = hards
            .iter()
            .zip([1.0, -8.0, 8.0, -1.0])
            .map(|(own, factor)| factor / 12.0 * own.two_loop.unwrap().value)
            .sum();

        let Correlators { born, born_pairs, loop_pairs, quadruples, .. } =
            evaluator.correlators(channel, &event, scale).unwrap();
        let logarithm = |(i, j): (usize, usize)| {
            let product = point[i][0] * point[j][0] - (1..4).map(|axis| point[i][axis] * point[j][axis]).sum::<f64>();
            (scale * scale / (2.0 * product.abs())).ln()
        };
        let dipoles = |term: &dyn Fn(usize, usize) -> f64| {
            pairs().filter(|(i, j)| i < j).map(|(i, j)| logarithm((i, j)) * term(i, j)).sum::<f64>()
        };
        let legs = |of_gluon: f64, of_quark: f64| {
            channel.pdg().iter().map(|&code| if code == 21 { of_gluon } else { of_quark }).sum::<f64>()
        };
        let (of_born, one_loop) =
            (dipoles(&|i, j| born_pairs[i][j].value), loop_pairs[0][0].value / born_pairs[0][0].value);
        let rates = [(legs(-beta0, -3.0 * cf) + 4.0 * beta0) / 2.0, (legs(gluon, quark) + 3.0 * beta1) / 4.0];
        let expected = rates[0] * one_loop
            + rates[1]
            + (2.0 * dipoles(&|i, j| loop_pairs[i][j].value) + cusp * of_born) / born.value;
        assert_close(slope, expected, 100.0, channel);

        // The slope of the loop's correlators is given by the quadruples in turn.
        let [below, above] =
            [-0.5, 0.5].map(|step| evaluator.correlators(channel, &event, scale * f64::exp(step / 2.0)).unwrap());
        let expected =
            (rates[0] - beta0 / 2.0) * born_pairs[0][3].value + dipoles(&|i, j| quadruples[0][3][i][j].value);
        assert_close(
            above.loop_pairs[0][3].value - below.loop_pairs[0][3].value,
            expected,
            100.0 * born.value,
            channel,
        );
    }
}

#[test]
fn the_colour_vectors_give_the_correlators() {
    let mut evaluator = AmplitudeEvaluator::builder().loops(1).digits(11).build().unwrap();
    for (channel, event) in channels().zip(events()) {
        let (basis, vectors) =
            (evaluator.colour_basis(channel), evaluator.colour_vectors(channel, &event, 20.0).unwrap());
        let (own, size) = (evaluator.correlators(channel, &event, 20.0).unwrap(), basis.structures.len());
        let sandwich = |[a, b]: [usize; 2], operators: &[&Vec<f64>]| {
            let of = |own: &fiveparton::HelicityVectors| {
                let times = |ket: Vec<fiveparton::Complex64>, matrix: &Vec<f64>| {
                    matrix.chunks(size).map(|row| row.iter().zip(&ket).map(|(a, b)| a * b).sum()).collect()
                };
                let ket = operators.iter().copied().chain([&basis.metric]).fold(own.vectors[b].clone(), times);
                own.vectors[a].iter().zip(ket).map(|(bra, ket)| (bra.conj() * ket).re).sum::<f64>()
            };
            basis.average * vectors.helicities.iter().map(of).sum::<f64>()
        };
        let (born, charges) = (own.born.value, &basis.charges);
        assert_close(own.one_loop_squared.value, sandwich([1, 1], &[]), born, channel);
        for (i, j) in pairs() {
            assert_close(own.loop_pairs[i][j].value, 2.0 * sandwich([0, 1], &[&charges[i][j]]), born, channel);
            assert_close(
                own.quadruples[i][j][1][4].value,
                2.0 * sandwich([0, 0], &[&charges[i][j], &charges[1][4]]),
                born,
                channel,
            );
        }
    }
}

#[test]
fn polynomials_give_other_scales_and_flavours() {
    for (scheme, (channel, event)) in
        [Scheme::MsBar, Scheme::Catani].into_iter().cycle().zip(channels().zip(events())).skip(1).step_by(3)
    {
        let build = |flavours| {
            AmplitudeEvaluator::builder()
                .colour(Colour::Full)
                .scheme(scheme)
                .flavours(flavours)
                .digits(12)
                .build()
                .unwrap()
        };
        let (polynomials, s12) = (build(5).polynomials(channel, &event).unwrap(), 4.0 * event[0][0] * event[1][0]);
        for (flavours, scale) in [(3, 7.0), (6, 900.0)] {
            let Hard { one_loop, two_loop, leading_colour, .. } = build(flavours).hard(channel, &event, scale).unwrap();
            let all = [
                polynomials.one_loop,
                polynomials.two_loop,
                polynomials.leading_one_loop,
                polynomials.leading_two_loop,
            ];
            for (ours, expected) in
                all.into_iter().zip([one_loop, two_loop, leading_colour.one_loop, leading_colour.two_loop])
            {
                assert_close(
                    ours.unwrap().at((scale * scale / s12).ln(), flavours.into()),
                    expected.unwrap().value,
                    1e3,
                    channel,
                );
            }
        }
        let void = build(5).polynomials(channel, &[[0.0; 4]; 5]).unwrap();
        assert!(void.status == Status::Invalid && void.two_loop.unwrap().coefficients[1][1].error == f64::INFINITY);
    }
}

#[test]
fn fourteen_classes_give_all_channels() {
    let all = Channel::all(5).unwrap();
    // Every assignment of flavours that QCD allows, with the outgoing ones in any order.
    let codes = (0..11_usize.pow(5)).map(|number| from_fn(|leg| (number / 11_usize.pow(leg as u32) % 11) as i32 - 5));
    let ordered = codes.filter(|&codes| Channel::from_pdg(codes).is_ok()).count();
    assert_eq!((all.len(), all.iter().map(|own| 6.0 * own.symmetry()).sum::<f64>()), (276, ordered as f64));
    assert_eq!([0, 1].map(|flavours| Channel::all(flavours).unwrap().len()), [1, 16]);
    assert!(Channel::all(6).is_err() && "g g > g u u~".parse::<Channel>().unwrap().class().is_none());

    let (mut evaluator, event) =
        (AmplitudeEvaluator::builder().colour(Colour::Full).digits(10).build().unwrap(), events()[5]);
    let together = evaluator.hard_of_classes(&event, &[25.0, 50.0]).unwrap();
    for channel in all {
        let (ours, alone) =
            (together[2 * channel.class().unwrap() + 1], evaluator.hard(channel, &event, 50.0).unwrap());
        assert_close(ours.born.value, alone.born.value, 0.0, channel);
        assert_close(ours.two_loop.unwrap().value, alone.two_loop.unwrap().value, 1.0, channel);
        assert_close(
            ours.leading_colour.two_loop.unwrap().value,
            alone.leading_colour.two_loop.unwrap().value,
            1.0,
            channel,
        );
    }
}

/// Two jets whose difference a double holds to five digits.
#[test]
fn double_doubles_resolve_what_doubles_cannot() {
    let point = |gap: f64| {
        let jets = [[500.0, -300.0, 0.0, -400.0], [250.0, 150.0, 0.0, 200.0], [250.0, 150.0, 0.0, 200.0]];
        let mut point = [[500.0, 0.0, 0.0, 500.0], [500.0, 0.0, 0.0, -500.0], jets[0], jets[1], jets[2]]
            .map(|p| p.map(|x| DoubleDouble::new(x, 0.0)));
        (point[3][1], point[4][1]) = (DoubleDouble::new(150.0, gap), DoubleDouble::new(150.0, -gap));
        point
    };
    let (mut evaluator, gluons) = (
        AmplitudeEvaluator::builder().signs(Signs::Physical).loops(1).build().unwrap(),
        "g g > g g g".parse().unwrap(),
    );
    let [none, near, nearer] =
        [0.0, 2e-9, 1e-9].map(|gap| evaluator.hard_extended(gluons, &point(gap), &[100.0]).unwrap()[0]);
    assert!(none.status == Status::Singular && nearer.status.is_accurate(), "{none:?} {nearer:?}");
    assert_close(nearer.born.value / near.born.value, 4.0, 0.0, "the collinear pole");

    let repaired = repair(&events()[0]).unwrap();
    let again = repair_extended(&repaired).unwrap();
    assert!(repaired.as_flattened().iter().any(|own| own.lo() != 0.0));
    assert!(
        repaired
            .as_flattened()
            .iter()
            .zip(again.as_flattened())
            .all(|(a, b)| (a.hi() - b.hi() + a.lo() - b.lo()).abs() < 1e-26)
    );
}
