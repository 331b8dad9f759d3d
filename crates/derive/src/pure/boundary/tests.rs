//! The constants against what is known without them. These tests derive them with few nodes, to about 13 places.

use super::conditions::Condition;
use super::regions::{Invariants, Region, exact};
use super::solver::Solver;
use super::{Boundary, feynman, file};
use crate::exact::field::Residues;
use crate::exact::polynomial::{Loop, Polynomial, Powers};
use crate::exact::series::{ORDERS, Series};
use crate::family::Topology;
use crate::integrand::Integrand;
use crate::pure::equation::Equation;
use crate::pure::fixed::{Fixed, Number, approximate};
use crate::pure::transport::{Curve, Path, Rule, Values, detour};
use crate::reduction::Reduction;
use crate::{Family, Fp, Point, Prime};
use fiveparton_algebra::pentagon::alphabet::gram;
use fiveparton_algebra::{LEGS, Permutation, Rational};
use itertools::Itertools;
use num_complex::Complex64;
use num_traits::{One, ToPrimitive, Zero};
use std::{collections::HashMap, fs, sync::LazyLock};

static RULE: LazyLock<Rule> = LazyLock::new(|| Rule::new(18));
static DOUBLE_PENTAGON: LazyLock<AtBase> = LazyLock::new(|| AtBase::derive(Topology::DoublePentagon, ORDERS));

/// A family in the order 12345 at X0.
struct AtBase {
    topology: Topology,
    equation: Equation,
    values: Values,
}

impl AtBase {
    /// On the way it solves all ten regions, which checks their spare conditions.
    fn derive(topology: Topology, orders: usize) -> Self {
        let equation = Equation::of(topology).unwrap();
        let mut solver = Solver::new(topology, &equation, &RULE, orders);
        let mut values: HashMap<_, _> = Region::all().map(|region| (region, solver.values(region).unwrap())).collect();
        Self { topology, values: values.remove(&Region::of(Permutation::IDENTITY)).unwrap(), equation }
    }

    /// A straight line reaches a point of the same physical region, and a detour a Euclidean one.
    fn at(&self, point: &[Rational; LEGS]) -> Values {
        let line = Curve::linear(point, &exact(&Region::of(Permutation::IDENTITY).0));
        let corners = detour().into_iter().rev().filter(|u| u.im.is_zero() || point[0] < Rational::zero());
        self.values.along(&self.equation, &line, &corners.collect_vec(), &RULE).unwrap()
    }

    /// The scalar integral in six dimensions, which is 2/(ε (1 + 2ε)) times that with the numerator det μ in four.
    /// It takes the pure integrals to ε⁵.
    fn in_six_dimensions(&self, point: &Invariants) -> Complex64 {
        let (integrals, reduction) = (&self.equation.integrals, Reduction::of(self.topology).unwrap());
        let residues = || {
            let square = Fp::int(gram(point));
            let root = Some(square.pow((Prime::current().value() + 1) / 4)).filter(|&root| root * root == square)?;
            let family = Family::of(self.topology, Point::from_invariants(point.map(Fp::int), root).unwrap()).unwrap();
            let [aa, ab, bb] =
                [(Loop::A, Loop::A), (Loop::A, Loop::B), (Loop::B, Loop::B)].map(|(a, b)| family.mu(a, b));
            let lines = (0..Topology::MOST_PROPAGATORS).map(|line| Powers::of(line, -1)).product();
            let terms = &(aa * bb - ab.pow(2)) * &Polynomial::term(lines, Fp::int(2));
            let integrand = Integrand(terms.terms().map(|(at, value)| (at, [value, Fp::ZERO, Fp::ZERO])).collect());
            let reduced = reduction.at::<6>(&family).unwrap().reduce(&integrand).unwrap().into_iter().zip(integrals);
            let even = reduced.map(|(series, pure)| series * if pure.is_odd() { root } else { Fp::ONE });
            Some(even.flat_map(|series| (series * Series::geometric(Fp::int(-2))).0).collect_vec())
        };
        let (mut joined, mut primes) = (vec![Residues::default(); 6 * integrals.len()], Prime::all());
        let fractions: Vec<Rational> = loop {
            let (prime, new) = primes.find_map(|prime| Some((prime, prime.enter(residues)?))).unwrap();
            joined = prime.enter(|| joined.into_iter().zip(new).map(|(sum, residue)| sum.with(residue)).collect());
            if let Some(fractions) = joined.iter().map(Residues::to_rational).collect() {
                break fractions;
            }
        };
        let Values { orders, tr5 } = self.at(&exact(point));
        let term = |order: usize, k: usize, power: usize| {
            let value = fractions[6 * k + power].to_f64().unwrap() * approximate(&orders[order - power][k]);
            if integrals[k].is_odd() { value / approximate(&tr5) } else { value }
        };
        let sum = |order| (0..integrals.len()).cartesian_product(0..=order).map(|(k, p)| term(order, k, p)).sum();
        let [poles @ .., finite]: [Complex64; 6] = std::array::from_fn(sum);
        assert!(poles.iter().all(|pole| pole.norm() < 1e-10), "poles are left: {poles:?}");
        finite
    }
}

#[test]
fn the_hexabox_in_six_dimensions_is_its_integral_over_feynman_parameters() {
    let point = [-13, -11, -4, -3, -6];
    let ours = AtBase::derive(Topology::Hexabox, ORDERS + 1).in_six_dimensions(&point);
    let [coarse, fine] = [24, 48].map(|nodes| feynman::hexabox(&point, nodes));
    println!("{ours:.12} from the pure integrals, and directly {coarse:.12} and {fine:.12}");
    assert!((ours - fine).norm() < (coarse - fine).abs() && (coarse - fine).abs() < 1e-4 * fine);
}

