//! The true hard function, in the MS-bar scheme with five flavours.
//!
//! It reads the same expressions, matrices and differential equation as the library, and shares the formulas of the
//! letters and of the Gauss–Legendre rule with it. It repeats all the rest.

mod one_loop;
mod pentagons;
mod remainder;
mod wide;

use super::{Point, big::Real};
use crate::{Error, Event};
use fiveparton::{Channel, Momenta};
use fiveparton_algebra::{LEGS, Permutation, Variable, pentagon::HIGHEST_WEIGHT};
use one_loop::OneLoop;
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

/// The true outputs of a channel whose helicities are summed.
#[derive(Clone, Copy, Debug)]
pub struct Truths {
    /// One and two loops.
    pub leading_colour: [Correction; 2],
    /// The Born term, c2, c1 and one loop.
    pub full_colour: [Correction; 4],
}

pub struct Reference {
    one_loop: OneLoop,
    pentagons: Pentagons,
    remainders: BTreeMap<&'static str, Remainder>,
}

impl Reference {
    pub fn new(digits: u32) -> Result<Self, Error> {
        let pentagons = FUNCTIONS.parse().ok().and_then(|basis| Pentagons::new(basis, digits as usize));
        let pentagons = pentagons.ok_or_else(|| Error::ReferenceData("functions.txt".to_owned()))?;
        let remainders = Remainder::all(pentagons.basis(), Wide::new(5.0) * Wide::new(3.0).inverse())?;
        Ok(Self { one_loop: OneLoop::new(pentagons.basis())?, pentagons, remainders })
    }

    /// The outputs at the exactly repaired point. `None` in an exact plane, or with fixed helicities.
    pub fn truths(&self, event: &Event) -> Option<Truths> {
        if event.channel.helicities() != [0; LEGS] {
            return None;
        }
        let [a, b, born, c2, c1, one_loop] =
            if is_near_pole(&event.momenta) { self.across_pole(event) } else { self.outputs(event) }?.map(Correction);
        Some(Truths { leading_colour: [a, b], full_colour: [born, c2, c1, one_loop] })
    }

    /// A cubic through four points on a line in the jets' momenta. It errs by about 10⁻²⁰, and the pole costs as much.
    fn across_pole(&self, event: &Event) -> Option<[Wide; 6]> {
        const DIRECTION: [[f64; 3]; 3] = [[1.0, 3.0, 7.0], [-3.0, 1.0, -2.0], [2.0, -4.0, 5.0]];
        let softest = event.momenta.iter().map(|p| p[0].abs()).fold(f64::INFINITY, f64::min);
        let (spacing, mut sums) = ((softest.log2().floor() - 20.0).exp2(), [Wide::ZERO; 6]);
        for (node, sixths) in [(-2.0, -1.0), (-1.0, 4.0), (1.0, 4.0), (2.0, -1.0)] {
            let mut momenta = event.momenta;
            for (jet, direction) in momenta[2..].iter_mut().zip(DIRECTION) {
                jet[1..].iter_mut().zip(direction).for_each(|(component, speed)| *component += node * spacing * speed);
            }
            let outputs = self.outputs(&Event { momenta, ..*event })?;
            sums = from_fn(|k| sums[k] + Wide::new(sixths) * Wide::new(6.0).inverse() * outputs[k]);
        }
        Some(sums)
    }

