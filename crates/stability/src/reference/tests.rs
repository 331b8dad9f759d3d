use super::*;
use crate::points::{self, DECADES, Limit};
use fiveparton_algebra::format::parse_expression;

/// An exact point, with one beam on each side of the z axis.
const POINT: Momenta = [
    [-17.0, 0.0, 0.0, -17.0],
    [-18.0, 0.0, 0.0, 18.0],
    [3.0, 1.0, 2.0, -2.0],
    [17.0, -12.0, -12.0, -1.0],
    [15.0, 11.0, 10.0, 2.0],
];

fn truth(text: &str, momenta: &Momenta) -> Truth {
    evaluate(&[parse_expression(text).unwrap()], momenta)[0]
}

fn size(text: &str, momenta: &Momenta) -> f64 {
    match truth(text, momenta) {
        Truth::Value { high, .. } => high.norm(),
        other => panic!("{text} is {other:?}"),
    }
}

#[test]
fn variables_have_the_values_that_the_conventions_give() {
    // λ1 = (i√34, 0), λ2 = (0, 6i), and λ3 = (1, 1 + 2i) with λ̃3 its conjugate.
    let root = 34f64.sqrt();
    for (text, re, im) in [
        ("⟨12⟩", 6.0 * root, 0.0),
        ("⟨13⟩", 2.0 * root, -root),
        ("[23]", 0.0, -6.0),
        ("[13]^2", 102.0, 136.0),
        ("I s45/3", 0.0, 1018.0 / 3.0),
        ("⟨3|4+5|3]", 170.0 + 36.0, 0.0),
        ("1/(s12 - s34)^3", 1054f64.powi(-3), 0.0),
        // 4 |det(p1, p2, p3, p4)| = 4 × 612 × 12
        ("tr5^2", -(29376f64.powi(2)), 0.0),
    ] {
        let error = truth(text, &POINT).relative_error(Complex64::new(re, im));
        assert!(error < 1e-15, "{text}: {error:e}");
    }
}

#[test]
fn identities_hold_exactly_at_a_repaired_point() {
    let event = points::collider_event(&mut fastrand::Rng::with_seed(1));
    let rounded = event.map(|p| p.map(|component| f64::from(component as f32)));
    for zero in ["⟨12⟩[23] + ⟨14⟩[43] + ⟨15⟩[53]", "tr5 - [12]⟨23⟩[34]⟨41⟩ + ⟨12⟩[23]⟨34⟩[41]"]
    {
        assert_eq!(truth(zero, &rounded), Truth::Zero);
    }
    assert_eq!(truth("1/(s12 + s13 + s14 + s15)", &rounded), Truth::Pole);
}

#[test]
fn the_tiniest_transverse_momentum_gives_a_beam_its_phase() {
    // Off the axis, λ2 = (0, (px + i py)/√p⁺) tends to (0, 6 py/|py|) instead of (0, 6i).
    for sign in [1.0, -1.0] {
        let mut momenta = POINT;
        momenta[1][2] = sign * 1e-320;
        let expected = Complex64::new(0.0, -sign * 6.0 * 34f64.sqrt());
        assert!(truth("⟨12⟩", &momenta).relative_error(expected) < 1e-15);
    }
}

#[test]
fn precision_rises_until_a_cancellation_is_resolved() {
    let event = points::collider_event(&mut fastrand::Rng::with_seed(2));
    let huge = format!("1{}", "0".repeat(90));
    let cancelling = format!("{huge} (s12 + s13 + s14 + s15) + s34");
    assert_eq!(truth(&cancelling, &event), truth("s34", &event));
}

#[test]
fn the_reference_has_the_digits_that_it_claims() {
    let set = crate::sets::definition(&fiveparton::Set::builtin("uubddbg/mhv").unwrap()).unwrap();
    let momenta = Limit::Spurious.point(1e-14, &mut fastrand::Rng::with_seed(3));
    let momenta = repair::exactly(&momenta, &Momenta::default()).unwrap();
    let (mut coarse, mut fine) = (Point::<5>::new(&momenta), Point::<20>::new(&momenta));
    for (_, function) in set.functions() {
        let (coarse, fine) = (coarse.expression(&function).unwrap(), fine.expression(&function).unwrap().value());
        let difference = &coarse - &Big::new(fine.re.resized(), fine.im.resized());
        assert!(difference.good_bits() <= 1, "the error exceeds the noise");
    }
}

#[test]
fn scans_reach_their_limits() {
    let mut random = fastrand::Rng::with_seed(4);
    let pairs = fiveparton_algebra::PAIRS.map(|(i, j)| format!("s{}{}", i + 1, j + 1));
    let sandwiches: Vec<_> = Variable::all().skip(20).take(15).map(|v| v.to_string()).collect();
    for (limit, candidates, unit, count) in [
        (Limit::Soft, &pairs[..], 1e6, 4),
        (Limit::Collinear, &pairs, 1e6, 1),
        (Limit::Beam, &pairs, 1e6, 1),
        (Limit::Spurious, &sandwiches, 1e6, 1),
        (Limit::Planar, &["tr5".to_owned()], 1e12, 1),
    ] {
        for decade in [6, DECADES] {
            let distance = 10f64.powi(-decade);
            let momenta = limit.point(distance, &mut random);
            let ratios = candidates.iter().map(|text| size(text, &momenta) / unit / distance);
            let small = ratios.filter(|ratio| (0.01..2.0).contains(ratio));
            assert_eq!(small.count(), count, "{limit:?} at {distance:e}");
        }
    }
}
