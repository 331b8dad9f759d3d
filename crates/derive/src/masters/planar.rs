//! The pure planar integrals.
//!
//! Each is a scalar integral over its leading singularity, which we found one loop at a time: a bubble gives
//! (1 − 2ε)/ε, a triangle or a box a factor linear in the other loop's variables, and a pentagon needs tr5 μ.

use super::PureIntegral;
use super::formula::Formula;
use crate::exact::polynomial::{Loop, Powers, RUNG};
use crate::family::{Line, Sector, Topology};
use fiveparton_algebra::LEGS;
use std::array::from_fn;

/// A combination of −s12, −s23, −s34, −s45 and −s51.
type Linear = [i64; LEGS];

/// The sum of −(xᵢ − xⱼ)² over the `plus` pairs of regions, minus that over the `minus` pairs. The pairs are written
/// as two digits.
fn linear(plus: &[&str], minus: &[&str]) -> Linear {
    let count = |pairs: &[&str], k| {
        pairs.iter().filter(|pair| regions(pair).all(|region| region == k || region == (k + 2) % LEGS)).count() as i64
    };
    from_fn(|k| count(plus, k) - count(minus, k))
}

fn regions(digits: &str) -> impl Iterator<Item = usize> {
    digits.bytes().map(|digit| usize::from(digit - b'0'))
}

/// A pure integral, in a form whose regions can be relabelled.
#[derive(Clone, Debug)]
struct Shape {
    name: String,
    loops: usize,
    propagators: Powers,
    /// Linear factors, and whether each divides.
    scales: Vec<(Linear, bool)>,
    /// The loops of a factor tr5 μ, which makes the integral odd under parity.
    mu: Option<(Loop, Loop)>,
    /// Factors c₀ + c₁ε.
    dimension_factors: Vec<(i64, i64)>,
}

impl Shape {
    /// The integral whose loops border these regions, times ε^(2 loops).
    fn new(name: &str, a: &str, b: &str) -> Self {
        let loops = if b.is_empty() { 1 } else { 2 };
        let variables = regions(a).map(|i| Loop::A.to(i)).chain(regions(b).map(|i| Loop::B.to(i)));
        let propagators =
            variables.chain((loops == 2).then_some(RUNG)).map(|variable| Powers::of(variable, -1)).product();
        let dimension_factors = vec![(0, 1); 2 * loops];
        Self { name: name.into(), loops, propagators, scales: Vec::new(), mu: None, dimension_factors }
    }

    fn numerator(self, variable: usize) -> Self {
        Self { propagators: self.propagators * Powers::of(variable, 1), ..self }
    }

    fn times(self, pairs: &[&str]) -> Self {
        pairs.iter().fold(self, |pure, pair| pure.times_sum(&[pair], &[]))
    }

    fn times_sum(mut self, plus: &[&str], minus: &[&str]) -> Self {
        self.scales.push((linear(plus, minus), false));
        self
    }

    fn over(mut self, pair: &str) -> Self {
        self.scales.push((linear(&[pair], &[]), true));
        self
    }

    fn odd(self, left: Loop, right: Loop) -> Self {
        Self { mu: Some((left, right)), ..self }
    }

    /// Replaces one power of ε by c₀ + c₁ε, for an ultraviolet divergence.
    fn divergent(mut self, factor: (i64, i64)) -> Self {
        self.dimension_factors.remove(0);
        self.dimension_factors.push(factor);
        self
    }

    fn bubble(self) -> Self {
        self.divergent((1, -2))
    }

    /// The integral with its regions relabelled by a rotation or a reflection.
    fn relabelled(&self, suffix: &str, image: impl Fn(usize) -> usize) -> Self {
        let moved = |variable: usize| {
            if variable == RUNG { RUNG } else { variable / LEGS * LEGS + image(variable % LEGS) % LEGS }
        };
        let propagators =
            (0..=RUNG).map(|variable| Powers::of(moved(variable), self.propagators.get(variable))).product();
        // An invariant is known by the region that lies between its two.
        let relabel = |&(form, divides): &(Linear, bool)| {
            let mut images = [0; LEGS];
            (0..LEGS).for_each(|k| images[(image((k + 1) % LEGS) + LEGS - 1) % LEGS] = form[k]);
            (images, divides)
        };
        Self {
            name: format!("{}{suffix}", self.name),
            propagators,
            scales: self.scales.iter().map(relabel).collect(),
            ..self.clone()
        }
    }

    fn and_mirror(self) -> [Self; 2] {
        let mirror = self.relabelled("_mirror", |region| LEGS - region);
        [self, mirror]
    }

