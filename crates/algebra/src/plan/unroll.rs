//! A plan's stages as straight-line Rust, in the words of the library's `kernel/generated.rs`.
//!
//! Loads and stores limit the speed. So a product is computed just before its first use, a value
//! stays in a local variable while registers are free, and it is stored only if it is read after that.

use super::listing::{Home, Line, Slot, write_stage};
use super::{Monomial, Nested, Plan, Product, Slots, StageLists, Sum, Term, Unary, input};
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cmp::Reverse, ops::Range};

/// Registers for a sum under way, ε, the worst error, constants and intermediate results.
const WORKING_REGISTERS: usize = 9;

/// For each stage, its numbers of slots and outputs, and its code for a CPU with so many vector registers.
///
/// The code counts outputs from the stage's first. The plan must not be that of a remainder.
pub fn emit_stages(plan: &Plan, registers: usize) -> Vec<String> {
    let mut unroller = Unroller {
        plan,
        lines: Vec::new(),
        pending: FxHashMap::default(),
        in_registers: FxHashMap::default(),
        origins: FxHashMap::default(),
        bounded: FxHashSet::default(),
        stage_start: 0,
        free: Vec::new(),
        registers: registers.saturating_sub(WORKING_REGISTERS),
    };
    let mut lists = plan.schedule.lists();
    let mut stages = Vec::new();
    for stage in &plan.schedule.stages {
        let stage = lists.take(stage);
        unroller.stage(&stage);
        stages.push((unroller.stage_start..unroller.lines.len(), stage.outputs().len()));
    }
    let Slots { reals, phases, bounded } = plan.slots;
    let function = |(lines, outputs): (Range<usize>, usize)| {
        format!(
            "[{reals}, {phases}, {bounded}, {outputs}], |reals, phases, bounded, values, errors, worst, scratch, epsilon, zero| {{\n{}}}",
            write_stage(&unroller.lines[lines])
        )
    };
    stages.into_iter().map(function).collect()
}

/// An output without nested sums.
#[derive(Clone, Copy)]
enum Output<'a> {
    Monomial(&'a Monomial),
    Sum(&'a Sum),
}

struct Unroller<'a> {
    plan: &'a Plan,
    /// The code of all stages so far: a later stage may add a store to an earlier line.
    lines: Vec<Line>,
    stage_start: usize,
    /// The factors of this stage's products that are not written yet.
    pending: FxHashMap<Slot, [Slot; 2]>,
    /// The step that last touched each local variable.
    in_registers: FxHashMap<Slot, usize>,
    /// The line that computed each value.
    origins: FxHashMap<Slot, usize>,
    /// The bounded values that this stage has in local variables.
    bounded: FxHashSet<u32>,
    /// The registers that are free after each step so far.
    free: Vec<usize>,
    registers: usize,
}

