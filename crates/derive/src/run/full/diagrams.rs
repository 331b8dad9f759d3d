//! All diagrams at a point, in blocks that are computed one by one.

use crate::diagram::{Catalogue, Class, Diagram, Drawn, Passage, Placement, States};
use crate::exact::batch::BATCH;
use crate::family::Topology;
use crate::masters::basis_of;
use crate::numerator::{Batch, Reduced, Tables};
use crate::reduction::Reduction;
use crate::{Family, Point, Result};
use fiveparton_algebra::Permutation;
use itertools::{Itertools, iproduct};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use xxhash_rust::xxh3::Xxh3;

/// A family in one batch of its orders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Block {
    pub topology: Topology,
    pub batch: usize,
}

/// The diagrams of every class.
pub(crate) struct Diagrams {
    catalogues: Vec<Catalogue>,
    drawn: BTreeMap<(Topology, Class), Vec<Drawn>>,
    /// For each family and number of loops. Each is learned when it is first needed.
    reductions: BTreeMap<(Topology, usize), Mutex<Option<Arc<Reduction>>>>,
}

impl Diagrams {
    pub fn new() -> Result<Self> {
        let catalogues = Catalogue::all()?;
        let draw = |(catalogue, class): (&Catalogue, Class)| ((catalogue.topology, class), catalogue.diagrams(class));
        let drawn = iproduct!(&catalogues, Class::all()).map(draw).collect();
        let reductions = iproduct!(Topology::ALL, 1..=2).map(|key| (key, Mutex::default())).collect();
        Ok(Self { catalogues, drawn, reductions })
    }

    pub fn blocks(&self) -> Vec<Block> {
        let of = |catalogue: &Catalogue| {
            let topology = catalogue.topology;
            (0..catalogue.orders.len().div_ceil(BATCH)).map(move |batch| Block { topology, batch })
        };
        self.catalogues.iter().flat_map(of).collect()
    }

    pub fn orders(&self, block: Block) -> &[Permutation] {
        self.catalogues[block.topology as usize].orders.chunks(BATCH).nth(block.batch).unwrap_or_default()
    }

    /// The diagrams of a block, in the order of its values.
    pub fn placed(&self, block: Block, class: Class) -> impl Iterator<Item = (&Placement, &Diagram)> {
        self.drawn[&(block.topology, class)].iter().flat_map(|drawn| iproduct!(&drawn.placements, &drawn.diagrams))
    }

    fn reduction(&self, topology: Topology, loops: usize) -> Result<Arc<Reduction>> {
        let mut known = self.reductions[&(topology, loops)].lock().unwrap_or_else(PoisonError::into_inner);
        let learn = || if loops == 1 { Reduction::learn(1) } else { Reduction::of(topology) }.map(Arc::new);
        let reduction = known.take().map_or_else(learn, Ok)?;
        Ok(Arc::clone(known.insert(reduction)))
    }

    /// The values of a block's diagrams, for each of some classes. These share the reduction and many parts.
    /// A diagram is left empty if in no order `wanted` accepts the states of the point's legs.
    pub fn compute(
        &self,
        point: &Point,
        block: Block,
        classes: &[Class],
        wanted: impl Fn(States) -> bool,
    ) -> Result<Vec<Vec<Reduced>>> {
        let (topology, orders) = (block.topology, self.orders(block));
        let (batch, mut values) = (Batch::new(topology, point, orders)?, vec![Vec::new(); classes.len()]);
        let graphs = classes.iter().map(|&class| &self.drawn[&(topology, class)]).collect_vec();
        for (loops, numbers) in &(0..graphs[0].len()).chunk_by(|&number| graphs[0][number].placements[0].graph.loops) {
            let reduction = (loops > 0).then(|| self.reduction(topology, loops)).transpose()?;
            let families = orders.iter().map(|&order| Family::of(topology, point.permuted(order)));
            let tables = reduction.as_deref().map(|reduction| Tables::new(reduction, families)).transpose()?;
            let tables = tables.unwrap_or_default();
            for number in numbers {
                for placement in &graphs[0][number].placements {
                    let is_wanted = |own: &Diagram| {
                        orders.iter().any(|&order| wanted(own.states.moved(placement.legs.then(order))))
                    };
                    let diagrams =
                        graphs.iter().flat_map(|graphs| &graphs[number].diagrams).filter(|own| is_wanted(own));
                    let mut reduced = batch.reduce(placement, &diagrams.collect_vec(), &tables)?.into_iter();
                    for (values, graphs) in values.iter_mut().zip(&graphs) {
                        let next = |own| is_wanted(own).then(|| reduced.next()).flatten().unwrap_or_default();
                        values.extend(graphs[number].diagrams.iter().map(next));
                    }
                }
            }
        }
        Ok(values)
    }

    /// All that gives a block's values their meaning: the pure integrands, the diagrams, and by way of the smallest
    /// graph's numerators the Feynman rules.
    pub fn fingerprint(&self, point: &Point, block: Block, class: Class) -> Result<u64> {
        let (topology, orders, mut hash) = (block.topology, self.orders(block), Xxh3::new());
        let family = Family::of(topology, point.permuted(orders[0]))?;
        for pure in [basis_of(Topology::Planar, 1)?, basis_of(topology, 2)?].iter().flatten() {
            if pure.loops == 2 || topology == Topology::Planar {
                hash.update(&pure.fingerprint(&family)?);
            }
        }
        for (placement, diagram) in self.placed(block, class) {
            let passages = diagram.quarks.passages.iter().map(|passage| passage.map_or(0, Passage::way));
            let states = diagram
                .states
                .0
                .iter()
                .map(|state| 2 * state.line.map_or(0, |line| line + 1) + usize::from(state.is_plus));
            let numbers = placement.propagators.iter().flatten().copied().chain(passages).chain(states);
            hash.update(&numbers.chain([diagram.copies]).map(|number| number as u8).collect_vec());
        }
        let graphs = self.drawn[&(topology, class)].iter().filter(|drawn| drawn.placements[0].graph.fork().is_some());
        let graphs = graphs.filter(|drawn| !drawn.diagrams.is_empty());
        if let Some(smallest) = graphs.min_by_key(|drawn| drawn.placements[0].propagators.iter().flatten().count()) {
            let batch = Batch::new(topology, point, orders)?;
            hash.update(&batch.digest(&smallest.placements[0], &smallest.diagrams)?.bits().to_le_bytes());
        }
        Ok(hash.digest())
    }
}
