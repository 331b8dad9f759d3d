//! A workload as the flat tables that `kernels/evaluate.cu` runs, with slots turned into rows of scratch memory.

use crate::workload::{Part, Workload};
use bytemuck::{Pod, Zeroable};
use fiveparton_algebra::plan::input::{self, BRACKETS, INVARIANTS};
use fiveparton_algebra::plan::{self, Nested, Product, Sum, Unary};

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

pub struct Table {
    pub operations: Vec<Operation>,
    pub terms: Vec<Term>,
    pub scratch_rows: u32,
    first_phase: u32,
    first_bounded: u32,
}

impl Table {
    pub fn new(workload: &Workload) -> Self {
        let first_phase = KINEMATICS_ROWS + workload.slots.reals as u32;
        let first_bounded = first_phase + 2 * workload.slots.phases as u32;
        // One more bounded slot takes each sum on its way to the output.
        let spare = workload.slots.bounded as u32;
        let mut table = Self {
            operations: Vec::new(),
            terms: Vec::new(),
            scratch_rows: first_bounded + 3 * (spare + 1),
            first_phase,
            first_bounded,
        };
        for part in &workload.parts {
            table.load_inputs(part);
            let mut lists = part.schedule.lists();
            for stage in &part.schedule.stages {
                let stage = lists.take(stage);
                stage.real_products.iter().for_each(|product| table.product(Kind::RealProduct, product, Self::real));
                stage.phase_products.iter().for_each(|product| table.product(Kind::PhaseProduct, product, Self::phase));
                for monomial in stage.monomials {
                    let terms = table.add_terms(part, &[monomial.term], Self::phase);
                    table.push(Kind::Monomial, monomial.result, terms, monomial.roundings.into());
                }
                for sum in stage.sums {
                    table.nested(part, Nested::Sum(Sum { result: spare, ..*sum }));
                    table.nested(part, Nested::Output(Unary { result: sum.result, operand: spare }));
                }
                stage.nested.iter().for_each(|&nested| table.nested(part, nested));
            }
        }
        table
    }

    fn real(&self, slot: u32) -> u32 {
        KINEMATICS_ROWS + slot
    }

    fn phase(&self, slot: u32) -> u32 {
        self.first_phase + 2 * slot
    }

    fn bounded(&self, slot: u32) -> u32 {
        self.first_bounded + 3 * slot
    }

    fn push(&mut self, kind: Kind, result: u32, operands: [u32; 2], factor: f64) {
        self.operations.push(Operation { kind: kind as u32, result, operands, factor });
    }

    fn load_inputs(&mut self, part: &Part) {
        let relabelling = &part.relabelling;
        for slot in 0..2 * input::REALS as u32 {
            let input = slot as usize / 2;
            let relabelled = |count| {
                if input < count { 2 * relabelling.sources[input] as u32 + slot % 2 } else { slot }
            };
            let sign = |inputs: std::ops::Range<usize>| {
                if inputs.contains(&input) && relabelling.negated[input] { -1.0 } else { 1.0 }
            };
            self.push(Kind::LoadReal, self.real(slot), [relabelled(INVARIANTS), 0], sign(BRACKETS..INVARIANTS));
            if input < input::PHASES {
                let kind =
                    if relabelling.conjugate && input < BRACKETS { Kind::LoadConjugate } else { Kind::LoadPhase };
                let source = relabelled(BRACKETS);
                self.push(kind, self.phase(slot), [PHASE_INPUTS + 2 * source, source], sign(0..BRACKETS));
            }
        }
    }

    fn product(&mut self, kind: Kind, product: &Product, row: fn(&Self, u32) -> u32) {
        self.push(kind, row(self, product.result), product.factors.map(|slot| row(self, slot)), 0.0);
    }

    /// Returns where the terms start and end.
    fn add_terms(&mut self, part: &Part, terms: &[plan::Term], operand_row: fn(&Self, u32) -> u32) -> [u32; 2] {
        let start = self.terms.len() as u32;
        for term in terms {
            let constant = part.plan().constants[term.constant as usize].0[0];
            self.terms.push(Term {
                constant,
                reals: term.reals.map(|slot| self.real(slot)),
                operand: operand_row(self, term.operand),
                padding: 0,
            });
        }
        [start, self.terms.len() as u32]
    }

    fn sum(&mut self, kind: Kind, part: &Part, sum: &Sum, operand_row: fn(&Self, u32) -> u32) {
        let terms = self.add_terms(part, part.plan().terms_of(sum), operand_row);
        self.push(kind, self.bounded(sum.result), terms, sum.roundings.into());
    }

    fn nested(&mut self, part: &Part, nested: Nested) {
        match nested {
            Nested::Sum(sum) => self.sum(Kind::Sum, part, &sum, Self::phase),
            Nested::Combination(sum) => self.sum(Kind::Combination, part, &sum, Self::bounded),
            Nested::Product(product) => self.product(Kind::Product, &product, Self::bounded),
            Nested::Inverse(Unary { result, operand }) => {
                self.push(Kind::Inverse, self.bounded(result), [self.bounded(operand), 0], 0.0)
            }
            Nested::Parameter(Unary { result, operand }) => {
                let row = (PARAMETERS + 2 * part.first_parameter) as u32 + 2 * operand;
                self.push(Kind::Parameter, self.bounded(result), [row, 0], 0.0);
            }
            Nested::Output(Unary { result, operand }) => {
                self.push(Kind::Output, result, [self.bounded(operand), 0], 0.0)
            }
        }
    }
}
