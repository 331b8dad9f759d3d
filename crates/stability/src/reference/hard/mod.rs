//! The true hard function, in the MS-bar scheme with five flavours.
//!
//! It reads the same expressions, matrices and differential equation as the library, and repeats all the rest.

mod pentagons;
mod remainder;
mod wide;

use super::{Point, big::Real};
use crate::{Error, Event};
use fiveparton::Channel;
use fiveparton_algebra::{LEGS, Permutation, Variable};
use pentagons::Pentagons;
use remainder::Remainder;
use std::{
    array::from_fn,
    collections::{BTreeMap, btree_map::Entry},
};
use wide::{Complex, Wide};

/// The digits of its pentagon functions. Cancellations cost it as many as they cost the library.
pub const DIGITS: u32 = 40;

const FUNCTIONS: &str = include_str!("../../../../../generated/pentagon/functions.txt");
const GLUON: i32 = 21;

/// For each number of quark lines, the process and its legs after charge conjugation.
const PROCESSES: [(&str, [usize; LEGS]); 3] =
    [("ggggg", [0, 4, 3, 2, 1]), ("uubggg", [1, 0, 4, 3, 2]), ("uubddbg", [3, 2, 1, 0, 4])];

/// A true correction.
#[derive(Clone, Copy, Debug)]
pub struct Correction(Wide);

impl Correction {
    pub fn new(value: f64) -> Self {
        Self(Wide::new(value))
    }

    pub fn size(self) -> f64 {
        self.0.to_double().abs()
    }

    /// The absolute error of a value.
    pub fn distance(self, value: f64) -> f64 {
        if value.is_finite() { (Wide::new(value) - self.0).to_double().abs() } else { f64::INFINITY }
    }
}

pub struct Reference {
    pentagons: Pentagons,
    remainders: BTreeMap<&'static str, Remainder>,
}

impl Reference {
    pub fn new(digits: u32) -> Result<Self, Error> {
        let pentagons = FUNCTIONS.parse().ok().and_then(|basis| Pentagons::new(basis, digits as usize));
        let pentagons = pentagons.ok_or_else(|| Error::ReferenceData("functions.txt".to_owned()))?;
        let remainders = Remainder::all(pentagons.basis(), Wide::new(5.0) * Wide::new(3.0).inverse())?;
        Ok(Self { pentagons, remainders })
    }

    /// The corrections at one and two loops, at the exactly repaired point. `None` on a pole, in an exact plane, or
    /// with fixed helicities.
    pub fn corrections(&self, event: &Event) -> Option<[Correction; 2]> {
        if event.channel.helicities() != [0; LEGS] {
            return None;
        }
        let convert =
            |x: &Real| Wide::from_bytes(&x.repr().significand().to_le_bytes()).scaled(x.repr().exponent() as i64);
        let variables = Point::new(&event.momenta, super::BITS[0])?.variables;
        let variables: Vec<_> =
            variables.iter().map(|z| z.parts().map(convert)).map(|[re, im]| Complex { re, im }).collect();
        let (mut known, mut totals) = (BTreeMap::new(), [Wide::ZERO; 3]);
        for (remainder, legs) in self.terms(event.channel)? {
            let monomials = self.monomials(&variables, Wide::new(event.scale), legs, &mut known)?;
            for [tree, one, two] in remainder.at(&variables, legs, &monomials)? {
                totals[0] += tree.overlap(tree);
                totals[1] += tree.overlap(one).scaled(1);
                totals[2] += tree.overlap(two).scaled(1) + one.overlap(one);
            }
        }
        // a = x Nc/2.
        Some(
            [(1, 1.5), (2, 2.25)]
                .map(|(order, factor)| Correction(Wide::new(factor) * totals[order] * totals[0].inverse())),
        )
    }

