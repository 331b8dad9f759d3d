//! The check of each stage against what is known without it.

use crate::exact::field::Residues;
use crate::exact::linear::Echelon;
use crate::exact::polynomial::{Loop, Polynomial, Powers, RUNG};
use crate::exact::series::Series;
use crate::family::Family;
use crate::integrand::Integrand;
use crate::integrand::Integrands;
use crate::kinematics::process::flavours;
use crate::pure::{Equation, Values, approximate, gamma_series};
use crate::reduction::bare::{Image, Reductions};
use crate::reduction::{Reduction, pentabox_masters};
use crate::run::leading::generated::Generated;
use crate::{Amplitude, Fp, Helicity, Integrals, Partons, Point, Prime, colour};
use fiveparton_algebra::Rational;
use fiveparton_algebra::colour::{Operator, Order, PROCESSES, Table};
use fiveparton_algebra::pentagon::alphabet::gram;
use num_complex::Complex64;
use num_traits::ToPrimitive;
use std::{array::from_fn, sync::LazyLock};

const GENERATED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../generated");

static REDUCTIONS: LazyLock<Reductions> = LazyLock::new(|| Reductions::learn().unwrap());
/// With one order more than the amplitudes need.
static INTEGRALS: LazyLock<Integrals> = LazyLock::new(|| {
    let equation = Equation::derive().unwrap();
    Integrals { symmetric: Values::at_symmetric_point(&equation, 6).unwrap(), equation }
});

#[test]
fn trees_are_those_of_parke_and_taylor() {
    let point = Point::random(5).unwrap();
    let family = Family::at(point).unwrap();
    let over_cycle = |point: Point, brackets: [(usize, usize); 4]| {
        let product = |pairs: &mut dyn Iterator<Item = (usize, usize)>| {
            pairs.map(|(i, j)| point.angle(i - 1, j - 1)).product::<Fp>()
        };
        product(&mut brackets.into_iter()) * product(&mut (1..=5).map(|leg| (leg, leg + 1))).inverse().unwrap()
    };
    let expected = [
        Fp::ZERO,
        Fp::ZERO,
        over_cycle(point, [(1, 2); 4]),
        over_cycle(point, [(1, 3); 4]),
        Fp::ZERO,
        over_cycle(point, [(2, 5), (2, 5), (2, 5), (1, 5)]),
        over_cycle(point, [(2, 4), (2, 4), (2, 4), (1, 4)]),
        over_cycle(point, [(2, 3), (2, 3), (2, 3), (1, 3)]),
        over_cycle(point, [(2, 4), (2, 4), (2, 3), (1, 4)]),
        over_cycle(point, [(2, 3), (2, 3), (2, 3), (4, 1)]),
        over_cycle(point.conjugated(), [(1, 4), (1, 4), (2, 3), (4, 1)]),
    ];
    for (amplitude, expected) in Amplitude::ALL.into_iter().zip(expected) {
        let tree = Integrands::new(&family).tree(amplitude.partons()).unwrap() * amplitude.partons().normalisation();
        assert_eq!(tree, expected, "{amplitude}");
    }
}

#[test]
fn the_pentabox_has_61_masters() {
    let rows = pentabox_masters(&Family::at(Point::random(6).unwrap()).unwrap()).unwrap();
    assert_eq!(rows.into_iter().collect::<Echelon>().rows.len(), 61);
}

#[test]
fn a_polarisation_replaced_by_its_momentum_gives_zero() {
    let point = Point::random(7).unwrap();
    let physical =
        ["ggggg/mpmpp", "uubggg/pmmpp", "uubddbg/pmpmp"].map(|name| name.parse::<Amplitude>().unwrap().partons());
    let mut longitudinal = physical;
    longitudinal.iter_mut().for_each(|partons| partons.helicities[4] = Helicity::Momentum);
    for (number, bare) in REDUCTIONS.amplitudes(point, &[physical, longitudinal].concat()).unwrap().iter().enumerate() {
        for part in bare.one_loop.iter().chain(&bare.two_loop) {
            assert_eq!(part.iter().all(|series| *series == Series::default()), number >= physical.len());
        }
    }
}