impl Unroller<'_> {
    fn stage(&mut self, stage: &StageLists) {
        let reals = stage.real_products.iter().map(|product| (product, Slot::Real as fn(u32) -> Slot));
        let products =
            reals.chain(stage.phase_products.iter().map(|product| (product, Slot::Phase as fn(u32) -> Slot)));
        self.pending = products.map(|(&Product { result, factors }, slot)| (slot(result), factors.map(slot))).collect();
        self.in_registers.clear();
        self.bounded.clear();
        self.stage_start = self.lines.len();

        // No slot is given twice in a stage, so its outputs may come in any order. We take the one that loads least.
        let (first, monomials) = (stage.outputs().start, stage.monomials.iter().map(Output::Monomial));
        let mut outputs = Vec::from_iter(monomials.chain(stage.sums.iter().map(Output::Sum)));
        while let Some(next) = (0..outputs.len()).min_by_key(|&index| Reverse(self.readiness(outputs[index]))) {
            match outputs.remove(next) {
                Output::Monomial(monomial) => {
                    let term = self.term(&monomial.term);
                    self.write(format!("monomial(values, {}, {term});", monomial.result - first));
                }
                Output::Sum(sum) => {
                    self.sum(sum);
                    let (output, roundings) = (sum.result - first, sum.roundings);
                    self.write(format!("finish(values, errors, {output}, sum, {roundings}, epsilon, worst);"));
                }
            }
        }
        stage.nested.iter().for_each(|nested| self.nested(nested, first));
    }

    /// How much of what an output needs is in registers.
    fn readiness(&self, output: Output) -> usize {
        let terms = match output {
            Output::Monomial(monomial) => std::slice::from_ref(&monomial.term),
            Output::Sum(sum) => self.plan.terms_of(sum),
        };
        terms.iter().flat_map(slots_of).map(|slot| self.at_hand(slot, 4)).sum()
    }

    /// The registers that still hold a value, times `weight`. One that is yet to be computed counts its factors by half.
    fn at_hand(&self, slot: Slot, weight: usize) -> usize {
        match self.pending.get(&slot) {
            _ if weight == 0 => 0,
            Some(factors) => factors.iter().map(|&factor| self.at_hand(factor, weight / 2)).sum(),
            None => self.lasting(slot, self.free.len()).map_or(0, |_| weight * slot.registers()),
        }
    }

    /// The steps for which a value's variable has to be kept, if it can be read at step `now`.
    ///
    /// Registers must have been free all the while. A long wait would save one load and keep out several shorter ones.
    fn lasting(&self, slot: Slot, now: usize) -> Option<Range<usize>> {
        let steps = *self.in_registers.get(&slot)?..now;
        (steps.len() <= self.registers && self.free[steps.clone()].iter().all(|&free| free >= slot.registers()))
            .then_some(steps)
    }

    fn write(&mut self, line: String) {
        self.lines.push(Line::Text(line));
    }

    /// Adds up terms over phases in the variable `sum`.
    fn sum(&mut self, sum: &Sum) {
        let terms = self.plan.terms_of(sum);
        terms.iter().flat_map(slots_of).for_each(|slot| self.compute(slot));
        for (index, term) in terms.iter().enumerate() {
            let (word, term) = (if index == 0 { "first_term(" } else { "next_term(sum, " }, self.term(term));
            self.write(format!("let sum = {word}{term});"));
        }
    }

    fn nested(&mut self, nested: &Nested, first_output: u32) {
        let (result, value) = match *nested {
            Nested::Sum(ref sum) if sum.start < sum.end => {
                self.sum(sum);
                (sum.result, format!("nested_sum(sum, {}, epsilon)", sum.roundings))
            }
            Nested::Sum(ref sum) | Nested::Combination(ref sum) => {
                self.write("let sum = empty_sum(epsilon);".to_owned());
                for term in self.plan.terms_of(sum) {
                    self.fetch(&term.reals.map(Slot::Real));
                    let (weight, operand) = (self.weight(term), self.bounded(term.operand));
                    self.write(format!("let sum = combine(sum, {weight}, {operand}, {}, epsilon);", sum.roundings));
                }
                (sum.result, "sum".to_owned())
            }
            Nested::Product(Product { result, factors: [a, b] }) => {
                (result, format!("product({}, {}, epsilon)", self.bounded(a), self.bounded(b)))
            }
            Nested::Inverse(Unary { result, operand }) => {
                (result, format!("inverse({}, epsilon)", self.bounded(operand)))
            }
            Nested::Parameter(Unary { result, .. }) => {
                (result, "compile_error!(\"a remainder has no code\")".to_owned())
            }
            Nested::Output(Unary { result, operand }) => {
                let (output, operand) = (result - first_output, self.bounded(operand));
                return self.write(format!("finish_nested(values, errors, {output}, {operand}, worst);"));
            }
        };
        self.bounded.insert(result);
        self.write(format!("let bounded{result} = {value}; bounded[{result}].set(bounded{result});"));
    }

    /// The argument that stands for a bounded value.
    fn bounded(&self, slot: u32) -> String {
        if self.bounded.contains(&slot) { format!("bounded{slot}") } else { format!("bounded[{slot}].get()") }
    }

    /// The arguments that stand for a term over a phase.
    fn term(&mut self, term: &Term) -> String {
        self.fetch(&slots_of(term));
        format!("{}, {}", self.weight(term), Slot::Phase(term.operand))
    }

    /// The arguments that stand for a term's invariants and its constant.
    fn weight(&self, term: &Term) -> String {
        let [a, b] = term.reals.map(Slot::Real);
        match (term.reals[1] as usize == 2 * input::REAL_ONE, self.plan.constants[term.constant as usize].0[0]) {
            (true, -1.0) => format!("minus({a}, zero), 1.0"),
            (true, constant) => format!("{a}, {constant:?}"),
            (false, -1.0) => format!("minus_times({a}, {b}, zero), 1.0"),
            (false, constant) => format!("times({a}, {b}), {constant:?}"),
        }
    }

    /// Brings the operands of the next step into local variables.
    fn fetch(&mut self, slots: &[Slot]) {
        slots.iter().for_each(|&slot| self.compute(slot));
        self.free.push(self.registers);
        slots.iter().for_each(|&slot| self.read(slot));
    }

    fn compute(&mut self, slot: Slot) {
        let Some(factors) = self.pending.remove(&slot) else {
            return;
        };
        self.fetch(&factors);
        self.origins.insert(slot, self.lines.len());
        self.in_registers.insert(slot, self.free.len() - 1);
        self.lines.push(Line::Product { result: slot, factors, home: Home::Register });
    }

    /// Makes sure that a local variable holds the value.
    fn read(&mut self, slot: Slot) {
        let now = self.free.len() - 1;
        match self.lasting(slot, now) {
            Some(steps) => self.free[steps].iter_mut().for_each(|free| *free -= slot.registers()),
            None => {
                self.store(slot);
                self.lines.push(Line::Load(slot));
            }
        }
        self.in_registers.insert(slot, now);
    }

    /// Has the line that computed a value store it, for the next line.
    fn store(&mut self, slot: Slot) {
        let next_line = self.lines.len();
        if let Some(&origin) = self.origins.get(&slot)
            && let Line::Product { home, .. } = &mut self.lines[origin]
        {
            *home = if origin >= self.stage_start {
                Home::Scratch { last_load: next_line - self.stage_start }
            } else {
                Home::Slot
            };
        }
    }
}

fn slots_of(term: &Term) -> [Slot; 3] {
    [Slot::Real(term.reals[0]), Slot::Real(term.reals[1]), Slot::Phase(term.operand)]
}
