//! The choice of pentagon functions for the three families in all 120 orders of the legs.
//!
//! The integrals are taken from the shortest differential on, and one that is no sum of the earlier ones becomes a
//! function. Most are multiples of an earlier one, which a random projection shows before any linear algebra.

use super::boundary::Boundary;
use super::equation::{Equation, Letters, relabelled_letters};
use super::expansions::{Combination, Expansions};
use super::fixed::{Fixed, Number, approximate, vanishes};
use super::monomials::Monomials;
use super::span::{self, Form, Span, exact, fraction};
use crate::error::check;
use crate::exact::field::seeded;
use crate::exact::polynomial::collected;
use crate::family::Topology;
use crate::masters::PureIntegral;
use crate::{Error, Fp, Result};
use fiveparton_algebra::pentagon::alphabet::ALL_LETTERS;
use fiveparton_algebra::pentagon::{Basis, Differential, Function, HIGHEST_WEIGHT};
use fiveparton_algebra::{PAIRS, Permutation};
use itertools::{Itertools, iproduct};
use num_traits::One;
use rustc_hash::FxHashMap;
use std::array::from_fn;

/// One pure integral with the legs in some order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Integral {
    topology: Topology,
    legs: Permutation,
    number: usize,
}

/// One order in ε of an integral at the base point.
type BaseValues<'a> = &'a dyn Fn(Integral, usize) -> Number;

/// Two random linear functions of a vector. Their ratio tells its direction, and either one its length.
type Projection = [Fp; 2];

fn projection(terms: impl Iterator<Item = (Projection, Fp)> + Clone) -> Projection {
    from_fn(|k| Fp::dot(terms.clone().map(|(projection, factor)| (projection[k], factor))))
}

/// The directions of the vectors seen so far, each with its number and the reciprocal of its first vector's length.
#[derive(Default)]
struct Directions(FxHashMap<Fp, (usize, Fp)>);

impl Directions {
    /// The number of a vector's direction, which is the next if it is new, and its ratio to the first vector there.
    fn find(&mut self, [length, other]: Projection) -> (usize, Fp) {
        let (inverse, next) = (length.inverse().unwrap_or_default(), self.0.len());
        let (number, scale) = *self.0.entry(other * inverse).or_insert((next, inverse));
        (number, if length.is_zero() { Fp::ONE } else { length * scale })
    }
}

/// One order in ε of one integral: a multiple of a sum of monomials that others share, plus a constant.
struct Term {
    shared: usize,
    factor: Fp,
    constant: Option<(usize, Fp)>,
    projection: Projection,
}

/// One order in ε of all integrals.
#[derive(Default)]
struct Order {
    shared: Vec<Vec<(usize, Fp)>>,
    terms: FxHashMap<Integral, Term>,
}

impl Order {
    fn monomials(&self, integral: Integral) -> impl Iterator<Item = (usize, Fp)> {
        let Term { shared, factor, constant, .. } = self.terms[&integral];
        self.shared[shared].iter().map(move |&(monomial, value)| (monomial, value * factor)).chain(constant)
    }
}

/// The basis as it grows.
struct Choice<'a> {
    /// In the order of [`Topology::ALL`].
    equations: &'a [Equation],
    /// The entries of their rows modulo the prime.
    rows: Vec<Vec<Vec<(usize, usize, Fp)>>>,
    letters: FxHashMap<Permutation, Letters>,
    values: BaseValues<'a>,
    /// The simplest first.
    integrals: Vec<Integral>,
    basis: Basis,
    /// The integral that each function is a term of, by the function's number.
    sources: FxHashMap<usize, Integral>,
    orders: Vec<Order>,
}

/// Derives the functions and the integrals' expansions.
pub(crate) fn expansions(boundary: &Boundary) -> Result<Expansions> {
    let equations: Vec<_> = Topology::ALL.into_iter().map(Equation::of).try_collect()?;
    let families = iproduct!(Permutation::all(), Topology::ALL);
    let values: FxHashMap<_, _> =
        families.map(|(legs, topology)| ((topology, legs), boundary.values(topology, legs))).collect();
    choose(&equations, &|integral, order| values[&(integral.topology, integral.legs)][order][integral.number].clone())
}

/// Chooses the functions, and checks every relation at the base point's image in each of the ten physical regions.
fn choose(equations: &[Equation], values: BaseValues) -> Result<Expansions> {
    let mut choice = Choice::new(equations, values)?;
    (0..=HIGHEST_WEIGHT).try_for_each(|weight| choice.add_weight(weight))?;
    let mut expansions = choice.expansions()?;
    PAIRS.into_iter().filter_map(starting_with).try_for_each(|region| choice.check(&expansions, region))?;
    for (function, value) in
        expansions.basis.functions.iter_mut().zip(choice.monomials(Permutation::IDENTITY).functions)
    {
        function.values[0] = [value.re.rounded(), value.im.rounded()];
    }
    Ok(expansions)
}

