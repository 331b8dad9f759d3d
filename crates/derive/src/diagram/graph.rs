//! Graphs with three lines at each vertex. A vertex of four gluons counts as three of these, one for each channel.

use crate::family::Line;
use fiveparton_algebra::{LEGS, Permutation};
use itertools::{Itertools, iproduct};
use std::array::from_fn;
use std::collections::BTreeSet;

/// Where a line leads from a *port*. Vertex v has the ports 3v, 3v + 1 and 3v + 2, in clockwise order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum End {
    Port(usize),
    Leg(usize),
}

/// A connected graph with five legs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Graph {
    pub loops: usize,
    /// For each port.
    pub ends: Vec<End>,
    /// What flows in at each port, as [`Line::conserved`] has it.
    pub inflows: Vec<Line>,
    /// What each automorphism does to the legs.
    pub symmetries: Vec<Permutation>,
}

impl Graph {
    /// All with up to two loops that differ by more than the names of their legs. Tadpoles and loops on a leg have no
    /// scale, and are left out.
    pub fn all(loops: usize) -> Vec<Self> {
        let closed = |ports: [usize; 6]| ports.map(End::Port).to_vec();
        let (mut graphs, legs): (BTreeSet<_>, _) = match loops {
            0 => ([(0..3).map(End::Leg).collect()].into(), 3),
            1 => ([vec![End::Port(1), End::Port(0), End::Leg(0)]].into(), 1),
            _ => ([closed([3, 4, 5, 0, 1, 2]), closed([1, 0, 5, 4, 3, 2])].into(), 0),
        };
        for leg in legs..LEGS {
            let larger = graphs.iter().flat_map(|ends| (0..ends.len()).map(move |port| with_leg(ends, port, leg)));
            graphs = larger.filter_map(|ends| drawings(&ends).map(|(drawing, _)| drawing).min()).collect();
        }
        let graphs = graphs.into_iter().filter_map(|ends| Self::new(loops, ends));
        graphs.filter(|graph| graph.lines().all(|[port, _]| !is_on_shell(graph.inflows[port]))).collect()
    }

    fn new(loops: usize, ends: Vec<End>) -> Option<Self> {
        let same = drawings(&ends).filter(|(drawing, _)| *drawing == ends);
        let symmetries = same.filter_map(|(_, legs)| Permutation::new(legs.try_into().ok()?)).collect();
        let inflows = (0..ends.len()).combinations(loops).find_map(|chords| inflows(&ends, &chords))?;
        Some(Self { loops, ends, inflows, symmetries })
    }

    pub fn vertices(&self) -> usize {
        self.ends.len() / 3
    }

    /// The two ports of each inner line, the lower first.
    pub fn lines(&self) -> impl Iterator<Item = [usize; 2]> + Clone {
        self.ends.iter().enumerate().filter_map(|(port, end)| match *end {
            End::Port(other) if port < other => Some([port, other]),
            _ => None,
        })
    }

    /// The port at which a leg comes in.
    pub fn port_of(&self, leg: usize) -> usize {
        self.ends.iter().position(|&end| end == End::Leg(leg)).unwrap_or_default()
    }

    /// A vertex at which three lines of the loops meet. A product of two one-loop graphs has none.
    pub fn fork(&self) -> Option<usize> {
        (0..self.vertices()).find(|&vertex| ports(vertex).iter().all(|&port| self.inflows[port].is_in_loop()))
    }
}

/// Whether a momentum is zero or that of one leg.
fn is_on_shell(line: Line) -> bool {
    !line.is_in_loop() && !matches!(line.legs.iter().filter(|&&multiple| multiple != 0).count(), 2 | 3)
}

/// The ports of a vertex.
pub(crate) fn ports(vertex: usize) -> [usize; 3] {
    from_fn(|k| 3 * vertex + k)
}

/// The port that is so many steps further around the same vertex.
pub(crate) fn turned(port: usize, steps: usize) -> usize {
    port / 3 * 3 + (port + steps) % 3
}

/// The graph with a new leg on the line at a port.
fn with_leg(ends: &[End], port: usize, leg: usize) -> Vec<End> {
    let mut larger = [ends, &[End::Port(port), ends[port], End::Leg(leg)]].concat();
    larger[port] = End::Port(ends.len());
    if let End::Port(other) = ends[port] {
        larger[other] = End::Port(ends.len() + 1);
    }
    larger
}

/// The graph as each walk through it numbers its ports and legs, with the old names of the legs in their new order.
fn drawings(ends: &[End]) -> impl Iterator<Item = (Vec<End>, Vec<usize>)> {
    iproduct!(0..ends.len(), 0..1_usize << (ends.len() / 3)).map(|(start, flips)| {
        let (mut order, mut drawing, mut legs) = (Vec::new(), Vec::new(), Vec::new());
        let number = |order: &mut Vec<usize>, port: usize| {
            order.iter().position(|&known| known == port).unwrap_or_else(|| {
                let step = 1 + (flips >> (order.len() / 3) & 1);
                order.extend([0, step, 2 * step].map(|steps| turned(port, steps)));
                order.len() - 3
            })
        };
        number(&mut order, start);
        while let Some(&port) = order.get(drawing.len()) {
            drawing.push(match ends[port] {
                End::Port(other) => End::Port(number(&mut order, other)),
                End::Leg(leg) => {
                    legs.push(leg);
                    End::Leg(legs.len() - 1)
                }
            });
        }
        (drawing, legs)
    })
}

/// The momenta if the loop momenta flow in at these ports, unless that leaves some free or breaks their conservation.
fn inflows(ends: &[End], chords: &[usize]) -> Option<Vec<Line>> {
    let of_leg = |end: &End| match *end {
        End::Leg(leg) => Some(Line::of_leg(leg).conserved()),
        End::Port(_) => None,
    };
    let mut known = ends.iter().map(of_leg).collect_vec();
    let set = |known: &mut [Option<Line>], port: usize, momentum: Line| {
        let End::Port(other) = ends[port] else { return None };
        known[other] = Some(-momentum);
        known[port].replace(momentum).is_none().then_some(())
    };
    for (number, &port) in chords.iter().enumerate() {
        set(&mut known, port, Line::of_loop(number))?;
    }
    let rest = |known: &[Option<Line>], port| Some(-known[turned(port, 1)]? - known[turned(port, 2)]?);
    for (_, port) in iproduct!(ends, 0..ends.len()) {
        if let (None, Some(momentum)) = (known[port], rest(&known, port)) {
            set(&mut known, port, momentum)?;
        }
    }
    (0..ends.len()).map(|port| known[port].filter(|&own| rest(&known, port) == Some(own))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A graph stands for 120/|Aut| with named legs. There are (2n − 5)!! trees. At one loop, there are 12 pentagons,
    /// 10 × 3 boxes, 15 + 30 triangles, and 10 × 3 bubbles that count half.
    #[test]
    fn the_graphs_with_named_legs_are_as_many_as_expected() {
        let count = |loops| Graph::all(loops).iter().map(|graph| 120 / graph.symmetries.len()).sum::<usize>();
        assert_eq!([count(0), count(1)], [15, 12 + 30 + 45 + 15]);
    }
}
