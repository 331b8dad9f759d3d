use super::*;
use crate::{Shift, why_singular};
use fastrand::Rng;

/// A collision with beams on the z axis, and a third parton of this mass. No number of it is round.
fn collision(random: &mut Rng, mass: f64) -> Momenta {
    let mut draw = || (20.0 + 40.0 * random.f64()) * if random.bool() { 1.0 } else { -1.0 };
    let [a, b] = [(); 2].map(|()| [draw(), draw(), draw()]);
    let c = [-a[0] - b[0], -a[1] - b[1], draw()];
    let jet = |[x, y, z]: [f64; 3], mass: f64| [x.hypot(y).hypot(z).hypot(mass), x, y, z];
    let jets = [jet(a, mass), jet(b, 0.0), jet(c, 0.0)];
    let [energy, _, _, z] = kinematics::total(&jets);
    let (forward, backward) = ((energy + z) / 2.0, (energy - z) / 2.0);
    [[-forward, 0.0, 0.0, -forward], [-backward, 0.0, 0.0, backward], jets[0], jets[1], jets[2]]
}

fn printed(momenta: &Momenta, print: impl Fn(f64) -> String) -> String {
    momenta.iter().map(|p| p.map(&print).join(" ") + "\n").collect()
}

#[test]
fn points_with_few_digits_move_by_no_more_than_their_rounding() {
    let mut random = Rng::with_seed(1);
    let exact: Vec<_> = (0..500).map(|_| collision(&mut random, 0.0)).collect();
    type Print = fn(f64) -> String;
    let styles: [(Print, f64); 3] =
        [(|x| format!("{x:.3}"), 5e-4), (|x| format!("{x:.2}000"), 5e-3), (|x| format!("{x:.3e}"), 5e-2)];
    for (print, rounding) in styles {
        let reading = read(exact.iter().map(|point| printed(point, print)).collect::<String>());
        assert!(reading.census.warnings()[0].contains("printed with few digits"));
        assert_eq!(reading.points.len(), exact.len());
        for (found, exact) in reading.momenta().iter().zip(&exact) {
            assert!(fiveparton::repair(found).is_some(), "{found:?}");
            // A beam takes up the errors of three energies and three pz.
            assert!(Shift::between(exact, found).absolute < 6.0 * rounding, "{found:?}");
            assert_eq!([&found[0][1..3], &found[1][1..3]], [[0.0; 2]; 2]);
        }
    }
}

#[test]
fn round_numbers_beside_rounded_ones_are_accepted_in_any_unit_and_a_slip_is_not() {
    for (beam, jet, half, side) in [
        ("150", "100", "50", "86.6"),
        ("300", "200", "100", "173.2"),
        ("75", "50", "25", "43.3"),
        ("1.5", "1", "0.5", "0.866"),
        ("1500", "1000", "500", "866"),
    ] {
        let mercedes = |side: &str, other: &str| {
            let beams = format!("{beam} 0 0 {beam}\n{beam} 0 0 -{beam}\n");
            read(format!("{beams}{jet} {jet} 0 0\n{jet} -{half} {side} 0\n{jet} -{half} -{other} 0\n")).points[0]
        };
        let point = mercedes(side, side);
        assert!(matches!(point.adjustment, Adjustment::Rebalanced(shift) if shift.relative < 1e-4), "{side}");
        assert!(fiveparton::repair(&point.momenta).is_some(), "{side}");
        let slip = side[..side.len() - 1].to_owned() + "9";
        assert_eq!(mercedes(side, &slip).adjustment, Adjustment::Untouched, "{slip}");
    }
}

#[test]
fn the_map_is_the_evaluators_own() {
    let mut random = Rng::with_seed(2);
    for _ in 0..100 {
        let tilted = collision(&mut random, 0.0).map(|[e, x, y, z]| [e, 0.6 * x + 0.8 * z, y, 0.6 * z - 0.8 * x]);
        let mut point = tilted.map(|p| p.map(|x| f64::from(x as f32)));
        random.shuffle(&mut point);
        let exact = fiveparton::repair(&point).unwrap().map(|p| p.map(|x| x.hi()));
        assert!(Shift::between(&exact, &crate::rounding::rebalance(&point).unwrap()).relative < 1e-12);
    }
}

#[test]
fn masses_and_few_digits_may_come_together() {
    let mut random = Rng::with_seed(3);
    for _ in 0..200 {
        let rows = printed(&collision(&mut random, 4.7), |x| format!("{x:.3}"));
        let with_masses = rows.lines().zip([0.0, 0.0, 4.7, 0.0, 0.0]).map(|(row, mass)| format!("{row} {mass}\n"));
        let text: String = with_masses.collect();
        for text in [text.clone(), format!("E px py pz mass\n{text}")] {
            let point = read(&text).points[0];
            assert!(matches!(point.adjustment, Adjustment::MassesRemoved(_)), "{text}");
            assert!(fiveparton::repair(&point.momenta).is_some(), "{text}");
            let strict = Selection { strict: true, ..Selection::default() };
            assert_eq!(read_with(Cursor::new(text), strict).points[0].adjustment, Adjustment::Refused);
        }
        assert_eq!(read(rows).points[0].adjustment, Adjustment::Untouched);
    }
}

#[test]
fn a_defect_that_the_digits_do_not_explain_stays_and_is_named() {
    let exact = collision(&mut Rng::with_seed(4), 0.0);
    let unbalanced = |by: f64| {
        let mut point = exact;
        point[0] = point[0].map(|x| x * (1.0 + by * kinematics::largest_energy(&exact) / -exact[0][0]));
        point
    };
    let mut typing_mistake = POINT;
    typing_mistake[4][0] = 7.6;
    for (text, cause) in [
        (printed(&unbalanced(1.1e-5), |x| x.to_string()), "not conserved, by 1.10e-5 of the largest energy"),
        (printed(&unbalanced(1e-3), |x| format!("{x:.3}")), "not"),
        (printed(&typing_mistake, |x| x.to_string()), "momentum 5 is not massless"),
    ] {
        let point = read(&text).points[0];
        assert!(point.adjustment == Adjustment::Untouched && fiveparton::repair(&point.momenta).is_none(), "{text}");
        assert!(why_invalid(&point.momenta).contains(cause), "{}", why_invalid(&point.momenta));
    }
}

#[test]
fn a_pole_is_named() {
    // s13 = −42.5 and s34 = 42.5.
    assert!(why_singular(&POINT).contains("⟨3|1+4|3] = s13 + s34 = 0"), "{}", why_singular(&POINT));
    let jet = [5.0, 3.0, 4.0, 0.0];
    let collinear = [[-10.0, 0.0, 0.0, -10.0], [-10.0, 0.0, 0.0, 10.0], jet, jet, [10.0, -6.0, -8.0, 0.0]];
    assert_eq!(why_singular(&collinear), "it lies on a pole, where s34 = 0");
    assert!(why_singular(&collision(&mut Rng::with_seed(5), 0.0)).contains("a denominator"));
}
