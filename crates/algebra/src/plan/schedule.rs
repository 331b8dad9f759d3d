//! Orders a graph's operations into stages, counts their roundings, and gives values their slots.
//!
//! A product is computed in the stage that first needs it, and its slot is free again after the
//! stage that last needs it, which keeps the slots in use few enough for the cache. For the same
//! reason a long plan is cut into *rounds* of stages, which share no product.

use super::lower::{Addend, Graph, Node};
use super::share::{Factors, Powers};
use super::{Monomial, Nested, Plan, Product, Schedule, Slots, Stage, Sum, Term, Unary, input};
use rustc_hash::FxHashMap;

/// The terms and outputs in a stage: enough to repay a call, few enough to use products while they are in the cache.
const STAGE_SIZE: usize = 192;
/// Stages in a round. More would share more products, but keep them beyond the second-level cache.
const ROUND_STAGES: usize = 96;
/// The real slot that holds 1.
const ONE: u32 = 2 * input::REAL_ONE as u32;

/// The relative error of a complex product with fused multiply-add, in roundings
/// (Jeannerod, Kornerup, Louvet and Muller, Math. Comp. 86 (2017) 881).
const COMPLEX_PRODUCT: u32 = 2;

/// Values of one kind: where each lives, and until when.
struct Pool {
    slots: Vec<Option<u32>>,
    last_stage: Vec<usize>,
    /// For each stage, the slots that nothing reads after it, with the list of free ones that each belongs to.
    expiring: Vec<Vec<(u32, usize)>>,
    /// For values that outlast their stage, and for the others. Generated code keeps the others elsewhere,
    /// so their slots would not be in the cache.
    free: [Vec<u32>; 2],
    stage: usize,
    count: u32,
}

impl Pool {
    fn new(inputs: usize, values: usize, stages: usize) -> Self {
        Self {
            slots: (0..values).map(|value| (value < inputs).then_some(value as u32)).collect(),
            last_stage: vec![0; values],
            expiring: vec![Vec::new(); stages],
            free: Default::default(),
            stage: 0,
            count: inputs as u32,
        }
    }

    fn allocate(&mut self, value: u32) -> u32 {
        let last_stage = self.last_stage[value as usize];
        let list = usize::from(last_stage == self.stage);
        let slot = self.free[list].pop().unwrap_or_else(|| {
            self.count += 1;
            self.count - 1
        });
        self.slots[value as usize] = Some(slot);
        self.expiring[last_stage].push((slot, list));
        slot
    }

    fn slot(&self, value: u32) -> u32 {
        self.slots[value as usize].expect("the graph computes operands first")
    }

    fn end_stage(&mut self) {
        std::mem::take(&mut self.expiring[self.stage]).into_iter().for_each(|(slot, list)| self.free[list].push(slot));
        self.stage += 1;
    }
}

/// Reals or phases: their factors, and the errors of these.
struct Products {
    factors: Factors,
    roundings: Vec<u32>,
    seen: Vec<bool>,
    pool: Pool,
}

impl Products {
    /// The first `rounded_inputs` inputs have an error; the others are exact, and multiply exactly.
    fn new(factors: Factors, rounded_inputs: usize, product_roundings: u32, stages: usize) -> Self {
        let mut roundings: Vec<_> = (0..factors.inputs).map(|slot| u32::from(slot < 2 * rounded_inputs)).collect();
        for halves in &factors.halves {
            roundings.push(product_error(halves.map(|half| roundings[half as usize]), product_roundings));
        }
        let seen = (0..roundings.len()).map(|factor| factor < factors.inputs).collect();
        Self { pool: Pool::new(factors.inputs, roundings.len(), stages), factors, roundings, seen }
    }

    fn halves(&self, factor: u32) -> [u32; 2] {
        self.factors.halves[factor as usize - self.factors.inputs]
    }

    fn note_use(&mut self, factor: u32, stage: usize) {
        self.pool.last_stage[factor as usize] = stage;
        if !std::mem::replace(&mut self.seen[factor as usize], true) {
            self.halves(factor).into_iter().for_each(|half| self.note_use(half, stage));
        }
    }

    /// The slot of a factor, after adding to `list` whatever it still takes to compute it.
    fn require(&mut self, factor: u32, list: &mut Vec<Product>) -> u32 {
        self.pool.slots[factor as usize].unwrap_or_else(|| {
            let factors = self.halves(factor).map(|half| self.require(half, list));
            let result = self.pool.allocate(factor);
            list.push(Product { result, factors });
            result
        })
    }
}