/// The first order of the legs that starts with these two.
pub(crate) fn starting_with(pair: (usize, usize)) -> Option<Permutation> {
    Permutation::all().find(|legs| (legs.apply(0), legs.apply(1)) == pair)
}

/// The bubble is 1 − ε ln(−s), so a function of weight 1 is minus its integral's term.
fn sign(weight: usize) -> i64 {
    if weight == 1 { -1 } else { 1 }
}

impl<'a> Choice<'a> {
    fn new(equations: &'a [Equation], values: BaseValues<'a>) -> Result<Self> {
        let residues = |equation: &Equation| {
            let rows = equation.rows.iter().map(|row| row.iter());
            rows.map(|row| row.map(|entry| Ok((entry.letter, entry.column, Fp::rational(&entry.value)?))).collect())
                .collect()
        };
        let shapes = Topology::ALL.into_iter().zip(equations).flat_map(|(topology, equation)| {
            let key = move |(number, pure): (usize, &PureIntegral)| {
                (pure.loops, topology != Topology::Planar, pure.sector.size(), topology, number)
            };
            equation.integrals.iter().enumerate().map(key)
        });
        let integrals = iproduct!(shapes.sorted(), Permutation::all().collect_vec());
        Ok(Self {
            equations,
            rows: equations.iter().map(residues).collect::<Result<_>>()?,
            letters: relabelled_letters()?,
            values,
            integrals: integrals.map(|((.., topology, number), legs)| Integral { topology, legs, number }).collect(),
            basis: Basis { functions: Vec::new(), monomials: vec![Vec::new()] },
            sources: FxHashMap::default(),
            orders: Vec::new(),
        })
    }

    fn pure(&self, integral: Integral) -> &PureIntegral {
        &self.equations[integral.topology as usize].integrals[integral.number]
    }

    fn name(&self, integral: Integral, order: usize) -> String {
        format!("order {order} of {} with the legs {}", self.pure(integral).name, integral.legs)
    }

    /// An integral's row of its equation, in the letters of the point: letter, integral and coefficient.
    fn row(&self, integral: Integral) -> impl Iterator<Item = (usize, Integral, Fp)> + Clone {
        let letters = &self.letters[&integral.legs];
        self.rows[integral.topology as usize][integral.number].iter().flat_map(move |&(letter, number, value)| {
            letters[letter]
                .iter()
                .map(move |&(letter, factor)| (letter, Integral { number, ..integral }, value * factor))
        })
    }

    /// The differential of the order after `lower`.
    fn differential(&self, integral: Integral, lower: &Order) -> Form {
        let terms = self.row(integral).flat_map(|(letter, column, value)| {
            lower.monomials(column).map(move |(monomial, factor)| ((letter, monomial), value * factor))
        });
        collected(terms.collect())
    }

