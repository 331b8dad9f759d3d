//! The sums over colours.

use super::partial::Remainders;
use crate::reference::wide::{Complex, Wide};
use fiveparton_algebra::{PAIRS, Structure};
use std::{array::from_fn, collections::BTreeMap};

pub struct Colours {
    structures: Vec<Structure>,
    /// Of each two structures: the powers of Nc, with their multiples.
    overlaps: Vec<Vec<BTreeMap<i32, i64>>>,
}

/// Sums over colours and helicities. Each list has ⟨R0|R0⟩, 2 Re⟨R0|R1⟩ and 2 Re⟨R0|R2⟩ + ⟨R1|R1⟩ for both schemes.
pub struct Squares {
    pub full: [[Wide; 3]; 2],
    /// Without interference, and up to a common factor.
    pub leading: [[Wide; 3]; 2],
    /// ⟨R0|Ti·Tj|R0⟩, in the order of [`PAIRS`].
    pub pairs: [Wide; PAIRS.len()],
}

/// Adds one structure, given the terms that the colour matrix gives it from the tree and from one loop.
fn add_square(sums: &mut [Wide; 3], terms: &[Complex; 3], [tree, one_loop]: [Complex; 2]) {
    sums[0] += tree.overlap(terms[0]);
    sums[1] += tree.overlap(terms[1]).scaled(1);
    sums[2] += tree.overlap(terms[2]).scaled(1) + one_loop.overlap(terms[1]);
}

impl Colours {
    pub fn new(lines: usize) -> Self {
        let mut structures = Structure::all(lines);
        structures.sort();
        let overlaps = structures.iter().map(|a| structures.iter().map(|&b| a.overlap(b)).collect()).collect();
        Self { structures, overlaps }
    }

    pub fn count(&self) -> usize {
        self.structures.len()
    }

    pub fn number(&self, structure: Structure) -> usize {
        self.structures.partition_point(|&known| known < structure)
    }

    pub fn squares(&self, vectors: &[Vec<Remainders>], nc: u32) -> Squares {
        let term = |power: i32, multiple: i64| Wide::whole(nc.into()).power(power) * Wide::whole(multiple.into());
        let overlap = |terms: &BTreeMap<i32, i64>| terms.iter().map(|(&power, &k)| term(power, k)).sum();
        let matrix = Vec::from_iter(self.overlaps.iter().map(|row| Vec::<Wide>::from_iter(row.iter().map(overlap))));
        let charges = PAIRS.map(|(i, j)| {
            let mut entries = Vec::new();
            for (from, structure) in self.structures.iter().enumerate() {
                let twice = structure.with_charges(i, j);
                entries.extend(twice.terms().map(|(to, power, k)| (from, self.number(to), term(power, k).scaled(-1))));
            }
            entries
        });
        let none = [[Wide::ZERO; 3]; 2];
        let mut squares = Squares { full: none, leading: none, pairs: from_fn(|_| Wide::ZERO) };
        for vector in vectors {
            let dual = |row: &[Wide], scheme: usize, loops: usize| -> Complex {
                row.iter().zip(vector).map(|(&overlap, other)| other.full[scheme][loops] * overlap).sum()
            };
            let trees = Vec::from_iter(matrix.iter().map(|row| dual(row, 0, 0)));
            for ((own, row), &tree) in vector.iter().zip(&matrix).zip(&trees) {
                for (scheme, leading) in own.leading.iter().enumerate() {
                    add_square(&mut squares.full[scheme], &own.full[scheme], [tree, dual(row, scheme, 1)]);
                    add_square(&mut squares.leading[scheme], leading, [leading[0], leading[1]]);
                }
            }
            for (sum, entries) in squares.pairs.iter_mut().zip(&charges) {
                *sum += entries.iter().map(|&(from, to, k)| trees[to].overlap(vector[from].full[0][0]) * k).sum();
            }
        }
        squares
    }
}
