//! The colour of a diagram with three lines at each vertex, and its sum with another's, as a polynomial in Nc.
//!
//! The generators have tr(Tᵃ Tᵇ) = δᵃᵇ. A vertex is Tᵃ on a quark line, or tr(Tᵃ [Tᵇ, Tᶜ]) among gluons. A gluon is two
//! strands of colour minus one over Nc times none, and each closed strand gives Nc.

use crate::Fp;
use crate::kinematics::process::{Flavours, QuarkVertex};
use itertools::Itertools;
use std::collections::BTreeMap;

/// The coefficients of the powers of Nc, from [`LOWEST_POWER`] on.
pub(super) type Polynomial = [Fp; POWERS];
const POWERS: usize = 20;
pub(super) const LOWEST_POWER: i32 = -8;

/// A line, named so that equal diagrams have equal names. Sets of legs have one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    /// One that leads to these legs, away from the loop or, in a tree, from the last leg.
    Branch(u8),
    /// A part of the loop, between the branches of these legs.
    Loop { ends: [u8; 2], is_quark: bool },
    /// The gluon by which Tᵢ·Tⱼ joins two legs.
    Probe,
    /// What is left of a leg behind the probe.
    Stub,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Vertex {
    /// tr(Tᵃ [Tᵇ, Tᶜ]), with the lines in the order of their names.
    Gluons([Line; 3]),
    /// The line by which the quark comes, the gluon, and the line by which it leaves.
    Quark([Line; 3]),
}

/// A product of vertices, with a sign.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Network {
    pub graph: Graph,
    pub is_negative: bool,
}

/// The vertices in order. Planar diagrams that differ only in how they are drawn have the same.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Graph(Vec<Vertex>);

impl Network {
    /// The vertex among three faces in clockwise order, where line k divides face k from the next. As in the Feynman
    /// rules, it is positive if its strands run anticlockwise.
    pub fn vertex(faces: [Flavours; 3], lines: [Line; 3]) -> Option<Self> {
        let (vertex, is_negative) = if faces.iter().all_equal() {
            let inversions = lines.iter().tuple_combinations().filter(|(a, b)| a > b).count();
            let mut sorted = lines;
            sorted.sort_unstable();
            (Vertex::Gluons(sorted), inversions % 2 == 0)
        } else {
            let QuarkVertex { from, to, gluon, is_mirrored, .. } = QuarkVertex::among(faces)?;
            (Vertex::Quark([from, gluon, to].map(|line| lines[line])), is_mirrored)
        };
        Some(Self { graph: Graph(vec![vertex]), is_negative })
    }

    pub fn times(&self, other: &Self) -> Self {
        let vertices = self.graph.0.iter().merge(&other.graph.0).copied().collect();
        Self { graph: Graph(vertices), is_negative: self.is_negative != other.is_negative }
    }

    pub fn sign(&self) -> Fp {
        if self.is_negative { -Fp::ONE } else { Fp::ONE }
    }

    /// The network after one leg has emitted the probe.
    pub fn with_probe(&self, leg: usize) -> Self {
        let (outer, mut graph, mut faces) = (Line::Branch(1 << leg), self.graph.clone(), [0; 3]);
        for vertex in &mut graph.0 {
            match *vertex {
                Vertex::Quark([_, _, to]) if to == outer => faces = [0, 1, 0],
                Vertex::Quark([from, _, _]) if from == outer => faces = [1, 0, 1],
                _ => {}
            }
            let (Vertex::Gluons(lines) | Vertex::Quark(lines)) = vertex;
            lines.iter_mut().filter(|line| **line == outer).for_each(|line| *line = Line::Stub);
        }
        // All legs emit to the same side, so that their charges add up to zero.
        let emission = Self::vertex(faces, [Line::Stub, outer, Line::Probe]).unwrap_or_default();
        Self { graph, ..*self }.times(&emission)
    }

    /// The sum over all colours of the conjugate of this network times another.
    pub fn overlap(&self, other: &Self) -> Polynomial {
        let mut strands = Strands::default();
        self.graph.0.iter().for_each(|&vertex| strands.add(vertex, true));
        other.graph.0.iter().for_each(|&vertex| strands.add(vertex, false));
        strands.sum().map(|count| Fp::int(count) * self.sign() * other.sign())
    }
}

/// One end of a line.
#[derive(Clone, Copy)]
struct End {
    /// The numbers of its ingoing and its outgoing strand, which are the same for a quark.
    strands: [usize; 2],
    is_gluon_on_quark: bool,
}

/// A closed network, as the ways to join the ends of its strands.
#[derive(Default)]
struct Strands {
    /// The ends of each line. One that does not join both sides is known by its side too.
    lines: BTreeMap<(Line, Option<bool>), Vec<End>>,
    /// The strands of each vertex of three gluons.
    triples: Vec<[[usize; 2]; 3]>,
    count: usize,
}

impl Strands {
    fn add(&mut self, vertex: Vertex, is_conjugate: bool) {
        let (Vertex::Gluons(mut lines) | Vertex::Quark(mut lines)) = vertex;
        if is_conjugate {
            lines.reverse();
        }
        let (first, has_quark) = (self.count, matches!(vertex, Vertex::Quark(_)));
        let strands = if has_quark { [[0, 0], [0, 1], [1, 1]] } else { [[0, 1], [2, 3], [4, 5]] };
        let strands = strands.map(|end| end.map(|strand| first + strand));
        self.count = strands[2][1] + 1;
        self.triples.extend((!has_quark).then_some(strands));
        for (k, (line, strands)) in lines.into_iter().zip(strands).enumerate() {
            let is_shared = matches!(line, Line::Branch(legs) if legs.is_power_of_two()) || line == Line::Probe;
            let ends = self.lines.entry((line, (!is_shared).then_some(is_conjugate))).or_default();
            ends.push(End { strands, is_gluon_on_quark: has_quark && k == 1 });
        }
    }

    /// The part of a gluon without strands drops out of a commutator, so only those between two quarks have it.
    fn sum(&self) -> [i64; POWERS] {
        let is_abelian = |ends: &[End]| ends.iter().all(|end| end.is_gluon_on_quark);
        let choices = self.triples.len() + self.lines.values().filter(|ends| is_abelian(ends)).count();
        let mut sum = [0; POWERS];
        for choice in 0..1_u32 << choices {
            let mut is_second = (0..).map(|bit| choice >> bit & 1 == 1);
            let (mut joined, mut power) = (Joined((0..self.count).collect()), 0);
            for (ends, is_reversed) in self.triples.iter().zip(is_second.by_ref()) {
                (0..3).for_each(|k| joined.join(ends[k][1], ends[(k + 1 + usize::from(is_reversed)) % 3][0]));
            }
            for ends in self.lines.values() {
                let [a, b] = [ends[0].strands, ends[1].strands];
                let is_cut = is_abelian(ends) && is_second.next() == Some(true);
                joined.join(a[0], if is_cut { a[1] } else { b[1] });
                joined.join(b[0], if is_cut { b[1] } else { a[1] });
                power -= i32::from(is_cut);
            }
            let loops = (0..self.count).filter(|&strand| joined.0[strand] == strand).count() as i32;
            sum[(power + loops - LOWEST_POWER) as usize] += if choice.count_ones() % 2 == 0 { 1 } else { -1 };
        }
        sum
    }
}

/// For each strand, one that it is joined to. The last of each loop names itself.
struct Joined(Vec<usize>);

impl Joined {
    fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [a, b].map(|mut strand| {
            while self.0[strand] != strand {
                strand = self.0[strand];
            }
            strand
        });
        self.0[a] = b;
    }
}