    /// The monomials at the base point with its legs in some order.
    fn monomials(&self, legs: Permutation) -> Monomials<'_> {
        Monomials::new(&self.basis, if legs.is_odd() { -1 } else { 1 }, |function| {
            let weight = self.basis.functions[function].weight;
            self.value(self.sources[&function], weight, legs).scale(Fixed::int(sign(weight)))
        })
    }

    fn value(&self, integral: Integral, order: usize, legs: Permutation) -> Number {
        (self.values)(Integral { legs: integral.legs.then(legs), ..integral }, order)
    }

    /// Adds the monomials of the next weight, and that order of the integrals.
    fn add_weight(&mut self, weight: usize) -> Result<()> {
        let mut random = seeded(weight as u64);
        let mut random = |count| (0..count).map(|_| from_fn(|_| Fp::random(&mut random))).collect::<Vec<Projection>>();
        let (shared, multiples) = match weight {
            0 => (vec![Vec::new()], vec![(0, Fp::ONE); self.integrals.len()]),
            _ => self.integrate(weight, &random(ALL_LETTERS))?,
        };
        let (monomials, axes) = (self.monomials(Permutation::IDENTITY), random(self.basis.monomials.len()));
        let project =
            |terms: &[(usize, Fp)]| projection(terms.iter().map(|&(monomial, value)| (axes[monomial], value)));
        let sums: Vec<_> = shared
            .iter()
            .map(|terms| Ok::<_, Error>((monomials.sum(&exact(terms.clone())?), project(terms))))
            .try_collect()?;
        let mut terms = FxHashMap::default();
        for (&integral, (shared, factor)) in self.integrals.iter().zip(multiples) {
            let (sum, projected) = &sums[shared];
            let rest = (self.values)(integral, weight) - sum.scale(Fixed::one().times(&fraction(factor)?));
            let unknown = || {
                Error::Check(format!("{} has the unknown constant {}", self.name(integral, weight), approximate(&rest)))
            };
            let constant = monomials.constant(weight, self.pure(integral).is_odd(), &rest).ok_or_else(unknown)?.pop();
            let constant = constant.map(|(zeta, value)| Fp::rational(&value).map(|value| (zeta, value))).transpose()?;
            let projection = projection([(*projected, factor), (project(constant.as_slice()), Fp::ONE)].into_iter());
            terms.insert(integral, Term { shared, factor, constant, projection });
        }
        self.orders.push(Order { shared, terms });
        Ok(())
    }

    /// Sums of monomials, and which multiple of which has each integral's differential. Adds functions as needed.
    #[expect(clippy::type_complexity, reason = "two lists of numbers with factors")]
    fn integrate(&mut self, weight: usize, axes: &[Projection]) -> Result<(Vec<Vec<(usize, Fp)>>, Vec<(usize, Fp)>)> {
        let mut span = Span::of_products(&mut self.basis, weight)?;
        if weight == 2 {
            // The differentials of the ten odd integrals of this weight add up to zero, but their values do not.
            let (name, definition) = ("zeta2_odd".into(), "ζ(2) times the sign of Im tr5".into());
            span.add_constant(&mut self.basis, Function { name, definition, weight, odd: true, ..Function::default() });
        }
        let (mut directions, mut forms, mut multiples) = (Directions::default(), Vec::new(), Vec::new());
        let lower = &self.orders[weight - 1];
        for &integral in &self.integrals {
            let terms = self.row(integral).map(|(letter, column, value)| {
                (from_fn(|k| axes[letter][k] * lower.terms[&column].projection[k]), value)
            });
            let (direction, factor) = directions.find(projection(terms));
            multiples.push((direction, factor));
            if direction == forms.len() {
                forms.push((integral, self.differential(integral, lower)));
            }
        }
        let mut shared = vec![Vec::new(); forms.len()];
        for (direction, (integral, mut form)) in
            forms.into_iter().enumerate().sorted_by_key(|(_, (_, form))| form.len())
        {
            if let Some(sum) = span.integral(&form) {
                shared[direction] = sum;
                continue;
            }
            form.iter_mut().for_each(|term| term.1 *= Fp::int(sign(weight)));
            span.push(&form)?;
            shared[direction] = vec![(self.basis.monomials.len(), Fp::int(sign(weight)))];
            let term =
                |((letter, monomial), value)| Ok(Differential { letter, monomial, coefficient: fraction(value)? });
            let function = Function {
                name: span::next_name(&self.basis, weight),
                definition: match weight {
                    1 => format!("ln(-s{})", &integral.legs.to_string()[..2]),
                    _ => self.name(integral, weight),
                },
                weight,
                odd: self.pure(integral).is_odd(),
                differential: form.into_iter().map(term).collect::<Result<_>>()?,
                ..Function::default()
            };
            self.sources.insert(self.basis.functions.len(), integral);
            span::add(&mut self.basis, function);
        }
        Ok((shared, multiples))
    }

    /// Joins the orders.
    fn expansions(&self) -> Result<Expansions> {
        let mut expansions =
            Expansions { basis: self.basis.clone(), distinct: Vec::new(), integrals: Default::default() };
        expansions.basis.functions.iter_mut().for_each(|function| function.rotated = 0);
        let (mut directions, mut multiples) = (Directions::default(), Vec::new());
        for &integral in &self.integrals {
            let orders = self.orders.iter().map(|order| (order.terms[&integral].projection, Fp::ONE));
            let (direction, factor) = directions.find(projection(orders));
            if direction == expansions.distinct.len() {
                let terms = self.orders.iter().flat_map(|order| order.monomials(integral));
                expansions.distinct.push(exact(collected(terms.collect()))?);
            }
            multiples.push((integral, direction, fraction(factor)?));
        }
        for (integral, direction, factor) in multiples.into_iter().sorted() {
            expansions.integrals.entry((integral.topology, integral.legs)).or_default().push((direction, factor));
        }
        Ok(expansions)
    }

    /// Compares each integral with its expansion, at the base point with the two incoming legs moved to those that
    /// `region` starts with.
    fn check(&self, expansions: &Expansions, region: Permutation) -> Result<()> {
        let monomials = self.monomials(region.inverse());
        for weight in 0..=HIGHEST_WEIGHT {
            let range = self.basis.monomials_of(weight);
            let sum = |terms: &Combination| {
                let [start, end] = [range.start, range.end].map(|end| terms.partition_point(|term| term.0 < end));
                monomials.sum(&terms[start..end])
            };
            let sums = expansions.distinct.iter().map(sum).collect_vec();
            for &integral in &self.integrals {
                let (distinct, factor) = expansions.integral(integral.topology, integral.legs, integral.number);
                let rest =
                    self.value(integral, weight, region.inverse()) - sums[distinct].scale(Fixed::one().times(&factor));
                check!(
                    vanishes(&rest),
                    "{} differs from its expansion in the region {region}",
                    self.name(integral, weight)
                );
            }
        }
        Ok(())
    }
}