fn product_error([a, b]: [u32; 2], product_roundings: u32) -> u32 {
    a + b + if a == 0 || b == 0 { 0 } else { product_roundings }
}

/// Schedules one round.
struct Scheduler<'a> {
    plan: &'a mut Plan,
    bounded: &'a mut Pool,
    /// The place of each constant. A round has its own, in the order in which it first reads them.
    constants: FxHashMap<u32, u32>,
    /// The factors of each real monomial, and of each phase.
    real_factors: FxHashMap<u32, [u32; 2]>,
    phase_factors: FxHashMap<u32, u32>,
    reals: Products,
    phases: Products,
}

pub fn schedule(graph: Graph) -> Plan {
    let mut plan = Plan { reach: graph.reach, ..Plan::default() };
    plan.slots = Slots { reals: 2 * input::REALS, phases: 2 * input::PHASES, bounded: 0 };
    let ends: Vec<_> = [0].iter().chain(&graph.breaks).copied().chain([graph.nodes.len()]).collect();
    let stages: Vec<_> = ends.windows(2).flat_map(|ends| cut_into_stages(&graph.nodes[ends[0]..ends[1]])).collect();
    let mut bounded = bounded_pool(&stages, graph.nodes.len());
    let (mut indices, mut closed) = (0.., Stage::default());
    for round in stages.chunks(ROUND_STAGES) {
        let mut scheduler = Scheduler::new(&mut plan, &mut bounded, &graph, round);
        for nodes in round {
            nodes.iter().zip(&mut indices).for_each(|(node, index)| scheduler.place(index, node));
            scheduler.end_stage(&mut closed);
        }
    }
    plan
}

/// The pool of the values of nodes, which may outlast a round.
fn bounded_pool(stages: &[&[Node]], nodes: usize) -> Pool {
    let (mut pool, mut indices) = (Pool::new(0, nodes, stages.len()), 0..);
    for (stage, nodes) in stages.iter().enumerate() {
        let mut note = |node: u32| pool.last_stage[node as usize] = stage;
        for (node, index) in nodes.iter().zip(&mut indices) {
            note(index);
            match node {
                Node::Output(_, operand) | Node::Inverse(operand) => note(*operand),
                Node::Product(operands) => operands.iter().copied().for_each(&mut note),
                Node::Combination(addends) => addends.iter().for_each(|addend| note(addend.operand)),
                _ => {}
            }
        }
    }
    pool
}

fn addends_of(node: &Node) -> &[Addend] {
    match node {
        Node::MonomialOutput(_, addend) => std::slice::from_ref(addend),
        Node::SumOutput(_, addends) | Node::Sum(addends) | Node::Combination(addends) => addends,
        _ => &[],
    }
}

fn reals_of(node: &Node) -> impl Iterator<Item = u32> {
    addends_of(node).iter().map(|addend| addend.real)
}

fn phases_of(node: &Node) -> impl Iterator<Item = u32> {
    let addends = if matches!(node, Node::Combination(_)) { &[] } else { addends_of(node) };
    addends.iter().map(|addend| addend.operand)
}

fn cut_into_stages(nodes: &[Node]) -> Vec<&[Node]> {
    let mut size = 0;
    let fills_stage = |node: &Node| {
        let is_output = matches!(node, Node::MonomialOutput(..) | Node::SumOutput(..) | Node::Output(..));
        size = size % STAGE_SIZE + addends_of(node).len().max(1) + usize::from(is_output);
        size >= STAGE_SIZE
    };
    nodes.split_inclusive(fills_stage).collect()
}

/// What `factorise` makes of each monomial that is in use.
fn factorised<T>(
    monomials: &[Powers],
    used: impl Iterator<Item = u32>,
    factorise: impl FnOnce(&[Powers]) -> Vec<T>,
) -> FxHashMap<u32, T> {
    let mut used = Vec::from_iter(used);
    used.sort_unstable();
    used.dedup();
    let factors = factorise(&Vec::from_iter(used.iter().map(|&index| monomials[index as usize].clone())));
    used.into_iter().zip(factors).collect()
}

