//! The trees and primitive amplitudes of any order and helicities, as those that the derivation has written.

use super::matrices::{Matrix, Parts};
use super::tables::{ORDERED, Ordered};
use crate::number::{Pair, Real};
use crate::{Error, Set};
use fiveparton_algebra::colour::{Order, Routing, quark_lines};
use fiveparton_algebra::{LEGS, Permutation};
use std::array::from_fn;

/// The terms of a primitive amplitude: those of ε⁻², ε⁻¹ and ε⁰.
pub const TERMS: usize = 3;

/// The tree, and if `with_loops` the terms of each routing after it. `sets` are those below `one_loop/`.
pub fn parts(ordered: &Ordered, with_loops: bool, sets: &[Set]) -> Result<Parts, Error> {
    let loops = ordered.loops.iter().filter(|_| with_loops).flat_map(|(_, terms)| terms);
    let matrix = |&entries| Matrix::new(&[entries], Pair::from_double(1.0), false);
    let matrices = [&ordered.tree].into_iter().chain(loops).map(matrix).collect();
    Parts::new(sets, matrices, |row| (format!("one_loop/{}", ordered.name), row as u32))
}

/// An ordered amplitude as one of [`ORDERED`], rotated and perhaps reflected.
pub struct Image {
    pub ordered: usize,
    /// The leg in each place of that one.
    pub legs: Permutation,
    /// The place that its first one stands for.
    first: usize,
    is_reflected: bool,
}

impl Image {
    /// For two negative helicities that every quark line conserves.
    ///
    /// The direction of a quark line does not matter: it is at most a sign that all amplitudes of these helicities share.
    pub fn of(order: Order, lines: usize, is_plus: impl Fn(usize) -> bool) -> Option<Self> {
        let ends = order.quark_lines(lines);
        ORDERED.iter().enumerate().find_map(|(ordered, known)| {
            let (process, helicities) = known.name.split_once('/')?;
            let known_ends = Some(quark_lines(process)).filter(|known| known.len() == lines)?;
            (0..2 * LEGS).find_map(|symmetry| {
                let image = Self { ordered, legs: order.legs, first: symmetry % LEGS, is_reflected: symmetry >= LEGS };
                let legs = Permutation::new(from_fn(|place| order.legs.apply(image.place(place))))?;
                let has_line = |line: &[usize; 2]| {
                    let [a, b] = line.map(|end| image.place(end));
                    ends.contains(&[a, b]) || ends.contains(&[b, a])
                };
                let has_helicities =
                    helicities.bytes().enumerate().all(|(k, sign)| is_plus(legs.apply(k)) == (sign == b'p'));
                (has_helicities && known_ends.iter().all(has_line)).then_some(Self { legs, ..image })
            })
        })
    }

    fn place(&self, own: usize) -> usize {
        (self.first + if self.is_reflected { LEGS - own } else { own }) % LEGS
    }

    /// A reflection changes the sign of each vertex, and their number is odd.
    pub fn sign(&self) -> f64 {
        if self.is_reflected { -1.0 } else { 1.0 }
    }

    /// The first of a routing's matrices among its [`parts`], unless that primitive amplitude vanishes.
    pub fn matrix(&self, routing: Routing) -> Option<usize> {
        // What was before a place is behind it in the mirror.
        let regions = from_fn(|own| routing.regions[(self.place(own) + usize::from(self.is_reflected)) % LEGS]);
        let number = ORDERED[self.ordered].loops.iter().position(|known| known.0 == Routing { regions, ..routing })?;
        Some(1 + TERMS * number)
    }
}
