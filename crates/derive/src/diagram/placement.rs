//! Which family of integrals each graph belongs to, and how its lines are that family's.

use super::graph::Graph;
use crate::error::check;
use crate::family::{Line, Topology};
use crate::{Error, Result};
use fiveparton_algebra::Permutation;
use itertools::{Itertools, iproduct};
use std::array::from_fn;

/// A graph in a family.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Placement {
    /// With its inflows in terms of the family's momenta.
    pub graph: Graph,
    /// The graph's leg k is the family's leg `legs.apply(k)`.
    pub legs: Permutation,
    /// The family's variable for each of the graph's lines that is in a loop.
    pub propagators: Vec<Option<usize>>,
}

impl Placement {
    /// The placement with these legs in which the fewest lines depend on the second loop momentum, if there is any.
    pub fn new(graph: &Graph, topology: Topology, legs: Permutation) -> Option<Self> {
        let lines = topology.lines().map(Line::conserved);
        let lines = &lines[..if topology == Topology::Planar { lines.len() } else { 8 }];
        let variable = |momentum: Line| lines.iter().position(|&line| line == momentum || line == -momentum);
        let external = |inflow: &Line| {
            Line { loops: [0; 2], legs: from_fn(|leg| inflow.legs[legs.inverse().apply(leg)]) }.conserved()
        };
        let place = |[first, second]: [Line; 2]| {
            let inflow = |own: &Line| external(own) + first.times(own.loops[0]) + second.times(own.loops[1]);
            let of_line = |[port, _]: [usize; 2]| {
                let own = &graph.inflows[port];
                if own.is_in_loop() { variable(inflow(own)).map(Some) } else { Some(None) }
            };
            let propagators = graph.lines().map(of_line).collect::<Option<_>>()?;
            let graph = Graph { inflows: graph.inflows.iter().map(inflow).collect(), ..graph.clone() };
            Some(Self { graph, legs, propagators })
        };
        let signed = iproduct!([1, -1], lines).map(|(sign, line)| line.times(sign));
        let is_basis = |[a, b]: &[Line; 2]| a.loops[0] * b.loops[1] != a.loops[1] * b.loops[0];
        let cost = |placement: &Self| -> i8 {
            placement.graph.inflows.iter().map(|inflow| inflow.loops[1].abs() * (1 + 4 * inflow.loops[0].abs())).sum()
        };
        iproduct!(signed.clone(), signed).map(<[_; 2]>::from).filter(is_basis).filter_map(place).min_by_key(cost)
    }

    /// All placements in the first family that has any.
    pub fn all(graph: &Graph) -> Result<(Topology, Vec<Self>)> {
        let within = |topology| Permutation::all().filter_map(|legs| Self::new(graph, topology, legs)).collect_vec();
        let mut found = Topology::ALL.into_iter().map(|topology| (topology, within(topology)));
        found.find(|(_, all)| !all.is_empty()).ok_or_else(|| Error::Check(format!("no family holds {graph:?}")))
    }
}

/// The relabellings of a family's legs that keep its propagators, from the placements of a graph that has eight.
pub(super) fn symmetries(top: &[Placement]) -> Result<Vec<Permutation>> {
    let group = top.iter().map(|placement| top[0].legs.inverse().then(placement.legs)).collect_vec();
    check!(iproduct!(&group, &group).all(|(a, &b)| group.contains(&a.then(b))), "a family's symmetries are no group");
    Ok(group)
}
