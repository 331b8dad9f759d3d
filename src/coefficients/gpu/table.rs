//! A workload as the flat tables that `kernels/evaluate.cu` runs, with slots turned into rows of scratch memory.

use crate::coefficients::workload::{Part, Workload};
use bytemuck::{Pod, Zeroable};
use fiveparton_algebra::plan::input::{self, BRACKETS, INVARIANTS};
use fiveparton_algebra::plan::{self, Nested, Product, Pruner, Schedule, Sum, Unary};
use std::collections::{HashMap, HashSet};

/// Rows of a point's input; `kernels/kinematics.cuh` has the same numbers. The caller's h_j come last.
pub const MOMENTA: usize = 0;
pub const LEG_OF_PART: usize = 15;
pub const IS_NEGATIVE: usize = 20;
pub const UNIT: usize = 25;
pub const PARAMETERS: usize = 27;

/// Rows of scratch memory that the kinematics fills: real inputs from 0, then phase inputs, then its own.
const PHASE_INPUTS: u32 = 2 * input::REALS as u32;
const KINEMATICS_ROWS: u32 = 177;

#[derive(Clone, Copy)]
enum Kind {
    LoadReal,
    LoadPhase,
    LoadConjugate,
    RealProduct,
    PhaseProduct,
    Monomial,
    Sum,
    Combination,
    Product,
    Inverse,
    Parameter,
    Output,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Operation {
    kind: u32,
    result: u32,
    operands: [u32; 2],
    factor: f64,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Term {
    constant: f64,
    reals: [u32; 2],
    operand: u32,
    padding: u32,
}

/// The kinds of slot, each with the rows that it takes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Slot {
    Real = 1,
    Phase = 2,
    Bounded = 3,
}

/// Slices repeat the products that they share. This many times the work of one slice for all is too much.
const MOST_WORK: usize = 4;

/// The operations of a workload in slices, which each compute some of the outputs on threads of their own.
pub struct Table {
    pub operations: Vec<Operation>,
    pub terms: Vec<Term>,
    /// Where the operations of each slice start, and then where the last ends.
    pub slice_starts: Vec<u32>,
    pub scratch_rows: u32,
    /// The rows of the slice that is being written. No other slice uses them.
    rows: HashMap<(Slot, u32), u32>,
}

impl Table {
    /// The table with the most slices, up to `wanted`, that does not repeat too much work.
    pub fn new(workload: &Workload, wanted: usize) -> Self {
        // Outputs that are computed one after another share the most.
        let mut order = Vec::with_capacity(workload.len());
        for Part { schedule, .. } in &workload.parts {
            let mut lists = schedule.lists();
            for stage in schedule.stages.iter().map(|stage| lists.take(stage)) {
                order.extend(stage.outputs());
            }
        }
        let sliced = |slices: usize, most_work| {
            Self::sliced(workload, order.chunks(order.len().div_ceil(slices).max(1)), most_work)
        };
        let whole = sliced(1, usize::MAX);
        let most_work = MOST_WORK * whole.work();
        let counts = std::iter::successors(Some(wanted), |count| Some(count / 2)).take_while(|&count| count > 1);
        counts.map(|count| sliced(count, most_work)).find(|table| table.work() <= most_work).unwrap_or(whole)
    }

    /// Stops early once the work exceeds `most_work`.
    fn sliced<'a>(workload: &Workload, slices: impl Iterator<Item = &'a [u32]>, most_work: usize) -> Self {
        let (operations, terms, rows) = Default::default();
        let mut table = Self { operations, terms, rows, slice_starts: vec![0], scratch_rows: KINEMATICS_ROWS };
        let mut pruner = Pruner::default();
        for outputs in slices {
            let outputs = HashSet::<_>::from_iter(outputs);
            for part in &workload.parts {
                let schedule = pruner
                    .prune(part.plan(), &part.schedule, |output| outputs.contains(&output).then_some(output))
                    .clone();
                if !schedule.stages.is_empty() {
                    table.load_inputs(part, &pruner);
                    table.add_schedule(part, &schedule, workload.slots.bounded as u32);
                }
            }
            table.slice_starts.push(table.operations.len() as u32);
            table.rows.clear();
            if table.work() > most_work {
                break;
            }
        }
        table
    }

    pub fn slices(&self) -> usize {
        self.slice_starts.len() - 1
    }

    fn work(&self) -> usize {
        self.operations.len() + self.terms.len()
    }