/// f103 to f107 of Chicherin, Gehrmann, Henn, Wasser, Zhang and Zoia, arXiv:1812.11160, at their point X1.
#[test]
fn the_double_pentagon_has_the_published_values() {
    let point = [(4, 1), (-113, 47), (281, 149), (349, 257), (-863, 541)];
    let orders = DOUBLE_PENTAGON.at(&point.map(|(above, below)| Rational::new(above.into(), below.into()))).orders;
    let (zero, second, third) = ((0.0, 0.0), (0.0, -4.347399807909105), (-15.97923435312734, -3.2072991919069515));
    let published: [(&[(usize, f64)], _); 5] = [
        (&[(111, -2.0)], [second, third, (-105.00666853367489, 54.22439921010558)]),
        (&[(107, 2.0), (112, -2.0)], [second, third, (-109.96208176842736, 56.65469229594921)]),
        (&[(105, -1.0)], [zero, (-0.7239482480476237, 1.187888802966219), (-5.873551129085141, -1.6550889227439308)]),
        (&[(106, -1.0)], [zero, (3.125263913853016, -0.688468031210114), (16.637997197471006, -13.872319132598925)]),
        (&[(107, 1.0)], [zero, zero, (0.0, 6.936292244192305)]),
    ];
    for (lines, theirs) in published {
        for (order, (re, im)) in orders.iter().zip([zero, zero].into_iter().chain(theirs)) {
            let ours: Complex64 = lines.iter().map(|&(line, factor)| factor * approximate(&order[line - 1])).sum();
            assert!((ours - Complex64::new(re, im)).norm() < 1e-11, "{lines:?}: {ours}");
        }
    }
}

/// Only a few points on the edge go into the constants. The published f100 to f102 would add 0.558443 i ε⁴ to each of
/// L108 to L110.
#[test]
fn the_double_pentagon_is_bounded_on_every_edge_and_would_not_be_with_the_published_constant() {
    let (AtBase { equation, values, .. }, region) = (&*DOUBLE_PENTAGON, Region::of(Permutation::IDENTITY));
    let breaks = |edge: &Invariants| {
        let line = Curve::quadratic(&exact(edge), &exact(&region.0));
        let conditions = Condition::bounded(equation, &line.residues(&values.tr5)).unwrap();
        let mut path = Path::new(equation, |_| true, &values.tr5, &RULE).unwrap().end_at_origin(&line).unwrap();
        let holds = |there: &[Number]| conditions.iter().all(|of| approximate(&of.miss(0, there)).norm() < 1e-10);
        let mut there = values.orders[0].clone();
        for (lower, start) in values.orders.iter().tuple_windows() {
            assert!(holds(&there), "{edge:?}");
            there = path.advance(lower).into_iter().zip(start).map(|(growth, start)| growth + start).collect();
        }
        assert!(holds(&there), "{edge:?}");
        there[107..110].iter_mut().for_each(|value| value.im += Fixed::ratio(558_443, 1_000_000));
        !holds(&there)
    };
    let broken = region.edges().into_iter().filter(breaks).count();
    println!("the published constant fails at {broken} of {} points", region.edges().len());
    assert!(broken > 0);
}

#[test]
fn a_stored_file_serves_every_order_of_the_legs_and_a_bad_one_is_refused() {
    let (folder, empty) = (tempfile::tempdir().unwrap(), Boundary::empty().unwrap());
    let (path, fingerprint) = (folder.path().join("constants.txt"), empty.fingerprint().unwrap());
    let number = |k: usize| Number::new(Fixed::ratio(k as i64, 4), -Fixed::one());
    let numbers = (0..empty.start_of(Topology::ALL.len())).map(number).collect_vec();
    file::write(&path, fingerprint, &numbers).unwrap();
    let boundary = Boundary::cached(folder.path()).unwrap();
    // The last region is that of X0 itself. Exchanging its incoming legs changes only the sign of tr5.
    let [same, mirrored] = ["12345", "21345"]
        .map(|legs| boundary.values(Topology::DoublePentagon, Permutation::parse(legs).unwrap()).concat());
    assert!(same.len() == ORDERS * 113 && numbers.ends_with(&same));
    assert!(mirrored[0] == same[0] && mirrored[112] == -same[112].clone());

    let whole = fs::read_to_string(&path).unwrap();
    file::write(&path, !fingerprint, &numbers).unwrap();
    let cases = [
        (fs::read_to_string(&path).unwrap(), "another basis"),
        (whole[..whole.len() - 3].into(), "cut short"),
        (whole.replacen(" -1", " -2", 1), "damaged"),
        (whole.replacen(" 1 ", " 2 ", 1), "later version"),
        (String::new(), "no file of constants"),
    ];
    for (text, cause) in cases {
        fs::write(&path, text).unwrap();
        let message = Boundary::cached(folder.path()).err().unwrap().to_string();
        assert!(message.contains(cause) && message.contains("constants.txt"), "{message}");
    }
}

#[test]
#[ignore = "takes two minutes"]
fn the_conditions_hold_to_50_places_and_the_file_keeps_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let [derived, read] = [(); 2].map(|()| Boundary::cached(folder.path()).unwrap());
    assert!(derived.numbers == read.numbers);
}