/// With Ds = 4 in place of 4 − 2ε, and the same MS-bar coupling, the virtual correction grows by Σ γ̃, which is CA/6 for
/// a gluon and CF/2 for a quark (Kunszt, Signer and Trócsányi, hep-ph/9305239). The coupling alone gives 3 CA/6.
#[test]
fn dimensional_reduction_shifts_the_colour_sum_by_the_known_constant() {
    let (point, reduction, colours) = (Point::random(9).unwrap(), Reduction::learn(1).unwrap(), Fp::int(7));
    let power = |exponent: i32| {
        if exponent < 0 { colours.inverse().unwrap() } else { colours }.pow(exponent.unsigned_abs().into())
    };
    let algebra = Generated(GENERATED.into()).read_algebra().unwrap();
    for lines in 0..3 {
        let helicities = [Helicity::Plus, Helicity::Minus, Helicity::Plus, Helicity::Minus, Helicity::Plus];
        let ordered = |order: Order| {
            let leg = |place| order.legs.apply(place);
            let partons =
                Partons { flavours: flavours(&order.quark_lines(lines)), helicities: from_fn(|k| helicities[leg(k)]) };
            (Family::at(point.permuted(order.legs)).unwrap(), partons)
        };
        let tree = |order| Integrands::new(&ordered(order).0).tree(ordered(order).1).unwrap();
        let (mut born, mut shift) = (Fp::ZERO, Fp::ZERO);
        for factor in colour::table(lines).unwrap().0 {
            let weight: Fp =
                factor.terms.iter().map(|(exponent, value)| Fp::rational(value).unwrap() * power(*exponent)).sum();
            match factor.operator {
                Operator::Born if factor.tree == factor.other => {
                    born += weight * tree(factor.tree) * tree(factor.other)
                }
                Operator::Born => born += Fp::int(2) * weight * tree(factor.tree) * tree(factor.other),
                Operator::Pair(..) => {}
                Operator::Loop(routing) => {
                    let (family, partons) = ordered(factor.other);
                    let part = partons.flavours[routing.regions.iter().position(|&has_loop| has_loop).unwrap()];
                    let mut spins = Integrands::new(&family).primitive(partons, part, routing.is_closed).unwrap();
                    spins.0.values_mut().for_each(|powers| powers[0] = Fp::ZERO);
                    let mut terms = algebra.one_loop(&reduction.at(&family).unwrap().reduce(&spins).unwrap());
                    let constant = terms.remove(terms.len() / 3 * 2);
                    assert!(terms.iter().all(|term| term.is_zero()));
                    shift += weight * tree(factor.tree) * constant;
                }
            }
        }
        let (gluon, quark) = (colours * Fp::ratio(1, 6), (colours - power(-1)) * Fp::ratio(1, 4));
        let quarks = 2 * lines as i64;
        assert_eq!(-shift, born * (gluon * Fp::int(5 - quarks - 3) + quark * Fp::int(quarks)), "{lines} quark lines");
    }
}

#[test]
fn the_written_colour_sums_are_those_of_the_diagrams() {
    for (lines, process) in PROCESSES.into_iter().enumerate() {
        let written = std::fs::read_to_string(format!("{GENERATED}/colour/{process}.txt")).unwrap();
        assert_eq!(written.parse(), Ok(colour::table(lines).unwrap()), "{process}");
        assert!(written.replace("Nc^3", "Nc3").parse::<Table>().is_err());
    }
}

#[test]
fn an_orbit_holds_the_amplitude_at_its_images() {
    let (point, amplitude) = (Point::random(8).unwrap(), "uubddbg/pmmpm".parse::<Amplitude>().unwrap());
    let image = Image::all().nth(7).unwrap();
    assert_eq!(
        REDUCTIONS.orbit(point, &[amplitude]).unwrap()[7],
        REDUCTIONS.amplitudes(image.of(point), &[amplitude.partons()]).unwrap()[0]
    );
}

