//! The Feynman diagrams at full colour, sorted by their family of integrals. Nothing here depends on the point.
//!
//! An amplitude is Σ over graphs, over the 120 ways to name their legs, and over their quark lines, of colour ×
//! integral/|Aut|. A family serves all orders of the legs that differ by one of its symmetries.
//!
//! The graphs come from putting five legs on the vacuum graphs in every way. Reversing a quark line changes only the
//! colour.

mod colour;
mod flavour;
mod graph;
mod placement;
mod states;

pub(crate) use flavour::{Passage, Quarks};
pub(crate) use graph::{End, Graph, ports, turned};
pub(crate) use placement::Placement;
pub(crate) use states::{Class, State, States};

use crate::colour::ColourSum;
use crate::family::Topology;
use crate::{Error, Result};
use fiveparton_algebra::{LEGS, Permutation};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A graph with its particles.
#[derive(Debug)]
pub(crate) struct Diagram {
    /// Those of the graph's legs.
    pub states: States,
    pub quarks: Quarks,
    /// How many equal diagrams it stands for.
    pub copies: usize,
    /// Its colour for each choice of the open lines that are reversed, one bit each.
    pub colours: Arc<Vec<ColourSum>>,
}

/// The diagrams of one graph, which are the same in each of its placements.
pub(crate) struct Drawn {
    pub placements: Vec<Placement>,
    pub diagrams: Vec<Diagram>,
}

/// The graphs of one family.
pub(crate) struct Catalogue {
    pub topology: Topology,
    /// The orders in which the family is needed: its leg k is leg `order.apply(k)` of the amplitude.
    pub orders: Vec<Permutation>,
    /// Each graph's placements, and whether these already use up its symmetry.
    graphs: Vec<(Vec<Placement>, bool)>,
}

impl Catalogue {
    /// One for each family. The trees and one loop are in the planar one.
    pub fn all() -> Result<Vec<Self>> {
        let placed: Vec<_> = (0..3).flat_map(Graph::all).map(|graph| Placement::all(&graph)).try_collect()?;
        let within = |topology| placed.iter().filter(move |(own, _)| *own == topology).map(|(_, all)| &all[..]);
        Topology::ALL.into_iter().map(|topology| Self::new(topology, &within(topology).collect_vec())).collect()
    }

    fn new(topology: Topology, graphs: &[&[Placement]]) -> Result<Self> {
        let top = graphs.iter().find(|all| all[0].propagators.iter().flatten().unique().count() == 8);
        let mut group = placement::symmetries(top.ok_or_else(|| Error::Check(format!("{topology} has no graph")))?)?;
        // Without its reflections the planar family has 24 orders, which fill whole batches.
        group.retain(|symmetry| topology != Topology::Planar || symmetry.apply(1) == (symmetry.apply(0) + 1) % LEGS);
        let is_first = |order: &Permutation| group.iter().all(|symmetry| symmetry.then(*order) >= *order);
        let choose = |all: &&[Placement]| {
            let images = group.iter().map(|&symmetry| all[0].legs.then(symmetry)).collect_vec();
            let equal = |legs: Permutation| all[0].graph.symmetries.iter().map(move |symmetry| symmetry.then(legs));
            let is_closed = equal(all[0].legs).all(|legs| images.contains(&legs));
            let is_needed = |legs| images.contains(&legs) && (!is_closed || equal(legs).all(|other| other >= legs));
            (all.iter().filter(|placement| is_needed(placement.legs)).cloned().collect(), is_closed)
        };
        let orders = Permutation::all().filter(is_first).collect();
        Ok(Self { topology, orders, graphs: graphs.iter().map(choose).collect() })
    }

    /// The diagrams of a class that have any colour.
    pub fn diagrams(&self, class: Class) -> Vec<Drawn> {
        let all_states = class.states();
        let draw = |(placements, is_closed): &(Vec<Placement>, bool)| {
            let (graph, mut known, mut diagrams) = (&placements[0].graph, FxHashMap::default(), Vec::new());
            let symmetries = graph.symmetries.iter().copied().unique().collect_vec();
            for &states in &all_states {
                let images = symmetries.iter().map(|&symmetry| states.moved(symmetry)).unique().collect_vec();
                if !is_closed && images.iter().any(|&image| image < states) {
                    continue;
                }
                let copies = if *is_closed { symmetries.len() } else { images.len() };
                let routes = known.entry(states.lines().collect_vec()).or_insert_with(|| coloured(graph, states));
                diagrams.extend(routes.iter().cloned().map(|(quarks, colours)| Diagram {
                    states,
                    quarks,
                    copies,
                    colours,
                }));
            }
            Drawn { placements: placements.clone(), diagrams }
        };
        self.graphs.iter().map(draw).collect()
    }
}

fn coloured(graph: &Graph, states: States) -> Vec<(Quarks, Arc<Vec<ColourSum>>)> {
    let with_colours = |quarks: Quarks| {
        let colours = (0..1 << quarks.open).map(|reversed| colour::colour(graph, &quarks, reversed)).collect_vec();
        colours.iter().any(|sum| sum.terms().next().is_some()).then(|| (quarks, Arc::new(colours)))
    };
    Quarks::all(graph, states).into_iter().filter_map(with_colours).collect()
}