    fn outputs(&self, event: &Event) -> Option<[Wide; 6]> {
        let convert =
            |x: &Real| Wide::from_bytes(&x.repr().significand().to_le_bytes()).scaled(x.repr().exponent() as i64);
        let variables = Point::new(&event.momenta, super::BITS[0])?.variables;
        let variables: Vec<_> =
            variables.iter().map(|z| z.parts().map(convert)).map(|[re, im]| Complex { re, im }).collect();
        let (mut known, mut totals, scale) = (BTreeMap::new(), [Wide::ZERO; 3], Wide::new(event.scale));
        for (remainder, legs) in self.terms(event.channel)? {
            let monomials = self.monomials(&variables, scale, legs, HIGHEST_WEIGHT, &mut known)?;
            for terms in remainder.at(&variables, legs, &monomials)? {
                totals[0] += terms[0].overlap(terms[0]);
                totals[1] += terms[0].overlap(terms[1]).scaled(1);
                totals[2] += terms[0].overlap(terms[2]).scaled(1) + terms[1].overlap(terms[1]);
            }
        }
        // a = x Nc/2.
        let [first, second] =
            [(1, 1.5), (2, 2.25)].map(|(k, factor)| Wide::new(factor) * totals[k] * totals[0].inverse());

        let (outgoing, legs) = (outgoing(event.channel), colour_orders(event.channel).next()?);
        let lines = outgoing.iter().filter(|&&code| code < 0).count();
        let is_identical = lines == 2 && outgoing[legs[0]] == outgoing[legs[2]];
        let [born, bare @ ..] =
            self.one_loop.sums((lines, is_identical), Permutation::new(legs)?, |amplitude, legs| {
                amplitude.at(&variables, legs, &self.monomials(&variables, scale, legs, 2, &mut known)?)
            })?;
        let [c2, c1, finite] = bare.map(|term| term * born.inverse());
        let states = outgoing[..2].iter().map(|&code| if code == GLUON { 16.0 } else { 6.0 }).product();
        // Three powers of the coupling each bring −β0/2ε, with β0 = 23/3.
        Some([first, second, born * Wide::new(states).inverse(), c2, c1 - Wide::new(11.5), finite])
    }

    /// An independent amplitude and its legs, for each colour order and each pair of opposite helicities.
    fn terms(&self, channel: Channel) -> Option<Vec<(&Remainder, Permutation)>> {
        let lines = outgoing(channel).iter().filter(|&&code| code < 0).count();
        let &(process, reversed) = PROCESSES.get(lines)?;
        let mut terms = Vec::new();
        for order in colour_orders(channel) {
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
        weight: usize,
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
                let mut functions = self.pentagons.at(usize::from(is_beam(first + 2)), adjacent, weight)?;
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

/// The flavours with all legs outgoing.
fn outgoing(channel: Channel) -> [i32; LEGS] {
    let codes = channel.pdg();
    from_fn(|leg| if leg < 2 && codes[leg] != GLUON { -codes[leg] } else { codes[leg] })
}

/// Rotated and reversed orders of gluons have the same square, so one of each ten stands here.
fn colour_orders(channel: Channel) -> impl Iterator<Item = [usize; LEGS]> {
    let outgoing = outgoing(channel);
    let lines = outgoing.iter().filter(|&&code| code < 0).count();
    Permutation::all().map(|order| from_fn(|place| order.apply(place))).filter(move |order: &[_; LEGS]| {
        let is_line = |line: &[usize]| outgoing[line[1]] < 0 && outgoing[line[0]] == -outgoing[line[1]];
        order.chunks(2).take(lines).all(is_line) && (lines > 0 || order[0] == 0 && order[1] < order[4])
    })
}

/// Whether some s_ij + s_ik cancels to a millionth.
fn is_near_pole(p: &Momenta) -> bool {
    let s = |i: usize, j: usize| p[i][0] * p[j][0] - (1..4).map(|axis| p[i][axis] * p[j][axis]).sum::<f64>();
    let cancels = |[i, j, k]: [usize; 3]| (s(i, j) + s(i, k)).abs() < 1e-6 * s(i, j).abs();
    Permutation::all().any(|order| cancels(from_fn(|place| order.apply(place))))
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
            let [usual, finer] = [&usual, &finer].map(|reference| reference.truths(&event).unwrap().leading_colour[1]);
            let error = (usual.0 - finer.0).to_double().abs() / finer.size();
            assert!(error < 1e-36, "{limit:?}: {error:e}");
        }
    }
}