/// Only the sunrise and the one-loop bubble go into the constants.
#[test]
fn other_integrals_in_gamma_functions_agree() {
    let known = [
        ("bubble_triangle_3", gamma_series(1, &[(1, 1), (-1, 2), (2, 1), (-3, -1), (-2, 1)])),
        ("bubble_squared_2", gamma_series(2, &[(1, 2), (-1, 4), (-2, -2)])),
        ("two_bubbles_5", gamma_series(2, &[(1, 2), (-1, 4), (-2, -2)])),
    ];
    for (name, series) in known {
        let integral = INTEGRALS.equation.find(name).unwrap();
        for (order, expected) in INTEGRALS.symmetric.orders.iter().zip(series) {
            assert!(approximate(&(order[integral].clone() - expected)).norm() < 1e-50, "{name}");
        }
    }
}

/// The value is that of the example `pentabox_fin` of pySecDec (Borowka et al., arXiv:1703.09692).
#[test]
fn the_pentabox_in_six_dimensions_is_that_of_pysecdec() {
    let adjacent = [5, -4, 2, -6, 3];
    let square: i64 = gram(&adjacent);
    let tr5 = Complex64::from(square as f64).sqrt();
    let basis = &REDUCTIONS.0[1].system.basis;
    let variables =
        [2, 3, 4, 0].map(|region| Loop::A.to(region)).into_iter().chain([0, 1, 2].map(|region| Loop::B.to(region)));
    let propagators = variables.chain([RUNG]).map(|variable| Powers::of(variable, -1)).product();

    // An integral in 6 − 2ε dimensions is 2/(ε (1 + 2ε)) times that with the numerator det μ in 4 − 2ε.
    // Its finite part therefore takes the pure integrals to ε⁵.
    let residues = || {
        let root = Some(Fp::int(square).pow((Prime::current().value() + 1) / 4))
            .filter(|&root| root * root == Fp::int(square))?;
        let family = Family::at(Point::from_invariants(adjacent.map(Fp::int), root).unwrap()).unwrap();
        let mu = |left, right| family.mu(left, right);
        let determinant = mu(Loop::A, Loop::A) * mu(Loop::B, Loop::B) - mu(Loop::A, Loop::B).pow(2);
        let integrand = &determinant * &Polynomial::term(propagators, Fp::int(2));
        let integrand =
            Integrand(integrand.terms().map(|(powers, value)| (powers, [value, Fp::ZERO, Fp::ZERO])).collect());
        let reduced = REDUCTIONS.0[1].at::<6>(&family).unwrap().reduce(&integrand).unwrap();
        let rational = |(series, pure): (Series<6>, &crate::masters::PureIntegral)| {
            (series * Series::geometric(Fp::int(-2)) * if pure.is_odd() { root } else { Fp::ONE }).0
        };
        Some(reduced.into_iter().zip(basis).flat_map(rational).collect::<Vec<_>>())
    };
    let mut joined = vec![Residues::default(); 6 * basis.len()];
    for (prime, residues) in Prime::all().filter_map(|prime| Some((prime, prime.enter(residues)?))).take(3) {
        joined = prime.enter(|| joined.into_iter().zip(residues).map(|(sum, residue)| sum.with(residue)).collect());
    }

    let values = INTEGRALS.precisely_at(&adjacent.map(|s| Rational::from_integer(s.into())), tr5).unwrap().orders;
    let term = |order: usize| -> Complex64 {
        let of = |(integral, coefficients): (usize, &[Residues])| {
            let fraction = |k: usize| coefficients[k].to_rational().unwrap().to_f64().unwrap();
            let sum: Complex64 = (0..=order).map(|k| fraction(k) * approximate(&values[order - k][integral])).sum();
            if basis[integral].is_odd() { sum / tr5 } else { sum }
        };
        joined.chunks(6).enumerate().map(of).sum()
    };
    (0..5).for_each(|order| assert!(term(order).norm() < 1e-11, "a pole is left: {}", term(order)));
    let over_gamma = term(5) / 6.0;
    assert!((over_gamma - Complex64::new(-0.019_823_66, -0.034_151_45)).norm() < 1e-8, "{over_gamma}");
}