    /// An independent amplitude and its legs, for each colour order and each pair of opposite helicities.
    fn terms(&self, channel: Channel) -> Option<Vec<(&Remainder, Permutation)>> {
        let codes = channel.pdg();
        let outgoing: [_; LEGS] = from_fn(|leg| if leg < 2 && codes[leg] != GLUON { -codes[leg] } else { codes[leg] });
        let lines = outgoing.iter().filter(|&&code| code < 0).count();
        let &(process, reversed) = PROCESSES.get(lines)?;
        let mut terms = Vec::new();
        for order in Permutation::all().map(|order| from_fn::<_, LEGS, _>(|place| order.apply(place))) {
            let is_line = |line: usize| {
                outgoing[order[2 * line + 1]] < 0 && outgoing[order[2 * line]] == -outgoing[order[2 * line + 1]]
            };
            // Rotated and reversed orders of gluons have the same square.
            if !(0..lines).all(is_line) || lines == 0 && (order[0] != 0 || order[1] > order[4]) {
                continue;
            }
            for helicities in 0..1 << (LEGS - 1) {
                let is_minus = |place: usize| helicities >> place & 1 == 1;
                if (0..lines).any(|line| is_minus(2 * line) == is_minus(2 * line + 1)) {
                    continue;
                }
                let turns = if lines == 0 { LEGS } else { 1 };
                let symmetries = [from_fn(|place| place), reversed]
                    .into_iter()
                    .flat_map(|places| (0..turns).map(move |turn| places.map(|place| (place + turn) % LEGS)));
                terms.push(symmetries.flat_map(|places| [(places, false), (places, true)]).find_map(
                    |(places, flip)| {
                        let signs =
                            String::from_iter(places.map(|place| if is_minus(place) != flip { 'm' } else { 'p' }));
                        let legs = Permutation::new(places.map(|place| order[place]));
                        self.remainders.get(&*format!("{process}/{signs}")).zip(legs)
                    },
                )?);
            }
        }
        Some(terms)
    }

    /// The monomials of some legs. `known` keeps the functions of each cyclic order.
    fn monomials(
        &self,
        variables: &[Complex],
        scale: Wide,
        legs: Permutation,
        known: &mut BTreeMap<[usize; LEGS], Vec<Complex>>,
    ) -> Option<Vec<Complex>> {
        let is_beam = |place: usize| legs.apply(place % LEGS) < 2;
        let first = (0..LEGS).find(|&place| is_beam(place) && (is_beam(place + 1) || is_beam(place + 2)))?;
        let functions = match known.entry(from_fn(|place| legs.apply((first + place) % LEGS))) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let (turned, mut adjacent) = (*entry.key(), [Wide::ZERO; LEGS]);
                for (place, s) in adjacent.iter_mut().enumerate() {
                    let (i, j) = (turned[place], turned[(place + 1) % LEGS]);
                    let [angle, square] = [Variable::angle(i, j)?, Variable::square(i, j)?].map(|b| b.variable.index());
                    *s = -(variables[angle] * variables[square]).re * (scale * scale).inverse();
                }
                let mut functions = self.pentagons.at(usize::from(is_beam(first + 2)), adjacent)?;
                if variables[Variable::TR5.index()].im.is_negative() != legs.is_odd() {
                    let odd = functions.iter_mut().zip(&self.pentagons.basis().functions).filter(|(_, f)| f.odd);
                    odd.for_each(|(value, _)| *value = -*value);
                }
                entry.insert(functions)
            }
        };
        Some(self.pentagons.monomials(functions, (LEGS - first) % LEGS))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limit;

    #[test]
    fn a_finer_rule_confirms_the_digits() {
        let [usual, finer] = [DIGITS, DIGITS + 8].map(|digits| Reference::new(digits).unwrap());
        let mut random = fastrand::Rng::with_seed(1);
        for (limit, distance) in [(Limit::Soft, 0.1), (Limit::Collinear, 1e-6), (Limit::Planar, 1e-6)] {
            let event = Event::near(limit, distance, "u d > u d g".parse().unwrap(), &mut random);
            let [usual, finer] = [&usual, &finer].map(|reference| reference.corrections(&event).unwrap()[1]);
            let error = (usual.0 - finer.0).to_double().abs() / finer.size();
            assert!(error < 1e-36, "{limit:?}: {error:e}");
        }
    }
}