impl<'a> Scheduler<'a> {
    fn new(plan: &'a mut Plan, bounded: &'a mut Pool, graph: &Graph, stages: &[&[Node]]) -> Self {
        let (mut reals, mut phases) = (Factors::new(2 * input::REALS), Factors::new(2 * input::PHASES));
        let nodes = || stages.iter().copied().flatten();
        let real_factors =
            factorised(&graph.reals, nodes().flat_map(reals_of), |monomials| reals.factorise(monomials, ONE));
        let phase_factors = factorised(&graph.phases, nodes().flat_map(phases_of), |monomials| {
            super::phases::factorise(&mut phases, monomials)
        });
        let mut reals = Products::new(reals, input::INVARIANTS, 1, stages.len());
        let mut phases = Products::new(phases, input::BRACKETS, COMPLEX_PRODUCT, stages.len());
        for (stage, nodes) in stages.iter().enumerate() {
            for node in *nodes {
                reals_of(node).flat_map(|real| real_factors[&real]).for_each(|factor| reals.note_use(factor, stage));
                phases_of(node).for_each(|phase| phases.note_use(phase_factors[&phase], stage));
            }
        }
        let mut constants = FxHashMap::default();
        for addend in nodes().flat_map(addends_of) {
            constants.entry(addend.constant).or_insert_with(|| {
                plan.constants.push(graph.constants[addend.constant as usize]);
                plan.constants.len() as u32 - 1
            });
        }
        Self { plan, bounded, constants, real_factors, phase_factors, reals, phases }
    }

    fn place(&mut self, index: u32, node: &Node) {
        let nested = match *node {
            Node::MonomialOutput(result, addend) => {
                let (term, roundings) = self.term(addend, false);
                let is_zero = self.plan.constants[term.constant as usize].0[0] == 0.0;
                let roundings = self.counted(if is_zero { 0 } else { roundings + 1 });
                return self.plan.schedule.monomials.push(Monomial { result, term, roundings });
            }
            Node::SumOutput(result, ref addends) => {
                let sum = self.sum(result, addends, false);
                return self.plan.schedule.sums.push(sum);
            }
            Node::Output(result, operand) => Nested::Output(Unary { result, operand: self.bounded.slot(operand) }),
            Node::Sum(ref addends) | Node::Combination(ref addends) => {
                let (result, over_nodes) = (self.bounded.allocate(index), matches!(node, Node::Combination(_)));
                let sum = self.sum(result, addends, over_nodes);
                if over_nodes { Nested::Combination(sum) } else { Nested::Sum(sum) }
            }
            Node::Product(operands) => Nested::Product(Product {
                result: self.bounded.allocate(index),
                factors: operands.map(|node| self.bounded.slot(node)),
            }),
            Node::Inverse(operand) => {
                Nested::Inverse(Unary { result: self.bounded.allocate(index), operand: self.bounded.slot(operand) })
            }
            Node::Parameter(operand) => Nested::Parameter(Unary { result: self.bounded.allocate(index), operand }),
        };
        self.plan.schedule.nested.push(nested);
    }

    /// A term passes through at most one rounding for each term of its sum.
    fn sum(&mut self, result: u32, addends: &[Addend], over_nodes: bool) -> Sum {
        let start = self.plan.terms.len() as u32;
        let mut worst = 0;
        for (later_terms, &addend) in (1..=addends.len() as u32).rev().zip(addends) {
            let (term, roundings) = self.term(addend, over_nodes);
            self.plan.terms.push(term);
            worst = worst.max(roundings + later_terms);
        }
        Sum { result, start, end: self.plan.terms.len() as u32, roundings: self.counted(worst) }
    }

    /// The term in slots, and the roundings of its two parts before they are multiplied.
    fn term(&mut self, Addend { constant, real, operand }: Addend, over_nodes: bool) -> (Term, u32) {
        let Schedule { real_products, phase_products, .. } = &mut self.plan.schedule;
        let (constant, factors) = (self.constants[&constant], self.real_factors[&real]);
        let reals = factors.map(|factor| self.reals.require(factor, real_products));
        let roundings = self.plan.constants[constant as usize].roundings()
            + product_error(factors.map(|factor| self.reals.roundings[factor as usize]), 1);
        if over_nodes {
            return (Term { constant, reals, operand: self.bounded.slot(operand) }, roundings);
        }
        let phase = self.phase_factors[&operand];
        let operand = self.phases.require(phase, phase_products);
        (Term { constant, reals, operand }, roundings + self.phases.roundings[phase as usize])
    }

    fn counted(&mut self, roundings: u32) -> u32 {
        self.plan.reach.roundings = self.plan.reach.roundings.max(roundings);
        roundings
    }

    fn end_stage(&mut self, closed: &mut Stage) {
        self.plan.schedule.close_stage(self.bounded.stage as u32, closed);
        let Slots { reals, phases, bounded } = &mut self.plan.slots;
        for (pool, slots) in [(&mut self.reals.pool, reals), (&mut self.phases.pool, phases), (self.bounded, bounded)] {
            pool.end_stage();
            *slots = (*slots).max(pool.count as usize);
        }
    }
}
