//! The Born term and one loop at full colour, with three colours and five flavours: every line of the colour table in turn.

use super::remainder::{Planar, Remainder};
use super::wide::{Complex, Wide};
use crate::Error;
use fiveparton_algebra::colour::{Factor, Operator, Order, Routing, Table, quark_lines};
use fiveparton_algebra::{LEGS, PAIRS, Permutation, pentagon::Basis};
use std::array::from_fn;

const TABLES: [&str; 3] = [
    include_str!("../../../../../generated/colour/ggggg.txt"),
    include_str!("../../../../../generated/colour/uubggg.txt"),
    include_str!("../../../../../generated/colour/uubddbg.txt"),
];

pub struct OneLoop {
    /// The factors of the process with each number of quark lines.
    tables: Vec<Vec<Factor>>,
    planar: Vec<Planar>,
}

/// A planar amplitude at a point, for some helicities and the opposite ones.
struct Drawn<'a> {
    order: Order,
    /// For each place of the stored amplitude, the region of `order` that lies before it.
    regions: [usize; LEGS],
    routings: &'a [Routing],
    terms: [Vec<Complex>; 2],
}

impl OneLoop {
    pub fn new(basis: &Basis) -> Result<Self, Error> {
        let read = |text: &str| text.parse().map(|Table(factors)| factors);
        let tables = TABLES.into_iter().map(read).collect::<Result<_, _>>();
        Ok(Self {
            tables: tables.map_err(|_| Error::ReferenceData("colour".to_owned()))?,
            planar: Remainder::planar(basis)?,
        })
    }

    /// Σ|A0|², and Σ Re(A0* A1) for ε⁻², ε⁻¹ and ε⁰ before renormalisation.
    ///
    /// `legs` are those of the channel in the order of its process. `at` evaluates an amplitude for some legs.
    pub fn sums(
        &self,
        (lines, is_identical): (usize, bool),
        legs: Permutation,
        mut at: impl FnMut(&Remainder, Permutation) -> Option<[Vec<Complex>; 2]>,
    ) -> Option<[Wide; 4]> {
        let counts = |factor: &&Factor| {
            !matches!(factor.operator, Operator::Pair(..))
                && (is_identical || !factor.tree.is_exchanged && !factor.other.is_exchanged)
        };
        let (factors, mut sums) = (self.tables.get(lines)?.iter().filter(counts), [Wide::ZERO; 4]);
        for (first, second) in PAIRS {
            let mut drawn = Vec::<Drawn>::new();
            for order in factors.clone().flat_map(|factor| [factor.tree, factor.other]) {
                if drawn.iter().all(|known| known.order != order)
                    && let Some((number, places, is_mirrored)) = self.find(order, lines, [first, second])
                {
                    let (_, routings, amplitude) = &self.planar[number];
                    let mut terms = at(amplitude, Permutation::new(places)?.then(order.legs).then(legs))?;
                    terms.iter_mut().flatten().filter(|_| is_mirrored).for_each(|term| *term = -*term);
                    let regions = places.map(|place| (place + usize::from(is_mirrored)) % LEGS);
                    drawn.push(Drawn { order, regions, routings, terms });
                }
            }
            for factor in factors.clone() {
                let of = |order| drawn.iter().find(|known| known.order == order);
                of(factor.tree).zip(of(factor.other)).into_iter().for_each(|pair| add(&mut sums, factor, pair));
            }
        }
        Some(sums)
    }

    /// The stored amplitude that is this order seen from another place or in a mirror, and the places that it sees.
    fn find(&self, order: Order, lines: usize, negative: [usize; 2]) -> Option<(usize, [usize; LEGS], bool)> {
        let sorted = |mut ends: Vec<[usize; 2]>| {
            ends.iter_mut().for_each(|line| line.sort_unstable());
            ends.sort_unstable();
            ends
        };
        let views =
            (0..LEGS).flat_map(|start| [1, LEGS - 1].map(|step| (from_fn(|k| (start + k * step) % LEGS), step > 1)));
        views.into_iter().find_map(|(places, is_mirrored): ([usize; LEGS], _)| {
            let signs = places.map(|place| if negative.contains(&order.legs.apply(place)) { 'm' } else { 'p' });
            let fits = |(process, helicities): (&str, &str)| {
                let ends = quark_lines(process).into_iter().map(|line| line.map(|end| places[end])).collect();
                helicities.chars().eq(signs) && sorted(ends) == sorted(order.quark_lines(lines))
            };
            let number = self.planar.iter().position(|known| known.0.split_once('/').is_some_and(fits))?;
            Some((number, places, is_mirrored))
        })
    }
}

fn add(sums: &mut [Wide; 4], factor: &Factor, (tree, other): (&Drawn, &Drawn)) {
    let power = |exponent: i32| {
        let size = Wide::new(3_f64.powi(exponent.abs()));
        if exponent < 0 { size.inverse() } else { size }
    };
    let colour = factor.terms.iter().fold(Wide::ZERO, |sum, term| sum + Wide::from_rational(&term.1) * power(term.0));
    let (targets, first, multiple) = match factor.operator {
        Operator::Loop(routing) => {
            let seen = Routing { regions: other.regions.map(|region| routing.regions[region]), ..routing };
            let Some(number) = other.routings.iter().position(|&known| known == seen) else { return };
            (&mut sums[1..], 1 + 3 * number, if routing.is_closed { 5.0 } else { 1.0 })
        }
        _ => (&mut sums[..1], 0, if factor.tree == factor.other { 1.0 } else { 2.0 }),
    };
    for (trees, others) in tree.terms.iter().zip(&other.terms) {
        for (sum, &term) in targets.iter_mut().zip(&others[first..]) {
            *sum += Wide::new(multiple) * colour * trees[0].overlap(term);
        }
    }
}
