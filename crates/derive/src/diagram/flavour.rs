//! The ways in which quarks run through a graph. All other lines are adjoint: gluons, ghosts or auxiliary fields.

use super::graph::{End, Graph, ports, turned};
use super::states::States;
use itertools::Itertools;

/// A vertex on a quark line. Its third port has a gluon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Passage {
    /// The open lines count first, and then the closed ones.
    pub line: usize,
    pub from: usize,
    pub to: usize,
}

impl Passage {
    /// A number from 1 to 9 that tells the ways through one vertex apart.
    pub fn way(self) -> usize {
        1 + self.from % 3 * 3 + self.to % 3
    }

    pub fn gluon(self) -> usize {
        if turned(self.from, 1) == self.to { turned(self.from, 2) } else { turned(self.from, 1) }
    }
}

/// The quark lines of a diagram. A closed one stands for both its directions, which differ only in colour.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Quarks {
    pub open: usize,
    pub closed: usize,
    /// For each vertex.
    pub passages: Vec<Option<Passage>>,
}

impl Quarks {
    /// All that join the legs' quarks as their states say.
    pub fn all(graph: &Graph, states: States) -> Vec<Self> {
        let legs = states.lines().flatten().map(|leg| graph.port_of(leg)).collect_vec();
        let quark_ports = |lines: Vec<[usize; 2]>| [lines.as_flattened(), &legs].concat();
        graph.lines().powerset().filter_map(|lines| Self::along(graph, states, &quark_ports(lines))).collect()
    }

    /// The lines through these ports, if two or none are at each vertex, and if they join the right legs.
    fn along(graph: &Graph, states: States, quark_ports: &[usize]) -> Option<Self> {
        let at = |vertex| ports(vertex).into_iter().filter(|port| quark_ports.contains(port));
        if (0..graph.vertices()).any(|vertex| at(vertex).count() % 2 == 1) {
            return None;
        }
        let mut quarks = Self { open: 0, closed: 0, passages: vec![None; graph.vertices()] };
        let follow = |quarks: &mut Self, mut from: usize| loop {
            let to = at(from / 3).find(|&port| port != from).unwrap_or(from);
            quarks.passages[from / 3] = Some(Passage { line: quarks.open + quarks.closed, from, to });
            match graph.ends[to] {
                End::Port(next) if quarks.passages[next / 3].is_none() => from = next,
                end => return end,
            }
        };
        for [first, last] in states.lines() {
            (follow(&mut quarks, graph.port_of(first)) == End::Leg(last)).then_some(())?;
            quarks.open += 1;
        }
        while let Some(&port) = quark_ports.iter().find(|&&port| quarks.passages[port / 3].is_none()) {
            follow(&mut quarks, port);
            quarks.closed += 1;
        }
        Some(quarks)
    }
}
