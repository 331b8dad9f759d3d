//! The trace basis of colour, with tr(Tᵃ Tᵇ) = δᵃᵇ, and the charges Tᵢ·Tⱼ in it.

use fiveparton_algebra::{LEGS, Permutation};
use itertools::iproduct;
use std::{array::from_fn, collections::BTreeMap};

/// A product of traces and strings of generators, as the leg that follows each one. A string runs from the second leg
/// of a quark line through its gluons to the first leg of a line, which nothing follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Structure(pub [Option<u8>; LEGS]);

impl Structure {
    /// All for so many quark lines, whose ends are the first legs.
    pub fn all(quark_lines: usize) -> Vec<Self> {
        let is_last = |leg: usize| leg < 2 * quark_lines && leg.is_multiple_of(2);
        // Closed from each string's end to the start beside it, a structure is a permutation.
        let closed = Permutation::all().filter(|next| (0..LEGS).all(|leg| !is_last(leg) || next.apply(leg) == leg + 1));
        let all = closed.map(|next| Self(from_fn(|leg| (!is_last(leg)).then(|| next.apply(leg) as u8))));
        all.filter(|structure| !structure.vanishes()).collect()
    }

    /// Whether it holds the trace of a single generator.
    fn vanishes(self) -> bool {
        (0..).zip(self.0).any(|(leg, next)| next == Some(leg))
    }

    /// The structure with leg k named `legs.apply(k)`.
    pub fn moved(self, legs: Permutation) -> Self {
        let mut moved = [None; LEGS];
        for (leg, next) in self.0.into_iter().enumerate() {
            moved[legs.apply(leg)] = next.map(|next| legs.apply(next.into()) as u8);
        }
        Self(moved)
    }

    /// Twice Tᵢ·Tⱼ times it. A leg's charge puts a generator after it, minus one before it, and Fierz's identity joins
    /// the two generators.
    pub fn with_charges(self, i: usize, j: usize) -> ColourSum {
        let strands = |leg: usize| {
            let before = self.0.iter().position(|&next| next == Some(leg as u8));
            [self.0[leg].map(|_| (leg, 1)), before.map(|before| (before, -1))].into_iter().flatten()
        };
        let mut sum = ColourSum::default();
        for ((first, left), (second, right)) in iproduct!(strands(i), strands(j)) {
            let mut exchanged = self;
            exchanged.0.swap(first, second);
            sum.add(exchanged, (first == second).into(), left * right);
            sum.add(self, -1, -left * right);
        }
        sum
    }
}

/// A sum of structures, each times a power of Nc and a whole number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct ColourSum(BTreeMap<(Structure, i32), i64>);

impl ColourSum {
    pub fn add(&mut self, structure: Structure, power: i32, multiple: i64) {
        if !structure.vanishes() {
            *self.0.entry((structure, power)).or_default() += multiple;
        }
    }

    pub fn terms(&self) -> impl Iterator<Item = (Structure, i32, i64)> {
        self.0.iter().filter(|term| *term.1 != 0).map(|(&(structure, power), &multiple)| (structure, power, multiple))
    }

    /// The powers of Nc that go with one structure, and their multiples.
    pub fn of(&self, structure: Structure) -> impl Iterator<Item = (i32, i64)> {
        let terms = self.0.range((structure, i32::MIN)..=(structure, i32::MAX));
        terms.filter(|term| *term.1 != 0).map(|(&(_, power), &multiple)| (power, multiple))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_charges_of_all_other_legs_give_minus_a_casimir() {
        assert_eq!([0, 1, 2].map(|lines| Structure::all(lines).len()), [44, 11, 4]);
        for (lines, leg) in iproduct!(0..3, 0..LEGS) {
            for structure in Structure::all(lines) {
                let mut sum = ColourSum::default();
                for other in (0..LEGS).filter(|&other| other != leg) {
                    structure.with_charges(leg, other).terms().for_each(|(term, power, k)| sum.add(term, power, k));
                }
                let expected: &[_] = if leg < 2 * lines { &[(-1, 1), (1, -1)] } else { &[(1, -2)] };
                assert!(sum.terms().eq(expected.iter().map(|&(power, k)| (structure, power, k))), "{structure:?}");
            }
        }
    }
}