    fn integral(self) -> PureIntegral {
        let Self { name, loops, propagators, scales, mu, dimension_factors } = self;
        let mut factors = Vec::new();
        let mut push = |factor: Formula, divides| factors.push(if divides { factor.reciprocal() } else { factor });
        for (line, power) in Topology::Planar.lines().into_iter().zip(propagators.exponents()) {
            (0..power.abs()).for_each(|_| push(Formula::Square(line).times(-1), power < 0));
        }
        for (form, divides) in scales {
            let term = |k: usize| Formula::invariant(k, (k + 1) % LEGS).times(-form[k]);
            push(Formula::Sum((0..LEGS).filter(|&k| form[k] != 0).map(term).collect()), divides);
        }
        if let Some((left, right)) = mu {
            factors.extend([Formula::tr5(), Formula::Mu(Line::of_loop(left as usize), Line::of_loop(right as usize))]);
        }
        let (sector, formula) = (Sector::of(propagators), Formula::Product(factors));
        PureIntegral { name, loops, sector, odd: mu.is_some(), formula, dimension_factors }
    }
}

fn one_loop_shapes() -> Vec<Shape> {
    let new = |name, regions| Shape::new(name, regions, "");
    vec![
        new("bubble", "02").bubble(),
        new("box", "0123").times(&["02", "13"]),
        new("pentagon", "01234").odd(Loop::A, Loop::A),
    ]
}

fn two_loop_shapes() -> Vec<Shape> {
    use Loop::{A, B};
    let new = Shape::new;
    let mut shapes = vec![
        new("sunrise", "0", "2").bubble().divergent((1, -3)).divergent((2, -3)).over("02"),
        new("bubble_triangle", "02", "1").bubble().divergent((1, -3)),
        new("bubble_squared", "02", "02").numerator(RUNG).bubble().bubble(),
        new("two_bubbles", "02", "03").numerator(RUNG).bubble().bubble(),
        new("box_times_bubble", "0123", "03").numerator(RUNG).bubble().times(&["02", "13"]),
    ];
    shapes.extend(new("massive_bubble_triangle", "023", "3").bubble().times_sum(&["02"], &["03"]).and_mirror());
    shapes.extend(new("bubble_box", "123", "0").bubble().times(&["13"]).and_mirror());
    shapes.extend(new("massive_bubble_box", "023", "1").bubble().times_sum(&["02"], &["03"]).and_mirror());
    shapes.extend([
        new("kite", "02", "03").times_sum(&["02"], &["03"]),
        new("slashed_box", "01", "23").times_sum(&["02", "13"], &["03"]),
        new("massive_slashed_box", "01", "24").times_sum(&["02", "14"], &[]),
        new("massive_slashed_box_second", "01", "124").times(&["02", "14"]),
    ]);
    shapes.extend(new("massive_box_triangle", "012", "03").times(&["02"]).times_sum(&["13"], &["03"]).and_mirror());
    let double_box = |name| new(name, "012", "023").times(&["02"]);
    shapes.extend(double_box("massive_double_box").times(&["02", "13"]).and_mirror());
    shapes.extend(double_box("massive_double_box_second").numerator(B.to(1)).times_sum(&["02"], &["03"]).and_mirror());
    shapes.extend([
        new("bubble_pentagon", "1234", "0").bubble().times(&["13", "24"]),
        new("bubble_pentagon_odd", "01234", "0").bubble().odd(A, A),
        new("box_triangle", "012", "34").times(&["02"]).times_sum(&["13"], &["14"]),
        new("box_triangle_odd", "0123", "34").odd(A, A),
        new("double_box", "012", "234").times(&["02", "13", "24"]),
        new("double_box_second", "012", "234").numerator(B.to(1)).times(&["02", "24"]),
        new("double_box_odd", "012", "234").odd(A, B),
        new("pentabox", "0123", "034").numerator(A.to(4)).times(&["02", "13", "03"]),
        new("pentabox_odd", "0123", "034").times(&["03"]).odd(A, A),
        new("pentabox_odd_second", "0123", "034").times(&["03"]).odd(A, B),
    ]);
    shapes
}

/// The pure integrals of one or two loops. Each shape stands in its five rotations, except the pentagon, which has one.
pub(crate) fn basis(loops: usize) -> Vec<PureIntegral> {
    let rotations = |shape: Shape| {
        let count = if shape.name == "pentagon" { 1 } else { LEGS };
        (0..count).map(move |steps| shape.relabelled(&format!("_{}", steps + 1), |region| region + steps).integral())
    };
    if loops == 1 { one_loop_shapes() } else { two_loop_shapes() }.into_iter().flat_map(rotations).collect()
}

/// The number of the pure integral that is number `index` with its regions moved on by `steps`.
pub(crate) fn rotated(basis: &[PureIntegral], index: usize, steps: usize) -> usize {
    let first = index / LEGS * LEGS;
    first + (index - first + steps) % LEGS.min(basis.len() - first)
}
