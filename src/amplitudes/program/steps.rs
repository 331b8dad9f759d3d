//! A program, and how it is assembled from the colour vectors that it is to end in.

use super::partial::{Partial, PartialName};
use crate::amplitudes::api::Colour;
use crate::amplitudes::colour::{Component, Configuration};
use crate::amplitudes::pentagon::{Demand, dilogarithms};
use crate::number::LANES;
use fiveparton_algebra::Permutation;
use fiveparton_algebra::plan::input::{BRACKETS, INVARIANTS, Relabelling};
use std::array::from_fn;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// A term of a partial amplitude for some order of the legs, before its place among the values is known.
#[derive(Clone, Copy)]
pub struct Source {
    pub partial: PartialName,
    pub legs: Permutation,
    pub term: usize,
}

/// One partial amplitude for several orders of the legs, which share the lanes of a vector.
pub struct Step {
    pub partial: Arc<Partial>,
    pub legs: Vec<Permutation>,
    pub blocks: Vec<Block>,
    /// How many values the steps before it write.
    first: usize,
}

/// Where eight orders of the legs, one in each lane, find their inputs. Spare lanes repeat the last order.
pub struct Block {
    pub legs: [Permutation; LANES],
    /// For each invariant, its place among the point's s_ij or sandwiches, and the sign of its bracket or sandwich.
    pub sources: [[u8; LANES]; INVARIANTS],
    pub signs: [[f32; LANES]; INVARIANTS],
    pub closed_forms: [dilogarithms::Places; LANES],
}

impl Block {
    fn new(legs: &[Permutation], relabellings: &[Relabelling], colour: Colour) -> Self {
        let orders: [_; LANES] = from_fn(|lane| lane.min(legs.len() - 1));
        let first = |target: usize| if target < BRACKETS { 0 } else { BRACKETS };
        Self {
            legs: orders.map(|order| legs[order]),
            sources: from_fn(|target| orders.map(|order| (relabellings[order].sources[target] - first(target)) as u8)),
            signs: from_fn(|target| orders.map(|order| if relabellings[order].negated[target] { -1.0 } else { 1.0 })),
            closed_forms: orders.map(|order| dilogarithms::places(legs[order], colour)),
        }
    }
}

impl Step {
    /// The block of any of its orders.
    pub fn block_of(&self, orders: &[usize]) -> Block {
        let lanes: [_; LANES] =
            from_fn(|lane| orders[lane.min(orders.len() - 1)]).map(|own| (&self.blocks[own / LANES], own % LANES));
        Block {
            legs: lanes.map(|(block, lane)| block.legs[lane]),
            sources: from_fn(|target| lanes.map(|(block, lane)| block.sources[target][lane])),
            signs: from_fn(|target| lanes.map(|(block, lane)| block.signs[target][lane])),
            closed_forms: lanes.map(|(block, lane)| block.closed_forms[lane]),
        }
    }

    /// The place among the values of one term, for one of its orders.
    pub fn place(&self, order: usize, term: usize) -> usize {
        self.first + order * self.partial.terms.len() + term
    }
}

/// For each value, whether to compute it and the other terms of its order. None stands for all.
pub type Selected<'a> = Option<&'a [bool]>;

/// All that is computed at one point.
pub struct Program {
    pub steps: Vec<Step>,
    /// The colour vectors that the steps' values form, for each channel or amplitude.
    pub members: Vec<Vec<Configuration>>,
    pub demand: Demand,
    /// The invariants that some coefficient reads.
    pub used: [bool; INVARIANTS],
    /// How many values the steps write.
    pub values: usize,
}

impl Program {
    /// Computes each source once, however many components it serves. The weight in `demand` is lowered to their need.
    pub fn assemble(
        members: Vec<Vec<Configuration<Source>>>,
        demand: Demand,
        mut partial: impl FnMut(PartialName) -> Arc<Partial>,
    ) -> Self {
        let mut orders = BTreeMap::<_, BTreeSet<_>>::new();
        for Component { place, .. } in
            members.iter().flatten().flat_map(|own| own.tree.iter().chain(&own.loops)).flatten()
        {
            orders.entry(place.partial).or_default().insert(place.legs);
        }
        // Steps with the same orders of the legs stand together.
        let mut orders = Vec::from_iter(orders);
        orders.sort_by(|a, b| a.1.cmp(&b.1));
        let (mut steps, mut used, mut values) = (Vec::new(), [false; INVARIANTS], 0);
        for (name, legs) in &orders {
            let (partial, legs) = (partial(*name), Vec::from_iter(legs.iter().copied()));
            let relabellings = legs.iter().map(|&legs| Relabelling::new(partial.legs.then(legs), false));
            let relabellings = Vec::from_iter(relabellings);
            for (&source, &is_used) in
                relabellings.iter().flat_map(|own| own.sources.iter().zip(partial.coefficients.used))
            {
                used[source] |= is_used;
            }
            let block = |first| Block::new(&legs[first..], &relabellings[first..], demand.colour);
            let (blocks, count) =
                ((0..legs.len()).step_by(LANES).map(block).collect(), legs.len() * partial.terms.len());
            steps.push(Step { partial, legs, blocks, first: values });
            values += count;
        }
        let placed = |Component { place: Source { partial, legs, term }, signs }| {
            let step: &Step = &steps[orders.iter().position(|own| own.0 == partial).unwrap_or_default()];
            Component { place: step.place(step.legs.partition_point(|&other| other < legs), term), signs }
        };
        let vector = |sources: Vec<Option<_>>| sources.into_iter().map(|source| source.map(placed)).collect();
        let placed =
            |Configuration { share, tree, loops }| Configuration { share, tree: vector(tree), loops: vector(loops) };
        let members = members.into_iter().map(|own| own.into_iter().map(placed).collect()).collect();
        let weight = steps.iter().map(|step| step.partial.weight).fold(0, usize::max);
        Self { steps, members, demand: Demand { weight, ..demand }, used, values }
    }

    /// The runs of steps that are computed for the same orders of the legs, each with the numbers of those orders.
    pub fn groups(&self, selected: Selected) -> impl Iterator<Item = (&[Step], impl Iterator<Item = usize>)> {
        let go_together =
            move |a: &Step, b: &Step| selected.is_none() && a.legs == b.legs && a.partial.legs == b.partial.legs;
        self.steps.chunk_by(go_together).map(move |steps| {
            let places = move |order: usize| steps[0].place(order, 0)..steps[0].place(order + 1, 0);
            let is_wanted = move |&order: &usize| selected.is_none_or(|wanted| wanted[places(order)].contains(&true));
            (steps, (0..steps[0].legs.len()).filter(is_wanted))
        })
    }
}