    /// The bounded slot `spare` takes each sum on its way to the output.
    fn add_schedule(&mut self, part: &Part, schedule: &Schedule, spare: u32) {
        let mut lists = schedule.lists();
        for stage in &schedule.stages {
            let stage = lists.take(stage);
            stage.real_products.iter().for_each(|product| self.product(Kind::RealProduct, product, Slot::Real));
            stage.phase_products.iter().for_each(|product| self.product(Kind::PhaseProduct, product, Slot::Phase));
            for monomial in stage.monomials {
                let terms = self.add_terms(part, &[monomial.term], Slot::Phase);
                self.push(Kind::Monomial, monomial.result, terms, monomial.roundings.into());
            }
            for sum in stage.sums {
                self.nested(part, Nested::Sum(Sum { result: spare, ..*sum }));
                self.nested(part, Nested::Output(Unary { result: sum.result, operand: spare }));
            }
            stage.nested.iter().for_each(|&nested| self.nested(part, nested));
        }
    }

    fn row(&mut self, kind: Slot, slot: u32) -> u32 {
        *self.rows.entry((kind, slot)).or_insert_with(|| {
            self.scratch_rows += kind as u32;
            self.scratch_rows - kind as u32
        })
    }

    fn push(&mut self, kind: Kind, result: u32, operands: [u32; 2], factor: f64) {
        self.operations.push(Operation { kind: kind as u32, result, operands, factor });
    }

    /// Adds an operation whose result goes to a slot.
    fn assign(&mut self, kind: Kind, (slot_kind, slot): (Slot, u32), operands: [u32; 2], factor: f64) {
        let result = self.row(slot_kind, slot);
        self.push(kind, result, operands, factor);
    }

    /// Loads the inputs that the schedule which was pruned last reads.
    fn load_inputs(&mut self, part: &Part, pruner: &Pruner) {
        let relabelling = &part.relabelling;
        for slot in 0..2 * input::REALS as u32 {
            let input = slot as usize / 2;
            let relabelled = |count| {
                if input < count { 2 * relabelling.sources[input] as u32 + slot % 2 } else { slot }
            };
            let sign = |inputs: std::ops::Range<usize>| {
                if inputs.contains(&input) && relabelling.negated[input] { -1.0 } else { 1.0 }
            };
            if pruner.reads_real(slot) {
                self.assign(
                    Kind::LoadReal,
                    (Slot::Real, slot),
                    [relabelled(INVARIANTS), 0],
                    sign(BRACKETS..INVARIANTS),
                );
            }
            if input < input::PHASES && pruner.reads_phase(slot) {
                let kind =
                    if relabelling.conjugate && input < BRACKETS { Kind::LoadConjugate } else { Kind::LoadPhase };
                let source = relabelled(BRACKETS);
                self.assign(kind, (Slot::Phase, slot), [PHASE_INPUTS + 2 * source, source], sign(0..BRACKETS));
            }
        }
    }

    fn product(&mut self, kind: Kind, product: &Product, slots: Slot) {
        let factors = product.factors.map(|slot| self.row(slots, slot));
        self.assign(kind, (slots, product.result), factors, 0.0);
    }

    /// Returns where the terms start and end.
    fn add_terms(&mut self, part: &Part, terms: &[plan::Term], operands: Slot) -> [u32; 2] {
        let start = self.terms.len() as u32;
        for term in terms {
            let constant = part.plan().constants[term.constant as usize].0[0];
            let (reals, operand) =
                (term.reals.map(|slot| self.row(Slot::Real, slot)), self.row(operands, term.operand));
            self.terms.push(Term { constant, reals, operand, padding: 0 });
        }
        [start, self.terms.len() as u32]
    }

    fn sum(&mut self, kind: Kind, part: &Part, sum: &Sum, operands: Slot) {
        let terms = self.add_terms(part, part.plan().terms_of(sum), operands);
        self.assign(kind, (Slot::Bounded, sum.result), terms, sum.roundings.into());
    }

    fn nested(&mut self, part: &Part, nested: Nested) {
        match nested {
            Nested::Sum(sum) => self.sum(Kind::Sum, part, &sum, Slot::Phase),
            Nested::Combination(sum) => self.sum(Kind::Combination, part, &sum, Slot::Bounded),
            Nested::Product(product) => self.product(Kind::Product, &product, Slot::Bounded),
            Nested::Inverse(Unary { result, operand }) => {
                let row = self.row(Slot::Bounded, operand);
                self.assign(Kind::Inverse, (Slot::Bounded, result), [row, 0], 0.0);
            }
            Nested::Parameter(Unary { result, operand }) => {
                let row = (PARAMETERS + 2 * part.first_parameter) as u32 + 2 * operand;
                self.assign(Kind::Parameter, (Slot::Bounded, result), [row, 0], 0.0);
            }
            Nested::Output(Unary { result, operand }) => {
                let row = self.row(Slot::Bounded, operand);
                self.push(Kind::Output, result, [row, 0], 0.0);
            }
        }
    }
}
