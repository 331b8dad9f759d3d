//! The planar diagrams of a tree or a primitive amplitude, each with its colour.
//!
//! A vertex of four gluons has the colour of two vertices of three, so it needs no diagram of its own.

use super::network::{Line, Network};
use crate::Fp;
use crate::integrand::MOST_LEGS;
use crate::kinematics::process::{CLOSED_LINE, Flavours};
use fiveparton_algebra::{LEGS, Permutation};
use itertools::{Itertools, iproduct};

/// A planar diagram. Its colour is `weight` times the sum of `networks`, which has one for each direction of a quark loop.
pub(super) struct Diagram {
    pub networks: Vec<Network>,
    pub weight: Fp,
}

/// The legs in a cyclic order, and the flavours of the region before each. Places count cyclically.
#[derive(Clone, Copy)]
pub(super) struct Boundary {
    pub legs: Permutation,
    pub flavours: [Flavours; LEGS],
}

impl Boundary {
    fn face(self, place: usize) -> Flavours {
        self.flavours[place % LEGS]
    }

    fn legs(self, start: usize, end: usize) -> u8 {
        (start..end).map(|place| 1 << self.legs.apply(place % LEGS)).sum()
    }

    /// The trees on the places from `start` to before `end`, which hang on the line `root`.
    fn branches(self, start: usize, end: usize, root: Line) -> Vec<Network> {
        if end == start + 1 {
            return vec![Network::default()];
        }
        let mut trees = Vec::new();
        for middle in start + 1..end {
            let [left, right] = [self.legs(start, middle), self.legs(middle, end)].map(Line::Branch);
            if let Some(vertex) =
                Network::vertex([start, middle, end].map(|place| self.face(place)), [left, right, root])
            {
                let halves = iproduct!(self.branches(start, middle, left), self.branches(middle, end, right));
                trees.extend(halves.map(|(left, right)| vertex.times(&left).times(&right)));
            }
        }
        trees
    }

    pub fn trees(self) -> Vec<Diagram> {
        let after_last = self.legs.inverse().apply(LEGS - 1) + 1;
        let trees = self.branches(after_last, after_last + LEGS - 1, Line::Branch(1 << (LEGS - 1)));
        trees.into_iter().map(|tree| Diagram { networks: vec![tree], weight: Fp::ONE }).collect()
    }

    /// The diagrams whose loop lies in the part with these flavours.
    pub fn loops(self, part: Flavours, is_closed: bool) -> Vec<Diagram> {
        let mut diagrams = Vec::new();
        for regions in (0..LEGS).powerset().filter(|regions| regions.len() > 1) {
            let gluons = regions.iter().filter(|&&region| self.face(region) == part).count();
            let weight = Fp::ratio(1, if regions.len() == 2 && gluons == 2 { 2 } else { 1 });
            if is_closed {
                // By Furry's argument both directions have the same integrand.
                let outside = Self { flavours: self.flavours.map(|own| own | CLOSED_LINE), ..self };
                let both = self.rings(&regions, part | CLOSED_LINE).into_iter().zip(outside.rings(&regions, part));
                diagrams.extend(both.map(|(left, right)| Diagram { networks: vec![left, right], weight }));
            } else if gluons > 0 {
                diagrams.extend(
                    self.rings(&regions, part).into_iter().map(|ring| Diagram { networks: vec![ring], weight }),
                );
            }
        }
        diagrams
    }

    /// The diagrams whose loop has the face `inside`, and borders just these regions.
    fn rings(self, regions: &[usize], inside: Flavours) -> Vec<Network> {
        let count = regions.len();
        let place = |k: usize| regions[k % count] + k / count * LEGS;
        let is_gluon_bubble = count == 2 && regions.iter().all(|&region| self.face(region) == inside);
        let line = |k: usize| {
            let mut ends = [self.legs(place(k - 1), place(k)), self.legs(place(k), place(k + 1))];
            let is_quark = self.face(place(k)) != inside;
            // A quark gives its line a direction. The two gluons of a bubble need one too, to have two names.
            if if is_quark { self.face(place(k)) < inside } else { !is_gluon_bubble && ends[0] > ends[1] } {
                ends.reverse();
            }
            Line::Loop { ends, is_quark }
        };
        let mut rings = vec![Network::default()];
        for k in 1..=count {
            let (start, end) = (place(k), place(k + 1));
            let root = Line::Branch(self.legs(start, end));
            let vertex = Network::vertex([inside, self.face(start), self.face(end)], [line(k), root, line(k + 1)]);
            let Some(vertex) = vertex.filter(|_| end - start <= MOST_LEGS) else { return Vec::new() };
            let grown = iproduct!(rings, self.branches(start, end, root));
            rings = grown.map(|(ring, branch)| ring.times(&vertex).times(&branch)).collect();
        }
        rings
    }
}
