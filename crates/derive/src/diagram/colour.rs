//! The colour of a diagram, for any Nc, with tr(Tᵃ Tᵇ) = δᵃᵇ.
//!
//! A vertex of three adjoint lines is a clockwise strand of colour minus an anticlockwise one. On a quark line the
//! strand runs against the Dirac matrices. A gluon between two quarks also has a part −1/Nc without strands.

use super::flavour::{Passage, Quarks};
use super::graph::{End, Graph, turned};
use crate::colour::{ColourSum, Structure};
use itertools::Itertools;

/// The colour if the open lines with a bit in `reversed` run the other way, with the sign that this gives the rest of
/// the diagram: one for each propagator, by charge conjugation.
pub(crate) fn colour(graph: &Graph, quarks: &Quarks, reversed: usize) -> ColourSum {
    let is_on_quark = |port: usize| quarks.passages[port / 3].is_some_and(|passage| passage.gluon() == port);
    let abelian = graph.lines().filter(|ends| ends.iter().all(|&port| is_on_quark(port))).collect_vec();
    let adjoint = quarks.passages.iter().positions(Option::is_none).collect_vec();
    let mut sum = ColourSum::default();
    for (cut, flipped, closed) in
        itertools::iproduct!(abelian.iter().powerset(), adjoint.iter().powerset(), 0..1 << quarks.closed)
    {
        let mut signs = cut.len() + flipped.len() + reversed.count_ones() as usize;
        // Where a strand leaves a vertex, given where it came in.
        let mut exits = vec![None; graph.ends.len()];
        for (vertex, passage) in quarks.passages.iter().enumerate() {
            let Some(passage @ Passage { line, mut from, mut to }) = *passage else {
                let steps = if flipped.contains(&&vertex) { 2 } else { 1 };
                (3 * vertex..3 * vertex + 3).for_each(|port| exits[port] = Some(turned(port, steps)));
                continue;
            };
            if (reversed | closed << quarks.open) >> line & 1 == 1 {
                (from, to, signs) = (to, from, signs + 1);
            }
            if cut.iter().any(|ends| ends.contains(&passage.gluon())) {
                exits[to] = Some(from);
            } else {
                (exits[to], exits[passage.gluon()]) = (Some(passage.gluon()), Some(from));
            }
        }
        let structure = Structure(std::array::from_fn(|leg| follow(graph, &mut exits, graph.port_of(leg))));
        let mut power = -(cut.len() as i32);
        while let Some(port) = exits.iter().position(Option::is_some) {
            follow(graph, &mut exits, port);
            power += 1;
        }
        sum.add(structure, power, if signs.is_multiple_of(2) { 1 } else { -1 });
    }
    sum
}

/// Takes away the strand that comes in at a port, and returns the leg at which it ends.
fn follow(graph: &Graph, exits: &mut [Option<usize>], mut port: usize) -> Option<u8> {
    loop {
        match graph.ends[exits[port].take()?] {
            End::Port(next) => port = next,
            End::Leg(leg) => return Some(leg as u8),
        }
    }
}
